import { listOf } from "../model/model";
import { type Block, block } from "./area";
import { type Entry, type SheetDraft, type Style, STYLES } from "./draft";

/** The first row under a sheet's title and note. */
export const TOP = 3;

const NAME_WIDTH = 120;
const FIGURE_WIDTH = 88;

/** Lays out a sheet that starts with a title and a line of explanation. */
export class Page {
  private readonly rows: Entry[][] = [];
  private readonly styles: [Block, Style][] = [];
  private readonly dropDowns: [Block, readonly string[]][] = [];
  private readonly widths = new Map([[0, NAME_WIDTH]]);
  private columns = 1;

  constructor(
    private readonly name: string,
    title: string,
    note: string,
  ) {
    this.put(0, 0, [[title]], STYLES.title);
    this.put(1, 0, [[note]], STYLES.note);
  }

  /** Gives the block that the entries fill. */
  put(row: number, column: number, entries: readonly (readonly Entry[])[], ...styles: Style[]): Block {
    entries.forEach((line, down) => {
      const cells = (this.rows[row + down] ??= []);
      line.forEach((entry, across) => (cells[column + across] = entry));
    });
    const width = entries.reduce((most, line) => Math.max(most, line.length), 0);
    const filled = block(row, column, entries.length, width);
    this.style(filled, ...styles);
    return filled;
  }

  style(cells: Block, ...styles: Style[]): void {
    if (cells.rows <= 0 || cells.columns <= 0) return;
    this.columns = Math.max(this.columns, cells.column + cells.columns);
    if (styles.length > 0) this.styles.push([cells, Object.assign({}, ...styles)]);
  }

  /** Styles a row of headings: one over names, then the rest over figures. */
  heading(row: number, column: number, columns: number): void {
    this.style(block(row, column, 1, columns), STYLES.heading);
    this.style(block(row, column + 1, 1, columns - 1), STYLES.figure);
  }

  dropDown(cells: Block, choices: readonly string[]): void {
    this.dropDowns.push([cells, choices]);
  }

  width(column: number, points: number): void {
    this.widths.set(column, points);
  }

  /** Widens a column of names to suit them, within reason. */
  fit(column: number, names: readonly string[]): void {
    const longest = names.reduce((most, name) => Math.max(most, name.length), 0);
    this.width(column, Math.min(260, Math.max(NAME_WIDTH, 6.5 * longest)));
  }

  draft(): SheetDraft {
    return {
      name: this.name,
      rows: Array.from(this.rows, (row) => Array.from(row ?? [], (entry) => entry ?? null)),
      styles: this.styles,
      dropDowns: this.dropDowns,
      widths: listOf(this.columns, (column) => this.widths.get(column) ?? FIGURE_WIDTH),
    };
  }
}
