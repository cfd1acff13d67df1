// A return over risk, written in each of the usual ways. With no bound in the way, the best weights are Σ⁻¹·(μ − r), scaled.
const { solveWorkbook } = require("../../src/index");
const { solverNames, xlsxOf } = require("../support/xlsx");

const [STOCKS, BONDS] = [
  [0.1, -0.05, 0.2, 0.07, 0.03],
  [0.02, 0.05, 0.01, 0.04, 0.035],
];
const RATE = 0.01;
const mean = (list) => list.reduce((total, each) => total + each) / list.length;
const covariance = (a, b) => mean(a.map((each, t) => (each - mean(a)) * (b[t] - mean(b))));
const [ss, sb, bb] = [covariance(STOCKS, STOCKS), covariance(STOCKS, BONDS), covariance(BONDS, BONDS)];
const [s, b] = [mean(STOCKS) - RATE, mean(BONDS) - RATE];
const tangent = [bb * s - sb * b, ss * b - sb * s].map((each) => each / (ss * bb - sb * sb));
const SHARPE = Math.sqrt(tangent[0] * s + tangent[1] * b);

async function solved(goal, setup, [above, below] = [sb, sb]) {
  const rows = [
    [null, "Stocks", "Bonds", "Total"],
    ["Weight", 0.5, 0.5, "=SUM(B2:C2)"],
    ["Mean", "=AVERAGE(B8:B12)", "=AVERAGE(C8:C12)", "=SUMPRODUCT(B2:C2,B3:C3)"],
    ["Stocks", ss, above, "=B2", "=$D4*B$2*B4", "=$D4*C$2*C4"],
    ["Bonds", below, bb, "=C2", "=$D5*B$2*B5", "=$D5*C$2*C5"],
    ["Rate", RATE],
    ["Sharpe", { formula: goal, fills: "B7" }],
    ...STOCKS.map((each, t) => [null, each, BONDS[t], `=SUMPRODUCT($B$2:$C$2,B${t + 8}:C${t + 8})`, `=D${t + 8}-$B$6`]),
  ];
  const names = solverNames("Funds", { goal: "B7", changing: "B2:C2", limits: [["D2", "=", 1]], ...setup });
  return (await solveWorkbook(xlsxOf({ Funds: rows }, { names })))[0];
}

test.each([
  ["=(D3-B6)/SQRT(MMULT(MMULT(B2:C2,B4:C5),TRANSPOSE(B2:C2)))", 1],
  ["=(D3-B6)/SUMPRODUCT(MMULT(B2:C2,B4:C5),B2:C2)^0.5", 1],
  ["=(D3-B6)/SQRT(SUM(E4:F5))", 1],
  ["=(D3-B6)/SQRT(B2^2*B4+C2^2*C5+2*B2*C2*C4)", 1],
  ["=(D3-B6)*12/(SQRT(SUM(E4:F5))*SQRT(12))", Math.sqrt(12)],
  ["=IFERROR((D3-B6)/SQRT(12*SUM(E4:F5)),0)", 1 / Math.sqrt(12)],
  ["=IF(SQRT(SUM(E4:F5))=0,0,(D3-B6)/SQRT(SUM(E4:F5)))", 1],
  ["=(AVERAGE(D8:D12)-B6)/STDEV.P(D8:D12)", 1],
  ["=AVERAGE(E8:E12)/STDEV(E8:E12)", Math.sqrt(4 / 5)],
  ["=AVERAGE(E8:E12)/SQRT(VAR.P(D8:D12))", 1],
])("reads %s", async (goal, factor) => {
  const { status, goal: found, plan, message } = await solved(goal);
  expect(message).not.toMatch(/symmetric/);
  expect([status, found.value]).toEqual(["Optimal", expect.closeTo(SHARPE * factor, 8)]);
  expect(plan["Funds!B2"]).toBeCloseTo(tangent[0] / (tangent[0] + tangent[1]), 8);
});

test.each([
  ["=(D3-B6)/SUM(E4:F5)", {}],
  ["=SQRT(SUM(E4:F5))", { aim: "min" }],
  ["=(D3-B6)/SQRT(SUM(E4:F5))", { aim: "min" }],
  ["=(D3-B6)/SQRT(B2*C2)", {}],
])("%s with %j is Not applicable, at a cell", async (goal, setup) => {
  expect(await solved(goal, setup)).toMatchObject({
    status: "Not applicable",
    message: expect.stringMatching(/^Funds![A-F]\d/),
  });
});

describe.each(["=(D3-B6)/SQRT(MMULT(MMULT(B2:C2,B4:C5),TRANSPOSE(B2:C2)))", "=(D3-B6)/SQRT(SUM(E4:F5))"])(
  "%s",
  (goal) => {
    test.each([[[sb / 2, sb]], [[null, sb]]])("says that a matrix with the pair %j is not symmetric", async (pair) => {
      const { status, message } = await solved(goal, {}, pair);
      expect([status, message]).toEqual(["Optimal", expect.stringMatching(/not symmetric.*Funds!B2 with Funds!C2/)]);
    });
  },
);
