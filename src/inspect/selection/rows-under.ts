// A row typed just under a list or its rules does not join the range that their formula names.
import { type Grid, isBlank, quote, someOf } from "../../model/cells/cells";
import { holdsNumber, holdsWord } from "../../model/cells/contents";
import { toRange } from "../../model/cells/range";
import { simplify } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import type { ListOptions } from "../../model/list/list-reader";
import { readList } from "../../model/list/read-list";
import { isRulesHeader } from "../../model/list/read-rules";
import { RULE_WORDS } from "../../model/list/rules";
import { addressOf, type Area, overlap } from "../../workbook/area";
import type { FormulaArgument } from "../../workbook/formula-calls";
import type { Value, Workbook } from "../../workbook/workbook";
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

/** Which of the rows under a list would be choices in it. A total would not, nor would a remark. */
function choicesAmong(under: readonly Row[], list: Grid, rules: Grid, options: ListOptions): number[] {
  const likely = [...under.keys()].filter(
    (at) => under[at].some(holdsNumber) && under[at].filter((cell) => !isBlank(cell)).length > 1,
  );
  if (under.length === 0) return [];
  try {
    const longer = toRange("list", [...list, ...under]);
    const { rows } = readList(longer, toRange("rules", rules), options).choices;
    return rows.filter((row) => row >= list.length).map((row) => row - list.length);
  } catch (error) {
    if (error instanceof FormulaError) return likely;
    throw error;
  }
}

function rulesAmong(under: readonly Row[], rules: Grid): number[] {
  const column = rules.find(isRulesHeader)?.findIndex((cell) => simplify(String(cell)) === "is") ?? -1;
  const isRule = (cells: Row): boolean =>
    holdsWord(cells[column]) && (!!RULE_WORDS.find(String(cells[column])) || cells.some(holdsNumber));
  return [...under.keys()].filter((at) => isRule(under[at]));
}

/** `args` are the list and the rules in the formula of `cell`, and the grids their values. */
export async function rowsUnder(
  workbook: Workbook,
  { args, cell }: { readonly args: readonly FormulaArgument[]; readonly cell: Area },
  list: Grid,
  rules: Grid,
  options: ListOptions,
): Promise<InputProblem[]> {
  const areas = args.map((arg) => (arg.kind === "area" ? arg.area : undefined));
  const found = args.map(async (arg, which): Promise<InputProblem[]> => {
    const [isList, grid] = [which === 0, which === 0 ? list : rules];
    // A spill has all its rows, and so do whole columns, which are read only as far as they are used.
    if (arg.kind !== "area" || arg.text?.endsWith("#") || grid[0]?.length !== arg.area.columns) return [];
    const { area } = arg;
    const under = await filledUnder(workbook, area, areas[1 - which]);
    const missed = isList ? choicesAmong(under, list, rules, options) : rulesAmong(under, rules);
    if (missed.length === 0) return [];

    const isOne = missed.length === 1;
    const what = isList
      ? someOf(missed.map((at) => quote(nameIn(under[at]))))
      : isOne
        ? "A rule"
        : `${missed.length} rules`;
    const to = { ...area, rows: area.rows + missed[missed.length - 1] + 1 };
    const advice = arg.text === undefined ? "" : ` Extend ${arg.text.replace(/\[.*/s, "")} to ${addressOf(to)}.`;
    return [
      {
        text: `${what} ${isOne ? "is" : "are"} just under ${addressOf(area)}, the ${isList ? "list" : "rules"} in the formula, so the answer leaves ${isOne ? "it" : "them"} out.${advice}`,
        area: { ...area, row: area.row + area.rows + missed[0], rows: 1, columns: 1 },
        isFatal: false,
        extension: arg.text === undefined ? { from: area, to, formula: cell } : undefined,
      },
    ];
  });
  return (await Promise.all(found)).flat();
}
