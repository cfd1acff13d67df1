// A rule's number as people type it: 3M, 250k or 18%.
import type { Decimal } from "../../../model/cells/number-text";
import { formatFigure, readFigure } from "../../figures";

const POWERS: readonly (readonly [RegExp, number])[] = [
  [/^(?:k|thousand)$/i, 3],
  [/^(?:m|mm|mn|mio|millions?)$/i, 6],
  [/^(?:b|bn|billions?)$/i, 9],
];

/** Without the error that multiplying leaves, as in 1.1 × 100. */
const shifted = (value: number, power: number): number => Number((value * 10 ** power).toPrecision(15));

export function readAmount(text: string, decimal: Decimal): number | undefined {
  const [, digits, word = "", currency] = /^([^%‰]*\d)\s*([a-z]+)\.?\s*(\p{Sc}?)$/iu.exec(text.trim()) ?? [];
  const [, power] = POWERS.find(([spelling]) => spelling.test(word)) ?? [];
  if (power === undefined) return readFigure(text, decimal);
  const figure = readFigure(digits + currency, decimal);
  return figure === undefined ? undefined : shifted(figure, power);
}

/** With every digit that was typed, unless `digits` says how many. */
export function writeAmount(value: number, decimal: Decimal, isPercent = false, digits = 15): string {
  return isPercent ? `${formatFigure(shifted(value, 2), decimal, digits)}%` : formatFigure(value, decimal, digits);
}
