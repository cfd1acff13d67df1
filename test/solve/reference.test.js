import { LFP } from "../../src/index";
import { exactAnswer } from "../support/exact";
import { expectClose, expectFeasible, forSeeds, randomStream, solved, tableOf, wildModel } from "../support/models";

/** Gives the status, so that a test can see that it met them all. */
async function expectExact(m, options, { ties = true } = {}) {
  const expected = exactAnswer(m);
  // RATIO and its like may start anywhere, so they go first, before a result is remembered.
  const quick = await LFP.SOLUTION(tableOf(m), options).catch((error) => error.message.split(":")[0]);
  const report = await solved(m, options);
  expect(report.status).toBe(expected.status);
  if (expected.status !== "Optimal") {
    expect([report.ratio, ...report.x]).toEqual(["n/a", ...m.c.map(() => "n/a")]);
    expect(quick).toBe(expected.status);
    if (expected.status === "Not attained") expectClose(report.bound, expected.ratio, 1e-9, 0);
    return expected.status;
  }
  expectClose(report.ratio, expected.ratio, 1e-9, 0);
  expectFeasible(m, report.x);
  expect(quick).toEqual([report.x]);
  if (ties && m.types.every((type) => type === "continuous")) {
    expect(report.message.includes("tie")).toBe(expected.ties);
    if (expected.denominator !== undefined) expectClose(report.denominator, expected.denominator, 1e-9, 0);
  }
  return expected.status;
}

const STATUSES = [
  "Denominator changes sign",
  "Denominator is zero",
  "Infeasible",
  "Not attained",
  "Optimal",
  "Unbounded",
];

describe.each(["auto", "lp-solver", "highs"])("with engine=%s", (engine) => {
  test.each([
    ["continuous", false],
    ["whole-number", true],
  ])("random %s models match exact arithmetic", async (_, whole) => {
    const seen = new Set();
    await forSeeds(
      300,
      async (seed) => void seen.add(await expectExact(wildModel(seed, { whole }), `engine=${engine}`)),
    );
    expect([...seen].sort()).toEqual(STATUSES);
  });
});

function withNumbers(m, change) {
  const { c, d, alpha, beta, A, b } = m;
  const all = (values) => values.map(change);
  return { ...m, c: all(c), d: all(d), alpha: change(alpha), beta: change(beta), A: A.map(all), b: all(b) };
}

describe.each([false, true])("where an engine's tolerances would mislead (whole numbers: %s)", (whole) => {
  test("numbers of very different sizes in one row", () =>
    forSeeds(200, async (seed) => {
      const random = randomStream(seed + 1);
      const spread = (value) => (random() < 0.25 ? Number(`${value}e${random.whole(-5, 5)}`) : value);
      await expectExact(withNumbers(wildModel(seed, { whole }), spread), null, { ties: false });
    }));

  test("numbers that differ in the seventh digit", () =>
    forSeeds(200, async (seed) => {
      const random = randomStream(seed + 1);
      const nudged = (value) => Number((value * (1 + random.whole(-2, 2) * 1e-7)).toPrecision(10));
      await expectExact(withNumbers(wildModel(seed, { whole }), nudged), null, { ties: false });
    }));
});
