import { LFP } from "../../src/index";
import { exactAnswer } from "../support/exact";
import { expectClose, forSeeds, randomStream, tableOf, turned, wildModel } from "../support/models";

// prettier-ignore
const blend = (role = ">= per Tonnes", limit = 0.18, net = [1, 1]) => [
  ["", "A", "B", "Role", "Constant"],
  ["Cost", 2, 6, "min", 0],
  ["Tonnes", 1, 1, "per", 0],
  ["Batch", 1, 1, "=", 10],
  ["Net", ...net, "total", null],
  ["Protein", 0.1, 0.3, role, limit],
];

test.each([false, true])("a ratio limit is its row multiplied out, for either sign of divisor (whole: %s)", (whole) =>
  forSeeds(120, async (seed) => {
    const m = wildModel(seed, { whole });
    const random = randomStream(seed + 1);
    const [sign, relation, limit] = [random.pick(1, -1), random.pick("<=", ">=", "="), random.whole(-4, 8) / 4];
    const [top, constant] = [m.c.map(() => random.whole(-3, 6)), random.whole(0, 2)];
    const bottom = m.lower.map((bound) => (bound < 0 ? 0 : random.whole(0, 4)));
    const table = [
      ...tableOf(m),
      ["Base", ...bottom.map((value) => sign * value + 0), "total", sign * constant + 0],
      ["Share", ...top, `${relation} ${random.pick("per", "of")} base`, limit],
    ];
    const isZero = constant === 0 && !bottom.some(Boolean);
    const row = top.map((value, j) => (isZero ? 1 : sign) * value - limit * bottom[j] + 0);
    const expected = exactAnswer({
      ...m,
      A: [...m.A, row],
      b: [...m.b, limit * constant + 0],
      relations: [...m.relations, relation],
    });
    const report = await LFP.REPORT(random.pick(table, turned(table)));
    expect(report[0][1]).toBe(expected.status);
    if (expected.status === "Optimal") expectClose(report[2][1], expected.ratio);
  }),
);

test.each(["Tonnes", "Batch", "Net"])("SENSITIVITY speaks of the ratio, divided by %s", async (divisor) => {
  const rows = await LFP.SENSITIVITY(blend(`>= per ${divisor}`), "show=constraints");
  expect(rows.map((row) => row[0])).toEqual(["Constraint", "Batch", "Protein"]);
  expect(rows[2]).toEqual(["Protein", 0.18, 0.18, 0, "Yes", 20, "n/a", "n/a", "n/a", "n/a"]);
});

test("a negative divisor has the slope that a sweep shows", async () => {
  const table = blend("<= per Net", -0.18, [-1, -1]);
  const sweep = await LFP.SWEEP(table, "Protein", "Constant", [[-0.18, -0.17]]);
  expectClose((await LFP.SENSITIVITY(table))[2][5], (sweep[2][2] - sweep[1][2]) / 0.01);
});

test("a goal's line that a limit divides by has no ranges", async () => {
  expect((await LFP.SENSITIVITY(blend(), "show=variables"))[1].slice(3)).toEqual(["none", 6, "n/a", "n/a"]);
});

test("an empty group has no average, and breaks no rule", async () => {
  const table = [...blend("<= per Net", 0.2, [0, 1]).slice(0, -1), ["Protein", 0, 0.3, "<= per Net", 0.2]];
  expect(await LFP.SOLUTION(table)).toEqual([[10, 0]]);
  expect((await LFP.SENSITIVITY(table))[2].slice(1, 5)).toEqual(["n/a", 0.2, "n/a", "No"]);
});

test("an item exactly on its target counts as on it", async () => {
  const table = [...blend("", 0, [3, 1]).slice(0, -1), ["Share", 0.3, 0, ">= per Net", 0.1]];
  expect(await LFP.SOLUTION(table)).toEqual([[10, 0]]);
});

test("CONFLICT gives the ratio that can be had", async () => {
  expect(await LFP.CONFLICT(blend(">= per Tonnes", 0.4))).toContainEqual(["Protein", ">=", 0.4, 0.3]);
  expect(await LFP.CONFLICT(blend("= per Net", 0.05))).toContainEqual(["Protein", "=", 0.05, 0.1]);
});

test("GRID varies the limit and its divisor, and the other functions keep the limit", async () => {
  const grid = await LFP.GRID(blend(">= per Net"), "Protein", "Constant", [[0.18, 0.4]], "Net", "A", [[1, 0.5]]);
  expect(grid.slice(1)).toEqual([
    [0.18, 3.6, 2],
    [0.4, "Infeasible", "Infeasible"],
  ]);
  expect(
    (await LFP.COMPARE(blend()))
      .slice(1)
      .filter((row) => row[1] === "Optimal")
      .map((row) => row[2]),
  ).toEqual([3.6, 3.6, 3.6, 3.6]);
  expect((await LFP.FRONTIER(blend()))[1].slice(-2)).toEqual([6, 4]);
  expect((await LFP.AMPL(blend(), "data")).flat()).toEqual(
    expect.arrayContaining(["  'Protein' 'A' -0.08", "  'Protein' '>=' 0"]),
  );
});

test("a divisor of both signs is named, unless the plain rows keep it to one", async () => {
  const table = blend(">= per Net", 0.18, [1, -1]);
  expect((await LFP.STATUS(table))[0]).toEqual([
    "Denominator changes sign",
    expect.stringContaining("Protein divides by Net"),
  ]);
  await expect(LFP.CONFLICT(table)).rejects.toMatchObject({ code: "#N/A" });
  expect((await LFP.STATUS([...table, ["Mostly A", 1, 0, ">=", 6]]))[0][0]).toBe("Optimal");
});

test.each([
  [blend(">= per Tons"), '"Tons" labels no row to divide by. Did you mean "Tonnes"?'],
  [blend(">= per Protein"), "is this row itself"],
  [[...blend(), ["Tonnes", 1, 1, "total", 0]], "labels 2 rows"],
  [[...blend("<= of Cap"), ["Cap", 9, 9, "upper", null]], "holds bounds"],
])("a divisor that is not one sum is refused: %#", (table, words) => expect(LFP.RATIO(table)).rejects.toThrow(words));
