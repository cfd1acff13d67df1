// From the answers in the scenario form to one row of cells.
import { splitAmount, shifted } from "../../model/cells/amounts";
import { isBlank, quote } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { nameKey } from "../../model/cells/words";
import type { Rule } from "../../model/list/rule";
import { columnNamed } from "../../model/list/rule-scope";
import { readFigure } from "../figures";
import { isCount } from "../rules/form-rule";
import { type Survey, surveyOf } from "../list/survey";
import { readAmount, writeAmount } from "../rules/amounts";
import type { ChangeCells } from "../rules/kept-scenarios";
import { onScale, type Scale, scaleFor, scaleOf } from "../rules/scale";
import type { ListSubject } from "../selection/list-subject";
import { parametersOf } from "./rule-parameters";

/** A column of the list, or a rule's Value. */
export interface Changeable {
  readonly key: string;
  readonly name: string;
  readonly rule?: Rule;
  /** The column whose scale its figures are on. */
  readonly heading?: string;
  readonly isPercent: boolean;
}

export interface ScenarioAnswers {
  readonly what: Changeable;
  /** Undefined while it names no rows. */
  readonly For: string | undefined;
  readonly how: "down" | "up" | "to";
  readonly amount: string;
  readonly name: string;
}

export interface NewChange {
  readonly cells: ChangeCells & { readonly Scenario: string; readonly Change: string };
  readonly rule?: Rule;
  readonly isPercent: boolean;
}

export function surveyOfPlan({ problem: { choices }, listArea, area }: ListSubject, decimal: Decimal): Survey {
  const headings = choices.columns.map(({ heading }) => heading);
  return surveyOf({ area: listArea ?? area }, choices.range, [], decimal, headings);
}

/** The columns of figures, the goal's first. */
export function changeableColumns({ problem: { goal, choices }, measures }: ListSubject, list: Survey): Changeable[] {
  const inGoal = [goal.per, goal.total].map((sum) => sum?.column?.index);
  return list.measures
    .filter(({ index, topic }) => index !== choices.columns[0].index && (topic !== "label" || inGoal.includes(index)))
    .sort((a, b) => inGoal.indexOf(b.index) - inGoal.indexOf(a.index))
    .map(({ heading, index }) => ({
      key: `column ${heading}`,
      name: heading,
      heading,
      isPercent: measures.columns[index]?.kind === "percent",
    }));
}

export const changeables = (subject: ListSubject, list: Survey): Changeable[] => [
  ...changeableColumns(subject, list),
  ...parametersOf(subject).map(({ key, name, rule, measure }) => ({
    key,
    // A scenario would take a rule with a heading's name for that column.
    name: columnNamed(list.choices.columns, name) ? `${name} (the rule)` : name,
    rule,
    heading: !rule.text.Per || isCount(list, rule.text.Per) ? rule.text.Total : undefined,
    isPercent: measure.kind === "percent",
  })),
];

export const scaleOfAnswer = ({ what, how, amount }: ScenarioAnswers, list: Survey): Scale | undefined =>
  how === "to" ? scaleFor(amount, list, what.heading) : undefined;

function shareIn({ how, amount }: ScenarioAnswers, decimal: Decimal): number {
  const percent = readFigure(amount.replace(/\s*%\s*$/, ""), decimal);
  if (percent === undefined || percent <= 0) throw new Error("Type a percentage above 0, such as 20%.");
  if (percent < 1 && !amount.includes("%")) throw new Error("Type it with its % sign, such as 20%.");
  if (how === "down" && percent > 100) throw new Error("A figure can go down by 100% at most.");
  return shifted(how === "down" ? -percent : percent, -2);
}

function figureIn(answers: ScenarioAnswers, list: Survey): number {
  const { what, amount } = answers;
  const figure = readAmount(amount, list.decimal);
  if (figure === undefined) throw new Error("Type the new figure.");
  if (splitAmount(amount) && scaleOf(list, what.heading) === "unclear")
    throw new Error(`${what.heading} may be in thousands or millions. Type the figure as the list would have it.`);
  if (what.isPercent && Math.abs(figure) > 1 && !amount.includes("%"))
    throw new Error(`${what.name} is a percentage. Type it with its % sign.`);
  if (!what.isPercent && amount.includes("%") && what.rule && !what.rule.text.Per)
    throw new Error(`${what.name} is not a percentage. To move it by one, choose Down by or Up by.`);
  return onScale(figure, scaleOfAnswer(answers, list));
}

/** Such as "NPV −20%" or "Budget 2.5M". */
export function suggestedName({ what, For, how, amount }: ScenarioAnswers): string {
  const figure = how === "to" ? amount.trim() : `${how === "up" ? "+" : "−"}${amount.replace(/[%+]/g, "").trim()}%`;
  return `${what.name} ${figure}${For && !what.rule ? ` for ${For}` : ""}`;
}

/** Throws, with what to mend, if the answers will not do. */
export function changeOf(answers: ScenarioAnswers, list: Survey): NewChange {
  const { what, how } = answers;
  const { rule } = what;
  const For = rule ? "" : answers.For;
  if (For === undefined) throw new Error("Choose the rows that change.");
  const Change = rule?.text.Name ?? what.name;
  if (rule && columnNamed(list.choices.columns, Change))
    throw new Error(`${quote(Change)} is both a rule's name and a heading. Rename the rule first.`);
  const [By, To] = how === "to" ? ["", figureIn(answers, list)] : [shareIn(answers, list.decimal), ""];
  const Scenario = answers.name.trim() || suggestedName(answers);
  if (nameKey(Scenario) === nameKey("As it is")) throw new Error("That name is kept for the list as it is.");
  return { cells: { Scenario, Change, For, By, To }, rule, isPercent: how !== "to" || what.isPercent };
}

/** A row of cells, in the words of a suggested name. */
export function changeInWords({ Change, For, By, To }: ChangeCells, decimal: Decimal): string {
  const figure =
    typeof By === "number"
      ? `${By < 0 ? "−" : "+"}${writeAmount(Math.abs(By), decimal, true)}`
      : typeof To === "number"
        ? `to ${writeAmount(To, decimal)}`
        : String(isBlank(By) ? To : By);
  return `${String(Change)} ${figure}${isBlank(For) ? "" : ` for ${String(For)}`}`;
}
