// The zip archive that an .xlsx file is, once it is known to be whole and not too large.
import { ZipArchive } from "@borgar/zip";
import { Unzip, UnzipInflate } from "fflate";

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

/** A workbook that was only renamed is opened as what it is. */
export const isCsv = (name: string, bytes: Uint8Array): boolean =>
  /\.(?:csv|tsv|txt)$/i.test(name) && String.fromCharCode(...bytes.subarray(0, 3)) !== "PK\x03";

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

function checkUnzippedSize(bytes: number): void {
  if (bytes > MOST_UNZIPPED_BYTES)
    throw new UnreadableFile(`The file unzips to more than the limit of ${MOST_UNZIPPED_BYTES / MB} MB.`);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** CRC-32, carried on over one more piece. The archive's own needs a whole part in memory, and is far slower. */
function checksumAfter(checksum: number, piece: Uint8Array): number {
  let crc = ~checksum;
  for (let k = 0; k < piece.length; k++) crc = CRC_TABLE[(crc ^ piece[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Unzips piece by piece, keeps nothing, and counts as it goes, since the sizes that a file states can be false. */
function checksumsOf(bytes: Uint8Array): Map<string, number> {
  const checksums = new Map<string, number>();
  let size = 0;
  const parts = new Unzip((part) => {
    checksums.set(part.name, 0);
    part.ondata = (error, piece) => {
      if (error) return;
      size += piece.length;
      checksums.set(part.name, checksumAfter(checksums.get(part.name)!, piece));
    };
    part.start();
  });
  parts.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += 16_384) {
    parts.push(bytes.subarray(at, at + 16_384));
    checkUnzippedSize(size);
  }
  return checksums;
}

/** Every part is checked, though few may be read: one changed digit would give a wrong plan. */
export async function openArchive(bytes: Uint8Array): Promise<ZipArchive> {
  checkFileSize(bytes.length);
  checkKind(bytes);
  const archive = new ZipArchive(new Uint8Array(bytes).buffer);
  if (archive.has("xl/workbook.bin"))
    throw new UnreadableFile("This is a binary .xlsb workbook. Open it in Excel and save it as .xlsx.");
  const parts = archive.files.flatMap((path) => archive.info(path) ?? []);
  checkUnzippedSize(parts.reduce((all, { size }) => all + size, 0));
  const checksums = checksumsOf(bytes);
  // Reading piece by piece can lose its place in a sound file, so the archive has the last word.
  archive.checkCrc = true;
  for (const { name, crc } of parts) if (checksums.get(name) !== crc) await archive.read(name);
  archive.checkCrc = false;
  return archive;
}
