const { LFP } = require("../../src/index");
const { DEFAULT_SETTINGS } = require("../../src/model/call/options");
const { questionOn } = require("../../src/inspect/selection/question");
const { callIn } = require("../../src/workbook/formula-calls");
const { readSubject } = require("../../src/inspect/selection/subject");
const { linesOf } = require("../../src/inspect/what-if/trials");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

const ask = (solve, ...question) => solve(questionOn(...question));

async function subjectOf(formula, Sheet, more = {}) {
  const { workbook, solve } = servicesFor(memoryWorkbook({ Sheet, ...more }));
  const choice = { call: callIn(formula, "Sheet"), cell: areaAt("Z99") };
  return { solve, ...(await readSubject(choice, { workbook, solve, settings: DEFAULT_SETTINGS })) };
}
const namesOf = ({ table }) => {
  const { numerator, denominator, variables, constraints } = table.model.names;
  return [`${numerator}/${denominator}`, variables.join(), constraints.join()].join(" | ");
};

const FORMULA = "=LFP.SOLVE(B2:D2,B3:D3,E2,E3,B4:D5,E4:E5)";
const TURNED = "=LFP.SOLVE(B2:B4,C2:C4,B5,C5,D2:E4,D5:E5)";
const sheet = (variables = ["Depot", "Fleet", "Shop"], [first, second] = ["Staff", "Space"]) => [
  ["", ...variables, "Fixed"],
  ["Profit", 8, 9, 4, 4],
  ["Capital", 2, 3, 2, 7],
  [first, 1, 1, 2, 3],
  [second, 2, 1, 4, 4],
];
const [header, c, d, staff, space] = sheet();
const turned = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const below = (rows, formula = FORMULA) => formula.replace(/([A-E])(\d)/g, (_, letter, row) => letter + (+row + rows));
const NAMED = "Profit/Capital | Depot,Fleet,Shop | Staff,Space";
const PLAIN = "Numerator/Denominator | x1,x2,x3 | Constraint 1,Constraint 2";

test.each([
  ["above and to the left", FORMULA, sheet(), NAMED],
  ["with c down a column and A turned", TURNED, turned(sheet()), NAMED],
  ["for a MODEL inside another function", `=LFP.RATIO(${FORMULA.slice(1).replace("SOLVE", "MODEL")})`, sheet(), NAMED],
  ["across a gap", below(2), [header, [], [], c, d, staff, space], NAMED],
  ["across a row of amounts", below(2), [header, ["Make", 5, 0, 1], [], c, d, staff, space], NAMED],
  ["across units", below(1), [header, ["", "kg", "(hours)", "$/t"], c, d, staff, space], NAMED],
  ["across types", below(1), [header, ["", "integer", "binary", "real"], c, d, staff, space], NAMED],
  ["under groups", below(1), [["", "North", "North", "South"], ...sheet()], NAMED],
  [
    "when b stands apart, after the relations",
    "=LFP.SOLVE(B2:D2,B3:D3,4,7,{1,1,2;2,1,4},D5:D6,C5:C6)",
    [header, c, d, [], ["Staff", 0, "<=", 3], ["Space", 0, "<=", 4]],
    NAMED,
  ],
  [
    "when A is square and turned",
    "=LFP.SOLVE(B2:B3,C2:C3,4,7,D2:E3,D4:E4)",
    turned(sheet()).filter((_, at) => at !== 3),
    "Profit/Capital | Depot,Fleet | Staff,Space",
  ],
  ["for one variable and one constraint", "=LFP.SOLVE(B2,B3,E2,E3,B4,E4)", sheet(), "Profit/Capital | Depot | Staff"],
  ["when the ranges run on into empty cells", "=LFP.SOLVE(B2:D2,B3:D3,E2,E3,B4:D9,E4:E9)", sheet(), NAMED],
  ["that are years", FORMULA, sheet([2025, 2026, 2027]), "Profit/Capital | 2025,2026,2027 | Staff,Space"],
  ["that are letters", FORMULA, sheet(["A", "B", "C"]), "Profit/Capital | A,B,C | Staff,Space"],
  [
    "with a number or nothing among them",
    FORMULA,
    sheet(["Depot", 17, "Shop"], ["", "Space"]),
    "Profit/Capital | Depot,x2,Shop | Constraint 1,Space",
  ],
  [
    "that repeat, or are the table's own words",
    FORMULA,
    sheet(["Van", "van", "Constant"], ["Upper", 'The "max", net']),
    'Profit/Capital | Van,van (2),Constant (2) | Upper (2),The "max", net',
  ],
  [
    "only where MODEL gives none",
    '=LFP.MODEL(B2:D2,B3:D3,E2,E3,B4:D5,E4:E5,,,,,,{"P","Q","R"})',
    sheet(),
    "Profit/Capital | P,Q,R | Staff,Space",
  ],
])("labels are found %s, and a formula on another sheet agrees", async (_, formula, cells, names) => {
  const subject = await subjectOf(formula, cells);
  expect(namesOf(subject)).toBe(names);
  const inserted = await subjectOf(`=LFP.REPORT(${subject.reference})`, cells);
  expect(inserted.grid).toEqual(subject.grid);
  // Sweeping any line's number to the value that it has gives the model's own ratio.
  const ratio = (await ask(subject.solve, subject, "RATIO"))[0][0];
  const { variables } = subject.table.model.names;
  for (const line of linesOf(subject).filter(({ common }) => common?.column === "Constant")) {
    for (const [at, variable] of variables.entries()) {
      const spill = await ask(subject.solve, subject, "SWEEP", line.label, variable, line.valueAt(at));
      expect(spill[1][2]).toBeCloseTo(ratio, 9);
    }
  }
});

