// A decision as one page of values. A table too long for the page is cut short there, and given in full after it.
import { block } from "../../../workbook/area";
import { type ChartDraft, type Style, STYLES } from "../../../workbook/draft";
import { Page, TOP } from "../../../workbook/page";
import type { Insertion } from "../../sheets/insert";
import type { Decision, DecisionCell, DecisionPart, DecisionRow, DecisionTable } from "./content";

/** In points. */
const [PAGE_WIDTH, FIGURE_WIDTH, LETTER_WIDTH, INDENT] = [560, 74, 5.1, 9];
/** A table of more than LONG_TABLE rows is cut to MOST_ROWS. */
const [MOST_ROWS, LONG_TABLE] = [20, 28];
const CHART_HEIGHT = 11;
const LONGEST_BAR = 12;
/** More rows than this would print too small on one page. */
const ROWS_A_PAGE = 85;
const SECTION: Style = { bold: true, size: 12, colour: "#1a6b3c" };

/** A sentence runs on over the empty cells beside it, so it has to be broken at the page's edge. */
function linesOf(text: string, points: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && (last.length + word.length) * LETTER_WIDTH < points)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

const isLong = (table: DecisionTable | undefined): boolean => !!table && table.rows.length > LONG_TABLE;

const valueIn = (cell: DecisionCell): number => (cell && typeof cell === "object" && "value" in cell ? cell.value : 0);

class DecisionPage {
  row = TOP;
  chart?: ChartDraft;
  private readonly columns: number;

  constructor(
    readonly page: Page,
    private readonly nameWidth: number,
    private readonly hasCharts: boolean,
    widest: number,
  ) {
    this.columns = Math.max(widest, 1 + Math.ceil((PAGE_WIDTH - nameWidth) / FIGURE_WIDTH));
    for (let column = 0; column < this.columns; column++) page.width(column, column ? FIGURE_WIDTH : nameWidth);
  }

  say(text: string, ...styles: Style[]): void {
    const room = this.nameWidth + (this.columns - 1) * FIGURE_WIDTH;
    for (const line of linesOf(text, styles.some(({ bold }) => bold) ? 0.92 * room : room)) {
      this.page.put(this.row, 0, [[line]]);
      this.page.style(block(this.row++, 0, 1, this.columns), ...styles);
    }
  }

  part({ title, table, sentences = [] }: DecisionPart, isInFull = false): void {
    this.row++;
    this.page.put(this.row++, 0, [[title]], SECTION);
    if (table) this.table(title, table, isInFull);
    for (const sentence of sentences) this.say(sentence);
  }

  private line(cells: DecisionRow, ...styles: Style[]): void {
    const { page, row } = this;
    page.style(block(row, 0, 1, this.columns), ...styles);
    cells.forEach((cell, column) => {
      if (cell === null) return;
      if (typeof cell === "string") page.put(row, column, [[cell]], { wrap: true, right: column > 0 });
      else if ("value" in cell) page.put(row, column, [[cell.value]], { numberFormat: cell.numberFormat });
      else {
        const lines = linesOf(cell.remark, Math.max(2, this.columns - column) * FIGURE_WIDTH - 12);
        lines.forEach((line, down) => page.put(row + down, column, [[line || null]]));
        this.row += lines.length - 1;
      }
    });
    this.row++;
  }

  private table(title: string, table: DecisionTable, isInFull: boolean): void {
    const { headings, rows, foot = [], charted } = table;
    const top = this.row;
    const shown = isLong(table) && !isInFull ? rows.slice(0, MOST_ROWS) : rows;
    this.line(headings, STYLES.heading);
    for (const row of shown) this.line(row);
    if (shown.length < rows.length)
      this.say(`… and ${rows.length - shown.length} more rows, listed at the end.`, STYLES.note);
    foot.forEach((row, at) => this.line(row, { bold: at === foot.length - 1 }));
    // The figures keep their distance, since the playground clips the end of an indented remark.
    const beforeRemark = headings.findIndex((cell) => cell && typeof cell === "object" && "remark" in cell) - 1;
    if (beforeRemark > 0) {
      this.page.style(block(top, beforeRemark, this.row - top), { right: true, indent: true });
      this.page.width(beforeRemark, FIGURE_WIDTH + INDENT);
    }

    const values = charted && !isInFull ? shown.map((row) => valueIn(row[charted])) : [];
    if (!charted || !values.some(Boolean)) return;
    const [xTitle, yTitle] = [String(headings[0]), String(headings[charted])];
    if (this.hasCharts) {
      const [data, place] = [block(top, 0, shown.length + 1, 2), block(this.row + 1, 0, CHART_HEIGHT, this.columns)];
      this.chart = { kind: "columns", title, xTitle, yTitle, data, yColumn: charted, place };
      this.row += CHART_HEIGHT + 1;
      return;
    }
    const largest = Math.max(...values.map(Math.abs));
    this.page.put(top, headings.length, [[`${yTitle}, as bars`]], { indent: true });
    values.forEach((value, at) => {
      const bar = "█".repeat(Math.round((LONGEST_BAR * Math.abs(value)) / largest)) || (value ? "▏" : null);
      this.page.put(top + 1 + at, headings.length, [[bar]], {
        indent: true,
        colour: value < 0 ? "#b3261e" : "#3d9163",
      });
    });
  }
}

/** `hasCharts` is false for a host that has none, where the bars are drawn in cells. */
export function layOutDecision(decision: Decision, note: string, hasCharts: boolean): Insertion {
  const { question, answer, details, parts } = decision;
  const tables = parts.flatMap(({ table }) => table ?? []);
  const longest = tables
    .flatMap(({ rows, foot = [] }) => [...rows.slice(0, LONG_TABLE), ...foot])
    .reduce((most, [name]) => Math.max(most, String(name).length), 0);
  const widest = Math.max(...tables.map(({ headings, charted }) => headings.length + (charted && !hasCharts ? 2 : 0)));
  const nameWidth = Math.min(230, Math.max(120, 6 * longest));
  const sheet = new DecisionPage(new Page("Decision", question, note), nameWidth, hasCharts, widest);
  sheet.say(answer, STYLES.answer);
  for (const detail of details) sheet.say(detail);
  for (const part of parts) sheet.part(part);
  for (const { title, table } of parts) if (isLong(table)) sheet.part({ title: `${title}, in full`, table }, true);
  const print = sheet.row <= ROWS_A_PAGE ? "one page" : "one page wide";
  return { sheet: { ...sheet.page.draft(), print }, chart: sheet.chart };
}
