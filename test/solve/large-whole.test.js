import { buildLp } from "../../src/engine/lp";
import { withoutFarBounds } from "../../src/solve/whole-numbers/proximity";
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

test("HiGHS is given no range of whole numbers that it cannot count through", () => {
  const whole = Uint8Array.of(1, 0);
  const given = (most, limit) => {
    const terms = [...[1, -1].entries()];
    return withoutFarBounds(buildLp([0, 0], [9e11, most], [{ terms, lower: -Infinity, upper: limit }]), whole);
  };
  expect([...given(50, 7).upper]).toEqual([57, 50, 7]);
  expect([...given(1e12, 7).upper]).toEqual([Infinity, Infinity, 7]);
  expect(given(50, 5e9)).toBeUndefined();
});

test("a bound of 1E+12 on a whole number gives the answer that no bound does, with HiGHS too", async () => {
  const bounded = (far) =>
    model({
      sense: "min",
      c: [-1, -1, 1, -1, 1, -1, 1, -1, 1, 1],
      d: [0, 0, 0, 1, 1, 0, 1, 1, 1, 1],
      beta: 7,
      A: [
        [-5, -9, 9, 1, 6, 8, 3, 7, 2, -2],
        [-8, 3, 3, 7, 8, 3, 9, 2, 5, 6],
        [2, 7, -5, 7, 4, 5, 5, 4, -1, 8],
        [8, 3, 2, 9, 3, 7, -7, -2, 8, 9],
        [5, 9, -6, -6, 1, 4, 4, 7, -9, 8],
        [1, 3, 2, 3, -8, 9, 7, 7, 9, -2],
      ],
      relations: ["<=", ">=", "=", "=", "=", ">="],
      b: [25.75, -43.75, -0.75, 113.25, 0, 8.75],
      types: [...Array(6).fill("integer"), "continuous", "binary", "binary", "binary"],
      lower: [0, -far, -far, -2, 0, -far, -4.75, 0, 0, 0],
      upper: [6, far, 5, far, far, 5, far, 1, 1, 1],
    });
  const [far, none] = [await solved(bounded(1e12), "engine=highs"), await solved(bounded(Infinity))];
  expect([far.status, none.status]).toEqual(["Optimal", "Optimal"]);
  expectClose(far.ratio, none.ratio);
});
