// Check this Excel, through the add-in's own port, on the simulated Excel.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { PROBES } = require("../../src/inspect/check/probes");
const { ADD_IN_VERSION, reportOf } = require("../../src/inspect/check/report");
const { runCheck } = require("../../src/inspect/check/run-check");
const { markOn } = require("../../src/inspect/check/scratch");
const { answer } = require("../../src/lfp");
const { HABITS } = require("../browser/support/office");
const { openExcel } = require("../support/excel-in-node");
const { solverNames } = require("../support/xlsx");

const OWN_SETTINGS = { iterations: 1, seconds: 1e-9, tolerance: 0.9, gap: 0.9, method: "swarup", decimal: "comma" };

/** A workbook in use, with settings under which nothing would be solved. `faults` replace parts of the host. */
function inUse({ switches, call, port, tools, services: others } = {}) {
  const area = { sheet: "Payroll", row: 0, column: 0, rows: 2, columns: 2 };
  const excel = openExcel(
    {
      sheets: ["LFP check", "Payroll"],
      settings: {
        "lfp.settings": JSON.stringify({ version: 1, settings: OWN_SETTINGS }),
        "lfp.cells": '{"version":1,"cells":[]}',
        "lfp.sliders": '{"version":2,"sliders":[]}',
      },
      names: [...solverNames("Payroll", { goal: "B2", changing: "A2" }), { name: "Bonus", formula: "=Payroll!$A$2" }],
      tables: [{ name: "Staff", area, columns: ["Salary", "Tax"], headerRows: 1, totalsRows: 0 }],
    },
    call,
  );
  const { grid, state, services } = excel;
  const cells = grid.root.Worksheets.GetItem("Payroll").GetRangeByIndexes(0, 0, 2, 2);
  // prettier-ignore
  cells.Formulas = [["Salary", "Tax"], [91234, "=A2/4"]];
  cells.Select();
  Object.assign(state, { writes: 0 }, switches);
  const real = services.workbook;
  const checkTools = () => real.checkTools().then((own) => ({ ...own, ...tools?.(own) }));
  const whole = () => JSON.stringify([grid.sheets, grid.selection, state.names, state.tables, state.settings]);
  const workbook = { ...real, checkTools, ...port?.(real) };
  return { ...excel, services: { ...services, workbook, ...others }, whole, before: whole() };
}

const probeOf = (title) => PROBES.find((probe) => probe.title === title);
const withNeeds = (probe) => [...[probe.continues ?? [], probe.needs ?? []].flat().flatMap(withNeeds), probe];
const only = (...titles) => PROBES.filter((probe) => titles.map(probeOf).flatMap(withNeeds).includes(probe));
const lineIn = ({ lines }, title) => lines.find((line) => line.title === title);
const titlesThat = ({ lines }, result) => lines.filter((line) => line.result === result).map(({ title }) => title);
const never = () => new Promise(() => {});

async function check({ services }, options) {
  const outcome = runCheck(services, { stop: new AbortController().signal, ...options });
  outcome.catch(() => {});
  await jest.runAllTimersAsync();
  return outcome;
}

async function checkLeavingNothing(excel, options) {
  const outcome = await check(excel, options);
  expect([excel.whole(), outcome.remains]).toEqual([excel.before, undefined]);
  expect(excel.state.saves.filter((key) => !key.startsWith("lfp.check"))).toEqual([]);
  expect(excel.state.recalculated.filter((name) => !name.startsWith("LFP check "))).toEqual([]);
  return outcome;
}

beforeAll(async () => {
  // HiGHS loads in real time, which the timers here would outrun.
  await answer({ name: "SOLVE", args: [1, 1, 0, 1, 1, 1], settings: { engine: "highs" } });
  jest.useFakeTimers({ doNotFake: ["performance", "Date", "nextTick", "queueMicrotask"] });
});
afterEach(() => expect(globalThis.excelFormulas.missing.splice(0)).toEqual([]));

test("every line passes whatever the user's settings, and the workbook is then as it was", async () => {
  const shares = [];
  const outcome = await checkLeavingNothing(inUse(), { onProgress: ({ share }) => shares.push(share) });
  expect(outcome.lines.filter(({ result, habit }) => result !== "passed" || habit)).toEqual([]);
  expect([outcome.lines.length, shares.length, shares[0], shares.at(-1)]).toEqual([27, 28, 0, 1]);
  expect(reportOf(outcome)).toContain(
    `All 27 checks passed.\n\nAdd-in version: ${ADD_IN_VERSION}\nPlatform: PC\nOffice version: 16.0.1`,
  );
});

