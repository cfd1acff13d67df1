// Rules that can be solved as they stand, but that do not do what they seem to.
import { type Kind, simplify } from "../cells/words";
import type { ListLimit } from "./list-problem";
import { boundOf } from "./rule-values";

type Kinds = readonly (Kind | undefined)[];

function floorBelowZero(limits: readonly ListLimit[], kinds: Kinds): string | undefined {
  const isBelowZero = (limit: ListLimit): boolean => {
    const { total, per, relation } = limit;
    if (per || total.rows.some((j) => kinds[j] === "any")) return false;
    if (!total.column) return limit.limit < 0;
    if (total.rows.length > 1 || total.figures[total.rows[0]] === 0) return false;
    const own = boundOf(limit);
    return own.bound < 0 && (own.relation === ">=" || relation === "=");
  };
  // A floor on each row's profit is meant for the rows that make a loss, if there are any.
  const isIdle = limits[0].total.column ? limits.every(isBelowZero) : limits.some(isBelowZero);
  return isIdle ? "cannot take Units below 0; to allow that, give the rows the kind any." : undefined;
}

export function countOfAmounts(
  limits: readonly Pick<ListLimit, "rule" | "total" | "per">[],
  kinds: Kinds,
): string | undefined {
  const [{ rule, total, per }] = limits;
  const saysCount = [total, per].some(
    (sum, side) =>
      sum?.name === "Units" && /^(?:all)?count$/.test(simplify(rule.text[side ? "Per" : "Total"] ?? "")) && !sum.column,
  );
  const isAmount = (j: number): boolean => kinds[j] === "continuous" || kinds[j] === "any";
  return saysCount && limits.some((each) => each.total.rows.some(isAmount))
    ? "says Count, which here adds up the amounts; to count the rows that get any, write rows used."
    : undefined;
}

/** One row's figure per another of its own is the same for any Units. That can bar the row, but caps nothing. */
function cancellingOut(limits: readonly ListLimit[]): string | undefined {
  const cancels = ({ total, per }: ListLimit): boolean =>
    !total.counted &&
    !per?.counted &&
    per?.rows.length === total.rows.length &&
    (total.rows.length === 1 || per.column === total.column);
  if (!limits.every(cancels)) return undefined;
  const bars = ({ total, per, relation, limit }: ListLimit): boolean => {
    const excess = total.figures[total.rows[0]] / per!.figures[total.rows[0]] - limit;
    return relation === "<=" ? excess > 0 : relation === ">=" ? excess < 0 : excess !== 0;
  };
  const [{ total, per }] = limits;
  const isFilter = limits.some(bars);
  if (isFilter && total.column) return undefined;
  const effect = isFilter ? "it only bars some rows" : "it limits nothing";
  const remedy = total.column || !per!.column ? "" : ` For a cap, clear Per and put ${per!.name} in Value.`;
  return `cancels out: ${total.name} per ${per!.name} is the same for any Units, so ${effect}.${remedy}`;
}

/** What follows the rule's name in a sentence, for each thing that is wrong with the limits of one rule. */
export const idleRuleFaults = (limits: readonly ListLimit[], kinds: Kinds): string[] =>
  limits.length === 0
    ? []
    : [floorBelowZero, countOfAmounts, cancellingOut].flatMap((find) => find(limits, kinds) ?? []);
