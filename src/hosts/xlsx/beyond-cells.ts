// What a file holds that the converter does not give: LFP's stored settings, drop-down lists, some formats,
// and the kinds of thing that nothing here reads.
import { type Element, parseXML } from "@borgar/simple-xml";
import type { ZipArchive } from "@borgar/zip";
import { type StoredTexts, storedIn } from "./add-in-part";
import { openArchive } from "./archive";
import { outlineOf } from "./excerpt";

export interface FileDropDown {
  readonly addresses: readonly string[];
  /** A quoted list, or a formula without its "=". */
  readonly source: string;
  readonly allowsBlank: boolean;
  readonly refusesOthers: boolean;
}

export interface MoreFormats {
  readonly indent: number;
  readonly isStruck: boolean;
}

export interface BeyondCells {
  readonly stored: StoredTexts;
  /** In the order of the sheets. */
  readonly sheets: readonly { readonly dropDowns: readonly FileDropDown[]; readonly tabColour?: string }[];
  /** In the order of the converter's styles. */
  readonly formats: readonly MoreFormats[];
  /** Such as "charts". */
  readonly unread: readonly string[];
  /** Those of them that a user will miss at a glance. */
  readonly unshown: readonly string[];
}

/** Each kind, by the path of a part that shows it. */
const ON_SHOW: Record<string, RegExp> = {
  charts: /\/chart(?:s|sheets)\//,
  "pivot tables": /\/pivotTables\//,
  pictures: /\/media\//,
  "comments and notes": /\/(?:comments|threadedComments\/)/,
  "buttons and controls": /\/(?:ctrlProps|activeX)\//,
};
const IN_PATHS: Record<string, RegExp> = {
  ...ON_SHOW,
  macros: /vbaProject|\/macrosheets\//,
  "links to other files": /\/externalLinks\//,
  "queries and connections": /\/(?:connections\.xml|queryTables\/|model\/)/,
  "linked data types": /\/richData\/rdSupporting/,
  slicers: /\/(?:slicers|timelines)\//,
  "embedded objects": /\/embeddings\//,
  "custom properties and sensitivity labels": /docProps\/custom\.xml|docMetadata\//,
};

const tag = (pattern: string): RegExp => new RegExp(`<(?:\\w+:)?(?:${pattern})[\\s/>]`);

/** And by a tag in a sheet, a table, a drawing, the workbook's own part or its text. */
const IN_XML: Record<string, RegExp> = {
  "shapes and text boxes": tag("sp|cxnSp"),
  "conditional formats": tag("conditionalFormatting"),
  "data validation other than lists": tag('dataValidation(?=[^>]*\\s(?:type="(?!list|none)|prompt=))'),
  "data tables (their values stay)": tag('f(?=[^>]*\\st="dataTable")'),
  "total rows and tables without headings (their cells stay)": tag(
    'table(?=[^>]*\\s(?:headerRowCount="0|totalsRowCount="[1-9]))',
  ),
  "formulas that fill a table's new rows": tag("calculatedColumnFormula"),
  sparklines: tag("sparklineGroup"),
  hyperlinks: tag("hyperlink"),
  // A table's buttons come back with it.
  filters: /<\/(?:\w+:)?sheetData>.*<(?:\w+:)?autoFilter[\s/>]|<(?:\w+:)?filterColumn[\s>]/s,
  scenarios: tag("scenarios"),
  protection: tag("sheetProtection|workbookProtection(?=[^>]*lock)|fileSharing"),
  "very hidden sheets (they become hidden)": tag('sheet(?=[^>]*\\sstate="veryHidden")'),
  "grouped rows and columns": tag('(?:row|col)(?=[^>]*\\soutlineLevel="[1-9])'),
  "formats of whole rows and columns": tag('row(?=[^>]*\\scustomFormat="[1t])|col(?=[^>]*\\sstyle="[1-9])'),
  "formats within a cell's text": tag("rPr(?=>)"),
  "print settings": tag('pageSetup|headerFooter|rowBreaks|definedName(?=[^>]*"_xlnm\\.Print)'),
  "manual or iterative calculation": tag('calcPr(?=[^>]*\\s(?:calcMode="manual|iterate="[1t]))'),
  "precision as displayed": tag('calcPr(?=[^>]*\\sfullPrecision="[0f])'),
};