test("the version that it reports is the manifest's", () => {
  const manifest = readFileSync(path.join(__dirname, "../../manifest.xml"), "utf8");
  expect(manifest).toContain(`<Version>${ADD_IN_VERSION}</Version>`);
});

describe("each switch of the simulated Excel is noticed", () => {
  const { isGerman, sendsBlanksAsZero, fillsColumns, payloadLimit, settingsLimit } = HABITS;
  test.each([
    [{ isGerman }, "Local number formats", "a decimal comma, and writes #,##0.00 as #.##0,00"],
    [{ isGerman }, "Local formulas in names", "=SUMME($A$1*1,5;2)"],
    [{ sendsBlanksAsZero }, "How a blank arrives", "sends an empty cell as 0"],
    [{ fillsColumns }, "Formulas in a table's column", "copies a formula down"],
    [{ payloadLimit }, "A large write", "RequestPayloadSizeLimitExceeded"],
    [{ settingsLimit }, "Room for Restore's record", "refused 1200000"],
    [{ date1904: true }, "How a date arrives", "from 1904"],
    [{ calculationMode: "Manual" }, "SOLVE follows an edit", "manual"],
  ])("%j passes “%s” with a note", async (switches, title, words) => {
    const outcome = await checkLeavingNothing(inUse({ switches }), { probes: only(title) });
    expect(lineIn(outcome, title)).toMatchObject({ result: "passed", habit: expect.stringContaining(words) });
    expect(reportOf(outcome)).toContain(`Note: ${lineIn(outcome, title).habit}`);
  });

  test("manual calculation fails no line", async () => {
    const probes = only("Restore", "A table that grows", "An inserted row", "The functions are registered");
    const outcome = await checkLeavingNothing(inUse({ switches: { calculationMode: "Manual" } }), { probes });
    expect(titlesThat(outcome, "passed")).toHaveLength(probes.length);
  });

  test.each([
    [{ isReadOnly: true }, "This workbook is read-only"],
    [{ isStructureProtected: true }, "structure is protected"],
  ])("%j is refused before anything is written", async (switches, words) => {
    const excel = inUse({ switches });
    await expect(check(excel)).rejects.toThrow(words);
    expect(excel.state.writes).toBe(0);
  });
  // The other switches make a line fail, below.
});

