// Which rows at the top of a block are its heading, by the signs that Excel's Sort goes by.

export interface SeenCell {
  readonly value: unknown;
  readonly isBold: boolean;
}

type Row = readonly SeenCell[];

/** A title or two may stand right above the names of the columns. */
const MOST_HEADING_ROWS = 3;

const isText = ({ value }: SeenCell): boolean => typeof value === "string" && value.trim() !== "";
const isNumber = ({ value }: SeenCell): boolean => typeof value === "number";
const isYear = ({ value }: SeenCell): boolean => typeof value === "number" && /^(?:19|20)\d\d$/.test(String(value));
const isBold = (row: Row): boolean =>
  row.some(({ isBold }) => isBold) && row.every((cell) => cell.isBold || !(isText(cell) || isNumber(cell)));

/** A heading is bold above plain rows, or has words where its column has numbers. */
export function headingRowsIn(rows: readonly Row[]): number {
  const plain = rows.findIndex((row) => !isBold(row));
  const bold = plain > 0 && plain <= MOST_HEADING_ROWS && !rows.slice(plain, -1).some(isBold) ? plain : 0;

  const headsNumbers = (row: Row, at: number): boolean =>
    row.some((cell, column) => {
      const below = rows.slice(at + 1).map((each) => each[column]);
      return isText(cell) && below.filter(isNumber).length > below.filter(isText).length;
    });
  const hasFigure = (row: Row): boolean => row.some((cell) => isNumber(cell) && !isYear(cell));
  const names = rows
    .slice(0, MOST_HEADING_ROWS)
    .findIndex((row, at) => !rows.slice(0, at + 1).some(hasFigure) && headsNumbers(row, at));
  return Math.max(bold, names + 1);
}
