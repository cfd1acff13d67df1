import { expectClose, expectFeasible, forSeeds, model, randomStream, solved } from "../support/models";

test("where the best fractional plan is whole, one iteration proves it", () =>
  forSeeds(3, async (seed) => {
    const { list, whole } = randomStream(seed);
    const d = list(200, () => whole(10, 100));
    const A = list(10, () => list(200, () => whole(1, 99)));
    const fractional = model({
      c: d.map((cost) => (cost * whole(60, 180)) / 100),
      d,
      beta: 200,
      A,
      b: A.map(() => 3000),
      upper: d.map(() => 1),
    });
    const picked = await solved({ ...fractional, types: d.map(() => "binary") }, "engine=lp-solver");
    expect([picked.status, picked.steps.length]).toEqual(["Optimal", 1]);
    expectClose(picked.ratio, (await solved(fractional)).ratio);
  }));

test("whole numbers in the billions meet their equations exactly, at next to the fractional ratio", () =>
  forSeeds(6, async (seed) => {
    const { list, whole, pick } = randomStream(seed);
    const tenths = list(2, () => list(4, (j) => (j % 2 ? 1 : -1) * whole(1, 40)));
    const inside = list(4, () => whole(0, 9));
    const used = (row, x) => row.reduce((sum, value, j) => sum + value * x[j], 0);
    const cap = pick(1e7, 1e9, 1e9, 1e11);
    const fractional = model({
      c: list(4, () => whole(200, 900) / 100),
      d: list(4, () => whole(200, 900) / 100),
      beta: 100,
      A: tenths.map((row) => row.map((value) => value / 10)),
      b: tenths.map((row) => used(row, inside) / 10),
      relations: ["=", "="],
      upper: list(4, () => cap),
    });
    const m = { ...fractional, types: list(4, () => "integer") };
    const [{ status, ratio, x }, most] = [await solved(m, "seconds=3"), await solved(fractional)];
    expect(status).toBe("Optimal");
    expectFeasible(m, x);
    expect(tenths.map((row) => used(row, x))).toEqual(tenths.map((row) => used(row, inside)));
    expect(ratio).toBeLessThanOrEqual(most.ratio * (1 + 1e-12));
    if (Math.max(...most.x) === cap) expectClose(ratio, most.ratio, 1e4 / cap);
  }));
