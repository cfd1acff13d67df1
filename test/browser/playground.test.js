const { startBrowser } = require("./support/browser");
const { endlessTable } = require("./support/models");
const { openPlayground } = require("./support/playground");

// The playground is slow to open, so the tests share one, each on a sheet of its own.
let browser;
let tab;
beforeAll(async () => {
  browser = await startBrowser();
  tab = await openPlayground(browser);
});
afterEach(() => expect(tab.problems).toEqual([]));
afterAll(() => browser.close());

const EXAMPLE = [
  [8, 9, 4, 4],
  [2, 3, 2, 7],
  [1, 1, 2, 3],
  [2, 1, 4, 4],
  [5, 3, 1, 15],
];
const FORMULA = "=LFP.SOLVE(A1:C1,A2:C2,D1,D2,A3:C5,D3:D5)";

async function addExample(name) {
  await tab.addSheet(name);
  await tab.write("A1", EXAMPLE);
  await tab.write("A7", [[FORMULA]]);
  await tab.waitForCell("B9", 2);
}

// Type 4 is forced text, which keeps "=" from being read as a formula.
const writeEndlessTable = (address) =>
  tab.write(
    address,
    endlessTable().map((row) => row.map((cell) => (cell === "=" ? { v: "=", t: 4 } : cell))),
  );

test("opens on a solved return on investment", async () => {
  // Search and Social at their caps, and TV for the rest of the reach.
  await tab.waitForCell("B14", (1.4 * 30000 + 0.9 * 25000 + 0.6 * 15500 - 2000) / (70500 + 15000));
  expect(await tab.read("A20:D20")).toEqual([["Solution", 30000, 25000, 15500]]);
});

test.each([
  ["Paper 1", "B13", 2],
  ["Paper 2", "B12", 7 / 5],
  ["Paper 3", "B12", 9 / 5],
  ["Paper 4", "B13", 17 / 10],
])("%s is solved on its sheet", async (sheet, cell, ratio) => {
  await tab.showSheet(sheet);
  await tab.waitForCell(cell, ratio);
  expect(await tab.read(cell)).toEqual([[expect.closeTo(ratio, 9)]]);
});

test("a plan follows its list through a sort, an inserted row and a deleted row", async () => {
  await tab.addSheet("Sorted");
  await tab.write("A1", [
    ["Project", "Gain", "Cost"],
    ["Mill", 30, 10],
    ["Dock", 10, 10],
    ["Yard", 50, 10],
    ["Lab", 20, 10],
  ]);
  await tab.write("A9", [
    ["Total", "Per", "For", "Is", "Value"],
    ["Units", "", "", "kind", "yes/no"],
    ["Gain", "Cost", "", "max", ""],
    ["Units", "", "", ">=", 2],
    ["Units", "", "Dock", ">=", 1],
  ]);
  await tab.write("G1", [["=LFP.RATIO(LFP.LISTMODEL(A1:C5,A9:E13))", "=INDEX(LFP.PLAN(A1:C5,A9:E13),3,2)"]]);
  const whenRatioIs = async (ratio) => (await tab.waitForCell("G1", ratio), tab.waitForCell("H1", ratio));
  await whenRatioIs(3);
  await tab.page.evaluate(() => {
    window.sheet = univerAPI.getActiveWorkbook().getActiveSheet();
    window.sheet.getRange("A2:C5").sort({ column: 1, ascending: false });
  });
  await tab.waitForCell("A5", "Dock");
  await whenRatioIs(3);
  await tab.page.evaluate(() => void window.sheet.insertRowAfter(1));
  await tab.write("A3", [["Pier", 70, 10]]);
  await whenRatioIs(13 / 3);
  await tab.page.evaluate(() => void window.sheet.deleteRows(1, 2));
  await whenRatioIs(2);
  expect(await tab.page.evaluate(() => !!window.sheet.getRange("A1:C4").createFilter())).toBe(true);
});

test("a typed formula spills, follows an edit, and follows the pane", async () => {
  await tab.addSheet("Typed");
  await tab.write("A1", EXAMPLE);
  await tab.type("A7", FORMULA);
  await tab.waitForCell("B9", 2);
  expect(await tab.read("A15:D15")).toEqual([["Solution", 1, 2, 0]]);
  expect(await tab.read("A18:A21")).toEqual([[1], [2], [3], [null]]);

  await tab.type("D4", "6");
  await tab.waitForCell("B9", 28 / 13);
  expect(await tab.read("A15:D15")).toEqual([["Solution", 3, 0, 0]]);

  await tab.page.getByRole("tab", { name: "Settings" }).click();
  await tab.page.getByLabel("Iterations").fill("1");
  await tab.waitForCell("B7", "Iteration limit");
  await tab.page.getByLabel("Iterations").fill("100");
  await tab.waitForCell("B7", "Optimal");
});

