// Desktop Excel gives a name's formula in the user's language, with their separators, and Excel on the web in English.
import { englishWord } from "./english-words";

/** Text, a sheet's name or a table's column, in which no mark is a separator. */
const QUOTED = /"[^"]*"|'[^']*'|\[(?:'.|[^\]'[])*\]/.source;
const ARRAY = /\{(?:"[^"]*"|[^}"])*\}/.source;
/** A whole word that is no sheet's or table's name, with the bracket that makes it a call; or an error. */
const WORD = /#[\p{L}¡]+!|[\p{L}_\\][\p{L}\d_.]*[(![]?/u.source;
/** A comma between digits that are no part of an address. */
const DECIMAL_COMMA = /(^|[=+\-*/^&<>(;\s])(\d+),(?=\d)/g;

/** Whose separators it has. Undefined if they could be either's, as in =MAX(1,5). */
function separatorsOf(formula: string): "English" | "local" | undefined {
  const bare = formula.replace(new RegExp(QUOTED, "g"), "_");
  if (/\{[^}]*(?:\\|\.\d+\.)/.test(bare)) return "local";
  let outer = bare.replace(new RegExp(ARRAY, "g"), "_");
  if (outer.includes(";")) return "local";
  if (outer.replace(DECIMAL_COMMA, "$1$2.").includes(",") || /[=+\-*/^&<>(\s]\d+\.\d/.test(outer)) return "English";
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, "_");
  return outer.includes(",") ? "local" : undefined;
}

function withEnglishSeparators(formula: string, hasDecimalComma: boolean): string {
  return formula.replace(new RegExp(`${QUOTED}|${ARRAY}|[,;]`, "g"), (part) => {
    if (!part.startsWith("{")) return part === "," ? "." : part === ";" ? "," : part;
    // Where decimals have a point, as in Switzerland, an array has no mark to change but the backslash.
    const marks = hasDecimalComma ? /"[^"]*"|[,.\\]/g : /"[^"]*"|\\/g;
    return part.replace(marks, (mark) => (mark === "," ? "." : mark.length === 1 ? "," : mark));
  });
}

export interface Locale {
  readonly hasDecimalComma: boolean;
  readonly isDesktop: boolean;
}

/** A workbook's names are all in one language, so those that show which settle it for the rest. */
export function inEnglish<Name extends { readonly name: string; readonly formula: string }>(
  names: readonly Name[],
  { hasDecimalComma, isDesktop }: Locale,
): Name[] {
  const own = new Set(names.map(({ name }) => name.toUpperCase()));
  const shown = names.map(({ formula }) => separatorsOf(formula));
  const isLocal = hasDecimalComma && (shown.includes("local") || (isDesktop && !shown.includes("English")));
  return names.map((each, k) => {
    const isTranslated = shown[k] ? shown[k] === "local" : isLocal;
    const formula = (isTranslated ? withEnglishSeparators(each.formula, hasDecimalComma) : each.formula).replace(
      new RegExp(`${QUOTED}|${WORD}`, "gu"),
      (word) => (own.has(word.replace("(", "").toUpperCase()) ? word : (englishWord(word) ?? word)),
    );
    return { ...each, formula };
  });
}
