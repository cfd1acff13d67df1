// Finds elements in the text of an XML part, so that one can be changed and all else stays as it was written.
import { DAMAGED, UnreadableFile } from "./archive";

/** Where an element stands in its part. */
export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** Such as "x:", or empty. */
  readonly prefix: string;
  /** As written, with the space before each. */
  readonly attributes: string;
  readonly start: number;
  readonly end: number;
  /** Of what is between its tags. Missing if its one tag closes itself. */
  readonly inside?: { readonly start: number; readonly end: number };
}

/** New text for a stretch of a part. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Comments and the like are matched too, so that what looks like a tag in them is passed over. */
const TAG =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(\/?)([\w.-]+:)?([\w.-]+)((?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/gs;

function* elementsIn(xml: string, from: number, to: number): Generator<XmlElement> {
  const tags = new RegExp(TAG);
  tags.lastIndex = from;
  let [depth, opening] = [0, null as RegExpExecArray | null];
  for (let tag; (tag = tags.exec(xml)) && tag.index < to;) {
    if (!tag[3]) continue;
    if (depth === 0) opening = tag;
    depth += tag[1] ? -1 : tag[5] ? 0 : 1;
    if (depth !== 0) continue;
    const { 0: text, 2: prefix = "", 3: name, 4: attributes, index: start } = opening!;
    const inside = tag === opening ? undefined : { start: start + text.length, end: tag.index };
    yield { name, prefix, attributes, start, end: tags.lastIndex, inside };
  }
  if (depth !== 0) throw new UnreadableFile(DAMAGED);
}

export const childrenOf = (xml: string, parent?: XmlElement): XmlElement[] =>
  parent?.inside ? [...elementsIn(xml, parent.inside.start, parent.inside.end)] : [];

/** The children of the part's root. */
export const sectionsOf = (xml: string): XmlElement[] => childrenOf(xml, [...elementsIn(xml, 0, xml.length)][0]);

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;

/** As written, with any entities in it. */
export const attributeOf = (element: XmlElement | undefined, name: string): string | undefined =>
  [...(element?.attributes ?? "").matchAll(ATTRIBUTE)].find((found) => found[1] === name)?.[2].slice(1, -1);

/** An attribute to set, or with undefined to remove. */
export type AttributeChanges = Readonly<Record<string, string | undefined>>;

/** The attributes that it has keep their order, and new ones follow. */
function attributesWith(attributes: string, changes: AttributeChanges): string {
  const written = (name: string): string => (changes[name] === undefined ? "" : ` ${name}="${changes[name]}"`);
  const unmet = new Set(Object.keys(changes));
  const kept = attributes.replace(ATTRIBUTE, (whole, name) => (unmet.delete(name) ? written(name) : whole));
  return kept + [...unmet].map(written).join("");
}

/** The element's text, with this between its tags. */
export function elementXml(
  { prefix, name, attributes = "" }: Pick<XmlElement, "prefix" | "name"> & { readonly attributes?: string },
  changes: AttributeChanges,
  content = "",
): string {
  const opening = `<${prefix}${name}${attributesWith(attributes, changes)}`;
  return content ? `${opening}>${content}</${prefix}${name}>` : `${opening}/>`;
}

export const insertion = (at: number, text: string): Splice => ({ start: at, end: at, text });

export const replacement = ({ start, end }: XmlElement, text = ""): Splice => ({ start, end, text });

/** They may not overlap. Insertions at one place keep their order. */
export function spliced(
  xml: string,
  splices: readonly Splice[],
  { start: at, end } = { start: 0, end: xml.length },
): string {
  const pieces: string[] = [];
  for (const splice of [...splices].sort((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(xml.slice(at, splice.start), splice.text);
    at = splice.end;
  }
  return pieces.join("") + xml.slice(at, end);
}

/** The element with other attributes, and with splices made inside it. */
export const changed = (
  xml: string,
  element: XmlElement,
  changes: AttributeChanges,
  within: readonly Splice[] = [],
): Splice => replacement(element, elementXml(element, changes, spliced(xml, within, insideOf(element))));

/** An element that closes itself holds nothing, at its end. */
export const insideOf = ({ inside, end }: XmlElement): { start: number; end: number } => inside ?? { start: end, end };
