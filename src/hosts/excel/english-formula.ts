// Desktop Excel gives a name's formula with the user's separators, and Excel on the web with English ones.

/** Text, a sheet's name or a table's column, in which no mark is a separator. */
const QUOTED = /"[^"]*"|'[^']*'|\[(?:'.|[^\]'[])*\]/.source;
const ARRAY = /\{(?:"[^"]*"|[^}"])*\}/.source;

/** True if it could not be English. One that could be either, such as =SUM(1,5), is taken as English. */
function isLocalised(formula: string): boolean {
  const bare = formula.replace(new RegExp(QUOTED, "g"), "_");
  if (/\{[^}]*\\/.test(bare)) return true;
  let outer = bare.replace(new RegExp(ARRAY, "g"), "_");
  if (outer.includes(";")) return true;
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, "_");
  return /[=+\-*/^&<>\s]\d+,\d/.test(outer);
}

const englishArray = (array: string): string =>
  array.replace(/"[^"]*"|[,.\\]/g, (mark) => (mark === "," ? "." : mark.length === 1 ? "," : mark));

/** Only separators are translated, not the names of functions. */
export function englishFormula(formula: string): string {
  if (!isLocalised(formula)) return formula;
  return formula.replace(new RegExp(`${QUOTED}|${ARRAY}|[,;]`, "g"), (part) => {
    // Where decimals have a point, as in Switzerland, an array has no mark to change but the backslash.
    if (part.startsWith("{"))
      return part.includes(",")
        ? englishArray(part)
        : part.replace(/"[^"]*"|\\/g, (mark) => (mark === "\\" ? "," : mark));
    return part === "," ? "." : part === ";" ? "," : part;
  });
}
