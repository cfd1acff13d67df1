const { readHistory } = require("../../src/inspect/history/history");
const { historySheet } = require("../../src/inspect/history/history-sheet");
const { oddReturns } = require("../../src/inspect/selection/odd-returns");
const { SLIPS, slipIn } = require("../../src/inspect/sheets/slips");
const { twoFunds } = require("../support/portfolios");
const { subjectIn } = require("./support/followed");
const { areaAt, memoryWorkbook } = require("./support/memory-workbook");

const CALM = [0.01, -0.02, 0.03, 0.005, -0.01, 0.02, 0.015, -0.005];

test.each([
  ["nothing in calm months", CALM, []],
  ["nothing in a wild fund's", [0.4, -0.3, 0.6, -0.2, 0.1, -0.45, 0.9, 0.25], []],
  ["nothing in a small step of a flat fund", [0, 0, 0, 0, 0.05, 0, 0], []],
  ["nothing in one good year of three", [0.05, 0.06, 0.35], []],
  ["another fund's price", CALM.with(2, 106 / 21 - 1), [2]],
  ["a split", CALM.with(5, -0.5), [5]],
  ["a slip and its rebound", CALM.with(1, -0.89).with(2, 9), [2, 1]],
  ["a total loss", CALM.with(7, -1), [7]],
])("odd returns: %s", (_, returns, places) => expect(oddReturns(returns)).toEqual(places));

/** A portfolio's table, over the workings that the form writes, as they would be calculated. */
async function problemsWith(returns, periods) {
  const prices = [["Date", "AAA", "BBB"], ...[45322, 45351, 45382].map((day, at) => [day, 20 + at, 100 - at])];
  const history = await readHistory(memoryWorkbook({ Sheet: prices }), areaAt("B2"));
  const terms = { kind: "prices", order: "oldest", periodsInYear: 12, riskFree: 0, least: 0, most: 1 };
  const labels = historySheet(history, history.funds, [0, 2], terms).rows.slice(-5);
  const rows = [
    ...twoFunds(),
    [],
    labels[0].with(1, "AAA").with(2, "BBB"),
    ...labels.slice(1, -1).map(([label]) => [label]),
    ...returns.map((each, at) => [at === 0 ? labels[4][0] : "", each, CALM[at], periods[at]]),
  ];
  const Report = [[{ formula: "=LFP.REPORT(Sheet!A1:E5)" }]];
  return (await subjectIn(memoryWorkbook({ Report, Sheet: rows }))).problems;
}

test.each([
  ["dates", [45322, 45351, 45382], "the period to 31 Mar 2024"],
  ["words", ["Week 1", "Week 2", "Week 3"], "the period to Week 3"],
  ["no names for its periods", [], "period 3 of 8"],
])("the result queries an odd return in a sheet with %s", async (_, periods, words) => {
  expect(await problemsWith(CALM, periods)).toEqual([]);
  expect(await problemsWith(CALM.with(2, 106 / 21 - 1), periods)).toEqual([
    {
      text: expect.stringContaining(`AAA returns +405% in ${words}, far outside`),
      area: areaAt("B13"),
      isFatal: false,
    },
  ]);
});

test("a longer export is not said to have added the row that it pushed out", () =>
  expect(slipIn(SLIPS.outside)).toMatch(/^The history now has more rows than were read/));
