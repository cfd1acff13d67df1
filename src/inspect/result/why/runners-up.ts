// The next best plans, as swaps against the best.
import type { Answers } from "../../../answer/answers";
import { hasChoices } from "../../../model/choices";
import { questionOn } from "../../selection/question";
import { modelOf } from "../../selection/subject";
import { type Asking, gainOf, ratiosInWords, swapInWords } from "./asking";

export type RunnerUp = Answers["NEXTBEST"]["plans"][number] & {
  /** From 2. */
  readonly rank: number;
  readonly figure: string;
  readonly swap: string;
};

/** Fewer than `count` if no more exist. If time runs out, the last says so. */
export async function runnersUp(asking: Asking, count = 4): Promise<RunnerUp[]> {
  const { ask, result, signal } = asking;
  if (!hasChoices(modelOf(result.subject))) return [];
  const { plans, isUnfinished } = await ask(questionOn(result.subject, "NEXTBEST", count + 1), signal);
  const others = plans.slice(1);
  if (isUnfinished) others.push({ ratio: "Time limit", adds: [], drops: [] });
  const ratios = others.flatMap(({ ratio }) => (typeof ratio === "number" ? ratio : []));
  const figures = ratiosInWords(asking, ...ratios).slice(1);
  return others.map((other, at) => {
    const { ratio } = other;
    if (typeof ratio === "string") return { ...other, rank: at + 2, figure: ratio, swap: "No plan was proved." };
    const swap = swapInWords(other) || "the same rows, in other amounts";
    const tie = gainOf(asking, ratio) === 0 ? " It ties with the best." : "";
    const figure = figures[ratios.indexOf(ratio)];
    return { ...other, rank: at + 2, figure, swap: `${swap[0].toUpperCase()}${swap.slice(1)}.${tie}` };
  });
}
