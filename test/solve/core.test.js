// What the search adds to a model, or takes out of it, must keep every whole plan. Each is held against a listing.
import { buildLp, withRows } from "../../src/engine/lp";
import { Solver } from "../../src/engine/solver";
import { Clock } from "../../src/engine/stops";
import { objectiveOf, worthOf } from "../../src/engine/sums";
import { BranchAndBound } from "../../src/solve/whole-numbers/branch-and-bound";
import { fullCore } from "../../src/solve/whole-numbers/core";
import { gomoryCuts } from "../../src/solve/whole-numbers/cuts";
import { exactPlan, withWholeOf } from "../../src/solve/whole-numbers/exact-plan";
import { missingLinks } from "../../src/solve/whole-numbers/links";
import { QuickLp } from "../../src/solve/whole-numbers/quick-lp";
import { narrowedRoot } from "../../src/solve/whole-numbers/root";
import { dotProduct, expectClose, forSeeds, randomStream } from "../support/models";

const solver = new Solver("lp-solver", new Clock(Infinity), () => undefined);
const row = (figures, lower, upper) => ({ terms: [...figures.entries()], lower, upper });

/** Five yes/no, of which the first two are switches, and four amounts. Some limits are met exactly, in decimals. */
function mixed(seed) {
  const { list, whole, pick } = randomStream(seed);
  const upper = list(9, (j) => (j < 5 ? 1 : whole(2, 9)));
  const inside = upper.map((most, j) => (j < 2 ? 1 : whole(0, most)));
  const rows = list(whole(2, 4), () => {
    const last = pick(5, 9);
    const figures = list(9, (j) => (j < last ? whole(pick(0, 0, -20), 30) / 10 : 0));
    const used = Math.round(10 * dotProduct(figures, inside)) / 10;
    return pick(row(figures, -Infinity, used + pick(0, 0.7)), row(figures, used - pick(0, 0.7), Infinity));
  });
  const switched = [
    row([-(inside[5] + inside[6] + 1), 0, 0, 0, 0, 1, 1], -Infinity, 0),
    row([0, upper[7], 0, 0, 0, 0, 0, -1], 0, Infinity),
    row([0, -upper[8], 0, 0, 0, 0, 0, 0, 1], -Infinity, 0),
    row([0, 0, 0, 0, 0, 0, 0, 2, 1], -Infinity, 2 * inside[7] + inside[8] + 1),
  ];
  const cost = list(9, (j) => (j < 2 ? -whole(20, 90) : whole(-10, 40)) / 7);
  return {
    lp: buildLp(
      upper.map(() => 0),
      upper,
      [...rows, ...switched],
    ),
    whole: Uint8Array.from(upper, (_, j) => Number(j < 5)),
    objective: objectiveOf(Float64Array.from(cost)),
  };
}

/** The best plan for each way of setting the yes/no variables that has one. */
function listing(lp, whole, objective) {
  const yesNos = [...whole.keys()].filter((j) => whole[j]);
  return Array.from({ length: 2 ** yesNos.length }, (_, bits) => {
    const x = Float64Array.from(whole, (_, j) => (whole[j] ? (bits >> yesNos.indexOf(j)) & 1 : 0));
    return solver.maximise(withWholeOf(x, lp, whole), objective).vertex?.x;
  }).filter(Boolean);
}

/** The most by which any whole plan breaks a row. `variables` are the places of the row's own. */
function excessOver({ terms, upper }, { lp, whole }, variables) {
  const figures = new Float64Array(whole.length);
  for (const [j, value] of terms) figures[variables?.[j] ?? j] = value;
  return Math.max(...listing(lp, whole, objectiveOf(figures)).map((x) => dotProduct(figures, x))) - upper;
}

