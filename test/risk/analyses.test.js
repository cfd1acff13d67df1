import { LFP } from "../../src/index";
import { dotProduct, expectClose, expectFeasible, forSeeds, randomStream, turned, withEntry } from "../support/models";
import { portfolio, riskAt, riskTable, solvedRisk, TWO_FUNDS, twoFunds, wildPortfolio } from "../support/portfolios";

test("the parts of the report agree with it", async () => {
  const [[ratio]] = await LFP.RATIO(twoFunds());
  expectClose(ratio, TWO_FUNDS.ratio);
  const [x] = await LFP.SOLUTION(twoFunds());
  x.forEach((value, j) => expectClose(value, TWO_FUNDS.x[j]));
  expect((await LFP.STATUS(twoFunds()))[0][0]).toBe("Optimal");
  expect((await LFP.ITERATIONS(twoFunds())).slice(1)).toEqual([[1, ratio, 0, ratio, ...x]]);
});

test.each(["COMPARE", "AMPL"])("%s declines", (name) =>
  expect(LFP[name](twoFunds())).rejects.toMatchObject({
    code: "#N/A",
    message: expect.stringMatching(/divides by risk/),
  }),
);

test("CONFLICT names the limits that clash, a ratio limit in its own terms", async () => {
  const table = [...twoFunds(), ["Cap", 1, 0.3, "upper", null], ["Equity", 0, 1, ">= per Invested", 0.5]];
  const [, ...members] = await LFP.CONFLICT(table);
  expect(members.find(([name]) => name === "Equity")).toEqual(["Equity", ">=", 0.5, 0.3]);
  expect(await LFP.CONFLICT(twoFunds())).toEqual([["No conflict"]]);
});

describe("SWEEP and GRID", () => {
  test("a covariance changes on both sides of the diagonal, and an impossible one has no answer", async () => {
    const [, none, usual, impossible] = await LFP.SWEEP(twoFunds(), "Shares", "Bonds", [[0, 0.001, 0.5]]);
    expectClose(none[2], Math.hypot(0.02 / 0.05, 0.07 / 0.2));
    expectClose(usual[2], TWO_FUNDS.ratio);
    expect(impossible[1]).toBe("Not applicable");
  });

  test("a table on its side is named as it is seen", async () => {
    expectClose((await LFP.SWEEP(turned(twoFunds()), "Shares", "Return", 0.09))[1][2], TWO_FUNDS.ratio);
  });

  test("the rate and a return vary together", async () => {
    const grid = await LFP.GRID(twoFunds(), "Return", "Constant", [[-0.02, -0.1]], "Return", "Shares", [[0.09]]);
    expectClose(grid[1][1], TWO_FUNDS.ratio);
    expect(grid[2][1]).toBe("Not applicable");
  });

  test("what is no single figure is refused", async () => {
    await expect(LFP.SWEEP(twoFunds(), "Bonds", "Constant", 1)).rejects.toThrow(/holds covariances/);
    await expect(LFP.GRID(twoFunds(), "Bonds", "Shares", 0, "Shares", "Bonds", 0)).rejects.toThrow(/same cell/);
  });
});

