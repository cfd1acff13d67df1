// Whether DEA's ranges start with a header. A guess could put every score against the wrong name, so doubt is refused.
import { readName } from "../cells/cell-reader";
import { type Cell, isBlank, isEmpty, quote, unwrap } from "../cells/cells";
import { holdsNumber, holdsWord } from "../cells/contents";
import { headsNames } from "../cells/labels";
import { FIRST_CELL, type List, type Range, refuseCell, rowExtent } from "../cells/range";
import { refuse } from "../formula-error";

const isPlaceholder = (cell: Cell): boolean => /^(?:#?n[/.]?a\.?|tb[acd]|null|none|\?+)$/i.test(String(cell).trim());
const isHeading = (cell: Cell): boolean => holdsWord(cell) && !isPlaceholder(cell);
const isWholeIn = (cell: Cell, least: number, most: number): boolean =>
  Number.isInteger(Number(unwrap(cell))) && Number(unwrap(cell)) >= least && Number(unwrap(cell)) <= most;
const isYear = (cell: Cell): boolean => isWholeIn(cell, 1980, 2060);
/** Excel sends a date as its count of days. These are 2000 to 2060. */
const isDate = (cell: Cell): boolean => isWholeIn(cell, 36_526, 58_441);

const filledIn = ({ grid }: Range, row: number): Cell[] => (grid[row] ?? []).filter((cell) => !isEmpty(cell));
const startsWithHeading = ({ range }: List): boolean => headsNames(readName(range, FIRST_CELL) ?? "");

/** A first row with a word and no number. One with both, or with "n/a", is a unit with a mistake in it. */
function hasWordsForHeader({ grid: [first = []] }: Range): boolean {
  return first.some(holdsWord) && !first.some((cell) => holdsNumber(cell) || isPlaceholder(cell));
}

/** Years are headings where a word beside them says so. Alone, they may also be a unit's figures. */
function hasYearsForHeader(inputs: Range, outputs: Range, names: List): boolean {
  const rowAt = (row: number): Cell[] => [...filledIn(inputs, row), ...filledIn(outputs, row)];
  const first = rowAt(0);
  const figures = first.filter((cell) => !isHeading(cell));
  const rows = Math.max(rowExtent(inputs).needed, rowExtent(outputs).needed);
  if (figures.length === 0 || rows < 2) return false;
  if (startsWithHeading(names) && names.extent.selected >= rows && (figures.every(isYear) || figures.every(isDate)))
    return true;
  if (!figures.every(isYear)) return false;
  if (figures.length < first.length) return rowExtent(inputs).needed === rowExtent(outputs).needed;
  const { needed, selected } = names.extent;
  if (needed === rows && readName(names.range, FIRST_CELL) === undefined) return true;
  if (needed > 0 && needed === rows - 1 && selected === needed) return true;

  const others = inputs.grid.slice(1).map((_, k) => rowAt(k + 1));
  const isNear = (row: Cell[]): boolean =>
    row.length > 0 && row.every((cell) => Number(unwrap(cell)) > 1000 && Number(unwrap(cell)) < 4000);
  const fitsIn = others.some((row) => isNear(row) && (figures.length < 3 || row.every(isYear)));
  if (fitsIn || figures.every((cell) => Number(unwrap(cell)) % 50 === 0)) return false;
  const cause = "may be a year or a unit's figure. Head the columns with words, such as Staff 2024.";
  refuseCell(inputs, FIRST_CELL, `${quote(first[0])} ${cause}`);
}

/** The first row of figures in the inputs and in the outputs. */
export function firstRowsOf(inputs: Range, outputs: Range, names: List): [number, number] {
  if (hasYearsForHeader(inputs, outputs, names)) return [1, 1];
  return [Number(hasWordsForHeader(inputs)), Number(hasWordsForHeader(outputs))];
}

/** 1 if the names have a header. `count` is the number of rows from `firstRow` to the last with a figure. */
export function firstNameIn(names: List, count: number, range: Range, firstRow: number): number {
  const { needed, typed, selected } = names.extent;
  if (needed === 0) return 0;
  const isHeaded = startsWithHeading(names) || readName(names.range, FIRST_CELL) === undefined;
  if (firstRow && needed === count + 1) {
    // One name too many is a header, or else the last of them belongs to a unit that has no figures.
    const endsInZeros =
      rowExtent(range).typed === count + 2 && selected > typed && !range.grid[count + 1].every(isBlank);
    if (isHeaded || (selected !== range.height - 1 && !endsInZeros)) return 1;
    const [first, last] = [0, count].map((k) => quote(readName(names.range, names.position(k))));
    refuse(
      `names: either ${first} is a header, or ${last} has no figures. Select the same rows in inputs, outputs and names.`,
    );
  }
  if (firstRow && needed <= count && selected === range.height) {
    if (startsWithHeading(names)) return 1;
    if (needed === count) {
      refuse(
        `names has ${needed} values, beside a header and ${count} units. Give it a header too, and name every unit.`,
      );
    }
  }
  if (!firstRow && selected > count && needed <= count && startsWithHeading(names)) {
    refuse(`names starts with a header, but inputs does not. Select the same rows in inputs, outputs and names.`);
  }
  if (needed === count || (!firstRow && needed < count && selected >= count)) return 0;
  refuse(`names has ${needed} values but inputs has ${count} units.`);
}
