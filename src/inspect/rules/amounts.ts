// A rule's number as people type it: 3M, 250k or 18%.
import { shifted, splitAmount } from "../../model/cells/amounts";
import type { Decimal } from "../../model/cells/number-text";
import { formatFigure, readFigure } from "../figures";

export function readAmount(text: string, decimal: Decimal): number | undefined {
  const amount = splitAmount(text);
  const figure = readFigure(amount?.figure ?? text, decimal);
  return figure === undefined || !amount ? figure : shifted(figure, amount.power);
}

/** With every digit that was typed, unless `digits` says how many. */
export function writeAmount(value: number, decimal: Decimal, isPercent = false, digits = 15): string {
  return isPercent ? `${formatFigure(shifted(value, 2), decimal, digits)}%` : formatFigure(value, decimal, digits);
}
