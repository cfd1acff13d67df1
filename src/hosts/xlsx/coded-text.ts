/** What XML cannot hold or would change, and text that would be taken for such a code. */
const NEEDS_CODE = /(?![\t\n])\p{Cc}|[\ud800-\udfff\ufffe\uffff]|_(?=x[\da-fA-F]{4})/gu;

export const codeOf = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;

/** Text as a file holds it, with codes such as _x000D_. It has still to be escaped as XML. */
export const coded = (text: string): string => text.replace(NEEDS_CODE, codeOf);
