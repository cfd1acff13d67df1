// UNPIVOT: one to three grids as a list, with a row for each cell.
import type { Arguments } from "../call/parameters";
import { readName } from "../cells/cell-reader";
import { describeNonText, isBlank, isEmpty, quote, unwrap } from "../cells/cells";
import { cellAt, onlyCell, type Range, refuseCell } from "../cells/range";
import { didYouMean } from "../cells/spelling";
import { nameKey } from "../cells/words";
import { type Position, refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import { splitKnown } from "../list/rule-scope";
import { type CrossTable, type GridLine, type GridSide, linesOfWords, readCrossTable } from "./cross-table";
import { isNoOffer } from "./grid-header";

type Entry = string | number;

export interface Unpivoted {
  /** The list, with its header. */
  readonly cells: Entry[][];
  /** Its headings for the cells of each table. */
  readonly figures: readonly string[];
  /** Where one of its figures came from. */
  sourceOf(position: Position): { argument: string; position: Position } | undefined;
}

/** The arguments that hold a grid, each with the one that names its figures. */
const GRID_ARGUMENTS = [
  ["table", "figure"],
  ["table2", "figure2"],
  ["table3", "figure3"],
] as const;

const keyOf = ({ name }: GridLine): string => nameKey(name);
const allOf = ({ rows, columns }: CrossTable, which: keyof GridSide): GridLine[] => [...columns[which], ...rows[which]];
const isGiven = ({ grid }: Range): boolean => grid.some((cells) => !cells.every(isEmpty));

/** An argument that is one heading. */
export const readHeading = (range: Range, example: string): string =>
  readName(range, onlyCell(range)) ?? refuse(`${range.name} is empty. Give a heading, such as "${example}".`);

function exceptedNames(except: Range, { grid }: Range): string[] {
  const texts = new Set(grid.flat().flatMap((cell) => (typeof cell === "string" ? [nameKey(cell)] : [])));
  return except.grid.flatMap((cells, row) =>
    cells.flatMap((_, column) =>
      splitKnown(readName(except, { row, column }) ?? "", (part) => texts.has(nameKey(part))),
    ),
  );
}

function refuseWords(table: CrossTable): void {
  const [line] = linesOfWords(table);
  if (line)
    refuse(`${table.range.name}: ${quote(line.name)} holds words, not figures. Name it in except, or take it out.`);
}

/** A grid whose lines are in the order of the first one's. */
interface Aligned {
  readonly table: CrossTable;
  readonly rows: GridSide;
  readonly columns: GridSide;
  /** True if its rows are the first one's columns. */
  readonly isTurned: boolean;
}

function align(table: CrossTable, first: CrossTable): Aligned {
  const shared = (a: GridSide, b: GridSide): number => {
    const keys = new Set(a.lines.map(keyOf));
    return b.lines.filter((line) => keys.has(keyOf(line))).length;
  };
  const isTurned = shared(table.rows, first.rows) === 0 && shared(table.columns, first.rows) > 0;
  const inOrder = ({ lines, edges }: GridSide, wanted: GridSide): GridSide => {
    const [own, keys] = [new Map(lines.map((line) => [keyOf(line), line])), new Set(wanted.lines.map(keyOf))];
    const spare = lines.filter((line) => !keys.has(keyOf(line))).map(({ name }) => name);
    const refuseLack = (name: string, has: CrossTable, lacks: CrossTable, advice = ""): never =>
      refuse(`${has.range.name} has ${quote(name)}, but ${lacks.range.name} does not.${advice}`);
    const ordered = wanted.lines.map(
      (line) => own.get(keyOf(line)) ?? refuseLack(line.name, first, table, didYouMean(line.name, spare)),
    );
    if (spare.length > 0) refuseLack(spare[0], table, first);
    return { lines: ordered, edges };
  };
  const [rows, columns] = isTurned ? [table.columns, table.rows] : [table.rows, table.columns];
  return { table, isTurned, rows: inOrder(rows, first.rows), columns: inOrder(columns, first.columns) };
}

/** One of the list's columns of figures. */
interface Field {
  readonly heading: string;
  readonly from: Aligned;
  readonly isEdge: boolean;
  /** The row and column that hold it, for the i-th row and j-th column of the grid. */
  linesAt(i: number, j: number): [GridLine, GridLine];
}

function fieldsOf(grids: readonly Aligned[], figures: readonly string[]): Field[] {
  const inner = grids.map((from, k): Field => ({
    heading: figures[k],
    from,
    isEdge: false,
    linesAt: (i, j) => [from.rows.lines[i], from.columns.lines[j]],
  }));
  const edges = (["columns", "rows"] as const).flatMap((side) =>
    grids.flatMap((from, k) =>
      from[side].edges
        .filter((edge) => !grids.slice(0, k).some((earlier) => earlier[side].edges.map(keyOf).includes(keyOf(edge))))
        .map((edge): Field => ({
          heading: edge.name,
          from,
          isEdge: true,
          linesAt: (i, j) => (side === "columns" ? [from.rows.lines[i], edge] : [edge, from.columns.lines[j]]),
        })),
    ),
  );
  return [...inner, ...edges];
}

function positionOf({ from, linesAt }: Field, i: number, j: number): Position {
  const [down, across] = linesAt(i, j).map(({ index }) => index);
  return from.isTurned ? { row: across, column: down } : { row: down, column: across };
}

/** Text stays as it is typed, since the list's reader knows which decimal mark is meant. */
function entryOf(field: Field, i: number, j: number): Entry {
  const [{ range }, position] = [field.from.table, positionOf(field, i, j)];
  const cell = unwrap(cellAt(range, position));
  if (typeof cell === "number" && Number.isFinite(cell)) return cell + 0;
  if (!field.isEdge && isNoOffer(cell)) return "not offered";
  if (isBlank(cell)) return "";
  if (typeof cell === "string") return cell;
  if (typeof cell === "boolean") return Number(cell);
  const describe = (): string =>
    field
      .linesAt(i, j)
      .map(({ name }) => quote(name))
      .join(" and ");
  return refuseCell({ ...range, describe }, position, `the cell ${describeNonText(cell) ?? "holds no number"}.`);
}

export function unpivot(range: Arguments["range"]): Unpivoted {
  const across = readHeading(range("across"), "Supplier");
  const given = GRID_ARGUMENTS.filter((pair, k) => k === 0 || pair.some((each) => isGiven(range(each))));
  const figures = given.map(([, figure], k) => readHeading(range(figure), k === 0 ? "Price" : "Quality"));
  const excepted = exceptedNames(range("except"), range("table"));
  const hints = { except: new Set(excepted.map(nameKey)), headings: [across, ...figures] };
  const first = readCrossTable(range("table"), hints);
  const known = new Set(allOf(first, "lines").map(keyOf));
  const tables = [first, ...given.slice(1).map(([table]) => readCrossTable(range(table), { ...hints, known }))];

  const found = new Set(tables.flatMap((table) => allOf(table, "edges")).map(keyOf));
  const stray = excepted.find((name) => !found.has(nameKey(name)));
  const names = allOf(first, "lines").map(({ name }) => name);
  if (stray) refuse(`except: ${quote(stray)} is not a row or column of the table.${didYouMean(stray, names)}`);
  tables.forEach(refuseWords);

  const fields = fieldsOf(
    tables.map((table) => align(table, first)),
    figures,
  );
  const header = [`${first.heading} / ${across}`, first.heading, across, ...fields.map(({ heading }) => heading)];
  const twice = header.find((heading, k) => header.slice(0, k).map(nameKey).includes(nameKey(heading)));
  if (twice) refuse(`${quote(twice)} would head two columns of the list. Rename one, in the table or in the formula.`);
  enforceLimit("The list", first.rows.lines.length * first.columns.lines.length * header.length, "cells");
  const rows = first.rows.lines.flatMap((row, i) =>
    first.columns.lines.map((column, j) => [
      `${row.name} / ${column.name}`,
      row.label,
      column.label,
      ...fields.map((field) => entryOf(field, i, j)),
    ]),
  );
  const sourceOf: Unpivoted["sourceOf"] = ({ row, column }) => {
    const [field, width] = [fields[column - (header.length - fields.length)], first.columns.lines.length];
    if (!field || !rows[row - 1]) return undefined;
    const position = positionOf(field, Math.floor((row - 1) / width), (row - 1) % width);
    return { argument: field.from.table.range.name, position };
  };
  return { cells: [header, ...rows], figures, sourceOf };
}
