import { memoizedByText } from "../recall";
import { visibleText } from "./cells";
import { isCurrency } from "./currency";

export type Decimal = "point" | "comma";

/** What a text means under each decimal mark. A mark under which it is no number is missing. */
export type Readings = Readonly<Partial<Record<Decimal, number>>>;

const LONGEST_NUMBER = 100;
const ZERO_DIGITS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** One spelling for each mark. Not NFKC, which would turn 10² into 102. */
function normalise(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\p{Nd}/gu, (digit) => {
      const zero = ZERO_DIGITS.find((code) => digit.charCodeAt(0) >= code && digit.charCodeAt(0) <= code + 9);
      return zero === undefined ? digit : String(digit.charCodeAt(0) - zero);
    })
    .replace(/\p{Zs}/gu, " ")
    .replace(/[\u2010-\u2015\u2212\ufe58\ufe63]/g, "-")
    .replace(/[’‘´`ʼ\u066c]/g, "'")
    .replace(/\u066b/g, ".")
    .replace(/\u066a/g, "%")
    .replace(/^'|^="(.*)"$/, "$1"); // Two ways in which exports force a cell to stay text.
}

interface Marks {
  readonly negative: boolean;
  /** The power of ten that a per cent or per mille sign stands for. */
  readonly shift: number;
}

/** Reads what stands before and after the digits: at most one sign, and a currency or a per cent sign. */
function readMarks(before: string, after: string): Marks | undefined {
  const tokens = (text: string): string[] => text.match(/[-+()<>%‰△▲]|[^-+()<>%‰△▲ ]+/g) ?? [];
  const [left, right] = [tokens(before), tokens(after)];
  const isSign = (token: string): boolean => /^[-+()<>△▲]$/.test(token);
  const sign = `${left.filter(isSign).join("")}n${right.filter(isSign).join("")}`;
  if (!["n", "+n", "-n", "n-", "(n)", "<n>", "△n", "▲n"].includes(sign)) return undefined;
  const negative = sign !== "n" && sign !== "+n";

  const units = [...left, ...right].filter((token) => !isSign(token));
  if (units.length === 1 && /^[%‰]$/.test(units[0])) {
    // A triangle marks a loss in Japanese accounts, but before a percentage it as often marks a rise.
    return /[△▲]/.test(sign) ? undefined : { negative, shift: units[0] === "%" ? -2 : -3 };
  }
  const isRand = (token: string): boolean => token === "R" && left.includes(token);
  const allowed = units.length <= 2 && units.every((token) => isCurrency(token) || isRand(token));
  return allowed ? { negative, shift: 0 } : undefined;
}

const GROUPED: Record<Decimal, RegExp> = {
  // The second form is India's 12,34,567.
  point: /^[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/,
  comma: /^[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*$/,
};

/** The digits as JavaScript writes them, or undefined if they are not a number with this decimal mark. */
function plainDigits(digits: string, decimal: Decimal, mayGroup: boolean): string | undefined {
  const [whole, fraction = "", extra] = digits.split(decimal === "point" ? "." : ",");
  if (extra !== undefined || !/^\d*$/.test(fraction)) return undefined;
  if (!/^\d*$/.test(whole) && !(mayGroup && GROUPED[decimal].test(whole))) return undefined;
  return `0${whole.replace(/\D/g, "")}.${fraction}`;
}

/** Before the digits, the digits, an exponent, and the rest. A full stop after a letter closes an abbreviation. */
const PARTS =
  /^((?:(?:\p{L}|S\/)\.|[^\d.,])*)([.,]?\d(?:[\d., ']*\d)?[.,]?)(?:(?: ?[eE]| ?[×x*] ?10\^)([-+]?\d+))?(\D*)$/u;

/** Most labels start with a word like this and no currency does, which spares a large table the full reading. */
const PLAIN_WORD = /^(?!true|false|euro|dollar)[a-z]{4}/i;

/** Reads a number stored as text, as exports and pasted reports write it. Undefined if it is no number. */
export const parseNumber = (cell: string): Readings | undefined =>
  PLAIN_WORD.test(cell) ? undefined : readingsOf(cell);

const readingsOf = memoizedByText((cell): Readings | undefined => {
  const visible = visibleText(cell);
  if (visible.length > LONGEST_NUMBER) return undefined;
  const text = normalise(visible);
  if (/^(?:true|false)$/i.test(text)) return /^t/i.test(text) ? { point: 1, comma: 1 } : { point: 0, comma: 0 };
  // R1 is a label or a cell, where R1,200 and R 1 are rand.
  if (/^R\d+$/.test(text)) return undefined;

  const dash = /^([^-\d]*)-{1,3}([^-\d]*)$/.exec(text);
  if (dash) return readMarks(dash[1], dash[2]) && { point: 0, comma: 0 };

  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, before, digits, exponent, rest] = parts;
  // 1.500,- and 1,500/- are whole amounts, not negative ones.
  const after = /[.,]$/.test(digits) ? rest.replace(/^-{1,2}/, "") : rest.replace(/^\/-/, "");
  const marks = readMarks(before, after);
  if (!marks) return undefined;

  const readings: Partial<Record<Decimal, number>> = {};
  for (const decimal of ["point", "comma"] as const) {
    const plain = plainDigits(digits, decimal, exponent === undefined);
    const size = Number(`${plain}e${Number(exponent ?? 0) + marks.shift}`);
    if (Number.isFinite(size)) readings[decimal] = marks.negative ? 0 - size : size;
  }
  return (readings.point ?? readings.comma) === undefined ? undefined : readings;
});
