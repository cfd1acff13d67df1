const {
  daysIn,
  inWords,
  isDateFormat,
  isSteady,
  likelyReading,
  orderOf,
  periodsInYear,
  readingsOf,
} = require("../../src/inspect/history/dates");
const { historyIn, readHistory } = require("../../src/inspect/history/history");
const { areTooLarge, checkDates, gapsIn, kindOf, sharedStretch } = require("../../src/inspect/history/history-check");
const { historySheet } = require("../../src/inspect/history/history-sheet");
const { guessTable } = require("../../src/inspect/selection/guess-table");
const { turned } = require("../support/models");
const { twoFunds } = require("../support/portfolios");
const { areaAt, memoryWorkbook } = require("./support/memory-workbook");

const MONTH_ENDS = [45322, 45351, 45382, 45412, 45443];
const PRICES = [[100, 50], [101.5, 48], [101, 52.5], [103, 51], [102.5, 55]]; // prettier-ignore
const withLabels = (heading, labels, rows = PRICES) => [
  [heading, "Bonds", "Shares"],
  ...rows.map((row, at) => [labels[at], ...row]),
];
const dated = () => withLabels("Date", MONTH_ENDS);
const read = (rows, options) => readHistory(memoryWorkbook({ Sheet: rows }, options), areaAt("B3"));
const names = ({ funds }) => funds.map(({ name }) => name);
const texts = (remarks) => remarks.map(({ text }) => text);

test.each([
  ["dates", dated()],
  ["dates under no heading", withLabels("", MONTH_ENDS)],
  ["dates under another heading", withLabels("Stichtag", MONTH_ENDS)],
  ["years", withLabels("FY", [2019, 2020, 2021, 2022, 2023])],
  ["months as numbers", withLabels("", [202411, 202412, 202501, 202502, 202503])],
  ["a count", withLabels("Month", [1, 2, 3, 4, 5])],
  ["text", withLabels("When", ["2024-01", "2024-02", "2024-03", "2024-04", "2024-05"])],
  ["words", withLabels("", ["Start", "Week 1", "Week 2", "Week 3", "Week 4"])],
  ["no labels", dated().map((row) => row.slice(1))],
  ["dates last", dated().map(([date, ...rest]) => [...rest, date])],
  ["a title", [["Closing prices", "", ""], ...dated()]],
  [
    "years beside months",
    withLabels("Year", [2023, 2023, 2024, 2024, 2024]).map((row, at) => [...row, ["Month", 11, 12, 1, 2, 3][at]]),
  ],
])("a history with %s has two funds and five periods", async (_, rows) => {
  const history = await read(rows);
  expect([names(history), history.area.rows]).toEqual([["Bonds", "Shares"], 5]);
  expect(checkDates(history, "prices")).toEqual({ faults: [], doubts: [] });
});

test("a column shown as dates is no fund, and one that only rises steadily is", () => {
  const values = [
    ["Cash", "Shares", "Settled"],
    ...PRICES.map(([, price], at) => [100 + at, price, MONTH_ENDS[at] + 0.5]),
  ];
  const formats = values.map(() => ["0.00", '#,##0 "kr today"', "[$-409]d-mmm-yy"]);
  const history = historyIn(areaAt("A1:C6"), { values, formulas: values.map(() => ["", "", ""]) }, formats);
  expect(names(history)).toEqual(["Cash", "Shares"]);
});

test("funds may be known by number, twice by one name, or by none", async () => {
  expect(names(await read(dated().with(0, ["Date", 7203, 6758])))).toEqual(["7203", "6758"]);
  expect(names(await read(dated().with(0, ["Date", "Close", "Close"])))).toEqual(["Close", "Close (C)"]);
  expect(names(await read(dated().slice(1)))).toEqual(["Column B", "Column C"]);
});

test("summaries at either end are left out and named, and one in the middle is refused", async () => {
  const average = ["", { formula: "=AVERAGE(B2:B6)", value: 101.6 }, 51.3];
  const summed = await read([...dated(), ["Std dev", 1.2, 2.6]].toSpliced(1, 0, ["Weight", 0.5, 0.5]));
  expect([summed.area.row, summed.area.rows]).toEqual([2, 5]);
  expect(summed.notes[0]).toMatch(/2 \("Weight"\) and 8 \("Std dev"\)/);
  expect((await read([...dated(), average].map((row) => row.slice(1)))).area.rows).toBe(5);
  await expect(read(dated().toSpliced(3, 0, ["Total", 201, 98]))).rejects.toThrow(/Row 4 \("Total"\)/);
});

