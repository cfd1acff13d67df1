// A model sheet's table carries the warnings of the trace that it was written from.
const { LFP } = require("../../src/index");
const { modelSheetOf } = require("../../src/trace/sheet/model-sheet");
const { readModelSheet } = require("../../src/trace/sheet/read-model-sheet");
const { areaAt, memoryWorkbook } = require("../inspect/support/memory-workbook");

const figure = (value) => ({ value, text: String(value) });
const line = (label, role, values, constant) => ({
  label,
  role,
  terms: { indices: [...values.keys()], values: values.map(figure) },
  constant: figure(constant),
});

test.each([[[]], [["Plan!B4 holds text, which counts as 0.", "Another note."]]])("with the notes %j", async (notes) => {
  const traced = {
    variables: ["Small", "Used", "Total"].map((name, j) => ({
      name,
      origin: areaAt(`${"ABC"[j]}1`, "Plan"),
      lower: figure(0),
      type: "continuous",
    })),
    changing: [areaAt("A1:C1", "Plan")],
    lines: [line("2027", "max", [1, 4, 5], 0), line("Cost", "per", [1, 1, 2], 1), line("Room", "<=", [1, 2, 3], 6)],
    workings: [],
    premises: [],
    formulaCells: [],
    notes: notes.map((text) => ({ kind: "read as", text })),
  };
  const setup = { sheet: "Plan", aim: "max", changing: "A1:C1", limits: [], nonNegative: true };
  const { rows } = modelSheetOf(traced, { setup, isFromSolver: false, id: "m", names: [] });
  const cells = rows.map((row) => row.map((cell) => (cell?.formula ? { ...cell, value: 0 } : cell)));
  const workbook = memoryWorkbook({ Model: cells });
  const { table } = await readModelSheet(workbook, "Model");
  const report = await LFP.REPORT((await workbook.read(table)).values);
  expect(report[1][1]).toBe(["This plan has the best ratio, checked against your own numbers.", ...notes].join(" "));
  expect([report[2][1], ...report[7].slice(1, 4)]).toEqual([3, "Small", "Used", "Total"]);
});

test.each([
  ["Traced cells", ["Chairs"]],
  ["", ["Chairs", "Fixed amounts"]],
])("Fixed amounts is a helper only in a traced table: under the corner %j a report has %j", async (corner, names) => {
  const report = await LFP.REPORT([
    [corner, "Chairs", "Fixed amounts", "Role", "Constant"],
    ["Profit", 3, 0, "max", 0],
    ["Cost", 1, 0, "per", 2],
    ["Hours", 1, 4, "<=", 10],
    ["At least", 0, 1, "lower", ""],
    ["At most", "none", 1, "upper", ""],
    ["Kind", "continuous", "continuous", "type", ""],
  ]);
  expect([report[2][1], report[7].slice(1).filter(Boolean)]).toEqual([2.25, names]);
});
