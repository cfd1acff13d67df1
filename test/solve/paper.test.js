import { LFP } from "../../src/index";
import { METHODS } from "../../src/model/call/options";
import { argumentsOf, expectClose, PAPER, PAPER_ITERATIONS, PAPER_RATIOS, solved, tableOf } from "../support/models";

test("the first example spills the contract's layout, free of rounding dust", async () => {
  expect(await LFP.SOLVE(...argumentsOf(PAPER[0]))).toEqual([
    ["Status", "Optimal", "", "", "", "", ""],
    ["Message", "This plan has the best ratio, checked against your own numbers.", "", "", "", "", ""],
    ["Ratio", 2, "", "", "", "", ""],
    ["Numerator", 30, "", "", "", "", ""],
    ["Denominator", 15, "", "", "", "", ""],
    ["Bound", 2, "", "", "", "", ""],
    ["", "", "", "", "", "", ""],
    ["Variable", "x1", "x2", "x3", "", "", ""],
    ["Solution", 1, 2, 0, "", "", ""],
    ["", "", "", "", "", "", ""],
    ["Iteration", "Lambda", "F(lambda)", "Ratio", "x1", "x2", "x3"],
    [1, 4 / 7, 153 / 7, 1.9375, 0, 3, 0],
    [2, 1.9375, 0.9375, 2, 1, 2, 0],
    [3, 2, 0, 2, 1, 2, 0],
  ]);
});

describe.each([0, 1, 2, 3])("example %i", (k) => {
  test.each(["auto", "lp-solver", "highs"])("has the paper's iterations with engine=%s", async (engine) => {
    const { steps } = await solved(PAPER[k], `engine=${engine}`);
    expect(steps).toHaveLength(PAPER_ITERATIONS[k].length);
    steps.forEach(([, lambda, F, , ...x], step) => {
      [lambda, F, ...x].forEach((value, at) => expectClose(value, PAPER_ITERATIONS[k][step][at], 1e-14, 0));
    });
  });

  test("has the paper's ratio by all five methods", async () => {
    const [head, ...rows] = await LFP.COMPARE(tableOf(PAPER[k]));
    expect(head.slice(0, 6)).toEqual(["Method", "Status", "Ratio", "Steps", "Note", "x1"]);
    expect(rows.map((row) => row.slice(0, 3))).toEqual(METHODS.map((method) => [method, "Optimal", PAPER_RATIOS[k]]));
  });
});
