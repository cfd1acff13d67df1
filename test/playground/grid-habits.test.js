// The grid's readings that need no browser: dates, headings, separated text, and results kept from a file.
const { readDates } = require("../../src/hosts/playground/entered-date");
const { headingRowsIn } = require("../../src/hosts/playground/heading-rows");
const { SavedResults } = require("../../src/hosts/playground/saved-results");
const { withTabs } = require("../../src/hosts/playground/separated-text");
const { solveWorkbook } = require("../../src/index");
const { utcDateOf } = require("../../src/workbook/days");
const { solverNames, xlsxOf } = require("../support/xlsx");

test.each([
  ["en-US", "1/1/2022 2/1/2022", "2022-01-01 2022-02-01"],
  ["en-GB", "1/1/2022 2/1/2022", "2022-01-01 2022-01-02"],
  ["de-DE", "1.2.22 3.4.99", "2022-02-01 1999-04-03"],
  ["en-US", "2/1/2022 13/1/2022", "2022-01-02 2022-01-13"],
  ["en-GB", "2/1/2022 2/13/2022", "2022-02-01 2022-02-13"],
  ["en-GB", "11/1/2022 12/1/2022 1/1/2023 2/1/2023", "2022-11-01 2022-12-01 2023-01-01 2023-02-01"],
  ["en-US", "13/1/2022 1/13/2022", "text text"],
  ["en-US", "2/30/2022", "text"],
  ["ja-JP", "22/1/5", "text"],
  ["en-US", "1/22 Jan-22 22-Jan 3/2022 13/2022", "text text text 2022-03-01 text"],
  ["en-US", "Date 2022-01-05 1.5", "left left left"],
])("in %s, the column %s is %s", (locale, column, expected) => {
  const shown = (date = "left") => (date.value ? utcDateOf(date.value).toISOString().slice(0, 10) : date);
  expect(readDates(column.split(" "), locale).map((date) => shown(date))).toEqual(expected.split(" "));
});

test("a date keeps its time of day", () => {
  expect(readDates(["1/1/2022 6:00 PM", "1/1/2022 12:00 am"], "en-US").map(({ value }) => value)).toEqual([
    44562.75, 44562,
  ]);
});

// A star marks bold.
test.each([
  ["Name,Cost; a,1; b,2", 1],
  ["Name,Cost,2024; a,1,5; b,2,6", 1],
  ["Projects,; Name,Cost; a,1; b,2", 2],
  ["*Name,*Town; a,x; b,y", 1],
  ["Name,Cost; a,n/a; b,2; c,3", 1],
  ["a,n/a,4; b,2,5; c,3,6", 0],
  ["a,1; b,2", 0],
  ["a; b; c", 0],
  ["*a,*1; *b,*2", 0],
])("%s has %i rows of heading", (text, count) => {
  const cellOf = (word) => ({ isBold: word[0] === "*", value: Number(word.replace("*", "")) || word });
  expect(headingRowsIn(text.split("; ").map((row) => row.split(",").map(cellOf)))).toBe(count);
});

test.each([
  ['Name,Cost\n"Ash, Ltd","1,250"\n', "Name\tCost\nAsh, Ltd\t1,250"],
  ["Name;Cost\r\nAsh;1,5", "Name\tCost\nAsh\t1,5"],
  ["1,5\n2,25", undefined],
  ["Cost\n1,250\n2,500\n3,000\n4,000\n5,000", undefined],
  ["a,b\tc\nd,e\tf", undefined],
  ["Smith, John", undefined],
])("%j splits as %j", (text, expected) => expect(withTabs(text)).toBe(expected));

describe("a function that the grid lacks", () => {
  function standIn(formula, more) {
    const own = { row: 0, column: 1, formula, value: "Close", fills: { row: 0, column: 1, rows: 2, columns: 1 } };
    const cells = [{ row: 0, column: 0, value: 3 }, own, { row: 1, column: 1, value: 9.5 }];
    return new SavedResults({ sheets: [{ name: "S", cells }], names: [], tables: [], ...more }).formulaFor("S", own);
  }

  test("keeps its result, for as long as its inputs are the same", () => {
    expect(standIn('=STOCKHISTORY("XASX:PME",TODAY())')).toBe('={"Close";9.5}');
    expect(standIn("=STOCKHISTORY(A1:A2)")).toBe('=IF(AND($A$1:$A$2&""={3;""}&""),{"Close";9.5},NA())');
  });

  test.each(["=SUM(A1)", "=MyCost()", '=RTD(INDIRECT("A1"))', "=RTD(Unknown)", "=RTD(A1#)", "=RTD(A:A)"])(
    "is not assumed for %s",
    (formula) => expect(standIn(formula)).toBeUndefined(),
  );

  test("is not kept from a file whose values are in doubt", () => {
    expect(standIn('=RTD("a")', { savedValuesInDoubt: true })).toBeUndefined();
  });

  test.each([[[]], [[["A1", "int"]]]])(
    "does not pass for a constant where it reads a changing cell: %j",
    async (kinds) => {
      const statusWith = async (price) => {
        const names = solverNames("S", { goal: "C1", changing: "A1", limits: [["A1", "<=", 5], ...kinds] });
        return JSON.stringify(await solveWorkbook(xlsxOf({ S: [[3, price, "=A1+B1"]] }, { names })));
      };
      expect(await statusWith("=9.5")).toContain("Optimal");
      expect(await statusWith(standIn("=RTD(A1)").replace(/\{.*\}/, "9.5"))).not.toContain("Optimal");
    },
  );
});
