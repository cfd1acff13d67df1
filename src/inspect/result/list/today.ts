// Today's plan, beside the best.
import { shorten, someOf } from "../../../model/cells/cells";
import { judgeToday } from "../../../model/list/plan-check";
import type { Format, Measure } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";

export interface TodayInWords {
  readonly figure: string;
  readonly verdict: string;
}

/** `measure` is the best ratio's, so that the two read alike. Undefined if today has no ratio: a note then says why. */
export function todayInWords({ problem }: ListSubject, measure: Measure, format: Format): TodayInWords | undefined {
  const today = judgeToday(problem);
  if (today?.ratio === undefined) return undefined;
  const rules = today.breaks.length === 0 ? "meets every rule" : `breaks ${someOf(today.breaks.map(shorten), 4)}`;
  return { figure: format(today.ratio, undefined, measure), verdict: `Today's plan ${rules}.` };
}
