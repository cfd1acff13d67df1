// A rule's number as people type it: 3M, 250k or 18%.
import { shifted, splitAmount } from "../../model/cells/amounts";
import { type Decimal, parseNumber } from "../../model/cells/number-text";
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

const SETTING = "See Decimal mark in Settings.";

/** How a typed number was read, if it has the other decimal mark or could have either. */
export function noteOnDecimalMark(text: string, decimal: Decimal): { text: string; isWarning: boolean } | undefined {
  const other = decimal === "point" ? "comma" : "point";
  const [taken, rival] = [readAmount(text, decimal), readAmount(text, other)];
  if (taken === undefined || rival === undefined) return undefined;
  // With a mark between its thousands, this could be read two ways too.
  const plain = (value: number): string =>
    writeAmount(value, decimal, text.includes("%")).replaceAll(other === "point" ? "." : ",", "");
  if (parseNumber(splitAmount(text)?.figure ?? text)?.[decimal] === undefined)
    return { text: `Read as ${plain(taken)}, with a decimal ${other}. ${SETTING}`, isWarning: false };
  if (taken === rival) return undefined;
  // Thousands are typed far more often than three decimals are, except in a percentage.
  const isSmaller = Math.abs(taken) < Math.abs(rival);
  return {
    text: `Read as ${plain(taken)}, not ${plain(rival)}. ${SETTING}`,
    isWarning: isSmaller !== text.includes("%"),
  };
}

/** What to say of text that is no number. */
export const askForNumber = (text: string, examples: string): string =>
  `Type a number, such as ${examples}.${/\d[.,]/.test(text) ? ` ${SETTING}` : ""}`;
