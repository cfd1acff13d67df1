import { type KnownFunctions, type Known, library, total } from "./known";

/** Excel works with the 15 digits that it shows, so that ROUNDUP(0.1*3, 1) and FLOOR(0.3, 0.1) are both 0.3. */
const shown = (x: number): number => Number(x.toPrecision(15));

type ToWhole = (x: number) => number;

const rounding =
  (toWhole: ToWhole) =>
  (x: number, places = 0): number =>
    shown((Math.sign(x) * toWhole(shown(Math.abs(x) * 10 ** places))) / 10 ** places);

const multiple = (toWhole: ToWhole, x: number, step: number): number =>
  x === 0 || step === 0 ? 0 : shown(toWhole(shown(x / step)) * step);

/** CEILING.MATH and FLOOR.MATH. A mode turns the rounding of a negative number round. */
const toStep =
  (usual: ToWhole, turned: ToWhole) =>
  (x: number, step = 1, mode = 0): number | undefined =>
    step === 0 ? undefined : multiple(x < 0 && mode ? turned : usual, x, Math.abs(step));

function modulo(x: number, divisor: number): number | undefined {
  const times = x / divisor;
  if (divisor === 0) return NaN;
  // Excel's MOD(0.3, 0.1) is nearly 0 or nearly 0.1, by the last bit.
  const isOnEdge = Number.isInteger(shown(times)) && x % divisor !== 0;
  if (isOnEdge || Math.abs(times) > 1e12) return undefined;
  const rest = x % divisor;
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

const ofWholes = (combine: (a: number, b: number) => number): Known => [
  "F+",
  (all: number[]) => {
    const result = all.some((x) => x < 0) ? NaN : all.map(Math.trunc).reduce(combine);
    return result > Number.MAX_SAFE_INTEGER ? undefined : result;
  },
];

const ofPairs = (each: (x: number, y: number) => number): Known => [
  "FF",
  (xs: number[], ys: number[]) => (xs.length === ys.length ? total(xs.map((x, k) => each(x, ys[k]))) : undefined),
];

const isSquare = (rows: number[][]): boolean => rows.length === rows[0].length;

/** By Gauss-Jordan elimination with row exchanges. Undefined for a matrix that is singular, or nearly. */
function inverted(matrix: number[][]): { inverse: number[][]; determinant: number } | undefined {
  if (!isSquare(matrix) || matrix.length > 200) return undefined;
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  let determinant = 1;
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce((at, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[at][k]) ? i : at), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k][k];
    if (Math.abs(pivot) <= 1e-10 * Math.max(...matrix.map((row) => Math.abs(row[k])))) return undefined;
    determinant *= best === k ? pivot : -pivot;
    rows[k] = rows[k].map((x) => x / pivot);
    rows.forEach((row, i) => (rows[i] = i === k ? row : row.map((x, j) => x - row[k] * rows[k][j])));
  }
  return { inverse: rows.map((row) => row.slice(rows.length)), determinant };
}

const PLAIN = "ABS SIGN SQRT EXP LOG10 SIN COS TAN ASIN ACOS ATAN SINH COSH TANH".split(" ");

export const MATHS = {
  ...Object.fromEntries(PLAIN.map((name): [string, Known] => [name, ["n", Math[name.toLowerCase() as "abs"]]])),
  PI: ["", () => Math.PI],
  LN: ["n", Math.log],
  LOG: ["n?n", (x: number, base = 10) => (base > 0 ? Math.log10(x) / Math.log10(base) : NaN)],
  ATAN2: ["nn", (x: number, y: number) => (x === 0 && y === 0 ? NaN : Math.atan2(y, x))],
  DEGREES: ["n", (x: number) => (x * 180) / Math.PI],
  RADIANS: ["n", (x: number) => (x * Math.PI) / 180],
  // Excel's INT(4.35*100) is 434 or 435, by the last bit.
  INT: ["n", (x: number) => (Math.floor(x) === Math.floor(shown(x)) ? Math.floor(x) : undefined)],
  ROUND: ["ni", rounding(Math.round)],
  ROUNDUP: ["ni", rounding(Math.ceil)],
  ROUNDDOWN: ["ni", rounding(Math.floor)],
  TRUNC: ["n?i", rounding(Math.floor)],
  EVEN: ["n", (x: number) => Math.sign(x) * multiple(Math.ceil, Math.abs(x), 2)],
  ODD: ["n", (x: number) => (x < 0 ? -1 : 1) * (multiple(Math.ceil, Math.abs(x) + 1, 2) - 1)],
  MROUND: ["nn", (x: number, step: number) => (x * step < 0 ? NaN : multiple(Math.round, x, step))],
  CEILING: ["nn", (x: number, step: number) => (x > 0 && step < 0 ? NaN : multiple(Math.ceil, x, step))],
  FLOOR: [
    "nn",
    (x: number, step: number) => ((x > 0 && step < 0) || (x !== 0 && step === 0) ? NaN : multiple(Math.floor, x, step)),
  ],
  "CEILING.MATH": ["n?nn", toStep(Math.ceil, Math.floor)],
  "FLOOR.MATH": ["n?nn", toStep(Math.floor, Math.ceil)],
  "CEILING.PRECISE": ["n?n", toStep(Math.ceil, Math.ceil)],
  "FLOOR.PRECISE": ["n?n", toStep(Math.floor, Math.floor)],
  MOD: ["nn", modulo],
  QUOTIENT: [
    "nn",
    (x: number, y: number) =>
      y === 0 ? NaN : Math.trunc(x / y) === Math.trunc(shown(x / y)) ? Math.trunc(x / y) : undefined,
  ],
  FACT: ["n", library("FACT", (n: number) => n >= 0 && n <= 170)],
  COMBIN: ["ii", library("COMBIN", (n: number, k: number) => k >= 0 && k <= n && n <= 170)],
  PERMUT: ["ii", library("PERMUT", (n: number, k: number) => k >= 0 && k <= n && n > 0 && n <= 170)],
  GCD: ofWholes(gcd),
  LCM: ofWholes((a, b) => (a * b === 0 ? 0 : (a / gcd(a, b)) * b)),
  SUMSQ: ["N+", (all: number[]) => total(all.map((x) => x * x))],
  SUMXMY2: ofPairs((x, y) => (x - y) ** 2),
  SUMX2MY2: ofPairs((x, y) => x * x - y * y),
  SUMX2PY2: ofPairs((x, y) => x * x + y * y),
  MINVERSE: ["M", (rows: number[][]) => inverted(rows)?.inverse],
  MDETERM: ["M", (rows: number[][]) => inverted(rows)?.determinant],
} satisfies KnownFunctions;
