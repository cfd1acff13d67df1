import { LFP } from "../../src/index";
import { readOptions } from "../../src/model/call/options";
import { riskOf } from "../../src/model/risk/covariance";
import { argumentsOf } from "../../src/model/call/parameters";
import { readTable } from "../../src/model/table/read-table";
import { solveModel } from "../../src/lfp";
import { isProvedCeiling, planWithRisk } from "../../src/solve/risk/risk-check";
import { exactAnswer } from "../support/exact";
import { dotProduct, expectClose, expectFeasible, forSeeds, randomStream, readReport } from "../support/models";
import {
  covarianceOf,
  portfolio,
  ratioAt,
  riskTable,
  solvedRisk,
  TWO_FUNDS,
  twoFunds,
  wildPortfolio,
} from "../support/portfolios";

const reportOf = async (table, options = null) => readReport(await LFP.REPORT(table, options));

/** By Gauss–Jordan elimination, which a positive definite matrix needs no pivoting for. */
function inverseTimes(matrix, vector) {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  rows.forEach((_, k) => {
    const pivot = (rows[k] = rows[k].map((value) => value / rows[k][k]));
    rows.forEach((row, i) => i !== k && (rows[i] = row.map((value, j) => value - row[k] * pivot[j])));
  });
  return rows.map((row) => row.at(-1));
}

test("where no bound binds, the plan is Σ⁻¹ times the excess returns", () =>
  forSeeds(40, async (seed) => {
    const m = portfolio(seed, 2 + (seed % 30), { least: -Infinity });
    const excess = m.c.map((value) => value + m.alpha);
    const z = inverseTimes(covarianceOf(m), excess);
    const sum = z.reduce((a, b) => a + b);
    const { status, ratio, x } = await solvedRisk(m);
    expect(status).toBe(sum > 0 ? "Optimal" : "Not attained");
    if (sum <= 0) return;
    expectClose(ratio, Math.sqrt(dotProduct(z, excess)), 1e-12);
    z.forEach((value, j) => expectClose(x[j], value / sum, 1e-9, 1e-11));
  }));

test("where bounds bind, no random plan is better, near or far", () =>
  forSeeds(40, async (seed) => {
    const random = randomStream(seed + 1);
    const n = random.whole(4, 25);
    const [least, most] = [random.pick(0, 0, -0.1, 0.01), random.pick(0.25, 0.5, 1.5 / n)];
    const m = portfolio(seed, n, { least, most });
    const { status, ratio, x } = await solvedRisk(m);
    expect(status).toBe("Optimal");
    expectFeasible(m, x);
    expectClose(ratio, ratioAt(m, x), 1e-12);
    let best = 0;
    for (let trial = 0; trial < 200; trial++) {
      const [other, reach] = [[...x], random.pick(1, 1e-2, 1e-4)];
      for (let moves = random.pick(1, 3, n); moves > 0; moves--) {
        const [from, to] = [random.whole(0, n - 1), random.whole(0, n - 1)];
        const moved = reach * random() * Math.min(other[from] - least, most - other[to]);
        other[from] -= moved;
        other[to] += moved;
      }
      best = Math.max(best, ratioAt(m, other));
    }
    expect(best).toBeLessThanOrEqual(ratio * (1 + 1e-12));
  }));

/** The status that exact linear programs settle, or undefined if the ratio has a finite, positive ceiling. */
function exactStatus(m) {
  const plain = { ...m, d: m.c.map(() => 0), beta: 1 };
  const isPositive = ({ status, ratio }) => status === "Unbounded" || ratio > 0;
  const most = exactAnswer(plain);
  if (most.status === "Infeasible") return "Infeasible";
  if (!isPositive(most)) return "Not applicable";
  const hedged = (each) => ({
    ...each,
    A: [...each.A, ...m.factors],
    b: [...each.b, ...m.factors.map(() => 0)],
    relations: [...each.relations, ...m.factors.map(() => "=")],
  });
  const open = (bound) => (Number.isFinite(bound) ? 0 : bound);
  const directions = { ...plain, alpha: 0, b: m.b.map(open), lower: m.lower.map(open), upper: m.upper.map(open) };
  return [plain, directions].some((each) => isPositive(exactAnswer(hedged(each)))) ? "Unbounded" : undefined;
}

