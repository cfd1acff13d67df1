// A traced model's result in the user's own terms. Its table has every amount on the left of a limit; they may not.
import type { Limit, SensitivityReport } from "../../answer/sensitivity";
import { isRelation } from "../../model/cells/words";
import { amountAt } from "../../model/lines";
import { tidy } from "../../model/tidy";
import { isBent } from "../../trace/sheet/helpers";
import type { LimitSide, SideSum, TracedLine } from "../../trace/traced-model";
import { withUndividedNote } from "../../trace/undivided";
import { nameOf } from "../../workbook/area";
import type { OwnModel } from "../own-workbook/own-models";
import type { PaneResult } from "./result";
import type { Measure } from "../figures";
import type { ModelSubject, Solvable } from "../selection/subject";

export interface WrittenLimit {
  readonly left: LimitSide;
  readonly right: LimitSide;
  readonly measure?: Measure;
}

/** By constraint. Missing where the table has the limit just as the user does. */
export type WrittenLimits = readonly (WrittenLimit | undefined)[];

export interface WrittenModel {
  readonly goal: OwnModel["goal"];
  readonly limits: WrittenLimits;
}

export function writtenLimits({ table: { model } }: ModelSubject, own: OwnModel | undefined): WrittenLimits {
  if (!own?.verdict.isCurrent) return [];
  const { lines, variables } = own.verdict.traced;
  const limits = lines.filter(({ role }) => isRelation(role));
  // For a moment after an edit, the answer is still that of the table before it.
  if (limits.length !== model.b.length || variables.length !== model.types.length) return [];
  return limits.map(({ label, sides }) => sides && { ...sides, measure: own.limitMeasures?.get(label) });
}

/** For a workbook that bends, the cell of each line that has helpers in it, by label. Those are not spelt out. */
export function bentLines(own: OwnModel | undefined): ReadonlyMap<string, string> | undefined {
  if (!own?.verdict.isCurrent || !isBent(own.verdict.traced)) return undefined;
  const { lines, helpers = [] } = own.verdict.traced;
  const places = new Set(helpers.map(({ variable }) => variable));
  const hasHelper = ({ terms, sides, divisor }: TracedLine): boolean =>
    [terms, divisor?.terms, sides?.left.top, sides?.left.bottom, sides?.right.top, sides?.right.bottom].some(
      (sum) => sum && Array.from(sum.indices).some((j) => places.has(j)),
    );
  return new Map(
    lines.flatMap((line) =>
      !line.isHelper && line.origin && hasHelper(line) ? [[line.label, nameOf(line.origin)]] : [],
    ),
  );
}

/** Undefined where it divides by 0. */
function sideAt({ top, bottom }: LimitSide, x: Float64Array): number | undefined {
  const valueOf = (sum: SideSum): number => amountAt(sum, x, sum.constant).value;
  const divisor = bottom ? valueOf(bottom) : 1;
  return divisor === 0 ? undefined : valueOf(top) / divisor;
}

/** `against` names a right side that moves with the plan, and so has no range. `x` is needed where there are helpers. */
export function limitsAsWritten(
  { constraints, variables }: SensitivityReport,
  written: WrittenLimits,
  x: Float64Array = Float64Array.from(variables, ({ value }) => value),
): (Limit & { readonly against?: string })[] {
  return constraints.map((own, i) => {
    if (!written[i]) return own;
    const { left, right } = written[i];
    const [used, limit] = [left, right].map((side) => sideAt(side, x));
    if (used === undefined || limit === undefined) return { ...own, used: undefined, limit: limit ?? own.limit };
    const shift = limit - own.limit;
    const limits: Limit["limits"] =
      own.limits && !right.name ? [own.limits[0] + shift, own.limits[1] + shift] : undefined;
    return { ...own, used: tidy(own.isBinding ? limit : used), limit: tidy(limit), limits, against: right.name };
  });
}

/** As it is, unless its model was traced from the user's formulas. */
export function asWritten<Of extends Solvable>(result: PaneResult<Of>, own: OwnModel | undefined): PaneResult<Of> {
  const { subject, report } = result;
  if (!own || subject.kind !== "model") return result;
  return {
    ...result,
    report: withUndividedNote(report, subject.table.model),
    written: { goal: own.goal, limits: writtenLimits(subject, own) },
  };
}
