// Warnings about single variables, whose weight depends on whether the plan uses them.
import { quote, someOf } from "./cells/cells";
import { refuse } from "./formula-error";
import { groupBy, type Model } from "./model";
import { type Note, note } from "./notes";

/**
 * dash, zero: the row's figure in the goal is a dash, or a 0 that may be an empty cell. doubt: it may be no choice.
 * not offered: that is why it is capped at 0. below, above: a bound of it was typed with < or >.
 * curve start: it is a curve's point at 0, which has the weight that the curve does not use.
 */
export const CAUTION_KINDS = ["dash", "zero", "doubt", "not offered", "below", "above", "curve start"] as const;

export interface Caution {
  readonly variable: number;
  readonly kind: (typeof CAUTION_KINDS)[number];
  /** The figure's heading, or the limit's label. For a doubt, what follows the row's name, such as "may be a total". */
  readonly about: string;
}

export const curveStarts = ({ cautions }: Model): Set<number> =>
  new Set(cautions.flatMap(({ kind, variable }) => (kind === "curve start" ? [variable] : [])));

/** A plan that uses a row which may be no choice could be the answer to another question. */
export function refuseDoubts({ cautions, names }: Model, isUsed: (variable: number) => boolean): void {
  const doubt = cautions.find(({ kind, variable }) => kind === "doubt" && isUsed(variable));
  if (doubt)
    refuse(
      `list: ${quote(names.variables[doubt.variable])} ${doubt.about}, and the plan depends on it. If it is no choice, ` +
        "take it out of the range. If it is one, name it in a rule: Total Units, For its name, Is >=, Value 0.",
    );
}

/** What the cautions come to under the plan x, if there is one. */
export function cautionNotes({ cautions, names }: Model, x: Float64Array | undefined): Note[] {
  const due = cautions.filter(
    ({ kind, variable }) => kind === "doubt" || ((kind === "dash" || kind === "zero") && x?.[variable]),
  );
  return [...groupBy(due, ({ kind, about }) => `${kind} ${about}`).values()].map((alike) =>
    note("in the plan", inWords(alike, names.variables, Boolean(x))),
  );
}

function inWords(alike: readonly Caution[], names: readonly string[], hasPlan: boolean): string {
  const [{ kind, about }] = alike;
  const rows = alike.map(({ variable }) => names[variable]);
  if (kind === "doubt")
    return `${rows.length > 1 ? "Each of " : ""}${someOf(rows.map(quote), 8)} ${about}; ${hasPlan ? "this plan does not use it" : "if it is no choice, take it out of the range"}.`;
  const chosen = `${someOf(rows, 50)} ${rows.length === 1 ? "was" : "were"} chosen with`;
  return kind === "dash"
    ? `${chosen} a dash for ${about}, which counts as 0; if a dash means no offer, use the option missing=skip.`
    : `${chosen} exactly 0 for ${about}; if that stands for no offer, type not offered.`;
}
