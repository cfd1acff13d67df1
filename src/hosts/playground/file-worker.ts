// The script of the worker that reads a file, which would otherwise hold up the page.
import { causeOf } from "../../workbook/errors";
import { checkFileSize } from "../xlsx/archive";
import { univerWorkbookOf } from "./xlsx-workbook";

self.onmessage = async ({ data: file }: MessageEvent<File>) => {
  try {
    checkFileSize(file.size);
    self.postMessage(await univerWorkbookOf(new Uint8Array(await file.arrayBuffer()), file.name));
  } catch (error) {
    self.postMessage(causeOf(error));
  }
};
