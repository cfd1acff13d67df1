// A total over whole columns is the sum of its totals over the bands of rows in use, and over the empty rows.
// So it costs what the sheet holds, even with a stray cell in the last row.
import type { AstExpression, CallExpression } from "@borgar/fx";
import { type Area, sizeOf } from "../workbook/area";
import { partsOf } from "../workbook/formula";
import { type Form, isFlat, linearOf, multiply, sum } from "./algebra/forms";
import { literal, addPremise } from "./algebra/terms";
import { type CellIndex, isWholeColumn, type RowBand } from "./cell-index";
import { functionNameOf } from "./function-names";
import { areaOf } from "./resolve";

const ROW_BY_ROW = /^(?:IF|IFERROR|IS(?:NUMBER|TEXT|BLANK|ERROR)|NOT|N|ABS|LEN|LEFT|RIGHT|TRIM|EXACT|YEAR|MONTH)$/;

/** For each function that adds up row by row, which of its arguments are ranges. The others are criteria. */
const RANGES_AT: Record<string, (place: number) => boolean> = {
  ...Object.fromEntries(["SUM", "SUMPRODUCT", "COUNT", "COUNTA", "COUNTBLANK"].map((name) => [name, () => true])),
  SUMIF: (place) => place !== 1,
  SUMIFS: (place) => place === 0 || place % 2 === 1,
  COUNTIF: (place) => place === 0,
  COUNTIFS: (place) => place % 2 === 0,
};

export interface Banding {
  readonly isRange: (place: number) => boolean;
  readonly bands: readonly RowBand[];
  /** Two rows that stand for the `emptyCount` empty ones. One row would be taken for a typed value. */
  readonly empty: RowBand;
  readonly emptyCount: number;
}

/** The whole columns in an argument. None unless it is worked out row by row from them and from single cells. */
function columnsIn(argument: AstExpression | null, own: Area, index: CellIndex): Area[] {
  const columns: Area[] = [];
  for (const stack = [argument]; stack.length > 0;) {
    const node = stack.pop();
    if (!node || node.type === "Literal") continue;
    const area = areaOf(node, own, index);
    const isRowByRow =
      node.type === "CallExpression"
        ? ROW_BY_ROW.test(functionNameOf(node))
        : "operator" in node && !/[:, @#]/.test(node.operator);
    if (area && isWholeColumn(area)) columns.push(area);
    else if (isRowByRow) stack.push(...partsOf(node));
    else if (!area || sizeOf(area) > 1) return [];
  }
  return columns;
}

/** Undefined unless the call adds up whole columns row by row. */
export function bandingOf(node: CallExpression, own: Area, index: CellIndex): Banding | undefined {
  const name = functionNameOf(node);
  if (!Object.hasOwn(RANGES_AT, name)) return undefined;
  const [isRange, columns] = [RANGES_AT[name], [] as Area[]];
  for (const argument of node.arguments.filter((_, k) => isRange(k))) {
    const found = columnsIn(argument, own, index);
    if (found.length === 0) return undefined;
    columns.push(...found);
  }
  const [span] = columns;
  if (!span || columns.some(({ row, rows }) => row !== span.row || rows !== span.rows)) return undefined;
  const bands = index.bandsIn(columns);
  const ends = [...bands, { row: span.row + span.rows, rows: 0 }];
  const gap = [{ row: span.row, rows: 0 }, ...bands].find(({ row, rows }, k) => ends[k].row - row - rows >= 2);
  if (!gap || bands.length === 0) return undefined;
  const emptyCount = bands.reduce((left, { rows }) => left - rows, span.rows);
  return { isRange, bands, empty: { row: gap.row + gap.rows, rows: 2 }, emptyCount };
}

/** `ofEmpty` is the total over the banding's two empty rows. */
export function totalOfBands({ emptyCount }: Banding, ofEmpty: Form, ofBands: readonly Form[]): Form {
  const terms = isFlat(ofEmpty) ? [...linearOf(ofEmpty).terms.values()] : undefined;
  if (terms?.every(({ value }) => value === 0)) return ofBands.length === 1 ? ofBands[0] : sum(ofBands);
  terms?.forEach(addPremise);
  return sum([...ofBands, multiply(literal(emptyCount / 2), ofEmpty)]);
}
