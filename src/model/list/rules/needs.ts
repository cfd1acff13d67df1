// needs: a row can be used only with another, or with one of several.
import { summed } from "../../build/builder";
import { quote } from "../../cells/cells";
import { usageAgainst } from "../../lines";
import { groupBy } from "../../model";
import type { Group } from "../choices";
import type { ListLimit } from "../list-problem";
import { isEachRow, type RuleGroup } from "../rule-groups";
import { findColumn, refuseIn, rowsFor, rowsNamed, splitKnown } from "../rule-scope";
import { refuseTraces } from "../rule-sums";
import { eachRowInWords, rowsInWords } from "../wording";
import type { RuleKind } from "./rule-kind";

const SAYS_NONE = /^(?:[-\u2013\u2014]|none|n\/a|0)$/i;

const label = ({ rule, group, needs }: ListLimit): string =>
  `${rule.text.Name ? `${rule.text.Name}: ` : ""}${group} needs ${needs!.map(({ name }) => name).join(" or ")}`;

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
    const isRow = (name: string): boolean => choices.named(name).length > 0;
    /** All of these are needed, and of each any one row. */
    const neededIn = (text: string, fault: (cause: string) => never): Group[][] =>
      splitKnown(text, isRow).map((part) =>
        choices.among(splitKnown(part, isRow, /(\sor\s)/i).flatMap((name) => rowsNamed(choices, name, fault))),
      );
    const inOrder = (all: Group[][]): Group[][] =>
      [...new Map(all.map((any) => [any.map(({ rows }) => rows[0]).join(), any])).values()].sort(
        (a, b) => a[0].rows[0] - b[0].rows[0],
      );
    const shared = column ? [] : neededIn(Value, (cause) => refuseIn(reading, "Value", cause));
    const texts = column && choices.values(column);
    const units = { column: undefined, name: "Units", figures: new Float64Array(kinds.length).fill(1) };
    for (const { name, rows } of choices.among(rowsFor(reading, For))) {
      const text = texts?.[rows[0]];
      const isNone = text === undefined || (SAYS_NONE.test(text) && !isRow(text));
      for (const any of inOrder(isNone ? shared : neededIn(text, (cause) => choices.refuse(rows[0], column!, cause))))
        if (!any.some((other) => other.rows[0] === rows[0]))
          list.limits.push({ rule, group: name, total: { ...units, rows }, needs: any, relation: "<=", limit: 0 });
    }
  },

  checkAtEnd(list) {
    for (const [rule, limits] of groupBy(list.limits, (limit) => (limit.needs ? limit.rule : undefined)))
      refuseTraces(
        list,
        rule,
        limits.flatMap((limit) => limit.needs!),
      );
  },

  build(model, _, limits) {
    const { kinds } = model.problem;
    const usedOf = (group: RuleGroup, isExact: boolean): number =>
      kinds[group.rows[0]] === "binary" ? group.rows[0] : model.switches.of(group, isExact);
    for (const limit of limits) {
      const own = usedOf({ name: limit.group, rows: limit.total.rows }, false);
      model.addLimit(
        limit,
        label(limit),
        summed([[own, 1], ...limit.needs!.map((other) => [usedOf(other, true), -1] as const)]),
      );
    }
  },

  sentence({ text }, wording) {
    const { value, isFromColumn } = wording;
    const needed = isFromColumn
      ? `the rows in its ${value}`
      : /\sor\s/i.test(value)
        ? value
        : rowsInWords(value, wording);
    return `${eachRowInWords(text.For, wording)} can be ${wording.isPicks ? "picked" : "used"} only with ${needed}.`;
  },

  limits: {
    label,
    usage({ total, needs }, plan) {
      const value = Number(plan.isUsed(total.rows)) - needs!.filter(({ rows }) => plan.isUsed(rows)).length;
      return usageAgainst(0, { value, size: 1 });
    },
  },
};
