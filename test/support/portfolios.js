// Models of return over risk. Each has `factors`, a row for each source of risk, so that Σ = Fᵀ·F.
import { LFP } from "../../src/index";
import { dotProduct, model, randomStream, readReport, tableOf, wildModel } from "./models";

export const covarianceOf = ({ c, factors }) =>
  c.map((_, i) => c.map((_, j) => factors.reduce((sum, row) => sum + row[i] * row[j], 0)));

export const riskAt = ({ factors }, x) => Math.hypot(...factors.map((row) => dotProduct(row, x)));
export const ratioAt = (m, x) => (dotProduct(m.c, x) + m.alpha) / riskAt(m, x);

/** Labelled as by tableOf, with risk rows x1… in place of D. */
export function riskTable(m) {
  const [header, goal, , ...rest] = tableOf({ ...m, d: m.c });
  return [header, goal, ...covarianceOf(m).map((row, j) => [`x${j + 1}`, ...row, "risk", ""]), ...rest];
}

export const solvedRisk = async (m, options = null) => readReport(await LFP.REPORT(riskTable(m), options));

/** Funds that follow a market, fully invested, with a risk-free rate of 2%. */
export function portfolio(seed, n, { least = 0, most = Infinity } = {}) {
  const random = randomStream(seed);
  const { list } = random;
  const shared = list(3, (k) => list(n, () => (k === 0 ? 0.05 + 0.15 * random() : 0.2 * (random() - 0.5))));
  const own = list(n, (i) => list(n, (j) => (i === j ? 0.05 + 0.2 * random() : 0)));
  return model({
    c: list(n, () => 0.03 + 0.12 * random()),
    alpha: -0.02,
    factors: [...shared, ...own],
    A: [list(n, () => 1)],
    b: [1],
    relations: ["="],
    lower: list(n, () => least),
    upper: list(n, () => most),
  });
}

/** Small whole numbers and often too few factors, so that hedges, ties and every status are common. */
export function wildPortfolio(seed) {
  const m = wildModel(seed);
  const random = randomStream(seed + 1);
  const factors = random.list(random.whole(1, 5), () => m.c.map(() => random.pick(0, 0, 1, 2, 3, -1, -2)));
  return { ...m, sense: "max", factors };
}

// prettier-ignore
export const twoFunds = () => [
  ["", "Bonds", "Shares", "Role", "Constant"],
  ["Return", 0.04, 0.09, "max", -0.02],
  ["Bonds", 0.0025, 0.001, "risk", null],
  ["Shares", 0.001, 0.04, "risk", null],
  ["Invested", 1, 1, "=", 1],
];

/** Σ⁻¹·(0.02, 0.07) is in proportion to (0.00073, 0.000155), and Σ has the determinant 0.000099. */
export const TWO_FUNDS = { ratio: Math.sqrt((0.02 * 0.00073 + 0.07 * 0.000155) / 0.000099), x: [146 / 177, 31 / 177] };

/** The best mix of two funds from their prices, by the closed form. `weight` and `share` of the risk are the first's. */
export function bestOfTwo(prices, periods, riskFree) {
  const returns = prices.map((each) => each.slice(1).map((price, at) => price / each[at] - 1));
  const count = returns[0].length;
  const means = returns.map((each) => each.reduce((a, b) => a + b) / count);
  const [p, q] = returns.map((each, j) => each.map((value) => value - means[j]));
  const [pp, pq, qq] = [dotProduct(p, p), dotProduct(p, q), dotProduct(q, q)].map(
    (sum) => (sum * periods) / (count - 1),
  );
  const [a, b] = means.map((mean) => mean * periods - riskFree);
  const weight = (qq * a - pq * b) / (qq * a - pq * b + pp * b - pq * a);
  const rest = 1 - weight;
  const volatility = Math.sqrt(weight ** 2 * pp + 2 * weight * rest * pq + rest ** 2 * qq);
  const excess = weight * a + rest * b;
  const share = (weight * (weight * pp + rest * pq)) / volatility ** 2;
  return { weight, share, volatility, gain: excess + riskFree, ratio: excess / volatility };
}
