// Limits that PLAN would solve as they stand, but that are probably not what was meant.
import { splitAmount } from "../../model/cells/amounts";
import { isEachRow } from "../../model/list/rule-groups";
import type { RuleCells } from "../sheets/rules-block";
import { type NumberColumn, measureNamed, type Survey } from "../list/survey";
import { writeAmount } from "./amounts";
import { countingOf, type FormRule, isCount } from "./form-rule";
import { returnPerUnitOfMoney } from "./first-rules";
import { cappedBy } from "./offers";
import { scaleOf } from "./scale";

/** 18% is 0.18, which on a column of 9 to 44 every plan passes, though its sentence reads just as it was meant. */
export function misplacedPercent(rule: FormRule, { Total, Value }: RuleCells, list: Survey): string | undefined {
  const [counting, numberColumn] = [countingOf(rule, list), measureNamed(list, Total)];
  if (typeof Value !== "number" || Value === 0 || !rule.Value?.includes("%")) return undefined;
  if (!numberColumn || numberColumn.isPercent || numberColumn.most <= 1 || counting === "share" || counting === "ratio")
    return undefined;
  const [most, number] = [numberColumn.most, Value].map((figure) => writeAmount(figure, list.decimal));
  const advice = counting === "total" && rule.shape === "limit" ? ", or count it as a share" : "";
  return `${Total} goes up to ${most}, and ${rule.Value.trim()} would be just ${number}. Type the number as the column has it, with no % sign${advice}.`;
}

/** How many times a column's total, or its least figure, a limit may be from it before it is queried. */
const FAR = 20;

/** A limit on a total that is probably in other units than its column. */
function offScale(
  rule: FormRule,
  value: number,
  numberColumn: NumberColumn,
  list: Survey,
  isPicks: boolean,
): string | undefined {
  const write = (figure: number): string => writeAmount(figure, list.decimal, false, 6);
  const { heading, least } = numberColumn;
  const total = list.choices.figures(numberColumn).reduce((sum, figure) => sum + Math.abs(figure || 0), 0);
  const scale = scaleOf(list, heading);
  const advice = typeof scale === "object" ? `The column is in ${scale.word}.` : "Is it in the column's own units?";
  // A row that is an amount may count any number of times.
  const isFarAbove = isPicks ? value > FAR * total : scale !== undefined && value > 1000 * total;
  if (total > 0 && isFarAbove)
    return `${write(value)} is far more than all the ${heading} in the list, ${write(total)}. ${advice}`;
  if (isPicks && rule.Is !== ">=" && rule.shape === "limit" && value > 0 && FAR * value < least)
    return `${write(value)} is far less than the least ${heading} in the list, ${write(least)}. ${advice}`;
  return undefined;
}

export function doubtAbout(rule: FormRule, cells: RuleCells, list: Survey, isPicks: boolean): string | undefined {
  if (rule.shape === "goal") {
    const isTwiceDivided = measureNamed(list, cells.Total)?.isPerMoney && measureNamed(list, cells.Per);
    return isTwiceDivided ? `${cells.Total} is a ratio already, and this divides it by ${cells.Per} again.` : undefined;
  }
  if (!["limit", "plus", "minimum"].includes(rule.shape)) return undefined;
  const { Total, For, Each, Value } = cells;
  const [counting, numberColumn] = [countingOf(rule, list), measureNamed(list, Total)];
  const write = (figure: number, isPercent = false): string => writeAmount(figure, list.decimal, isPercent);
  if (counting === "share" && !For && !Each) return "All rows together are always 100%. Choose some rows, or each row.";
  const rate = returnPerUnitOfMoney(list, isPicks);
  if (rate && numberColumn?.topic === "cost" && numberColumn.countedAs === "total")
    return `With ${rate.heading} for each unit, the units are the money spent, and this rule multiplies them by ${Total}. Limit the number of units.`;
  if (typeof Value === "string") {
    const capped = counting === "total" ? cappedBy(Value, list, isPicks) : undefined;
    if (!capped || capped === (numberColumn?.heading ?? list.count)) return undefined;
    return `${Value} seems to be in the units of ${isCount(list, capped) ? "the amounts" : capped}, but this rule limits ${isCount(list, Total) ? "the number of units" : Total}.`;
  }
  if (counting === "share" && Value > 1) return `This is ${write(Value, true)}. For ${write(Value)}%, type the % sign.`;
  if (counting === "average" && numberColumn && (Value < numberColumn.least || Value > numberColumn.most)) {
    const [least, most] = [numberColumn.least, numberColumn.most].map((each) => write(each, numberColumn.isPercent));
    return `${Total} runs from ${least} to ${most}, so its average is never ${write(Value, numberColumn.isPercent)}. Type the limit in the column's own units.`;
  }
  if (counting === "ratio" && splitAmount(rule.Value ?? "") && [Total, cells.Per].some((each) => scaleOf(list, each)))
    return `This is ${write(Value)}, though the list's figures are not in plain units. Type it as they would give it.`;
  if (counting !== "total") return undefined;
  if (cells.isPercent && !(isCount(list, Total) && !isPicks && Value === 1))
    return `${write(Value, true)} of what? As a total it is just the number ${write(Value)}. You may mean an average or a share.`;
  if (isPicks && isCount(list, Total) && isEachRow(Each, list.choices) && Value > 1)
    return "A row is picked once or not at all. To cap a column such as its cost, limit that column.";
  return numberColumn && offScale(rule, Value, numberColumn, list, isPicks);
}
