// Runs in the page before Office.js, in the place of Excel for Windows. The protocol is undocumented: it was read
// from the pinned @microsoft/office-js. There is no grid, so tests supply each call's arguments.
(() => {
  const MESSAGE = { request: 1, response: 2, event: 3 };
  const ACTION = { instantiate: 1, query: 2, method: 3 };
  const EVENT = { invoke: 1000, cancel: 1001 };
  const FLAG = { cancelable: 1, allowsErrors: 4 };
  const ERRORS = { 1: "#N/A", 7: "#VALUE!" };
  const START_CUSTOM_FUNCTIONS = 2;

  const { metadata, workbook } = window.excelHostSetup;
  const answers = new Map();
  let lastId = 0;

  const post = (message) => setTimeout(() => window._richApiNativeBridge.onMessageFromHost(JSON.stringify(message)));
  const raise = (messageType, message) =>
    post({ type: MESSAGE.event, message: { entries: [{ messageCategory: 1, messageType, message }] } });

  const host = (window.excelHost = {
    workbook,
    isReady: false,
    /** The ids of the sheets that were told to recalculate every cell. */
    recalculated: [],
    /** Starts a call, as a formula does. `answer` gives { value } or { error, message }. */
    start(functionName, args, parameterAddresses) {
      const { parameters, options } = metadata.functions.find(({ id }) => id === functionName);
      const invocationId = ++lastId;
      raise(EVENT.invoke, {
        invocationId,
        functionName,
        parameterValues: parameters.map((_, at) => args[at] ?? null),
        parameterAddresses: options.requiresParameterAddresses ? parameterAddresses : undefined,
        flags: (options.cancelable ? FLAG.cancelable : 0) | (metadata.allowErrorForDataTypeAny ? FLAG.allowsErrors : 0),
      });
      const answer = new Promise((resolve) => answers.set(invocationId, resolve));
      return { answer, cancel: () => raise(EVENT.cancel, { invocationId }) };
    },
  });

  const METHODS = {
    _SetOsfControlContainerReadyForCustomFunctions: () => (host.isReady = true),
    SetInvocationArrayResults(_, [results]) {
      for (const [id, isValue, value, code] of results) {
        answers.get(id)(isValue ? { value } : { error: ERRORS[code] ?? code, message: value });
      }
    },
    Calculate: (sheet, [markAllDirty]) => markAllDirty && host.recalculated.push(sheet.ArgumentInfo.Arguments[0]),
  };

  /** The properties of the object at the end of an object path; null is Office's "null object". */
  function propertiesOf({ Name, ArgumentInfo }) {
    const [key, value] = ArgumentInfo?.Arguments ?? [];
    if (Name === "Add") workbook.settings[key] = value;
    if (Name === "GetItemOrNullObject")
      return key in workbook.settings ? { Key: key, Value: workbook.settings[key] } : null;
    if (Name === "Application") return { DecimalSeparator: workbook.decimalSeparator };
    if (Name === "Worksheets") return { _Items: workbook.sheets.map((Id) => ({ Id })) };
    return {};
  }

  function perform({ Actions, ObjectPaths }) {
    return Actions.flatMap(({ Id, ActionType, Name, ObjectPathId, ArgumentInfo }) => {
      const target = ObjectPaths[ObjectPathId];
      if (ActionType === ACTION.query) return { ActionId: Id, Value: propertiesOf(target) };
      if (ActionType === ACTION.instantiate) return { ActionId: Id, Value: propertiesOf(target) && {} };
      if (ActionType === ACTION.method) METHODS[Name]?.(target, ArgumentInfo.Arguments);
      return [];
    });
  }

  window._richApiNativeBridge = {
    sendMessageToHost(text) {
      const { id, type, message } = JSON.parse(text);
      if (type !== MESSAGE.request) return;
      const isRefused =
        workbook.isReadOnly && Object.values(message.body.ObjectPaths).some(({ Name }) => Name === "Add");
      const body = isRefused
        ? { Error: { Code: "AccessDenied", Message: "The workbook is read-only." } }
        : { Results: perform(message.body) };
      post({ id, type: MESSAGE.response, message: { statusCode: 200, headers: {}, body } });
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
    SupportedMatrix: JSON.stringify({ excelapi: "1.12", customfunctions: "1.8", customfunctionsruntime: "1.3" }),
    Settings: { Read() {} },
  };
  window.external = {
    GetHostInfo: () => `Excel$Win32$16.01$en-US$$$disableLogging$${START_CUSTOM_FUNCTIONS}`,
    GetContext: () => Object.fromEntries(Object.entries(facts).map(([name, fact]) => [`Get${name}`, () => fact])),
  };
})();