describe("every line can fail", () => {
  const calling = (wanted, instead) => ({
    call: (name, args, run) => (name === wanted ? instead : (it) => run(it))(args, run),
  });
  const arriving = (change) =>
    calling("UNPIVOT", ([grid, ...rest], run) => run([grid.map((row) => row.map(change)), ...rest]));
  const writing = (change) => ({
    port: (real) => ({ writeCells: (sheet, edits) => real.writeCells(sheet, edits.flatMap(change)) }),
  });
  const ignoring = (name) => ({ port: () => ({ [name]: async () => {} }) });
  const remembering = () => {
    let first;
    return calling("SOLVE", (args, run) => (first ??= run(args)));
  };
  const troubled = (engine) => ({
    services: {
      pool: {
        ask: async (question) =>
          question.settings.engine === engine
            ? { status: "Numerical trouble", message: "Not loaded." }
            : answer(question),
      },
    },
  });
  const asTyped = (edit) => (edit.entry === "=1+1" ? { ...edit, entry: { formula: "=1+1" } } : edit);
  const withoutRecord = (real) => ({
    writeStored: async (key, text) => key.endsWith("cells") || real.writeStored(key, text),
  });

  const FAULTS = [
    ["The selection", { switches: { isOnChartSheet: true } }, "An error in selection"],
    ["Solving in the background", troubled("lp-solver"), "Numerical trouble: Not loaded."],
    ["The solver for large models", troubled("highs"), "Numerical trouble: Not loaded."],
    ["Settings are kept", ignoring("writeStored"), "100 iterations, and gap 0"],
    ["Room for Restore's record", { switches: { settingsLimit: 500_000 } }, "writeStored: GeneralException"],
    ["A new sheet", { switches: { failsAfterWrite: 2 } }, "An error in addSheet: GeneralException"],
    ["The pane hears of an edit", { port: () => ({ watch: async () => () => {} }) }, "After 20 s: No event"],
    ["Text that starts with =", writing(asTyped), '"<=" a formula "+A1"'],
    ["Local number formats", writing((edit) => ({ ...edit, numberFormat: "Standard" })), "Standard, Standard"],
    ["Solver's hidden names", { switches: { sheetNamesThrow: true } }, "An error in addNames"],
    ["Solver's hidden names", { port: () => ({ names: async () => [] }) }, "No saved model"],
    [
      "Local formulas in names",
      { port: (real) => ({ names: async () => (await real.names()).map((it) => ({ ...it, formula: "=SUMA(1;2)" })) }) },
      "=SUMA(1;2)",
    ],
    ["SOLVE spills the paper's example", calling("SOLVE", () => ({ value: "Status" })), "in no spill"],
    ["SOLVE spills the paper's example", calling("SOLVE", never), "After 20 s: #BUSY!"],
    ["SOLVE follows an edit", remembering(), "ratio 2 at 1, 2, 0"],
    ["Recalculate runs a formula again", { tools: () => ({ calculate: async () => {} }) }, "No call"],
    ["A model read from formulas", calling("RATIO", () => ({ value: 3 })), "OK, Optimal, 3"],
    ["Linked cells follow an edit", writing((edit) => (edit.entry === 45 ? [] : edit)), "Cells 0, 20, 0, 4"],
    ["Restore", { port: withoutRecord }, "0, 45, 0"],
    ["How a blank arrives", arriving((cell) => (cell === "" ? 9 : cell)), "After 20 s: 9"],
    [
      "How an error arrives",
      calling("UNPIVOT", (args, run) => (args[0].flat().includes("#N/A") ? { error: "#N/A" } : run(args))),
      "After 20 s: #N/A",
    ],
    ["A function's own errors", calling("RATIO", () => ({ value: "#N/A" })), '"#N/A" for no plan'],
    ["How a date arrives", arriving((cell) => (cell > 40_000 ? cell - 1462 : cell)), "43844"],
    ["The functions are registered", calling("WHY", () => ({ error: "#NAME?" })), "No call of WHY. WHY shows #NAME?"],
    ["A table that grows", { tools: () => ({ addTableRow: async () => {} }) }, "3 rows, and ratio 3"],
    ["Formulas in a table's column", { switches: { fillsColumns: "always" } }, "An error in writeCells"],
    ["An inserted row", ignoring("insertRows"), "A range of 2 rows"],
    [
      "A chart",
      { port: (real) => ({ addChart: (sheet, chart) => real.addChart(sheet, { ...chart, yColumn: 0 }) }) },
      "y 1, 2, 4",
    ],
    ["A large write", { switches: { payloadLimit: 1_000_000 } }, "writeCells: RequestPayloadSizeLimitExceeded"],
  ];

  test("with none left out", () =>
    expect([...new Set(FAULTS.map(([title]) => title))]).toEqual(PROBES.map(({ title }) => title)));

  test.each(FAULTS)("%s", async (title, faults, came) => {
    const outcome = await checkLeavingNothing(inUse(faults), { probes: only(title) });
    expect([titlesThat(outcome, "failed"), lineIn(outcome, title).came]).toEqual([
      [title],
      expect.stringContaining(came),
    ]);
  });
});

test("a line that gets no answer times out, and only those that need it go untried", async () => {
  const probes = only("SOLVE follows an edit", "A chart");
  const outcome = await checkLeavingNothing(inUse({ port: () => ({ spillAreas: never }) }), { probes });
  expect(outcome.lines.map(({ result }) => result)).toEqual(["passed", "failed", "not available", "passed"]);
  expect(outcome.lines.slice(1, 3).map(({ came }) => came)).toEqual([
    "After 20 s: no answer",
    "Not tried, since “SOLVE spills the paper's example” did not pass.",
  ]);
});

test("the report has Office's codes, but not its messages", async () => {
  const debugInfo = { errorLocation: "Worksheet.names" };
  const cause = Object.assign(new Error("Payroll!A2 is 91234."), { code: "GeneralException", debugInfo });
  const refuse = () => Promise.reject(new Error(`No. ${cause.message}`, { cause }));
  const isLink = ({ entry }) => entry?.formula?.endsWith('+N("LFP 1")');
  const port = (real) => ({
    selection: refuse,
    writeCells: (sheet, edits) => (edits.some(isLink) ? refuse() : real.writeCells(sheet, edits)),
  });
  const outcome = await checkLeavingNothing(inUse({ port }), { probes: only("The selection", "Restore") });
  expect(lineIn(outcome, "Linked cells follow an edit")).toMatchObject({
    came: "An error in writeCells: GeneralException at Worksheet.names",
    message: "No. Payroll!A2 is 91234. Your cells are as they were.",
  });
  expect(reportOf(outcome)).toMatch(/^2 failed, 3 passed, 1 not available\.\n\n[^]*?\n\nFAILED: The selection/m);
  expect(reportOf(outcome)).not.toMatch(/Payroll|91234|Bonus|Staff/);
});

