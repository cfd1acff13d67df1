// Text from a file must not send the terminal commands, hide in it, or turn a line round.
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu;

/** As one line. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, " ");

const escaped = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** A program that parses it gets the text as it was. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(UNPRINTABLE, (character) => (character === "\n" ? "\n" : escaped(character)));