test.each([
  [turned(withLabels("Fund", ["Jan", "Feb", "Mar", "Apr", "May"])), /periods run across/],
  [turned(withLabels("Fund", MONTH_ENDS)), /periods run across/],
  [dated().map((row) => row.slice(0, 2)), /two funds or more/],
  [dated().slice(0, 3), /three periods or more/],
])("what is no history is refused %#", (rows, message) => expect(read(rows)).rejects.toThrow(message));

test("gaps, zeros, text and errors are named by fund and row", async () => {
  const faultsWith = async (cell, kind = "prices") => {
    const history = await read(dated().with(3, [MONTH_ENDS[2], 101, cell]));
    return texts(gapsIn(history, history.funds, kind, [0, 4]));
  };
  expect(await faultsWith("")).toEqual(["Shares has a gap in row 4."]);
  expect(await faultsWith(0)).toEqual(["Shares has a price of 0 in row 4."]);
  expect(await faultsWith(0, "points")).toEqual([]);
  expect(await faultsWith("n/a")).toEqual(['Shares holds the text "n/a", not a number, in row 4.']);
  expect(await faultsWith({ code: "#N/A" })).toEqual(["Shares holds the error #N/A in row 4."]);
  const blankRow = await read(dated().toSpliced(3, 0, ["", "", ""]));
  expect(gapsIn(blankRow, blankRow.funds, "prices", [0, 5])).toHaveLength(2);
});

test("a fund that starts late leaves a stretch that all of them cover", async () => {
  const { funds } = await read(dated().with(1, [MONTH_ENDS[0], 100, ""]));
  expect(sharedStretch(funds)).toEqual([1, 4]);
});

test("a fund with errors for most of its periods is still a fund", async () => {
  const rows = dated().map((row, at) => (at >= 1 && at <= 3 ? row.with(2, { code: "#N/A" }) : row));
  expect(names(await read(rows))).toEqual(["Bonds", "Shares"]);
});

test("dates that repeat, skip or disagree are pointed out", async () => {
  const check = async (rows) => checkDates(await read(rows), "prices");
  expect(texts((await check(withLabels("Date", MONTH_ENDS.with(3, 45382)))).faults)).toEqual([
    "The date in row 5 appears twice.",
  ]);
  expect((await check(withLabels("Date", MONTH_ENDS.with(4, 45473)))).doubts[0].text).toMatch(/skip .* row 6/);
  const twice = dated().map((row, at) => [...row, ["Date", ...MONTH_ENDS.with(4, 45473)][at]]);
  expect((await check(twice)).faults[0].text).toMatch(/part ways in row 6/);
  const late = dated().map((row, at) => [...row, ["Date", ...MONTH_ENDS.slice(1), 45473][at]]);
  expect((await check(late)).faults[0].text).toMatch(/part ways in row 2/);
});

test.each([
  [["31/03/2024", "29/02/2024", "31/01/2024"], "newest", 12],
  [["01/01/2024", "01/02/2024", "01/03/2024"], "oldest", 12],
  [["1/1/24", "4/1/24", "7/1/24"], "oldest", 4],
  [["Nov-23", "Dec-23", "Jan-24"], "oldest", 12],
  [["Jan 19, 2024", "Jan 12, 2024", "Jan 5, 2024"], "newest", 52],
  [["2024 Q2", "2024 Q1", "2023 Q4"], "newest", 4],
  [["2024-01-04 00:00:00", "2024-01-05 00:00:00", "2024-01-08 00:00:00", "2024-01-09 00:00:00"], "oldest", 252],
  [[2022, 2021, 2020], "newest", 1],
])("%j runs %s first, %i a year", (cells, order, periods) => {
  expect([orderOf(daysIn(cells)), periodsInYear(daysIn(cells))]).toEqual([order, periods]);
});

const monthly = (count, write) =>
  Array.from({ length: count }, (_, at) => write((at % 12) + 1, 22 + Math.floor(at / 12)));
const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 86_400_000 + 25_569;
const TWO_YEARS = "Jan 2022 to Dec 2023, monthly";

