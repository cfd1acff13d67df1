// The sheet that the form makes. It refers to the user's history, and holds no copy of it.
import { stringifyStructRef } from "@borgar/fx";
import { block, referenceTo } from "../../workbook/area";
import { isDayNumber } from "../../workbook/days";
import { quoted, type SheetDraft } from "../../workbook/draft";
import type { TableInfo, Value } from "../../workbook/workbook";
import { leapsIn, longestPeriod } from "./dates";
import type { History, HistoryColumn } from "./history";
import { sortingDates, type Stretch } from "./history-check";
import {
  portfolioPage,
  putPortfolio,
  type HistoryGuard,
  type PortfolioSettings,
  withoutEitherEnd,
} from "./portfolio-sheet";
import { SLIPS } from "../sheets/slips";

/** Each pair of funds takes two formulas. */
export const MOST_FUNDS = 200;

export function historySheet(
  history: History,
  funds: readonly HistoryColumn[],
  [from, to]: Stretch,
  terms: PortfolioSettings,
): SheetDraft {
  const { area, headings } = history;
  const periods = to - from + 1;
  // A table goes by name, so that it takes in new periods.
  const table = periods === area.rows ? history.table : undefined;
  const cellsOf = ({ column }: HistoryColumn): string =>
    table
      ? stringifyStructRef({ table: table.name, sections: [], columns: [table.columns[column - table.area.column]] })
      : referenceTo({ sheet: area.sheet, ...block(area.row + from, column, periods) });
  const place = table ? `the table ${table.name}` : `the sheet ${area.sheet}`;
  const page = portfolioPage("Portfolio", `The history is in ${place}.`);
  const dates = sortingDates(history);
  const sources = funds.map((fund) => ({ name: fund.name, index: fund.column - area.column, cells: cellsOf(fund) }));
  const ends = ({ columns, area: { column } }: TableInfo): string[] =>
    columns.length === area.columns ? [] : [0, area.columns - 1].map((at) => columns[area.column + at - column]);
  const across = (section: "data" | "headers", row: number, rows: number): string =>
    table && (section === "data" || table.headerRows > 0)
      ? stringifyStructRef({ table: table.name, sections: [section], columns: ends(table) })
      : referenceTo({ ...area, row, rows });
  const whole = {
    cells: across("data", area.row + from, periods),
    headings: headings && { cells: across("headers", headings.row, 1), values: headings.cells },
  };

  /** The dates are followed by reference, which holds unless their heading turns up over another column. */
  function datesMoved({ column }: HistoryColumn): HistoryGuard[] {
    if (!headings || !whole.headings) return [];
    const own = headings.cells[column - area.column];
    if (typeof own !== "string") return [];
    const cell = referenceTo({ sheet: area.sheet, ...block(headings.row, column) });
    const test = `AND(${cell}<>${quoted(own)},SUMPRODUCT(IFERROR((${whole.headings.cells}=${quoted(own)})*1,0))>0)`;
    return [{ test, text: SLIPS.moved }];
  }

  /** A row typed at either end does not join a plain range, but it does join one that reaches a row further. */
  function rowOutside(): HistoryGuard {
    const own = dates ?? funds[0];
    const edges = [-1, 1].map(
      (way, end) => own.cells[[from, to][end] + way] ?? history.edges?.[end][own.column - area.column],
    );
    const top = Math.max(0, area.row + from - 1);
    const wider = referenceTo({ sheet: area.sheet, ...block(top, own.column, area.row + to + 2 - top) });
    const known = edges.filter((cell) => typeof cell === "number").length;
    return { test: `COUNT(${wider})-COUNT(${cellsOf(own)})>${known}`, text: SLIPS.outside };
  }

  /** Prices with no real dates are taken in the order that they had. */
  function reordered(label: HistoryColumn): HistoryGuard {
    const cells = cellsOf(label);
    const ends = [label.cells[from], label.cells[to]].map((cell) => quoted(String(cell)));
    const moved = [`INDEX(${cells},1)&""<>${ends[0]}`, `INDEX(${cells},ROWS(${cells}))&""<>${ends[1]}`];
    // A table's new period changes one end, and a sort nearly always both.
    return { test: `${table ? "AND" : "OR"}(${moved})`, text: SLIPS.order };
  }

  /** Only real dates tell a period that is gone from the middle, which spoils a return, from one dropped at an end. */
  function periodDeleted(): HistoryGuard {
    if (!dates) return { test: `ROWS(${cellsOf(funds[0])})<${periods}`, text: SLIPS.deleted };
    const cells = cellsOf(dates);
    const known = dates.cells.slice(from, to + 1).map(Number);
    const [first, last] = [Math.min(...known), Math.max(...known)];
    const tests = [`AND(MIN(${cells})=${first},MAX(${cells})>=${last},SUMPRODUCT((${cells}<=${last})*1)<${periods})`];
    // Once the oldest period has been dropped, only a long step shows it. Numbers such as 202401 have no even step.
    if (known[0] === history.dates?.days[from]) {
      const longest = longestPeriod(known);
      const [earlier, later] = withoutEitherEnd(cells, cells);
      tests.push(`IFERROR(SUMPRODUCT((${later}-${earlier}>${longest})*1),0)>${leapsIn(known, longest).length}`);
    }
    return { test: `OR(${tests})`, text: SLIPS.deleted };
  }

  const label = history.dates ?? history.labels[0];
  const isPlain = (cell: Value): boolean => Number.isInteger(cell) || (typeof cell === "string" && cell.length < 200);
  const keepsOrder = terms.kind === "prices" && !dates && label && [from, to].every((at) => isPlain(label.cells[at]));
  const slips = [
    ...(dates ? datesMoved(dates) : []),
    ...(table ? [] : [rowOutside()]),
    ...(keepsOrder ? [reordered(label)] : []),
    ...(dates ? [{ test: `COUNT(UNIQUE(${cellsOf(dates)}))<COUNT(${cellsOf(dates)})`, text: SLIPS.twice }] : []),
    ...(terms.kind === "prices" ? [periodDeleted()] : []),
  ];
  // Dates that a spreadsheet mistook would name the wrong periods.
  const labels =
    label && !history.dates?.isCorrected
      ? { cells: cellsOf(label), areDays: label.cells.every(isDayNumber) }
      : undefined;
  putPortfolio(page, { history: whole, funds: sources, dates: dates && cellsOf(dates), labels, periods, slips }, terms);
  return page.draft();
}
