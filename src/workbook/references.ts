// Works out which cells a defined name or a table reference stands for.
import { parseA1Ref, parseStructRef } from "@borgar/fx";
import { type Area, overlap } from "./area";
import { areaIn } from "./formula";
import type { DefinedName, TableInfo } from "./workbook";

/** All that a workbook has given a name. */
export interface Named {
  readonly names: readonly DefinedName[];
  readonly tables: readonly TableInfo[];
}

const same = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase();

/** The name that this text means on a sheet, where the sheet's own comes before the workbook's. */
export function nameIn(reference: string, ownSheet: string, names: Named["names"]): DefinedName | undefined {
  const parsed = parseA1Ref(reference);
  const [sheet = ownSheet, ...more] = parsed?.context ?? [];
  if (!parsed || !("name" in parsed) || more.length > 0) return undefined;
  const matches = names.filter(({ name }) => same(name, parsed.name));
  const own = matches.find((each) => same(each.sheet, sheet));
  // What stands before another "!" may be a file.
  return own ?? (same(sheet, ownSheet) ? matches.find((each) => each.sheet === undefined) : undefined);
}

function rowsOf({ area, headerRows, totalsRows }: TableInfo, section: string, cell: Area): [number, number] {
  const [first, end] = [area.row + headerRows, area.row + area.rows - totalsRows];
  if (section === "all") return [area.row, area.row + area.rows];
  if (section === "headers") return [area.row, first];
  if (section === "totals") return [end, end + totalsRows];
  return section === "data" ? [first, end] : [Math.max(first, cell.row), Math.min(end, cell.row + 1)];
}

export function tablePart(reference: string, cell: Area, tables: Named["tables"]): Area | undefined {
  const parsed = parseStructRef(reference.includes("[") ? reference : `${reference}[]`);
  if (!parsed) return undefined;
  const { context = [], columns = [], sections = [] } = parsed;
  const table = tables.find(({ name, area }) => (parsed.table ? same(name, parsed.table) : overlap(area, cell)));
  if (!table || context.some((sheet) => !same(sheet, table.area.sheet))) return undefined;
  const places = columns.map((wanted) => table.columns.findIndex((name) => same(name, wanted)));
  const [left, right] = places.length > 0 ? [Math.min(...places), Math.max(...places)] : [0, table.area.columns - 1];
  const bands = (sections.length > 0 ? sections : ["data"]).map((section) => rowsOf(table, section, cell));
  const [row, end] = [Math.min(...bands.map(([from]) => from)), Math.max(...bands.map(([, to]) => to))];
  if (left < 0 || end <= row) return undefined;
  return { sheet: table.area.sheet, row, column: table.area.column + left, rows: end - row, columns: right - left + 1 };
}

/** In a name, an address without its dollar signs moves with the cell that uses it. */
function isRelative(reference: string): boolean {
  const parsed = parseA1Ref(reference);
  if (!parsed || !("range" in parsed)) return false;
  const { top, left, $top, $left, $bottom, $right } = parsed.range;
  return (top !== null && !($top && $bottom)) || (left !== null && !($left && $right));
}

/** The cells that an address, a name or a table reference means in the formula of `cell`, if they are one block. */
export function resolveReference(reference: string, cell: Area, { names, tables }: Named): Area | undefined {
  const area = areaIn(reference, cell.sheet);
  if (area) return area;
  const name = nameIn(reference, cell.sheet, names);
  if (!name) return tablePart(reference, cell, tables);
  const target = name.formula.slice(1).trim();
  // Leaving the name out ends a circle of names.
  const others = { names: names.filter((each) => each !== name), tables };
  return isRelative(target)
    ? undefined
    : resolveReference(target, { ...cell, sheet: name.sheet ?? cell.sheet }, others);
}
