// The grid behind a list that LFP.UNPIVOT makes, whether it is nested in the plan's formula or spilled for it.
import { PARAMETERS } from "../../model/call/parameters";
import type { Grid } from "../../model/cells/cells";
import { toRange } from "../../model/cells/range";
import type { Position } from "../../model/formula-error";
import { unpivot } from "../../model/grid/unpivot";
import { type Area, cellOf } from "../../workbook/area";
import type { FormulaArgument, FormulaCall } from "../../workbook/formula-calls";
import { addressOfArgument, type ArgumentContext, valueOf } from "./arguments";

export interface ListGrid {
  /** The list's headings for the grid's rows and for its columns, such as Part and Supplier. */
  readonly down: string;
  readonly across: string;
  /** Its headings for the cells of each table, such as Price. */
  readonly figures: readonly string[];
  /** The first table, unless it is typed into the formula. */
  readonly area?: Area;
  /** Where one of the list's figures is typed. */
  cellBehind(position: Position): Area | undefined;
}

export interface ReadGrid {
  readonly grid: ListGrid;
  readonly list: Grid;
  /** The first table's cells. */
  readonly table: Grid;
  /** The list that other cells in the first table would make. */
  listWith(table: Grid): Grid;
}

/** The UNPIVOT that gives a list, and its cell if it has one of its own. */
export function gridCallIn(list: FormulaArgument | undefined): (FormulaCall & { readonly cell?: Area }) | undefined {
  if (list?.kind === "call") return list.call.name === "UNPIVOT" ? list.call : undefined;
  return list?.kind === "value" ? undefined : list?.spilledBy;
}

const argumentIn = ({ args }: FormulaCall, name: string): FormulaArgument | undefined =>
  args[(PARAMETERS.UNPIVOT as readonly string[]).indexOf(name)];

/** The cells of the UNPIVOT's argument with this name. */
export function areaInGridCall(call: FormulaCall | undefined, name: string): Area | undefined {
  const arg = call && argumentIn(call, name);
  return arg?.kind === "area" ? arg.area : undefined;
}

export async function readListGrid(call: FormulaCall, sources: ArgumentContext): Promise<ReadGrid> {
  const ranges = await Promise.all(
    PARAMETERS.UNPIVOT.map(async (name, at) => {
      const arg = call.args[at];
      return toRange(name, await valueOf(arg, sources), arg && addressOfArgument(arg));
    }),
  );
  const unpivotWith = (table = ranges[0]) =>
    unpivot((name) => (name === "table" ? table : ranges.find((range) => range.name === name)!));
  const { cells, figures, sourceOf } = unpivotWith();
  const cellBehind = (position: Position): Area | undefined => {
    const source = sourceOf(position);
    const area = source && areaInGridCall(call, source.argument);
    return area && cellOf(area, source.position);
  };
  const [, down, across] = cells[0].map(String);
  return {
    grid: { down, across, figures, area: areaInGridCall(call, "table"), cellBehind },
    list: cells,
    table: ranges[0].grid,
    listWith: (table) => unpivotWith(toRange("table", table)).cells,
  };
}
