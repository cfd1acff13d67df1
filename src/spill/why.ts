// The layouts of WHY, NEXTBEST and SCENARIOS.
import type { Answers } from "../answer/answers";
import { figure, rectangle, type Spill, withPlan } from "./spill";

const UNFINISHED = ["Note", "Time ran out, so what was not reached is n/a; allow more seconds."];

const ratio = (value: number | string | undefined): string | number =>
  typeof value === "string" ? value : figure(value);
const swap = ({ adds, drops }: { adds: readonly string[]; drops: readonly string[] }): string[] => [
  adds.join(", "),
  drops.join(", "),
];

export function whySpill({ limits, variables, show }: Answers["WHY"]): Spill {
  const first: Spill = [
    ["Constraint", "Limit", "Ratio without", "Better at", "Ratio there"],
    ...limits.map((each) => [
      each.name,
      each.limit,
      ratio(each.ratioWithout),
      figure(each.betterAt),
      ratio(each.ratioThere),
    ]),
  ];
  const second: Spill = [
    ["Variable", "Value", "Ratio otherwise", "Break-even", "Adds", "Drops"],
    ...variables.map((each) => [
      each.name,
      figure(each.value),
      ratio(each.ratioOtherwise),
      figure(each.breakEven),
      ...swap(each),
    ]),
  ];
  const blocks = show === "constraints" ? first : show === "variables" ? second : [...first, [], ...second];
  return rectangle([
    ...blocks,
    ...([...limits, ...variables].some(({ isUnfinished }) => isUnfinished) ? [[...UNFINISHED]] : []),
  ]);
}

export function nextBestSpill({ plans, variables, isUnfinished }: Answers["NEXTBEST"]): Spill {
  return rectangle([
    ["Rank", "Ratio", "Numerator", "Denominator", "Adds", "Drops", ...variables],
    ...plans.map((each, k) =>
      withPlan(
        [k + 1, each.ratio, figure(each.plan?.numerator), figure(each.plan?.denominator), ...swap(each)],
        each.plan?.x,
        variables.length,
      ),
    ),
    ...(isUnfinished ? [[...UNFINISHED]] : []),
  ]);
}

export function scenariosSpill(results: Answers["SCENARIOS"]): Spill {
  return [
    ["Scenario", "Status", "Best ratio", "Ratio if kept", "Breaks", "Adds", "Drops"],
    ...results.map((each) => [
      each.name,
      each.status,
      figure(each.bestRatio),
      figure(each.ratioIfKept),
      each.breaks.join(", "),
      ...swap(each),
    ]),
  ];
}
