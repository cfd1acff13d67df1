// Amounts on a column's own scale, and a form that stays open while its cells move.
const { openRules, openSelection } = require("../../src/inspect/rules/open-list");
const { cellsOf } = require("../../src/inspect/rules/form-rule");
const { firstRules, onHeadingsOf } = require("../../src/inspect/rules/first-rules");
const { offered } = require("../../src/inspect/rules/offers");
const { readBack } = require("../../src/inspect/rules/read-back");
const { rulesInForm, saveRules } = require("../../src/inspect/rules/sheet-rules");
const { questionOn } = require("../../src/inspect/selection/question");
const { gridSheet } = require("../../src/inspect/reports/analysis-sheets");
const { linesOf, resolvePick } = require("../../src/inspect/what-if/trials");
const { ask, subjectIn } = require("./support/followed");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

const rows = () => [
  ["a", 1.2, 2],
  ["b", 2.5, 9],
  ["c", 3, 4],
];

async function open(Sheet, address = "A4") {
  const workbook = memoryWorkbook({ Sheet });
  await workbook.select(areaAt(address));
  return { sheet: workbook.sheets.Sheet, ...(await openSelection(servicesFor(workbook))) };
}

async function budgetOn(top, Value, Total = top.find(([first]) => first === "Project")[1]) {
  const { list } = await open([...top, ...rows()]);
  const start = firstRules(list);
  const rule = { ...offered("total", start[1], list, true), Total, Per: "", Value };
  return { value: cellsOf(rule, list).Value, ...readBack([...start, rule], list).readings.get(rule.id) };
}
const headed = (heading) => ["Project", heading, "NPV"];

test.each([
  [[headed("Cost ($M)")], "$4M", 4],
  [[headed("Cost ($M)")], "4", 4],
  [[headed("Cost ($M)")], "3500k", 3.5],
  [[headed("Cost (€bn)")], "500M", 0.5],
  [[headed("Cost $000")], "4k", 4],
  [[headed("Cost (kEUR)"), ["", "in thousands", ""]], "5k", 5],
  [[["All figures in USD millions"], headed("Cost")], "$4M", 4],
  [[headed("Cost"), ["", "$M", "$M"]], "$4M", 4],
])("under %j, %s is %s", async (top, typed, value) => {
  expect(await budgetOn(top, typed)).toMatchObject({ value, doubt: undefined, fault: undefined });
});

test("an amount brought to its column's scale is read back both ways", async () => {
  expect((await budgetOn([headed("Cost ($M)")], "$4M")).sentence).toBe("The total Cost ($M) must be at most 4 ($4M).");
});

test.each([
  [[headed("Cost ($M)")], "4,000,000", 4e6, /far more than all the Cost \(\$M\) in the list, 6.7. .* in millions/],
  [[headed("Cost")], "4M", 4e6, /far more/],
  [[headed("Cost")], "0.004", 0.004, /far less than the least Cost in the list, 1.2/],
  [[headed("Length (m)")], "4k", 4000, /far more/],
  [[["Money in $M"], headed("Hours")], "4k", 4000, /far more/],
])("under %j, %s stays as typed and is queried", async (top, typed, value, doubt) => {
  expect(await budgetOn(top, typed)).toMatchObject({ value, doubt: expect.stringMatching(doubt) });
});

test.each(["Cost", "Hours"])("with a plain NPV goal, a budget starts on %s", async (heading) => {
  const { list } = await open([headed(heading), ...rows()]);
  expect(offered("total", { ...firstRules(list)[1], Total: "NPV", Per: "" }, list, true).Total).toBe(heading);
});

test("a new form gives up headings that have gone", async () => {
  const { sheet, list, reread } = await open([headed("Cost"), ...rows()]);
  const rules = [...firstRules(list), offered("total", firstRules(list)[1], list, true)];
  sheet[0] = ["Project", "Spend", "Benefit"];
  const [, goal, budget] = onHeadingsOf(rules, (await reread()).list);
  expect([goal.Total, goal.Per, budget.Total]).toEqual(["Benefit", "Spend", undefined]);
});

test.each([
  ["a row is inserted", "A1:C4", (sheet) => sheet.splice(2, 0, ["new", 7, 7]), "a new b c"],
  ["an empty row is inserted", "A1:C4", (sheet) => sheet.splice(2, 0, []), "a b c"],
  ["rows are inserted above", "A1:C4", (sheet) => sheet.unshift([], []), "a b c"],
  ["a column is inserted", "A1:C4", (sheet) => sheet.forEach((row) => row.unshift("")), "a b c"],
  ["the last row is renamed", "A1:C4", (sheet) => (sheet[3][0] = "z"), "a b z"],
  ["a row is deleted", "A1:C4", (sheet) => sheet.splice(1, 1), "b c"],
  ["rows are inserted above one selected cell", "A2", (sheet) => sheet.unshift([], [], [], []), "a b c other"],
])("a new list is followed when %s", async (_, address, edit, names) => {
  const { sheet, reread } = await open([headed("Cost"), ...rows(), ["other", 50, 60]], address);
  edit(sheet);
  const { choices, measures } = (await reread()).list;
  expect([choices.names.join(" "), measures.length]).toEqual([names, 2]);
});