test("small models full of hedges and ties get the status that exact arithmetic gives", async () => {
  const seen = new Set();
  await forSeeds(200, async (seed) => {
    const m = wildPortfolio(seed);
    const { status, ratio, bound, x } = await solvedRisk(m);
    seen.add(status);
    const exact = exactStatus(m);
    if (exact) return expect(status).toBe(exact);
    const within = (size) =>
      solvedRisk({
        ...m,
        lower: m.lower.map((each) => Math.max(each, -size)),
        upper: m.upper.map((each) => Math.min(each, size)),
      });
    if (status === "Not attained") {
      const [near, far] = [await within(1e3), await within(1e5)];
      expect(near.ratio).toBeLessThan(far.ratio);
      expectClose(far.ratio, bound, 0.02);
      return expect(far.ratio).toBeLessThanOrEqual(bound);
    }
    expect(status).toBe("Optimal");
    expectFeasible(m, x);
    expectClose(ratioAt(m, x), ratio);
    expectClose((await within(1e5)).ratio, ratio);
  });
  expect([...seen].sort()).toEqual(["Infeasible", "Not applicable", "Not attained", "Optimal", "Unbounded"]);
});

test.each([
  ["daily figures", 1 / 252, 1 / Math.sqrt(252), 1],
  ["percentage points", 100, 100, 1],
  ["a budget in yen", 1, 1, 3e11],
])("the plan is the same in %s", (_, returns, risks, money) =>
  forSeeds(10, async (seed) => {
    const m = portfolio(seed, 12, { least: -0.05, most: 0.2 });
    const times = (factor) => (value) => factor * value;
    const other = {
      ...m,
      c: m.c.map(times(returns)),
      alpha: m.alpha * returns * money,
      factors: m.factors.map((row) => row.map(times(risks))),
      ...Object.fromEntries(["b", "lower", "upper"].map((key) => [key, m[key].map(times(money))])),
    };
    const [usual, changed] = [await solvedRisk(m), await solvedRisk(other)];
    expectClose(changed.ratio, (usual.ratio * returns) / risks, 1e-12);
    usual.x.forEach((value, j) => expectClose(changed.x[j] / money, value));
  }),
);

test("a short history gives a singular matrix, which is solved", () =>
  forSeeds(20, async (seed) => {
    const random = randomStream(seed + 1);
    const factors = random.list(12, (k) => random.list(30, () => (k === 0 ? 0.1 : 0) + 0.1 * (random() - 0.5)));
    const m = { ...portfolio(seed, 30, { most: 0.1 }), factors };
    const { status, ratio, x } = await solvedRisk(m);
    expect(status).toBe("Optimal");
    expectClose(ratioAt(m, x), ratio);
    expect((await solvedRisk({ ...m, ...portfolio(seed, 30, { least: -Infinity }), factors })).status).toBe(
      "Unbounded",
    );
  }));

describe("with a third fund", () => {
  function withThird(name, rate, [a, b, own], least = 0) {
    const third = [name, rate, a, b, 1];
    const table = twoFunds().map((row, i) => [...row.slice(0, 3), third[i], ...row.slice(3)]);
    return [...table, [name, a, b, own, "risk", null], ["Least", 0, 0, least, "lower", null]];
  }

  test.each([0, -0.5, "none"])("cash at the risk-free rate ties (lower bound %s)", async (least) => {
    const { status, message, ratio, x } = await reportOf(withThird("Cash", 0.02, [0, 0, 0], least));
    expect(status).toBe("Optimal");
    expect(message).toMatch(least === "none" ? /tie/ : /tie .* the risk is largest/);
    expectClose(ratio, TWO_FUNDS.ratio);
    expectClose(x[2], least === "none" ? 0 : least);
  });

  test("cash that formulas leave a hair off the risk-free rate, with a hair of variance, still ties", async () => {
    const { status, message, x } = await reportOf(withThird("Cash", 0.020000000000000018, [2e-19, -4e-19, 3e-33]));
    expect([status, x[2]]).toEqual(["Optimal", 0]);
    expect(message).toMatch(/risk of Cash was read as 0/);
  });

  test("cash above the risk-free rate is a gain with no risk", async () => {
    const { status, message } = await reportOf(withThird("Cash", 0.0201, [0, 0, 0]));
    expect(status).toBe("Unbounded");
    expect(message).toMatch(/plan of Cash has .* no risk/);
  });

  test("a money-market fund with very little risk is not taken for cash", async () => {
    const { status, ratio } = await reportOf(withThird("Money", 0.02001, [0, 0, 1e-10]));
    expect(status).toBe("Optimal");
    expectClose(ratio, Math.hypot(TWO_FUNDS.ratio, 1));
  });

  test("a fund listed twice ties", async () => {
    const { message, ratio } = await reportOf(withThird("Twin", 0.09, [0.001, 0.04, 0.04]));
    expect(message).toMatch(/Several plans tie/);
    expectClose(ratio, TWO_FUNDS.ratio);
  });
});

