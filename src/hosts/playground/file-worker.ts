// The script of the worker that reads a file, which would otherwise hold up the page.
import { causeOf } from "../../workbook/errors";
import { checkFileSize, isCsv } from "../xlsx/archive";
import { csvWorkbookOf } from "./csv-workbook";
import { univerWorkbookOf } from "./xlsx-workbook";

self.onmessage = async ({ data: file }: MessageEvent<File>) => {
  try {
    checkFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const workbookOf = isCsv(file.name, bytes) ? csvWorkbookOf : univerWorkbookOf;
    self.postMessage(await workbookOf(bytes, file.name));
  } catch (error) {
    self.postMessage(causeOf(error));
  }
};