test.each([
  [monthly(24, (m, y) => `${m}/1/20${y}`), [TWO_YEARS]],
  [monthly(24, (m, y) => `1.${m}.20${y}`), [TWO_YEARS]],
  [monthly(24, (m, y) => `${m}/${y}`), [TWO_YEARS]],
  [monthly(24, (m, y) => `${m}/${y}`).toReversed(), [TWO_YEARS]],
  [monthly(24, (m, y) => serial(2000 + y, m, 1)), [TWO_YEARS]],
  [monthly(12, (m) => serial(2022, m, 1)), ["Jan 2022 to Dec 2022, monthly"]],
  [monthly(12, (m) => `${m}/1/2022`), ["Jan 2022 to Dec 2022, monthly", "1 Jan 2022 to 12 Jan 2022, daily"]],
  [["12/29", "12/30", "1/2", "1/3"], ["29 Dec to 3 Jan, on working days"]],
  [
    ["3 Jan", "4 Jan", "5 Jan"],
    ["Jan 2003 to Jan 2005, yearly", "3 Jan to 5 Jan, on working days"],
  ],
  // As a spreadsheet may have mistaken them on the way in.
  [monthly(24, (m, y) => serial(2000 + y, 1, m)), ["1 Jan 2022 to 12 Jan 2023, unevenly spaced", TWO_YEARS]],
  [monthly(24, (m, y) => serial(2026, m, y)), ["22 Jan 2026 to 23 Dec 2026, unevenly spaced", TWO_YEARS]],
])("a column of dates is read as a whole %#", (cells, words) => expect(readingsOf(cells).map(inWords)).toEqual(words));

test("the locale settles only the order of day and month, and only for the longer span", () => {
  const likely = (cells, locale) => likelyReading(readingsOf(cells), locale)?.layout;
  const firsts = monthly(12, (m) => `${m}/1/2022`);
  expect(["en-US", "en-GB", "de"].map((locale) => likely(firsts, locale))).toEqual(["mdy", undefined, undefined]);
  expect(
    likely(
      monthly(12, (m) => `1/${m}/2022`),
      "de",
    ),
  ).toBe("dmy");
  expect(likely(["3 Jan", "4 Jan", "5 Jan"], "en-GB")).toBeUndefined();
  expect(isSteady(monthly(24, (m, y) => serial(2000 + y, 1, m)))).toBe(false);
});

test("General is no date format in any language, and nor is a figure with a unit", () => {
  const others = ["General", "Standard", "Estándar", "Standaard", "Yleinen", "G/標準", "0.00 DM", "#,##0 d", "@"];
  const dates = ["m/d/yyyy", "[$-409]d-mmm-yy;@", "TT.MM.JJJJ", "dd/mm/aaaa", "m/d/yy h:mm AM/PM", "yyyy年m月"];
  expect([...others, ...dates].filter((format) => isDateFormat(format))).toEqual(dates);
});

test.each([
  ["prices", [0.91, 0.92, 0.9, 0.93]],
  ["prices", [100, 140, 95, 160]],
  ["returns", [0.01, -0.02, 0.03, 0.005]],
  ["returns", [0.04, 0.12, 0.07, 0.02]],
  ["points", [1, -2, 3, 0.5]],
])("the figures look like %s: %j", (kind, cells) => expect(kindOf([{ cells }])).toBe(kind));

test("the sheet names a table's columns, and turns prices that run newest first", async () => {
  const terms = { kind: "prices", order: "newest", periodsInYear: 12, riskFree: 0, least: 0, most: 1 };
  const returnsIn = (history) => historySheet(history, history.funds, [0, 4], terms).rows.at(-1)[1].formula;
  const table = { name: "Nav", area: areaAt("A1:C6"), columns: dated()[0], headerRows: 1, totalsRows: 0 };
  expect(returnsIn(await read(dated(), { tables: [table] }))).toContain("SORTBY(INDEX(Nav[#Data],0,$B$33),Nav[Date])");
  expect(returnsIn(await read(dated().map((row) => row.slice(1))))).toMatch(/^=FILTER\(.*<ROWS.*\/FILTER\(.*>1\)-1$/);
});

test.each([(table) => table, turned])("a table with risk lines is found by its roles", (shape) => {
  const values = shape(twoFunds()).map((row) => row.map((cell) => cell ?? ""));
  expect(guessTable(values, areaAt("A1:E5"), areaAt("B2"))).toEqual(areaAt("A1:E5"));
});

test("daily returns of a few tenths are too large to be fractions", () => {
  const cells = [0.12, -0.2, 0.05, 0.3, -0.11];
  expect([cells, cells.map((cell) => cell / 100)].map((each) => areTooLarge([{ cells: each }], 252))).toEqual([
    true,
    false,
  ]);
});
