// What a rule's Total and Per stand for: a column's total, a count of what is used, or the worst of several.
import { quote } from "../cells/cells";
import type { ListSum } from "./list-problem";
import type { ListReader } from "./list-reader";
import { refuseRule, type Rule } from "./rule";
import { grouping, type RuleGroup } from "./rule-groups";
import { columnNamed, splitKnown, withoutAll } from "./rule-scope";
import { Usedness } from "./usedness";

export const withoutWorst = (total: string): string | undefined => /^worst\s+of\s+(.+)$/is.exec(total)?.[1];
export const withoutUsed = (total: string): string | undefined => /^(.+?)\s+used$/is.exec(total)?.[1];

export interface RuleSums {
  /** Several only under `worst of`. */
  readonly totals: readonly ListSum[];
  readonly per?: ListSum;
}

/** The headings after `worst of`, unless the whole is a heading. */
export function casesOf({ choices: { columns } }: ListReader, { text: { Total = "" } }: Rule): string[] | undefined {
  const cases = columnNamed(columns, Total) ? undefined : withoutWorst(Total);
  return cases === undefined ? undefined : splitKnown(cases, (part) => columnNamed(columns, part) !== undefined);
}

/** Gives a rule's Total, and its Per, over any of its groups. */
export function sumsOf(list: ListReader, rule: Rule): (group: RuleGroup) => RuleSums {
  const { choices } = list;
  const { Total, Per, For } = rule.text;

  function reader(
    field: "Total" | "Per",
    heading: string | undefined,
  ): (rows: readonly number[], scope?: string) => ListSum {
    const { column, name, figures, countedBy } = list.sumNamed(rule, field, heading);
    const groupsIn = countedBy === undefined ? undefined : grouping(list.reading(rule), countedBy, field);
    const mayHaveCurves = !column && !groupsIn && choices.bundles.length > 0;
    return (rows, scope) => {
      const curve = mayHaveCurves && rows.map((j) => choices.bundleOf(j)).find((each) => each?.shape === "curve");
      if (curve)
        refuseRule(
          list.rules,
          rule,
          field,
          `${quote(curve.name)} is a curve, and has no Units. Use ${curve.column.heading}, or rows used.`,
        );
      return { column, name, figures, rows, scope, countedBy, counted: groupsIn?.(rows) };
    };
  }

  const totals = (casesOf(list, rule) ?? [Total]).map((heading) => reader("Total", heading));
  const ofAll = Per !== undefined && !columnNamed(choices.columns, Per) ? withoutAll(Per) : undefined;
  const perOver = Per === undefined ? undefined : reader("Per", ofAll ?? Per);
  let overAll: ListSum | undefined;
  return ({ name, rows }) => {
    const scope = For && name ? `${For}, ${name}` : (For ?? name);
    const per =
      perOver && (ofAll || !scope ? (overAll ??= list.overAllRows(perOver(choices.all))) : perOver(rows, scope));
    return { totals: totals.map((over) => over(rows, scope)), per };
  };
}

/** Any amount, however small, would do as one more. */
export function refuseTraces(
  list: ListReader,
  rule: Rule,
  groups: readonly RuleGroup[],
  usedness = new Usedness(list),
): void {
  const loose = groups.find(({ rows }) => !usedness.isFirm(rows));
  if (loose)
    refuseRule(
      list.rules,
      rule,
      "Is",
      `${quote(loose.name)} would count as used with a mere trace, so this rule needs its rows to be yes/no or whole, or to have a minimum (>= if used).`,
    );
}
