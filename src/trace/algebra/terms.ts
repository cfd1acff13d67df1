// What does not depend on the changing cells is kept twice over: as today's value, and as a formula that gives it.
import { parseNumber } from "../../model/cells/number-text";
import { type Area, nameOf } from "../../workbook/area";
import { MARK } from "../traced-model";

/** Null is an empty cell, and NaN any error. */
export type Plain = number | string | boolean | null;

export interface Term {
  readonly kind: "term";
  readonly value: Plain;
  readonly text: string;
  /** How tightly the text's outermost operator binds. */
  readonly rank: number;
  /** The cell that it is, if it is just that. */
  readonly cell?: Area;
  /** The cell that today's value comes from, if a lookup or an IF picks it. */
  readonly source?: Area;
  /** Why it is an error, where that is known. */
  readonly cause?: Cause;
  /** Cells whose text counts as 0 in it. */
  readonly texts?: readonly Term[];
}

export interface Cause {
  /** ISNA, ISERR and IFNA tell #N/A from the other errors. */
  readonly isNA: boolean;
  /** Such as #DIV/0!, where it is certain. */
  readonly code?: string;
  /** The text that arithmetic could make no number of, and its cell. */
  readonly text?: string;
  readonly cell?: Area;
}

/** A formula's text without its value. */
export type FormulaText = Pick<Term, "text" | "rank">;

export const RANKS: Record<string, number> = {
  "=": 0,
  "<>": 0,
  "<": 0,
  ">": 0,
  "<=": 0,
  ">=": 0,
  "&": 1,
  "+": 2,
  "-": 2,
  "*": 3,
  "/": 3,
  "^": 4,
};
const SIGN = 5;
export const ATOM = 6;

/** A longer formula goes into a working cell, or a chain of 100 periods would outgrow what a cell can hold. */
const LONGEST = 400;

/** What the trace in hand has set aside so far. A trace runs to its end before another starts. */
let workings: string[] = [];
let premises = new Set<string>();
let textsAsZero = new Map<string, Term>();

export function startWorkings(): {
  workings: readonly string[];
  premises: ReadonlySet<string>;
  textsAsZero: ReadonlyMap<string, Term>;
} {
  [workings, premises, textsAsZero] = [[], new Set(), new Map()];
  return { workings, premises, textsAsZero };
}

/** Notes cells whose text counts as 0 where the plan gains or loses by it. */
export function noteTexts(cells: readonly Term[] = []): void {
  for (const cell of cells) textsAsZero.set(nameOf((cell.cell ?? cell.source)!), cell);
}

/** Notes that the model holds only while this has today's value. */
export function addPremise({ text }: Pick<Term, "text">): void {
  if (text.includes("!") || text.includes(MARK)) premises.add(text);
}

/** Puts these in working cells one under another, and gives the text that stands for them. */
export function inWorkings(terms: readonly Pick<Term, "text">[]): string {
  const first = workings.length;
  for (const { text } of terms) workings.push(text);
  return `${MARK}${first}:${workings.length - 1}${MARK}`;
}

export function termOf(value: Plain, text: string, rank = ATOM): Term {
  return text.length > LONGEST
    ? { kind: "term", value, text: inWorkings([{ text }]), rank: ATOM }
    : { kind: "term", value, text, rank };
}

export function literal(value: Exclude<Plain, null>): Term {
  if (typeof value === "string")
    return { kind: "term", value, text: `"${value.replaceAll('"', '""').replaceAll(MARK, "")}"`, rank: ATOM };
  return termOf(value, Number.isNaN(value) ? "NA()" : String(value).toUpperCase(), Number(value) < 0 ? SIGN : ATOM);
}

export const [ZERO, ONE, MINUS_ONE] = [0, 1, -1].map(literal);

export const errorTerm = (isNA: boolean): Term => ({ ...termOf(NaN, isNA ? "NA()" : "#VALUE!"), cause: { isNA } });

export const isErrorTerm = ({ value }: Term): boolean => Number.isNaN(value);

/** The term, with what is known of where its value comes from. */
export const passedOn = (term: Term, { cell, source = cell, cause, texts }: Term): Term =>
  source || cause || texts ? { ...term, source, cause, texts } : term;

/** Why arithmetic on these fails: for the first that is an error or text, or else for itself, as 1/0 does. */
export function causeAmong(operands: readonly Term[], takesText = false): Cause | undefined {
  const bad = operands.find((term) => (takesText ? isErrorTerm(term) : Number.isNaN(numberOf(term))));
  if (!bad) return { isNA: false };
  return typeof bad.value === "string" ? { isNA: false, text: bad.value, cell: bad.cell ?? bad.source } : bad.cause;
}

