import { listOf } from "../../model/model";

/** Drops the dust of binary arithmetic: 0.30000000000000004 must not land in a cell. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** A first guess at the values worth trying: half as much again, either way. A share stays within 100%. */
export function spanAround(value: number, isPercent = false): [number, number] {
  if (isPercent && (value === 0 || value === 1)) return [0, 1];
  if (value === 0 || !Number.isFinite(value)) return [0, 100];
  const reach = Number((Math.abs(value) / 2).toPrecision(2));
  return [tidy(value - reach), Math.min(tidy(value + reach), isPercent && value < 1 ? 1 : Infinity)];
}

/** A round step that gives a slider between 20 and 200 stops. */
export const stepOf = (from: number, to: number): number => Number(`1e${Math.floor(Math.log10((to - from) / 20))}`);

const POINTS = 11;

export function evenlySpaced(from: number, to: number, count = POINTS): number[] {
  return listOf(count, (at) => tidy((from * (count - 1 - at) + to * at) / (count - 1)));
}
