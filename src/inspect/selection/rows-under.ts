// A row typed just under a list, its grid or its rules does not join the range that their formula names.
import { type Grid, isBlank, quote, someOf } from "../../model/cells/cells";
import { holdsNumber, holdsWord } from "../../model/cells/contents";
import { toRange } from "../../model/cells/range";
import { nameKey, simplify } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import { readCrossTable } from "../../model/grid/cross-table";
import type { ListOptions } from "../../model/list/list-reader";
import { readList } from "../../model/list/read-list";
import { isRulesHeader } from "../../model/list/read-rules";
import { RULE_WORDS } from "../../model/list/rules";
import { addressOf, type Area, overlap } from "../../workbook/area";
import type { FormulaArgument } from "../../workbook/formula-calls";
import type { Value, Workbook } from "../../workbook/workbook";
import { newEdgeRows } from "../meaning/grid-edges";
import { gridCallIn, type ReadGrid } from "./list-grid";
import type { InputProblem } from "./problems";

type Row = readonly Value[];

/** The first look is short, since it follows every edit and mostly finds nothing. */
const [FIRST_LOOK, MOST_ROWS] = [20, 10_000];

/** The rows under an area, down to a blank one, the other range, or the result of a formula of ours. */
async function filledUnder(workbook: Workbook, area: Area, other: Area | undefined): Promise<Row[]> {
  const used = await workbook.usedArea(area.sheet);
  const top = area.row + area.rows;
  const filled = overlap(
    { ...area, row: top, rows: MOST_ROWS },
    { ...used, column: area.column, columns: area.columns },
  );
  if (filled?.row !== top) return [];
  const look = async (rows: number): Promise<Row[]> => {
    const { values, formulas } = await workbook.read({ ...filled, rows });
    const end = values.findIndex(
      (cells, at) =>
        cells.every(isBlank) ||
        isRulesHeader(cells) ||
        formulas[at].some((formula) => /\bLFP\./i.test(formula)) ||
        (other && overlap(other, { ...filled, row: top + at, rows: 1 })),
    );
    return end < 0 && rows < filled.rows ? look(filled.rows) : values.slice(0, end < 0 ? rows : end);
  };
  return look(Math.min(FIRST_LOOK, filled.rows));
}

const nameIn = (cells: Row): string =>
  String(cells.find((cell) => typeof cell !== "object" && !isBlank(cell)) ?? "a row");

const likelyAmong = (under: readonly Row[]): number[] =>
  [...under.keys()].filter(
    (at) => under[at].some(holdsNumber) && under[at].filter((cell) => !isBlank(cell)).length > 1,
  );

/** Which of the rows under a list would be choices in it. A total would not, nor would a remark. */
function choicesAmong(under: readonly Row[], list: Grid, rules: Grid, options: ListOptions): number[] {
  if (under.length === 0) return [];
  try {
    const longer = toRange("list", [...list, ...under]);
    const { rows } = readList(longer, toRange("rules", rules), options).choices;
    return rows.filter((row) => row >= list.length).map((row) => row - list.length);
  } catch (error) {
    if (error instanceof FormulaError) return likelyAmong(under);
    throw error;
  }
}

function rulesAmong(under: readonly Row[], rules: Grid): number[] {
  const column = rules.find(isRulesHeader)?.findIndex((cell) => simplify(String(cell)) === "is") ?? -1;
  const isRule = (cells: Row): boolean =>
    holdsWord(cells[column]) && (!!RULE_WORDS.find(String(cells[column])) || cells.some(holdsNumber));
  return [...under.keys()].filter((at) => isRule(under[at]));
}

/** Which of the rows under a grid would add to its list: a new part would, and a total would not. */
function gridRowsAmong(under: readonly Row[], { table, list, listWith }: ReadGrid): number[] {
  const likely = likelyAmong(under);
  if (likely.length === 0) return [];
  try {
    const names = new Set(
      listWith([...table, ...under])
        .slice(list.length)
        .map(([, name]) => String(name)),
    );
    return likely.filter((at) => under[at].some((cell) => names.has(String(cell).trim())));
  } catch (error) {
    if (error instanceof FormulaError) return likely;
    throw error;
  }
}

