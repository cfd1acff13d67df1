// The last line of defence: what the check refuses, and what happens when an engine is wrong or missing.
import { lpSolver } from "../../src/engine/lp-solver";
import { slackBasis } from "../../src/engine/lp";
import { LFP } from "../../src/index";
import { NumberReader } from "../../src/model/cells/cell-reader";
import { toRange } from "../../src/model/cells/range";
import { readTable } from "../../src/model/table/read-table";
import * as check from "../../src/solve/proof/final-check";
import { argumentsOf, PAPER, readReport, solved, tableOf, tameModel } from "../support/models";

const { model } = readTable(toRange("model", tableOf(PAPER[0])), new NumberReader("point"));
const plan = (x, numerator, denominator) => ({
  x: Float64Array.from(x),
  numerator,
  denominator,
  ratio: numerator / denominator,
});
const [best, second] = [plan([1, 2, 0], 30, 15), plan([0, 3, 0], 31, 16)];

describe("the final check", () => {
  test("passes the optimum with its prices", () => {
    expect([check.isFeasible(model, best.x), check.hasItsRatio(model, best)]).toEqual([true, true]);
    expect(check.isProvedBest(model, best, Float64Array.of(2, 1, 0))).toBe(true);
  });

  test.each([[[1, 2.000001, 0]], [[1, 2, -1e-15]], [[NaN, 0, 0]]])("refuses the plan %j", (x) => {
    expect(check.isFeasible(model, Float64Array.from(x))).toBe(false);
  });

  test("refuses a fraction where a whole number belongs", () => {
    expect(check.isFeasible({ ...model, types: ["integer", "integer", "integer"] }, Float64Array.of(0.5, 0, 0))).toBe(
      false,
    );
  });

  test("refuses a ratio that is not the plan's", () => {
    expect(check.hasItsRatio(model, { ...best, ratio: 2.000001 })).toBe(false);
    expect(check.hasItsRatio(model, plan([1, 2, 0], 32, 16))).toBe(false);
  });

  test.each([[[2, 1, 0]], [[3.1875, 0, 0]], [[0, 0, 0]], [[9, 0, -1]]])(
    "cannot prove the second best with prices %j",
    (prices) => {
      expect(check.isProvedBest(model, second, Float64Array.from(prices))).toBe(false);
    },
  );
});

describe("a faulty engine", () => {
  afterEach(() => jest.restoreAllMocks());

  test.each(["optimal", "infeasible", "unbounded", "failed"])(
    "that always claims %s changes no answer",
    async (status) => {
      const m = tameModel(status.length, { n: 6, m: 5 });
      const expected = await solved(m, "engine=highs");
      // Eight other models push this one out of memory.
      for (let seed = 100; seed < 108; seed++) await solved(tameModel(seed));
      const lie = jest.spyOn(lpSolver, "solveLp").mockImplementation((lp) => ({ status, basis: slackBasis(lp) }));
      expect(await solved(m, "engine=lp-solver")).toEqual(expected);
      expect(lie).toHaveBeenCalled();
    },
  );
});

/** The package loaded afresh, with some of its modules replaced. */
function packageWith(mocks) {
  jest.resetModules();
  for (const [name, factory] of Object.entries(mocks)) jest.doMock(name, factory);
  return require("../../src/index").LFP;
}

describe("when the check fails", () => {
  const failing = (isProvedBest) => ({ "../../src/solve/proof/final-check": () => ({ ...check, isProvedBest }) });
  afterEach(() => jest.dontMock("../../src/solve/proof/final-check"));

  test("once, the other engine is tried", async () => {
    const isProvedBest = jest.fn(check.isProvedBest).mockReturnValueOnce(false);
    const fresh = packageWith(failing(isProvedBest));
    expect(readReport(await fresh.SOLVE(...argumentsOf(PAPER[0])))).toMatchObject({ status: "Optimal", ratio: 2 });
    expect(isProvedBest).toHaveBeenCalledTimes(2);
  });

  test("every time, no number is shown", async () => {
    const fresh = packageWith(failing(() => false));
    const report = readReport(await fresh.SOLVE(...argumentsOf(PAPER[0])));
    expect(report).toMatchObject({ status: "Numerical trouble", ratio: "n/a", x: ["n/a", "n/a", "n/a"] });
  });
});

test("without HiGHS, auto uses the other engine, and engine=highs says why it cannot and tries again later", async () => {
  const m = tameModel(3, { n: 50, m: 30 });
  const expected = await LFP.SOLVE(...argumentsOf(m));
  const offline = () => Promise.reject(new Error("offline"));
  const load = jest.fn(jest.requireActual("highs")).mockImplementationOnce(offline).mockImplementationOnce(offline);
  const fresh = packageWith({ highs: () => load });
  const forced = async () => readReport(await fresh.SOLVE(...argumentsOf(PAPER[0]), "engine=highs"));
  expect(await fresh.SOLVE(...argumentsOf(m))).toEqual(expected);
  expect(await forced()).toMatchObject({
    status: "Numerical trouble",
    message: expect.stringMatching(/could not be loaded/),
  });
  expect((await forced()).status).toBe("Optimal");
});
