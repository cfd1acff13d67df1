import { LFP } from "../../src/index";
import { expectClose, expectFeasible, model, PAPER, randomStream, solved, tableOf } from "../support/models";

const roi = { c: [12, 30], d: [10, 20], A: [[10, 20]], b: [100] };

describe("each status says what it means and names what it can", () => {
  test.each([
    ["Infeasible", /LFP\.CONFLICT/, { ...roi, lower: [11, 0] }],
    ["Unbounded", /as x1 grows; add a bound/, { c: [1, 1], d: [0, 1], beta: 1, A: [[0, 1]], b: [3] }],
    ["Unbounded", /as x1 and x2 take the denominator to 0/, { ...roi, alpha: 5 }],
    ["Not attained", /as x1 grows but never/, { c: [3, 1], d: [1, 1], beta: 1, A: [[0, 1]], b: [3] }],
    ["Denominator changes sign", /positive and others negative/, { ...roi, beta: -50 }],
    ["Denominator is zero", /makes the denominator 0/, { ...roi, b: [0] }],
  ])("%s: %s", async (status, message, given) => {
    expect(await solved(model(given))).toMatchObject({ status, message: expect.stringMatching(message), ratio: "n/a" });
  });

  test("variables capped at 0 are named, since the 0 may have been an empty cell", async () => {
    expect((await solved(model({ ...roi, upper: [Infinity, 0] }))).message).toMatch(/x2 is capped at 0/);
  });

  test("RATIO and its like fail with #N/A, carrying the status and the message", async () => {
    for (const name of ["RATIO", "SOLUTION", "SENSITIVITY", "FRONTIER"]) {
      await expect(LFP[name](tableOf(model({ ...roi, lower: [11, 0] })))).rejects.toMatchObject({
        code: "#N/A",
        message: expect.stringMatching(/^Infeasible: No plan/),
      });
    }
  });
});

describe("ties", () => {
  test("invest nothing is left out, and the largest tied plan is given", async () => {
    const report = await solved(model(roi));
    expect(report).toMatchObject({ ratio: 1.5, x: [0, 5], message: expect.stringMatching(/tie.*largest/) });
  });

  test("where the maximum is a loss, the smallest is given", async () => {
    const report = await solved(model({ ...roi, c: [-2, -1], lower: [0, 1] }));
    expect(report).toMatchObject({ ratio: -0.05, x: [0, 1], message: expect.stringMatching(/tie.*smallest/) });
  });

  test("of two like variables the first is used", async () => {
    expect((await solved(model({ c: [3, 3], d: [1, 1], beta: 1, A: [[1, 1]], b: [4] }))).x).toEqual([4, 0]);
  });

  test.each(["continuous", "integer"])("%s plans that tie from 0/0 to infinity give one with a ratio", async (type) => {
    const report = await solved(model({ c: [3, 1], d: [2, 2], types: [type, type] }));
    expect(report).toMatchObject({ status: "Optimal", ratio: 1.5, x: [1, 0] });
  });
});

describe.each(["auto", "lp-solver", "highs"])("traps, with engine=%s", (engine) => {
  test.each([1e9, 1e13, 1e15, 1e20])("a bound of %d does not hide a better small plan", async (cap) => {
    const report = await solved(model({ c: [2, 10], d: [1, 1], beta: 1, upper: [cap, 3] }), `engine=${engine}`);
    expect(report).toMatchObject({ status: "Optimal", ratio: 7.5, x: [0, 3] });
  });

  test("nor does a huge bound on a whole number", async () => {
    const m = model({ c: [2, 10], d: [1, 1], beta: 1, upper: [1e15, 3], types: ["integer", "integer"] });
    expect(await solved(m, `engine=${engine}`)).toMatchObject({ status: "Optimal", x: [0, 3] });
  });

  test("a limit of 1E+30 is no obstacle", async () => {
    const m = model({
      ...PAPER[0],
      A: [...PAPER[0].A, [1, 1, 1]],
      b: [...PAPER[0].b, 1e30],
      relations: Array(4).fill("<="),
    });
    expect((await solved(m, `engine=${engine}`)).x).toEqual([1, 2, 0]);
  });

  test("a big-M switch cannot be left a billionth on", async () => {
    const types = ["continuous", "continuous", "binary"];
    const m = model({ c: [5, 1, -100], d: [1, 1, 0], beta: 1, A: [[1, 0, -1e11]], b: [0], upper: [10, 10, 1], types });
    expect((await solved(m, `engine=${engine}`)).x).toEqual([0, 10, 0]);
  });

  test("0.1 + 0.2 fits under 0.3", async () => {
    const m = model({ c: [1, 1], d: [0, 0], beta: 1, A: [[0.1, 0.2]], b: [0.3], lower: [1, 1] });
    expect((await solved(m, `engine=${engine}`)).x).toEqual([1, 1]);
  });

  test("whole numbers without bounds that can never fit are found out", async () => {
    const m = model({
      c: [1, 1],
      d: [0, 0],
      beta: 1,
      A: [[2, -2]],
      b: [1],
      relations: ["="],
      types: ["integer", "integer"],
    });
    expect((await solved(m, `engine=${engine}`)).status).toBe("Infeasible");
  });
});