/** Which of the rows under a grid look like its edges, as Capacity does. A longer range would make parts of them. */
function edgesAmong(under: readonly Row[], { table, list, grid }: ReadGrid, { decimal }: ListOptions): number[] {
  const except = new Set(list[0].slice(3 + grid.figures.length).map((name) => nameKey(String(name))));
  try {
    const longer = readCrossTable(toRange("table", [...table, ...under]), { except });
    return newEdgeRows(longer, table.length, decimal).map(({ index }) => index - table.length);
  } catch (error) {
    if (error instanceof FormulaError) return [];
    throw error;
  }
}

function edgeAdvice(names: readonly string[], { grid: { down, across } }: ReadGrid): string {
  const [row, column] = [down, across].map((word) => word.toLowerCase());
  return `${someOf(names)} may hold a figure for each ${column}: keep such rows last, select the grid and choose Use my data again. For another ${row}, fill in the whole row, or insert it within the grid.`;
}

/** A range in a formula, and which of the rows under it belong in it. */
interface Watched {
  readonly word: "list" | "rules" | "grid";
  readonly arg: FormulaArgument | undefined;
  readonly formula: Area;
  readonly values: Grid;
  /** The range at which the look ends. */
  readonly other: FormulaArgument | undefined;
  missedAmong(under: readonly Row[]): number[];
  /** Given where it is a grid. */
  readonly grid?: ReadGrid;
}

async function missedUnder(
  workbook: Workbook,
  { word, arg, formula, values, other, missedAmong, grid }: Watched,
  options: ListOptions,
): Promise<InputProblem[]> {
  // A spill has all its rows, and so do whole columns, which are read only as far as they are used.
  if (arg?.kind !== "area" || arg.text?.endsWith("#") || values[0]?.length !== arg.area.columns) return [];
  const { area } = arg;
  const under = await filledUnder(workbook, area, other?.kind === "area" ? other.area : undefined);
  const missed = missedAmong(under);
  if (missed.length === 0) return [];

  const isOne = missed.length === 1;
  const what =
    word !== "rules"
      ? someOf(missed.map((at) => quote(nameIn(under[at]))))
      : isOne
        ? "A rule"
        : `${missed.length} rules`;
  const to = { ...area, rows: area.rows + missed[missed.length - 1] + 1 };
  const edges = grid ? edgesAmong(under, grid, options).filter((at) => missed.includes(at)) : [];
  const advice =
    grid && edges.length > 0
      ? ` ${edgeAdvice(
          edges.map((at) => quote(nameIn(under[at]))),
          grid,
        )}`
      : arg.text === undefined
        ? ""
        : ` Extend ${arg.text.replace(/\[.*/s, "")} to ${addressOf(to)}.`;
  return [
    {
      text: `${what} ${isOne ? "is" : "are"} just under ${addressOf(area)}, the ${word} in the formula, so the answer leaves ${isOne ? "it" : "them"} out.${advice}`,
      area: { ...area, row: area.row + area.rows + missed[0], rows: 1, columns: 1 },
      isFatal: false,
      extension: advice === "" ? { from: area, to, formula } : undefined,
    },
  ];
}

/** `args` are the list and the rules in the formula of `cell`, and the grids their values. */
export async function rowsUnder(
  workbook: Workbook,
  { args: [listArg, rulesArg], cell }: { readonly args: readonly FormulaArgument[]; readonly cell: Area },
  list: Grid,
  rules: Grid,
  options: ListOptions,
  grid?: ReadGrid,
): Promise<InputProblem[]> {
  const gridCall = gridCallIn(listArg);
  const watched: Watched[] = [
    grid && gridCall
      ? {
          word: "grid",
          arg: gridCall.args[0],
          formula: gridCall.cell ?? cell,
          values: grid.table,
          other: rulesArg,
          missedAmong: (under) => gridRowsAmong(under, grid),
          grid,
        }
      : {
          word: "list",
          arg: listArg,
          formula: cell,
          values: list,
          other: rulesArg,
          missedAmong: (under) => choicesAmong(under, list, rules, options),
        },
    {
      word: "rules",
      arg: rulesArg,
      formula: cell,
      values: rules,
      other: gridCall?.args[0] ?? listArg,
      missedAmong: (under) => rulesAmong(under, rules),
    },
  ];
  return (await Promise.all(watched.map((each) => missedUnder(workbook, each, options)))).flat();
}
