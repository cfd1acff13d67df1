// How Excel compares values: in =, < and the like, and in a lookup.
import type { Plain } from "../algebra/terms";

const typeRank = (value: Plain): number => ["number", "string", "boolean"].indexOf(typeof value);

/** Below 0, 0 or above 0. Numbers come before text, and text before FALSE and TRUE. */
export function compareValues(a: Plain, b: Plain): number {
  const blankLike = (other: Plain): Plain => (typeof other === "string" ? "" : typeof other === "boolean" ? false : 0);
  const [x, y] = [a ?? blankLike(b), b ?? blankLike(a)];
  if (typeof x !== typeof y) return typeRank(x) - typeRank(y);
  if (typeof x === "string") return x.toLowerCase().localeCompare(String(y).toLowerCase(), "en");
  return Math.abs(Number(x) - Number(y)) <= 1e-15 * Math.abs(Number(x)) ? 0 : Number(x) - Number(y);
}

/** Whether the operator holds of a comparison's result. */
export const holds = (operator: string, order: number): boolean =>
  operator === "<>" ? order !== 0 : order === 0 ? operator.includes("=") : operator.includes(order < 0 ? "<" : ">");

/** `*` and `?` stand for any text and any character, unless `~` comes first. */
export function fitsPattern(text: string, pattern: string): boolean {
  const [letters, marks] = [[...text.toLowerCase()], pattern.toLowerCase().match(/~[*?~]|[^]/gu) ?? []];
  // Going back only to the last star keeps this quick, where a regular expression might not be.
  let [at, mark, star, from] = [0, 0, -1, 0];
  while (at < letters.length) {
    if (marks[mark] === "*") [star, from] = [mark++, at];
    else if (marks[mark] === "?" || marks[mark]?.replace(/^~(?=.)/, "") === letters[at])
      [at, mark] = [at + 1, mark + 1];
    else if (star >= 0) [at, mark] = [++from, star + 1];
    else return false;
  }
  return marks.slice(mark).every((each) => each === "*");
}

export function isEqual(value: Plain, key: Plain, hasWildcards: boolean): boolean {
  if (typeof value !== typeof key || value === null) return false;
  if (typeof key !== "string") return compareValues(value, key) === 0;
  return hasWildcards && /[*?~]/.test(key)
    ? fitsPattern(String(value), key)
    : key.toLowerCase() === String(value).toLowerCase();
}

/**
 * MATCH's answer, from 1, or NaN. `mode` is 0 for exact, 1 for a rising list and −1 for a falling one. Excel searches
 * those two by halves, so the answer is undefined unless every such search would end at the same place.
 */
export function positionOf(key: Plain, values: readonly Plain[], mode: number): number | undefined {
  if (mode === 0) return exactPosition(key, values, true);
  // Where the search stands: −1 before the key, 0 on it and 1 past it.
  let [found, stage] = [NaN, -1];
  for (let k = 0; k < values.length; k++) {
    if (typeof values[k] !== typeof (key ?? 0) || Number.isNaN(values[k])) continue;
    const order = Math.sign(mode * compareValues(values[k], key));
    if (order < stage || (order === 0 && stage === 0 && mode < 0)) return undefined;
    stage = order;
    if (order <= 0) found = k + 1;
  }
  return found;
}

const exactPosition = (key: Plain, values: readonly Plain[], hasWildcards: boolean): number =>
  values.findIndex((value) => isEqual(value, key, hasWildcards)) + 1 || NaN;

/** XMATCH's answer. Where nothing is equal, a `mode` of 1 takes the next larger and −1 the next smaller, in any order. */
export function nearestPosition(key: Plain, values: readonly Plain[], mode: number): number {
  let found = key === null ? values.indexOf(null) + 1 || NaN : exactPosition(key, values, false);
  if (found || mode === 0) return found;
  values.forEach((value, k) => {
    if (typeof value !== typeof key || Number.isNaN(value) || mode * compareValues(value, key) < 0) return;
    if (!found || mode * compareValues(value, values[found - 1]) < 0) found = k + 1;
  });
  return found;
}
