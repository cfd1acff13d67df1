// The conditions on a model table's lines, in words.
import { unmarked } from "../../model/build/builder";
import { shorten } from "../../model/cells/cells";
import type { Model } from "../../model/model";

/** Such as " if Open is yes", to follow what constraint `i` asks. One of LFP's own is named for what it means. */
export function conditionInWords({ conditions, names, own }: Model, i: number): string {
  const condition = conditions.get(i);
  if (!condition) return "";
  const { variable, when } = condition;
  const name = shorten(unmarked(names.variables[variable]));
  return variable < own.variables ? ` if ${name} is ${when ? "yes" : "no"}` : ` ${when ? "if" : "unless"} ${name}`;
}

/** False if constraint `i` has a condition that this plan does not meet. */
export function isInForce({ conditions }: Model, i: number, x: Float64Array | undefined): boolean {
  const condition = conditions.get(i);
  return !condition || !x || x[condition.variable] === condition.when;
}
