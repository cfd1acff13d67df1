// The rules that total a column: the goal with its fixed amounts, and the limits.
import { quote, someOf, unwrap } from "../cells/cells";
import { cellAt } from "../cells/range";
import type { Relation, Sense } from "../model";
import { holdsWord } from "../table/table-view";
import type { Column } from "./choices";
import type { ListGoal, ListLimit, ListSum } from "./list-problem";
import type { ListReader } from "./list-reader";
import { isMissing, readOffers, saysNotOffered } from "./offers";
import { refuseRule, type Rule } from "./read-rules";
import {
  checkScale,
  findColumn,
  groupsOf,
  isEachRow,
  refuseHeading,
  refuseIn,
  rowsFor,
  type RuleGroup,
} from "./rule-scope";

const SKIP_ADVICE = " If the row is not on offer, type not offered, or use the option missing=skip.";

export function readGoal(list: ListReader, rule: Rule): ListGoal {
  list.forbid(
    rule,
    ["Each", "Value"],
    `a ${rule.is} rule is the one goal, and has no limit. For a limit use <= or >=.`,
  );
  const { total, per } = list.sumsOf(rule)({ rows: rowsFor(list.reading(rule), rule.text.For) });
  const sums = per ? [total, per] : [total];
  const columns = [...new Set(sums.flatMap(({ column }) => column ?? []))];
  const offers = readOffers(list.choices, columns, total.rows, list.missing);
  list.notOffered = offers.notOffered;
  for (const caution of offers.cautions) list.cautions.push(caution);
  for (const note of offers.notes) list.notes.add(note);
  for (const sum of sums) {
    const [empty] = list.emptyIn(sum, (cell) => (isMissing(cell) ? SKIP_ADVICE : ""));
    if (empty !== undefined)
      list.choices.refuse(
        empty,
        sum.column!,
        `the figure is empty, and the goal needs it. Type it, 0 if you mean 0.${SKIP_ADVICE}`,
      );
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
    checkScale(list.reading(each), "Value", each.text.Value ?? "", column);
    for (const side of sides) {
      plus[side] += list.number(each);
      plusRules[side].push(each);
    }
  }
  return { rule, sense: rule.is as Sense, total, per, plus, plusRules };
}

/** The one figure that a group's rows share. NaN if they have none. */
function sharedLimit(list: ListReader, { name, rows }: RuleGroup, column: Column): number {
  const { choices } = list;
  let [shared, from] = [NaN, rows[0]];
  for (let k = 0; k < rows.length; k++) {
    const j = rows[k];
    const cell = choices.cell(j, column);
    if (cell === shared || (list.notOffered.has(j) && (isMissing(cell) || saysNotOffered(cell)))) continue;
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

/** The column that a rule's Value names, if it is no number. */
function limitColumn(list: ListReader, rule: Rule, total: ListSum): Column | undefined {
  const reading = list.reading(rule);
  const { Each, Value = "" } = rule.text;
  const cell = unwrap(cellAt(...reading.cell("Value")));
  const column = findColumn(reading, "Value", Value);
  const isWord = holdsWord(cell) && !list.numbers.reads(cell);
  if (column && isWord && Each === undefined)
    refuseIn(
      reading,
      "Value",
      `${quote(Value)} is a heading, which needs an Each. Put row there for each row's own figure.`,
    );
  if (!column && isWord && Each !== undefined && !/^\W?\d/.test(Value)) refuseHeading(reading, "Value", Value);
  if (!column || (Each !== undefined && typeof cell === "string")) return column;

  // Excel makes a number of a typed 2025, so the cell cannot say which was meant. A limit is seldom a year by chance.
  const isYear = /^(?:19|20)\d\d$/.test(Value);
  if (Each !== undefined && isYear && column !== total.column) {
    reading.note(`The Value ${Value} was read as the column of that name; for the number, type '${Value}.0.`);
    return column;
  }
  if (Each !== undefined || isYear)
    reading.note(
      `The Value ${Value} was read as a number; for the column of that name, type '${Value} and fill in Each.`,
    );
  return undefined;
}

export function readLimits(list: ListReader, rule: Rule, relation: Relation): ListLimit[] {
  const reading = list.reading(rule);
  const { For, Each, Value = "" } = rule.text;
  const sumsOver = list.sumsOf(rule);
  const rows = rowsFor(reading, For);
  const { total } = sumsOver({ rows });
  const column = limitColumn(list, rule, total);
  const number = column ? NaN : list.number(rule);
  checkScale(reading, "Value", column ? "" : Value, total.column);

  const groups = groupsOf(reading, rows, Each);
  const mayBeEmpty = column && !list.seesBlanks && relation !== ">=" && !isEachRow(Each, list.choices);
  const limits: ListLimit[] = [];
  for (const group of groups) {
    const limit = column ? sharedLimit(list, group, column) : number;
    if (mayBeEmpty && limit === 0)
      reading.note(`A ${column.heading} of 0 is a limit of 0; if its cells are empty, type none.`);
    if (!Number.isNaN(limit)) limits.push({ rule, group: group.name, ...sumsOver(group), relation, limit });
  }
  // A row in no group, or in one with no limit, is not read.
  for (const side of ["total", "per"] as const) {
    const sums = [...new Set(limits.map((limit) => limit[side]))].filter((sum) => sum !== undefined);
    const empty = sums.flatMap((sum) => list.emptyIn(sum)).map((j) => list.choices.names[j]);
    if (empty.length > 0) reading.note(`The empty ${sums[0].name} of ${someOf(empty)} was read as 0.`);
  }
  return limits;
}
