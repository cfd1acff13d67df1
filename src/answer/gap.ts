// How far a plan may be from the best, in words.
import type { Outcome } from "../solve/outcome";

/** The share by which the best ratio may beat the plan's. Infinite where nothing is known, or 0 lies between them. */
export function gapOf({ plan, bound }: Pick<Outcome, "plan" | "bound">): number {
  if (plan?.ratio === undefined || bound === undefined) return Infinity;
  if (plan.ratio === bound) return 0;
  if (plan.ratio * bound <= 0) return Infinity;
  return Math.abs(bound - plan.ratio) / Math.min(Math.abs(bound), Math.abs(plan.ratio));
}

/** To two digits, rounded up so that it never claims more than was proved. */
export function percentAbove(share: number): string {
  const percent = Math.max(100 * share, 1e-10);
  const places = Math.max(0, 1 - Math.floor(Math.log10(percent)));
  const text = (Math.ceil(percent * 10 ** places - 1e-9) / 10 ** places).toFixed(places);
  return `${places > 0 ? text.replace(/\.?0+$/, "") : text}%`;
}