/** Some countries' Excel makes a number of text such as "$12", "2,5" or "1 May", so the error may be ours alone. */
export function isInDoubt(cause: Cause | undefined): boolean {
  const text = cause?.text ?? "";
  const rest = text.replace(/(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\p{L}*|[ap]m\b/giu, "");
  return /\d/.test(text) && (!/\p{L}/u.test(rest) || parseNumber(text) !== undefined);
}

/** True if it is 0 whatever the inputs are. */
export const isNothing = ({ text }: Term): boolean => text === "0";

/** As arithmetic takes it. */
export function numberOf({ value }: Pick<Term, "value">): number {
  if (typeof value !== "string") return Number(value);
  const [, digits, percent] = /^ *([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?) *(%?) *$/i.exec(value) ?? [];
  return Number(digits) / (percent ? 100 : 1);
}

/** As & takes it. */
export function textOf({ value }: Pick<Term, "value">): string {
  if (typeof value === "string") return value;
  return String(typeof value === "number" ? Number(value.toPrecision(15)) : (value ?? "")).toUpperCase();
}

export const within = ({ text, rank }: FormulaText, outer: number): string => (rank < outer ? `(${text})` : text);

export const joined = (a: FormulaText, operator: string, b: typeof a): string =>
  within(a, RANKS[operator]) + operator + within(b, RANKS[operator] + 1);

export function operate(a: Term, operator: string, b: Term, value: Plain): Term {
  const result = typeof value === "number" && !Number.isFinite(value) ? NaN : value;
  const isTyped = ({ text, value: own }: Term): boolean =>
    typeof own === "number" && text.length < 25 && Number(text) === own;
  const isError = Number.isNaN(result);
  if (isTyped(a) && isTyped(b) && result !== null && !isError) return literal(result);
  const term = termOf(result, joined(a, operator, b), RANKS[operator]);
  if (operator === "/" && numberOf(b) === 0 && !Number.isNaN(numberOf(a)))
    return { ...term, cause: { isNA: false, code: "#DIV/0!" } };
  if (isError) return { ...term, cause: causeAmong([a, b], RANKS[operator] < RANKS["+"]) };
  return operator === "*" && (a.texts || b.texts) ? { ...term, texts: [...(a.texts ?? []), ...(b.texts ?? [])] } : term;
}

/** The same text, as the number that arithmetic would make of it. */
export const asNumber = (term: Term): Term =>
  typeof term.value === "number"
    ? term
    : term.value === null
      ? { ...term, value: 0 }
      : operate(term, "*", ONE, numberOf(term));

export function negative(term: Term): Term {
  if (isNothing(term)) return term;
  const value = 0 - numberOf(term);
  const result = term.rank === SIGN ? termOf(value, term.text.slice(1)) : termOf(value, `-${within(term, ATOM)}`, SIGN);
  if (Number.isNaN(value)) return { ...result, cause: causeAmong([term]) };
  return term.texts ? { ...result, texts: term.texts } : result;
}

export function plus(a: Term, b: Term): Term {
  if (isNothing(a) || isNothing(b)) return asNumber(isNothing(a) ? b : a);
  const [x, y] = [numberOf(a), numberOf(b)];
  const sum = Math.abs(x + y) <= 4e-16 * Math.abs(x) ? 0 : x + y;
  return b.rank === SIGN ? operate(a, "-", negative(b), sum) : operate(a, "+", b, sum);
}

export function times(a: Term, b: Term): Term {
  if ((isNothing(a) || isNothing(b)) && numberOf(a) * numberOf(b) === 0) return ZERO;
  if (a.text === "1" || b.text === "1") return asNumber(a.text === "1" ? b : a);
  if (a.text === "-1" || b.text === "-1") return negative(a.text === "-1" ? b : a);
  return operate(a, "*", b, numberOf(a) * numberOf(b));
}

export const over = (a: Term, b: Term): Term =>
  b.text === "1" ? asNumber(a) : operate(a, "/", b, numberOf(a) / numberOf(b));

export const call = (name: string, value: Plain, ...args: Pick<Term, "text">[]): Term =>
  termOf(value, `${name}(${args.map(({ text }) => text).join(",")})`);

export const isTrue = ({ value }: Term): boolean =>
  typeof value === "string" ? /^true$/i.test(value) : Boolean(value);

/** A test that is an error, or text other than TRUE and FALSE, makes an error of its IF. */
const isBadTest = ({ value }: Term): boolean =>
  typeof value === "string" ? !/^(?:true|false)$/i.test(value) : Number.isNaN(value);

/** Both branches are kept, so that the formula is still right once the test has turned. */
export function either(test: Term, yes: Term, no: Term): Term {
  if (isBadTest(test)) return { ...call("IF", NaN, test, yes, no), cause: causeAmong([test]) };
  if (yes.text === no.text) return yes;
  const picked = isTrue(test) ? yes : no;
  return passedOn(call("IF", picked.value, test, yes, no), picked);
}

/** As SUM takes a cell of a range, where text and TRUE count as 0. */
export function summand(term: Term): Term {
  const isNumber = typeof term.value === "number";
  const texts = isTextCell(term) ? [term] : term.texts;
  if (!term.cell && (isNumber || !texts)) return isNumber ? term : ZERO;
  const counted = call(typeof term.value === "boolean" ? "SUM" : "N", isNumber ? term.value : 0, term);
  return { ...counted, cell: term.cell, cause: term.cause, texts };
}

/** A cell with something written in it that is no number. */
export const isTextCell = ({ value, cell, source }: Term): boolean =>
  typeof value === "string" && value.trim() !== "" && (cell ?? source) !== undefined;

/** A model table would read the "" of a formula as no bound or as 0, where the user's arithmetic makes an error of it. */
export function failingOnText(term: Term): Term {
  const isSafe = term.rank < ATOM || /^(?:[\d.]|N\(|SUM\()/.test(term.text);
  return isSafe ? term : termOf(term.value, `${term.text}+0`, RANKS["+"]);
}
