import { LFP } from "../../src/index";
import { forSeeds, model, randomStream, solved, tableOf, wildModel, withEntry } from "../support/models";

const LEFTOVERS = [3 * (0.3 / 3 - 0.1), 0.1 + 0.2 - 0.3, 1 - 0.9 - 0.1, 4.35 * 100 - 435, 1.1 * 1.1 - 1.21];

/** Every way of putting `value` in place of one 0. */
function withEachZeroAs(m, value) {
  const zeros = (values) => values.flatMap((each, k) => (each === 0 ? [k] : []));
  return [
    ...["c", "d", "b", "lower"].flatMap((key) => zeros(m[key]).map((k) => withEntry(m, key, k, value))),
    ...["alpha", "beta"].filter((key) => m[key] === 0).map((key) => ({ ...m, [key]: value })),
    ...m.A.flatMap((row, i) => zeros(row).map((j) => withEntry(m, "A", i, row.with(j, value)))),
  ];
}

test.each([false, true])(
  "a leftover in place of any 0 gives the same answer, and is named (whole numbers: %s)",
  (whole) =>
    forSeeds(60, async (seed) => {
      const m = wildModel(seed, { whole });
      const { pick } = randomStream(seed);
      const clean = await solved(m);
      for (const untidy of withEachZeroAs(m, pick(1, -1) * pick(...LEFTOVERS))) {
        const { message, ...rest } = await solved(untidy);
        expect({ ...rest, message: clean.message }).toEqual(clean);
        expect(message).toContain("was read as 0");
      }
    }),
);

const blend = model({ c: [9, 6], d: [3, 5], beta: 10, A: [[0, -0.1], [3, 5]], relations: [">=", "<="], b: [0, 60] }); // prettier-ignore

test.each([-4.2e-17, -3e-13, 1234.56 * LEFTOVERS[0]])(
  "%s beside ordinary numbers is read as 0, wherever it came from",
  async (value) => {
    const { ratio, message } = await solved(withEntry(blend, "A", 0, [value, -0.1]));
    expect(ratio).toBe(18 / 7);
    expect(message).toMatch(/E-1\d \(x1 in Constraint 1\) was read as 0/);
  },
);

test("a leftover of sums in the millions is read as 0 among millions", async () => {
  const leftover = 3000000 * 1.1 - 3300000;
  const m = model({ c: [3e5, 2e5], d: [1e5, 1e5], beta: -Math.abs(leftover), A: [[1, 1]], b: [5] });
  expect(leftover).not.toBe(0);
  expect(await solved(m)).toMatchObject({ status: "Optimal", ratio: 3 });
});

test("a row with no variables that reads 0 = -3E-13 is met, and one that reads 0 = -3E-9 is not", async () => {
  const withEmptyRow = (limit) =>
    solved({ ...blend, A: [...blend.A, [0, 0]], relations: [...blend.relations, "="], b: [...blend.b, limit] });
  expect((await withEmptyRow(-3e-13)).message).toContain("-3E-13 (the limit of Constraint 3) was read as 0");
  expect((await withEmptyRow(-3e-9)).status).toBe("Infeasible");
});

test("an upper bound just under 0 is a cap of 0, and no clash with the lower bound", async () => {
  expect((await solved({ ...blend, upper: [Infinity, LEFTOVERS[0]] })).x).toEqual([20, 0]);
});

test.each([[[1e-17, 0]], [[1e-17, 2e-17]], [[5.55111512312578e-17, 0]]])(
  "the row %j <= 0 bans nothing",
  async (row) => {
    expect((await solved({ ...blend, A: [row, [3, 5]], relations: ["<=", "<="] })).x).toEqual([20, 0]);
  },
);

test("a swept value that should be 0 is", async () => {
  const sweep = await LFP.SWEEP(tableOf(blend), "r1", "x1", [[0, LEFTOVERS[0]]]);
  expect(sweep.slice(1).map((row) => row[2])).toEqual([18 / 7, 18 / 7]);
});

test.each([
  ["a row in tiny units", { A: [[3e-19, 5e-19]], b: [6e-18], relations: ["<="] }, [20, 0]],
  ["a variable in tiny units", { c: [9e-17, 6], d: [3e-17, 5], A: [[0, -0.1], [3e-17, 5]] }, [2e18, 0]], // prettier-ignore
  ["a typed floor beside a huge cap", { sense: "min", lower: [1e-9, 0], upper: [1e15, 1e15] }, [1e-9, 0]],
])("%s is kept", async (_, changes, x) => {
  const report = await solved({ ...blend, ...changes });
  expect(report.x).toEqual(x);
  expect(report.message).not.toContain("read as 0");
});
