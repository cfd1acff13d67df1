/** What a formula returns: a rectangle of text and finite numbers. */
export type Spill = (string | number)[][];

/** Text and not an error, because Excel can turn one error cell into #VALUE! for the whole spill. */
export const NOT_AVAILABLE = "n/a";

export function figure(value: number | undefined): string | number {
  return value !== undefined && Number.isFinite(value) ? value + 0 : NOT_AVAILABLE;
}

/** A bound or the end of a range, which may be open. */
export function end(value: number | undefined): string | number {
  return value === Infinity || value === -Infinity ? "none" : figure(value);
}

/** `head`, then a cell for each of the n variables. */
export function withPlan(head: Spill[number], x: Float64Array | undefined, n: number): Spill[number] {
  const row = head.slice();
  for (let j = 0; j < n; j++) row.push(figure(x?.[j]));
  return row;
}

/** Pads the rows, in place, to the widest. Excel would show a missing cell as 0. */
export function rectangle(rows: Spill): Spill {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  for (const row of rows) while (row.length < width) row.push("");
  return rows;
}
