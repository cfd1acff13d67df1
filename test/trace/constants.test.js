// A cell is a constant only where that is certain, and its saved value is believed only where nothing casts doubt on it.
const fc = require("fast-check");
const { solveWorkbook } = require("../../src/index");
const { OutOfTime } = require("../../src/trace/limits");
const { modelOfDraft } = require("../../src/model/build/assemble");
const { traceSetup } = require("../../src/trace/trace-setup");
const { areaIn } = require("../../src/workbook/formula");
const { solverNames, xlsxOf } = require("../support/xlsx");

/** A1:A2 change, and the goal is in B1. A cell is a value, a formula, or [formula, saved value]. */
function traced(cells, { names = {}, hiddenRows, doubt = false, limits = [], changing = "A1:A2", seconds } = {}) {
  const own = Object.entries({ A1: 0, A2: 0, ...cells }).map(([address, given]) => {
    const [formula, value] = Array.isArray(given) ? given : /^=/.test(given) ? [given] : [undefined, given];
    const { row, column } = areaIn(address, "S");
    return { row, column, formula, value };
  });
  const snapshot = {
    sheets: [{ name: "S", cells: own, hiddenRows }],
    names: Object.entries(names).map(([name, formula]) => ({ name, formula })),
    tables: [],
    savedValuesInDoubt: doubt === "live" ? undefined : doubt,
  };
  return traceSetup(snapshot, { sheet: "S", goal: "B1", aim: "max", changing, limits, nonNegative: true }, seconds);
}

/** The goal's figures for A1 and A2, and its constant. */
function goalOf(...args) {
  const { c, alpha } = modelOfDraft(traced(...args), ({ value }) => value);
  return [...c, alpha];
}

/** A formula with a true value, which shows that the file has been calculated. */
const CALCULATED = { Z1: ["=1+1", 2] };

describe("saved values", () => {
  const B1 = ["=C1*A1+A2", 0];

  test.each([true, false])("of 0 are worked out afresh, with a note, where the file's flag is %s", (doubt) => {
    const cells = { B1, C1: ["=C2+3", 0], C2: ["=1+1", 0] };
    expect(goalOf(cells, { doubt })).toEqual([5, 1, 0]);
    expect(traced(cells, { doubt }).notes).toEqual([{ kind: "read as", text: expect.stringMatching(/as in S!C2/) }]);
  });

  test("a false one in a file that seems calculated is refused", () => {
    expect(() => traced({ B1, C1: ["=2+3", 4] })).toThrow(/^S!C1 shows 4, but works out here to 5/);
  });

  test("one that cannot be worked out is kept only while nothing casts doubt on the file", () => {
    const C1 = ["=BESSELJ(1,2)", 7];
    expect(goalOf({ B1, C1 })).toEqual([7, 1, 0]);
    for (const [cells, doubt] of [
      [{ B1, C1 }, true],
      [{ B1, C1: [C1[0], 0] }, false],
      [{ B1: ["=C1*A1+0*ROWS(C2)+IF(TRUE,0,C2)", 0], C1, C2: ["=2+3", 4] }, false],
      [{ B1: ["=MAX(C1:C2)*A1", 0], C1, C2: 1 }, true],
    ])
      expect(() => traced(cells, { doubt })).toThrow(/^S!C1 cannot be worked out here/);
  });

  test("an error of ours alone is not hidden by IFERROR", () => {
    expect(goalOf({ B1, C1: ["=IFERROR(INDEX(SORT(D1:D2),2),0)", 9], D1: 9, D2: 4 })).toEqual([9, 1, 0]);
  });

  test("a live spreadsheet's are believed", () => {
    expect(goalOf({ B1, C1: ["=SUBTOTAL(109,D1:D2)", 4], D1: 9, D2: 4 }, { doubt: "live" })).toEqual([4, 1, 0]);
  });

  test("the #NUM! that a failed Solver run leaves is passed over", () => {
    const error = { code: "#NUM!" };
    for (const A1 of [error, NaN, 3]) expect(goalOf({ A1, B1: ["=2*A1+A2", error] })).toEqual([2, 1, 0]);
  });

  test("true, zeroed or scrambled, they give the same model or a message that names a cell", () => {
    const STEPS = [
      [(a, b) => `=${a}+${b}`, (a, b) => a + b],
      [(a, b) => `=MAX(${a},${b})*2`, (a, b) => Math.max(a, b) * 2],
      [(a, b) => `=IF(${a}>${b},${a}-${b},3)`, (a, b) => (a > b ? a - b : 3)],
      [(a, b) => `=SUM(${a},${b},1)`, (a, b) => a + b + 1],
    ];
    const step = fc.record({ kind: fc.nat(3), a: fc.nat(), b: fc.nat(), noise: fc.option(fc.nat(9)) });
    const spoiling = fc.constantFrom("none", "zero", "scramble");
    const property = fc.property(fc.array(step, { minLength: 1 }), spoiling, fc.boolean(), (steps, how, doubt) => {
      const [values, cells] = [[2, 5], { C1: 2, C2: 5 }];
      for (const { kind, a, b, noise } of steps) {
        const [i, j] = [a % values.length, b % values.length];
        const value = STEPS[kind][1](values[i], values[j]);
        const saved = { none: value, zero: 0, scramble: noise ?? value }[how];
        cells[`C${values.push(value)}`] = [STEPS[kind][0](`C${i + 1}`, `C${j + 1}`), saved];
      }
      let goal;
      try {
        goal = goalOf({ ...cells, B1: [`=C${values.length}*A1+A2`, 0] }, { doubt });
      } catch ({ message }) {
        return how === "scramble" && !doubt && /^S!C\d+ shows \d+, but works out/.test(message);
      }
      expect(goal).toEqual([values.at(-1), 1, 0]);
    });
    fc.assert(property, { seed: 18, numRuns: 300 });
  });
});

