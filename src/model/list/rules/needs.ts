// needs: a row can be picked only with another.
import { quote } from "../../cells/cells";
import { usageAgainst } from "../../lines";
import type { ListLimit } from "../list-problem";
import { findColumn, isEachRow, refuseIn, rowsFor, rowsNamed } from "../rule-scope";
import { eachRowInWords, rowsInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

const SAYS_NONE = /^(?:[-\u2013\u2014]|none|n\/a|0)$/i;

const label = ({ rule, group, needs }: ListLimit, names: readonly string[]): string =>
  `${rule.text.Name ? `${rule.text.Name}: ` : ""}${group} needs ${names[needs!]}`;

export const needs: RuleKind<"needs"> = {
  words: { needs: "need, requires, depends on" },
  stage: "limits",
  addsUp: false,
  valueNamesRows: true,

  read(list, rule) {
    const { choices, kinds } = list;
    const reading = list.reading(rule);
    const {
      For,
      Each,
      Value = refuseIn(reading, "Value", "the cell is empty. Name the row that is needed."),
    } = rule.text;
    list.checkUnusedHeadings(rule);
    const column =
      Each !== undefined || choices.named(Value).length === 0 ? findColumn(reading, "Value", Value) : undefined;
    if (Each !== undefined && !isEachRow(Each, choices) && !column)
      reading.note(
        "idle rule",
        `Each makes no difference to needs: every such row needs ${quote(Value)}, whatever its ${Each}.`,
      );
    const shared = column ? [] : rowsNamed(choices, Value, (cause) => refuseIn(reading, "Value", cause));
    const texts = column && choices.values(column);
    const units = { column: undefined, name: "Units", figures: new Float64Array(kinds.length).fill(1) };
    for (const j of rowsFor(reading, For)) {
      const text = texts?.[j];
      const isNone = text === undefined || (SAYS_NONE.test(text) && choices.named(text).length === 0);
      const needed = isNone ? shared : rowsNamed(choices, text, (cause) => choices.refuse(j, column!, cause));
      for (const other of needed.filter((each) => each !== j)) {
        const odd = [j, other].find((each) => (kinds[each] ?? "binary") !== "binary");
        if (odd !== undefined)
          refuseIn(
            reading,
            "Is",
            `needs is for yes/no rows, and ${quote(choices.names[odd])} is not one. Give it that kind.`,
          );
        list.limits.push({
          rule,
          group: choices.names[j],
          total: { ...units, rows: [j] },
          needs: other,
          relation: "<=",
          limit: 0,
        });
      }
    }
  },

  build(model, _, limits) {
    for (const limit of limits) {
      const [[j], other] = [limit.total.rows, limit.needs!];
      const terms = j < other ? { indices: [j, other], values: [1, -1] } : { indices: [other, j], values: [-1, 1] };
      model.addLimit(limit, label(limit, model.problem.choices.names), terms);
    }
  },

  sentence({ text }, wording) {
    const { value, isFromColumn } = wording;
    const needed = isFromColumn ? `the rows in its ${value}` : rowsInWords(value, wording);
    return `${eachRowInWords(text.For, wording)} can be picked only with ${needed}.`;
  },

  limits: {
    label,
    usage: ({ total, needs }, { x }) => usageAgainst(0, { value: x[total.rows[0]] - x[needs!], size: 1 }),
  },
};
