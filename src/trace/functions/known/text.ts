import { addressOf, block } from "../../../workbook/area";
import { type Plain, textOf } from "../../algebra/terms";
import { fitsPattern } from "../matching";
import type { Known, KnownFunctions } from "./known";

const LONGEST_TEXT = 32_767;

/** Versions of Excel differ on how long an emoji is, and on the other case of ß and İ. */
const onPlainText = (signature: string, work: Known[1]): Known => [
  signature,
  (...args) => (args.some((arg) => /[\ud800-\udfffßİ]/.test(String(arg))) ? undefined : work(...args)),
];

const finding = (placeOf: (sought: string, text: string, from: number) => number): Known =>
  onPlainText("tt?i", (sought: string, text: string, start = 1) => {
    if (sought === "" && start > text.length) return undefined;
    return start < 1 ? NaN : placeOf(sought, text, start - 1) + 1 || NaN;
  });

function search(pattern: string, text: string, from: number): number {
  if (!/[*?~]/.test(pattern)) return text.toLowerCase().indexOf(pattern.toLowerCase(), from);
  for (let at = from; at < text.length; at++) if (fitsPattern(text.slice(at), `${pattern}*`)) return at;
  return -1;
}

function substitute(text: string, old: string, instead: string, which?: number): Plain {
  if (which !== undefined && which < 1) return NaN;
  let count = 0;
  return old === "" ? text : text.replaceAll(old, () => (which === undefined || ++count === which ? instead : old));
}

function address(
  row: number,
  column: number,
  anchors: Plain = 1,
  style: Plain = true,
  sheet?: string,
): Plain | undefined {
  const kind = anchors ?? 1;
  if (!(style === null || style === true || style === 1) || ![1, 2, 3, 4].includes(kind as number)) return undefined;
  if (row < 1 || column < 1 || row > 1_048_576 || column > 16_384) return NaN;
  const [, letters, digits] = addressOf(block(row - 1, column - 1), "$").split("$");
  const cell = `${kind === 1 || kind === 3 ? "$" : ""}${letters}${kind === 1 || kind === 2 ? "$" : ""}${digits}`;
  if (sheet === undefined) return cell;
  const isBare = /^[a-z_]\w*$/i.test(sheet) && !/^(?:[a-z]{1,3}\d+|r\d*c?\d*|c\d*)$/i.test(sheet);
  return sheet === "" ? undefined : `${isBare ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${cell}`;
}

const textsOf = (values: Plain[]): string[] => values.map((value) => textOf({ value }));

export const TEXT = {
  LEN: onPlainText("t", (text: string) => text.length),
  LEFT: onPlainText("t?i", (text: string, count = 1) => (count < 0 ? NaN : text.slice(0, count))),
  RIGHT: onPlainText("t?i", (text: string, count = 1) =>
    count < 0 ? NaN : text.slice(Math.max(0, text.length - count)),
  ),
  MID: onPlainText("tii", (text: string, start: number, count: number) =>
    start < 1 || count < 0 ? NaN : text.slice(start - 1, start - 1 + count),
  ),
  REPLACE: onPlainText("tiit", (text: string, start: number, count: number, instead: string) =>
    start < 1 || count < 0 ? NaN : text.slice(0, start - 1) + instead + text.slice(start - 1 + count),
  ),
  UPPER: onPlainText("t", (text: string) => text.toUpperCase()),
  LOWER: onPlainText("t", (text: string) => text.toLowerCase()),
  PROPER: onPlainText("t", (text: string) =>
    text.replace(/\p{L}+/gu, (word) => word[0].toUpperCase() + word.slice(1).toLowerCase()),
  ),
  TRIM: ["t", (text: string) => text.split(" ").filter(Boolean).join(" ")],
  CLEAN: ["t", (text: string) => [...text].filter((letter) => letter >= " ").join("")],
  EXACT: ["tt", (a: string, b: string) => a === b],
  FIND: finding((sought, text, from) => text.indexOf(sought, from)),
  SEARCH: finding(search),
  SUBSTITUTE: ["ttt?i", substitute],
  REPT: [
    "ti",
    (text: string, count: number) => (count < 0 || text.length * count > LONGEST_TEXT ? NaN : text.repeat(count)),
  ],
  CONCATENATE: ["t+", (...texts: string[]) => texts.join("")],
  CONCAT: ["V+", (values: Plain[]) => textsOf(values).join("")],
  TEXTJOIN: [
    "VnV+",
    (marks: Plain[], skipsEmpty: number, values: Plain[]) =>
      marks.length > 1
        ? undefined
        : textsOf(values)
            .filter((text) => text || !skipsEmpty)
            .join(textsOf(marks)[0]),
  ],
  // Above 127, the codes depend on the computer.
  CHAR: ["i", (code: number) => (code >= 1 && code < 128 ? String.fromCharCode(code) : undefined)],
  CODE: ["t", (text: string) => (text.charCodeAt(0) < 128 ? text.charCodeAt(0) : undefined)],
  T: ["v", (value: Plain) => (typeof value === "string" ? value : "")],
  VALUE: ["x", (number: number) => number],
  ADDRESS: ["ii?vvt", address],
} satisfies KnownFunctions;
