import { type Cell, describeNonText, isBlank, isEmpty, quote, toGrid, unwrap } from "../cells/cells";
import { type Decimal, parseNumber } from "../cells/number-text";
import { simplify } from "../cells/words";
import { refuse } from "../formula-error";

export const METHODS = ["dinkelbach", "charnes-cooper", "hasan-acharjee", "bitran-novaes", "swarup"] as const;
const ENGINES = ["auto", "lp-solver", "highs"] as const;
const DECIMALS = ["point", "comma"] as const;

/** What the task pane keeps in the workbook. A formula's options override it. */
export interface Settings {
  readonly tolerance: number;
  readonly iterations: number;
  readonly seconds: number;
  readonly gap: number;
  readonly method: (typeof METHODS)[number];
  readonly decimal: Decimal;
  readonly engine: (typeof ENGINES)[number];
}

export interface Options extends Settings {
  readonly show: "both" | "constraints" | "variables" | "all";
  readonly returns: "constant" | "variable";
  readonly orientation: "input" | "output";
  /** What a list's row with no figure in the goal is: an error, or not on offer. */
  readonly missing: "refuse" | "skip";
}

export const DEFAULT_SETTINGS: Settings = {
  tolerance: 1e-9,
  iterations: 100,
  seconds: 30,
  gap: 0,
  method: "dinkelbach",
  decimal: "point",
  engine: "auto",
};

const DEFAULT_OPTIONS: Options = {
  ...DEFAULT_SETTINGS,
  show: "both",
  returns: "constant",
  orientation: "input",
  missing: "refuse",
};

interface OptionReader<Value> {
  readonly expected: string;
  read(cell: string | number): Value | undefined;
}

function numberOption(expected: string, allows: (value: number) => boolean): OptionReader<number> {
  return {
    expected,
    read(cell) {
      if (typeof cell === "number") return allows(cell) ? cell : undefined;
      // Options mean the same in every workbook, so "1,000" is read as the manual writes it, whatever `decimal` is.
      const readings = parseNumber(cell);
      const value = readings?.point ?? readings?.comma;
      return value !== undefined && /\d/.test(cell) && allows(value) ? value : undefined;
    },
  };
}

function wordOption<Word extends string>(
  words: readonly Word[],
  synonyms: Record<string, Word> = {},
): OptionReader<Word> {
  const spellings = new Map([...words.map((word) => [simplify(word), word] as const), ...Object.entries(synonyms)]);
  return {
    expected: `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`,
    read: (cell) => spellings.get(simplify(String(cell))),
  };
}

const OPTION_READERS: { readonly [Key in keyof Options]: OptionReader<Options[Key]> } = {
  tolerance: numberOption("a number above 0 and below 1", (value) => value > 0 && value < 1),
  iterations: numberOption(
    "a whole number from 1 to 1,000",
    (value) => Number.isInteger(value) && value >= 1 && value <= 1000,
  ),
  seconds: numberOption("a number above 0 and up to 600", (value) => value > 0 && value <= 600),
  gap: numberOption("a share from 0 to below 1, such as 0.5%", (value) => value >= 0 && value < 1),
  method: wordOption(METHODS),
  decimal: wordOption(DECIMALS, { dot: "point", period: "point" }),
  engine: wordOption(ENGINES, { javascriptlpsolver: "lp-solver" }),
  show: wordOption(["both", "constraints", "variables", "all"]),
  returns: wordOption(["constant", "variable"], { crs: "constant", vrs: "variable" }),
  orientation: wordOption(["input", "output"], { inputs: "input", outputs: "output" }),
  missing: wordOption(["refuse", "skip"]),
};

/** Reads one value, for a formula or for a field of the task pane. `problem` is a sentence to show. */
export function readOption<Key extends keyof Options>(
  key: Key,
  cell: string | number,
): { value: Options[Key] } | { problem: string } {
  const value = OPTION_READERS[key].read(cell);
  return value === undefined
    ? { problem: `${key} must be ${OPTION_READERS[key].expected}, not ${quote(cell)}.` }
    : { value };
}

const MOST_OPTION_TEXT = 2000;

function pairsInText(text: string): [Cell, Cell][] {
  if (text.length > MOST_OPTION_TEXT) refuse("options: the text is longer than 2,000 characters.");
  // A comma separates two options only before a key, so that "seconds=0,5" stays one value.
  const parts = text.normalize("NFKC").split(/[;\r\n]|,(?=\s*[a-z]+\s*[=:])/i);
  return parts
    .filter((part) => !isBlank(part))
    .map((part) => {
      const at = part.search(/[=:]/);
      if (at < 0) refuse(`options: ${quote(part)} has no value. Write it like "seconds=60; engine=highs".`);
      return [part.slice(0, at), part.slice(at + 1)];
    });
}

function pairsInRow(row: readonly Cell[]): [Cell, Cell][] {
  const filled = row.filter((cell) => !isEmpty(cell)).map(unwrap);
  const stray = filled.map(describeNonText).find(Boolean);
  if (stray) refuse(`options: a cell ${stray}.`);
  const holdsPairs = filled.every((cell) => typeof cell === "string" && /[=:]/.test(cell));
  if (holdsPairs || row.length === 1) return filled.flatMap((cell) => pairsInText(String(cell)));
  if (!row.slice(2).every(isEmpty)) {
    refuse("options: a range of options has two columns, keys and values.");
  }
  return [[unwrap(row[0]), unwrap(row[1])]];
}

/** The options in force for one call: the defaults, then the workbook's settings, then the argument. */
export function readOptions(argument: unknown, settings: Partial<Settings> = {}): Options {
  const given: Partial<Record<keyof Options, unknown>> = {};
  for (const [keyCell, cell] of toGrid(argument, "options").flatMap(pairsInRow)) {
    const key = simplify(String(keyCell ?? "")) as keyof Options;
    if (!Object.hasOwn(OPTION_READERS, key)) {
      refuse(`options: ${quote(keyCell)} is not an option. Use ${Object.keys(OPTION_READERS).join(", ")}.`);
    }
    const read = readOption(key, typeof cell === "number" ? cell : String(cell ?? ""));
    if ("problem" in read) refuse(`options: ${read.problem}`);
    if (key in given && given[key] !== read.value) refuse(`options: ${key} is given twice, with different values.`);
    given[key] = read.value;
  }
  return { ...DEFAULT_OPTIONS, ...settings, ...(given as Partial<Options>) };
}
