import { LFP } from "../../src/index";
import { evaluate } from "../../src/lfp";
import { PARAMETERS } from "../../src/model/call/parameters";
import { argumentsOf, forSeeds, turned, wildModel } from "../support/models";

// prettier-ignore
const CLEAN = { c: [[8, 9, 4]], d: [[2, 3, 2]], alpha: 4, beta: 7, A: [[1, 0, 2], [2, 1, 4]], b: [[3], [4]] };
const argumentsWith = (changes) => PARAMETERS.MODEL.map((name) => ({ ...CLEAN, ...changes })[name] ?? null);
const read = (changes) => LFP.MODEL(...argumentsWith(changes));

test("MODEL spills the model as a table", async () => {
  const given = {
    relations: [["≥", "="]],
    sense: "Minimise",
    lower: [["none", 1, null]],
    upper: 1e30,
    types: [["Int", null, "bin"]],
  };
  expect(
    await read({ ...given, variableNames: [["Depot"], [2027], [null]], constraintNames: [["Cash", null]] }),
  ).toEqual([
    ["", "Depot", "2027", "x3", "Role", "Constant"],
    ["Numerator", 8, 9, 4, "min", 4],
    ["Denominator", 2, 3, 2, "per", 7],
    ["Cash", 1, 0, 2, ">=", 3],
    ["Constraint 2", 2, 1, 4, "=", 4],
    ["Lower", "none", 1, 0, "lower", ""],
    ["Upper", "none", "none", "none", "upper", ""],
    ["Type", "integer", "continuous", "binary", "type", ""],
  ]);
});

test("MODEL nests: REPORT of it is SOLVE", () =>
  forSeeds(100, async (seed) => {
    const given = argumentsOf(wildModel(seed, { whole: seed % 2 === 0 }));
    expect(await LFP.REPORT(await LFP.MODEL(...given))).toEqual(await LFP.SOLVE(...given));
  }));

describe.each([null, "", 0])("where an empty cell arrives as %j", (_) => {
  // prettier-ignore
  test.each([
    ["blank coefficients", { A: [[1, _, 2], [2, 1, 4]] }],
    ["c and d as columns, and b as a row", { c: turned(CLEAN.c), d: turned(CLEAN.d), b: [[3, 4]] }],
    ["a column per constraint", { A: turned(CLEAN.A) }],
    ["an empty end to c", { c: [[8, 9, 4, _, _]] }],
    ["an empty second row under c", { c: [[8, 9, 4], [_, _, _]] }],
    ["an empty end to A", { A: [[1, 0, 2, _], [2, 1, 4, _], [_, _, _, _]] }],
    ["an empty end to b and the relations", { b: [[3], [4], [_]], relations: [["<"], [_], [_], [_]] }],
    ["empty words", { relations: _, sense: [[_]], types: [[_, _, _]], lower: _, variableNames: [[_, _, _]] }],
    ["a constant in a range", { alpha: [[4, _]] }],
    ["data-type cells", { beta: { type: "FormattedNumber", basicValue: 7 }, A: [[true, false, { basicValue: "2" }], [2, 1, 4]] }],
  ])("%s reads as clean input", async (__, changes) => {
    expect(await read(changes)).toEqual(await read({}));
  });
});

test("a square A has a column per constraint only where c runs down and b across", async () => {
  const square = { A: [...CLEAN.A, [5, 3, 1]], b: [[3], [4], [15]] };
  const sideways = { c: turned(CLEAN.c), A: turned(square.A), b: turned(square.b) };
  expect(await read(sideways)).toEqual(await read(square));
  expect(await read({ ...square, c: sideways.c })).toEqual(await read(square));
  expect(await read({ ...square, b: sideways.b })).toEqual(await read(square));
});

test("trailing zeros stay where the lengths agree", async () => {
  expect((await read({ c: [[8, 9, 0]], d: [[2, 3, 0]], A: [[1, 1, 0]], b: 3 }))[0]).toContain("x3");
});

test("a lone 0 for d is the plain LP, and A and b may be left out", async () => {
  expect((await LFP.SOLVE([[1, 2]], 0, 0, 1, null, null, null, null, null, 3))[2][1]).toBe(9);
});

// prettier-ignore
test.each([
  [{ b: [[3], ["tbc"]] }, 'b, row 2: "tbc" is not a number.'],
  [{ d: [[2, 3, 2, 7]] }, "c has 3 values but d has 4."],
  [{ b: [[3], [4], [5], [6]] }, "A has 2 rows but b has 4 values."],
  [{ upper: [[1, 2]] }, "c has 3 values but upper has 2."],
  [{ c: CLEAN.A }, "c must be one row or one column"],
  [{ alpha: [[1, 2]] }, "alpha must be a single value."],
  [{ A: [[1, 0, 2], [2, { code: "#DIV/0!" }, 4]] }, "A, row 2, column 2: the cell holds the error #DIV/0!."],
  [{ beta: { type: "Error", basicValue: "#N/A" } }, "beta: the cell holds the error #N/A."],
  [{ alpha: { type: "Entity" } }, "alpha: the cell holds neither a number nor text."],
  [{ A: [[1, NaN, 2], [2, 1, 4]] }, '"NaN" is not a number'],
  [{ A: [[1, 0, 2], [2, 1]] }, "A: row 2 is not as long as row 1."],
  [{ b: [[3], [""]] }, "b, row 2: the limit is blank."],
  [{ relations: [["<=", "<>"]] }, 'relations, column 2: "<>" is not <=, >= or =.'],
  [{ sense: "best" }, 'sense: "best" is not max or min.'],
  [{ lower: [[0, 5, 0]], upper: 4 }, "lower, column 2: the lower bound of x2, 5, is above its upper bound, 4."],
  [{ lower: 2, types: "binary" }, "x1 (binary), 2, is above its upper bound, 1."],
  [{ b: [["1,200"], ["4,5"]] }, 'b, row 1: "1,200" can be read two ways, and "4,5" in b, row 2 is written with a decimal comma.'],
  [{ alpha: "1.234,5", b: [[3], ["1.200"]] }, '"1.200" can be read two ways'],
  [{ c: [[null]], d: [[""]], A: [[null]], b: [[null]] }, "c and d are empty."],
  [{ c: [Array(10_001).fill(1)] }, "c has 10,001 variables; the limit is 10,000."],
  [{ b: Array(10_001).fill([1]) }, "b has 10,001 constraints; the limit is 10,000."],
  [{ A: Array(2501).fill(Array(2000)) }, "A has 5,002,000 cells; the limit is 5,000,000."],
])("bad input is refused with its place and cause, case %#", (changes, message) =>
  expect(read(changes)).rejects.toMatchObject({ code: "#VALUE!", message: expect.stringContaining(message) }),
);

test.each([
  ["Plan!$Y$4:$AA$5", " (Plan!AA5)"],
  ["'It''s 2!'!B:D", " ('It''s 2!'!D2)"],
  ["", ""],
  ["Plan!Uses", ""],
])("a message gives the cell's address from %j", async (address, shown) => {
  const args = argumentsWith({ A: CLEAN.A.with(1, [2, 1, "x"]) });
  const call = evaluate({ name: "MODEL", args, addresses: [null, null, null, null, address] });
  await expect(call).rejects.toMatchObject({
    message: `A, row 2, column 3${shown}: "x" is not a number.`,
    fault: { position: { row: 1, column: 2 } },
  });
});
