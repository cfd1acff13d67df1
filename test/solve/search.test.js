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

/** The best ratio of k items within a limit on their whole weights, by Dinkelbach's loop over a table of best sums. */
function bestByTable({ c, d, beta, A: [weights], b: [limit, k] }) {
  for (let lambda = 0; ;) {
    const table = Array.from({ length: k + 1 }, (_, count) => Array(limit + 1).fill(count ? null : { N: 0, D: beta }));
    const F = (sums) => (sums ? sums.N - lambda * sums.D : -Infinity);
    weights.forEach((weight, j) => {
      for (let count = k; count > 0; count--)
        for (let room = limit; room >= weight; room--) {
          const before = table[count - 1][room - weight];
          if (F(before) + c[j] - lambda * d[j] > F(table[count][room]))
            table[count][room] = { N: before.N + c[j], D: before.D + d[j] };
        }
    });
    const { N, D } = table[k][limit];
    if (N / D <= lambda) return lambda;
    lambda = N / D;
  }
}

test("in a long list, where it looks first among the likeliest rows and adds cuts, it finds the best plan", () =>
  forSeeds(12, async (seed) => {
    const { list, whole, pick } = randomStream(seed);
    const [n, k] = [300, whole(4, 7)];
    const weights = list(n, () => 2 * whole(2, 20) + pick(0, 0, 0, 0, 0, 1));
    const m = model({
      sense: "max",
      c: weights.map((weight) => 10 * weight + whole(0, 500) / 100),
      d: list(n, () => whole(980, 1000) / 100),
      beta: pick(0, 20),
      A: [weights, list(n, () => 1)],
      relations: ["<=", "="],
      b: [2 * whole(5, 9) * k + 1, k],
      types: list(n, () => "binary"),
    });
    const { status, ratio, x } = await solved(m, "engine=lp-solver");
    expect(status).toBe("Optimal");
    expectFeasible(m, x);
    expectClose(ratio, bestByTable(m), 1e-12);
  }));
