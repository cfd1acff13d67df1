// The helpers that a trace has made for bends. In a linear form they have the keys after those of the changing cells.
// Only those that the goal or a limit comes to need get into the model (helper-lines.ts).
import type { Area } from "../../workbook/area";
import { FIXED, type Flat, isErrorKey, type LinearForm, linearOf } from "../algebra/forms";
import { addPremise, numberOf, ONE, operate, type Term, ZERO } from "../algebra/terms";
import { enforceTraceLimit } from "../limits";

/** What each kind comes to, from the values of its sums. An "error" counts the reasons why a formula has no value. */
const MEANINGS = {
  test: ([sum]) => Number(sum >= 0),
  all: (tests) => Number(tests.every(Boolean)),
  product: ([yesNo, amount]) => yesNo * amount,
  largest: (sums) => sums.reduce((a, b) => Math.max(a, b)),
  smallest: (sums) => sums.reduce((a, b) => Math.min(a, b)),
  size: ([sum]) => Math.abs(sum),
  floor: ([sum]) => Math.floor(sum),
  ceiling: ([sum]) => Math.ceil(sum),
  error: ([count]) => count,
} satisfies Record<string, (values: number[]) => number>;

export interface Helper {
  readonly kind: keyof typeof MEANINGS;
  readonly of: readonly LinearForm[];
  readonly cell: Area;
  /** At the plan that is in the cells. */
  readonly present: number;
  /** True if that plan is within rounding of a step, where the spreadsheet may be on either side. */
  readonly isUnsure: boolean;
}

/** What the set-up's own limits say of a changing cell. Each answer is the premises that it rests on, or undefined for no. */
export interface CellBounds {
  yesNo(j: number): readonly Term[] | undefined;
  neverNegative(j: number): readonly Term[] | undefined;
}

interface Bends {
  readonly present: Float64Array;
  readonly bounds: CellBounds;
  readonly helpers: Helper[];
  readonly keys: Map<string, number>;
  readonly signs: Map<number, readonly Term[] | undefined>;
  /** Sums of switches that are never below 0. A search is shorter for being told. */
  readonly cuts: LinearForm[];
}

/** Of the trace in hand, which runs to its end before another starts. */
let bends: Bends;
/** The cell whose formula is being read. */
let cell: Area;

export function startBends(present: Float64Array, bounds: CellBounds): Pick<Bends, "cuts"> {
  bends = { present, bounds, helpers: [], keys: new Map(), signs: new Map(), cuts: [] };
  return bends;
}

/** Helpers that `read` makes are this cell's. */
export function inCell<T>(own: Area, read: () => T): T {
  const outer = cell;
  cell = own;
  try {
    return read();
  } finally {
    cell = outer ?? own;
  }
}

/** Undefined for a changing cell. */
export const helperAt = (key: number): Helper | undefined =>
  bends.helpers[isErrorKey(key) ? FIXED - 1 - key : key - bends.present.length];

export const formOfKey = (key: number): LinearForm => ({ kind: "linear", terms: new Map([[key, ONE]]) });

export const keysOf = (form: Flat): number[] => [...linearOf(form).terms.keys()].filter((key) => key !== FIXED);

export const addCut = (form: Flat): void => void (keysOf(form).length > 1 && bends.cuts.push(linearOf(form)));

export function atPresent({ terms }: LinearForm): { value: number; size: number; isWhole: boolean; isUnsure: boolean } {
  const found = { value: 0, size: 0, isWhole: true, isUnsure: false };
  for (const [key, term] of terms) {
    const helper = key === FIXED ? undefined : helperAt(key);
    const part = numberOf(term) * (key === FIXED ? 1 : (helper?.present ?? bends.present[key]));
    found.value += part;
    found.size += Math.abs(part);
    found.isWhole &&= Number.isInteger(part);
    found.isUnsure ||= helper !== undefined && (helper.isUnsure || (isErrorKey(key) && part !== 0));
  }
  return found;
}

/** The same for two forms that are equal after any edit. */
export const signatureOf = ({ terms }: LinearForm): string =>
  JSON.stringify([...terms].sort(([a], [b]) => a - b).map(([key, { text }]) => [key, text]));

/** Equal bends share one helper. */
export function helperFor(kind: Helper["kind"], sums: readonly Flat[]): LinearForm {
  const { helpers, keys, present } = bends;
  const of = sums.map(linearOf);
  const signature = kind + of.map(signatureOf).join();
  if (!keys.has(signature)) {
    enforceTraceLimit(helpers.length + 1, "bends", cell);
    const now = of.map(atPresent);
    const [{ value, size, isWhole }] = now;
    const step = kind === "test" ? 0 : kind === "floor" || kind === "ceiling" ? Math.round(value) : NaN;
    const isNear = Math.abs(value - step) <= 1e-12 * size;
    keys.set(signature, kind === "error" ? FIXED - 1 - helpers.length : present.length + helpers.length);
    helpers.push({
      kind,
      of,
      cell,
      present: MEANINGS[kind](isNear ? [step] : now.map((each) => each.value)),
      isUnsure: (isNear && !isWhole) || now.some((each) => each.isUnsure),
    });
  }
  return formOfKey(keys.get(signature)!);
}

/** The premises of all the items, unless one has none. */
function premisesOfAll<T>(items: Iterable<T>, of: (item: T) => readonly Term[] | undefined): Term[] | undefined {
  const all = new Set<Term>();
  for (const item of items) {
    const own = of(item);
    if (!own) return undefined;
    for (const premise of own) all.add(premise);
  }
  return [...all];
}

function relyOn(premises: readonly Term[] | undefined): boolean {
  premises?.forEach(addPremise);
  return premises !== undefined;
}

/** True if all that changes in it is yes or no. */
export const isOfSwitches = (form: Flat): boolean =>
  relyOn(
    premisesOfAll(keysOf(form), (key) => {
      const kind = helperAt(key)?.kind;
      return kind ? (kind === "test" || kind === "all" ? [] : undefined) : bends.bounds.yesNo(key);
    }),
  );

function signOfKey(key: number): readonly Term[] | undefined {
  const { kind, of = [] } = helperAt(key) ?? {};
  if (!kind) return bends.bounds.neverNegative(key);
  if (kind === "test" || kind === "all" || kind === "size") return [];
  if (!bends.signs.has(key))
    bends.signs.set(key, kind === "largest" ? of.map(signOf).find(Boolean) : premisesOfAll(of, signOf));
  return bends.signs.get(key);
}

const signOf = ({ terms }: LinearForm): Term[] | undefined =>
  premisesOfAll(terms, ([key, term]) => {
    const own = numberOf(term) >= 0 ? (key === FIXED ? [] : signOfKey(key)) : undefined;
    return own && [...own, operate(term, ">=", ZERO, true)];
  });

/** True if the signs of its figures show it. The model then holds only while they stay so. */
export const isNeverNegative = (form: Flat): boolean => relyOn(signOf(linearOf(form)));
