// The best plan beside the one that is in the user's cells.
import { someOf } from "../../model/cells/cells";
import { isRelation } from "../../model/cells/words";
import type { TracedLine, TracedModel } from "../../trace/traced-model";
import { nameOf } from "../../workbook/area";
import { type Format, type Measure, PLAIN } from "../figures";

/** The limits and bounds that the plan in the cells breaks, by Solver's own default precision. */
function brokenNow({ variables, lines, present: x }: TracedModel): string[] {
  const isBroken = (gap: number, relation: string, size: number): boolean =>
    (relation === "<=" ? gap : relation === ">=" ? -gap : Math.abs(gap)) > 1e-6 * Math.max(1, size);
  const totalOf = ({ terms: { indices, values } }: TracedLine): number =>
    Array.from(values).reduce((total, { value }, k) => total + value * x[indices[k]], 0);
  const limits = lines.filter((line) => {
    const below = line.divisor ? totalOf(line.divisor) + line.divisor.constant.value : 1;
    return (
      isRelation(line.role) &&
      !line.isHelper &&
      isBroken(totalOf(line) / below - line.constant.value, line.role, Math.abs(line.constant.value))
    );
  });
  const bounds = variables.filter(({ lower, upper, type, isHelper }, j) => {
    if (isHelper) return false;
    const present = x[j];
    const [least, most] = [
      lower?.value ?? -Infinity,
      Math.min(upper?.value ?? Infinity, type === "binary" ? 1 : Infinity),
    ];
    const nearest = Math.min(most, Math.max(least, type === "continuous" ? present : Math.round(present)));
    return isBroken(present - nearest, "=", type === "continuous" ? Math.abs(present) : 1);
  });
  return [...limits.map(({ label }) => label), ...bounds.map(({ name }) => name)];
}

export function gainInWords(traced: TracedModel, best: number, format: Format, measure: Measure = PLAIN): string {
  const { goal, lines } = traced;
  if (goal?.saved === undefined) return goal ? `${nameOf(goal.cell)} shows no number now.` : "";
  const now = `The plan now in your cells gives ${format(goal.saved, undefined, measure)}`;
  const broken = brokenNow(traced);
  if (broken.length > 0)
    return `${now}, but breaks the ${broken.length === 1 ? "limit" : "limits"} on ${someOf(broken)}.`;
  const gain = (best - goal.saved) * (lines[0].role === "min" ? -1 : 1);
  if (gain <= 1e-7 * Math.abs(best)) return `${now}, which is as good.`;
  const by =
    measure.kind === "percent" ? `${format(100 * gain, 3)} percentage points` : format(gain, undefined, measure);
  const share =
    goal.saved * best > 0 && measure.kind !== "percent"
      ? `, or ${format((100 * gain) / Math.abs(goal.saved), 2)}%`
      : "";
  return `${now}. The best is ${lines[0].role === "min" ? "lower" : "higher"} by ${by}${share}.`;
}
