// Gives some cells of a sheet's XML new values, and leaves the rest of its text as it is.
import { escapeXML, parseXML } from "@borgar/simple-xml";
import type { Position } from "../../model/formula-error";
import { addressOf, type Area, block, spanning } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import { movedFormula } from "../../workbook/moved-formula";
import type { NewValue } from "../../workbook/snapshot";
import type { Value } from "../../workbook/workbook";
import { coded } from "./coded-text";
import { cellsIn, type PlacedElement, rowsIn } from "./sheet-rows";
import {
  attributeOf,
  changed,
  childrenOf,
  elementXml,
  insertion,
  insideOf,
  replacement,
  sectionsOf,
  type Splice,
  spliced,
  type XmlElement,
} from "./xml-tags";

/** The cell's `t`, and the text of its `v`. */
function stored(value: Value): [string | undefined, string] {
  if (typeof value === "object") return ["e", value.code];
  if (typeof value === "string") return ["str", escapeXML(coded(value))];
  return [typeof value === "boolean" ? "b" : undefined, String(Number(value)).toUpperCase()];
}

function valueXml(prefix: string, value: Value | undefined): { t?: string; v: string } {
  if (value === undefined) return { v: "" };
  const [t, text] = stored(value);
  return { t, v: `<${prefix}v${text === text.trim() ? "" : ' xml:space="preserve"'}>${text}</${prefix}v>` };
}

const firstAfter = (siblings: readonly PlacedElement[], place: number): PlacedElement | undefined =>
  siblings.find((each) => each.place > place);

/** A row's `spans` are the columns that may be in use, counted from 1. */
function spansWith(spans: string | undefined, columns: readonly number[]): string | undefined {
  if (!spans || columns.length === 0) return spans;
  const ends = [...(spans.match(/\d+/g) ?? []).map(Number), ...columns.map((column) => column + 1)];
  return `${Math.min(...ends)}:${Math.max(...ends)}`;
}

class SheetEditor {
  private readonly sections: readonly XmlElement[];
  private readonly added: Area[] = [];
  /** The shared formulas whose first cell, which alone has their text, has been overwritten. By their numbers. */
  readonly orphaned = new Map<string, { readonly text: string; readonly from: Position }>();
  hasLostFormula = false;

  constructor(private readonly xml: string) {
    this.sections = sectionsOf(xml);
  }

  private section(name: string): XmlElement | undefined {
    return this.sections.find((each) => each.name === name);
  }

  edited(values: readonly NewValue[]): string {
    const sheetData = this.section("sheetData")!;
    const rows = rowsIn(this.xml, sheetData);
    const rowAt = new Map(rows.map((row) => [row.place, row]));
    const byRow = new Map<number, NewValue[]>();
    for (const each of [...values].sort(({ cell: a }, { cell: b }) => a.row - b.row || a.column - b.column))
      (byRow.get(each.cell.row) ?? byRow.set(each.cell.row, []).get(each.cell.row)!).push(each);
    const { prefix } = sheetData;
    const splices = [...byRow].map(([place, own]) => {
      if (rowAt.has(place)) return this.editedRow(rowAt.get(place)!, own);
      const cells = own.map((each) => this.newCell(prefix, each)).join("");
      const at = firstAfter(rows, place)?.start ?? insideOf(sheetData).end;
      return insertion(at, elementXml({ prefix, name: "row" }, { r: String(place + 1) }, cells));
    });
    return spliced(this.xml, [...this.widenedDimension(), changed(this.xml, sheetData, {}, splices)]);
  }

