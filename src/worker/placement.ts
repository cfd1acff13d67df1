// Which worker a call should go to. A worker remembers the models it has solved, so a short wait for the
// right one beats starting cold on another, but nothing waits long behind a slow solve.
import type { Question } from "../answer/answers";

export const MOST_WORKERS = 4;
/** Several formulas on one slow model must leave workers free for the rest of the workbook. */
const MOST_WORKERS_A_MODEL = 2;
/** How long a call waits for a worker that is busy with another model. */
export const WAIT_FOR_OTHER_MS = 250;
/** How long it waits for one that is busy with its own model, whose solve it will probably share. */
export const WAIT_FOR_SAME_MS = 2_000;

interface Place {
  /** The models solved here most recently. */
  readonly models: readonly string[];
  readonly running?: { readonly model: string; readonly since: number };
}

/** Names a model in a way that survives edits to its numbers. It steers speed only, never an answer. */
export function modelKey({ args: [first], addresses }: Question): string {
  const shape = Array.isArray(first) ? `${first.length}x${first[0]?.length}` : "";
  return `${addresses?.[0] ?? ""} ${shape}`;
}

/** A free place for the model, or the time at which to ask again: Infinity means when a run ends. */
export function choosePlace<P extends Place>(places: readonly P[], model: string, now: number): P | number {
  const home = places.find((place) => !place.running && place.models.includes(model));
  const sharing = places.filter((place) => place.running?.model === model);
  if (sharing.length >= MOST_WORKERS_A_MODEL) return Infinity;
  if (home && sharing.length === 0) return home;

  const started = places.filter((place) => place.models.length > 0);
  const knowing = started.filter((place) => place.models.includes(model));
  const idle = started.find((place) => !place.running);
  // A model that no worker knows takes any idle one, and waits only to save starting another.
  const awaited = knowing.length > 0 || idle ? knowing : started;
  const deadlines = awaited.map(({ running }) =>
    running ? running.since + (running.model === model ? WAIT_FOR_SAME_MS : WAIT_FOR_OTHER_MS) : 0,
  );
  const waitUntil = Math.max(0, ...deadlines);
  if (waitUntil > now) return waitUntil;
  return home ?? idle ?? places.find((place) => !place.running) ?? Infinity;
}
