// Text from a .csv file, which a spreadsheet pastes into one column.
import { readingsOf } from "./entered-number";

/** The same text with tabs between its fields, if every line has as many of them. */
export function withTabs(text: string): string | undefined {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim());
  // A column of 1,5 or 1,250 is one of numbers, and may have a heading.
  const figures = /[,;]/.test(lines[0]) ? lines : lines.slice(1);
  if (lines.length < 2 || text.includes("\t") || figures.every(readingsOf)) return undefined;
  for (const mark of [";", ","]) {
    const separate = (whole: string): string =>
      whole.replace(new RegExp(`"[^"]*"|${mark}`, "g"), (found) => (found === mark ? "\t" : found));
    const counts = lines.map((line) => separate(line).split("\t").length);
    // An export may have a title or a note besides.
    const usual = counts[counts.length >> 1];
    if (usual > 1 && counts.filter((count) => count === usual).length >= 0.8 * counts.length) return separate(text);
  }
  return undefined;
}
