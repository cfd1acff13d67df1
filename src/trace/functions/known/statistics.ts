import { type Known, type KnownFunctions, library, NOT_AVAILABLE, type KnownValue, total } from "./known";

const rising = (all: number[]): number[] => [...all].sort((a, b) => a - b);
const mean = (all: number[]): number => total(all) / all.length;

/** The sum of the products of the two lists' distances from their means. */
function comoment(xs: number[], ys: number[]): number {
  const [x0, y0] = [mean(xs), mean(ys)];
  return xs.length === 0 ? NaN : total(xs.map((x, k) => (x - x0) * (ys[k] - y0)));
}

/** `lost` is 1 for a sample, and 0 for a population. */
const variance = (lost: number, power = 1): Known => [
  "N+",
  (all: number[]) => (comoment(all, all) / (all.length - lost)) ** power,
];

const ofPairs = (work: (ys: number[], xs: number[]) => number): Known => [
  "FF",
  (ys: number[], xs: number[]) => (ys.length === xs.length ? work(ys, xs) : NOT_AVAILABLE),
];

const correlation = (ys: number[], xs: number[]): number =>
  comoment(xs, ys) / Math.sqrt(comoment(xs, xs) * comoment(ys, ys));
const slope = (ys: number[], xs: number[]): number => comoment(xs, ys) / comoment(xs, xs);
const forecast = (x: number, ys: number[], xs: number[]): number => mean(ys) + slope(ys, xs) * (x - mean(xs));

/** The value at a place from 0 in the sorted list, or between two places. */
function valueAt(all: number[], place: number): number {
  const [sorted, at] = [rising(all), Number(place.toPrecision(15))];
  const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  return below + (at % 1) * (above - below);
}

const inclusive = (all: number[], share: number): number =>
  share < 0 || share > 1 ? NaN : valueAt(all, share * (all.length - 1));
const exclusive = (all: number[], share: number): number => valueAt(all, share * (all.length + 1) - 1);

const rank = (shareOfTies: number): Known => [
  "nN?n",
  (x: number, all: number[], isRising = 0) => {
    const ties = all.filter((each) => each === x).length;
    const ahead = all.filter((each) => (isRising ? each < x : each > x)).length;
    return ties === 0 ? NOT_AVAILABLE : ahead + 1 + shareOfTies * (ties - 1);
  },
];

/** Excel takes the first of several that are equally common. */
function mode(all: number[]): KnownValue {
  const counts = new Map<number, number>();
  for (const x of all) counts.set(x, (counts.get(x) ?? 0) + 1);
  const [value, count] = [...counts].reduce((best, each) => (each[1] > best[1] ? each : best), [0, 0]);
  return count > 1 ? value : NOT_AVAILABLE;
}

const ofPositives = (work: (all: number[]) => number): Known => [
  "N+",
  (all: number[]) => (all.length === 0 ? undefined : all.every((x) => x > 0) ? work(all) : NaN),
];

const isChance = (p: number): boolean => p > 0 && p < 1;
const normal = library<[number, number, number, number]>("NORM.DIST", (_, __, spread) => spread > 0);
const normalInverse = library("NORM.INV", (p: number, _: number, spread: number) => isChance(p) && spread > 0);

function binomial(k: number, n: number, p: number, isCumulative: number): number | undefined {
  if (!(k >= 0 && k <= n && isChance(p)) || (1 - p) ** n < 1e-300 || n > 100_000) return undefined;
  const chances = [(1 - p) ** n];
  for (let j = 1; j <= k; j++) chances.push((chances[j - 1] * (n - j + 1) * p) / (j * (1 - p)));
  return isCumulative ? total(chances) : chances[k];
}

