// Plain models for tests: random ones, the paper's, and the ways to hand them to the functions.
import fc from "fast-check";
import { LFP } from "../../src/index";

/** Fills in the defaults. */
export function model(given) {
  const each = (value) => given.c.map(() => value);
  const { A = [] } = given;
  const defaults = { alpha: 0, beta: 0, A, b: [], sense: "max", relations: A.map(() => "<=") };
  return { ...defaults, lower: each(0), upper: each(Infinity), types: each("continuous"), ...given };
}

/** The four numerical examples of Chakroborty and Hasan (2016). */
// prettier-ignore
export const PAPER = [
  model({ c: [8, 9, 4], d: [2, 3, 2], alpha: 4, beta: 7, A: [[1, 1, 2], [2, 1, 4], [5, 3, 1]], b: [3, 4, 15] }),
  model({ c: [6, 3], d: [5, 2], alpha: 6, beta: 5, A: [[4, -2], [3, 5]], b: [20, 25] }),
  model({ c: [2, 3], d: [1, 1], beta: 1, A: [[1, 1], [1, 2]], b: [3, 3] }),
  model({ c: [1, -3, 3], d: [1, 2, 1], beta: 1, A: [[1, 1, -1], [-2, -1, 2], [2, -3, 1]], b: [6, 2, 3] }),
];
export const PAPER_RATIOS = [2, 7 / 5, 9 / 5, 17 / 10];

/** Each of its iterations, as lambda, F and x. */
// prettier-ignore
export const PAPER_ITERATIONS = [
  [[4 / 7, 153 / 7, 0, 3, 0], [31 / 16, 15 / 16, 1, 2, 0], [2, 0, 1, 2, 0]],
  [[6 / 5, 3, 0, 5], [7 / 5, 0, 0, 5]],
  [[0, 6, 3, 0], [3 / 2, 3 / 4, 0, 3 / 2], [9 / 5, 0, 0, 3 / 2]],
  [[0, 94 / 3, 37 / 3, 14, 61 / 3], [94 / 185, 147 / 37, 2 / 3, 0, 5 / 3], [17 / 10, 0, 2 / 3, 0, 5 / 3]],
];

const column = (values) => values.map((value) => [value]);
const bounds = (values) => values.map((value) => (Number.isFinite(value) ? value : "none"));

export function argumentsOf(m) {
  const limits = [m.A, column(m.b), column(m.relations)];
  return [[m.c], [m.d], m.alpha, m.beta, ...limits, m.sense, [bounds(m.lower)], [bounds(m.upper)], [m.types]];
}

/** Rows are labelled N, D, r1…, Lower, Upper and Type, and variables x1…. */
export function tableOf(m) {
  return [
    ["", ...m.c.map((_, j) => `x${j + 1}`), "Role", "Constant"],
    ["N", ...m.c, m.sense, m.alpha],
    ["D", ...m.d, "per", m.beta],
    ...m.A.map((row, i) => [`r${i + 1}`, ...row, m.relations[i], m.b[i]]),
    ["Lower", ...bounds(m.lower), "lower", ""],
    ["Upper", ...bounds(m.upper), "upper", ""],
    ["Type", ...m.types, "type", ""],
  ];
}

export const turned = (grid) => grid[0].map((_, j) => grid.map((row) => row[j]));

export function readReport(spill) {
  const [status, message, ratio, numerator, denominator, bound] = spill.map((row) => row[1]);
  const x = spill[8].slice(1, -3);
  return { status, message, ratio, numerator, denominator, bound, x, steps: spill.slice(11) };
}

export const solved = async (m, options = null) => readReport(await LFP.SOLVE(...argumentsOf(m), options));

/** The model with one entry of a list, such as b, replaced. */
export const withEntry = (m, key, index, value) => ({
  ...m,
  [key]: m[key].map((old, k) => (k === index ? value : old)),
});

/** A seeded stream of numbers in [0, 1), by a linear congruence. */
export function randomStream(seed) {
  let state = Math.imul(seed ^ 0x5bd1e995, 0x9e3779b1) >>> 0;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
  next.whole = (least, most) => least + Math.floor(next() * (most - least + 1));
  next.pick = (...items) => items[next.whole(0, items.length - 1)];
  next.list = (length, item) => Array.from({ length }, (_, k) => item(k));
  return next;
}

