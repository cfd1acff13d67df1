// Decides which model a selection stands for.
import { roleIn } from "../../model/table/table-view";
import { type Area, cellOf, contains, overlap } from "../../workbook/area";
import type { Argument, FormulaCall } from "../../workbook/formula-calls";
import { guessTable, LONGEST_GAP } from "./guess-table";
import { type Scan, seesAround } from "./scan";

export interface Choice {
  /** A formula from the sheet, or the one that a table without any would have. */
  readonly call: FormulaCall;
  /** Where that formula is. */
  readonly cell?: Area;
  /** The table as it is laid out on the sheet, which a formula may cover only in part. */
  readonly laidOut?: Area;
}

export function areasOf(args: readonly Argument[]): Area[] {
  return args.flatMap((arg) => (arg.kind === "area" ? [arg.area] : arg.kind === "call" ? areasOf(arg.call.args) : []));
}

const tableOnly = (area: Area): Choice => ({ call: { name: "REPORT", args: [{ kind: "area", area }] } });

/** The first cell of the selection with the role per. */
function perCellIn({ area, values }: Scan, selected: Area): Area | undefined {
  const seen = overlap(area, selected);
  if (!seen) return undefined;
  const [top, left] = [seen.row - area.row, seen.column - area.column];
  for (let row = 0; row < seen.rows; row++) {
    const column = values[top + row].slice(left, left + seen.columns).findIndex((value) => roleIn(value) === "per");
    if (column >= 0) return cellOf(seen, { row, column });
  }
  return undefined;
}

export function choose(scan: Scan, selection: Area): Choice | undefined {
  const corner = cellOf(selection);
  const tableAt = (cell: Area): Area | undefined => {
    const table = guessTable(scan.values, scan.area, cell);
    return table && seesAround(scan, table, LONGEST_GAP + 1) ? table : undefined;
  };
  const follow = ({ cell, ...call }: Scan["calls"][number]): Choice => {
    const [model] = call.args;
    const middle = ({ rows, columns }: Area) => ({ row: Math.floor(rows / 2), column: Math.floor(columns / 2) });
    return { call, cell, laidOut: model.kind === "area" ? tableAt(cellOf(model.area, middle(model.area))) : undefined };
  };
  const readerOf = (area: Area) => scan.calls.find(({ args }) => areasOf(args).some((each) => overlap(each, area)));

  const table = tableAt(corner);
  const own = scan.calls.find(({ cell }) => contains(cell, corner)) ?? readerOf(corner) ?? (table && readerOf(table));
  if (own) return follow(own);
  // Part of a table stands for all of it: solving only the rows under a stray drag would leave limits out.
  if (table && (contains(table, selection) || !contains(selection, table))) return tableOnly(table);

  const selected = overlap(selection, scan.used);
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
  const [nearest] = [...scan.calls].sort((a, b) => distance(a.cell) - distance(b.cell));
  return nearest && follow(nearest);
}