async function openPlan(last) {
  const Rules = [
    ["Name", "Total", "For", "Is", "Value"],
    ["", "Units", "", "kind", "yes/no"],
    ["", "NPV", "", "max", ""],
    last,
  ];
  const plan = (list, rules) => [[{ formula: `=LFP.PLAN(List!${list},Rules!${rules})` }]];
  const workbook = memoryWorkbook({ Plan: plan("A1:C4", "A1:E4"), List: [headed("Cost ($M)"), ...rows()], Rules });
  const areas = { list: areaAt("A1:C4", "List"), rules: areaAt("A1:E4", "Rules") };
  const opened = await openRules(servicesFor(workbook), areas);
  const move = (...ranges) => (workbook.sheets.Plan = [[], ...plan(...ranges)]);
  return { workbook, move, ...opened, rules: rulesInForm(opened.sheetRules, opened.list) };
}

test("Edit rules follows its formula's ranges, and saves each rule where it is now", async () => {
  const { workbook, move, reread, sheetRules, rules } = await openPlan(["Budget", "Cost ($M)", "", "<=", 4]);
  workbook.sheets.List.splice(2, 0, ["new", 7, 7]);
  workbook.sheets.Rules.splice(2, 0, []);
  move("A1:C5", "A1:E5");
  const { list, rulesArea } = await reread();
  expect(list.choices.names).toEqual(["a", "new", "b", "c"]);
  await saveRules(workbook, sheetRules, rules.with(2, { ...rules[2], Value: "$5M" }), list, rulesArea);
  expect(workbook.sheets.Rules.slice(3)).toEqual([
    ["", "NPV", "", "max", ""],
    ["Budget", "Cost ($M)", "", "<=", 5],
  ]);
});

test("$4M in a rule's cell is saved on its column's scale", async () => {
  const { workbook, list, sheetRules, rules } = await openPlan(["Budget", "Cost ($M)", "", "<=", "$4M"]);
  await saveRules(workbook, sheetRules, rules, list);
  expect(workbook.sheets.Rules[3][4]).toBe(4);
});

test.each([
  ["gone", "must"],
  ["a; gone", "oneOf"],
])("a rule to pick %s reopens as %s", async (For, shape) => {
  expect((await openPlan(["", "Units", For, "=", 1])).rules[2].shape).toBe(shape);
});

test("an inserted grid takes its labels from the table's cells", async () => {
  const Model = [
    ["", "Chairs", "Desks", "Role", "Constant"],
    ["Profit", 3, 5, "max", 0],
    ["Hours", 1, 2, "per", 1],
    ["Wood", 1, 4, "<=", 9],
  ];
  const trial = (row, column) => ({ row, column, name: row, values: [1] });
  const subject = await subjectIn(memoryWorkbook({ Model }), "B2");
  const { sheet } = gridSheet(subject, trial("Wood", "Constant"), trial("Profit", "Desks"));
  const { formula } = sheet.rows.flat().find((entry) => entry?.formula?.includes("LFP.GRID"));
  expect(formula.replace(/'Model'!|\$/g, "")).toContain(
    'IF(OR(A1:A4="Wood"),"Wood",A4),"Constant",A5,IF(OR(A1:A4="Profit"),"Profit",A2),IF(OR(A1:D1="Desks"),"Desks",C1)',
  );
});

test("a sweep varies the cap that all of a portfolio's weights share", async () => {
  const Model = [
    ["", "Shares", "Bonds", "Role", "Constant"],
    ["Return", 0.1, 0.02, "max", 0],
    ["Shares", 0.01, 0, "risk", ""],
    ["Bonds", 0, 0.01, "risk", ""],
    ["Invested", 1, 1, "=", 1],
    ["At most", 0.9, 0.9, "upper", ""],
  ];
  const subject = await subjectIn(memoryWorkbook({ Model }), "B2");
  const { trial, measure } = resolvePick(subject.table, linesOf(subject), { row: "At most" }, 0);
  expect([trial.column, measure.kind]).toEqual(["All", "percent"]);
  const { points } = await ask(questionOn(subject, "SWEEP", trial.row, trial.column, [[0.4, 0.6]]));
  expect(points.map(({ status }) => status)).toEqual(["Infeasible", "Optimal"]);
  expect(points[1].plan.ratio).toBeCloseTo(0.068 / Math.sqrt(0.0052), 6);
});
