// What a list's columns are measured in, going by their number formats, their text and their headings.
import { type Cell, unwrap } from "../../model/cells/cells";
import { isCurrency } from "../../model/cells/currency";
import type { Column } from "../../model/list/choices";
import type { ListProblem } from "../../model/list/list-problem";
import type { Table } from "../../model/table/read-table";
import { type Area, cellOf } from "../../workbook/area";
import type { Workbook } from "../../workbook/workbook";
import { type Measure, PLAIN } from "../figures";
import type { ListGrid } from "./list-grid";

export interface Measures {
  /** By a column's place in the list's range. */
  readonly columns: Readonly<Record<number, Measure>>;
  /** Of each rule's Value cell, by its row in the rules' range. */
  readonly values: Readonly<Record<number, Measure>>;
}

/** Accounts often show the currency sign on the first row alone. */
const ROWS_SAMPLED = 5;
/** Formats are read for no more than this, which keeps each request small. */
const [MOST_RULES, MOST_COLUMNS] = [200, 100];

const MONEY =
  /\b(?:costs?|prices?|spend(?:ing)?|spent|budgets?|revenues?|sales|profits?|income|npv|capex|opex|invest(?:ment|ed)?|outlay|savings?|salary|salaries|wages?|fees?|expenses?|earnings|returns?|benefits?|value|margin|ebit(?:da)?|kosten|preis|umsatz|gewinn|co[uû]ts?|prix|coste|precio)\b/i;
/** These make a heading with a word for money in it something else, such as Sales calls or Cost rank. */
const NOT_MONEY = /%|\b(?:ratio|rate|share|rank|score|index|count|calls|staff|reps|units|volume|hours|days|growth)\b/i;
const SCALE = /\b(?:k|m|mm|mn|mio|bn|000s?|thousands?|millions?|billions?|[kmt](?:eur|usd))\b/i;

/** `text` is a number as text, or a format with its padding and its brackets taken out. */
function measureInText(text: string): Measure | undefined {
  const [, before = "", after = ""] = /^([^\d#?]*)[\d#?](?:.*[\d#?])?([^\d#?]*)$/s.exec(text) ?? [];
  if (/%/.test(before + after)) return { kind: "percent" };
  const [prefix, suffix] = [before, after].map((part) => part.replace(/^[\s()+,.-]+|[\s()+,-]+$/g, ""));
  if (prefix && isCurrency(prefix)) return { kind: "money", sign: prefix };
  return suffix && isCurrency(suffix) ? { kind: "money", sign: suffix, isAfter: true } : undefined;
}

export function measureInFormat(format: string): Measure | undefined {
  const [positive] = format
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, "$1")
    .replace(/\[[^\]]*\]|[_*]./g, "")
    .split(";");
  const measure = measureInText(positive.replace(/["\\]/g, ""));
  // A per cent sign in quotes is only shown: the figure is 18, not 0.18.
  return measure?.kind === "percent" && !positive.replace(/"[^"]*"|\\./g, "").includes("%") ? undefined : measure;
}

export function measureInCell(cell: Cell, format = ""): Measure | undefined {
  const value = unwrap(cell);
  return typeof value === "string" ? measureInText(value) : measureInFormat(format);
}

/** `shown` is what the column's cells say. Thousands or millions get no sign, since $1,200 would be untrue of them. */
function measureOfColumn(heading: string, shown: Measure | undefined): Measure {
  if (shown?.kind === "percent") return shown;
  const sign = heading
    .split(/[\s()[\],/]+/)
    .find((word) => /^[A-Z]{0,3}\p{Sc}$|^[A-Z]{3}$/u.test(word) && isCurrency(word) && word !== heading);
  const isMoney = shown || sign || /\p{Sc}/u.test(heading) || (MONEY.test(heading) && !NOT_MONEY.test(heading));
  if (!isMoney) return PLAIN;
  const scale = SCALE.exec(heading)?.[0].toLowerCase();
  return scale ? { kind: "money", scale } : (shown ?? { kind: "money", sign });
}

/** Which of a model table's ratio limits are typed as percentages or money, by their place among its constraints. */
export async function readLimitMeasures(
  workbook: Workbook,
  table: Table,
  area: Area,
): Promise<Record<number, Measure>> {
  const { model, layout, constraintLines } = table;
  if (model.divisors.size === 0) return {};
  const constants = layout.sideways
    ? { ...area, row: area.row + layout.constantField, rows: 1, columns: layout.lines }
    : { ...area, column: area.column + layout.constantField, columns: 1, rows: layout.lines };
  const formats = (await workbook.numberFormats?.(constants))?.flat();
  const measures = [...model.divisors.keys()].map((i) => {
    const { line } = constraintLines[i];
    return [i, measureInCell(layout.cell(line, layout.constantField), formats?.[line]) ?? PLAIN] as const;
  });
  return Object.fromEntries(measures);
}

/** Percent if a table with risk lines shows its returns so. Otherwise 0.04 could as well be percentage points. */
export async function readReturnMeasure(workbook: Workbook, { model, layout }: Table, area: Area): Promise<Measure> {
  const goal = model.risk && layout.roleLines.find(({ role }) => role === "max");
  if (!goal) return PLAIN;
  const [field] = layout.variableFields;
  const formats = await workbook.numberFormats?.(cellOf(area, layout.position(goal.line, field)));
  return measureInCell(layout.cell(goal.line, field), formats?.[0][0]) ?? PLAIN;
}

export async function readMeasures(
  workbook: Workbook,
  { choices, rules, totalled, values }: ListProblem,
  listArea: Area | undefined,
  rulesArea: Area | undefined,
  grid?: ListGrid,
): Promise<Measures> {
  const formatsOf = async (area: Area | undefined, from: number, to: number) =>
    (area &&
      (await workbook.numberFormats?.({
        ...area,
        row: area.row + from,
        rows: to - from + 1,
        columns: Math.min(area.columns, MOST_COLUMNS),
      }))) ??
    [];
  const sample = choices.rows.slice(0, ROWS_SAMPLED).filter((row) => row < choices.rows[0] + 4 * ROWS_SAMPLED);
  const valued = [...values.keys()].filter(({ row }) => row < MOST_RULES);
  const [listFormats, ruleFormats] = await Promise.all([
    formatsOf(listArea, sample[0], sample[sample.length - 1]),
    formatsOf(rulesArea, 0, Math.max(0, ...valued.map(({ row }) => row))),
  ]);
  // A grid's list has no formats of its own.
  const formatInGrid = async (column: Column): Promise<string> => {
    const first = choices.figures(column).findIndex(Number.isFinite);
    const cell = first < 0 ? undefined : grid?.cellBehind(choices.position(first, column));
    return (cell && (await workbook.numberFormats?.(cell))?.[0][0]) ?? "";
  };
  const columns = totalled.map(async ({ column, name }) => {
    const { index } = column!;
    const shown = sample.map((row) =>
      measureInCell(choices.range.grid[row][index], listFormats[row - sample[0]]?.[index]),
    );
    return [
      index,
      measureOfColumn(name, shown.find(Boolean) ?? (grid && measureInFormat(await formatInGrid(column!)))),
    ] as const;
  });
  const own = valued.flatMap((rule) => {
    const { row, column } = rule.position("Value");
    const measure = measureInCell(rules.range.grid[row][column], ruleFormats[row]?.[column]);
    return measure ? [[row, measure] as const] : [];
  });
  return { columns: Object.fromEntries(await Promise.all(columns)), values: Object.fromEntries(own) };
}
