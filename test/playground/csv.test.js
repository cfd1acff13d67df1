// .csv files, as people and programs save them.
const fc = require("fast-check");
const { csvWorkbookOf } = require("../../src/hosts/playground/csv-workbook");
const { readCsv } = require("../../src/hosts/playground/read-csv");
const { isCsv } = require("../../src/hosts/xlsx/archive");
const { utcDateOf } = require("../../src/workbook/days");
const { workshopFile } = require("../support/xlsx");

/** The values row by row, with a date as its day in brackets. */
function read(file) {
  const { cells, notes } = readCsv(Buffer.from(file), () => undefined);
  const rows = [];
  for (const { row, column, value, pattern } of cells)
    (rows[row] ??= [])[column] = /yyyy/.test(pattern)
      ? `[${utcDateOf(value).toISOString().slice(0, 16).replace("T00:00", "")}]`
      : value;
  return { rows, notes };
}
const TABLE = [
  ["Name", "Cost"],
  ["Café €", 1.5],
];
const TEXT = "Name\tCost\r\nCafé €\t1.5\r\n";

test.each([
  ["UTF-8", TEXT, []],
  ["UTF-8 with its mark", `\ufeff${TEXT}`, []],
  ["Excel's Unicode text", Buffer.from(`\ufeff${TEXT}`, "utf16le"), []],
  ["UTF-16, high byte first", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(), []],
  ["Windows-1252", Buffer.from(TEXT.replace("€", "\x80"), "latin1"), [expect.stringContaining("If A2 looks wrong")]],
  ["a line that names the separator", "sep=:\nName:Cost\nCafé €:1,5", []],
  ["a space after each comma", 'Name, Cost\rCafé €, "1,5"', []],
])("reads %s", (_, file, notes) => expect(read(file)).toEqual({ rows: TABLE, notes }));

test.each([
  ['a,b\r\n"x\r\ny, ""z""",5" nail\n3\r4,,\n', [["a", "b"], ['x\r\ny, "z"', '5" nail'], [3], [4]]],
  [
    "Costs, north\nBy Ash, Ltd\nName;Cost\nA;1,5\nB;2,5",
    [["Costs, north"], ["By Ash, Ltd"], ["Name", "Cost"], ["A", 1.5], ["B", 2.5]],
  ],
  ["Staff; 2026\nName,Skills\nA,x;y\nB,y;z", [["Staff; 2026"], ["Name", "Skills"], ["A", "x;y"], ["B", "y;z"]]],
  [
    "Smith, J;5\nJones, A;6",
    [
      ["Smith, J", 5],
      ["Jones, A", 6],
    ],
  ],
  ["Cost\n1,5\nn/a\n2,25", [["Cost"], [1.5], ["n/a"], [2.25]]],
  ['Cost\n"1,250.5"\n7', [["Cost"], [1250.5], [7]]],
  [
    "a,b\n1,5\n2,25",
    [
      ["a", "b"],
      [1, 5],
      [2, 25],
    ],
  ],
  [
    "1\t250\n2\t500",
    [
      [1, 250],
      [2, 500],
    ],
  ],
])("splits %j", (file, rows) => expect(read(file)).toEqual({ rows, notes: [] }));

/** The fields as one column, beside another. */
function column(fields, separator = ";", beside = "x") {
  const { rows, notes } = read(
    fields.map((field) => `"${field.replaceAll('"', '""')}"${separator}"${beside}"`).join("\n"),
  );
  return [rows.map(([value]) => value), notes.join(" ")];
}

test.each([
  [
    ["1.250", "0,5", "12,5 %", "(3,10 €)", "7-", "1 250,5"],
    [1250, 0.5, 0.125, -3.1, -7, 1250.5],
  ],
  [
    ["1,250", " $1,250.00 ", "+5%", "−2", "1.5E+03", "5012345678900"],
    [1250, 1250, 0.05, -2, 1500, 5012345678900],
  ],
  [
    ["TRUE", "#N/A", '="007"'],
    [true, { code: "#N/A" }, "007"],
  ],
  [
    ["03/04/2026", "13/04/2026 18:30"],
    ["[2026-04-03]", "[2026-04-13T18:30]"],
  ],
  [
    ["3/4/26", "4/13/26"],
    ["[2026-03-04]", "[2026-04-13]"],
  ],
  [
    ["03.04.2026", "4/2026"],
    ["[2026-04-03]", "[2026-04-01]"],
  ],
  [["2026-04-03", "2026/4/3", "3-Apr-26", "April 3, 2026"], Array(4).fill("[2026-04-03]")],
])("reads the column %j", (fields, values) => expect(column(fields)).toEqual([values, ""]));

