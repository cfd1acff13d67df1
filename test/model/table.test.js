import fc from "fast-check";
import { LFP } from "../../src/index";
import { turned } from "../support/models";

const TABLE = [
  ["Project", "Depot", "Fleet", "Shop", "Role", "Constant"],
  ["Profit", 8, 9, 4, "max", 4],
  ["Capital", 2, 3, 2, "per", 7],
  ["Staff", 1, 1, 2, "<=", 3],
  ["Space", 2, 1, 4, "<=", 4],
  ["Kind", "int", null, null, "type", null],
];
const withCell = (row, column, value) => TABLE.with(row, TABLE[row].with(column, value));
const line = (table, ...cells) => table[0].map((_, k) => cells[k] ?? null);
const inserted = (table, at, ...cells) => table.toSpliced(at, 0, line(table, ...cells));
const emptiesAs = (empty, table) => table.map((row) => row.map((cell) => cell ?? empty));

/** Each takes the table either way round. */
const DRESSINGS = {
  "nothing added": (table) => table,
  "a title and a gap above": (table) => inserted(inserted(table, 0), 0, "Capital plan"),
  "a title with a date beside it": (table) => inserted(table, 0, "As of", 46_000),
  "a subtitle over the second column": (table) => inserted(table, 0, null, "In thousands"),
  "gaps and headings between": (table) => inserted(inserted(inserted(table, 3, "Others"), 3), 1, "First"),
  "an empty column between": (table) => turned(inserted(turned(table), 2)),
  "empty margins all round": (table) => turned(inserted(inserted(turned(inserted(inserted(table, 99), 0)), 99), 0)),
};

describe.each([null, "", 0])("where an empty cell arrives as %j", (empty) => {
  test.each(Object.keys(DRESSINGS))("a table with %s reads the same, either way round", async (name) => {
    const expected = await LFP.REPORT(TABLE);
    expect(expected.slice(7, 9).map((row) => row.slice(1, 4).join())).toEqual(["Depot,Fleet,Shop", "1,2,0"]);
    for (const table of [TABLE, turned(TABLE)])
      expect(await LFP.REPORT(emptiesAs(empty, DRESSINGS[name](table)))).toEqual(expected);
  });
});

test.each([
  ["free header words", TABLE.with(0, [null, "Depot", "Fleet", "Shop", null, null])],
  ["a header word that is also a role", TABLE.with(0, ["", "Depot", "Fleet", "Shop", "Type", ""])],
  ["labels that are also roles", TABLE.map((row, i) => row.with(0, ["", "Max", "Per", "Min", "Upper", "Type"][i]))],
  ["years for labels", withCell(3, 0, 2027)],
  ["no labels", TABLE.map((row) => row.with(0, null))],
  ["a row of units under the header", inserted(TABLE, 1, null, "t", "t", "t")],
  ["the rows in another order", [TABLE[0], ...TABLE.slice(1).reverse()]],
  ["other spellings", withCell(1, 4, " MAXIMISE ").with(3, TABLE[3].with(4, "≤"))],
])("%s change nothing", async (_, table) => {
  const expected = await LFP.REPORT(TABLE);
  expect([await LFP.REPORT(table), await LFP.REPORT(turned(table))]).toEqual([expected, expected]);
});

test("names are only ever text", async () => {
  for (const names of [
    ["=1+1", "<b>", "__proto__"],
    [2025, 2026, 2027],
    ["max", "per", "int"],
  ]) {
    const table = TABLE.with(0, ["", ...names, "", ""]);
    for (const each of [table, turned(table)])
      expect((await LFP.ITERATIONS(each))[0].slice(4)).toEqual(names.map(String));
  }
});

test("a header whose every word could be a type or a role is still the header", async () => {
  expect((await LFP.ITERATIONS(TABLE.with(0, ["Item", "A", "B", "C", "Type", null])))[0].slice(4)).toEqual([
    "A",
    "B",
    "C",
  ]);
});

