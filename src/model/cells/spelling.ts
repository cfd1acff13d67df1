// The nearest spelling, for a name that fits nothing.
import { distance } from "fastest-levenshtein";
import { quote } from "./cells";
import { nameKey } from "./words";

/** The nearest of `known`, if no more than this share of the name's letters would have to change. */
export function nearestTo(name: string, known: Iterable<string>, share: number): string | undefined {
  const key = nameKey(name).slice(0, 100);
  let [nearest, least]: [string | undefined, number] = [undefined, share * key.length];
  for (const each of known) {
    const edits = distance(key, nameKey(each).slice(0, 100));
    if (edits < least || (edits === least && nearest === undefined)) [nearest, least] = [each, edits];
  }
  return nearest;
}

/** A sentence to end a refusal with, or nothing. */
export function didYouMean(name: string, known: readonly string[]): string {
  const key = nameKey(name);
  // A name is more often lengthened than mistyped, so P-105 is nearer to P-105a than to P-107.
  const alike = known.filter((each) => each && (nameKey(each).includes(key) || key.includes(nameKey(each))));
  const nearest: string | undefined = nearestTo(name, [...alike, ...known], 0.5) ?? alike[0];
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}
