// What holds a list's plan back, or makes one impossible, rule by rule.
import type { Answers } from "../../../answer/answers";
import { usageOfLimits } from "../../../answer/rule-usage";
import { someOf } from "../../../model/cells/cells";
import { RELATION_WORDS } from "../../../model/cells/words";
import type { ListLimit } from "../../../model/list/list-problem";
import { groupBy } from "../../../model/model";
import { type Format, roundAwayFrom, TYPED } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { type Finding, rateInWords } from "../findings";
import { measureOfGoal, measureOfLimit } from "./list-measures";
import { forcedPick, nameOfRule, quantityOf, wordsOfRule } from "./rule-words";

/** The limits whose moving would change the goal. A list with whole numbers has no such rates. */
export function bindingRules(
  subject: ListSubject,
  { x, ratio }: { readonly x: Float64Array; readonly ratio: number },
  { constraints, variables }: Answers["SENSITIVITY"],
  format: Format,
): Finding[] {
  const { problem, places, model } = subject;
  const usage = usageOfLimits(problem, x);
  const binding = [...usage.keys()].filter((at) => usage[at].slack === 0);
  const onVariable = groupBy(binding, (at) => ("variable" in places[at] ? places[at].variable : undefined));

  function slopeOf(at: number): number | undefined {
    const [place, { total, relation }] = [places[at], problem.limits[at]];
    if ("constraint" in place) return constraints[place.constraint].shadowPrice;
    // Where two rules hold one row, moving one of them alone may do nothing.
    if (onVariable.get(place.variable)!.length > 1) return undefined;
    const slope = (variables[place.variable].reducedCost ?? NaN) / total.figures[place.variable];
    const helps = slope > 0 === (model.sense === "max");
    return relation === "=" || helps === (relation === "<=") ? slope : undefined;
  }

  return binding.flatMap((at) => {
    const [limit, slope] = [problem.limits[at], slopeOf(at)];
    if (!slope || !Number.isFinite(slope)) return [];
    const { rule, group, relation } = limit;
    const measure = measureOfLimit(subject, limit);
    const name = rule.text.Name ?? quantityOf({ ...rule, text: { ...rule.text, Each: undefined } }, problem);
    return {
      name: group === undefined ? name : `${name}: ${group}`,
      state: `must be ${RELATION_WORDS[relation]} ${format(limit.limit, TYPED, measure)}.`,
      worth: rateInWords(slope, model, measureOfGoal(subject, ratio), { limit: limit.limit, measure }, format),
    };
  });
}

export function conflictingRules(subject: ListSubject, conflict: Answers["RULE_CONFLICT"], format: Format): Finding[] {
  const { problem } = subject;
  return conflict.rules.map(({ limits: members, isEnough, feasibleAt }) => {
    const limits = members.map(({ at }) => problem.limits[at]);
    const [first] = limits;
    const { rule } = first;
    const relaxed = (limit: ListLimit, value: number): string =>
      format(limit.relation === "=" ? value : roundAwayFrom(limit.limit, value), 15, measureOfLimit(subject, limit));
    const ownMends = members.flatMap((member, k) =>
      member.feasibleAt === undefined ? [] : [`${limits[k].group} to ${relaxed(limits[k], member.feasibleAt)}`],
    );

    function advice(): string {
      if (!isEnough) return "Changing only this is not enough.";
      if (ownMends.length > 0) return `Changing it for ${ownMends.join(", or for ")} gives a plan.`;
      if (feasibleAt === undefined || forcedPick(first, problem) !== undefined)
        return "Without this rule there is a plan.";
      return `Changing only this to ${relaxed(first, feasibleAt)} gives a plan.`;
    }

    const { title, demand } = wordsOfRule(subject, rule, limits, format);
    const groups =
      first.group === undefined || rule.is === "needs"
        ? ""
        : ` It conflicts for ${someOf(limits.map(({ group }) => group!))}.`;
    return { name: `${title}.`, state: demand + groups, range: advice() };
  });
}

export function changesInWords(subject: ListSubject, { changes }: Answers["RULE_CONFLICT"], format: Format): string {
  const { problem } = subject;
  const words = changes.map(({ row, value }) => {
    const limit = problem.limits.find(({ rule }) => rule.row === row)!;
    const name = `"${nameOfRule(limit.rule, problem)}"`;
    return value === undefined
      ? `remove ${name}`
      : `set ${name} to ${format(value, TYPED, measureOfLimit(subject, limit))}`;
  });
  return `One way to get a plan: ${words.join(", and ")}.`;
}
