import { LFP } from "../../src/index";
import { forSeeds, PAPER, randomStream, readReport, tableOf, turned, wildModel } from "../support/models";

const withCell = (table, [row, column], value) => table.with(row, table[row].with(column, value));

/** Any number of the table but a bound's constant, as its place and its two names. */
function anyCell(table, random) {
  const row = random.whole(1, table.length - 2);
  const column = row < table.length - 3 && random() < 0.4 ? table[0].length - 1 : random.whole(1, table[0].length - 3);
  return { at: [row, column], names: [table[row][0], table[0][column]] };
}

/** Crossed bounds are refused in a table, but in a sweep they are one infeasible point. */
const separately = (table) =>
  LFP.REPORT(table).then(readReport, (error) => {
    expect(error.message).toMatch(/is above its upper bound/);
    return {
      status: "Infeasible",
      ratio: "n/a",
      numerator: "n/a",
      denominator: "n/a",
      x: table[0].slice(3).fill("n/a"),
    };
  });

const VALUES = [-3, 0, 0.5, 2, 7];

test("each point of a sweep equals a separate solve", () =>
  forSeeds(120, async (seed) => {
    const table = tableOf(wildModel(seed, { whole: seed % 4 === 0 }));
    const { at, names } = anyCell(table, randomStream(seed + 1));
    const [head, ...rows] = await LFP.SWEEP(table, ...names, [VALUES]);
    expect(head).toEqual(["Value", "Status", "Ratio", "Numerator", "Denominator", ...table[0].slice(1, -2)]);
    for (const [k, value] of VALUES.entries()) {
      const { status, ratio, numerator, denominator, x } = await separately(withCell(table, at, value));
      expect(rows[k]).toEqual([value, status, ratio, numerator, denominator, ...x]);
    }
  }));

test("each point of a grid equals a separate solve", () =>
  forSeeds(40, async (seed) => {
    const table = tableOf(wildModel(seed));
    const random = randomStream(seed + 1);
    const [down, across] = [anyCell(table, random), anyCell(table, random)];
    const call = LFP.GRID(table, ...down.names, [VALUES], ...across.names, [[1], [4]]);
    if (down.at.join() === across.at.join()) return expect(call).rejects.toThrow(/same cell/);
    const expected = [["", 1, 4]];
    for (const first of VALUES) {
      expected.push([first]);
      for (const second of [1, 4]) {
        const { status, ratio } = await separately(withCell(withCell(table, down.at, first), across.at, second));
        expected.at(-1).push(status === "Optimal" ? ratio : status);
      }
    }
    return expect(await call).toEqual(expected);
  }));

const table = tableOf(PAPER[0]);

test("names match in any case and either order, blanks are skipped, and text numbers are read", async () => {
  const expected = await LFP.SWEEP(table, "r1", "Constant", [[1, 2.5]]);
  expect(await LFP.SWEEP(table, " R1 ", "CONSTANT", [[1], [null], ["2,5"], [""]])).toEqual(expected);
  expect(await LFP.SWEEP(turned(table), "Constant", "r1", [[1, 2.5]])).toEqual(expected);
});

test("a bound may be swept to none", async () => {
  expect((await LFP.SWEEP(table, "Upper", "x2", [[0, "none"]]))[2].slice(0, 3)).toEqual(["none", "Optimal", 2]);
});

test("points that there is no time for say so", async () => {
  const rows = await LFP.SWEEP(table, "r1", "Constant", [[1, 2]], "seconds=1e-9");
  expect(rows.map((row) => row[1])).toEqual(["Status", "Time limit", "Time limit"]);
});

test.each([
  [["Budget", "Constant", 1], /^row: "Budget" is not a label/],
  [["r1", "TV", 1], /^column: "TV" is not a variable's name or Constant/],
  [["Type", "x1", 1], /holds types/],
  [["Upper", "Constant", 1], /name a variable/],
  [["r1", "x1", [[1, "tbc"]]], /^values, column 2: "tbc"/],
  [["r1", "x1", null], /^values is empty/],
  [["r1", "x1", [Array(10_001).fill(1)]], /limit is 10,000/],
])("SWEEP refuses case %#", (given, message) => expect(LFP.SWEEP(table, ...given)).rejects.toThrow(message));

test("a label that stands twice is refused, and so is too large a grid", async () => {
  await expect(LFP.SWEEP(withCell(table, [4, 0], "R1"), "r1", "x1", 1)).rejects.toThrow(/more than once/);
  const values = [Array(101).fill(1)];
  await expect(LFP.GRID(table, "r1", "x1", values, "r2", "x1", values)).rejects.toThrow(
    /10,201 points; the limit is 10,000/,
  );
});
