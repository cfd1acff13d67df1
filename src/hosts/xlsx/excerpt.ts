// A copy of a file with only the parts that are wanted, since the converter reads all that it is given.
import { type Element, escapeXML, parseXML } from "@borgar/simple-xml";
import type { ZipArchive } from "@borgar/zip";
import { strToU8, zipSync } from "fflate";
import { DAMAGED, UnreadableFile } from "./archive";
import { withAddresses } from "./sheet-rows";

/** A part that another refers to. */
interface Link {
  readonly id: string | null;
  readonly type: string;
  readonly path: string;
  readonly xml: string;
}

export interface Outline {
  readonly archive: ZipArchive;
  /** In the order of their tabs, each with the bytes of its XML. */
  readonly sheets: readonly { readonly path: string; readonly size: number }[];
  readonly workbookPath: string;
  readonly stringsPath?: string;
  /** The order in which Excel last calculated the formulas. */
  readonly chainPath?: string;
  /** True if the file says that it was saved before its formulas had been worked out. */
  readonly isUncalculated: boolean;
  /** True if Excel calculates it only on request. */
  readonly isManual: boolean;
  readonly isSigned: boolean;
}

/** The types of part that a cell's value or formula may need. Charts, pictures, comments and pivot caches are not. */
const FOR_CELLS =
  /^(?:officeDocument|sharedStrings|table|sheetMetadata|rdRichValue(?:Structure)?|externalLink\w*|xl\w*Path\w*)$/;
const FOR_FORMATS = /^(?:styles|theme)$/;
/** The converter takes a file without these for one from Google Sheets, which saves errors as text. */
const PROPERTIES = ["docProps/app.xml", "docProps/core.xml"];

export const linksPathOf = (path: string): string => path.replace(/[^/]*$/, "_rels/$&.rels");

function pathOf(target: string, from: string): string {
  const steps = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/").replace(/^xl\/xl\//, "xl/");
}

async function rootOf(archive: ZipArchive, path: string): Promise<Element | undefined> {
  const text = await archive.readText(path);
  return (text && parseXML(text).root) || undefined;
}

async function linksFrom(archive: ZipArchive, from: string): Promise<Link[]> {
  const links = (await rootOf(archive, linksPathOf(from)))?.children ?? [];
  return links.map((link) => ({
    id: link.getAttribute("Id"),
    type: link.getAttribute("Type")?.split("/").pop() ?? "",
    path: pathOf(link.getAttribute("Target") ?? "", from),
    xml: `<Relationship ${["Id", "Type", "Target", "TargetMode"].map((key) => `${key}="${escapeXML(link.getAttribute(key) ?? "")}"`).join(" ")}/>`,
  }));
}

export async function outlineOf(archive: ZipArchive): Promise<Outline> {
  const fromRoot = await linksFrom(archive, "");
  const main = fromRoot.find(({ type }) => type === "officeDocument");
  const workbook = main && (await rootOf(archive, main.path));
  if (!workbook) throw new UnreadableFile(DAMAGED);
  const links = await linksFrom(archive, main.path);
  const sheets = workbook.querySelectorAll("sheets > sheet").map((sheet) => {
    const path = links.find(({ id }) => id === sheet.getAttribute("r:id"))?.path ?? "";
    return { path, size: archive.info(path)?.size ?? 0 };
  });
  if (sheets.length === 0)
    throw new UnreadableFile("The file is not a workbook: it has no sheets. Choose an .xlsx or .xlsm file.");
  const [calculation] = workbook.getElementsByTagName("calcPr");
  return {
    archive,
    sheets,
    workbookPath: main.path,
    stringsPath: links.find(({ type }) => type === "sharedStrings")?.path,
    chainPath: links.find(({ type }) => type === "calcChain")?.path,
    isUncalculated: /^(?:0|false)$/.test(calculation?.getAttribute("calcCompleted") ?? ""),
    isManual: calculation?.getAttribute("calcMode") === "manual",
    isSigned: fromRoot.some(({ type }) => type === "origin"),
  };
}

/** LibreOffice and hucre write "true" for these, and the converter knows only "1". */
const withPlainFlags = (xml: string): string =>
  xml.replace(
    /(<(?:\w+:)?(?:workbookPr|row|col|alignment)\s[^<>]*?\b(?:date1904|hidden|wrapText)=["'])true/g,
    (_, before) => `${before}1`,
  );

const SHARES_STRING = /\st\s*=\s*["']s["']/g;
const STRING_NUMBER = /(<(?:\w+:)?c\s[^<>]*?\bt="s"[^<>/]*>\s*<(?:\w+:)?v>)(\d+)(?=<)/g;
const STRING = /<(?:\w+:)?si\s*\/>|<(?:\w+:)?si[\s>].*?<\/(?:\w+:)?si>/gs;

/** One table holds the text of all sheets. This leaves in it only what these sheets use, unless their XML is unusual. */
function trimStrings(parts: Map<string, string>, sheetPaths: readonly string[], stringsPath: string): void {
  const table = parts.get(stringsPath) ?? "";
  const count = (xml: string, pattern: RegExp): number => xml.match(pattern)?.length ?? 0;
  const sheets = sheetPaths.map((path) => parts.get(path) ?? "");
  if (table.includes("<!") || sheets.some((xml) => count(xml, SHARES_STRING) !== count(xml, STRING_NUMBER))) return;
  const places = new Map<number, number>();
  const renumbered = (_: string, before: string, number: string): string => {
    if (!places.has(Number(number))) places.set(Number(number), places.size);
    return before + places.get(Number(number));
  };
  sheetPaths.forEach((path, k) => parts.set(path, sheets[k].replace(STRING_NUMBER, renumbered)));
  const kept: string[] = [];
  let [number, found, start, end] = [0, 0, table.length, table.length];
  for (const { 0: xml, index } of table.matchAll(STRING)) {
    [start, end] = [Math.min(start, index), index + xml.length];
    const place = places.get(number++);
    if (place === undefined) continue;
    kept[place] = xml;
    found++;
  }
  if (found < places.size) throw new UnreadableFile(DAMAGED);
  parts.set(stringsPath, table.slice(0, start) + kept.join("") + table.slice(end));
}

/** The other sheets are there with their names and tables, but empty. */
export async function excerptOf(
  { archive, sheets, stringsPath }: Outline,
  wanted: Outline["sheets"],
  withFormats: boolean,
): Promise<ArrayBuffer> {
  const [all, filled] = [sheets, wanted].map((list) => new Set(list.map(({ path }) => path)));
  const isNeeded = ({ type, path }: Link): boolean =>
    all.has(path) || FOR_CELLS.test(type) || (withFormats && FOR_FORMATS.test(type));
  const parts = new Map<string, string>();
  // A set's loop also visits what is added during it.
  const paths = new Set(["", ...PROPERTIES]);
  for (const path of paths) {
    const xml = all.has(path) && !filled.has(path) ? "<worksheet/>" : await archive.readText(path);
    if (xml !== undefined) parts.set(path, withPlainFlags(filled.has(path) ? withAddresses(xml) : xml));
    const links = (await linksFrom(archive, path)).filter(isNeeded);
    parts.set(linksPathOf(path), `<Relationships>${links.map((link) => link.xml).join("")}</Relationships>`);
    for (const link of links) paths.add(link.path);
  }
  if (stringsPath) trimStrings(parts, [...filled], stringsPath);
  const files = Object.fromEntries([...parts].map(([path, xml]) => [path, strToU8(xml)]));
  return zipSync(files, { level: 0 }).slice().buffer;
}