test("codes, formulas and what only looks like a date stay as written", () => {
  const fields = [
    "007",
    "12345678901234567",
    "+441234567890",
    "12E3",
    "4.1.10",
    "=1+1",
    "+A1",
    "-x",
    "@me",
    "-",
    "1-2",
  ];
  fields.push("Mar-26", "3 marketing 2026", "2026-02-30", "2026-04-03T10:00+02:00");
  expect(column(fields)).toEqual([fields, ""]);
});

test.each([
  [["1.250"], ";", "0,5", [1250], /^$/],
  [["1.250"], ";", "0.5", [1.25], /^$/],
  [["1.250", "2.5"], ";", "0,5", [1.25, 2.5], /^$/],
  [["7", "1.250", "2.500"], ";", "x", [7, "1.250", "2.500"], /^"1.250" in A2 stays text.* 1 more, up to A3.$/],
  [["1.250", "2.5", "2,5"], ";", "x", ["1.250", 2.5, 2.5], /^"1.250" in A1 stays text/],
  [["1,250"], ",", "0.5", [1250], /^$/],
  [["1,250"], ",", "x", [1250], /^"1,250" in A1 was read as 1250,/],
  [["1,250"], ",", "1,2", [1.25], /^"1,250" in A1 was read as 1.25,/],
  [["03/04/2026"], ",", "04/13/2026", ["[2026-03-04]"], /^$/],
  [["03/04/2026"], ",", "x", ["03/04/2026"], /^"03\/04\/2026" in A1 stays text/],
  [["13/04/2026", "04/13/2026"], ",", "x", ["13/04/2026", "04/13/2026"], /in A1 stays text/],
  [["22/01/05"], ",", "x", ["[2005-01-22]"], /in A1 was read as 22 January 2005/],
])("%j, with %j and %j beside it, is %j", (fields, separator, beside, values, note) =>
  expect(column(fields, separator, beside)).toEqual([values, expect.stringMatching(note)]),
);

test.each([
  ["Name,Cost\nAsh,1,250\nElm,2,500", "C2 is beyond the table's last column"],
  ["1,5\n2,25", '"1,5" in A1 was taken for one value'],
])("points out how %j was split", (file, note) => expect(read(file).notes).toEqual([expect.stringContaining(note)]));

test.each([
  ['a,b\n1,"x\n2,y\n', "opens B2 is never closed"],
  [" \n,\n", "empty"],
  [[0xd0, 0xcf, 0x11, 0xe0, 0], "not a text file"],
])("refuses %j", (file, reason) => expect(() => read(file)).toThrow(reason));

test("goes by a file's name, unless it is a workbook", () => {
  const text = Buffer.from("PK,Name");
  expect([isCsv("A.CSV", text), isCsv("a.xlsx", text), isCsv("a.csv", workshopFile())]).toEqual([true, false, false]);
});

test("a table comes back the same from any country's program, or a note says what is in doubt", () => {
  const names = fc.constantFrom("Ash", "Ash, Ltd", "a;b", 'the "one"', "two\nlines", "=A1", "007", "x|y");
  const amounts = fc.integer({ min: -9e6, max: 9e6 }).chain((n) => fc.constantFrom(n, n / 100, n / 1000));
  const tables = fc.array(fc.tuple(names, amounts, amounts), { minLength: 2, maxLength: 6 });
  const ways = fc.record({
    separator: fc.constantFrom(",", ";", "\t"),
    locale: fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH"),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    title: fc.constantFrom([], [["Costs, north"], []]),
    useGrouping: fc.boolean(),
    quotesAll: fc.boolean(),
  });
  let undoubted = 0;
  const comesBack = (body, { separator, locale, end, title, useGrouping, quotesAll }) => {
    const table = [...title, ["Name", "Cost", "Gain"], ...body];
    const written = (value) => {
      const text = value.toLocaleString(locale, { useGrouping });
      return quotesAll || /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
    };
    const { rows, notes } = read(table.map((row) => row.map(written).join(separator)).join(end));
    if (notes.length > 0) return void expect(notes).toEqual([expect.stringMatching(/ in [BC]\d .*decimal/)]);
    undoubted++;
    expect(Array.from(rows, (row = []) => row)).toEqual(table);
  };
  fc.assert(fc.property(tables, ways, comesBack), { seed: 24, numRuns: 500 });
  expect(undoubted).toBeGreaterThan(450);
});

test("its sheet has a name that Excel takes", () => {
  const nameOf = (file) => csvWorkbookOf(Buffer.from("a,1"), file).workbook.sheets["sheet-0"].name;
  expect(["history.csv", "'a[1]'.csv", ".csv"].map(nameOf)).toEqual(["history 1", "a 1", "Sheet1"]);
});
