// A portfolio's efficient frontier on a sheet, in an investor's words. LFP.FRONTIER spills under it, in its own.
import { listOf } from "../../model/model";
import { addressOf, block, nameOf } from "../../workbook/area";
import { formula, quoted, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { ModelSubject } from "../selection/subject";
import type { Insertion } from "../sheets/insert";
import { CHART_ROWS, type Plot, putChart } from "./plot";
import { numeratorName } from "../result/portfolio";

/** LFP.FRONTIER gives about 21 levels and the best-ratio plan. */
const ROWS = 24;
const PERCENT = { numberFormat: "0.00%" };

/** `areShares` is false where the weights are amounts of money. */
export function portfolioFrontierSheet(subject: ModelSubject, areShares: boolean, withChart: boolean): Insertion {
  const { reference, options, area, table } = subject;
  const funds = table.model.names.variables.length;
  const title = "The efficient frontier";
  const page = new Page("Frontier", title, `Follows the model in ${nameOf(area)}.`);
  const [row, column] = withChart ? [TOP + CHART_ROWS, 4] : [TOP, 0];
  const gain = numeratorName(table.model);

  const source = block(row + ROWS + 4, column);
  page.put(source.row - 1, column, [["The formula that the table above comes from:"]], STYLES.note);
  page.put(source.row, column, [[formula(`LFP.FRONTIER(${reference}${options && `,,${quoted(options)}`})`)]]);
  page.style(block(source.row, column, ROWS + 1, 4 + funds), STYLES.note, STYLES.figure);
  const spill = `${addressOf(source, "$")}#`;
  const across = `SEQUENCE(1,COLUMNS(${spill}))`;
  const isRenamed = `(SEQUENCE(ROWS(${spill}))=1)*(${across}<=3)`;
  const renamed = `IF(${across}=1,"Volatility",IF(${across}=2,${quoted(gain)},"Sharpe ratio"))`;
  page.put(row, column, [[formula(`IF(${isRenamed},${renamed},${spill})`)]]);

  page.style(block(row, column, 1, 4 + funds), STYLES.heading);
  for (const top of [row, source.row]) {
    page.style(block(top, column, ROWS + 1, 4 + funds), STYLES.figure);
    page.style(block(top + 1, column, ROWS, 4 + funds), areShares ? PERCENT : STYLES.amount);
    page.style(block(top + 1, column + 2, ROWS), { numberFormat: "0.000" });
  }
  page.fit(column + 1, [gain]);
  page.width(column + 3, 130);

  const points = listOf(ROWS, (at) => ({ x: block(at + 1, 0), y: block(at + 1, 1), note: block(at + 1, 3) }));
  const plot: Plot = { kind: "line", title, xTitle: "Volatility", yTitle: gain, points, markName: "Best ratio" };
  const chart = withChart ? putChart(page, plot, block(row, 0), block(row, column)) : undefined;
  if (chart) page.style(block(row + 1, 0, ROWS, 3), areShares ? PERCENT : STYLES.amount);
  return { sheet: page.draft(), chart };
}
