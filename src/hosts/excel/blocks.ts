// Cells as they would be typed, read and written in few blocks, and in batches that Excel on the web accepts.
import type { Position } from "../../model/formula-error";
import { listOf } from "../../model/model";
import { type Block, block } from "../../workbook/area";
import { type Entry, isFormula } from "../../workbook/draft";
import { rangeOn } from "./run";

export interface TypedCell extends Position {
  readonly text: string | number | boolean;
  readonly numberFormat?: string;
}

/** Excel reads what it is given as if it were typed, so the apostrophe is what keeps "=1+1" or "1/2" as text. */
export function typed(entry: Entry | boolean | undefined): TypedCell["text"] {
  if (typeof entry === "boolean") return entry;
  if (isFormula(entry)) return entry.formula;
  return typeof entry === "string" && entry !== "" ? `'${entry}` : (entry ?? "");
}

/** The web refuses a request over 5 MB, and a character may take three bytes. */
const CHARACTERS_A_BATCH = 1_500_000;
/** What a request spends on naming a block, and a response on a cell whose content is not yet known. */
const [BLOCK_SIZE, CELL_SIZE] = [600, 30];

type Cell = Position & Partial<TypedCell>;
interface Run<Each> extends Block {
  /** Row by row. */
  readonly cells: Each[];
}

const sizeOf = ({ text = "", numberFormat = "" }: Cell): number => CELL_SIZE + `${text}${numberFormat}`.length;

/** Neighbours in a row make a run, and runs of one width stack up. Either all of a block's cells have a format, or none. */
function blocksOf<Each extends Cell>(cells: readonly Each[]): Run<Each>[] {
  const runs: Each[][] = [];
  for (const cell of [...cells].sort((a, b) => a.row - b.row || a.column - b.column)) {
    const last = runs.at(-1)?.at(-1);
    const isNext = last?.row === cell.row && last.column + 1 === cell.column;
    if (isNext && !last.numberFormat === !cell.numberFormat) runs.at(-1)!.push(cell);
    else runs.push([cell]);
  }
  const blocks: (Run<Each> & { rows: number; size: number })[] = [];
  const lowest = new Map<string, (typeof blocks)[number]>();
  for (const run of runs) {
    const [{ row, column, numberFormat }] = run;
    const [shape, size] = [`${column} ${run.length} ${!numberFormat}`, run.reduce((all, at) => all + sizeOf(at), 0)];
    const above = lowest.get(shape);
    if (above && above.row + above.rows === row && above.size + size <= CHARACTERS_A_BATCH) {
      above.cells.push(...run);
      above.rows++;
      above.size += size;
    } else {
      blocks.push({ ...block(row, column, 1, run.length), cells: run, size });
      lowest.set(shape, blocks.at(-1)!);
    }
  }
  return blocks;
}

function batchesOf<Each extends Cell>(blocks: readonly Run<Each>[]): Run<Each>[][] {
  const batches: Run<Each>[][] = [];
  let room = 0;
  for (const each of blocks) {
    const size = each.cells.reduce((all, cell) => all + sizeOf(cell), BLOCK_SIZE);
    if (size > room) {
      batches.push([]);
      room = CHARACTERS_A_BATCH;
    }
    batches.at(-1)!.push(each);
    room -= size;
  }
  return batches;
}

/** Each list is written after the one before. Nothing is calculated in the course of a batch. */
export async function writeTyped(
  context: Excel.RequestContext,
  sheetName: string,
  ...lists: (readonly TypedCell[])[]
): Promise<void> {
  for (const batch of batchesOf(lists.flatMap(blocksOf))) {
    if (batch.length > 1 || batch[0].cells.length > 1)
      context.workbook.application.suspendApiCalculationUntilNextSync();
    const sheet = context.workbook.worksheets.getItem(sheetName);
    for (const { cells, ...place } of batch) {
      const rows = listOf(place.rows, (i) => cells.slice(i * place.columns, (i + 1) * place.columns));
      const range = rangeOn(sheet, place);
      if (cells[0].numberFormat) range.numberFormat = rows.map((row) => row.map((cell) => cell.numberFormat));
      range.formulas = rows.map((row) => row.map((cell) => cell.text));
    }
    // eslint-disable-next-line office-addins/no-context-sync-in-loop -- one request could not hold them all
    await context.sync();
  }
}

/** What these cells hold now, in their order, with the format of each that is given with one. */
export async function readTyped(
  context: Excel.RequestContext,
  sheetName: string,
  places: readonly Cell[],
): Promise<TypedCell[]> {
  const found: TypedCell[] = Array(places.length);
  for (const batch of batchesOf(blocksOf(places.map((place, at) => ({ ...place, at }))))) {
    const sheet = context.workbook.worksheets.getItem(sheetName);
    const ranges = batch.map((each) =>
      rangeOn(sheet, each).load(`formulas, values, valueTypes${each.cells[0].numberFormat ? ", numberFormat" : ""}`),
    );
    // eslint-disable-next-line office-addins/no-context-sync-in-loop -- one request could not hold them all
    await context.sync();
    batch.forEach((each, k) => {
      const range = ranges[k];
      for (const { row, column, numberFormat, at } of each.cells) {
        const [i, j] = [row - each.row, column - each.column];
        const text = range.formulas[i][j];
        const isText = range.valueTypes[i][j] === "String" && text === range.values[i][j];
        found[at] = {
          row,
          column,
          text: isText ? typed(text) : text,
          numberFormat: numberFormat && range.numberFormat[i][j],
        };
      }
    });
  }
  return found;
}
