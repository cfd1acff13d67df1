import { rowsBy, type Survey, wordGroupings } from "../../../inspect/list/survey";
import type { FormRule } from "../../../inspect/rules/form-rule";

/** What the questions about any rule are given. */
export interface FieldProps {
  readonly rule: FormRule;
  readonly list: Survey;
  /** True if every row is yes/no. */
  readonly isPicks: boolean;
  /** False for a list of curves. */
  readonly hasUnits: boolean;
  readonly onChange: (rule: FormRule) => void;
}

export const asChoices = (columns: readonly { heading: string }[]): [string, string][] =>
  columns.map(({ heading }) => [heading, heading]);

/** What a rule can total. Dates and IDs come last. */
export function totalChoices({ list, isPicks, hasUnits }: FieldProps): Map<string, string> {
  const [labels, figures] = [true, false].map((is) => list.measures.filter(({ topic }) => (topic === "label") === is));
  const count: [string, string] = [list.count, isPicks ? "Number picked" : "Number of units"];
  return new Map([...asChoices(figures), ...(hasUnits ? [count] : []), ...asChoices(labels)]);
}

/** What a rule can count as used. */
export const usedChoices = (list: Survey): [string, string][] => [
  ...wordGroupings(list).map((heading): [string, string] => [`${heading} used`, `${heading}: how many are used`]),
  ["rows used", "Rows: how many are used"],
];

/** The groups that a rule can apply to: by one heading, or by two of the first few. */
export function groupChoices(list: Survey): [string, string][] {
  const words = wordGroupings(list).slice(0, 3);
  const pairs = words.flatMap((first, at) => words.slice(at + 1).map((second) => [first, second]));
  return [
    ...list.groupings.map((heading) => [heading]),
    ...pairs.filter((pair) => rowsBy(list, pair).length < list.choices.all.length),
  ].map((headings) => [headings.join("; "), `Each ${headings.join(" and ")}`]);
}
