// What every engine owes the LP port. These tests take the engines' own word, with no mending.
import { infeasibleQuantities, improving } from "../../src/engine/basis/pivot";
import { gainsOf, vertexOf } from "../../src/engine/basis/vertex";
import { withHighs } from "../../src/engine/highs-loader";
import { buildLp } from "../../src/engine/lp";
import { lpSolver } from "../../src/engine/lp-solver";
import { objectiveOf } from "../../src/engine/sums";
import { exactAnswer } from "../support/exact";
import { dotProduct, expectClose, forSeeds, model, tameModel, wildModel } from "../support/models";

function lpOf({ A, b, relations, lower, upper }) {
  const rows = A.map((row, i) => ({
    terms: row.map((value, j) => [j, value]),
    lower: relations[i] === "<=" ? -Infinity : b[i],
    upper: relations[i] === ">=" ? Infinity : b[i],
  }));
  return buildLp(lower, upper, rows);
}

const asLinear = (m) => ({ ...m, sense: "max", alpha: 0, d: m.d.map(() => 0), beta: 1 });
const highs = () => withHighs((load) => load());

describe.each([
  ["javascript-lp-solver", async () => lpSolver],
  ["HiGHS", highs],
])("%s", (_, load) => {
  test("gives the exact status, and an optimal basis, for any bounds and relations", async () => {
    const engine = await load();
    const seen = new Set();
    await forSeeds(300, async (seed) => {
      const m = asLinear(wildModel(seed));
      const [lp, exact] = [lpOf(m), exactAnswer(m)];
      const { status, basis } = engine.solveLp(lp, Float64Array.from(m.c), 10);
      seen.add(status);
      expect(status).toBe(exact.status.toLowerCase());
      if (status !== "optimal") return;
      const vertex = vertexOf(lp, basis);
      expect(infeasibleQuantities(vertex, true)).toEqual([]);
      expectClose(dotProduct(m.c, vertex.x), exact.ratio);
    });
    expect([...seen].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
  });

  test("gives a basis that proves itself, with or without a start, and leaves the LP alone", async () => {
    const engine = await load();
    const m = tameModel(1, { n: 30, m: 20 });
    const [lp, cost] = [lpOf(m), Float64Array.from(m.c)];
    for (const start of [undefined, engine.solveLp(lp, Float64Array.from(m.d), 10).basis]) {
      const vertex = vertexOf(lp, engine.solveLp(lp, cost, 10, start).basis);
      expect([
        ...infeasibleQuantities(vertex, true),
        ...improving(vertex, gainsOf(vertex.system, objectiveOf(cost)), true),
      ]).toEqual([]);
    }
    expect([lp, cost]).toEqual([lpOf(m), Float64Array.from(m.c)]);
  });

  test("stops when its time is up", async () => {
    const m = tameModel(2, { n: 150, m: 120 });
    expect((await load()).solveLp(lpOf(m), Float64Array.from(m.c), 1e-9).status).toBe("time limit");
  });
});

test("HiGHS solves whole-number models, and gives its bound", async () => {
  const m = model({ c: [5, 4], d: [0, 0], A: [[6, 4], [1, 2]], b: [24, 6] }); // prettier-ignore
  const claim = (await highs()).solveMip({
    lp: lpOf(m),
    cost: Float64Array.from(m.c),
    whole: Uint8Array.of(1, 1),
    seconds: 10,
  });
  expect(claim.status).toBe("optimal");
  expectClose(dotProduct(m.c, claim.x), 20);
  expectClose(claim.bound, 20);
});
