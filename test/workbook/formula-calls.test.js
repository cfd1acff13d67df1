const { referenceTo } = require("../../src/workbook/area");
const { callIn } = require("../../src/workbook/formula-calls");
const { areaAt } = require("../inspect/support/memory-workbook");

const firstArgument = (text) => callIn(`=LFP.REPORT(${text})`, "Sheet").args[0];

test.each([
  ["A4:F10", areaAt("A4:F10")],
  ["$a$4:F$10", areaAt("A4:F10")],
  ["Données!B2", areaAt("B2", "Données")],
  ["'Bob''s (2), \"new\"'!A1:C3", areaAt("A1:C3", 'Bob\'s (2), "new"')],
  ["B:C", { sheet: "Sheet", row: 0, column: 1, rows: 1048576, columns: 2 }],
])("%s is an area, which is written back the same", (text, area) => {
  expect(firstArgument(text)).toEqual({ kind: "area", area });
  expect(firstArgument(referenceTo(area))).toEqual({ kind: "area", area });
});

test.each([
  ['"a, ""b)"', [['a, "b)']]],
  ["-1.5E3", [[-1500]]],
  [
    '{1,2;"x;y",TRUE}',
    [
      [1, 2],
      ["x;y", true],
    ],
  ],
  ["", null],
])("%s is a value", (text, value) => {
  expect(firstArgument(text)).toMatchObject({ kind: "value", value });
});

test.each([
  "Plan",
  "TAX",
  "ZZZ1",
  "A1#",
  "-A1:B2",
  "A1:B2*2",
  "Table1[[#All],[a]]",
  "[Book2]Sheet1!A1:B2",
  "'[Book 2]S'!A1",
  "Jan:Mar!A1",
  "LFP.MODEL(A1)&B1",
  "TRANSPOSE(A1:B2)",
])("%s is left to the spreadsheet, not guessed at", (text) =>
  expect(callIn(`=LFP.REPORT(${text})`, "Sheet").args).toMatchObject([{ kind: "other" }]),
);

test("finds a call inside another formula, with a nested model and skipped arguments", () => {
  const call = callIn('=IFERROR(lfp.ratio(LFP.MODEL(A1:C1,,"min"), J1), "LFP.SOLVE(")', "Sheet");
  expect(call).toMatchObject({
    name: "RATIO",
    args: [
      { call: { name: "MODEL", args: [{ kind: "area" }, { value: null }, { value: [["min"]] }] } },
      { area: areaAt("J1") },
    ],
  });
});

test.each(['="LFP.REPORT(A1)"', "=MYLFP.REPORT(A1)", "=LFP.OTHER(A1)", ""])("%j has no call", (formula) => {
  expect(callIn(formula, "Sheet")).toBeUndefined();
});
