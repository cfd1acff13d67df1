import type { Position } from "../formula-error";
import { type Cell, describeNonText, isBlank, isEmpty, isPlainText, quote, unwrap } from "./cells";
import { type Decimal, parseNumber } from "./number-text";
import { cellAt, placeOf, type Range, refuseCell } from "./range";
import { NO_BOUND, type Vocabulary } from "./words";

/** Solver's own way of writing "no bound". */
const NO_BOUND_FROM = 1e30;

interface CellInRange {
  readonly range: Range;
  readonly position: Position;
}

/** Refuses an error, or anything else but a number, text or an empty cell. */
export function checkPrimitive(range: Range, position: Position): void {
  const fault = describeNonText(cellAt(range, position));
  if (fault) refuseCell(range, position, `the cell ${fault}.`);
}

function primitiveAt(range: Range, position: Position): unknown {
  checkPrimitive(range, position);
  return unwrap(cellAt(range, position));
}

/** A word from the vocabulary, or undefined for an empty cell. */
export function readWord<Word>(range: Range, position: Position, vocabulary: Vocabulary<Word>): Word | undefined {
  const cell = primitiveAt(range, position);
  if (isEmpty(cell)) return undefined;
  return vocabulary.find(String(cell)) ?? refuseCell(range, position, `${quote(cell)} is not ${vocabulary.expected}.`);
}

/** A cell as a name, which is only ever text. Undefined if it is empty, or holds neither a number nor text. */
export function nameOfCell(given: Cell): string | undefined {
  if (isPlainText(given)) return given;
  const cell = unwrap(given);
  if (isEmpty(cell) || describeNonText(cell)) return undefined;
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell).trim();
}

/** The same, but only an empty cell may have no name. */
export function readName(range: Range, position: Position): string | undefined {
  const name = nameOfCell(cellAt(range, position));
  if (name === undefined) checkPrimitive(range, position);
  return name;
}

/** Reads every number of one call, so that it can tell when the cells disagree about the decimal mark. */
export class NumberReader {
  private twoWay?: CellInRange;
  private otherWay?: CellInRange;

  constructor(
    readonly decimal: Decimal,
    private readonly parse = parseNumber,
  ) {}

  /** A number, or undefined for a blank cell. */
  optional(range: Range, position: Position, expected = "a number"): number | undefined {
    const given = cellAt(range, position);
    const cell = typeof given === "number" ? given : primitiveAt(range, position);
    if (typeof cell === "boolean" || Number.isFinite(cell)) return Number(cell) + 0;
    if (isBlank(cell)) return undefined;
    const readings = typeof cell === "string" ? this.parse(cell) : undefined;
    if (!readings) refuseCell(range, position, `${quote(cell)} is not ${expected}.`);

    const chosen = readings[this.decimal];
    const other = readings[this.decimal === "point" ? "comma" : "point"];
    if (chosen === undefined) this.otherWay ??= { range, position };
    else if (other !== undefined && other !== chosen) this.twoWay ??= { range, position };
    if (this.twoWay && this.otherWay) this.refuseMixedMarks(this.twoWay, this.otherWay);
    return chosen ?? other;
  }

  /** True if `optional` takes the cell. */
  reads(given: Cell): boolean {
    const cell = unwrap(given);
    if (typeof cell === "boolean" || Number.isFinite(cell) || isBlank(cell)) return true;
    return typeof cell === "string" && this.parse(cell) !== undefined;
  }

  /** A number that is part of a longer text, or undefined if this is none. */
  inText(text: string): number | undefined {
    const readings = this.parse(text);
    return readings?.[this.decimal] ?? readings?.point ?? readings?.comma;
  }

  coefficient(range: Range, position: Position): number {
    const cell = cellAt(range, position);
    return Number.isFinite(cell) ? (cell as number) + 0 : (this.optional(range, position) ?? 0);
  }

  /** A bound, with ±Infinity for none. A blank lower bound is 0 and a blank upper bound is none. */
  bound(range: Range, position: Position, side: "lower" | "upper"): number {
    const none = side === "lower" ? -Infinity : Infinity;
    const cell = unwrap(cellAt(range, position));
    if (typeof cell === "string" ? NO_BOUND.find(cell) : cell === Infinity || cell === -Infinity) return none;
    const value = this.optional(range, position, NO_BOUND.expected) ?? (side === "lower" ? 0 : none);
    return Math.abs(value) >= NO_BOUND_FROM ? none : value;
  }

  private refuseMixedMarks(twoWay: CellInRange, otherWay: CellInRange): never {
    const other = this.decimal === "point" ? "comma" : "point";
    const [doubtful, witness] = [twoWay, otherWay].map(({ range, position }) => quote(cellAt(range, position)));
    refuseCell(
      twoWay.range,
      twoWay.position,
      `${doubtful} can be read two ways, and ${witness} in ${placeOf(otherWay.range, otherWay.position)} is written ` +
        `with a decimal ${other}. Retype one of them, or use the option decimal=${other}.`,
    );
  }
}
