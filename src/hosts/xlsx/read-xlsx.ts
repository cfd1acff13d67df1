// An .xlsx or .xlsm file as a snapshot. Nothing in the file is run, and nothing outside it is opened.
import { convertBinary, type Workbook as Converted } from "@borgar/xlsx-convert";
import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { addressOf, block } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { Snapshot, SnapshotCell } from "../../workbook/snapshot";

const MB = 2 ** 20;
export const MOST_FILE_BYTES = 20 * MB;
const MOST_UNZIPPED_BYTES = 100 * MB;

/** Its message is a whole sentence that names the cause. */
export class UnreadableFile extends Error {}

const DAMAGED =
  "The file is damaged, or is not an .xlsx or .xlsm workbook. Open it in Excel and save it again as .xlsx.";

export function checkFileSize(bytes: number): void {
  if (bytes > MOST_FILE_BYTES)
    throw new UnreadableFile(`The file is ${Math.ceil(bytes / MB)} MB, and the limit is ${MOST_FILE_BYTES / MB} MB.`);
}

/** Old workbooks and encrypted new ones come in the same container, and differ in the names of their parts. */
function checkKind(bytes: Uint8Array): void {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return;
  if (![0xd0, 0xcf, 0x11, 0xe0].every((byte, k) => bytes[k] === byte))
    throw new UnreadableFile(bytes.length === 0 ? "The file is empty." : DAMAGED);
  throw new UnreadableFile(
    new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")
      ? "The file is encrypted with a password. Save a copy without one."
      : "This is an old .xls workbook. Open it in Excel and save it as .xlsx.",
  );
}

/** First by the sizes that the file states, then by counting, since those can be false. */
function checkUnzippedSize(bytes: Uint8Array): void {
  let size = 0;
  const count = (more: number): false => {
    if ((size += more) > MOST_UNZIPPED_BYTES)
      throw new UnreadableFile(`The file unzips to more than the limit of ${MOST_UNZIPPED_BYTES / MB} MB.`);
    return false;
  };
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (name === "xl/workbook.bin")
        throw new UnreadableFile("This is a binary .xlsb workbook. Open it in Excel and save it as .xlsx.");
      return count(originalSize);
    },
  });
  let counted = (size = 0);
  const parts = new Unzip((part) => {
    part.ondata = (_, piece) => void (counted += piece?.length ?? 0);
    part.start();
  });
  parts.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 16_384) {
    parts.push(bytes.subarray(at, at + 16_384));
    count(counted - size);
  }
}

/** The file with its styles and all. Rejects with UnreadableFile. */
export async function openXlsx(bytes: Uint8Array): Promise<Converted> {
  checkFileSize(bytes.length);
  checkKind(bytes);
  try {
    checkUnzippedSize(bytes);
    return await convertBinary(new Uint8Array(bytes).buffer, "workbook.xlsx", {
      cellFormulas: true,
      skipMerged: false,
      warn: () => undefined,
    });
  } catch (error) {
    throw error instanceof UnreadableFile ? error : new UnreadableFile(DAMAGED, { cause: error });
  }
}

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

export function snapshotOfXlsx({ sheets, names = [], tables = [], calculationProperties }: Converted): Snapshot {
  const { epoch, fullCalcOnLoad, calcMode } = calculationProperties ?? {};
  return {
    date1904: epoch === 1904,
    savedValuesInDoubt: Boolean(fullCalcOnLoad) || calcMode === "manual",
    sheets: sheets.map((sheet) => ({
      name: sheet.name,
      cells: cellsOfSheet(sheet),
      hiddenRows: sheet.rows?.filter(({ size }) => size === 0).map(({ start, end }) => [start - 1, end - 1] as const),
    })),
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