test("quick pivots prove the bound that a careful LP finds, in a branch too", () =>
  forSeeds(60, async (seed) => {
    const { lp, whole, objective } = mixed(seed);
    const quick = QuickLp.of(lp, whole, objective);
    const { variables, settled } = quick.core;
    for (const limits of [[], [variables[0], 0, 0], [variables[0], 1, Infinity], []]) {
      if (!quick.enter({ limits })) continue;
      const bound = quick.solve(objective, -Infinity);
      const cost = Float64Array.from(variables, (j) => objective.cost[j]);
      const { vertex } = solver.maximise(quick.region, objectiveOf(cost));
      if (vertex) expectClose(bound, dotProduct(cost, vertex.x) + dotProduct(objective.cost, settled), 1e-9, 1e-9);
      else expect(bound).toBe(-Infinity);
    }
  }));

test("an added link keeps every whole plan", async () => {
  const lengths = new Set();
  await forSeeds(15, async (seed) => {
    const m = mixed(seed);
    for (const link of missingLinks(fullCore(m.lp, m.whole))) {
      lengths.add(link.terms.length);
      expect(excessOver(link, m)).toBeLessThanOrEqual(1e-12);
    }
  });
  // One amount, and a total of two, each with its switch.
  expect([...lengths].sort()).toEqual([2, 3]);
});

test("a cut keeps every whole plan, and not the fractional one", async () => {
  let count = 0;
  await forSeeds(30, async (seed) => {
    const m = mixed(seed);
    let quick = QuickLp.of(m.lp, m.whole, m.objective);
    for (let round = 0; round < 3 && quick; round++) {
      quick.solve(m.objective, -Infinity);
      const [cut] = quick.isSolved ? gomoryCuts(quick.core, quick.dual) : [];
      if (!cut) break;
      count++;
      expect(cut.terms.reduce((sum, [j, value]) => sum + value * quick.dual.x[j], 0)).toBeGreaterThan(cut.upper);
      expect(excessOver(cut, m, quick.core.variables)).toBeLessThanOrEqual(0);
      quick = quick.withCuts();
    }
  });
  expect(count).toBeGreaterThan(15);
});

test("a core that is narrowed by a cutoff keeps every plan that beats it", async () => {
  let settledCount = 0;
  await forSeeds(60, async (seed) => {
    const { lp, whole, objective } = mixed(seed);
    const plans = listing(lp, whole, objective).map((x) => ({ x, worth: worthOf(objective, x).value }));
    const cutoff = plans.map(({ worth }) => worth).sort((a, b) => b - a)[Math.min(1, plans.length - 1)] - 1e-9;
    const [{ core }, bound] = narrowedRoot(QuickLp.of(lp, whole, objective), cutoff, (quick) =>
      quick.solve(objective, -Infinity),
    );
    settledCount += whole.length - core.variables.length;
    for (const { x, worth } of plans.filter((plan) => plan.worth > cutoff)) {
      expect(bound).toBeGreaterThanOrEqual(worth);
      core.places.forEach((at, j) => at < 0 && expect(x[j]).toBeCloseTo(core.settled[j], 12));
      const pinned = core.variables.map((j, at) => ({ terms: [[at, 1]], lower: x[j], upper: x[j] }));
      const none = objectiveOf(new Float64Array(pinned.length));
      expect(solver.maximise(withRows(core.lp, pinned), none).status).toBe("optimal");
    }
  });
  expect(settledCount).toBeGreaterThan(60);
});

test("a whole number that stands a hair past its bound is not split again and again", () => {
  const lp = buildLp([0, 0, 0], [Infinity, Infinity, 5], [row([1, 1, -1], -Infinity, 50000.000003)]);
  const [whole, objective] = [Uint8Array.of(1, 0, 0), objectiveOf(Float64Array.of(3, 1, -9))];
  const search = new BranchAndBound({ lp, whole, objective }, solver, QuickLp.of(lp, whole, objective));
  expect(search.run(1e6)).toBe(true);
  expectClose(search.best.worth, 150000.000003, 1e-14);
});

test("rows in the billions do not excuse a plan that breaks a small one", () => {
  const rows = [row([0, 1, 1], -Infinity, 4e9 + 1.002), row([0, 1, 0], -Infinity, 1)];
  const lp = buildLp([0, 0, 0], [1, 3, 4e9], rows);
  const x = exactPlan(Float64Array.of(0, 1, 4e9), lp, Uint8Array.of(1, 0, 0));
  expect(x?.[1] ?? 1).toBeLessThanOrEqual(1);
});