test("one edit to a table is followed by REPORT, SENSITIVITY and SWEEP", async () => {
  await tab.addSheet("Follow");
  await tab.write("A1", [
    ["Plan", "Depot", "Fleet", "Shop", "Role", "Constant"],
    ["Profit", 8, 9, 4, "max", 4],
    ["Capital", 2, 3, 2, "per", 7],
    ["Staff", 1, 1, 2, "<=", 3],
    ["Space", 2, 1, 4, "<=", 4],
  ]);
  await tab.write("H1", [[2]]);
  await tab.write("A7", [['=LFP.SENSITIVITY(A1:F5,"show=constraints")']]);
  await tab.write("A12", [['=LFP.SWEEP(A1:F5,"Staff","Constant",H1)']]);
  await tab.write("A15", [["=LFP.REPORT(A1:F5)"]]);
  const expectFigures = async (ratio, worthOfSpace, ratioWithTwoStaff) => {
    await tab.waitForCell("B17", ratio);
    await tab.waitForCell("F9", worthOfSpace);
    await tab.waitForCell("C13", ratioWithTwoStaff);
  };
  await expectFigures(2, 1 / 15, 20 / 11);

  // One more unit of space swaps a Fleet for a Depot, and the ratio's slope is (ratio − 1) / D.
  await tab.type("F5", "3.5");
  await expectFigures(30.5 / 15.5, 15 / 15.5 ** 2, 20.5 / 11.5);
  expect(await tab.read("A23:D23")).toEqual([["Solution", 0.5, 2.5, 0]]);
});

test("an error's message is shown with its cell, until the input is mended", async () => {
  await addExample("Mistake");
  await tab.type("D4", "<b>tbc");
  await tab.waitForCell("A7", "#VALUE!");
  const bar = tab.page.locator("#errors");
  await bar.waitFor();
  expect(await bar.innerText()).toMatch(/^A7 is #VALUE! +b, row 2.*D4.*"<b>tbc" is not a number/);
  expect(await tab.read("B9")).toEqual([[null]]);

  await tab.write("D4", [["=1/0"]]);
  await bar.getByText("#DIV/0!").waitFor();
  await tab.type("D4", "4");
  await tab.waitForCell("B9", 2);
  await bar.waitFor({ state: "hidden" });
});

test("functions nest, skip arguments, and can be read through A1#", async () => {
  await addExample("Nested");
  await tab.write("J1", [["=INDEX(A7#,3,2)", '=LFP.RATIO(LFP.MODEL(A1:C1,A2:C2,D1,D2,A3:C5,D3:D5,,"min"))']]);
  await tab.waitForCell("J1", 2);
  await tab.waitForCell("K1", 4 / 7);
  await tab.write("D4", [[6]]);
  await tab.waitForCell("J1", 28 / 13);
  expect(await tab.read("K1")).toEqual([[expect.closeTo(4 / 7, 9)]]);
});

test("a slow formula shows as busy, holds nothing up, and is cancelled by an edit", async () => {
  await addExample("Slow");
  await writeEndlessTable("A30");
  await tab.write("J1", [["seconds=600", "=LFP.STATUS(A30:BY40,J1)"]]);
  await tab.waitForCell("K1", "#GETTING_DATA");
  await tab.write("D4", [[6]]);
  await tab.waitForCell("B9", 28 / 13);
  expect(await tab.read("K1")).toEqual([["#GETTING_DATA"]]);

  await tab.write("J1", [["seconds=2"]]);
  await tab.page.waitForFunction(() => window.workerLog.some(({ event }) => event === "terminated"));
  // Moving the cell while it is busy must not lose its answer.
  await tab.page.evaluate(() => void univerAPI.getActiveWorkbook().getActiveSheet().insertRowsBefore(0, 1));
  await tab.waitForCell("K2", "Time limit");
});

test("a busy formula is answered after it moves away from its inputs, and cancelled when it is replaced", async () => {
  await tab.addSheet("Moved");
  await writeEndlessTable("A1");
  await tab.write("A20", [['=LFP.STATUS(A1:BY11,"seconds=2")']]);
  await tab.waitForCell("A20", "#GETTING_DATA");
  await tab.page.evaluate(() => void univerAPI.getActiveWorkbook().getActiveSheet().insertRowsBefore(15, 1));
  await tab.waitForCell("A21", "Time limit");

  await tab.write("A21", [['=LFP.STATUS(A1:BY11,"seconds=600")']]);
  const stop = tab.page.getByRole("button", { name: "Stop", exact: true });
  await stop.waitFor();
  await tab.write("A21", [["=1+1"]]);
  await stop.waitFor({ state: "hidden" });
  expect(await tab.read("A21:B21")).toEqual([[2, null]]);
});
