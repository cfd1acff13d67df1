// Queries a return far outside its fund's others, as when a paste leaves old rows under another fund's heading.
import { isBlank, shorten } from "../../model/cells/cells";
import { type Area, cellOf } from "../../workbook/area";
import { isDayNumber, utcDateOf } from "../../workbook/days";
import type { Value, Workbook } from "../../workbook/workbook";
import type { InputProblem } from "./problems";
import { median } from "./median";
import { WORKINGS } from "../sheets/slips";

/** The median distance from the middle is two thirds of a standard deviation, so this is six of those. */
const FAR = 9;
/** A smaller move, as a logarithm, is never queried. A few returns say little about what is usual. */
const leastMove = (returns: number): number => (returns < 6 ? 0.6 : 0.2);
/** The workings start within this many rows of their table. */
const ROWS_SEARCHED = 20;

/** The places of the returns that are far outside the others, farthest first. Halving counts as much as doubling. */
export function oddReturns(returns: readonly number[]): number[] {
  const moves = returns.map((each) => Math.log(Math.max(1 + each, 1e-9)));
  const middle = median(moves);
  const distances = moves.map((move) => Math.abs(move - middle));
  const limit = Math.max(FAR * median(distances), leastMove(returns.length));
  return [...returns.keys()].filter((at) => distances[at] > limit).sort((a, b) => distances[b] - distances[a]);
}

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });
const PERCENT = new Intl.NumberFormat("en-US", { style: "percent", signDisplay: "exceptZero", useGrouping: false });

function periodInWords(label: Value | undefined, at: number, count: number): string {
  if (isBlank(label) || typeof label === "object") return `period ${at + 1} of ${count}`;
  return `the period to ${isDayNumber(label) ? DAY.format(utcDateOf(Number(label))) : shorten(String(label))}`;
}

/** From the workings under a portfolio's table, so that it holds for the history as it is now. */
export async function queryOddReturns(workbook: Workbook, table: Area): Promise<InputProblem[]> {
  const under = { ...table, row: table.row + table.rows, rows: ROWS_SEARCHED };
  const { values: near } = await workbook.read(under);
  const [heading, first] = [WORKINGS.heading, WORKINGS.returns].map((label) =>
    near.findIndex(([cell]) => cell === label),
  );
  if (heading < 0 || first < 0) return [];
  const used = await workbook.usedArea(table.sheet);
  const area = { ...under, row: under.row + first, rows: used.row + used.rows - under.row - first };
  const { values } = await workbook.read(area);
  const periods = near[heading].indexOf(WORKINGS.periods);
  return near[heading].slice(0, periods < 0 ? undefined : periods).flatMap((fund, column) => {
    const end = values.findIndex((cells) => typeof cells[column] !== "number");
    const returns = values.slice(0, end < 0 ? undefined : end).map((cells) => Number(cells[column]));
    const odd = oddReturns(returns);
    if (odd.length === 0) return [];
    const [row] = odd;
    const period = periodInWords(values[row][periods], row, returns.length);
    const others =
      odd.length > 1 ? `most of its others, as ${odd.length > 2 ? "are" : "is"} ${odd.length - 1} more` : "its others";
    const text = `${shorten(String(fund))} returns ${PERCENT.format(returns[row])} in ${period}, far outside ${others}. Check the history there for a slip, a share split, or rows left from an earlier paste.`;
    return [{ text, area: cellOf(area, { row, column }), isFatal: false }];
  });
}
