// Whole-number models in which large terms leave a small difference. Each is held to its twin without the rounding.
import { LFP } from "../../src/index";
import { dotProduct, expectClose, forSeeds, model, randomStream, solved } from "../support/models";

test("a small project that fills the budget beside a large one is picked", async () => {
  const list = [["Project", "NPV", "Cost"], ["Plant", 100, 2500000.1], ["Laptop", 15, 45.2]]; // prettier-ignore
  const rules = [
    ["Total", "For", "Is", "Value"],
    ["Units", "", "kind", "yes/no"],
    ["NPV", "", "max", ""],
    ["Units", "Plant", "=", 1],
    ["Cost", "", "<=", 2500045.3],
  ];
  expect((await LFP.PLAN(list, rules))[2][1]).toBe(115);
});

test("limits that are filled to the cent give the same answer in dollars as in cents", () =>
  forSeeds(1000, async (seed) => {
    const { list, whole, pick } = randomStream(seed);
    const n = whole(2, 5);
    const lower = list(n, () => pick(0, 0, 1));
    const upper = lower.map((least) => least + whole(0, 2));
    const inside = lower.map((least, j) => whole(least, upper[j]));
    const A = list(whole(1, 2), () => list(n, () => whole(1, 10 ** pick(2, 3, 8, 9))));
    const cents = model({
      c: list(n, () => whole(1, 20)),
      d: list(n, () => whole(0, 5)),
      beta: whole(5, 50),
      ...{ A, lower, upper },
      b: A.map((row) => dotProduct(row, inside)),
      relations: A.map(() => pick("<=", "<=", ">=", "=")),
      types: list(n, (j) => (j === 1 ? pick("integer", "continuous") : "integer")),
    });
    const inDollars = (row) => row.map((figure) => figure / 100);
    const dollars = await solved({ ...cents, A: A.map(inDollars), b: inDollars(cents.b) });
    expect(dollars.status).toBe("Optimal");
    expectClose(dollars.ratio, (await solved(cents)).ratio);
  }));

/** The first project is mandatory, and a grant pays its cost. */
function granted(seed, grant) {
  const { list, whole } = randomStream(seed);
  return model({
    c: list(6, () => whole(100, 2000) / 100),
    d: list(6, (j) => (j === 0 ? grant : whole(100, 500) / 100)),
    beta: whole(5, 50) - grant,
    A: [list(6, (j) => (j === 0 ? 0 : whole(1, 20)))],
    b: [25],
    lower: list(6, (j) => Number(j === 0)),
    upper: list(6, () => 1),
    types: list(6, () => "integer"),
  });
}

test("a large cost that a constant cancels changes nothing", () =>
  forSeeds(60, async (seed) => {
    expectClose((await solved(granted(seed, 1e9))).ratio, (await solved(granted(seed, 0))).ratio);
  }));

test("past what a search can tell apart, there is no Optimal", async () => {
  expect((await solved(granted(1, 1e12))).status).toBe("Numerical trouble");
});

test.each([
  [[5, 0], [2452903.12, 0.07], 12264515.6, [1, 0], [5, 3], 1, 25],
  [[0, 0, 3, 20, 0], [7728289.08, 1.21, 6.82, 894252.9, 0.73], 8622549.53, [1, 0, 0, 0, 1], [2, 0, 1, 1, 1], 1, 23],
  [[6, 9, 16, 13], [3.78, 134036.3, 811491.14, 1.31], 1622987.37, [1, 0, 0, 1], [1, 1, 2, 2], 0, 57],
])("cutting a large term keeps the best plan for %j", async (c, row, limit, lower, upper, amount, best) => {
  const types = c.map((_, j) => (j === amount ? "continuous" : "integer"));
  const { ratio } = await solved(model({ c, d: c.map(() => 0), beta: 1, A: [row], b: [limit], lower, upper, types }));
  expectClose(ratio, best);
});
