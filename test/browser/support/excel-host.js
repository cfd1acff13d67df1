// Runs in the page before Office.js, in the place of Excel for Windows. The protocol is undocumented: it was read
// from the pinned @microsoft/office-js. Its grid runs no LFP formulas, so tests supply each call's arguments.
// It returns only the properties that were loaded, so Office.js itself refuses a read before load and sync.
(() => {
  const MESSAGE = { request: 1, response: 2, event: 3 };
  const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
  const PATH = { global: 1, method: 3, property: 4, indexer: 5 };
  const EVENT = { invoke: 1000, cancel: 1001 };
  const SHEET_EVENT = { changed: 10, activated: 11, selected: 14, deleted: 15, calculated: 16, sorted: 19 };
  const ON_WORKBOOK = { messageCategory: 65536, targetId: "Workbook" };
  const FLAG = { cancelable: 1, allowsErrors: 4 };
  const ERRORS = { 1: "#N/A", 7: "#VALUE!" };
  const START_CUSTOM_FUNCTIONS = 2;
  const SETTINGS_CHANGED = 1;
  const DELAY_FOR_CELL_EDIT = 64;

  const { metadata, workbook } = window.excelHostSetup;
  const answers = new Map();
  /** While a cell is being edited, the replies that wait for it. */
  let delayed;
  let lastId = 0;

  const post = (message) => setTimeout(() => window._richApiNativeBridge.onMessageFromHost(JSON.stringify(message)));
  const raise = (messageType, message, target = { messageCategory: 1 }) =>
    post({ type: MESSAGE.event, message: { entries: [{ messageType, message, ...target }] } });
  function notify(event) {
    if (event === "changed" || event === "deleted") window.excelFormulas?.forget();
    // Office.js listens for this one without telling the host.
    if (event === "settings") raise(SETTINGS_CHANGED, "{}", { ...ON_WORKBOOK, targetId: "" });
    else if (grid.registered.has(event)) raise(SHEET_EVENT[event], "{}", ON_WORKBOOK);
  }

  workbook.recalculated = [];
  /** The key of each setting that was saved. */
  workbook.saves = [];
  const grid = window.createExcelGrid(workbook, notify);

  const sent = (arg) =>
    workbook.sendsBlanksAsZero && Array.isArray(arg) ? arg.map((each) => (each === "" ? 0 : sent(each))) : arg;

  const host = (window.excelHost = {
    workbook,
    isReady: false,
    /** The ids of the sheets that were told to recalculate every cell. */
    recalculated: workbook.recalculated,
    sheets: grid.sheets,
    sheetNamed: grid.sheetNamed,
    selection: grid.selection,
    notify,
    /** Puts a cell in edit mode, until the function it returns is called. */
    beginEdit() {
      delayed = [];
      return () => {
        delayed.forEach((reply) => reply());
        delayed = undefined;
      };
    },
    /** Changes cells as a user does, from this row and column on. */
    type(sheet, row, column, cells) {
      grid.root.Worksheets.GetItem(sheet).GetRangeByIndexes(row, column, cells.length, cells[0].length).Formulas =
        cells;
    },
    select: (sheet, ...block) =>
      grid.root.Worksheets.GetItem(sheet)
        .GetRangeByIndexes(...block)
        .Select(),
    /** Starts a call, as a formula does. `answer` gives { value } or { error, message }. */
    start(functionName, args, parameterAddresses) {
      const { parameters, options } = metadata.functions.find(({ id }) => id === functionName);
      const invocationId = ++lastId;
      raise(EVENT.invoke, {
        invocationId,
        functionName,
        parameterValues: parameters.map((_, at) => sent(args[at] ?? null)),
        parameterAddresses: options.requiresParameterAddresses ? parameterAddresses : undefined,
        flags: (options.cancelable ? FLAG.cancelable : 0) | (metadata.allowErrorForDataTypeAny ? FLAG.allowsErrors : 0),
      });
      const answer = new Promise((resolve) => answers.set(invocationId, resolve));
      return { answer, cancel: () => raise(EVENT.cancel, { invocationId }) };
    },
  });

  /** The calls that Office.js makes of its own accord, to run custom functions. */
  const RUNTIME_METHODS = {
    _SetOsfControlContainerReadyForCustomFunctions: () => (host.isReady = true),
    SetInvocationArrayResults(results) {
      for (const [id, isValue, value, code] of results) {
        answers.get(id)(isValue ? { value } : { error: ERRORS[code] ?? code, message: value });
      }
    },
  };
  /** Stands for the objects on which it makes them. */
  const RUNTIME = {};

  function member(object, name) {
    if (!(name in object))
      throw Object.assign(new Error(`The simulated Excel has no ${name}.`), { Code: "ApiNotFound" });
    return name;
  }

  function loaded(object, { Select = [] }) {
    if (object === null || object === RUNTIME) return object && {};
    const names = Select.map((name) => name.replace(/^items\//, "").replace(/^./, (first) => first.toUpperCase()));
    const pick = (from, keys) => Object.fromEntries(keys.map((key) => [key, from[member(from, key)]]));
    return object.items ? { _Items: object.items().map((item) => pick(item, ["Id", ...names])) } : pick(object, names);
  }

  function perform({ Actions, ObjectPaths }) {
    const objects = new Map();
    const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds: ids } = {}) =>
      Arguments.map((value, at) => (ids?.[at] ? objectAt(ids[at]) : value));

    function follow({ ObjectPathType, Name, ParentObjectPathId, ArgumentInfo }) {
      if (ObjectPathType === PATH.global) return grid.root;
      const parent = ParentObjectPathId ? objectAt(ParentObjectPathId) : RUNTIME;
      if (parent === RUNTIME || Name === "InternalTest") return RUNTIME;
      if (ObjectPathType === PATH.property) return parent[member(parent, Name)];
      return parent[member(parent, ObjectPathType === PATH.indexer ? "GetItem" : Name)](...argumentsOf(ArgumentInfo));
    }

    function objectAt(id) {
      if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
      return objects.get(id);
    }

    return Actions.flatMap(({ Id, ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo }) => {
      if (!Object.values(ACTION).includes(ActionType)) return [];
      // Office.js attaches an event handler when its trace marker comes back.
      if (ActionType === ACTION.trace) return { ActionId: Id, Value: null };
      const target = objectAt(ObjectPathId);
      if (ActionType === ACTION.instantiate) return { ActionId: Id, Value: target && {} };
      if (ActionType === ACTION.query) return { ActionId: Id, Value: loaded(target, QueryInfo) };
      const args = argumentsOf(ArgumentInfo);
      if (ActionType === ACTION.set) target[member(target, Name)] = args[0];
      else if (Name in RUNTIME_METHODS) RUNTIME_METHODS[Name](...args);
      else if (target !== RUNTIME && !/^_(Keep|Remove)Reference$/.test(Name)) {
        const Value = target[member(target, Name)](...args);
        if (Array.isArray(Value)) return { ActionId: Id, Value };
      }
      return [];
    });
  }

  function answer(request) {
    try {
      const TraceIds = request.Actions.filter(({ ActionType }) => ActionType === ACTION.trace).map(({ Id }) => Id);
      return { Results: perform(request), TraceIds };
    } catch ({ Code = "GeneralException", message }) {
      return { Error: { Code, Message: message } };
    }
  }

  window._richApiNativeBridge = {
    sendMessageToHost(text) {
      const { id, type, flags, message } = JSON.parse(text);
      if (type !== MESSAGE.request) return;
      const send = (body) => post({ id, type: MESSAGE.response, message: { statusCode: 200, headers: {}, body } });
      if (workbook.payloadLimit && new Blob([text]).size > workbook.payloadLimit)
        send({ Error: { Code: "RequestPayloadSizeLimitExceeded", Message: "The request is too large." } });
      else if (!delayed) send(answer(message.body));
      else if (flags & DELAY_FOR_CELL_EDIT) delayed.push(() => send(answer(message.body)));
      else send({ Error: { Code: "InvalidOperationInCellEditMode", Message: "Excel is in cell-editing mode." } });
    },
  };

  const facts = {
    AppType: 1,
    AppVersionMajor: 16,
    AppVersionMinor: 0,
    HostFullVersion: "16.0.18000.20000",
    AppUILocale: "en-US",
    AppDataLocale: "en-US",
    AppCapabilities: 0,
    ActivationMode: 0,
    ControlIntegrationLevel: 0,
    DocUrl: "",
    SolutionRef: "lfp-excel",
    SolutionToken: "",
    SupportedMatrix: JSON.stringify({
      excelapi: "1.12",
      delayforcelledit: "1.1",
      customfunctions: "1.8",
      customfunctionsruntime: "1.3",
    }),
    Settings: { Read() {} },
    ...(workbook.background !== undefined && {
      OfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: workbook.background }),
    }),
  };
  window.external = {
    GetHostInfo: () => `Excel$Win32$16.01$en-US$$$disableLogging$${START_CUSTOM_FUNCTIONS}`,
    GetContext: () => Object.fromEntries(Object.entries(facts).map(([name, fact]) => [`Get${name}`, () => fact])),
  };
})();
