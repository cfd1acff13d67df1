// A quadratic form as the symmetric matrix that the risk lines of a model table hold.
import { someOf } from "../../model/cells/cells";
import { type Note, note } from "../../model/notes";
import { mismatchOf } from "../../model/risk/covariance";
import { spendTerms } from "../limits";
import { FIXED, type LinearForm, type QuadraticForm } from "./forms";
import { call, inWorkings, literal, numberOf, over, plus, type Term, times, ZERO } from "./terms";

type Add = (j: number, k: number, term: Term) => void;

const TWO = literal(2);

/** Each of the two places of a pair takes half its product. */
function addProduct(weight: Term, a: LinearForm, b: LinearForm, add: Add): void {
  spendTerms(a.terms.size * b.terms.size);
  for (const [j, left] of a.terms) {
    for (const [k, right] of b.terms) {
      const term = times(weight, times(left, right));
      add(j, k, j === k ? term : over(term, TWO));
    }
  }
}

/** Each changing cell's figures, period by period, go into working cells, so that COVAR can read them. */
function addVariance(weight: Term, periods: readonly LinearForm[], add: Add): void {
  const series = [...new Set(periods.flatMap(({ terms }) => [...terms.keys()]))].flatMap((key) => {
    const figures = periods.map(({ terms }) => terms.get(key) ?? ZERO);
    // The same amount in every period, such as a risk-free rate, adds no risk.
    if (figures.every(({ text }) => text === figures[0].text)) return [];
    const mean = figures.reduce((total, each) => total + numberOf(each), 0) / figures.length;
    return [{ key, text: inWorkings(figures), gaps: figures.map((each) => numberOf(each) - mean) }];
  });
  spendTerms(series.length ** 2);
  series.forEach((a, at) => {
    for (const b of series.slice(at)) {
      const value = a.gaps.reduce((total, gap, t) => total + gap * b.gaps[t], 0) / periods.length;
      add(a.key, b.key, times(weight, call("COVAR", value, a, b)));
    }
  });
}

/** A row for each changing cell that bears any risk, and one for FIXED if constants do. */
export function covariancesOf({ parts }: QuadraticForm): Map<number, LinearForm> {
  const rows = new Map<number, Map<number, Term>>();
  const rowOf = (key: number): Map<number, Term> => rows.get(key) ?? rows.set(key, new Map()).get(key)!;
  const add: Add = (j, k, term) => {
    const total = plus(rowOf(j).get(k) ?? ZERO, term);
    rowOf(j).set(k, total);
    rowOf(k).set(j, total);
  };
  for (const part of parts) {
    if ("of" in part) addVariance(part.weight, part.of, add);
    else addProduct(part.weight, part.a, part.b, add);
  }
  return new Map([...rows].map(([key, terms]) => [key, { kind: "linear", terms }]));
}

/**
 * The pairs of changing cells that the formula multiplies both ways round, by different figures. It then uses their
 * mean, which is seldom what was meant. A pair that is written once, as in 2*A*B*Covariance, is not among them.
 */
function unevenPairsOf({ parts }: QuadraticForm): [number, number][] {
  const rows = new Map<number, Map<number, number>>();
  for (const part of parts) {
    if ("of" in part) continue;
    for (const [j, left] of part.a.terms) {
      const row = rows.get(j) ?? rows.set(j, new Map()).get(j)!;
      const factor = numberOf(part.weight) * numberOf(left);
      for (const [k, right] of part.b.terms) row.set(k, (row.get(k) ?? 0) + factor * numberOf(right));
    }
  }
  const varianceOf = (j: number): number => rows.get(j)?.get(j) ?? 0;
  const pairs: [number, number][] = [];
  for (const [j, row] of rows) {
    for (const [k, one] of row) {
      const other = j !== FIXED && j < k && k !== FIXED ? rows.get(k)?.get(j) : undefined;
      if (other !== undefined && mismatchOf(one, other, varianceOf(j), varianceOf(k)) === "real") pairs.push([j, k]);
    }
  }
  return pairs;
}

/** A sentence if the formula's matrix is not symmetric. `nameAt` names a changing cell by its place among them. */
export function notesOnSymmetry(variance: QuadraticForm, nameAt: (j: number) => string): Note[] {
  const pairs = unevenPairsOf(variance).map((pair) => pair.map(nameAt).join(" with "));
  if (pairs.length === 0) return [];
  return [
    note(
      "slip",
      `The covariance matrix is not symmetric: its two figures for ${someOf(pairs)} differ, and your formula uses their mean. Make them equal, and fill in any empty half.`,
    ),
  ];
}
