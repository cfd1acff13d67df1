// The zip archive that an .xlsx file is, once it is known to be whole and not too large.
import { ZipArchive } from "@borgar/zip";
import { Unzip, UnzipInflate, unzipSync } from "fflate";

const MB = 2 ** 20;
const MOST_FILE_BYTES = 20 * MB;
const MOST_UNZIPPED_BYTES = 100 * MB;

/** Its message is a whole sentence that names the cause. */
export class UnreadableFile extends Error {}

export const DAMAGED =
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

/** Every part is checked, though few may be read: one changed digit would give a wrong plan. */
export async function openArchive(bytes: Uint8Array): Promise<ZipArchive> {
  checkFileSize(bytes.length);
  checkKind(bytes);
  checkUnzippedSize(bytes);
  const archive = new ZipArchive(new Uint8Array(bytes).buffer);
  archive.checkCrc = true;
  for (const path of archive.files) await archive.read(path);
  archive.checkCrc = false;
  return archive;
}