describe("stopping early", () => {
  test("Iteration limit keeps the best plan and a true bound", async () => {
    const report = await solved(PAPER[0], "iterations=1");
    expect(report).toMatchObject({ status: "Iteration limit", ratio: 1.9375, x: [0, 3, 0] });
    expectClose(report.bound, 4 / 7 + 153 / 7 / 7);
    expect(report.steps).toHaveLength(1);
  });

  test("STATUS meets the same limit, even just after the model was solved", async () => {
    await LFP.RATIO(tableOf(PAPER[0]));
    expect((await LFP.STATUS(tableOf(PAPER[0]), "iterations=2"))[0][0]).toBe("Iteration limit");
  });

  test("a loose tolerance shortens the table and never worsens the plan", async () => {
    const report = await solved(PAPER[0], "tolerance=0.1");
    expect(report).toMatchObject({ status: "Optimal", ratio: 2, x: [1, 2, 0] });
    expect(report.steps).toHaveLength(2);
    expect((await solved(PAPER[0], "tolerance=0.9")).ratio).toBe(2);
  });

  /** Splitting 60 items evenly on 7 measures at once is beyond any solver, and any split is a plan. */
  function marketSplit() {
    const random = randomStream(1);
    const misses = (i) => random.list(14, (k) => (k === i ? 1 : k === i + 7 ? -1 : 0));
    const A = random.list(7, (i) => [...random.list(60, () => random.whole(0, 99)), ...misses(i)]);
    const each = (item, miss) => random.list(74, (j) => (j < 60 ? item : miss));
    const b = A.map((row) => Math.floor(row.reduce((sum, value) => sum + value) / 2));
    const shape = { A, b, relations: b.map(() => "="), types: each("binary", "continuous") };
    return model({ sense: "min", c: each(0, 1), alpha: 1, d: each(1, 0), beta: 1000, ...shape });
  }

  test.each(["auto", "lp-solver", "highs"])(
    "Time limit ends a long search with a plan and a bound, engine=%s",
    async (engine) => {
      const report = await solved(marketSplit(), `seconds=1.5; engine=${engine}`);
      expect(report.status).toBe("Time limit");
      expectFeasible(marketSplit(), report.x);
      expect(report.bound).toBeGreaterThan(0);
      expect(report.bound).toBeLessThan(report.ratio);
    },
  );
});

test.each([
  [{ upper: [0.3 / 0.1], types: ["integer"] }, 3],
  [{ lower: [100 * 1.1], sense: "min", types: ["integer"] }, 110],
  [{ lower: [0.1 + 0.2], upper: [0.3] }, 0.3],
  [{ upper: [2.9999999], types: ["integer"] }, 2],
])("a bound from a formula counts as Excel shows it: %j", async (given, x) => {
  expect(await solved(model({ c: [3], d: [1], beta: 5, ...given }))).toMatchObject({ status: "Optimal", x: [x] });
});

test("whole numbers attain an endless direction's ratio, however far out the first such plan is", async () => {
  const mix = { A: [[0.333333, -0.666667]], b: [0], relations: [">="], types: ["integer", "integer"] };
  expect(await solved(model({ c: [5, 4], d: [3, 2], ...mix }))).toMatchObject({
    status: "Optimal",
    x: [666667, 333333],
  });
});