/** Small numbers and many zeros, so that ties, degenerate corners and every status are common. */
export function wildModel(seed, { whole = false } = {}) {
  const random = randomStream(seed);
  const { pick, list } = random;
  const [n, m, span] = [random.whole(1, 4), random.whole(0, 4), pick(2, 4, 9)];
  const number = (least) => (random() < 0.25 ? 0 : random.whole(least, span));
  const types = list(n, () => (whole ? pick("integer", "integer", "binary", "continuous") : "continuous"));
  const lower = types.map((type) =>
    type === "binary" ? 0 : pick(0, 0, 0, 0, 0, 1, -2, type === "integer" ? -1 : -Infinity),
  );
  const upper = types.map((type) => (type === "integer" ? pick(1, 2, 3.5) : pick(Infinity, Infinity, 1, 5)));
  const [dLeast, dSign] = [pick(0, 0, 0, -span), pick(1, 1, 1, -1)];
  return {
    sense: pick("max", "min"),
    c: list(n, () => number(-span)),
    d: list(n, () => dSign * number(dLeast) + 0),
    alpha: number(-span),
    beta: dSign * pick(0, 1, 3, 20) + 0,
    A: list(m, () => list(n, () => number(-Math.ceil(span / 2)))),
    b: list(m, () => 2 * number(-1)),
    relations: list(m, () => pick("<=", "<=", "<=", "<=", ">=", ">=", "=")),
    lower,
    upper,
    types,
  };
}

/** Feasible, bounded and with D of one sign. Its numbers have no pattern, so the optimum is a plain corner. */
export function tameModel(seed, { n = 4, m = 4, dSign } = {}) {
  const random = randomStream(seed);
  const { pick, list } = random;
  const between = (least, most) => Math.round((least + random() * (most - least)) * 1000) / 1000;
  const sign = dSign ?? pick(1, 1, -1);
  const inside = list(n, () => between(1, 3));
  const A = list(m, () => list(n, () => between(-1, 5)));
  const relations = list(m, (i) => (i === 0 ? pick("<=", ">=", "=") : pick("<=", "<=", ">=")));
  const room = { "<=": 1, ">=": -1, "=": 0 };
  return model({
    sense: pick("max", "min"),
    c: list(n, () => between(-4, 9)),
    d: list(n, () => sign * between(0.5, 5)),
    alpha: between(-5, 5),
    beta: sign * between(5, 30),
    A,
    relations,
    b: A.map((row, i) =>
      Number((row.reduce((sum, a, j) => sum + a * inside[j], 0) + room[relations[i]] * between(1, 5)).toFixed(6)),
    ),
    lower: list(n, () => pick(0, 0, 0.5)),
    upper: list(n, () => between(3.5, 8)),
  });
}

/** Runs `check` on seeds drawn from a fixed seed. A failure names the seed, which gives the model back. */
export function forSeeds(runs, check) {
  const seeds = fc.noShrink(fc.noBias(fc.nat()));
  return fc.assert(fc.asyncProperty(seeds, check), { seed: 2016, numRuns: runs });
}

/** Equal to within a share of the expected value. */
export function expectClose(actual, expected, share = 1e-9, floor = 1e-12) {
  if (!(Math.abs(actual - expected) <= share * Math.abs(expected) + floor)) expect(actual).toBe(expected);
  expect(typeof actual).toBe("number");
}

export const dotProduct = (a, x) => a.reduce((sum, value, j) => sum + value * x[j], 0);

/** Checks a plan against the model's own numbers. */
export function expectFeasible(m, x) {
  const faults = m.A.flatMap((row, i) => {
    const excess = dotProduct(row, x) - m.b[i];
    const broken = { "<=": excess, ">=": -excess, "=": Math.abs(excess) }[m.relations[i]];
    return broken <= 1e-10 * dotProduct(row.map(Math.abs), x.map(Math.abs)) ? [] : [`row ${i + 1}`];
  });
  x.forEach((value, j) => {
    const fitsType = { continuous: true, integer: Number.isInteger(value), binary: value === 0 || value === 1 }[
      m.types[j]
    ];
    if (!fitsType || !(value >= m.lower[j] && value <= m.upper[j])) faults.push(`x${j + 1}`);
  });
  expect(faults).toEqual([]);
}