  private editedRow(row: XmlElement, values: readonly NewValue[]): Splice {
    const cells = cellsIn(this.xml, row);
    const cellAt = new Map(cells.map((cell) => [cell.place, cell]));
    const splices = values.map((each) => {
      const { column } = each.cell;
      if (cellAt.has(column)) return this.editedCell(cellAt.get(column)!, each);
      const at = firstAfter(cells, column)?.start ?? cells.at(-1)?.end ?? insideOf(row).start;
      return insertion(at, this.newCell(row.prefix, each, row));
    });
    const newColumns = values.map(({ cell }) => cell.column).filter((column) => !cellAt.has(column));
    return changed(this.xml, row, { spans: spansWith(attributeOf(row, "spans"), newColumns) }, splices);
  }

  private editedCell(element: XmlElement, { cell, value, isTyped }: NewValue): Splice {
    const children = childrenOf(this.xml, element);
    const textOf = (name: string): string =>
      children.flatMap((each) => (each.name === name ? this.xml.slice(each.start, each.end) : [])).join("");
    const formula = children.find(({ name }) => name === "f");
    if (isTyped && formula) this.loseFormula(formula, cell);
    const { t, v } = valueXml(element.prefix, value);
    // `vm` points to a rich value, and `cm` marks a formula that spills.
    const changes = { t, vm: undefined, ...(isTyped && { cm: undefined }) };
    return replacement(element, elementXml(element, changes, (isTyped ? "" : textOf("f")) + v + textOf("extLst")));
  }

  private loseFormula(formula: XmlElement, from: Position): void {
    this.hasLostFormula = true;
    const [number, { start, end }] = [attributeOf(formula, "si"), insideOf(formula)];
    if (attributeOf(formula, "t") === "shared" && number && start < end)
      this.orphaned.set(number, { text: parseXML(`<f>${this.xml.slice(start, end)}</f>`).root!.textContent, from });
  }

  /** An empty cell shows in the style of its row, or else of its column. A cell that is written must name that itself. */
  private newCell(prefix: string, { cell, value }: NewValue, row?: XmlElement): string {
    this.added.push(cell);
    const columns = childrenOf(this.xml, this.section("cols")).find(
      (each) => Number(attributeOf(each, "min")) <= cell.column + 1 && cell.column < Number(attributeOf(each, "max")),
    );
    const hasRowStyle = /^(?:1|true)$/.test(attributeOf(row, "customFormat") ?? "");
    const s = hasRowStyle ? attributeOf(row, "s") : attributeOf(columns, "style");
    const { t, v } = valueXml(prefix, value);
    return elementXml({ prefix, name: "c" }, { r: addressOf(cell), s, t }, v);
  }

  /** Some readers stop at the range that the sheet says it uses. */
  private widenedDimension(): Splice[] {
    const dimension = this.section("dimension");
    const used = areaIn(attributeOf(dimension, "ref") ?? "", "");
    if (!dimension || !used || this.added.length === 0) return [];
    return [changed(this.xml, dimension, { ref: addressOf(this.added.reduce(spanning, used)) })];
  }
}

/** Each cell that shared one of these formulas gets it in full. */
function withOwnFormulas(xml: string, orphaned: SheetEditor["orphaned"]): string {
  if (orphaned.size === 0) return xml;
  const sheetData = sectionsOf(xml).find(({ name }) => name === "sheetData");
  const splices = rowsIn(xml, sheetData).flatMap((row) =>
    cellsIn(xml, row).flatMap((cell) => {
      const formula = childrenOf(xml, cell).find(({ name }) => name === "f");
      const shared = attributeOf(formula, "t") === "shared" && orphaned.get(attributeOf(formula, "si") ?? "");
      if (!formula || !shared) return [];
      const own = escapeXML(movedFormula(shared.text, shared.from, block(row.place, cell.place)));
      return replacement(formula, elementXml(formula, { t: undefined, si: undefined }, own));
    }),
  );
  return spliced(xml, splices);
}

export function editCells(xml: string, values: readonly NewValue[]): { xml: string; hasLostFormula: boolean } {
  const editor = new SheetEditor(xml);
  return { xml: withOwnFormulas(editor.edited(values), editor.orphaned), hasLostFormula: editor.hasLostFormula };
}
