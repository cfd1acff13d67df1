// A formula is not told which cell changed, so it looks at them all again. But most of the time goes on working out
// what they mean. So equal runs of cells are made one array, and what is worked out from an array is kept with it.

const MOST_KEPT = 32;
/** The most recently used first. */
const kept: (readonly unknown[])[] = [];

export function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** An object, such as a data-type cell, could be changed in place by its owner. */
export const isPrimitive = (item: unknown): boolean =>
  item === null || (typeof item !== "object" && typeof item !== "function");

/** An earlier array with the same items, or else this one, which no one may then change. */
export function interned<Item>(items: readonly Item[]): readonly Item[] {
  const at = kept.findIndex((each) => areSame(each, items));
  if (at < 0 && !items.every(isPrimitive)) return items;
  kept.unshift(at < 0 ? items : kept.splice(at, 1)[0]);
  if (kept.length > MOST_KEPT) kept.pop();
  return kept[0] as readonly Item[];
}

interface Memo<Value> {
  known?: { readonly value: Value };
  byNextKey?: WeakMap<object, Memo<Value>>;
}

/** For a function of its arguments alone. They are known again by being the same objects, and must never change. */
export function memoized<Keys extends readonly object[], Value>(
  compute: (...keys: Keys) => Value,
): (...keys: Keys) => Value {
  const root: Memo<Value> = {};
  return (...keys) => {
    let memo = root;
    // Callers such as `map` pass more arguments than were asked for.
    for (let k = 0; k < compute.length; k++) {
      const memos = (memo.byNextKey ??= new WeakMap());
      memo = memos.get(keys[k]) ?? memos.set(keys[k], {}).get(keys[k])!;
    }
    return (memo.known ??= { value: compute(...keys) }).value;
  };
}

const MOST_TEXTS = 500;
const LONGEST_TEXT = 200;

/** For a function of one text, which is asked about the same few words again and again. */
export function memoizedByText<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, { readonly value: Value }>();
  return (text) => {
    if (text.length > LONGEST_TEXT) return compute(text);
    let memo = known.get(text);
    if (!memo) {
      if (known.size === MOST_TEXTS) known.clear();
      known.set(text, (memo = { value: compute(text) }));
    }
    return memo.value;
  };
}

/** 0, 1, 2 and so on, one for each item. */
export const placesOf = memoized((items: readonly unknown[]): readonly number[] => items.map((_, k) => k));