describe("the scratch sheet", () => {
  const QUICK = only("Settings are kept", "Solver's hidden names");

  test("goes, with all else, whichever write fails", async () => {
    const unnoticed = [];
    for (const { title } of PROBES) {
      const [probes, sound, starts] = [only(title), inUse(), []];
      await check(sound, { probes, onProgress: () => starts.push(sound.state.writes) });
      // Each line's own writes, and once the note that comes before them all.
      for (let write = title === PROBES[0].title ? 1 : starts.at(-2) + 1; write <= sound.state.writes; write++) {
        const outcome = await checkLeavingNothing(inUse({ switches: { failsAfterWrite: write } }), { probes });
        const { result, habit } = lineIn(outcome, title);
        if (result === "passed" && !habit) unnoticed.push(title);
      }
    }
    // The note, and the tidying of Restore's record, may fail with no harm.
    expect(unnoticed).toEqual([PROBES[0].title, "Restore"]);
  });

  test.each([1, 2, 3, 4, 5, 6])(
    "is named if Excel stays broken from write %i, and cleared next time",
    async (write) => {
      const excel = inUse({ switches: { failsAfterWrite: write, staysBroken: true } });
      const outcome = await check(excel, { probes: QUICK });
      const left = excel.grid.sheets.slice(2).map(({ name }) => name);
      expect([outcome.remains, left.length]).toEqual([{ sheets: left, hasSettings: true }, Number(write > 2)]);
      expect(reportOf(outcome)).toContain(`${left[0] ? `“${left[0]}”` : "own settings"} could not be removed`);
      excel.state.staysBroken = false;
      expect(titlesThat(await checkLeavingNothing(excel, { probes: QUICK }), "passed")).toHaveLength(3);
    },
  );

  test("is still known when the pane closes after the last line, and the note is lost", async () => {
    const excel = inUse();
    const onProgress = ({ share }) => (excel.state.isReadOnly = share === 1);
    await check(excel, { probes: only("Restore", "A table that grows", "An inserted row"), onProgress });
    expect(excel.grid.sheets).toHaveLength(3);
    excel.state.isReadOnly = false;
    delete excel.state.settings["lfp.check"];
    await checkLeavingNothing(excel, { probes: [] });
  });

  test("is never known by its name alone, nor as a copy", async () => {
    const excel = inUse();
    const add = (name, text) =>
      excel.services.workbook.addSheet({ name, rows: [[], [], [text]], styles: [], widths: [] });
    await add("LFP check abc", markOn("LFP check abc"));
    await add("LFP check abc (2)", markOn("LFP check abc"));
    await add("LFP check empty", null);
    await add("LFP check noted", "Mine");
    excel.state.settings["lfp.check"] = '{"version":1,"sheet":"LFP check noted"}';
    await check(excel, { probes: [] });
    expect(excel.grid.sheets.slice(2).map(({ name }) => name.slice(10))).toEqual(["abc (2)", "empty", "noted"]);
  });

  test("is known, while it is still empty, by a note of version 1", async () => {
    const excel = inUse();
    excel.grid.root.Worksheets.Add("LFP check abc");
    excel.state.settings["lfp.check"] = '{"version":1,"sheet":"LFP check abc"}';
    await checkLeavingNothing(excel, { probes: [] });
  });

  test.each([0, 1, 2, 3, 4])("goes after Stop in line %i", async (line) => {
    const [controller, probes] = [new AbortController(), only("Restore")];
    const onProgress = ({ doing }) =>
      doing === probes[line].title && void Promise.resolve().then(() => controller.abort());
    const outcome = await checkLeavingNothing(inUse(), { probes, onProgress, stop: controller.signal });
    expect([outcome.lines.length, outcome.untried]).toEqual([line, 5 - line]);
    expect(reportOf(outcome)).toContain("Stopped, with");
  });

  test.each([30, 300])("goes though Excel adds it only after %i s, as when a cell is being edited", async (seconds) => {
    const port = (real) => ({
      addSheet: (draft) => new Promise((go) => setTimeout(go, 1000 * seconds)).then(() => real.addSheet(draft)),
    });
    const outcome = await checkLeavingNothing(inUse({ port }), { probes: only("A new sheet") });
    expect(outcome.lines[0].came).toBe("After 20 s: no answer");
  });
});
