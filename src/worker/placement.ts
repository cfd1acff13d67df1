// Which worker a call should go to. A worker remembers the models it has solved, so a short wait for the
// right one beats starting cold on another, but nothing waits long behind a slow solve.
import type { Question } from "../answer/answers";

export const MOST_WORKERS = 4;
/** Several formulas on one slow model must leave workers free for the rest of the workbook. */
const MOST_WORKERS_A_MODEL = 2;
/** How long a call waits for a worker that is busy with another model, or with a call that was cancelled. */
export const WAIT_FOR_OTHER_MS = 250;
/** How long it waits for one that is busy with its own model, whose solve it will probably share. */
export const WAIT_FOR_SAME_MS = 2_000;

interface Place {
  /** The models solved here most recently, and when the last call on each began. */
  readonly models: ReadonlyMap<string, number>;
  readonly running?: { readonly model: string; readonly since: number; readonly isCancelled?: boolean };
}

/** Names a model in a way that survives edits to its numbers. It steers speed only, never an answer. */
export function modelKey({ args: [first], addresses }: Question): string {
  const shape = Array.isArray(first) ? `${first.length}x${first[0]?.length}` : "";
  // A formula and the pane spell one address in different ways.
  return `${addresses?.[0]?.replace(/[$']/g, "").toLowerCase() ?? ""} ${shape}`;
}

/** A free place for the model, or the time at which to ask again: Infinity means when a run ends. */
export function choosePlace<P extends Place>(places: readonly P[], model: string, now: number): P | number {
  // The last to have had it knows the latest figures.
  const knowing = places
    .filter(({ models }) => models.has(model))
    .sort((a, b) => b.models.get(model)! - a.models.get(model)!);
  const home = knowing.find((place) => !place.running);
  const sharing = places.filter((place) => place.running?.model === model);
  if (sharing.length >= MOST_WORKERS_A_MODEL) return Infinity;
  if (home && sharing.length === 0) return home;

  const started = places.filter((place) => place.models.size > 0);
  const idle = started.find((place) => !place.running);
  // A model that no worker knows takes any idle one, and waits only to save starting another.
  const awaited = knowing.length > 0 || idle ? knowing : started;
  const deadlines = awaited.map(({ running }) =>
    running
      ? running.since + (running.model === model && !running.isCancelled ? WAIT_FOR_SAME_MS : WAIT_FOR_OTHER_MS)
      : 0,
  );
  const waitUntil = Math.max(0, ...deadlines);
  if (waitUntil > now) return waitUntil;
  return home ?? idle ?? places.find((place) => !place.running) ?? Infinity;
}
