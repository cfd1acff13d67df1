import { LFP } from "../../src/index";
import { expectClose, expectFeasible, forSeeds, model, randomStream, solved, tableOf } from "../support/models";
import { SWITCHED_MODELS } from "../support/switched-models";

const ENOUGH = 5000;

describe.each(Object.keys(SWITCHED_MODELS))("%s", (family) => {
  test.each([
    ["auto", 5, 5],
    ["highs", 6, 2],
    ["lp-solver", 4, 3],
  ])("have the same answer for any M that is large enough, with engine=%s", (engine, size, runs) =>
    forSeeds(runs, async (seed) => {
      const make = (M) => SWITCHED_MODELS[family](seed, M, size);
      const modest = await solved(make(ENOUGH));
      expect(modest.status).toBe("Optimal");
      for (const M of [10 ** randomStream(seed).whole(5, 11), 1e12, 1e15]) {
        const { status, ratio, x } = await solved(make(M), `engine=${engine}`);
        expect([M, status]).toEqual([M, "Optimal"]);
        expectClose(ratio, modest.ratio);
        expectFeasible(make(ENOUGH), x);
      }
    }),
  );
});

const switched = (M, more) =>
  model({ c: [3, -10], d: [1, 10], beta: 5, types: ["continuous", "binary"], A: [[1, -M]], b: [0], ...more });

test("an M that is the only cap is still a cap", async () => {
  const { status, x } = await solved(switched(1e9));
  expect([status, ...x]).toEqual(["Optimal", 1e9, 1]);
});

test("a conflict is found through a big M, and speaks of the user's own limits", async () => {
  const rows = { A: [[1, -1e15], [1, 0], [0, 1]], relations: ["<=", ">=", "<="], b: [0, 4, 0.5] }; // prettier-ignore
  expect((await LFP.CONFLICT(tableOf(switched(1e15, rows)))).slice(1)).toEqual([
    ["r1", "<=", 0, 4],
    ["r2", ">=", 4, 0],
    ["r3", "<=", 0.5, 1],
  ]);
});

test("the frontier is the same for any M that is large enough", async () => {
  const frontier = async (M) => (await LFP.FRONTIER(tableOf(SWITCHED_MODELS["set-up costs"](7, M, 4)), 6)).slice(1);
  const [modest, huge] = [await frontier(ENOUGH), await frontier(1e15)];
  expect(huge.length).toBe(modest.length);
  huge.forEach((row, k) => [0, 1].forEach((at) => expectClose(row[at], modest[k][at])));
});

test("whole numbers that fill a limit to the cent still fit", async () => {
  const costs = [1234567.89, 2345678.12, 0.07];
  const picks = model({
    c: [5, 5, 1],
    d: [1, 1, 0],
    beta: 9,
    types: Array(3).fill("binary"),
    A: [costs],
    b: [3580246.01],
  });
  expect((await solved(picks)).x).toEqual([1, 1, 0]);
});
