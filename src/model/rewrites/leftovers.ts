// 3*(0.3/3-0.1) is -4.2E-17 and not 0, and a solver would obey it. Yet 1E-14 is a fine number in the right units.
// So a tiny number is read as 0 only if no choice of units for the rows and variables could explain it.
import { withoutZeros } from "../../sparse";
import { shorten } from "../cells/cells";
import type { Model } from "../model";
import { note } from "../notes";
import { memoized } from "../recall";

/** Nothing this large is a leftover. */
const ORDINARY = 1e-5;
/** A leftover is at most this share of what the numbers around it lead one to expect. */
const OUT_OF_PLACE = 1e-11;
/** It is also at most this share of the largest number in its row, and in its column. */
const DWARFED = 1e-9;

/** Subtracting near equals leaves a few binary digits, which no typed number this small has. */
function isCancellation(size: number): boolean {
  const steps = size * 2 ** (10 - Math.floor(Math.log2(size)));
  // An export keeps only 15 digits of it.
  return Math.abs(steps - Math.round(steps)) <= 1e-14 * steps;
}

/** A typed 1E-9 is meant, where a computed 1.7364528E-11 may not be. */
function isSuspect(size: number): boolean {
  if (size >= ORDINARY) return false;
  return isCancellation(size) || size < (Number(size.toPrecision(6)) === size ? 1e-12 : 1e-10);
}

type ModelField = "c" | "d" | "alpha" | "beta" | "A" | "b" | "lower" | "upper" | "totals" | "constants";

/** A number's place in the model as one table: the constraints, N, D, the bounds and the totals, by the variables and a constant. */
interface ModelEntry {
  readonly row: number;
  readonly column: number;
  readonly value: number;
  readonly part: ModelField;
  readonly index: number;
}

function forEachEntry(model: Model, visit: (entry: ModelEntry) => void): void {
  const { A, b, c, d } = model;
  const [n, m] = [c.length, b.length];
  const at = (row: number, column: number, value: number, part: ModelField, index: number): void => {
    if (value !== 0 && Number.isFinite(value)) visit({ row, column, value, part, index });
  };
  for (let i = 0; i < m; i++) {
    for (let k = A.starts[i]; k < A.starts[i + 1]; k++) at(i, A.indices[k], A.values[k], "A", k);
    at(i, n, b[i], "b", i);
  }
  at(m, n, model.alpha, "alpha", 0);
  at(m + 1, n, model.beta, "beta", 0);
  for (let j = 0; j < n; j++) {
    at(m, j, c[j], "c", j);
    at(m + 1, j, d[j], "d", j);
    at(m + 2 + j, n, model.lower[j], "lower", j);
    at(m + 2 + j, n, model.upper[j], "upper", j);
  }
  const { rows, constants } = model.totals;
  constants.forEach((constant, i) => {
    for (let k = rows.starts[i]; k < rows.starts[i + 1]; k++)
      at(m + 2 + n + i, rows.indices[k], rows.values[k], "totals", k);
    at(m + 2 + n + i, n, constant, "constants", i);
  });
}

/** The units of rows and columns, as far as the numbers seen so far tie them to one another. */
class UnitScales {
  private readonly parents: Int32Array;
  /** The logarithm of each one's unit over its parent's. */
  private readonly offsets: Float64Array;

  constructor(
    private readonly columns: number,
    rows: number,
  ) {
    this.parents = Int32Array.from({ length: columns + rows }, (_, k) => k);
    this.offsets = new Float64Array(columns + rows);
  }

  /** A number's size over what the units predict. It is 1 if they predict nothing, and the number then sets them. */
  fit(row: number, column: number, size: number): number {
    const [a, b] = [this.columns + row, column];
    const [rootA, rootB] = [this.rootOf(a), this.rootOf(b)];
    const misfit = Math.log(size) - (this.offsets[a] - this.offsets[b]);
    if (rootA === rootB) return Math.exp(misfit);
    [this.parents[rootA], this.offsets[rootA]] = [rootB, misfit];
    return 1;
  }

  private rootOf(start: number): number {
    const { parents, offsets } = this;
    const path: number[] = [];
    let root = start;
    for (; parents[root] !== root; root = parents[root]) path.push(root);
    for (let k = path.length - 2; k >= 0; k--) {
      offsets[path[k]] += offsets[path[k + 1]];
      parents[path[k]] = root;
    }
    return root;
  }
}

