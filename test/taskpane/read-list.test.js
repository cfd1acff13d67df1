const { readList } = require("../../src/taskpane/new-model/read-list");
const { areaAt, memoryWorkbook } = require("./support/memory-workbook");

async function listIn(Sheet, address = "A2") {
  const workbook = memoryWorkbook({ Sheet });
  await workbook.select(areaAt(address));
  return readList(workbook);
}

const HEADINGS = ["Project", "Return", "Cost"];

test("passes over a title, and takes numbers stored as text for numbers", async () => {
  const list = await listIn([["Projects for next year"], HEADINGS, ["a", "$1,200", 2], ["b", "$300", ""]]);
  expect(list.rows).toEqual([2, 3]);
  expect(list.columns.map(({ heading, isNumeric }) => [heading, isNumeric])).toEqual([
    ["Project", false],
    ["Return", true],
    ["Cost", true],
  ]);
});

test("leaves out rows that add up a column, but not those that add up their own figures or have Total in a name", async () => {
  const list = await listIn([
    HEADINGS,
    ["Total recall", { formula: "=SUM(D2:F2)", value: 1 }, 2],
    ["North total", 1, 2],
    ["All", { formula: "=SUM(B2:B3)", value: 2 }, 4],
    ["Grand Total", 1, 2],
  ]);
  expect([list.rows, list.totals]).toEqual([[1], [2, 3, 4]]);
});

test("keeps a row whose figures are not in yet, and counts empty cells", async () => {
  const list = await listIn([HEADINGS, ["a", 1, 2], ["b", "tbc", "tbc"], ["c", 3, ""]]);
  expect([list.rows, list.columns.map(({ emptyCells }) => emptyCells)]).toEqual([
    [1, 2, 3],
    [0, 0, 1],
  ]);
});

test("warns when a gap may have cut the list short, and takes all of a selected one", async () => {
  const rows = [HEADINGS, ["a", 1, 2], [], ["South"], ["b", 3, 4]];
  expect(await listIn(rows)).toMatchObject({ rows: [1], mayGoOn: true });
  expect(await listIn(rows, "A1:Z999")).toMatchObject({ rows: [1, 4], mayGoOn: false });
});

test.each([
  [[], /Select a cell in a list/],
  [
    [
      ["a", 1, 2],
      ["b", 3, 4],
    ],
    /no row of headings/,
  ],
  [[HEADINGS, ["a", "high", "low"]], /no column of numbers/],
])("%j is refused with advice", (rows, advice) => expect(listIn(rows)).rejects.toThrow(advice));