describe("FRONTIER", () => {
  test("of two funds runs from the least risk to all shares, in even steps", async () => {
    const [, ...rows] = await LFP.FRONTIER(twoFunds(), 5);
    expect(rows.map((row) => row[3])).toEqual(["", "Best ratio", "", "", "", "Best numerator"]);
    const least = Math.sqrt(0.000099 / 0.0405);
    rows.toSpliced(1, 1).forEach(([risk], k) => expectClose(risk, least + ((0.2 - least) * k) / 4));
    expect(rows.at(-1).slice(4)).toEqual([0, 1]);
  });

  test("is cut off where short sales go on for ever", async () => {
    const [, ...rows] = await LFP.FRONTIER([...twoFunds(), ["Least", "none", "none", "lower", null]]);
    expect(rows.at(-1)[3]).toBe("Cut off");
    expectClose(rows.at(-1)[0], 2 * rows.find((row) => row[3] === "Best ratio")[0]);
  });

  test("holds the best ratios for other risk-free rates", () =>
    forSeeds(12, async (seed) => {
      const m = portfolio(seed, 10, { least: seed % 2 ? 0 : -0.1, most: 0.3 });
      const [, ...rows] = await LFP.FRONTIER(riskTable(m), 9);
      for (const rate of [-0.5, 0, 0.04]) {
        const { ratio, x } = await solvedRisk({ ...m, alpha: -rate });
        // No row lies above that tangent, and the chord between two rows lies below its point.
        for (const [risk, excess] of rows) expect(excess + 0.02 - rate).toBeLessThanOrEqual(ratio * risk + 1e-12);
        const risk = riskAt(m, x);
        const above = rows.find((row) => row[0] >= risk - 1e-12);
        expect(above[1]).toBeGreaterThanOrEqual(dotProduct(m.c, x) - 0.02 - 1e-10);
      }
      // A row is efficient if demanding its return leaves no plan with less risk, which is the best ratio of a constant.
      const [risk, excess] = rows[5];
      const demand = { A: [...m.A, m.c], b: [1, excess + 0.02], relations: ["=", ">="], c: m.c.map(() => 0), alpha: 1 };
      expectClose((await solvedRisk({ ...m, ...demand })).denominator, risk);
    }));

  test("rises, and stays feasible, among hedges and ties", () =>
    forSeeds(200, async (seed) => {
      const m = wildPortfolio(seed);
      const { status, ratio } = await solvedRisk(m);
      if (status !== "Optimal") return;
      const [, ...rows] = await LFP.FRONTIER(riskTable(m), 6);
      expect(rows.filter((row) => row[3].includes("Best ratio"))).toHaveLength(1);
      rows.forEach(([risk, numerator, , , ...x], k) => {
        expectFeasible(m, x);
        expect(numerator).toBeLessThanOrEqual(ratio * risk + 1e-9);
        if (k > 0) expect(numerator).toBeGreaterThan(rows[k - 1][1]);
      });
    }));
});

describe("SENSITIVITY", () => {
  const STEP = 1e-7;

  /** For raising the figure, or for lowering it where raising leaves no plan. */
  async function measuredSlope(m, key, index) {
    const { ratio } = await solvedRisk(m);
    for (const step of [STEP, -STEP]) {
      const moved = await solvedRisk(withEntry(m, key, index, m[key][index] + step));
      if (moved.status !== "Infeasible") return (moved.ratio - ratio) / step;
    }
    return "n/a";
  }

  test("slopes are those of solving again, also where caps add up to the budget", () =>
    forSeeds(12, async (seed) => {
      const random = randomStream(seed + 1);
      const base = portfolio(seed, 6, { most: random.pick(0.25, 0.4) });
      const group = [1, 1, 0, 0, 0, 0];
      const m = {
        ...base,
        A: [...base.A, group],
        b: [1, random.pick(0.25, 0.5)],
        relations: ["=", random.pick("<=", ">=")],
      };
      const spill = await LFP.SENSITIVITY(riskTable(m));
      for (const i of [0, 1]) {
        expectClose(spill[1 + i][5], await measuredSlope(m, "b", i), 1e-4, 1e-6);
        expect(spill[1 + i].slice(6)).toEqual(["n/a", "n/a", "n/a", "n/a"]);
      }
      for (const [j, [, value, slope, ...ranges]] of spill.slice(5, 11).entries()) {
        const side = value === 0 ? "lower" : "upper";
        expectClose(slope, await measuredSlope(m, side, j), 1e-4, 1e-6);
        expect(ranges.slice(0, 4)).toEqual(["n/a", "n/a", "n/a", "n/a"]);
      }
    }));

  test("a ratio limit's price is per unit of that ratio", async () => {
    const table = (share) => [
      ...twoFunds().with(4, ["Invested", 1, 1, "=", 5]),
      ["Equity", 0, 1, ">= per Invested", share],
    ];
    const [[[before]], [[after]]] = [await LFP.RATIO(table(0.4)), await LFP.RATIO(table(0.4 + STEP))];
    const [, used, , , binding, price] = (await LFP.SENSITIVITY(table(0.4)))[2];
    expect([used, binding]).toEqual([0.4, "Yes"]);
    expectClose(price, (after - before) / STEP, 1e-5);
  });
});