/** A damaged part here is no reason to refuse the cells. */
function rootOf(xml: string): Element | undefined {
  try {
    return parseXML(xml).root ?? undefined;
  } catch {
    return undefined;
  }
}

const isOn = (flag: string | null | undefined): boolean => flag === "1" || flag === "true";

/** A sheet's XML is too large to parse twice, and these come after its cells. */
function dropDownsIn(xml: string): FileDropDown[] {
  const lists = xml.match(/<((?:\w+:)?dataValidations)[\s>].*?<\/\1>/gs) ?? [];
  const rules = lists.flatMap((list) => rootOf(list)?.children ?? []);
  return rules
    .filter((rule) => rule.getAttribute("type") === "list")
    .map((rule) => ({
      addresses: (rule.getAttribute("sqref") ?? rule.querySelector("sqref")?.textContent ?? "").split(" "),
      source: rule.querySelector("formula1")?.textContent ?? "",
      allowsBlank: isOn(rule.getAttribute("allowBlank")),
      refusesOthers:
        isOn(rule.getAttribute("showErrorMessage")) && (rule.getAttribute("errorStyle") ?? "stop") === "stop",
    }));
}

function formatsIn(styles: Element | undefined): MoreFormats[] {
  const fonts = styles?.querySelectorAll("fonts > font") ?? [];
  return (styles?.querySelectorAll("cellXfs > xf") ?? []).map((format) => {
    const strike = fonts[Number(format.getAttribute("fontId"))]?.querySelector("strike");
    return {
      indent: Number(format.querySelector("alignment")?.getAttribute("indent")) || 0,
      isStruck: !!strike && isOn(strike.getAttribute("val") ?? "1"),
    };
  });
}

async function textsOf(archive: ZipArchive, paths: readonly string[]): Promise<string[]> {
  return Promise.all(paths.map(async (path) => (await archive.readText(path)) ?? ""));
}

/** For a file that `openXlsx` has read. */
export async function readBeyondCells(bytes: Uint8Array): Promise<BeyondCells> {
  const archive = await openArchive(bytes);
  const matching = (pattern: RegExp): Promise<string[]> =>
    textsOf(
      archive,
      archive.files.filter((path) => pattern.test(path)),
    );

  const sheets = await textsOf(
    archive,
    (await outlineOf(archive)).sheets.map(({ path }) => path),
  );
  const searched = [
    ...sheets,
    ...(await matching(/\/(?:workbook|sharedStrings|drawings\/drawing\d*|tables\/[^/]*)\.xml$/)),
  ];
  const addIns = (await matching(/\/webextension\d*\.xml$/)).map(rootOf);
  const hasMore = (addIn: Element | undefined): boolean =>
    !addIn || addIn.getElementsByTagName("property").length > Object.keys(storedIn(addIn)).length;
  const kindsIn = (paths: Record<string, RegExp>): string[] =>
    Object.keys(paths).filter((kind) => archive.files.some((path) => paths[kind].test(path)));
  return {
    unshown: kindsIn(ON_SHOW),
    stored: Object.assign({}, ...addIns.map((addIn) => addIn && storedIn(addIn))),
    sheets: sheets.map((xml) => ({
      dropDowns: dropDownsIn(xml),
      tabColour: /<(?:\w+:)?tabColor rgb="\w\w(\w{6})"/.exec(xml)?.[1],
    })),
    formats: formatsIn((await matching(/\/styles\.xml$/)).map(rootOf)[0]),
    unread: [
      ...kindsIn(IN_PATHS),
      ...Object.keys(IN_XML).filter((kind) => searched.some((xml) => IN_XML[kind].test(xml))),
      ...(addIns.some(hasMore) ? ["add-in settings that LFP does not read"] : []),
    ],
  };
}