const bare = [c, d, staff, space].map((row) => ["", ...row.slice(1)]);
test.each([
  ["nothing", [[], [], [], [], [], ...bare]],
  ["a title", [[], [], [], [], ["", "My plan"], ...bare]],
  ["another table's headings", [header, c, d, staff, [], ...bare]],
  ["words far above", [[], header, [], [], [], ...bare]],
])("no names are taken from %s", async (_, cells) => expect(namesOf(await subjectOf(below(4), cells))).toBe(PLAIN));

test("constraints do not take the names of variables that are listed beside them", async () => {
  const cells = [
    ["Depot", 8, 2, "", 1, 1, 3],
    ["Fleet", 9, 3, "", 2, 1, 4],
  ];
  const subject = await subjectOf("=LFP.SOLVE(B1:B2,C1:C2,4,7,E1:F2,G1:G2)", cells);
  expect(namesOf(subject)).toBe("Numerator/Denominator | Depot,Fleet | Constraint 1,Constraint 2");
});

test("inserted formulas refer to the labels' cells, on the sheet of the ranges", async () => {
  const subject = await subjectOf(FORMULA.replace(/[(,]/g, "$&Data!"), [], { Data: sheet() });
  expect(subject.reference).toMatch(/,'Data'!\$B\$1:\$D\$1,'Data'!\$A\$4:\$A\$5\)$/);
});

test("no label changes the answer, even one that a table would leave out", async () => {
  const cells = [
    ["", "Depot", "Fleet", "Total"],
    ["Profit", 8, 9, 17, 4],
    ["Capital", 2, 3, 5, 7],
    ["Staff", 1, 1, 2, 3],
    ["Total", 2, 1, 3, 4],
  ];
  const subject = await subjectOf(FORMULA, cells);
  const part = (from, to) => cells.slice(from, to).map((row) => row.slice(1, 4));
  const onSheet = await LFP.SOLVE(part(1, 2), part(2, 3), 4, 7, part(3, 5), [[3], [4]]);
  expect(subject.table.model.c).toHaveLength(3);
  expect((await ask(subject.solve, subject, "REPORT"))[8]).toEqual(onSheet[8]);
});
