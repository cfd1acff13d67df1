// Reads the figures in a table's `risk` lines as a covariance matrix, and refuses what cannot be one.
import type { NumberReader } from "../cells/cell-reader";
import { isEmpty, quote, someOf } from "../cells/cells";
import { cellAt, refuseCell } from "../cells/range";
import { listOf, type Model } from "../model";
import { note } from "../notes";
import type { RoleLine, TableLayout } from "../table/table-layout";
import { isCoarse, mismatchOf, riskOf } from "./covariance";
import { notesOnEmptyCells } from "./empty-cells";

/** Fills in an empty triangle, where `rank` puts the variables in order. True if it did. */
function mirror(matrix: Float64Array, n: number, rank: (j: number) => number): boolean {
  let [above, below] = [false, false];
  for (let i = 0; i < n && !(above && below); i++) {
    for (let j = 0; j < n; j++) {
      if (i === j || matrix[i * n + j] === 0) continue;
      if (rank(j) > rank(i)) above = true;
      else below = true;
    }
  }
  if (above === below) return false;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) matrix[j * n + i] = matrix[i * n + j] += matrix[j * n + i];
  return true;
}

/** A return that never varies gets a variance such as 3E-35 from a formula. Clears these, and gives their variables. */
function clearLeftovers(matrix: Float64Array, returns: Float64Array): number[] {
  const n = returns.length;
  const largest = returns.reduce((most, _, j) => Math.max(most, matrix[j * n + j]), 0);
  const cleared: number[] = [];
  for (let i = 0; i < n; i++) {
    const variance = Math.abs(matrix[i * n + i]);
    if (variance > 1e-14 * Math.min(largest, returns[i] ** 2) && variance > 1e-26 * largest) continue;
    const places = listOf(n, (j) => [i * n + j, j * n + i]).flat();
    if (places.every((at) => matrix[at] === 0) || places.some((at) => Math.abs(matrix[at]) > 1e-12 * largest)) continue;
    for (const at of places) matrix[at] = 0;
    cleared.push(i);
  }
  return cleared;
}

/** The model with the covariances in `lines`, which are in the order of its variables. */
export function withRisk(model: Model, layout: TableLayout, lines: readonly RoleLine[], numbers: NumberReader): Model {
  const { range, variableFields, variableNames: names } = layout;
  const n = lines.length;
  const positionOf = (i: number, j: number) => layout.position(lines[i].line, variableFields[j]);
  const matrix = new Float64Array(n * n);
  lines.forEach(({ line }, i) => {
    const constant = layout.position(line, layout.constantField);
    if (!isEmpty(cellAt(range, constant)) && numbers.coefficient(range, constant) !== 0)
      refuseCell(range, constant, "covariances have no constant. Clear this cell.");
    for (let j = 0; j < n; j++) {
      const cell = layout.cell(line, variableFields[j]);
      matrix[i * n + j] = Number.isFinite(cell) ? (cell as number) : numbers.coefficient(range, positionOf(i, j));
    }
  });

  const notes = notesOnEmptyCells(layout, lines, matrix);
  const steady = clearLeftovers(matrix, model.c).map((j) => names[j]);
  if (steady.length > 0)
    notes.push(`The risk of ${someOf(steady)} was read as 0, being a formula's rounding leftover.`);
  if (mirror(matrix, n, (j) => j) || mirror(matrix, n, (j) => lines[j].line))
    notes.push("The empty half of the covariances was mirrored from the other.");
  const rounded: string[] = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const one = matrix[i * n + j];
      const other = matrix[j * n + i];
      if (one === other) continue;
      const mismatch = mismatchOf(one, other, matrix[i * n + i], matrix[j * n + j]);
      if (mismatch === "rounding") rounded.push(`${names[i]} with ${names[j]}`);
      if (mismatch === "real") {
        const pair = `${quote(names[i])} with ${quote(names[j])}`;
        const cause = `the covariance of ${pair} is ${one} here, but ${other} the other way round. The matrix must be symmetric: make them equal, or leave one whole triangle empty.`;
        refuseCell(range, positionOf(i, j), cause);
      }
      matrix[i * n + j] = matrix[j * n + i] = (one + other) / 2;
    }
  }
  if (rounded.length > 0)
    notes.push(`The two covariances of ${someOf(rounded)} differ by rounding, so their mean was used.`);

  const risk = riskOf(matrix);
  const mix = risk.negativeMix;
  if (mix?.length === 1) refuseCell(range, positionOf(mix[0], mix[0]), "a variance cannot be negative.");
  if (mix) {
    const remedy =
      mix.length === 2
        ? "Their covariance may be no larger than the product of their volatilities."
        : "Check their covariances, and work all of them out from the same periods, without rounding.";
    const cause = `some mix of ${someOf(mix.map((j) => quote(names[j])))} would have a negative variance. ${remedy}`;
    refuseCell(range, positionOf(mix[1], mix[0]), cause);
  }
  if (isCoarse(risk)) notes.push("Some mix has a variance just below 0, which was put down to rounded covariances.");
  if (n > 1 && names.every((_, j) => matrix[j * n + j] === 1))
    notes.push("Every variance is 1: if these are correlations, multiply each by its two volatilities.");
  return { ...model, risk, notes: [...model.notes, ...notes.map((text) => note("read as", text))] };
}
