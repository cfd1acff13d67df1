// The sheet that the form makes. It refers to the user's history, and holds no copy of it.
import { stringifyStructRef } from "@borgar/fx";
import { block, referenceTo } from "../../workbook/area";
import type { SheetDraft } from "../../workbook/draft";
import type { Column, History } from "./history";
import { sortingDates, type Stretch } from "./history-check";
import { portfolioPage, putPortfolio, type Terms } from "./portfolio-sheet";

/** Each pair of funds takes two formulas. */
export const MOST_FUNDS = 200;

export function historySheet(
  history: History,
  funds: readonly Column[],
  [from, to]: Stretch,
  terms: Terms,
): SheetDraft {
  const { area } = history;
  const periods = to - from + 1;
  // A table goes by name, so that it takes in new periods.
  const table = periods === area.rows ? history.table : undefined;
  const cellsOf = ({ column }: Column): string =>
    table
      ? stringifyStructRef({ table: table.name, sections: [], columns: [table.columns[column - table.area.column]] })
      : referenceTo({ sheet: area.sheet, ...block(area.row + from, column, periods) });
  const place = table
    ? `the table ${table.name}`
    : `rows ${area.row + from + 1} to ${area.row + to + 1} of ${area.sheet}`;
  const page = portfolioPage("Portfolio", `The history is in ${place}.`);
  const dates = sortingDates(history);
  const sources = funds.map((fund) => ({ name: fund.name, cells: cellsOf(fund) }));
  putPortfolio(page, { funds: sources, dates: dates && cellsOf(dates), periods }, terms);
  return page.draft();
}