test("a table may have no constants at all", async () => {
  expect(
    await LFP.RATIO([
      ["", "A", "B", ""],
      ["N", 1, 6, "max"],
      ["D", 1, 2, "per"],
    ]),
  ).toEqual([[3]]);
});

test("SOLUTION lines up with the table's variables", async () => {
  expect(await LFP.SOLUTION(DRESSINGS["an empty column between"](TABLE))).toEqual([[1, "", 2, 0]]);
  expect(await LFP.SOLUTION(DRESSINGS["gaps and headings between"](turned(TABLE)))).toEqual([
    [1],
    [2],
    [""],
    [""],
    [0],
  ]);
});

test.each([
  [withCell(3, 2, "tbc"), 'model, row "Staff", column "Fleet": "tbc" is not a number.'],
  [turned(withCell(3, 2, "tbc")), 'model, row "Fleet", column "Staff": "tbc" is not a number.'],
  [withCell(3, 5, null), 'row "Staff", column "Constant": the limit is blank'],
  [withCell(3, 4, null), 'row "Staff", column "Role": this row has values but no role'],
  [withCell(1, 4, null), 'row "Profit", column "Role": this row has values but no role'],
  [withCell(5, 4, null), 'row "Kind", column "Role": this row has values but no role'],
  [withCell(3, 4, "<>"), '"<>" is not max, min, per'],
  [withCell(3, 4, { code: "#REF!" }), "#REF!"],
  [withCell(3, 4, "min"), '"Profit" and "Staff" both have the role max or min'],
  [withCell(5, 1, "intger"), '"intger" is not continuous, integer or binary'],
  [withCell(5, 5, 1), "has no constant"],
  [[...TABLE, ["Most", 1, -1, 1, "upper", null]], "the lower bound of Fleet, 0, is above its upper bound, -1"],
  [TABLE.toSpliced(2, 1), "no row has the role per"],
  [TABLE.toSpliced(1, 1), "no row has the role max or min"],
  [TABLE.map((row) => row.slice(1)), "the first column holds numbers where labels belong"],
  [TABLE.map((row) => row.slice(0, 4)), "no roles found"],
  [null, "no roles found"],
  [TABLE.map((row) => [...row, 7]), "only one column after the roles may hold numbers"],
  // A word in the first variable's column must not pass for its labels, and drop the variable.
  [withCell(1, 1, "tbc").map((row) => row.with(0, null)), '"tbc" is not a number'],
  [withCell(1, 1, "tbc").map((row) => row.slice(1)), "numbers where labels belong"],
  [withCell(3, 0, 2027).map((row, i) => (i > 0 ? row.with(1, "5k") : row)), '"5k" is not a number'],
  // Nor may a row that lacks its role pass for the header.
  [inserted(TABLE.with(0, [null, "A", "A", null, null, null]), 1, "Cap", 3, 2, 7), "values but no role"],
])("a faulty table is refused by the user's own labels, case %#", (table, message) =>
  expect(LFP.STATUS(table)).rejects.toMatchObject({ code: "#VALUE!", message: expect.stringContaining(message) }),
);

test("any grid gives a status or a #VALUE! message", () => {
  const cell = fc.constantFrom(null, "", 0, 1, -2, "a", "max", "per", "<=", "type", "upper", "int", "none", true, {
    code: "#N/A",
  });
  const damage = fc.array(fc.tuple(fc.nat(5), fc.nat(5), cell), { maxLength: 12 });
  const answers = async (changes, sideways) => {
    const table = changes.reduce((grid, [row, column, value]) => grid.with(row, grid[row].with(column, value)), TABLE);
    const outcome = await LFP.STATUS(sideways ? turned(table) : table).catch((error) => error);
    expect(outcome.code ?? outcome[0]?.length ?? outcome).toEqual(outcome instanceof Error ? "#VALUE!" : 2);
  };
  return fc.assert(fc.asyncProperty(damage, fc.boolean(), answers), { seed: 4, numRuns: 1500 });
});
