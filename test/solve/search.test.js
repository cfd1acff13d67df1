// Our own whole-number search, on models too large for the exact reference and small enough to list every plan.
import { PriceBound } from "../../src/engine/basis/price-bound";
import { buildLp } from "../../src/engine/lp";
import { objectiveOf } from "../../src/engine/sums";
import { LFP } from "../../src/index";
import {
  dotProduct,
  expectClose,
  expectFeasible,
  forSeeds,
  model,
  randomStream,
  solved,
  tableOf,
  withEntry,
} from "../support/models";

/** Small round numbers, so that plans tie and limits are met exactly. A fifth of the goals are plain totals. */
function choices(seed) {
  const { list, whole, pick } = randomStream(seed);
  const [n, span, isPlain] = [10, pick(3, 30), pick(0, 0, 0, 0, 1)];
  const upper = list(n, (j) => (j < 2 ? 3 : 1));
  const inside = upper.map((most) => whole(0, most));
  const A = list(whole(1, 4), () => list(n, () => whole(pick(0, 0, -span), span)));
  const relations = A.map(() => pick("<=", "<=", ">=", "="));
  return model({
    sense: pick("max", "min"),
    c: list(n, () => whole(-span, 3 * span) / 10),
    d: list(n, () => (isPlain ? 0 : whole(1, span))),
    beta: isPlain ? 1 : pick(1, 5 * span),
    A,
    relations,
    b: A.map((row) => dotProduct(row, inside)),
    upper,
    types: list(n, () => "integer"),
  });
}

function bestByListing(m) {
  const plans = m.upper.reduce(
    (all, most) => all.flatMap((x) => [0, 1, 2, 3].slice(0, most + 1).map((k) => [...x, k])),
    [[]],
  );
  const meets = (x) =>
    m.A.every((row, i) => [0, { "<=": -1, ">=": 1 }[m.relations[i]]].includes(Math.sign(dotProduct(row, x) - m.b[i])));
  return Math[m.sense](...plans.filter(meets).map((x) => dotProduct(m.c, x) / (dotProduct(m.d, x) + m.beta)));
}

test("it finds the best of all the plans", () =>
  forSeeds(80, async (seed) => {
    const m = choices(seed);
    const { status, ratio, x } = await solved(m, "engine=lp-solver");
    expect(status).toBe("Optimal");
    expectFeasible(m, x);
    expectClose(ratio, bestByListing(m));
  }));

test("a sweep shows the same tied plans in either direction", () =>
  forSeeds(10, async (seed) => {
    const m = withEntry(choices(seed), "relations", 0, "<=");
    const values = [0, 1, 2, 3, 5, 8, 13].map((more) => [m.b[0] + more]);
    const sweep = async (order) => (await LFP.SWEEP(tableOf(m), "r1", "Constant", order)).slice(1);
    expect((await sweep(values.toReversed())).toReversed()).toEqual(await sweep(values));
  }));

test("no prices, however poor, give a bound below a plan or contradict one", () =>
  forSeeds(200, async (seed) => {
    const { list, whole, pick } = randomStream(seed);
    const x = Float64Array.from(list(5, () => whole(0, 3)));
    const rows = list(3, () => list(5, () => whole(-9, 9) / 10)).map((row) => ({
      terms: [...row.entries()],
      lower: dotProduct(row, x) - pick(0, 1, Infinity),
      upper: dotProduct(row, x) + pick(0, 1, Infinity),
    }));
    const lp = buildLp(
      list(5, () => 0),
      list(5, () => pick(3, 3, Infinity)),
      rows,
    );
    const [cost, prices] = [5, 3].map((length) => Float64Array.from(list(length, () => whole(-20, 20) / 7)));
    const [proof, guess] = [new PriceBound(5), new Float64Array(5)];
    expect(proof.most(lp, objectiveOf(cost), prices, guess)).toBeGreaterThanOrEqual(dotProduct(cost, x));
    expect(proof.contradicts(lp, prices, guess)).toBe(false);
  }));
