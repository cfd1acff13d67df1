// The rules about single rows: what kind of choice each is, and which needs which.
import { readWord } from "../cells/cell-reader";
import { quote, someOf } from "../cells/cells";
import { KINDS } from "../cells/words";
import { refuse } from "../formula-error";
import type { VariableType } from "../model";
import type { ListLimit } from "./list-problem";
import type { ListReader } from "./list-reader";
import { refuseRule, type Rule } from "./read-rules";
import { findColumn, refuseIn, rowsFor, rowsNamed } from "./rule-scope";

export function readKinds(list: ListReader): VariableType[] {
  const { choices, rules } = list;
  const kinds = new Array<VariableType | undefined>(list.everyRow.length).fill(undefined);
  for (const rule of rules.rules.filter(({ is }) => is === "kind")) {
    const { For, Each, Value = "" } = rule.text;
    const column = Each === undefined ? undefined : findColumn(list.reading(rule), "Value", Value);
    const kind = column
      ? undefined
      : (readWord(rules.range, rule.position("Value"), KINDS) ??
        refuseRule(rules, rule, "Value", `the cell is empty. Use ${KINDS.expected}.`));
    for (const j of rowsFor(list.reading(rule), For))
      kinds[j] = kind ?? readWord(choices.range, choices.position(j, column!), KINDS) ?? kinds[j];
  }
  const without = choices.names.filter((_, j) => !kinds[j]);
  if (without.length === 0) return kinds as VariableType[];
  const which =
    without.length === kinds.length ? "the rows have" : `${someOf(without)} ${without.length === 1 ? "has" : "have"}`;
  refuse(`${rules.range.name}: ${which} no kind. Add a rule with Units, kind and ${KINDS.expected}.`);
}

export function readNeeds(list: ListReader, rule: Rule, kinds: readonly VariableType[]): ListLimit[] {
  const { choices } = list;
  const reading = list.reading(rule);
  const {
    For,
    Each,
    Value = refuseIn(reading, "Value", "the cell is empty. Name the row that is needed."),
  } = rule.text;
  const column =
    Each !== undefined || choices.named(Value).length === 0 ? findColumn(reading, "Value", Value) : undefined;
  const shared = column ? [] : rowsNamed(choices, Value, (cause) => refuseIn(reading, "Value", cause));
  const texts = column && choices.values(column);
  const units = { column: undefined, name: "Units", figures: new Float64Array(kinds.length).fill(1) };
  return rowsFor(reading, For).flatMap((j) => {
    const text = texts?.[j];
    const isNone =
      text === undefined || (/^(?:[-\u2013\u2014]|none|n\/a|0)$/i.test(text) && choices.named(text).length === 0);
    const needed = isNone ? shared : rowsNamed(choices, text, (cause) => choices.refuse(j, column!, cause));
    return needed
      .filter((other) => other !== j)
      .map((other): ListLimit => {
        const odd = [j, other].find((each) => kinds[each] !== "binary");
        if (odd !== undefined)
          refuseIn(
            reading,
            "Is",
            `needs is for yes/no rows, and ${quote(choices.names[odd])} is not one. Give it that kind.`,
          );
        return {
          rule,
          group: choices.names[j],
          total: { ...units, rows: [j] },
          needs: other,
          relation: "<=",
          limit: 0,
        };
      });
  });
}
