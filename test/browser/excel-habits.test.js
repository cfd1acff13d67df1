// The main jobs in a simulated Excel that calculates, and has all the awkward habits that are reported of the real one.
const path = require("node:path");
const { buildSync } = require("esbuild");
const { FUND_PRICES } = require("../../src/inspect/examples/funds");
const { bestOfTwo } = require("../support/portfolios");
const { solverNames } = require("../support/xlsx");
const { startBrowser } = require("./support/browser");
const { HABITS, openAddIn } = require("./support/office");
const { paneOf } = require("./support/pane");

const SCRIPT = `
  import "../test/browser/support/excel-formulas";
  import { excelWorkbook } from "./hosts/excel/excel-workbook";
  import { restore, writePlan } from "./inspect/own-workbook/own-cells";
  import { modelSheetsIn } from "./trace/sheet/read-model-sheet";
  window.lfpWorkbook = excelWorkbook;
  window.lfp = { restore, writePlan, modelSheetsIn };`;

// The tests share a page, and some are the steps of one job.
let browser;
let tab;
let pane;
beforeAll(async () => {
  browser = await startBrowser();
  tab = await openAddIn(browser, { workbook: { ...HABITS, sheets: ["Plan", "Projects", "Prices", "Shops", "Wide"] } });
  pane = paneOf(tab.page);
  const stdin = { contents: SCRIPT, resolveDir: path.join(__dirname, "../../src") };
  await tab.page.addScriptTag({ content: buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text });
});
afterEach(async () =>
  expect([tab.problems, await inPage(() => window.excelFormulas.missing.splice(0))]).toEqual([[], []]),
);
afterAll(() => browser.close());

const inPage = (work, arg) => tab.page.evaluate(work, arg);
const set = (state) => inPage((state) => void Object.assign(excelHost.workbook, state), state);
const cellsOf = (sheet) => inPage((sheet) => excelHost.sheetNamed(sheet).cells, sheet);
const select = (...place) => inPage((place) => excelHost.select(...place, 1, 1), place);
const tick = (box, name) =>
  pane.root.getByRole("group", { name: box, exact: true }).getByLabel(name, { exact: true }).check();

async function start(sheet, rows, button) {
  await inPage(([sheet, rows]) => excelHost.type(sheet, 0, 0, rows), [sheet, rows]);
  await select(sheet, 1, 1);
  await pane.open("Start");
  await pane.button(button).click();
}

/** Waits for a formula of the sheet that is showing to give this number. */
const sheetShows = (wanted) =>
  tab.page.waitForFunction(
    (wanted) =>
      Object.entries(excelHost.sheets.at(-1).cells).some(
        ([place, { formula }]) =>
          formula?.includes("LFP.") &&
          [...Array(15).keys()].some((down) => {
            const [row, column] = place.split(",").map(Number);
            const at = (across) => window.excelFormulas.valueAt(excelHost.sheets.at(-1), row + down, column + across);
            return [0, 1].some((across) => Math.abs(at(across) - wanted) < 1e-6);
          }),
      ),
    wanted,
    { timeout: 20_000 },
  );

/** Leaves the five sheets that the page began with, so that there is less to calculate. */
const tidy = () =>
  inPage(() => {
    excelHost.select("Wide", 0, 0, 1, 1);
    excelHost.sheets.length = 5;
    excelHost.notify("deleted");
  });

