// The browser tests' simulated Excel, without a browser: a small stand-in for Office.js, and LFP's functions called here.
const { excelWorkbook } = require("../../src/hosts/excel/excel-workbook");
const { SettingsStore } = require("../../src/inspect/settings/settings-store");
const { answer, evaluate } = require("../../src/lfp");
const { traceSetup } = require("../../src/trace/trace-setup");

globalThis.window = globalThis;
require("../browser/support/excel-grid");
require("../browser/support/excel-formulas");

const EVENTS = { onChanged: "changed", onDeleted: "deleted" };
/** The add-in adds its handlers once, so they outlast each workbook. */
const handlers = [];

/** Each call is made at once, and the first that fails is thrown by the next sync. */
function contextFor({ root }, state) {
  let failure;
  const inner = new WeakMap();
  function attempt(work, sent) {
    try {
      if (failure) return undefined;
      if (state.payloadLimit && JSON.stringify(sent ?? "").length > state.payloadLimit)
        throw Object.assign(new Error("The request is too large."), { Code: "RequestPayloadSizeLimitExceeded" });
      return work();
    } catch (error) {
      failure = Object.assign(error, { code: error.Code });
    }
  }
  const upper = (name) => name[0].toUpperCase() + name.slice(1);
  function wrap(object) {
    if (Array.isArray(object) || (object !== undefined && typeof object !== "object")) return object;
    const proxy = new Proxy(() => {}, {
      apply: () => proxy,
      set: (_, name, value) => (attempt(() => (object[upper(name)] = value), value), true),
      get(_, name) {
        if (name === "then") return undefined;
        if (name === "load") return () => proxy;
        if (name === "isNullObject") return object === null;
        if (!object || failure) return wrap(undefined);
        if (name === "items") return object.items().map(wrap);
        if (/^on[A-Z]/.test(name)) return { add: (handler) => handlers.push([EVENTS[name], handler]) };
        const found = attempt(() => object[upper(name)]);
        if (typeof found !== "function") return wrap(found);
        return (...args) => {
          const result = attempt(() => found(...args.map((arg) => inner.get(arg) ?? arg)), args);
          return Array.isArray(result) ? { value: result } : wrap(result);
        };
      },
    });
    inner.set(proxy, object);
    return proxy;
  }
  return {
    workbook: wrap(root),
    async sync() {
      const error = failure;
      failure = undefined;
      if (error) throw error;
    },
  };
}

/** `switches` are those of docs/development.md. `call` may stand between a formula and its function. */
function openExcel(switches = {}, call = (name, args, run) => run(args)) {
  const state = { settings: {}, decimalSeparator: ".", sheets: ["first"], recalculated: [], saves: [], ...switches };
  function notify(event) {
    if (event === "changed" || event === "deleted") globalThis.excelFormulas.forget();
    for (const [own, handler] of handlers) if (own === event) void handler();
  }
  const grid = globalThis.createExcelGrid(state, notify);
  const store = new SettingsStore(excelWorkbook);
  const watchers = new Set();
  let activity = [];
  const pool = {
    activity: () => activity,
    subscribe: (watcher) => (watchers.add(watcher), () => watchers.delete(watcher)),
    ask: answer,
  };
  const sent = (arg) => (Array.isArray(arg) ? arg.map(sent) : arg === "" && state.sendsBlanksAsZero ? 0 : arg);
  async function run(name, args) {
    const settings = await store.current();
    activity = [{ name }];
    watchers.forEach((watcher) => watcher());
    return evaluate({ name, args, settings }).then(
      (value) => ({ value }),
      ({ code }) => ({ error: code }),
    );
  }
  globalThis.excelHost = {
    ...grid,
    workbook: state,
    notify,
    start: (name, args) => ({ answer: Promise.resolve(call(name, sent(args), (given) => run(name, given))) }),
  };
  globalThis.Excel = { run: async (_, batch) => batch(contextFor(grid, state)) };
  globalThis.navigator ??= { userAgent: "Node" };
  globalThis.Office = {
    onReady: async () => undefined,
    PlatformType: { OfficeOnline: "OfficeOnline" },
    context: {
      platform: "PC",
      displayLanguage: "en-US",
      diagnostics: { platform: "PC", version: "16.0.1" },
      requirements: { isSetSupported: (_, version) => version.split(".")[1] <= 12 },
    },
  };
  globalThis.excelFormulas.calculate(true);
  const trace = async ({ snapshot, setup }) => ({ traced: traceSetup(snapshot, setup) });
  return { state, grid, services: { workbook: excelWorkbook, pool, trace } };
}

module.exports = { openExcel };
