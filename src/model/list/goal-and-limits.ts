// The rules that total a column: the goal with its fixed amounts, and the limits.
import { quote, someOf } from "../cells/cells";
import { cellAt } from "../cells/range";
import type { Relation, Sense } from "../model";
import { holdsWord } from "../table/table-view";
import type { Column } from "./choices";
import type { ListGoal, ListLimit } from "./list-problem";
import type { ListReader } from "./list-reader";
import { refuseRule, type Rule } from "./read-rules";
import { findColumn, type Group, groupsOf, isEachRow, refuseHeading, refuseIn, rowsFor } from "./rule-scope";

export function readGoal(list: ListReader, rule: Rule): ListGoal {
  list.forbid(
    rule,
    ["Each", "Value"],
    `a ${rule.is} rule is the one goal, and has no limit. For a limit use <= or >=.`,
  );
  const { total, per } = list.sumsOf(rule)({ rows: rowsFor(list.reading(rule), rule.text.For) });
  for (const sum of per ? [total, per] : [total]) {
    const [empty] = list.emptyIn(sum);
    if (empty !== undefined)
      list.choices.refuse(empty, sum.column!, "the figure is empty, and the goal needs it. Type it, 0 if you mean 0.");
  }
  const plus: [number, number] = [0, 0];
  const plusRules: [Rule[], Rule[]] = [[], []];
  for (const each of list.rules.rules.filter(({ is }) => is === "plus")) {
    list.forbid(each, ["Per", "For", "Each"], "a plus rule adds one fixed amount to a total in the goal.");
    const { column, name } = list.sumNamed(each, "Total", each.text.Total);
    const sides = [0, 1].filter((side) => [total, per][side] && [total, per][side]?.column === column);
    if (sides.length === 0)
      refuseRule(
        list.rules,
        each,
        "Total",
        `${quote(name)} is not in the goal, and plus counts in no limit. Take the amount off the limit instead.`,
      );
    for (const side of sides) {
      plus[side] += list.number(each);
      plusRules[side].push(each);
    }
  }
  return { rule, sense: rule.is as Sense, total, per, plus, plusRules };
}

/** The one figure that a group's rows share. NaN if they have none. */
function sharedLimit(list: ListReader, { name, rows }: Group, column: Column): number {
  const { choices } = list;
  let [shared, from] = [NaN, rows[0]];
  for (let k = 0; k < rows.length; k++) {
    const j = rows[k];
    const cell = choices.cell(j, column);
    if (cell === shared) continue;
    const own = Number.isFinite(cell) ? (cell as number) : choices.limit(j, column);
    if (Number.isNaN(own) || own === shared || (own === 0 && shared && !list.seesBlanks)) continue;
    if (shared || (shared === 0 && list.seesBlanks)) {
      choices.refuse(
        j,
        column,
        `${own} differs from the ${shared} of ${quote(choices.names[from])}. The rows of ${quote(name)} must share one figure.`,
      );
    }
    [shared, from] = [own, j];
  }
  return shared;
}

export function readLimits(list: ListReader, rule: Rule, relation: Relation): ListLimit[] {
  const reading = list.reading(rule);
  const { For, Each, Value = "" } = rule.text;
  const sumsOver = list.sumsOf(rule);
  const rows = rowsFor(reading, For);
  const isWord = holdsWord(cellAt(...reading.cell("Value")));
  const column =
    isWord || (Each !== undefined && typeof cellAt(...reading.cell("Value")) === "string")
      ? findColumn(reading, "Value", Value)
      : undefined;
  if (column && Each === undefined)
    refuseIn(
      reading,
      "Value",
      `${quote(Value)} is a heading, which needs an Each. Put row there for each row's own figure.`,
    );
  if (!column && isWord && Each !== undefined && !/^\W?\d/.test(Value)) refuseHeading(reading, "Value", Value);
  const number = column ? NaN : list.number(rule);

  const { total, per } = sumsOver({ rows });
  for (const sum of per ? [total, per] : [total]) {
    const empty = list.emptyIn(sum).map((j) => list.choices.names[j]);
    if (empty.length > 0) reading.note(`The empty ${sum.name} of ${someOf(empty)} was read as 0.`);
  }
  return groupsOf(reading, rows, Each).flatMap((group) => {
    const limit = column ? sharedLimit(list, group, column) : number;
    if (column && limit === 0 && !list.seesBlanks && relation !== ">=" && !isEachRow(Each))
      reading.note(`A ${column.heading} of 0 is a limit of 0; if its cells are empty, type none.`);
    return Number.isNaN(limit) ? [] : [{ rule, group: group.name, ...sumsOver(group), relation, limit }];
  });
}
