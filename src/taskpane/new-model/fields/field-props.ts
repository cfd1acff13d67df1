import type { Survey } from "../../../inspect/list/survey";
import type { FormRule } from "../../../inspect/rules/form-rule";

/** What the questions about any rule are given. */
export interface FieldProps {
  readonly rule: FormRule;
  readonly list: Survey;
  /** True if every row is yes/no. */
  readonly isPicks: boolean;
  readonly onChange: (rule: FormRule) => void;
}

export const asChoices = (columns: readonly { heading: string }[]): [string, string][] =>
  columns.map(({ heading }) => [heading, heading]);

/** What a rule can total. Dates and IDs come last. */
export function totalChoices({ list, isPicks }: FieldProps): Map<string, string> {
  const [labels, figures] = [true, false].map((is) => list.measures.filter(({ topic }) => (topic === "label") === is));
  const count: [string, string] = [list.count, isPicks ? "Number picked" : "Number of units"];
  return new Map([...asChoices(figures), count, ...asChoices(labels)]);
}
