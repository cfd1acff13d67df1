// Finds the cells that a plan was put in, wherever they have since been sorted or moved to.
import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import type { Position } from "../../model/formula-error";
import { groupBy } from "../../model/model";
import { linkIn } from "../../trace/sheet/layout";
import { type ModelSheet, modelSheetsIn } from "../../trace/sheet/read-model-sheet";
import { addressOf, type Area, cellOf, contains } from "../../workbook/area";
import { formula, type Formula } from "../../workbook/draft";
import { areaIn } from "../../workbook/formula";
import type { Value, Workbook } from "../../workbook/workbook";
import { CELLS_KEY, readStoredCells, type StoredCell } from "./stored-cells";

export interface KeptCell extends StoredCell {
  readonly isLinked: boolean;
  /** The cell that its link reads, unless that has been deleted. */
  readonly target?: Area;
  /** False once it holds something else, which is then the user's to keep. */
  readonly isUntouched: boolean;
}

export interface SheetContents {
  /** As it would be typed. */
  at(cell: Position): StoredCell["was"];
  /** The first text in its row, outside the changing cells. */
  beside(cell: Position, isChanging?: (column: number) => boolean): string;
  /** By their keys. */
  readonly links: ReadonlyMap<number, readonly Area[]>;
}

export async function contentsOf(workbook: Workbook, sheet: string): Promise<SheetContents> {
  const used = await workbook.usedArea(sheet);
  const { values, formulas } = await workbook.read(used);
  const found = formulas.flatMap((texts, row) =>
    texts.flatMap((text, column) => (linkIn(text) ? [{ text, row, column }] : [])),
  );
  const byKey = groupBy(found, ({ text }) => linkIn(text)!.key);
  return {
    at({ row, column }) {
      const [value = "", text] = [values, formulas].map((all) => all[row - used.row]?.[column - used.column]);
      if (text) return { formula: String(text) };
      return typeof value === "object" ? formula(value.code) : value === "" ? null : value;
    },
    beside({ row }, isChanging = () => false) {
      const isLabel = (value: Value, j: number): boolean =>
        typeof value === "string" && value !== "" && !formulas[row - used.row][j] && !isChanging(used.column + j);
      return String(values[row - used.row]?.find(isLabel) ?? "");
    },
    links: new Map([...byKey].map(([key, places]) => [key, places.map((place) => cellOf(used, place))])),
  };
}

/** A formula that was set aside has missed every move since, so it is moved as its cell was. */
function movedTo(cell: Area, stored: StoredCell): StoredCell {
  const { was } = stored;
  if (typeof was !== "object" || !was) return { ...stored, cell };
  return {
    ...stored,
    cell,
    was: {
      formula: translateFormulaToA1(translateFormulaToR1C1(was.formula, addressOf(stored.cell)), addressOf(cell)),
    },
  };
}

export async function keptCells(workbook: Workbook, sheet: string): Promise<KeptCell[]> {
  const stored = readStoredCells(await workbook.readStored(CELLS_KEY));
  if (stored.length === 0) return [];
  const [models, contents] = await Promise.all([modelSheetsIn(workbook), contentsOf(workbook, sheet)]);
  return stored.flatMap((each): KeptCell[] => {
    const tracked = models.find(({ id }) => id === each.model)?.cells[each.variable] ?? each.cell;
    const copies = (each.put === "link" && contents.links.get(each.key)) || [];
    const link = copies.find((copy) => contains(copy, tracked)) ?? copies[0];
    if (link) {
      const target = areaIn(linkIn((contents.at(link) as Formula).formula)!.target, sheet);
      return [{ ...movedTo(link, each), target, isLinked: true, isUntouched: true }];
    }
    if (tracked.sheet !== sheet) return [];
    const now = contents.at(tracked);
    const isSameNumber =
      typeof now === "number" && each.put !== "link" && Math.abs(now - each.put) <= 1e-14 * Math.abs(now);
    return [
      {
        ...movedTo(tracked, each),
        isLinked: false,
        isUntouched: isSameNumber && contents.beside(tracked) === each.beside,
      },
    ];
  });
}

/** The links that read anything but their own cell's part of this model's plan. */
export function linksAstray(kept: readonly KeptCell[], { cells, best }: ModelSheet): KeptCell[] {
  return kept.filter(({ isLinked, cell, target }) => {
    const own = target && contains(best, target) ? cells[target.column - best.column] : undefined;
    return isLinked && !(own && contains(own, cell));
  });
}
