// The rules about single rows: what kind of choice each is, and which needs which.
import { readWord } from "../cells/cell-reader";
import { quote, someOf } from "../cells/cells";
import { type Kind, KINDS } from "../cells/words";
import { refuse } from "../formula-error";
import type { ListLimit } from "./list-problem";
import { isCountWord, type ListReader, withoutAll } from "./list-reader";
import { refuseRule, type Rule } from "./read-rules";
import { findColumn, isEachRow, refuseHeading, refuseIn, rowsFor, rowsNamed } from "./rule-scope";

/** These rules are about single rows' Units whatever their other cells say, but an unknown word there shows a misunderstanding. */
function checkHeadings(list: ListReader, rule: Rule): void {
  const reading = list.reading(rule);
  for (const field of ["Total", "Per", "Each"] as const) {
    const word = rule.text[field];
    if (word === undefined || findColumn(reading, field, word) || findColumn(reading, field, withoutAll(word) ?? word))
      continue;
    const isOurs = isEachRow(word, list.choices) || (field !== "Each" && isCountWord(withoutAll(word) ?? word));
    if (!isOurs) refuseHeading(reading, field, word, field === "Each" ? "row" : "Units");
  }
}

export function readKinds(list: ListReader): Kind[] {
  const { choices, rules } = list;
  const kinds = new Array<Kind | undefined>(list.everyRow.length).fill(undefined);
  for (const rule of rules.rules.filter(({ is }) => is === "kind")) {
    const { For, Each, Value = "" } = rule.text;
    checkHeadings(list, rule);
    const column = Each === undefined ? undefined : findColumn(list.reading(rule), "Value", Value);
    const kind = column
      ? undefined
      : (readWord(rules.range, rule.position("Value"), KINDS) ??
        refuseRule(rules, rule, "Value", `the cell is empty. Use ${KINDS.expected}.`));
    for (const j of rowsFor(list.reading(rule), For))
      kinds[j] = kind ?? readWord(choices.range, choices.position(j, column!), KINDS) ?? kinds[j];
  }
  const without = choices.names.filter((_, j) => !kinds[j]);
  if (without.length === 0) return kinds as Kind[];
  const which =
    without.length === kinds.length ? "the rows have" : `${someOf(without)} ${without.length === 1 ? "has" : "have"}`;
  refuse(`${rules.range.name}: ${which} no kind. Add a rule with Units, kind and ${KINDS.expected}.`);
}

export function readNeeds(list: ListReader, rule: Rule, kinds: readonly Kind[]): ListLimit[] {
  const { choices } = list;
  const reading = list.reading(rule);
  const {
    For,
    Each,
    Value = refuseIn(reading, "Value", "the cell is empty. Name the row that is needed."),
  } = rule.text;
  checkHeadings(list, rule);
  if (Each !== undefined && !isEachRow(Each, choices) && !findColumn(reading, "Value", Value))
    reading.note(`Each makes no difference to needs: every such row needs ${quote(Value)}, whatever its ${Each}.`);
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