function findLeftovers(model: Model): ModelEntry[] {
  const [n, m] = [model.c.length, model.b.length];
  const height = m + 2 + n + model.totals.names.length;
  const units = new UnitScales(n + 1, height);
  const [rowLargest, columnLargest] = [new Float64Array(height).fill(1, m + 2, m + 2 + n), new Float64Array(n + 1)];
  model.types.forEach((type, j) => {
    units.fit(m + 2 + j, j, 1);
    // A whole number's unit is 1.
    if (type !== "continuous") units.fit(m + 2 + j, n, (columnLargest[n] = 1));
  });

  // Everyday numbers set the units before a big M or a far cap can.
  const [unusual, suspects]: ModelEntry[][] = [[], []];
  forEachEntry(model, (entry) => {
    const size = Math.abs(entry.value);
    rowLargest[entry.row] = Math.max(rowLargest[entry.row], size);
    columnLargest[entry.column] = Math.max(columnLargest[entry.column], size);
    if (size >= ORDINARY && size < 1e6) units.fit(entry.row, entry.column, size);
    else (isSuspect(size) ? suspects : unusual).push(entry);
  });
  const oddity = ({ value }: ModelEntry): number => Math.abs(Math.log(Math.abs(value)));
  const byOddity = (entries: ModelEntry[]): ModelEntry[] => entries.sort((a, b) => oddity(a) - oddity(b));
  if (suspects.length === 0) return [];
  for (const { row, column, value } of byOddity(unusual)) units.fit(row, column, Math.abs(value));

  const [inRow, inColumn] = [new Int32Array(height), new Int32Array(n + 1)];
  for (const { row, column } of suspects) {
    inRow[row]++;
    inColumn[column]++;
  }
  const found = byOddity(suspects).filter(({ row, column, value, part }) => {
    const size = Math.abs(value);
    // Nobody's unit is 2 to the power of −47, or even −37 if it is the unit of that number alone.
    const unheardOf = inRow[row] + inColumn[column] === 2 ? 1e-11 : 1e-14;
    if (isCancellation(size)) return size < unheardOf || units.fit(row, column, size) <= 10 * OUT_OF_PLACE;
    const dwarfed = size <= DWARFED * Math.min(rowLargest[row], columnLargest[column]);
    // Tiny units for a whole row would show in its limit too. Without one, the row would only ban its variables.
    const isBare = part === "A" && model.b[row] === 0 && rowLargest[row] < 1e-15;
    return (
      (units.fit(row, column, size) <= OUT_OF_PLACE && dwarfed) || (isBare && size <= DWARFED * columnLargest[column])
    );
  });

  // A row with no variables has no units to speak of.
  const gone = new Set(found);
  const filled = Array.from(model.b, (_, i) => model.A.starts[i + 1] - model.A.starts[i]);
  for (const { part, row } of found) if (part === "A") filled[row]--;
  return [...found, ...suspects.filter((each) => each.part === "b" && filled[each.row] === 0 && !gone.has(each))];
}

function placeOf({ names, totals }: Model, { part, row, column, index }: ModelEntry): string {
  if (part === "lower" || part === "upper") return `the ${part} bound of ${shorten(names.variables[index])}`;
  const line = shorten(
    [...names.constraints, names.numerator, names.denominator, ...names.variables, ...totals.names][row],
  );
  if (column < names.variables.length) return `${shorten(names.variables[column])} in ${line}`;
  return `the ${part === "b" ? "limit" : "constant"} of ${line}`;
}

function noteOn(model: Model, [first, ...others]: readonly ModelEntry[]): string {
  const figure = `${Number(first.value.toPrecision(2)).toExponential().toUpperCase()} (${placeOf(model, first)})`;
  return others.length === 0
    ? `${figure} was read as 0, being a formula's rounding leftover.`
    : `${figure} and ${others.length} more were read as 0, being formulas' rounding leftovers.`;
}

function hasTiny(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (Math.abs(values[k]) < ORDINARY && values[k] !== 0) return true;
  return false;
}

/** The points of a sweep share their matrix, which is most of a model. */
const matrixHasTiny = memoized(hasTiny);

/** The model with its leftovers as 0, and a note that says so. */
export function withoutLeftovers(model: Model): Model {
  const { A, totals, b, c, d, lower, upper } = model;
  const [alpha, beta] = [Float64Array.of(model.alpha), Float64Array.of(model.beta)];
  const parts = {
    A: A.values,
    totals: totals.rows.values,
    constants: totals.constants,
    b,
    c,
    d,
    lower,
    upper,
    alpha,
    beta,
  };
  const found = Object.values(parts).some((part) => (part === A.values ? matrixHasTiny(part) : hasTiny(part)))
    ? findLeftovers(model)
    : [];
  if (found.length === 0) return model;
  for (const part of new Set(found.map((each) => each.part))) parts[part] = parts[part].slice();
  for (const { part, index } of found) parts[part][index] = 0;
  const { constants, ...rest } = parts;
  return {
    ...model,
    ...rest,
    A: withoutZeros({ ...A, values: parts.A }),
    totals: { ...totals, rows: withoutZeros({ ...totals.rows, values: parts.totals }), constants },
    alpha: parts.alpha[0],
    beta: parts.beta[0],
    notes: [...model.notes, note("read as", noteOn(model, found))],
  };
}
