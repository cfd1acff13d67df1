import { PARAMETERS } from "../../model/call/parameters";
import { NumberReader } from "../../model/cells/cell-reader";
import { capitalised, isBlank, shorten } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { cellAt, type Range, toList, toRange } from "../../model/cells/range";
import { isRelation } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import type { Model } from "../../model/model";
import { type ModelArgument, readArguments } from "../../model/ranges/read-arguments";
import { findLayout, type TableLayout } from "../../model/table/table-layout";
import { roleIn } from "../../model/table/table-view";
import { addressOf, type Area, cellOf, contains, nameOf } from "../../workbook/area";
import type { FormulaArgument, FormulaCall } from "../../workbook/formula-calls";
import { slipIn } from "../sheets/slips";

/** Something to correct or to check, and the cells to go to. */
export interface InputProblem {
  readonly text: string;
  readonly area?: Area;
  /** True if there is no answer until it is corrected. */
  readonly isFatal: boolean;
  /** A range in the formula that stops short, and what it should be. */
  readonly extension?: { readonly from: Area; readonly to: Area; readonly formula: Area };
}

/** Rethrows anything that is a fault in the program and not in the cells. */
export function refusalOf(error: unknown, table?: Area): InputProblem {
  if (!(error instanceof FormulaError)) throw error;
  const { message, fault } = error;
  // A rule's cell in a column that the rules lack is outside them.
  const area = table && fault && cellOf(table, { ...fault.position, column: Math.max(0, fault.position.column) });
  const text = fault?.argument === "model" && fault.where ? `${fault.where}: ${fault.cause}` : message;
  // SOLVE's arguments are letters, whose case matters.
  const isSentence = table !== undefined || fault?.argument === "model";
  return { text: slipIn(fault?.cell) ?? (isSentence ? capitalised(text) : text), area, isFatal: true };
}

/** `which` is such as "of Steel" or "in B4". */
function emptyBound(which: string, area: Area): InputProblem {
  const text = `The upper bound ${which} is empty. The pane reads that as no limit, but some versions of Excel give formulas 0. Type none.`;
  return { text, area, isFatal: false };
}

function emptyLimit(which: string, area: Area): InputProblem {
  return { text: `The limit ${which} is empty. Type a number, 0 if you mean 0.`, area, isFatal: true };
}

function layoutOf(range: Range): TableLayout | undefined {
  try {
    return findLayout(range);
  } catch {
    // Reading the table reports the same fault.
    return undefined;
  }
}

/**
 * Some builds of Excel hand a formula 0 for an empty cell. Only the pane can see that these are empty.
 * The layout of a table that has been read is without its totals, whose bounds do not count.
 */
export function emptyCells(range: Range, table: Area, layout = layoutOf(range)): InputProblem[] {
  if (!layout) return [];
  const { roleLines, variableFields, variableNames, constantField, position } = layout;
  const isEmpty = (line: number, field: number): boolean => isBlank(cellAt(range, position(line, field)));
  return roleLines.flatMap(({ line, role, label }): InputProblem[] => {
    if (role === "upper") {
      return variableFields.flatMap((field, at) =>
        isEmpty(line, field)
          ? [emptyBound(`of ${shorten(variableNames[at])}`, cellOf(table, position(line, field)))]
          : [],
      );
    }
    const isUsed = variableFields.some((field) => !isEmpty(line, field) && cellAt(range, position(line, field)) !== 0);
    if (!isRelation(role) || !isUsed || !isEmpty(line, constantField)) return [];
    return [emptyLimit(`of ${shorten(label ?? "a constraint")}`, cellOf(table, position(line, constantField)))];
  });
}

/** The same as `emptyCells`, for the separate ranges of a call to LFP.MODEL. `read` gives an argument's cells. */
export async function emptyArguments(
  { args }: FormulaCall,
  read: (arg: FormulaArgument | undefined) => Promise<unknown>,
  decimal: Decimal,
): Promise<InputProblem[]> {
  const argumentFor = (name: ModelArgument): FormulaArgument | undefined => args[PARAMETERS.MODEL.indexOf(name)];
  const rangeFor = async (name: ModelArgument): Promise<Range> => toRange(name, await read(argumentFor(name)));
  const [b, upper] = await Promise.all([rangeFor("b"), rangeFor("upper")]);
  const hasGap = (name: ModelArgument, { grid }: Range): boolean =>
    argumentFor(name)?.kind === "area" && grid.some((row) => row.some(isBlank));
  if (!hasGap("b", b) && !hasGap("upper", upper)) return [];

  // Only the whole model tells which cells count, and it cannot be read with an empty limit.
  const ranges = await Promise.all(PARAMETERS.MODEL.map(rangeFor));
  const filled = toRange(
    "b",
    b.grid.map((row) => row.map((cell) => (isBlank(cell) ? 0 : cell))),
  );
  let model: Model;
  try {
    const rangeOf = (name: ModelArgument): Range => (name === "b" ? filled : ranges[PARAMETERS.MODEL.indexOf(name)]);
    model = readArguments(rangeOf, new NumberReader(decimal));
  } catch {
    // LFP.MODEL reports the same fault.
    return [];
  }

  function gaps(name: ModelArgument, range: Range, labels: readonly string[]): [at: number, cell: Area][] {
    const arg = argumentFor(name);
    if (arg?.kind !== "area") return [];
    const { position, extent } = toList(range);
    return labels
      .slice(0, extent.selected)
      .flatMap((_, at) => (isBlank(cellAt(range, position(at))) ? [[at, cellOf(arg.area, position(at))]] : []));
  }
  const { A, names } = model;
  return [
    ...gaps("b", b, names.constraints)
      .filter(([at]) => A.starts[at] < A.starts[at + 1])
      .map(([, cell]) => emptyLimit(`in ${nameOf(cell)}`, cell)),
    ...gaps("upper", upper, names.variables).map(([, cell]) => emptyBound(`in ${nameOf(cell)}`, cell)),
  ];
}

/** A row typed under a table does not join the range that its formula names. A total limits nothing, so is not missed. */
export function linesLeftOut(table: Area, laidOut: Area, values: readonly (readonly unknown[])[]): InputProblem[] {
  return values.flatMap((cells, row) =>
    cells.flatMap((value, column) => {
      const area = cellOf(laidOut, { row, column });
      const isRoleCell = column === laidOut.columns - 2 || row === laidOut.rows - 2;
      if (!isRoleCell || row === 0 || column === 0 || (roleIn(value) ?? "total") === "total" || contains(table, area))
        return [];
      const text = `This role lies outside ${addressOf(table)}, the range in the formula, so the answer ignores it. Extend the range.`;
      return [{ text, area, isFatal: false }];
    }),
  );
}
