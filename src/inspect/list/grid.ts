// A list that may be a grid, such as bids by part and supplier. It decides only what is asked, and what is offered first.
import type { Cell } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import { nameKey } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import { type CrossTable, type GridLine, linesOfWords, readCrossTable } from "../../model/grid/cross-table";
import { isFigure, isLabel, isNoOffer } from "../../model/grid/grid-header";
import { unpivot } from "../../model/grid/unpivot";
import { isLabel as headsLabels, namesFigure, saysCost, saysGain, saysParty } from "../meaning/column-meaning";
import { cellsAt, type EdgeRole, farFrom, isEdgeRow, roleOf } from "../meaning/grid-edges";
import { type Survey, surveyOf } from "./survey";

export interface GridName {
  readonly name: string;
  readonly side: "row" | "column";
}

export interface GridEdge extends GridName {
  /** Undefined until the user has said. */
  readonly role: EdgeRole | undefined;
}

export interface GridAnswers {
  /** What a column is, and what a cell is. */
  readonly across: string;
  readonly figure: string;
  readonly edges: readonly GridEdge[];
}

export interface GridGuess {
  /** False where it may as well be a plain list. */
  readonly isLikely: boolean;
  /** What a row is. */
  readonly down: string;
  /** Every row and column, at the edges or not. */
  readonly lines: readonly GridName[];
  readonly hasGaps: boolean;
  readonly answers: GridAnswers;
}

/** The lines at either end that pass a test. One in the middle is part of the grid, whatever it is called. */
function atEnds(lines: readonly GridLine[], test: (line: GridLine) => boolean): GridLine[] {
  const inner = lines.map((line) => !test(line));
  return lines.filter((_, at) => at < inner.indexOf(true) || at > inner.lastIndexOf(true));
}

function guessFrom(table: CrossTable, list: Survey): GridGuess | undefined {
  const { grid } = table.range;
  const words = linesOfWords(table);
  const [rows, columns] = [table.rows, table.columns].map(({ lines }) => lines.filter((line) => !words.includes(line)));
  const cellsIn = (down: readonly GridLine[], across: readonly GridLine[]): Cell[] => cellsAt(table, down, across);
  const isNamed = ({ name }: GridLine): boolean => roleOf(name) !== undefined || namesFigure(name) || headsLabels(name);
  const plain = columns.filter((line) => !isNamed(line));
  const roleRows = atEnds(rows, ({ name }) => roleOf(name) !== undefined);
  const middle = rows.filter((row) => !roleRows.includes(row));
  const isFar = farFrom(cellsIn(middle, plain), list.decimal);

  // "Apex Supply" is a supplier if it has a capacity as the others do.
  const isLikeOthers = (column: GridLine): boolean =>
    roleRows.length > 0 && /\s/.test(column.name) && cellsIn(roleRows, [column]).every(isFigure);
  const edgeColumns = atEnds(
    columns,
    (column) => isFar(cellsIn(middle, [column])) || (isNamed(column) && !isLikeOthers(column)),
  );
  const inner = columns.filter((column) => !edgeColumns.includes(column));
  const edgeRows = atEnds(rows, (row) => isEdgeRow(row, isFar(cellsIn([row], inner)), cellsIn([row], edgeColumns)));
  const body = rows.filter((row) => !edgeRows.includes(row));
  if (inner.filter((column) => plain.includes(column)).length < 2 || body.length < 2) return undefined;

  const gaps = inner.filter((column) => cellsIn(body, [column]).some(isNoOffer));
  const hasMoney = edgeColumns.some(({ name }) => !roleOf(name) && (saysCost(name) || saysGain(name)));
  const hasRoles = [...edgeColumns, ...edgeRows].some(({ name }) => roleOf(name));
  const title = grid.slice(0, table.headerRow).flat().filter(isLabel).join(" ");
  const speaksOfBids = /\b(?:bid|quot|tender)/i.test(`${title} ${cellsIn(body, gaps).join(" ")}`);
  // A list with its own price, and columns such as Protein and Fat, is no grid.
  if (hasMoney && !speaksOfBids) return undefined;

  const lineOn =
    (side: GridName["side"]) =>
    ({ name }: GridLine): GridName => ({ name, side });
  const edgesOn = (side: GridName["side"], lines: readonly GridLine[], found: readonly GridLine[]): GridEdge[] =>
    lines
      .filter((line) => found.includes(line) || words.includes(line))
      .map((line) => ({
        ...lineOn(side)(line),
        role: words.includes(line) ? "other" : roleOf(line.name),
      }));
  const edges = [...edgesOn("column", table.columns.lines, edgeColumns), ...edgesOn("row", table.rows.lines, edgeRows)];
  const isFree = (word: string): boolean =>
    ![table.heading, ...edges.map(({ name }) => name)].some((name) => nameKey(name) === nameKey(word));
  const inTitle = (choices: readonly string[]): string[] =>
    choices.filter((word) => new RegExp(`\\b${word}`, "i").test(title));
  const across = [
    ...inTitle(["Vendor", "Carrier", "Customer", "Store", "Region"]),
    saysParty(table.heading) ? "Item" : "Supplier",
    "Column",
  ];
  const figure = [...inTitle(["Price", "Cost", "Profit", "Margin", "Revenue"]), "Price", "Bid"];
  return {
    isLikely: speaksOfBids || (hasRoles && (edgeRows.length > 0 || gaps.length > 0)),
    down: table.heading,
    lines: [...table.columns.lines.map(lineOn("column")), ...table.rows.lines.map(lineOn("row"))],
    hasGaps: gaps.length > 0,
    answers: { across: across.find(isFree) ?? "", figure: figure.find(isFree) ?? "", edges },
  };
}

/** No one keeps a larger grid by hand, and a long list should open at once. */
const MOST_ROWS = 2000;

export function gridIn(list: Survey): GridGuess | undefined {
  try {
    return list.range.height > MOST_ROWS ? undefined : guessFrom(readCrossTable(list.range), list);
  } catch (error) {
    if (error instanceof FormulaError) return undefined;
    throw error;
  }
}

/** UNPIVOT's arguments after the grid. */
export const unpivotArguments = ({ across, figure, edges }: GridAnswers): string[] => [
  across.trim(),
  figure.trim(),
  ...(edges.length > 0 ? [edges.map(({ name }) => name).join("; ")] : []),
];

/** The list that UNPIVOT will make of it. Throws what that would say. */
export function listOfGrid(grid: Survey, answers: GridAnswers): Survey {
  const [across, figure, except] = unpivotArguments(answers);
  const texts: Record<string, string | undefined> = { across, figure, except };
  const { cells } = unpivot((name) => (name === "table" ? grid.range : toRange(name, [[texts[name] ?? null]])));
  const { area, table, longer, decimal } = grid;
  return surveyOf({ area, table, longer }, toRange("The list", cells), [], decimal, [figure]);
}