const CURRENT: KnownFunctions = {
  MIN: ["N+", (all: number[]) => all.reduce((a, b) => Math.min(a, b), all[0] ?? 0)],
  MAX: ["N+", (all: number[]) => all.reduce((a, b) => Math.max(a, b), all[0] ?? 0)],
  MEDIAN: ["N+", (all: number[]) => inclusive(all, 0.5)],
  "MODE.SNGL": ["N+", mode],
  SMALL: ["Nn", (all: number[], k: number) => (Number.isInteger(k) ? valueAt(all, k - 1) : undefined)],
  LARGE: ["Nn", (all: number[], k: number) => (Number.isInteger(k) ? valueAt(all, all.length - k) : undefined)],
  "PERCENTILE.INC": ["Nn", inclusive],
  "PERCENTILE.EXC": ["Nn", exclusive],
  "QUARTILE.INC": ["Nn", (all: number[], k: number) => (k < 0 ? NaN : inclusive(all, Math.trunc(k) / 4))],
  "QUARTILE.EXC": ["Ni", (all: number[], k: number) => exclusive(all, k / 4)],
  "RANK.EQ": rank(0),
  "RANK.AVG": rank(0.5),
  GEOMEAN: ofPositives((all) => Math.exp(mean(all.map(Math.log)))),
  HARMEAN: ofPositives((all) => 1 / mean(all.map((x) => 1 / x))),
  "VAR.S": variance(1),
  "VAR.P": variance(0),
  "STDEV.S": variance(1, 0.5),
  "STDEV.P": variance(0, 0.5),
  DEVSQ: ["N+", (all: number[]) => (all.length === 0 ? undefined : comoment(all, all))],
  AVEDEV: [
    "N+",
    (all: number[]) => {
      const middle = mean(all);
      return mean(all.map((x) => Math.abs(x - middle)));
    },
  ],
  "COVARIANCE.P": ofPairs((ys, xs) => comoment(xs, ys) / xs.length),
  "COVARIANCE.S": ofPairs((ys, xs) => comoment(xs, ys) / (xs.length - 1)),
  CORREL: ofPairs(correlation),
  RSQ: ofPairs((ys, xs) => correlation(ys, xs) ** 2),
  SLOPE: ofPairs(slope),
  INTERCEPT: ofPairs((ys, xs) => forecast(0, ys, xs)),
  "FORECAST.LINEAR": [
    "nFF",
    (x: number, ys: number[], xs: number[]) => (ys.length === xs.length ? forecast(x, ys, xs) : NOT_AVAILABLE),
  ],
  STANDARDIZE: ["nnn", (x: number, middle: number, spread: number) => (spread > 0 ? (x - middle) / spread : NaN)],
  "NORM.DIST": ["nnnn", normal],
  "NORM.S.DIST": ["nn", (z: number, isCumulative: number) => normal(z, 0, 1, isCumulative)],
  NORMSDIST: ["n", (z: number) => normal(z, 0, 1, 1)],
  "NORM.INV": ["nnn", normalInverse],
  "NORM.S.INV": ["n", (p: number) => normalInverse(p, 0, 1)],
  "LOGNORM.DIST": ["nnnn", library("LOGNORM.DIST", (x: number, _: number, spread: number) => x > 0 && spread > 0)],
  "LOGNORM.INV": ["nnn", library("LOGNORM.INV", (p: number, _: number, spread: number) => isChance(p) && spread > 0)],
  "EXPON.DIST": ["nnn", library("EXPON.DIST", (x: number, rate: number) => x >= 0 && rate > 0)],
  "POISSON.DIST": [
    "inn",
    library("POISSON.DIST", (k: number, middle: number) => k > 0 && k <= 100 && middle > 0 && middle <= 100),
  ],
  "BINOM.DIST": ["iinn", binomial],
  "CONFIDENCE.NORM": [
    "nni",
    library("CONFIDENCE.NORM", (p: number, spread: number, n: number) => isChance(p) && spread > 0 && n >= 1),
  ],
};

const OLDER_NAMES = {
  MODE: "MODE.SNGL",
  PERCENTILE: "PERCENTILE.INC",
  QUARTILE: "QUARTILE.INC",
  RANK: "RANK.EQ",
  VAR: "VAR.S",
  VARP: "VAR.P",
  STDEV: "STDEV.S",
  STDEVP: "STDEV.P",
  COVAR: "COVARIANCE.P",
  PEARSON: "CORREL",
  FORECAST: "FORECAST.LINEAR",
  NORMDIST: "NORM.DIST",
  NORMINV: "NORM.INV",
  NORMSINV: "NORM.S.INV",
  EXPONDIST: "EXPON.DIST",
  POISSON: "POISSON.DIST",
  BINOMDIST: "BINOM.DIST",
  CONFIDENCE: "CONFIDENCE.NORM",
};

export const STATISTICS: KnownFunctions = {
  ...CURRENT,
  ...Object.fromEntries(Object.entries(OLDER_NAMES).map(([older, name]) => [older, CURRENT[name]])),
};
