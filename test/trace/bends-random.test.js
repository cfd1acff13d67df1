// Random sheets of nested bends, held against a listing of every whole plan. Each formula is made together with a
// function for its value, so the listing shares no code with the tracer. NaN stands for an error.
const fc = require("fast-check");
const { solveWorkbook } = require("../../src/index");
const { solveModel } = require("../../src/lfp");
const { modelOfDraft } = require("../../src/model/build/assemble");
const { readOptions } = require("../../src/model/call/options");
const { solveSheets } = require("../../src/solve-workbook");
const { CellIndex } = require("../../src/trace/cell-index");
const { placeWorkings } = require("../../src/trace/traced-model");
const { Tracer } = require("../../src/trace/tracer");
const { solverNames, xlsxOf } = require("../support/xlsx");

const int = (min, max) => fc.integer({ min, max });
const upTo = (least, most) => Array.from({ length: most - least + 1 }, (_, k) => least + k);

/** A1 is 0 to 5, B1 is −2 to 3, and C1 is yes or no. A2:C2 are inputs, and A3:C5 has keys, rates and more keys. */
const PLANS = upTo(0, 5).flatMap((A1) => upTo(-2, 3).flatMap((B1) => [0, 1].map((C1) => ({ A1, B1, C1 }))));
const TABLE = [
  [-1, 4, 2],
  [2, -3, 0],
  [4, 1.5, 3],
];
const cell = (name) => ({ text: name, at: (cells) => cells[name] });
const typed = (value) => ({ text: `(${value})`, at: () => value });

/** `pattern` has $0, $1… for the parts. An error in any part is passed on. */
const strict = (pattern, work, ...kinds) =>
  lazy(pattern, (...values) => (values.some(Number.isNaN) ? NaN : Number(work(...values))), ...kinds);
const lazy = (pattern, work, ...kinds) =>
  fc.tuple(...kinds).map((parts) => ({
    text: pattern.replace(/\$(\d)/g, (_, k) => parts[k].text),
    at: (cells) => work(...parts.map(({ at }) => at(cells))),
  }));

const choose = (test, yes, no) => (Number.isNaN(test) ? NaN : test ? yes : no);
const away = (round) => (x) => Math.sign(x) * round(Math.abs(x));
const step = (x) => TABLE.findLast(([key]) => key <= x)?.[1] ?? NaN;
const exact = (x) => TABLE.find(([, , key]) => key === x)?.[1] ?? NaN;
const [A, B, C] = ["A1", "B1", "C1"].map((name) => fc.constant(cell(name)));
const figure = fc.oneof(int(-3, 5).map(typed), fc.constantFrom("A2", "B2", "C2").map(cell));
const load = int(2, 4).map(typed);
const OPERATORS = {
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
};

function testOf(depth) {
  const [x, y] = [amountOf(depth), fc.oneof(figure, amountOf(0))];
  const plain = fc.oneof(...Object.entries(OPERATORS).map(([sign, work]) => strict(`($0${sign}$1)`, work, x, y)));
  return fc.oneof(
    { weight: 4, arbitrary: plain },
    strict("AND($0,$1)", (a, b) => a && b, plain, plain),
    strict("OR($0,$1,$2)", (a, b, c) => a || b || c, plain, plain, C),
    strict("NOT($0)", (a) => !a, plain),
  );
}

const amounts = [
  fc.oneof(
    A,
    B,
    C,
    strict("($0*$1+$2)", (a, b, c) => a * b + c, figure, A, B),
  ),
];

