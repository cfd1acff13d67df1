// The part of a file that names the add-in and holds what it has stored, as Excel writes it.
import { type Element, escapeXML } from "@borgar/simple-xml";
import { storedName } from "./function-names";

export interface AddIn {
  /** The manifest's. */
  readonly id: string;
  readonly version: string;
  /** Such as RATIO. */
  readonly functions: readonly string[];
}

/** By key, such as lfp.settings. */
export type StoredTexts = Readonly<Record<string, string>>;

const STORED_KEY = /^lfp\.\w+$/;
const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = "http://schemas.microsoft.com/office";
const LINKS = 'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"';
const [PANES, EXTENSION] = ["xl/webextensions/taskpanes.xml", "xl/webextensions/webextension1.xml"];

const link = (id: string, type: string, target: string): string =>
  `<Relationship Id="${id}" Type="${OFFICE}/2011/relationships/${type}" Target="${target}"/>`;

const extra = (uri: string, xml: string): string =>
  `<a:ext xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" uri="{${uri}}">${xml}</a:ext>`;

/** In ASCII, since XML cannot hold every character that JSON leaves as it is. */
const jsonOf = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);

function extensionXml({ id, version, functions }: AddIn, stored: StoredTexts): string {
  const properties = Object.entries(stored)
    .filter(([key]) => STORED_KEY.test(key))
    .map(([key, text]) => `<we:property name="${key}" value="${escapeXML(jsonOf(text))}"/>`);
  const ids = functions.map((name) => `<we:customFunctionIds>${storedName(`LFP.${name}`)}</we:customFunctionIds>`);
  return [
    `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${id.toUpperCase()}}">`,
    // The store of a sideloaded add-in. No one value fits every way of installing it.
    `<we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/><we:alternateReferences/>`,
    `<we:properties>${properties.join("")}</we:properties><we:bindings/><we:snapshot ${LINKS}/><we:extLst>`,
    extra("D87F86FE-615C-45B5-9D79-34F1136793EB", "<we:containsCustomFunctions/>"),
    extra("7C84B067-C214-45C3-A712-C9D94CD141B2", `<we:customFunctionIdList>${ids.join("")}</we:customFunctionIdList>`),
    "</we:extLst></we:webextension>",
  ].join("");
}

/** `parts` has the XML of a file without an add-in, by path. */
export function insertAddIn(parts: Record<string, string>, addIn: AddIn, stored: StoredTexts): void {
  parts[EXTENSION] = HEAD + extensionXml(addIn, stored);
  parts[PANES] =
    `${HEAD}<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11">` +
    `<wetp:taskpane dockstate="right" visibility="0" width="350" row="0"><wetp:webextensionref ${LINKS} r:id="rId1"/></wetp:taskpane></wetp:taskpanes>`;
  parts["xl/webextensions/_rels/taskpanes.xml.rels"] =
    `${HEAD}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
    `${link("rId1", "webextension", "webextension1.xml")}</Relationships>`;
  parts["_rels/.rels"] = parts["_rels/.rels"].replace(
    "</Relationships>",
    `${link("rId99", "webextensiontaskpanes", PANES)}$&`,
  );
  parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(
    "</Types>",
    `<Override PartName="/${PANES}" ContentType="application/vnd.ms-office.webextensiontaskpanes+xml"/>` +
      `<Override PartName="/${EXTENSION}" ContentType="application/vnd.ms-office.webextension+xml"/>$&`,
  );
}

function textIn(value: string): string {
  try {
    const parsed: unknown = JSON.parse(value);
    return typeof parsed === "string" ? parsed : value;
  } catch {
    return value;
  }
}

/** What LFP has stored in an add-in's part. It is only text here: the reader of each key checks it, as it does in Excel. */
export function storedIn(extension: Element): StoredTexts {
  const properties = extension.getElementsByTagName("property");
  return Object.fromEntries(
    properties
      .map((property) => [property.getAttribute("name") ?? "", textIn(property.getAttribute("value") ?? "")])
      .filter(([key]) => STORED_KEY.test(key)),
  );
}
