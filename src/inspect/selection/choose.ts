// Decides which model a selection stands for.
import { isRulesHeader } from "../../model/list/read-rules";
import { type Area, cellOf, contains, overlap } from "../../workbook/area";
import type { FormulaArgument, FormulaCall } from "../../workbook/formula-calls";
import { guessTable, isBottomRole, LONGEST_GAP } from "./guess-table";
import { gridCallIn } from "./list-grid";
import { listCallIn } from "./list-call";
import { type PlacedCall, type Scan, seesAround } from "./scan";

export interface Choice {
  /** A formula from the sheet, or the one that a table without any would have. */
  readonly call: FormulaCall;
  /** Where that formula is. */
  readonly cell?: Area;
  /** The table as it is laid out on the sheet, which a formula may cover only in part. */
  readonly laidOut?: Area;
}

export function areasOf(args: readonly FormulaArgument[]): Area[] {
  return args.flatMap((arg) => [
    ...(arg.kind === "area" ? [arg.area] : []),
    ...areasOf((arg.kind === "call" ? arg.call : gridCallIn(arg))?.args ?? []),
  ]);
}

/** An UNPIVOT stands for no model. The plan that reads its list does. */
const asksOfModel = ({ name }: FormulaCall): boolean => name !== "UNPIVOT";

/** The cells that a formula reads, and the cell of an UNPIVOT that it reads, which has no spill if it fails. */
const cellsReadBy = ({ args }: FormulaCall): Area[] => [...areasOf(args), gridCallIn(args[0])?.cell ?? []].flat();

/** True if the cell is in the grid of an UNPIVOT on its sheet, or in that formula's list. */
export const isInGrid = ({ calls }: Scan, cell: Area): boolean =>
  calls.some(
    (call) =>
      !asksOfModel(call) && [call.spill ?? call.cell, ...areasOf(call.args)].some((each) => overlap(each, cell)),
  );

/** The formula that reads these cells. A list's PLAN comes before the analyses of it. */
export function readerAmong(calls: readonly PlacedCall[], area: Area): PlacedCall | undefined {
  const readers = calls.filter((call) => asksOfModel(call) && cellsReadBy(call).some((each) => overlap(each, area)));
  return readers.find(({ name }) => name === "PLAN") ?? readers[0];
}

/** True if the cell is in a block of rules, by the header over it. */
export function isInRules({ area, values }: Scan, cell: Area): boolean {
  const column = cell.column - area.column;
  for (let row = cell.row - area.row; values[row]?.some((value) => value !== ""); row--) {
    if (isRulesHeader(values[row])) return (values[row][column] ?? "") !== "";
  }
  return false;
}

const tableOnly = (area: Area): Choice => ({ call: { name: "REPORT", args: [{ kind: "area", area }] } });

/** The first cell of the selection with the role per or risk. */
function perCellIn({ area, values }: Scan, selected: Area): Area | undefined {
  const seen = overlap(area, selected);
  if (!seen) return undefined;
  const [top, left] = [seen.row - area.row, seen.column - area.column];
  for (let row = 0; row < seen.rows; row++) {
    const column = values[top + row]
      .slice(left, left + seen.columns)
      .findIndex((_, at) => isBottomRole(values, top + row, left + at));
    if (column >= 0 && !isRulesHeader(values[top + row])) return cellOf(seen, { row, column });
  }
  return undefined;
}

export function choose(scan: Scan, selection: Area): Choice | undefined {
  const corner = cellOf(selection);
  const tableAt = (cell: Area): Area | undefined => {
    const table = guessTable(scan.values, scan.area, cell);
    return table && seesAround(scan, table, LONGEST_GAP + 1) ? table : undefined;
  };
  const follow = ({ cell, name, args }: PlacedCall): Choice => {
    const [call, [model]] = [{ name, args }, args];
    if (listCallIn(call)) return { call, cell };
    const middle = ({ rows, columns }: Area) => ({ row: Math.floor(rows / 2), column: Math.floor(columns / 2) });
    return { call, cell, laidOut: model.kind === "area" ? tableAt(cellOf(model.area, middle(model.area))) : undefined };
  };
  const calls = scan.calls.filter(asksOfModel);
  const readerOf = (area: Area) => readerAmong(calls, area);

  const table = tableAt(corner);
  const holder = calls.find(({ cell, spill = cell }) => contains(spill, corner));
  const own = holder ?? readerOf(corner) ?? (table && readerOf(table));
  if (own) return follow(own);
  // Part of a table stands for all of it: solving only the rows under a stray drag would leave limits out.
  if (table && (contains(table, selection) || !contains(selection, table))) return tableOnly(table);

  const selected = overlap(selection, scan.used);
  const listReader = selected && readerAmong(calls.filter(listCallIn), selected);
  if (listReader) return follow(listReader);
  if (selected && selected.rows >= 3 && selected.columns >= 3) {
    const per = perCellIn(scan, selected);
    const around = per && tableAt(per);
    const reader = around && readerOf(around);
    if (reader) return follow(reader);
    if (around && !contains(selected, around)) return tableOnly(around);
    // The roles of a table too large to scan may lie outside the part that was read.
    if (per || !contains(scan.area, selected)) return tableOnly(selected);
  }

  // Results spill down and to the right of their formula.
  const distance = ({ row, column }: Area): number =>
    Math.abs(corner.row - row) +
    Math.abs(corner.column - column) +
    (row > corner.row || column > corner.column ? 1e7 : 0);
  const [nearest] = calls.sort((a, b) => distance(a.cell) - distance(b.cell));
  return nearest && follow(nearest);
}
