// The script of the worker that writes a file, which would otherwise hold up the page.
import { causeOf } from "../../workbook/errors";
import type { AddIn } from "../xlsx/add-in-part";
import { valuesOnly } from "../xlsx/values-only";
import { type BookToWrite, xlsxOf } from "../xlsx/write-xlsx";
import type { GridState } from "./grid-data";
import { fileToSave } from "./grid-to-file";

/** First the grid, which is answered with what its file will lack. Then which file is wanted, answered with its bytes. */
export type SaveRequest = { readonly grid: GridState; readonly addIn: AddIn } | "workbook" | "values";

let book: BookToWrite;

async function answerTo(request: SaveRequest): Promise<readonly string[] | Uint8Array> {
  if (typeof request === "string") return xlsxOf(request === "values" ? valuesOnly(book) : book);
  const file = fileToSave(request.grid, request.addIn);
  book = file.book;
  return file.losses;
}

self.onmessage = async ({ data }: MessageEvent<SaveRequest>) => self.postMessage(await answerTo(data).catch(causeOf));
