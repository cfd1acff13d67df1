// The warning for a plan at which a limit on a ratio has nothing to divide by.
import { someOf } from "../model/cells/cells";
import { divisorAt } from "../model/lines";
import type { Model } from "../model/model";
import { type Note, note } from "../model/notes";

interface Noted {
  readonly message: string;
  readonly notes: readonly Note[];
  readonly plan?: { readonly x: Float64Array };
}

/** The user's own cell for such a limit shows an error, or what its IFERROR says, which may look like a breach. */
export function withUndividedNote<Summary extends Noted>(summary: Summary, model: Model): Summary {
  const { plan, notes, message } = summary;
  const undivided = model.names.constraints.filter((_, i) => plan && divisorAt(model, plan.x, i)?.value === 0);
  if (undivided.length === 0) return summary;
  const text = `At this plan ${someOf(undivided)} divides by 0. Such a limit is read multiplied out, whatever its cell then shows; to rule the plan out, give its divisor a minimum.`;
  return { ...summary, notes: [...notes, note("in the plan", text)], message: `${message} ${text}` };
}