describe("a dependence on the changing cells", () => {
  const NAMES = {
    Times: "=LAMBDA(k,k*S!$A$2)",
    Marked: "=_xlfn.LAMBDA(_xlpm.k,_xlpm.k*S!$A$2)",
    Summe: "=SUMME(S!$A$2)",
    Parted: "=SUM(S!$A$2;0)",
    Indirekt: '=INDIREKT("S!A2")',
    ...Object.fromEntries(Array.from({ length: 40 }, (_, k) => [`Link_${k}`, k ? `=Link_${k - 1}` : "=S!$A$2"])),
  };
  /** Each is A2, or is refused for the cause beside it. */
  const HIDDEN = [
    ['INDIRECT("A"&D1)'],
    ["INDIRECT(ADDRESS(2,1))"],
    ["OFFSET(D1,1,-3)"],
    ['SUMIF(E1:E2,"b",A1)'],
    ['AVERAGEIF(E1:E2,"b",A1)'],
    ['SUMIF(E1:E2,"b",INDEX(A1:A1,D1-1))'],
    ['SUMIF(E:E,"b",A1)'],
    ["Times(1)"],
    ["Marked(1)"],
    ["LAMBDA(k,k*A2)(1)"],
    ["Link_39"],
    ['INDIRECT(TEXT(2,"\\A0"))', /TEXT/],
    ['INDIRECT("R2C1",FALSE)', /INDIRECT/],
    ['INDIRECT("Indirekt")', /INDIREKT/],
    ['SUMIF(E1:E2,TEXT(1,"\\b"),A1)', /TEXT/],
    ["SUM(N(OFFSET(D1,1,{0,-3})))", /OFFSET/],
    ["SUM(MAP(D1,LAMBDA(c,OFFSET(c,1,-3))))", /LAMBDA/],
    ["ROWS(FILTER(A1:A2,A1:A2>0))", /FILTER/],
    ["Summe", /SUMME/],
    ["Parted", /name Parted/],
    ["Indirekt", /INDIREKT/],
    ["SecondCell()", /SECONDCELL/],
  ];

  test.each(HIDDEN)("in %s is found or refused, wherever it is put", (hidden, ...[cause]) => {
    const wrapping = fc.array(fc.constantFrom("=#", "=1*#+0", "=SUM(#)", "=IF(D1=2,#,0)", "=IFERROR(#,0)"), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(wrapping, fc.constantFrom(true, false, "live"), (wraps, doubt) => {
      const chain = wraps.map((wrap, k) => [`C${k + 1}`, [wrap.replace("#", k ? `C${k}` : hidden), 0]]);
      const cells = {
        ...CALCULATED,
        ...Object.fromEntries(chain),
        B1: [`=A1+C${wraps.length}`, 0],
        D1: 2,
        E1: "a",
        E2: "b",
      };
      const read = () => goalOf(cells, { names: NAMES, doubt });
      if (cause) expect(read).toThrow(new RegExp(`^S!C1 .*${cause.source}`));
      else expect(read()).toEqual([1, 1, 0]);
    });
    fc.assert(property, { seed: 18, numRuns: 12 });
  });

  test("is not looked for inside a macro, and a note says so", () => {
    const { notes } = traced({ B1: "=C1*A1", C1: ["=Distance(D1)", 4], D1: 1 });
    expect(notes).toEqual([
      { kind: "read as", text: expect.stringMatching(/^S!C1 uses DISTANCE, which is not one of Excel's/) },
    ]);
  });
});

const LIST = { D1: 1, D2: 2, D3: 4, D4: ["=SUBTOTAL(9,D1:D1)", 1], E1: "a", E2: "b", F1: 3, F2: 5 };

test.each([
  ["=A1*SUBTOTAL(109,D1:D4)", [3, 0, 0]],
  ["=A1*SUBTOTAL(104,D1:D4)", [2, 0, 0]],
  ["=A1*AGGREGATE(9,4,D1:D4)", [8, 0, 0]],
  ["=A1*AGGREGATE(9,1,D1:D4)", [3, 0, 0]],
  ["=SUBTOTAL(101,A1:A3)", [0.5, 0.5, 0]],
  ["=A1*ROWS(E:E)+A2*COLUMNS(9:9)", [1048576, 16384, 0]],
  ["=A1*ROWS(OFFSET(D:D,0,1))+ROW()", [1048576, 0, 1]],
  ['=A1*COUNTIF(E:E,"<>a")+A2*SUMPRODUCT(--(E:E=""))', [1048575, 1048574, 0]],
  ["=A1+IFERROR(OFFSET(A2,-5,0),7)", [1, 0, 7]],
  ['=A1+IFERROR(INDIRECT("Gone!A2"),7)+IFERROR(INDIRECT(E9),1)+IFERROR(INDIRECT("1+2"),1)', [1, 0, 9]],
  ['=A1*SUMPRODUCT((E:E="b")*ROW(E:E))', [2, 0, 0]],
  ["=A1+IFERROR(S!#REF!,7)", [1, 0, 7]],
])("with row 3 hidden, %s is read", (B1, goal) => {
  expect(goalOf({ ...LIST, B1 }, { hiddenRows: [[2, 2]] })).toEqual(goal);
});

test.each([
  ["=A1*SUBTOTAL(9,D1:D4)", /rows of which some are hidden/],
  ["=A1*SUMPRODUCT(ROW(D:D))", /uses SUMPRODUCT/],
  ["=A1*ROWS(INDEX(D:E,0,1))", /uses ROWS on what is made from whole columns/],
])("with row 3 hidden, %s is refused", (B1, cause) => {
  expect(() => traced({ ...LIST, B1 }, { hiddenRows: [[2, 2]] })).toThrow(cause);
});

test("outside an array, ABS takes the cell in the formula's own row", async () => {
  const names = solverNames("S", { goal: "B1", changing: "A1", limits: [["A1", "<=", 1]] });
  const S = [
    [0, "=A1*SUM(ABS(C1:C2))", -3],
    [null, null, 5],
  ];
  expect((await solveWorkbook(xlsxOf({ S }, { names })))[0].goal.value).toBe(3);
});

describe("size", () => {
  test.each([
    ["=SUMPRODUCT(A:A,F:F)", [3, 5, 12]],
    ['=SUMPRODUCT((E:E="b")*A:A*F:F)', [0, 5, 0]],
    ['=SUMIF(E:E,"<>a",A:A)', [0, 1, 2]],
  ])("%s counts a stray cell in the last row", (B1, goal) => {
    expect(goalOf({ ...LIST, B1, A1048576: 2, F1048576: 6 })).toEqual(goal);
  });

  test("a flat sum of 2,000 terms is read", async () => {
    const names = solverNames("S", { goal: "B1", changing: "A1", limits: [["A1", "<=", 2]] });
    const [{ goal }] = await solveWorkbook(xlsxOf({ S: [[0, `=${Array(2000).fill("A1").join("+")}`]] }, { names }));
    expect(goal.value).toBe(4000);
  });

  test("a chain of names is read up to its limit, and only a circle is called one", () => {
    const chain = (length) =>
      Object.fromEntries(
        Array.from({ length }, (_, k) => [`N_${k}`, k + 1 < length ? `=(N_${k + 1}+N_${k + 1})/2` : "=S!$A$1"]),
      );
    expect(goalOf({ B1: "=N_0" }, { names: chain(300) })).toEqual([1, 0, 0]);
    expect(() => traced({ B1: "=N_0" }, { names: chain(301) })).toThrow(/the 300 names in one chain/);
    expect(() => traced({ B1: "=N_0" }, { names: { N_0: "=N_0+S!$A$1" } })).toThrow(/refers to itself/);
  });

  test("running sums that are too many are refused by their ranges, before any is worked out", () => {
    const sums = Object.fromEntries(Array.from({ length: 7000 }, (_, k) => [`C${k + 1}`, `=SUM(A$1:A${k + 1})`]));
    const limits = [{ left: "C1:C7000", relation: "<=", right: "9" }];
    expect(() => traced({ ...sums, B1: "=A1" }, { changing: "A1:A7000", limits })).toThrow(/cells in the ranges/);
  });

  test("tracing stops when its time is up", () => {
    expect(() => traced({ B1: "=A1" }, { seconds: -1 })).toThrow(OutOfTime);
  });
});