function amountOf(depth) {
  if (amounts[depth]) return amounts[depth];
  const [x, test] = [amountOf(depth - 1), testOf(depth - 1)];
  const any = fc.oneof(x, figure);
  const rate = fc.oneof(
    lazy(
      "IF($0,$1,IF($2,$3,$4))",
      (s, a, t, b, c) => choose(s, a, choose(t, b, c)),
      test,
      figure,
      test,
      figure,
      figure,
    ),
    strict("VLOOKUP($0,A3:B5,2)", step, x),
    strict("LOOKUP($0,A3:A5,B3:B5)", step, x),
    lazy("IFERROR(INDEX(B3:B5,MATCH($0,C3:C5,0)),$1)", (a, b) => (Number.isNaN(exact(a)) ? b : exact(a)), x, figure),
    strict("SIGN($0)", Math.sign, x),
    strict("(1*$0)", Number, test),
    strict("(1-$0)", (c) => 1 - c, C),
    strict('COUNTIF(A1:C1,">"&$3)', (a, b, c, k) => (a > k) + (b > k) + (c > k), A, B, C, figure),
  );
  return (amounts[depth] = fc.oneof(
    x,
    rate,
    { weight: 3, arbitrary: strict("($0*$1)", (a, b) => a * b, rate, x) },
    { weight: 3, arbitrary: strict("($0-$1*$2)", (a, b, c) => a - b * c, x, figure, x) },
    { weight: 3, arbitrary: lazy("IF($0,$1,$2)", choose, test, any, any) },
    lazy("IFS($0,$1,$2,$3)", (s, a, t, b) => choose(s, a, choose(t, b, NaN)), test, any, test, any),
    lazy("CHOOSE($0+1,$1,$2,$3)", (k, ...options) => options[k] ?? NaN, A, any, any, any),
    strict('IF(IF($0,"yes","no")="yes",$1,$2)', choose, test, figure, figure),
    strict("MAX($0,$1)", Math.max, x, any),
    strict("MIN($0,$1,$2)", Math.min, any, x, any),
    strict("MEDIAN($0,$1,$2)", (...all) => all.sort((a, b) => a - b)[1], any, x, any),
    strict("ABS($0-$1)", (a, b) => Math.abs(a - b), x, any),
    strict("ROUNDUP($0/$1,0)", (a, b) => away(Math.ceil)(a / b), x, load),
    strict("ROUNDDOWN($0/$1,0)", (a, b) => Math.trunc(a / b), x, load),
    strict("ROUND($0/$1,0)", (a, b) => away(Math.round)(a / b), x, load),
    strict("CEILING($0,$1)", (a, b) => b * Math.ceil(a / b), x, load),
    strict("FLOOR($0,$1)", (a, b) => b * Math.floor(a / b), x, load),
    strict("INT($0/$1)", (a, b) => Math.floor(a / b), x, load),
    strict("MOD($0,$1)", (a, b) => a - b * Math.floor(a / b), x, load),
    strict(
      'SUMIF(A1:C1,">0",A2:C2)',
      (a, b, c, p, q, r) => (a > 0) * p + (b > 0) * q + (c > 0) * r,
      A,
      B,
      C,
      ...["A2", "B2", "C2"].map((name) => fc.constant(cell(name))),
    ),
    strict("SUMPRODUCT(--(A1:B1>=$2),ABS(A1:B1))", (a, b, k) => (a >= k) * a + (b >= k) * Math.abs(b), A, B, figure),
  ));
}

const SHEET = fc.record({
  top: strict("$0+$1", (a, b) => a + b, amountOf(2), amountOf(1)),
  bottom: fc.oneof(
    fc.constant(typed(1)),
    strict("1+ABS($0)", (a) => 1 + Math.abs(a), amountOf(1)),
  ),
  limited: amountOf(2),
  relation: fc.constantFrom("<=", ">="),
  limit: int(-1, 4),
  inputs: fc.record({ A2: int(-3, 5), B2: int(-3, 5), C2: int(1, 4) }),
  present: fc.constantFrom(...PLANS),
  aim: fc.constantFrom("max", "min"),
});

const LIMITS = [
  ["A1:B1", "int"],
  ["C1", "bin"],
  ["A1", "<=", 5],
  ["B1", "<=", 3],
  ["B1", ">=", -2],
];

