// The points of a curve, or a set of tiers: several rows of the list that every other rule takes as one.
import { quote } from "../cells/cells";
import type { Bundle, Column } from "./choices";
import type { ListProblem } from "./list-problem";
import type { ListReader } from "./list-reader";
import { refuseRule, type Rule } from "./rule";
import { groupsOf } from "./rule-groups";
import { findColumn, refuseHeading, rowsFor } from "./rule-scope";
import { bandIn, endsAreNoStarts, saysTierEnd, startsOfBands } from "./tier-starts";

/** Makes a bundle of each of the rule's groups. `what` is one of its rows, such as "point". */
export function readBundles(list: ListReader, rule: Rule, shape: Bundle["shape"], what: string): Bundle[] {
  const { choices } = list;
  const reading = list.reading(rule);
  const { Total = "", For, Each } = rule.text;
  list.forbid(rule, ["Per"], `a ${rule.is} rule divides by nothing.`);
  if (!Total)
    refuseRule(list.rules, rule, "Total", `the cell is empty. Give the heading that says where each ${what} is.`);
  const named: Column = findColumn(reading, "Total", Total) ?? refuseHeading(reading, "Total", Total);
  // Several names that repeat, with no Each, would be run together into one curve.
  const mayRepeat = Each !== undefined || choices.named(For ?? "").length > 0;
  const groups = groupsOf(reading, rowsFor(reading, For, mayRepeat), Each).map(({ name, rows }) => ({
    name: name ?? For ?? choices.names[rows[0]],
    rows,
  }));
  const hasBands =
    shape !== "curve" && groups.some(({ rows }) => rows.some((j) => bandIn(choices.cell(j, named), list.numbers)));
  if (shape !== "curve" && !hasBands && saysTierEnd(named.heading))
    refuseRule(list.rules, rule, "Total", endsAreNoStarts(named.heading));
  const column = hasBands ? startsOfBands(choices, named, groups, shape, list.numbers) : named;
  const figures = choices.figures(column);
  const bundles = groups.map(({ name, rows }): Bundle => {
    const taken = rows.find((j) => choices.bundleOf(j));
    if (taken !== undefined)
      refuseRule(
        list.rules,
        rule,
        "For",
        `${quote(choices.names[taken])} is on a curve or in tiers already. Say under For which rows each rule is for.`,
      );
    const [empty] = list.emptyIn({ column, rows });
    if (empty !== undefined)
      choices.refuse(empty, column, `the figure is empty, and each ${what} needs one. Type it, 0 if you mean 0.`);
    const order = [...rows].sort((a, b) => figures[a] - figures[b]);
    if (figures[order[0]] < 0) choices.refuse(order[0], column, `a ${what} cannot be below 0.`);
    const twin = order.find((j, k) => k > 0 && figures[j] === figures[order[k - 1]]);
    if (twin !== undefined)
      choices.refuse(twin, column, `${quote(name)} has two ${what}s at ${figures[twin]}. Delete or change one.`);
    return { name, rows, order, shape, column, rule };
  });
  choices.addBundles(bundles);
  return bundles;
}

export interface BundleShares {
  /** Each of the bundle's rows with its weight, or its Units. */
  readonly shares: readonly (readonly [row: number, share: number])[];
  /** False if the amount is not one that the bundle allows. The shares are then the nearest. */
  readonly isAllowed: boolean;
}

/** Where a bundle is at this amount: a curve's Total, or the Units of some tiers. */
export function placeAt(
  bundle: Bundle,
  { choices, notOffered }: Pick<ListProblem, "choices" | "notOffered">,
  amount: number,
): BundleShares {
  const [{ shape }, figures] = [bundle, choices.figures(bundle.column)];
  const order = shape === "curve" ? bundle.order.filter((j) => !notOffered.has(j)) : bundle.order;
  if (order.length === 0) return { shares: [], isAllowed: amount === 0 };
  const reached = order.filter((j) => figures[j] <= amount);
  const [last, next] = [reached.at(-1), order[reached.length]];
  if (shape === "all units")
    return { shares: [[last ?? order[0], amount]], isAllowed: amount === 0 || last !== undefined };
  if (shape === "extra units") {
    const edge = (k: number): number =>
      k < order.length ? Math.min(amount, figures[order[k]] - figures[order[0]]) : amount;
    return { shares: order.map((j, k) => [j, edge(k + 1) - edge(k)]), isAllowed: amount >= 0 };
  }
  if (next === undefined) return { shares: [[last!, 1]], isAllowed: amount === figures[last!] };
  const from = last === undefined ? 0 : figures[last];
  const share = amount <= from ? 0 : (amount - from) / (figures[next] - from);
  return {
    shares:
      last === undefined
        ? [[next, share]]
        : [
            [last, 1 - share],
            [next, share],
          ],
    isAllowed: amount >= 0,
  };
}
