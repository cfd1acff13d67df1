// What the questions on a best plan share: how they are sent, and the words for another plan.
import type { Answers } from "../../../answer/answers";
import { goalWord } from "../../../answer/messages";
import { someOf } from "../../../model/cells/cells";
import { type Format, type Measure, PLAIN } from "../../figures";
import { questionOn, withDetails } from "../../selection/question";
import { modelOf } from "../../selection/subject";
import type { Ask } from "../../services";
import { measureOfGoal } from "../list/list-measures";
import type { PaneResult } from "../result";

export interface Asking {
  readonly ask: Ask;
  /** Its status is Optimal. */
  readonly result: PaneResult;
  readonly format: Format;
  readonly signal?: AbortSignal;
}

type OtherRatio = Answers["WHY_CHOICE"]["ratioOtherwise"];

export const OUT_OF_TIME = "Time ran out before this was known. Allow more seconds in Settings.";

export function askOfBest<Name extends "WHY_CHOICE" | "WHY_LIMITS" | "MOST_MONEY">(
  { ask, result, signal }: Asking,
  name: Name,
  ...details: unknown[]
): Promise<Answers[Name]> {
  return ask(withDetails(questionOn(result.subject, name), details), signal);
}

export const bestRatio = ({ result }: Asking): number => result.report.plan!.ratio!;

export function ratioMeasure({ result: { subject, report, written } }: Asking): Measure {
  return subject.kind === "list" ? measureOfGoal(subject, report.plan!.ratio!) : (written?.goal?.measure ?? PLAIN);
}

/** Above 0 if this ratio is better than the best plan's, and 0 for a tie. */
export function gainOf(asking: Asking, ratio: number): number {
  const best = bestRatio(asking);
  if (Math.abs(ratio - best) <= 1e-10 * Math.abs(best)) return 0;
  return modelOf(asking.result.subject).sense === "max" ? ratio - best : best - ratio;
}

/** The best ratio and these others, with as many digits as it takes to tell them from it. */
export function ratiosInWords(asking: Asking, ...others: number[]): string[] {
  const written = (digits?: number): string[] =>
    [bestRatio(asking), ...others].map((ratio) => asking.format(ratio, digits, ratioMeasure(asking)));
  const areApart = ([best, ...rest]: string[]): boolean =>
    rest.every((text, at) => text !== best || gainOf(asking, others[at]) === 0);
  return [undefined, 4, 5, 6, 8].map(written).find(areApart) ?? written(12);
}

/** Follows "Without it, " and the like. */
export function outcomeInWords(asking: Asking, ratio: OtherRatio): string {
  const goal = goalWord(modelOf(asking.result.subject));
  if (ratio === undefined) return `time ran out before the best ${goal} was known`;
  if (ratio === "Infeasible") return "no plan meets the rules";
  if (ratio === "Unbounded") return `the ${goal} could improve without end`;
  if (ratio === "Denominator is zero") return "no plan has anything to divide by";
  if (typeof ratio === "string") return `no best ${goal} was found (${ratio})`;
  const [best, other] = ratiosInWords(asking, ratio);
  if (gainOf(asking, ratio) === 0) return `the best ${goal} stays at ${best}`;
  return `the best ${goal} ${ratio > bestRatio(asking) ? "rises" : "falls"} from ${best} to ${other}`;
}

/** Such as "add A and B; drop C". Empty if the same rows are used. */
export function swapInWords({ adds, drops }: Pick<Answers["WHY_CHOICE"], "adds" | "drops">): string {
  const part = (verb: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${verb} ${someOf(names, 6)}`] : [];
  return [...part("add", adds), ...part("drop", drops)].join("; ");
}

export const inBrackets = (text: string): string => text && ` (${text})`;
