// An empty figure is no limit. In a demand that is seldom meant: a plan may then buy any amount, just to lower an average.
import { isBlank, quote, someOf } from "../cells/cells";
import { type Note, note } from "../notes";
import { multipleIn } from "./group-figures";
import type { ListReader } from "./list-reader";
import type { Rule } from "./rule";
import { groupsOf, isEachRow } from "./rule-groups";
import { findColumn, rowsFor } from "./rule-scope";

/** Names the groups for which a rule with = or >= finds only empty cells. */
export function emptyDemandNote(list: ListReader, rule: Rule): Note | undefined {
  const { choices, notOffered } = list;
  const { For, Each, Value = "" } = rule.text;
  // A column of minimums for single rows is mostly empty on purpose.
  const isDemand = rule.is === "=" || (rule.is === ">=" && !isEachRow(Each, choices));
  if (!isDemand || Each === undefined || list.values.has(rule)) return undefined;
  const reading = list.reading(rule);
  const column = findColumn(reading, "Value", Value) ?? findColumn(reading, "Value", multipleIn(Value)?.heading ?? "");
  if (!column) return undefined;
  const empty = groupsOf(reading, rowsFor(reading, For), Each).filter(
    ({ rows }) => rows.every((j) => isBlank(choices.cell(j, column))) && rows.some((j) => !notOffered.has(j)),
  );
  if (empty.length === 0) return undefined;
  const names = someOf(empty.map(({ name, rows }) => quote(name ?? choices.names[rows[0]])));
  const text = `The ${column.heading} of ${names} is empty, so the plan may take any amount. Type a number, 0 if you mean 0, or none for no limit.`;
  return note("slip", text, { argument: choices.range.name, ...choices.position(empty[0].rows[0], column) });
}
