// A copy of a file with new values in some cells. A part that need not change is copied byte for byte.
import { strToU8, zipSync } from "fflate";
import type { NewValue } from "../../workbook/snapshot";
import { editCells } from "./edit-cells";
import { linksPathOf } from "./excerpt";
import { orDamaged, type XlsxBySheet } from "./read-xlsx";
import {
  attributeOf,
  changed,
  elementXml,
  insertion,
  replacement,
  sectionsOf,
  spliced,
  type XmlElement,
} from "./xml-tags";

/** Excel refuses a workbook whose sections are out of order. */
const BEFORE_CALCULATION = /^(?:sheets|functionGroups|externalReferences|definedNames)$/;

function withRecalculation(xml: string): string {
  const [sections, changes] = [sectionsOf(xml), { fullCalcOnLoad: "1" }];
  const calculation = sections.find(({ name }) => name === "calcPr");
  if (calculation) return spliced(xml, [changed(xml, calculation, changes)]);
  const { prefix, end } = sections.filter(({ name }) => BEFORE_CALCULATION.test(name)).at(-1)!;
  return spliced(xml, [insertion(end, elementXml({ prefix, name: "calcPr" }, changes))]);
}

const isOfChain = (entry: XmlElement): boolean =>
  /[./]calcChain(?:\+xml)?$/.test(attributeOf(entry, "Type") ?? attributeOf(entry, "ContentType") ?? "");

function withoutChain(xml: string): string {
  const entries = sectionsOf(xml).filter(isOfChain);
  return spliced(
    xml,
    entries.map((entry) => replacement(entry)),
  );
}

async function edited({ outline, snapshot }: XlsxBySheet, values: readonly NewValue[]): Promise<Uint8Array> {
  const { archive, workbookPath, chainPath } = outline;
  const parts = new Map<string, Uint8Array>();
  for (const path of archive.files) parts.set(path, new Uint8Array((await archive.read(path))!));
  const edit = (path: string, change: (xml: string) => string): void => {
    const part = parts.get(path);
    if (part) parts.set(path, strToU8(change(new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(part))));
  };
  let isChainBroken = false;
  snapshot.sheets.forEach(({ name }, k) => {
    const own = values.filter(({ cell }) => cell.sheet === name);
    if (own.length === 0) return;
    edit(outline.sheets[k].path, (before) => {
      const { xml, hasLostFormula } = editCells(before, own);
      isChainBroken ||= hasLostFormula;
      return xml;
    });
  });
  edit(workbookPath, withRecalculation);
  // Excel takes a file for damaged if its chain of calculation names a cell with no formula, and rebuilds one that is missing.
  if (isChainBroken && chainPath) {
    parts.delete(chainPath);
    for (const path of ["[Content_Types].xml", linksPathOf(workbookPath)]) edit(path, withoutChain);
  }
  return zipSync(Object.fromEntries(parts));
}

/** Rejects with UnreadableFile, rather than change a part that is not sound. */
export const editXlsx = (file: XlsxBySheet, values: readonly NewValue[]): Promise<Uint8Array> =>
  orDamaged(() => edited(file, values));