test("with no budget and no constant any size will do, and the weights add up to 1", async () => {
  const table = twoFunds().slice(0, 4);
  table[1] = ["Excess", 0.02, 0.07, "max", 0];
  const { message, x } = await reportOf(table);
  expect(message).toMatch(/tie/);
  x.forEach((value, j) => expectClose(value, TWO_FUNDS.x[j]));
});

test("a ratio limit holds", async () => {
  const { x } = await reportOf([...twoFunds(), ["Equity share", 0, 1, ">= per Invested", 0.4]]);
  expect(x).toEqual([0.6, 0.4]);
});

test("what does not apply says why", async () => {
  const withGoal = (...end) => twoFunds().map((row, i) => (i === 1 ? [...row.slice(0, 3), ...end] : row));
  const reports = [
    [await reportOf(withGoal("max", -0.09)), /No plan returns more than the risk-free rate/],
    [await reportOf(withGoal("min", -0.02)), /only be maximised/],
    [await reportOf([...twoFunds(), ["Kind", "binary", "binary", "type", null]]), /continuous variables/],
    [await reportOf(twoFunds(), "method=swarup"), /default method/],
  ];
  for (const [{ status, message }, reason] of reports) expect(`${status}: ${message}`).toMatch(reason);
  expect(new Set(reports.map(([{ status }]) => status))).toEqual(new Set(["Not applicable"]));
});

test("a thousand funds are solved", async () => {
  const m = portfolio(1, 1000, { most: 0.02 });
  const [header, goal, , ...rest] = riskTable({ ...m, factors: [] }).filter((row, i) => i < 3 || row.at(-2) !== "risk");
  const own = m.c.map((_, j) => m.factors[3 + j][j] ** 2);
  const lines = covarianceOf({ ...m, factors: m.factors.slice(0, 3) }).map((row, i) => [
    `x${i + 1}`,
    ...row.map((value, j) => (i === j ? value + own[i] : value)),
    "risk",
    "",
  ]);
  const { status, ratio, x } = await reportOf([header, goal, ...lines, ...rest]);
  expect(status).toBe("Optimal");
  expectFeasible(m, x);
  expectClose(ratioAt(m, x), ratio);
});

describe("a model that is given its covariances directly", () => {
  const given = argumentsOf({ name: "REPORT", args: [twoFunds()] });
  const { model } = readTable(given.range("model"), given.numbers);

  test("is not mistaken for the one before it", async () => {
    const scaled = { ...model, risk: riskOf(model.risk.covariance.map((value) => 4 * value)) };
    expectClose((await solveModel(model, readOptions(null))).plan.ratio, TWO_FUNDS.ratio);
    expectClose((await solveModel(scaled, readOptions(null))).plan.ratio, TWO_FUNDS.ratio / 2);
  });

  test("passes the final check at the best plan only", () => {
    const passes = (bonds) => {
      const x = Float64Array.of(bonds, 1 - bonds);
      return isProvedCeiling(model, model.risk, planWithRisk(model, model.risk, x), x, Float64Array.of(0.02));
    };
    expect([0, 1e-6, -1e-6].map((off) => passes(TWO_FUNDS.x[0] + off))).toEqual([true, false, false]);
  });
});
