import { LFP } from "../../src/index";
import { exactAnswer } from "../support/exact";
import {
  expectClose,
  expectFeasible,
  forSeeds,
  model,
  PAPER,
  solved,
  tableOf,
  tameModel,
  wildModel,
} from "../support/models";

const OTHERS = ["charnes-cooper", "hasan-acharjee", "bitran-novaes", "swarup"];

/** Whether the assumption that a message names really fails. */
function isTrueReason(message, m, exact) {
  if (/continuous variables/.test(message)) return m.types.some((type) => type !== "continuous");
  if (/beta/.test(message)) return m.beta === 0;
  if (/positive denominator/.test(message)) return !exact.positive;
  return /bounded/.test(message) && !exact.bounded;
}

describe.each(OTHERS)("%s", (method) => {
  test("agrees with exact arithmetic, or declines for a true reason", async () => {
    let optima = 0;
    await forSeeds(400, async (seed) => {
      const m = wildModel(seed, { whole: seed % 10 === 0 });
      const [exact, report] = [exactAnswer(m), await solved(m, `method=${method}`)];
      if (report.status === "Not applicable") {
        expect([report.message, isTrueReason(report.message, m, exact)]).toEqual([report.message, true]);
        return;
      }
      expect(report.status).toBe(exact.status);
      if (exact.ratio !== undefined) expectClose(report.bound, exact.ratio);
      if (exact.status !== "Optimal") return;
      optima++;
      expectFeasible(m, report.x);
      // The table's last plan is the method's own, before the final check.
      expectClose(report.steps.at(-1)[3], exact.ratio);
    });
    expect(optima).toBeGreaterThan(20);
  });

  test("applies to bounded models with a positive denominator, and gives Dinkelbach's plan", () =>
    forSeeds(8, async (seed) => {
      const m = tameModel(seed, { n: 30, m: 20, dSign: 1 });
      expect(await solved(m, `method=${method}`)).toMatchObject({ status: "Optimal", x: (await solved(m)).x });
    }));
});

test("each method lists its own steps", async () => {
  const steps = async (method) => (await solved(PAPER[0], `method=${method}`)).steps;
  expect(await steps("charnes-cooper")).toEqual([[1, "n/a", "n/a", 2, 1, 2, 0]]);
  expect(await steps("hasan-acharjee")).toEqual([[1, "n/a", "n/a", 2, 1, 2, 0]]);
  // (c·d)/(d·d) is 51/17, and c − 3d = (2, 0, −2).
  const bitranNovaes = await steps("bitran-novaes");
  expect(bitranNovaes[0].slice(0, 2)).toEqual([1, 3]);
  expect(bitranNovaes.at(-2).slice(4)).toEqual(bitranNovaes.at(-1).slice(4));
  expect((await steps("swarup")).map((row) => row.slice(4).join())).toEqual(["0,0,0", "0,3,0", "1,2,0"]);
});

test("Charnes–Cooper takes a negative denominator", async () => {
  const m = model({ c: [2, -3], d: [-1, -2], alpha: 1, beta: -4, A: [[1, 1]], b: [10] });
  expectClose((await solved(m, "method=charnes-cooper")).ratio, 29 / 24);
});

test("Swarup does not cycle on Beale's example", async () => {
  // prettier-ignore
  const A = [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]];
  const m = model({ c: [0.75, -150, 0.02, -6], d: [0, 0, 1, 0], beta: 1, A, b: [0, 0, 1], upper: [9, 9, 9, 9] });
  expectClose((await solved(m, "method=swarup")).ratio, 1 / 40);
});

test("Swarup passes 200 corners within the default iterations, and stops at a lower limit", async () => {
  const c = Array.from({ length: 200 }, (_, j) => 2 + j / 1000);
  const m = model({ c, d: c.map(() => 1), beta: 1000, upper: c.map(() => 1) });
  expect(await solved(m, "method=swarup")).toMatchObject({ status: "Optimal", x: m.upper });
  const stopped = await solved(m, "method=swarup; iterations=3");
  expect([stopped.status, stopped.steps.length, stopped.ratio]).toEqual(["Iteration limit", 3, stopped.steps[2][3]]);
});

test("Swarup states its size limit", async () => {
  const ones = Array(501).fill(1);
  const report = await solved(model({ c: ones, d: ones, beta: 1, A: [ones], b: [1] }), "method=swarup");
  expect(report).toMatchObject({ status: "Not applicable", message: expect.stringContaining("500 variables") });
});

test.each([
  ["d = 0", { d: [0, 0, 0] }, 31 / 7],
  ["c = 0", { c: [0, 0, 0] }, 4 / 7],
])("COMPARE notes the special case %s", async (name, change, best) => {
  const rows = (await LFP.COMPARE(tableOf({ ...PAPER[0], ...change }))).slice(1);
  expect(rows).toHaveLength(5);
  for (const [, , ratio, , note] of rows) {
    expectClose(ratio, best);
    expect(note).toContain(name);
  }
});
