// An .xlsx or .xlsm file as a snapshot. Nothing in the file is run, and nothing outside it is opened.
import { convertBinary, type Workbook as Converted } from "@borgar/xlsx-convert";
import { addressOf, block } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { SheetSnapshot, Snapshot, SnapshotCell } from "../../workbook/snapshot";
import { DAMAGED, openArchive, UnreadableFile } from "./archive";
import { excerptOf, type Outline, outlineOf } from "./excerpt";
import { POINTS_A_CHARACTER } from "./units";

/** Each sheet that is asked for starts the trace again, so the smallest are read at once, up to this much XML in all. */
const BYTES_READ_UNASKED = 256_000;

export async function orDamaged<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof UnreadableFile ? error : new UnreadableFile(DAMAGED, { cause: error });
  }
}

async function convert(outline: Outline, sheets: Outline["sheets"], withFormats = false): Promise<Converted> {
  const file = await convertBinary(await excerptOf(outline, sheets, withFormats), "workbook.xlsx", {
    cellFormulas: true,
    skipMerged: false,
    // Whatever the file's font, so that a width is saved again as it was.
    resolveMdw: () => POINTS_A_CHARACTER,
    warn: () => undefined,
  });
  if (outline.isUncalculated) file.calculationProperties!.fullCalcOnLoad = true;
  return file;
}

/** Every sheet, with its formats. Rejects with UnreadableFile. */
export const openXlsx = (bytes: Uint8Array): Promise<Converted> =>
  orDamaged(async () => {
    const outline = await outlineOf(await openArchive(bytes));
    return convert(outline, outline.sheets, true);
  });

export interface XlsxBySheet {
  readonly outline: Outline;
  /** It lacks the cells of the sheets that have not been read. */
  readonly snapshot: Snapshot;
  /** Adds a sheet's cells to the snapshot. */
  read(sheet: string): Promise<void>;
}

/** For a reader that needs few of the sheets. Rejects with UnreadableFile, and so may `read`. */
export const openXlsxBySheet = (bytes: Uint8Array): Promise<XlsxBySheet> =>
  orDamaged(async () => {
    const outline = await outlineOf(await openArchive(bytes));
    let room = BYTES_READ_UNASKED;
    const small = [...outline.sheets].sort((a, b) => a.size - b.size).filter(({ size }) => (room -= size) >= 0);
    const first = snapshotOfXlsx(await convert(outline, small));
    const sheets = first.sheets.map((sheet, k) => (small.includes(outline.sheets[k]) ? sheet : { name: sheet.name }));
    const read = async (name: string): Promise<void> => {
      const k = sheets.findIndex((sheet) => sheet.name === name);
      sheets[k] = snapshotOfSheet((await convert(outline, [outline.sheets[k]])).sheets[k]);
    };
    return { outline, snapshot: { ...first, sheets }, read: (name) => orDamaged(() => read(name)) };
  });

function cellsOfSheet({ name, cells }: Converted["sheets"][number]): SnapshotCell[] {
  return Object.entries(cells).flatMap(([address, { v, t, f, F, dt }]): SnapshotCell[] => {
    if (v === undefined && f === undefined) return [];
    const { row, column } = areaIn(address, name)!;
    const value = t === "e" ? { code: String(v) } : (v ?? undefined);
    const table = dt && areaIn(dt.ref, name);
    if (table) {
      // A data table is worked out from the formulas along its edges, which the file leaves unsaid.
      const edges = [
        block(table.row - 1, table.column - 1, 1, table.columns + 1),
        block(table.row, table.column - 1, table.rows, 1),
      ];
      return [
        { row, column, value, formula: `=TABLE(${edges.map((edge) => addressOf(edge)).join(",")})`, fills: table },
      ];
    }
    if (typeof f !== "string") return [{ row, column, value }];
    return [{ row, column, value, formula: `=${f}`, fills: F ? areaIn(F, name) : undefined, isPlain: !F }];
  });
}

const snapshotOfSheet = (sheet: Converted["sheets"][number]): SheetSnapshot => ({
  name: sheet.name,
  cells: cellsOfSheet(sheet),
  hiddenRows: sheet.rows?.filter(({ size }) => size === 0).map(({ start, end }) => [start - 1, end - 1] as const),
});

export function snapshotOfXlsx({ sheets, names = [], tables = [], calculationProperties }: Converted): Snapshot {
  const { epoch, fullCalcOnLoad, calcMode } = calculationProperties ?? {};
  return {
    date1904: epoch === 1904,
    savedValuesInDoubt: Boolean(fullCalcOnLoad) || calcMode === "manual",
    sheets: sheets.map(snapshotOfSheet),
    names: names.map(({ name, scope, value }) => ({ name, sheet: scope, formula: `=${value}` })),
    tables: tables.flatMap(({ name, sheet, ref, columns, headerRowCount = 1, totalsRowCount = 0 }) => {
      const area = areaIn(ref, sheet);
      return area
        ? [
            {
              name,
              area,
              columns: columns.map((column) => column.name),
              headerRows: headerRowCount,
              totalsRows: totalsRowCount,
            },
          ]
        : [];
    }),
  };
}
