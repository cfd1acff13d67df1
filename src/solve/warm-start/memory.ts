// The last few models solved: their results, for other formulas on the same table, and their bases, for the next edit.
import type { Basis } from "../../engine/port";
import type { Settings } from "../../model/call/options";
import type { Model } from "../../model/model";
import { sameModel } from "../fingerprint";
import type { Outcome } from "../outcome";
import type { Problem } from "../problem";

export interface Hints {
  readonly problem: Problem;
  readonly bases: ReadonlyMap<string, Basis>;
  /** The best ratio, in the user's units, and the basis that proved it. */
  readonly last?: { readonly ratio: number; readonly basis: Basis };
}

interface CachedResult {
  readonly settings: string;
  readonly listed: boolean;
  readonly outcome: Outcome;
}

/** Keeps the most recently used entries, within a count and a total of numbers held. */
class Recent<Value> {
  private entries: { model: Model; value: Value; weight: number }[] = [];

  /** The entry with the lowest finite `distance`. */
  nearest(distance: (model: Model, value: Value) => number): Value | undefined {
    let best: { index: number; distance: number } = { index: -1, distance: Infinity };
    for (let index = 0; index < this.entries.length && best.distance > 1; index++) {
      const each = distance(this.entries[index].model, this.entries[index].value);
      if (each < best.distance) best = { index, distance: each };
    }
    if (best.index < 0) return undefined;
    this.entries.unshift(...this.entries.splice(best.index, 1));
    return this.entries[0].value;
  }

  add(model: Model, value: Value, numbers: number, replaced?: Value): void {
    const entry = {
      model,
      value,
      weight: numbers + 4 * model.A.values.length + 2 * (model.risk?.covariance.length ?? 0),
    };
    let total = 0;
    this.entries = [entry, ...this.entries.filter((each) => each.value !== replaced)]
      .slice(0, MOST_ENTRIES)
      .filter(({ weight }, index) => (total += weight) <= MOST_NUMBERS || index === 0);
  }
}

const MOST_ENTRIES = 8;
const MOST_NUMBERS = 8_000_000;
/** Bases for later iterations than this are rare, and each may hold its factors. */
const MOST_BASES = 16;

function differences(a: Float64Array, b: Float64Array): number {
  let count = 0;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) count++;
  return count;
}

/** How many of c, d and b differ. Infinite for what is another model rather than an edit. */
function editsBetween(a: Model, b: Model): number {
  if (a.c.length !== b.c.length || a.b.length !== b.b.length || a.sense !== b.sense) return Infinity;
  const edits = differences(a.b, b.b) + differences(a.c, b.c) + differences(a.d, b.d);
  return edits <= (2 * a.c.length + a.b.length) / 2 ? edits : Infinity;
}

const results = new Recent<CachedResult>();
const hints = new Recent<Hints>();

const keyOf = ({ tolerance, iterations, gap, method, engine }: Settings): string =>
  [tolerance, iterations, gap, method, engine].join();

export function recallResult(model: Model, options: Settings, listed: boolean): Outcome | undefined {
  const settings = keyOf(options);
  const fits = (result: CachedResult): boolean => result.settings === settings && (result.listed || !listed);
  return results.nearest((other, result) => (fits(result) && sameModel(model, other) ? 0 : Infinity))?.outcome;
}

export function rememberResult(model: Model, options: Settings, listed: boolean, outcome: Outcome): void {
  // These two depend on the moment as well as on the model.
  if (outcome.status === "Time limit" || outcome.status === "Numerical trouble") return;
  results.add(model, { settings: keyOf(options), listed, outcome }, (outcome.steps.length + 10) * model.c.length);
}

export function recallHints(model: Model): Hints | undefined {
  return hints.nearest((other) => editsBetween(model, other));
}

/** `old` is what recallHints gave for this model. Its bases stay where there is no newer one. */
export function rememberHints(model: Model, fresh: Hints, old: Hints | undefined): void {
  const bases = new Map([...new Map([...(old?.bases ?? []), ...fresh.bases])].slice(0, MOST_BASES));
  hints.add(model, { ...fresh, bases, last: fresh.last ?? old?.last }, bases.size * model.c.length, old);
}
