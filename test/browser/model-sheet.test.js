// A model sheet's own check, and a traced model's result in the user's own terms.
const LAYOUT_1 = require("../support/model-sheet-1.json");
const { solverNames, WORKSHOP, xlsxOf } = require("../support/xlsx");
const { sharePlayground } = require("./support/playground");

const MEDIA = [
  [101, 1, 3, 40],
  [102, 2, 5, 20],
  ["Spend", "=SUM(B1:B2)"],
  ["Overhead", "=12*25"],
  ["Fee", 0],
  ["Total cost", "=B3+B4+B5"],
  ["ROI", { formula: "=(SUMPRODUCT(B1:B2,C1:C2)*10.5-B6)/B6", isPercent: true }],
  [],
  ["Hours", 1, 1, "=B9*$B$1+C9*$B$2", 50],
  ["Desks", 1, 2, "=B10*$B$1+C10*$B$2", 500],
];
const limits = [
  ["B1:B2", "<=", "D1:D2"],
  ["D9:D10", "<=", "E9:E10"],
];

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));
beforeAll(async () => {
  const names = solverNames("Media", { goal: "B7", changing: "B1:B2", limits });
  await tab.openFile("media.xlsx", xlsxOf({ Media: MEDIA, Plan: WORKSHOP.rows }, { names }));
});

const onSheet = (name, action, ...args) =>
  tab.page.evaluate(`(${action})(univerAPI.getActiveWorkbook().getSheetByName("${name}"), ...${JSON.stringify(args)})`);
const put = (name, address, entry) =>
  onSheet(name, (sheet, address, entry) => void sheet.getRange(address).setValue(entry), address, entry);
const sort = (address, ascending) =>
  onSheet(
    "Media",
    (sheet, address, ascending) => void sheet.getRange(address).sort({ column: 0, ascending }),
    address,
    ascending,
  );
const status = (wanted, name = "Media model") =>
  tab.page.waitForFunction(
    ([name, wanted]) => univerAPI.getActiveWorkbook().getSheetByName(name)?.getRange("B5").getValue() === wanted,
    [name, wanted],
    { timeout: 15_000 },
  );
/** Sets each cell under Then to what `change` makes of the one under Now. */
const noteAsRead = (name, change) =>
  onSheet(
    name,
    `(sheet) => {
      const rows = sheet.getDataRange().getValues();
      const top = rows.findIndex(([first]) => first === "What was read") + 1;
      const then = rows.slice(top).map((row) => [typeof row[2] === "string" ? { v: (${change})(row[2]), t: 4 } : { v: row[2], t: 2 }]);
      sheet.getRange(top, 1, then.length, 1).setValues(then);
    }`,
  );

test("the check notices a typed input that comes to read the plan, and sorted links or limits", async () => {
  await pane.button("Use my workbook").click();
  await pane.button("Keep my cells optimal").click();
  await pane.button("Replace").click();
  await tab.waitForCell("B2", 20);
  for (const [change, undo] of [
    [() => put("Media", "B5", "=0*B3"), () => put("Media", "B5", "=2*0")],
    [() => sort("A1:D2", false), () => sort("A1:D2", true)],
    [() => sort("A9:E10", true), () => sort("A9:E10", false)],
  ]) {
    await change();
    await status("Out of date");
    await undo();
    await status("Optimal");
  }
});

test("an input's new formula is read again, though the links have made a circle of it", async () => {
  await put("Media", "B4", "=100+6*B3");
  await status("Out of date");
  await pane.button("Read it again").click();
  await pane.shows("They are linked");
  await tab.showSheet("Media");
  // 30 and 20 bring 1,995 for 450.
  await tab.waitForCell("B7", 1995 / 450 - 1);
  await pane.pressWhenReady("Decision sheet");
  await tab.waitForCell("A1", "Which plan gives the highest ROI?");
});

test("a sheet that was read in German is current in English, until a formula changes", async () => {
  await noteAsRead("Media model", (text) =>
    text
      .replaceAll(",", ";")
      .replace(/(\d)\.5/, "$1,5")
      .replace("SUMPRODUCT(", "SUMMENPRODUKT(")
      .replace("SUM(", "SUMME("),
  );
  await tab.page.waitForFunction(() =>
    univerAPI.getActiveWorkbook().getSheetByName("Media model").getDataRange().getValues().flat().includes("another"),
  );
  await status("Optimal");
  await put("Media", "B6", "=B3+B4-B5");
  await status("Out of date");
});

test("a sheet of layout 1 solves and follows its inputs", async () => {
  await tab.addSheet("Plan model");
  await tab.write(
    "A1",
    LAYOUT_1.map((row) => Array.from({ length: 5 }, (_, j) => row[j] ?? null)),
  );
  await status("Out of date", "Plan model");
  await noteAsRead("Plan model", (text) => text);
  await tab.waitForCell("B6", 0.25);
  await put("Plan", "B4", 45);
  await tab.waitForCell("B6", 0.5);
  await pane.shows("The plan now in your cells gives");
});

test("the set-up form outlasts a change of tab, and names what is mistyped", async () => {
  await pane.root.getByText("Change the goal, cells or limits").click();
  const right = pane.root.getByLabel("Number or cells", { exact: true }).last();
  await right.fill("twenty");
  await pane.open("Settings");
  await pane.open("Result");
  await pane.button("Make it live").click();
  await pane.shows("The limit on Plan!D9 refers to twenty");
  await pane.root.getByLabel("Changing cells", { exact: true }).fill("Plna!B3:C3");
  await pane.button("Make it live").click();
  await pane.shows('There is no sheet named "Plna"');
});
