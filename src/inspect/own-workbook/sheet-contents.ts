// One reading of a sheet, as linking and Restore need it.
import type { Position } from "../../model/formula-error";
import { linkIn } from "../../trace/sheet/layout";
import { type Area, cellOf } from "../../workbook/area";
import { formula } from "../../workbook/draft";
import { areaIn } from "../../workbook/formula";
import type { Workbook } from "../../workbook/workbook";
import { type Content, markOf, type PutCell } from "./stored-cells";

export const placeOf = ({ row, column }: Position): string => `${row} ${column}`;

export interface Link {
  readonly cell: Area;
  readonly key: number;
  /** The cell that it reads, unless that has been deleted. */
  readonly target?: Area;
  /** The number that it shows, if any. */
  readonly shown: number | null;
}

export type RowMarks = Pick<PutCell, "label" | "rest">;

export interface SheetContents {
  readonly used: Area;
  /** By their places. */
  readonly links: ReadonlyMap<string, Link>;
  /** As it would be typed. */
  at(cell: Position): Content;
  isEmptyRow(row: number): boolean;
  /** Marks rows by what is typed in them, outside the columns of these changing cells. */
  marksBeside(cells: readonly Position[]): (row: number) => RowMarks;
}

export async function contentsOf(workbook: Workbook, sheet: string): Promise<SheetContents> {
  const used = await workbook.usedArea(sheet);
  const { values, formulas } = await workbook.read(used);
  const links = formulas.flatMap((texts, row) =>
    texts.flatMap((text, column): Link[] => {
      const value = values[row][column];
      // A link that was left half written is text.
      const link = linkIn(text || String(value));
      if (!link) return [];
      const shown = typeof value === "number" ? value : null;
      return [{ cell: cellOf(used, { row, column }), key: link.key, target: areaIn(link.target, sheet), shown }];
    }),
  );
  return {
    used,
    links: new Map(links.map((link) => [placeOf(link.cell), link])),
    at({ row, column }) {
      const [value = "", text] = [values, formulas].map((all) => all[row - used.row]?.[column - used.column]);
      if (text) return { formula: String(text) };
      return typeof value === "object" ? formula(value.code) : value === "" ? null : value;
    },
    isEmptyRow: (row) => !values[row - used.row]?.some((value, j) => value !== "" || formulas[row - used.row][j]),
    marksBeside(cells) {
      const changing = new Set(cells.map(({ column }) => column - used.column));
      const known = new Map<number, RowMarks>();
      const marksOf = (i: number): RowMarks => {
        const typed = (values[i] ?? []).filter((value, j) => value !== "" && !formulas[i][j] && !changing.has(j));
        // Where a row has no text, its first number is its label.
        const [label = ""] = typed.splice(
          Math.max(
            0,
            typed.findIndex((value) => typeof value === "string"),
          ),
          1,
        );
        return { label: markOf(String(label)), rest: markOf(typed.join("\t")) };
      };
      return (row) => known.get(row) ?? known.set(row, marksOf(row - used.row)).get(row)!;
    },
  };
}
