// A rule's For cell as the form asks for it.
import { nameKey } from "../../model/cells/words";
import { columnNamed, conditionsIn, splitKnown } from "../../model/list/rule-scope";
import { type Operator, operatorOf } from "../../model/list/wording";
import { type Survey, valuesIn } from "../list/survey";
import { readAmount, writeAmount } from "./amounts";

export type RowFilter =
  | { readonly by: "all" }
  | { readonly by: "name"; readonly names: readonly string[] }
  | {
      readonly by: "column";
      readonly heading: string;
      readonly operator: Operator;
      /** For a comparison, the one number as it was typed. */
      readonly values: readonly string[];
    };

export const isComparison = (operator: Operator): boolean => operator !== "=" && operator !== "<>";

/** Each part in the list's own spelling, or as it stands if the list has no such thing. */
export function partsOf(text: string, known: readonly string[]): string[] {
  const spellings = new Map(known.map((each) => [nameKey(each), each]));
  return splitKnown(text, (part) => spellings.has(nameKey(part))).map((part) => spellings.get(nameKey(part)) ?? part);
}

export function filterIn(text: string, list: Survey): RowFilter {
  const { choices } = list;
  if (text === "") return { by: "all" };
  for (const condition of choices.named(text).length > 0 ? [] : conditionsIn(text)) {
    const column = columnNamed(choices.columns, condition.heading);
    if (!column) continue;
    const operator = operatorOf(condition.operator);
    const values = isComparison(operator) ? [condition.rest] : partsOf(condition.rest, valuesIn(list, column));
    return { by: "column", heading: column.heading, operator, values };
  }
  return { by: "name", names: partsOf(text, choices.names) };
}

/** Undefined while it names no rows, which an empty cell would turn into all of them. */
export function textOf(filter: RowFilter, { decimal }: Survey): string | undefined {
  if (filter.by === "all") return "";
  if (filter.by === "name") return filter.names.join("; ") || undefined;
  const { heading, operator, values } = filter;
  if (!isComparison(operator)) return values.length > 0 ? `${heading} ${operator} ${values.join("; ")}` : undefined;
  const level = readAmount(values[0] ?? "", decimal);
  return level === undefined ? undefined : `${heading} ${operator} ${writeAmount(level, decimal, /%/.test(values[0]))}`;
}
