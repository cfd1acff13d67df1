// Return over risk, against the one QP that someone would hand to HiGHS without this package.
import loadHighs from "highs";
import { check, median, round, timed } from "./measure.mjs";
import { randomStream } from "./models.mjs";
import { LFP, unseen } from "./solves.mjs";

const highs = await loadHighs();
const RISK_FREE = 0.02;

const list = (length, item) => Array.from({ length }, (_, k) => item(k));

/** Funds that follow a market and four more factors, fully invested, with each weight between `least` and `most`. */
const funds = (least, most) => (n, seed) => {
  const random = randomStream(seed);
  const loadings = list(n, () => [random(0.05, 0.2), ...list(4, () => random(-0.08, 0.08))]);
  const own = list(n, () => random(0.08, 0.25) ** 2);
  const shared = (i, j) => loadings[i].reduce((sum, loading, k) => sum + loading * loadings[j][k], 0);
  const covariance = list(n, (i) => list(n, (j) => shared(i, j) + (i === j ? own[i] : 0)));
  return { returns: list(n, () => random(0.03, 0.16)), covariance, least, most };
};

function tableOf({ returns, covariance, least, most }) {
  const names = returns.map((_, j) => `Fund ${j + 1}`);
  const all = (value) => returns.map(() => value);
  return [
    ["", ...names, "Role", "Constant"],
    ["Return", ...returns, "max", -RISK_FREE],
    ...covariance.map((row, i) => [names[i], ...row, "risk", null]),
    ["Invested", ...all(1), "=", 1],
    ["Least", ...all(least), "lower", null],
    ["Most", ...all(most ?? "none"), "upper", null],
  ];
}

/** The least y·Σ·y with an excess return of 1, where y = t·x and t is the last variable. Σ has a mean variance of 1. */
function bareQp({ returns, covariance, least, most }) {
  const n = returns.length;
  const scale = covariance.reduce((sum, row, i) => sum + row[i], 0) / n;
  const hessian = { format: "triangular", dimension: n + 1, starts: [0], indices: [], values: [] };
  for (let j = 0; j <= n; j++) {
    for (let i = j; i < n; i++) {
      hessian.indices.push(i);
      hessian.values.push(covariance[j][i] / scale);
    }
    hessian.starts.push(hessian.values.length);
  }
  const matrix = { format: "csr", numCols: n + 1, starts: [0], indices: [], values: [] };
  const [rowLower, rowUpper] = [[], []];
  const addRow = (indices, values, lower, upper) => {
    matrix.starts.push(matrix.indices.push(...indices));
    matrix.values.push(...values);
    rowLower.push(lower);
    matrix.numRows = rowUpper.push(upper);
  };
  const every = list(n + 1, (j) => j);
  addRow(every, [...returns, -RISK_FREE], 1, 1);
  addRow(every, [...returns.map(() => 1), -1], 0, 0);
  for (let j = 0; j < n; j++) {
    if (least !== 0) addRow([j, n], [1, -least], 0, Infinity);
    if (most !== undefined) addRow([j, n], [1, -most], -Infinity, 0);
  }
  const columns = {
    colCost: new Float64Array(n + 1),
    colLower: every.map((j) => (j < n && least < 0 ? -Infinity : 0)),
    colUpper: every.map(() => Infinity),
  };
  const data = { numCols: n + 1, numRows: matrix.numRows, ...columns, rowLower, rowUpper, matrix, hessian };
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return 1 / Math.sqrt(2 * scale * model.getObjectiveValue());
  });
}

async function measure(family, n, repeats) {
  const [ours, peers] = [[], []];
  for (let k = 0; k < repeats; k++) {
    const model = unseen(family, n);
    const table = tableOf(model);
    const peer = await timed(() => bareQp(model));
    const own = await timed(async () => (await LFP.RATIO(table))[0][0]);
    check("RATIO", own.answer, peer.answer);
    ours.push(own.time);
    peers.push(peer.time);
  }
  return [median(ours), median(peers)];
}

const CASES = [
  ["100 funds, no short sales", funds(0, undefined), 100, 41],
  ["100 funds, at most 5% each", funds(0, 0.05), 100, 41],
  ["100 funds, −5% to 10% each", funds(-0.05, 0.1), 100, 41],
  ["1,000 funds, at most 2% each", funds(0, 0.02), 1000, 3],
];

export async function riskTable() {
  // Warms both contestants' code.
  await measure(CASES[1][1], 100, 30);
  const rows = [["", "first RATIO, ms", "the bare QP, ms", "RATIO / QP"]];
  for (const [name, ...given] of CASES) {
    const [ours, peer] = await measure(...given);
    rows.push([name, ...[ours, peer, ours / peer].map(round)]);
  }
  return rows;
}