describe("a workbook whose changing cells are an empty column of a table", () => {
  const rows = [
    ["Channel", "Spend", "Gain", "Most"],
    ["Search", "", 3, 10],
    ["Email", "", 5, 20],
    ["Radio", "", 1, 30],
    ["Not planned", "", "", ""],
    ["Cost", "=SUM(B2:B4)+5", "Rate", 10],
    ["Return", "=SUMPRODUCT(B2:B4,C2:C4)/B6", "", ""],
  ];
  const area = { sheet: "Plan", row: 0, column: 0, rows: 5, columns: 4 };
  const limits = [
    ["B2:B4", "<=", "D2:D4"],
    ["B3", "<=", "Cap"],
  ];
  const names = (cap) => [
    ...solverNames("Plan", { goal: "B7", changing: "B2:B4", limits }),
    { name: "Cap", formula: cap },
  ];
  let original;

  test("says why when names cannot be listed or read, or a chart's sheet is showing", async () => {
    await set({ tables: [{ name: "Media", area, columns: rows[0], headerRows: 1, totalsRows: 0 }] });
    await set({ names: names("=PMT(0.1,2,Plan!$D$6)"), sheetNamesThrow: true });
    await start("Plan", rows, "Use my workbook");
    original = await cellsOf("Plan");
    await pane.shows("Excel would not list this workbook's names");
    await set({ sheetNamesThrow: false, isOnChartSheet: true });
    await pane.button("Use my workbook").click();
    await pane.shows("Select a cell on a worksheet");
    await set({ isOnChartSheet: false });
    await pane.button("Use my workbook").click();
    await pane.shows("uses the name Cap, whose function RMZ");
  });

  test("reads a translated name, links each cell to its own amount, and restores them", async () => {
    await set({ names: names("=SUM(Plan!$D$6*1.5)") });
    await pane.button("Use my workbook").click();
    // 15 of Email alone: 75 for 20.
    await sheetShows(3.75);
    await pane.button("Keep my cells optimal").click();
    await pane.button("Replace").click();
    await pane.shows("They are linked");
    const { values } = await inPage((area) => lfpWorkbook.read(area), {
      ...area,
      row: 1,
      column: 1,
      rows: 6,
      columns: 1,
    });
    expect(values.flat()).toEqual([0, 15, 0, "", 20, 3.75]);
    await pane.button("Restore").click();
    await pane.shows("Restored 3 cells");
    expect(await cellsOf("Plan")).toEqual(original);
    await pane.open("Start");
  });

  test.each([
    ["one batch fails", false],
    ["nothing more can be written", true],
  ])("is as it was, or can be restored, when after any write %s", async (_, staysBroken) => {
    const outcomes = await inPage(async (staysBroken) => {
      const { workbook } = excelHost;
      const { restore, writePlan, modelSheetsIn } = window.lfp;
      const [model] = await modelSheetsIn(lfpWorkbook);
      const cells = () => structuredClone(excelHost.sheetNamed("Plan").cells);
      const [original, outcomes] = [cells(), []];
      const steps = [
        () => writePlan(lfpWorkbook, model, "link"),
        () => writePlan(lfpWorkbook, model, [0, 15, 0]),
        () => restore(lfpWorkbook, "Plan"),
      ];
      for (let write = 1, hasFailed = true; hasFailed; write++) {
        Object.assign(workbook, { writes: 0, failsAfterWrite: write, staysBroken });
        let failure;
        for (const step of steps) {
          const before = cells();
          await step().catch((error) => {
            failure = { message: error.message, before, after: cells() };
          });
          if (failure) break;
        }
        hasFailed = workbook.writes >= write;
        workbook.failsAfterWrite = undefined;
        await restore(lfpWorkbook, "Plan");
        outcomes.push({ write, failure, restored: cells() });
        excelHost.sheetNamed("Plan").cells = structuredClone(original);
      }
      return outcomes;
    }, staysBroken);
    expect(outcomes.filter(({ failure }) => failure).length).toBeGreaterThan(4);
    for (const { write, failure, restored } of outcomes) {
      expect([write, restored]).toEqual([write, original]);
      // A message that does not point to Restore must be true of untouched cells.
      if (failure && !failure.message.includes("Restore"))
        expect([write, failure.after]).toEqual([write, failure.before]);
    }
  });

  test("a lone formula does not fill the column, and a column that is filled all the same is put back", async () => {
    const write = (entry) => inPage((entry) => lfpWorkbook.writeCells("Plan", [{ row: 2, column: 1, entry }]), entry);
    await write({ formula: "=D6" });
    expect(await cellsOf("Plan")).toEqual({ ...original, "2,1": { formula: "=D6" } });
    await write(null);
    await set({ fillsColumns: "always" });
    await expect(write({ formula: "=D6" })).rejects.toThrow(/copied one formula down/);
    expect(await cellsOf("Plan")).toEqual(original);
    await tidy();
  });
});

test("a list with a rule that leaves cells blank gives its plan", async () => {
  const rows = [
    ["Project", "Return", "Cost"],
    ["A", 90, 30],
    ["B", 100, 50],
    ["C", 60, 40],
  ];
  await start("Projects", rows, "Use my data");
  await pane.root.getByLabel("New rule", { exact: true }).selectOption({ label: "Must pick some rows" });
  await pane.button("Add the rule").click();
  await tick("Rows", "B");
  await pane.button("Build the plan").click();
  await pane.shows("Optimal Return 190 ÷ Cost 80 = 2,375");
  await sheetShows(190 / 80);
  await tidy();
});

