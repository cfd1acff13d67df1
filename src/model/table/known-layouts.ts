// A table's layout goes by its words, and by which of its cells hold a figure. So an edit from one figure to another
// leaves it as it was, and it need not be found again.
import { sameNumbers, type Sparse } from "../../sparse";
import type { Cell, Grid } from "../cells/cells";
import { readPlainCoefficients } from "../cells/coefficients";
import { holdsWord } from "../cells/contents";
import { type Range, toRange } from "../cells/range";
import { isRelation } from "../cells/words";
import { listOf } from "../model";
import { isPrimitive } from "../recall";
import { blockOf, findLayout, onRange, type TableLayout } from "./table-layout";

interface LaidOut {
  readonly layout: TableLayout;
  /** The constraints' coefficients, if each is a plain number or empty. */
  readonly A: Sparse | undefined;
}

/** A copy of every cell but those coefficients, with one mark in place of each of the model's figures. */
interface Frame {
  readonly rows: number[];
  readonly columns: number[];
  readonly cells: Cell[];
}

interface KnownLayout extends Pick<Range, "height" | "width"> {
  readonly layout: TableLayout;
  readonly frame: Frame;
  readonly A: Sparse;
}

const MOST_KNOWN = 4;
const MOST_CELLS_KEPT = 200_000;
/** The newest first. */
let known: readonly KnownLayout[] = [];

const FIGURE = Symbol("figure");
const isFigure = (cell: Cell): boolean => typeof cell === "number" && cell !== 0 && Number.isFinite(cell);

function frameOf({ range, sideways, lines, roleLines, variableFields, cell }: TableLayout): Frame {
  const [variables, roles] = [new Set(variableFields), new Map(roleLines.map(({ line, role }) => [line, role]))];
  const all = listOf(sideways ? range.height : range.width, (field) => field);
  const others = all.filter((field) => !variables.has(field));
  const frame: Frame = { rows: [], columns: [], cells: [] };
  for (let line = 0; line < lines; line++) {
    const role = roles.get(line);
    for (const field of role && isRelation(role) ? others : all) {
      const own = cell(line, field);
      frame.rows.push(sideways ? field : line);
      frame.columns.push(sideways ? line : field);
      frame.cells.push(role && field >= variableFields[0] && isFigure(own) ? FIGURE : own);
    }
  }
  return frame;
}

function fits({ rows, columns, cells }: Frame, grid: Grid): boolean {
  for (let k = 0; k < cells.length; k++) {
    const cell = grid[rows[k]][columns[k]];
    if (typeof cells[k] === "symbol" ? !isFigure(cell) : cell !== cells[k]) return false;
  }
  return true;
}

function remember(layout: TableLayout, A: Sparse, outdated: KnownLayout | undefined): void {
  const { range, roles, roleLines, constraintLines, variableFields, laterFields, cell } = layout;
  const { height, width } = range;
  const kept = height * width - constraintLines.length * variableFields.length + A.values.length;
  // A first line with a word for its constant vies with the header, by how many of its cells differ.
  const mayBeHeader = roleLines
    .slice(0, 1)
    .some(({ line }) => laterFields.some((field) => holdsWord(cell(line, field))));
  if (kept > MOST_CELLS_KEPT || mayBeHeader || roles.includes("risk")) return;
  const frame = frameOf(layout);
  if (!frame.cells.every(isPrimitive)) return;
  // The range itself is its owner's, and may be large.
  const entry = { layout: onRange(layout, toRange(range.name, null)), height, width, frame, A };
  known = [entry, ...known.filter((each) => each !== outdated)].slice(0, MOST_KNOWN);
}

const coefficientsOf = (layout: TableLayout): Sparse | undefined =>
  readPlainCoefficients(layout.range, blockOf(layout, layout.constraintLines));

const sameBlock = (a: TableLayout, b: TableLayout): boolean =>
  JSON.stringify(blockOf(a, a.constraintLines)) === JSON.stringify(blockOf(b, b.constraintLines));

export function layOutTable(range: Range): LaidOut {
  const last = known.find(
    ({ height, width, frame }) => height === range.height && width === range.width && fits(frame, range.grid),
  );
  const guess = last && onRange(last.layout, range);
  const guessed = guess && coefficientsOf(guess);
  if (guessed && sameNumbers(guessed.starts, last.A.starts) && sameNumbers(guessed.indices, last.A.indices))
    return { layout: guess, A: { starts: last.A.starts, indices: last.A.indices, values: guessed.values } };

  const layout = findLayout(range);
  // A large matrix is not gone through twice.
  const A = guess && sameBlock(guess, layout) ? guessed : coefficientsOf(layout);
  if (A) remember(layout, A, last);
  return { layout, A };
}
