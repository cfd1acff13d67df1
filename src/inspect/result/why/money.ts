// Where the best ratio leaves much of a budget unspent: the plan that gets the most, beside it.
import { amountAt, sumOf } from "../../../model/lines";
import type { ListLimit } from "../../../model/list/list-problem";
import { PlanFigures } from "../../../model/list/plan-figures";
import { isPlainTotal, listOf } from "../../../model/model";
import { tidy } from "../../../model/tidy";
import { denseOf, sameNumbers } from "../../../sparse";
import { type Measure, PLAIN, type ShownTable, TYPED } from "../../figures";
import type { ListSubject } from "../../selection/list-subject";
import { modelOf, type ModelSubject } from "../../selection/subject";
import { measureOfLimit, measureOfTotal } from "../list/list-measures";
import type { PaneResult } from "../result";
import { type Asking, askOfBest, ratioMeasure, swapInWords } from "./asking";

/** A budget is worth a word if less than this share is spent, and spending more would get this share more. */
const [MOSTLY_SPENT, WORTH_MORE] = [0.8, 0.05];
/** The share of the budget that "spend at least" offers. */
const FLOOR = 0.9;
const MONEY_WORDS = /budget|spend|capital|capex|invest|outlay|fund/i;

interface Budget {
  readonly name: string;
  readonly limit: number;
  readonly measure: Measure;
  /** True if it limits the very total that the ratio sets against what is got. */
  readonly isInRatio: boolean;
  /** A list's has the one, and a table's the other. */
  readonly listLimit?: ListLimit;
  readonly index?: number;
  spentBy(x: Float64Array): number;
}

export interface MoneyBeside {
  readonly warning: string;
  readonly table: ShownTable;
  /** The return on the extra spending, and the swap. */
  readonly extra: string;
  /** The name of what is got. */
  readonly gain: string;
  readonly budget: Budget;
  /** A least spending that some plan meets, and the best does not. */
  readonly floor?: { readonly value: number; readonly text: string };
}

function listBudgets(subject: ListSubject): Budget[] {
  const { problem } = subject;
  const { goal, choices } = problem;
  const spent = goal.sense === "max" ? goal.per : goal.total;
  return problem.limits.flatMap((listLimit) => {
    const { rule, total, per, group, relation, limit } = listLimit;
    if (relation !== "<=" || per || group !== undefined || !total.column || total.rows.length < choices.all.length)
      return [];
    const [name, measure] = [rule.text.Name ?? total.name, measureOfLimit(subject, listLimit)];
    const spentBy = (x: Float64Array): number => new PlanFigures(problem, x).amountOf(total).value;
    return { name, limit, measure, isInRatio: total.column === spent?.column, listLimit, spentBy };
  });
}

function tableBudgets({ table: { model } }: ModelSubject, { written }: PaneResult): Budget[] {
  return listOf(model.own.constraints, (index): Budget[] => {
    const sides = written?.limits[index];
    if (model.relations[index] !== "<=" || model.divisors.has(index) || model.conditions.has(index)) return [];
    if (sides?.right.name) return [];
    const sum = sumOf(model, { of: "constraint", index });
    const limit = sides ? sides.right.top.constant : model.b[index];
    const isInRatio = sameNumbers(denseOf(sum, model.c.length), model.sense === "max" ? model.d : model.c);
    const spentBy = (x: Float64Array): number => amountAt(sum, x).value + (limit - model.b[index]);
    return [
      { name: model.names.constraints[index], limit, measure: sides?.measure ?? PLAIN, isInRatio, index, spentBy },
    ];
  }).flat();
}

/** The budgets of which the plan leaves much, with those in the ratio first. It takes no solve. */
function unspentBudgets(result: PaneResult): Budget[] {
  const { subject, report } = result;
  const [model, { x, numerator, denominator }] = [modelOf(subject), report.plan!];
  if (model.risk || isPlainTotal(model) || numerator <= 0 || denominator <= 0) return [];
  return (subject.kind === "list" ? listBudgets(subject) : tableBudgets(subject, result))
    .filter(({ isInRatio, name, measure }) => isInRatio || measure.kind === "money" || MONEY_WORDS.test(name))
    .filter((budget) => budget.limit > 0 && budget.spentBy(x) <= MOSTLY_SPENT * budget.limit)
    .sort((a, b) => Number(b.isInRatio) - Number(a.isInRatio) || (a.isInRatio ? a.limit - b.limit : 0));
}

function roundedDown(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 2);
  return tidy(Math.floor(tidy(value / step)) * step);
}

export async function moneyBeside(asking: Asking): Promise<MoneyBeside | undefined> {
  const { result, format } = asking;
  const { subject } = result;
  const [model, best, budgets] = [modelOf(subject), result.report.plan!, unspentBudgets(result)];
  const most = budgets.length > 0 ? await askOfBest(asking, "MOST_MONEY") : undefined;
  const [got, paid] =
    model.sense === "max" ? (["numerator", "denominator"] as const) : (["denominator", "numerator"] as const);
  if (!most || most[got] < (1 + WORTH_MORE) * best[got] || most[paid] <= best[paid]) return undefined;
  const budget = budgets.find((each) => each.spentBy(most.x) > each.spentBy(best.x));
  if (!budget) return undefined;

  function amount(side: typeof got, value: number): string {
    if (subject.kind === "model") return format(value, undefined, PLAIN);
    const { total, per } = subject.problem.goal;
    return format(value, undefined, measureOfTotal(subject, side === "numerator" ? total : per!));
  }
  const ratio = (top: number, bottom: number): string => format(top / bottom, undefined, ratioMeasure(asking));
  const spending = (value: number, digits?: number): string => format(tidy(value), digits, budget.measure);
  const { names } = model;
  const more = (side: typeof got): number => tidy(most[side] - best[side]);
  const floor = roundedDown(Math.min(FLOOR * budget.limit, budget.spentBy(most.x)));
  const swap = swapInWords(most);
  return {
    warning: `The best ratio uses only ${spending(budget.spentBy(best.x))} of the ${spending(budget.limit, TYPED)} allowed for ${budget.name}. Spending more would raise ${names[got]}.`,
    table: {
      headings: ["Plan", "Best ratio", `Most ${names[got]}`],
      rows: [
        ...[got, paid].map((side) => [names[side], ...[best, most].map((plan) => amount(side, plan[side]))]),
        ["Ratio", ...[best, most].map(({ numerator, denominator }) => ratio(numerator, denominator))],
      ],
    },
    extra: `The extra ${amount(paid, more(paid))} of ${names[paid]} brings ${amount(got, more(got))} more ${names[got]}: a ratio of ${ratio(more("numerator"), more("denominator"))} on the extra.${swap && ` To get it, ${swap}.`}`,
    gain: names[got],
    budget,
    floor: floor > budget.spentBy(best.x) ? { value: floor, text: spending(floor, TYPED) } : undefined,
  };
}