test("an example leaves no half sheet after a failure, and its slider's cell comes back", async () => {
  await pane.open("Start");
  await set({ writes: 0, failsAfterWrite: 1, staysBroken: false });
  await pane.button(/^Marketing budget/).click();
  await pane.shows("There was an internal error");
  expect(await inPage(() => excelHost.sheets.length)).toBe(5);
  await pane.insertExample("Marketing budget");
  await sheetShows(71_800 / 85_500);
  const original = await cellsOf("Marketing");
  await pane.open("What if");
  await select("Marketing", 7, 5);
  await pane.button("Add for the selected cell").click();
  await pane.root.getByRole("slider").press("ArrowRight");
  await pane.shows("Profit 72.100 ÷ Spend 86.000");
  await pane.button("Restore").click();
  await pane.shows("Profit 71.800 ÷ Spend 85.500");
  expect(await cellsOf("Marketing")).toEqual(original);
  await tidy();
});

test("prices in the format Standard are not taken for dates", async () => {
  const [bonds, shares] = ["Bonds", "Home shares"].map((name) => FUND_PRICES[name]);
  const rows = bonds.map((price, at) => [44_196 + Math.round(91.3 * at), price, shares[at]]);
  await start("Prices", [["Date", "Bonds", "Shares"], ...rows], "Use my history");
  await pane.root.getByLabel("Risk-free rate, % a year").fill("2");
  await pane.button("Find the best mix").click();
  await pane.shows("Optimal");
  await sheetShows(bestOfTwo([bonds, shares], 4, 0.02).ratio);
  await tidy();
});

test("a ranking gives its scores", async () => {
  const rows = [
    ["Shop", "Staff", "Rent", "Sales"],
    ["A", 2, 8, 10],
    ["B", 8, 2, 10],
    ["C", 10, 10, 10],
  ];
  await start("Shops", rows, "Use my data");
  await pane.root.getByLabel("I want to", { exact: true }).selectOption({ label: "Rank the rows by efficiency" });
  await tick("What each row uses", "Staff");
  await tick("What each row uses", "Rent");
  await pane.button("Rank the rows").click();
  await pane.shows("3. C 50%");
  await sheetShows(0.5);
  await tidy();
  await pane.open("Start");
});

test("formats are read in English, with the user's own currency", async () => {
  const formats = await inPage(async () => {
    const edits = ["0.00%", "#,##0.00 $", "[$$-409]0"].map((numberFormat, column) => {
      return { row: 0, column, entry: 1, numberFormat };
    });
    await lfpWorkbook.writeCells("Wide", edits);
    return lfpWorkbook.numberFormats({ sheet: "Wide", row: 0, column: 0, rows: 1, columns: 4 });
  });
  expect(formats).toEqual([["0.00%", '#,##0.00 "€"', "[$$-409]0", "General"]]);
});

test("a sheet that fails after any write is removed, or else named", async () => {
  const outcomes = await inPage(async () => {
    const styles = [[{ row: 0, column: 0, rows: 1, columns: 1 }, { numberFormat: "0%" }]];
    const outcomes = [];
    for (const [failsAfterWrite, staysBroken] of [[1], [2], [3], [2, true]]) {
      Object.assign(excelHost.workbook, { writes: 0, failsAfterWrite, staysBroken });
      const error = await lfpWorkbook.addSheet({ name: "Half", rows: [[1]], styles, widths: [] }).catch((why) => why);
      outcomes.push([excelHost.sheets.length, error.message.includes("Delete the unfinished sheet “Half”")]);
    }
    excelHost.workbook.failsAfterWrite = undefined;
    return outcomes;
  });
  expect(outcomes).toEqual([...Array(3).fill([5, false]), [6, true]]);
});

test("10,000 cells stay within the request's limit: in a block or apart", async () => {
  const counts = await inPage(async () => {
    const counts = [];
    for (const step of [1, 2]) {
      Object.assign(excelHost.workbook, { writes: 0, suspensions: 0 });
      const edits = Array.from({ length: 10_000 }, (_, k) => ({ row: 1 + step * k, column: 4 + step, entry: k }));
      await lfpWorkbook.writeCells("Wide", edits);
      const { cells } = excelHost.sheetNamed("Wide");
      const right = edits.filter(({ row, column, entry }) => cells[[row, column]].value === entry);
      counts.push([right.length, excelHost.workbook.writes < 10, excelHost.workbook.suspensions > 0]);
    }
    return counts;
  });
  expect(counts).toEqual([
    [10_000, true, true],
    [10_000, false, true],
  ]);
});
