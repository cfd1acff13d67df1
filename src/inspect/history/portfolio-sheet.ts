// A model table of returns and covariances, as formulas on a history, with its settings and its report.
import { addressOf, block } from "../../workbook/area";
import { type Entry, formula, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { type Headed, putLookup, type Wanted } from "../sheets/by-heading";
import { WORKINGS } from "../sheets/slips";
import { EDIT_NOTE } from "../sheets/table-sheet";
import type { Order } from "./dates";
import type { HistoryKind } from "./history-check";

export interface PortfolioSettings {
  readonly kind: HistoryKind;
  /** Counts for prices, where there are no dates to sort by. */
  readonly order: Order;
  readonly periodsInYear: number;
  readonly riskFree: number;
  readonly least: number;
  readonly most: number;
}

/** A change to the history that its formulas would misread: a formula that is true after it, and what to say. */
export interface HistoryGuard {
  readonly test: string;
  readonly text: string;
}

/** The history's columns as formulas name them. */
export interface HistoryReferences {
  readonly history: Headed;
  readonly funds: readonly Wanted[];
  readonly dates?: string;
  /** The cells that name the periods. */
  readonly labels?: { readonly cells: string; readonly areDays: boolean };
  readonly periods: number;
  readonly slips?: readonly HistoryGuard[];
}

const REPORT_ROWS = 12;
/** Excel is sent a number format for each cell. */
const MOST_FORMATTED = 50_000;
const PERCENT = { numberFormat: "0.00%" };
const KEY =
  "This is the Sharpe ratio: the return less the risk-free rate (Numerator), over the volatility (Denominator).";
const COMPLETE = "Complete";

/** All but the last of the cells, and all but the first. Each names the whole range, so an inserted row joins both. */
export function withoutEitherEnd(cells: string, dates: string | undefined): string[] {
  const sorted = dates ? `SORTBY(${cells},${dates})` : cells;
  return [`<ROWS(${cells})`, ">1"].map((test) => `FILTER(${sorted},SEQUENCE(ROWS(${cells}))${test})`);
}

function returnsFormula(cells: string, dates: string | undefined, { kind, order }: PortfolioSettings): string {
  if (kind !== "prices") return kind === "points" ? `${cells}/100` : `${cells}*1`;
  const [upper, lower] = withoutEitherEnd(cells, dates);
  return dates || order === "oldest" ? `${lower}/${upper}-1` : `${upper}/${lower}-1`;
}

/** Names each return by the end of its period. */
function periodsFormula(cells: string, dates: string | undefined, { kind, order }: PortfolioSettings): string {
  if (kind !== "prices") return cells;
  const [upper, lower] = withoutEitherEnd(cells, dates);
  return dates || order === "oldest" ? lower : upper;
}

/** A spreadsheet reads an empty cell as 0, or skips it, so one that appears later must stop the answer. */
function gapFormula(
  history: string,
  cells: string,
  dates: string | undefined,
  { kind }: PortfolioSettings,
  otherwise: string,
): string {
  const tests = kind === "prices" ? `(${cells}>0)${dates ? `*ISNUMBER(${dates})` : ""}` : "1";
  return `IFERROR("Gap in row "&(MIN(ROW(${history}))+MATCH(0,ISNUMBER(${cells})*${tests},0)-1),${otherwise})`;
}

/** The first row that `putPortfolio` leaves free. */
export const endOfPortfolio = (funds: number, periods: number): number => TOP + REPORT_ROWS + funds + periods + 19;

export function putPortfolio(page: Page, sources: HistoryReferences, terms: PortfolioSettings): void {
  const { history, funds, dates, periods, slips = [] } = sources;
  const n = funds.length;
  const names = funds.map(({ name }) => name);
  const [report, top] = [TOP + 6, TOP + REPORT_ROWS + 7];
  const workings = top + n + 6;
  page.put(TOP, 0, [["Risk-free rate, a year"], ["Least weight"], ["Most weight"], ["Periods in a year"]]);
  page.put(TOP, 1, [[terms.riskFree], [terms.least], [terms.most]], STYLES.input, PERCENT);
  page.put(TOP + 3, 1, [[terms.periodsInYear]], STYLES.input);
  const [riskFree, least, most, year] = [0, 1, 2, 3].map((down) => addressOf(block(TOP + down, 1), "$"));

  const each = (entry: (j: number) => string): Entry[] => names.map((_, j) => formula(entry(j)));
  const found = funds.map((fund, j) => putLookup(page, workings + 1, j + 1, history, fund));
  const labels = each((j) => `TRIM(${found[j].heading})`);
  const cells = (j: number): string => `INDEX(${history.cells},0,${found[j].place})`;
  const check = (j: number): string => addressOf(block(workings + 3, j + 1));
  const returns = (j: number): string => `${addressOf(block(workings + 4, j + 1), "$")}#`;
  const table = page.put(top, 0, [
    ["Figures for a year", ...labels, "Role", "Constant"],
    [
      "Return",
      ...each((j) => `IF(${check(j)}="${COMPLETE}",AVERAGE(${returns(j)})*${year},${check(j)})`),
      "max",
      formula(`-${riskFree}`),
    ],
    ...labels.map((label, i) => [label, ...each((j) => `COVARIANCE.S(${returns(i)},${returns(j)})*${year}`), "risk"]),
    ["Invested", ...names.map(() => 1), "=", 1],
    ["At least", ...each(() => least), "lower"],
    ["At most", ...each(() => most), "upper"],
  ]);
  page.heading(top, 0, n + 3);
  page.style(block(top + 1, 1, n + 4, n + 2), STYLES.figure, PERCENT);
  page.style(block(top + 2, 1, n, n), STYLES.ratio);

  page.put(report - 1, 0, [[KEY]], STYLES.note);
  page.put(report, 0, [[formula(`LFP.REPORT(${addressOf(table)})`)]]);
  page.style(block(report + 2, 1, REPORT_ROWS - 2, n + 3), STYLES.figure);
  page.style(block(report + 2, 1, 4), STYLES.ratio);
  page.style(block(report + 3, 1, 2), PERCENT);
  page.style(block(report + 2, 0, 1, 2), STYLES.answer);
  page.heading(report + 7, 0, n + 1);
  page.style(block(report + 8, 0, 1, n + 1), STYLES.answer, PERCENT);
  page.heading(report + 10, 0, n + 4);
  page.style(block(report + 11, 1, 1, 3), STYLES.ratio);
  page.style(block(report + 11, 4, 1, n), PERCENT);

  const rowsCheck = slips.reduceRight((rest, { test, text }) => `IF(${test},"${text}",${rest})`, `"${COMPLETE}"`);
  const fundCheck = (j: number): string =>
    `IF(ISNUMBER(${found[j].place}),${gapFormula(history.cells, cells(j), dates, terms, check(n))},${found[j].place})`;
  page.put(workings, 0, [
    [WORKINGS.heading, ...labels, WORKINGS.periods],
    ["Heading"],
    ["Column"],
    ["Check", ...each(fundCheck), formula(rowsCheck)],
    [WORKINGS.returns, ...each((j) => returnsFormula(cells(j), dates, terms))],
  ]);
  if (sources.labels) {
    const { cells, areDays } = sources.labels;
    page.put(workings + 4, n + 1, [[formula(periodsFormula(cells, dates, terms))]]);
    if (areDays) page.style(block(workings + 4, n + 1, periods), { numberFormat: "yyyy-mm-dd" });
  }
  page.heading(workings, 0, n + 2);
  page.style(block(workings + 3, 1, periods + 1, n), STYLES.figure);
  page.style(block(workings + 4, 1, Math.min(periods, Math.floor(MOST_FORMATTED / n)), n), PERCENT);
  page.fit(0, [...names, "Risk-free rate, a year"]);
}

export const portfolioPage = (name: string, note: string): Page =>
  new Page(name, "Which mix has the most return for its risk?", `${note} ${EDIT_NOTE}`);