function fileOf({ top, bottom, limited, relation, limit, inputs, present, aim }) {
  const saved = ({ text, at }) => {
    const value = at({ ...inputs, ...present });
    return { formula: `=${text}`, value: Number.isNaN(value) ? "#N/A" : value };
  };
  const Plan = [
    Object.values(present),
    Object.values(inputs),
    ...TABLE,
    [...[top, bottom, limited].map(saved), "=A6/B6"],
  ];
  const limits = [...LIMITS, ["C6", relation, limit]];
  return xlsxOf({ Plan }, { names: solverNames("Plan", { goal: "D6", aim, changing: "A1:C1", limits }) });
}

function expectBest({ top, bottom, limited, relation, limit, inputs, aim }, status, value) {
  const ratios = PLANS.map((plan) => ({ ...inputs, ...plan }))
    .filter((cells) => OPERATORS[relation](limited.at(cells), limit))
    .map((cells) => top.at(cells) / bottom.at(cells))
    .filter(Number.isFinite);
  expect(status).toBe(ratios.length > 0 ? "Optimal" : "Infeasible");
  if (ratios.length > 0) expect(value).toBeCloseTo(Math[aim](...ratios), 8);
}

test("random sheets have the best of every whole plan", async () => {
  const agrees = async (sheet) => {
    const [{ status, goal }] = await solveWorkbook(fileOf(sheet));
    expectBest(sheet, status, goal.value);
  };
  await fc.assert(fc.asyncProperty(SHEET, agrees), { seed: 22, numRuns: 20 });
}, 60_000);

/** Works out a traced model's formulas, as its sheet would, once the inputs are these. */
function calculator({ workings }, { inputs, present, top, bottom, limited }) {
  const place = (text) => `=${placeWorkings(text, (first, count) => `Work!A${first + 1}:A${first + count}`)}`;
  const results = [top, bottom, limited].map(({ at }) => at({ ...inputs, ...present }));
  const rows = [Object.values(present), Object.values(inputs), ...TABLE, results];
  const sheets = [
    { name: "Plan", cells: rows.flatMap((values, row) => values.map((value, column) => ({ row, column, value }))) },
    { name: "Work", cells: workings.map((text, row) => ({ row, column: 0, formula: place(text) })) },
  ];
  const tracer = new Tracer(new CellIndex({ sheets, names: [], tables: [] }), []);
  return (text) => tracer.trace(place(text), { sheet: "Work", row: 0, column: 1, rows: 1, columns: 1 }).at(0, 0).value;
}

test("their models follow new inputs, or have a premise that says they cannot", async () => {
  let followed = 0;
  const follows = async (sheet, { inputs }) => {
    const [{ traced }] = await solveSheets(fileOf(sheet));
    const edited = { ...sheet, inputs };
    const [before, after] = [sheet, edited].map((each) => calculator(traced, each));
    if (traced.premises.some((text) => !Object.is(before(text), after(text)))) return;
    followed++;
    const model = modelOfDraft(traced, ({ text }) => after(text));
    const { status, plan } = await solveModel(model, readOptions(null));
    expectBest(edited, status, plan?.ratio);
    // The helpers' own formulas give the goal at the plan in the cells.
    const x = traced.variables.map((_, j) => Object.values(sheet.present)[j] ?? 1);
    for (const { variable, present } of traced.helpers ?? []) x[variable] = after(present.text);
    const own = sheet.top.at({ ...inputs, ...sheet.present }) / sheet.bottom.at({ ...inputs, ...sheet.present });
    const totalOf = (weights, constant) => weights.reduce((all, weight, j) => all + weight * x[j], constant);
    if (!Number.isNaN(own)) expect(totalOf(model.c, model.alpha) / totalOf(model.d, model.beta)).toBeCloseTo(own, 8);
  };
  await fc.assert(fc.asyncProperty(SHEET, SHEET, follows), { seed: 23, numRuns: 15 });
  expect(followed).toBeGreaterThan(7);
}, 60_000);
