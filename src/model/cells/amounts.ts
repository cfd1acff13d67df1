// Amounts as analysts shorten them, such as $1.2M or 800K. Lists and the pane's form take them; a model's ranges do not.
import { NumberReader } from "./cell-reader";
import { type Cell, unwrap, visibleText } from "./cells";
import { type Decimal, parseNumber, type Readings } from "./number-text";

const POWERS: readonly (readonly [RegExp, number])[] = [
  [/^(?:k|thousand)$/i, 3],
  [/^(?:m|mm|mn|mio|millions?)$/i, 6],
  [/^(?:b|bn|billions?)$/i, 9],
];

/** Without the error that multiplying leaves, as in 1.1 × 100. */
export const shifted = (value: number, power: number): number => Number((value * 10 ** power).toPrecision(15));

/** A shortened amount as its figure, and the power of ten that its last word stands for. */
export function splitAmount(text: string): { figure: string; word: string; power: number } | undefined {
  const [, digits, word, rest] = /^([^%‰]{0,60}\d)\s*([a-z]{1,8})\.?(\s*\p{Sc}?\)?)$/iu.exec(visibleText(text)) ?? [];
  const power = word === undefined ? undefined : POWERS.find(([spelling]) => spelling.test(word))?.[1];
  return power === undefined ? undefined : { figure: digits + rest, word, power };
}

function parseShortened(text: string): Readings | undefined {
  const amount = splitAmount(text);
  // With no currency, 12m is as likely metres or months.
  if (!amount || (/^(?:mm?|b)$/.test(amount.word) && !/[\p{Sc}\p{L}]/u.test(amount.figure))) return undefined;
  const readings = Object.entries(parseNumber(amount.figure) ?? {});
  if (readings.length === 0) return undefined;
  return Object.fromEntries(readings.map(([decimal, figure]) => [decimal, shifted(figure, amount.power)]));
}

export function isShortened(cell: Cell): boolean {
  const value = unwrap(cell);
  return typeof value === "string" && parseShortened(value) !== undefined;
}

export const amountReader = (decimal: Decimal): NumberReader =>
  new NumberReader(decimal, (text) => parseNumber(text) ?? parseShortened(text));

const SCALE_WORD = "(?:k|mm?|mn|mio|bn?)";
const SAYS_SCALE = new RegExp(
  [
    "\\b(?:thousands|millions?|billions?|mio|mn|bn)\\b",
    "(?:^|[^\\d,.'])['’]?000s?(?!\\d)",
    `(?:\\p{Sc}|\\b(?:usd|eur|gbp|chf|in))\\s?${SCALE_WORD}\\b`,
    `(?:^|[\\s(\\[])${SCALE_WORD}\\s?(?:\\p{Sc}|usd|eur|gbp|chf)`,
    `[(\\[]${SCALE_WORD}[)\\]]`,
  ].join("|"),
  "iu",
);

/** True for a heading or a title such as "Cost ($M)" or "All figures in $000". */
export const saysScale = (text: string): boolean => SAYS_SCALE.test(text) && !/\d\s?[mb]illion/i.test(text);
