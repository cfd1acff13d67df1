// A rule's For cell as the form asks for it.
import { nameKey } from "../../model/cells/words";
import { columnNamed, splitKnown, testsIn } from "../../model/list/rule-scope";
import { valuesWithin } from "../../model/list/slips";
import { type Operator, operatorOf } from "../../model/list/wording";
import { type Survey, valuesIn } from "../list/survey";
import { readAmount, writeAmount } from "./amounts";

export interface ColumnFilter {
  readonly by: "column";
  readonly heading: string;
  readonly operator: Operator;
  /** For a comparison, the one number as it was typed. */
  readonly values: readonly string[];
  /** A further condition that the rows must meet. */
  readonly and?: ColumnFilter;
}

export type RowFilter =
  { readonly by: "all" } | { readonly by: "name"; readonly names: readonly string[] } | ColumnFilter;

export const isComparison = (operator: Operator): boolean => !["=", "<>", "has"].includes(operator);

/** The values that a condition can name: whole cells, or under `has` those within them. */
export function valuesFor(list: Survey, heading: string, operator: Operator): string[] {
  const column = columnNamed(list.choices.columns, heading);
  const cells = column ? valuesIn(list, column) : [];
  return operator === "has" ? [...new Set(cells.flatMap(valuesWithin))] : cells;
}

/** Each part in the list's own spelling, or as it stands if the list has no such thing. */
export function partsOf(text: string, known: readonly string[]): string[] {
  const spellings = new Map(known.map((each) => [nameKey(each), each]));
  return splitKnown(text, (part) => spellings.has(nameKey(part))).map((part) => spellings.get(nameKey(part)) ?? part);
}

export function filterIn(text: string, list: Survey): RowFilter {
  const { choices } = list;
  if (text === "") return { by: "all" };
  const filter = testsIn(text, choices)?.reduceRight<ColumnFilter | undefined>((and, test) => {
    const [{ heading }, operator] = [columnNamed(choices.columns, test.heading)!, operatorOf(test.operator)];
    const values = isComparison(operator) ? [test.rest] : partsOf(test.rest, valuesFor(list, heading, operator));
    return { by: "column", heading, operator, values, and };
  }, undefined);
  return filter ?? { by: "name", names: partsOf(text, choices.names) };
}

/** Undefined while it names no rows, which an empty cell would turn into all of them. */
export function textOf(filter: RowFilter, list: Survey): string | undefined {
  if (filter.by === "all") return "";
  if (filter.by === "name") return filter.names.join("; ") || undefined;
  const parts = [conditionOf(filter, list), ...(filter.and ? [textOf(filter.and, list)] : [])];
  return parts.includes(undefined) ? undefined : parts.join(" and ");
}

function conditionOf({ heading, operator, values }: ColumnFilter, { decimal }: Survey): string | undefined {
  if (!isComparison(operator)) return values.length > 0 ? `${heading} ${operator} ${values.join("; ")}` : undefined;
  const level = readAmount(values[0] ?? "", decimal);
  return level === undefined ? undefined : `${heading} ${operator} ${writeAmount(level, decimal, /%/.test(values[0]))}`;
}
