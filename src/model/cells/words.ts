import type { Relation, Sense, VariableType } from "../model";
import { memoizedByText } from "../recall";
import { type Cell, unwrap, visibleText } from "./cells";

export type Role = Sense | Relation | "per" | "risk" | "total" | "lower" | "upper" | "type";

export const isRelation = (role: string): role is Relation => role === "<=" || role === ">=" || role === "=";

/** Drops what people vary freely in a word: case, spaces, hyphens and a closing full stop. */
export const simplify = memoizedByText((text) =>
  visibleText(text)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u2010-\u2015\u2212-]/g, "")
    .replace(/^'|[.:]$/g, ""),
);

export interface Vocabulary<Word> {
  /** The words to suggest when a cell holds none of the spellings. */
  readonly expected: string;
  find(text: string): Word | undefined;
}

export function vocabulary<Word extends string>(expected: string, spellings: Record<Word, string>): Vocabulary<Word> {
  const words = new Map<string, Word>();
  for (const word of Object.keys(spellings) as Word[]) {
    for (const spelling of [word, ...spellings[word].split(", ")]) words.set(simplify(spelling), word);
  }
  return { expected, find: (text) => words.get(text) ?? words.get(simplify(text)) };
}

export const RELATION_SPELLINGS = {
  "<=": "<, =<, ≤, ≦, ⩽, le, leq, at most, no more than, less than or equal to",
  ">=": ">, =>, ≥, ≧, ⩾, ge, geq, at least, no less than, greater than or equal to",
  "=": "==, eq, equal, equals, equal to, exactly",
};

export const SENSE_SPELLINGS = {
  max: "maximise, maximize, maximum, maximisation, maximization",
  min: "minimise, minimize, minimum, minimisation, minimization",
};

export const SECOND_GOAL_SPELLINGS = {
  "then max": "then maximise, then maximize, then maximum",
  "then min": "then minimise, then minimize, then minimum",
};

export const SECOND_GOALS: Vocabulary<Sense> = vocabulary("then max or then min", {
  max: `then max, ${SECOND_GOAL_SPELLINGS["then max"]}`,
  min: `then min, ${SECOND_GOAL_SPELLINGS["then min"]}`,
});

export const RELATION_WORDS: Record<Relation, string> = { "<=": "at most", ">=": "at least", "=": "exactly" };

export const RELATIONS: Vocabulary<Relation> = vocabulary("<=, >= or =", RELATION_SPELLINGS);

/** A role such as ">= per Tonnes", in its parts. */
export function ratioRoleIn(text: string): { relation: Relation; sign: string; divisor: string } | undefined {
  const [, sign, divisor] = /^(.{1,30}?)\s*%?\s*\b(?:per|of)\s+(\S.*)$/is.exec(visibleText(text)) ?? [];
  const relation = sign === undefined ? undefined : RELATIONS.find(sign);
  return relation && { relation, sign, divisor };
}

/** A role such as "<= unless Open", in its parts. */
export function conditionalRoleIn(
  text: string,
): { relation: Relation; sign: string; when: 0 | 1; name: string } | undefined {
  const [, sign, word, name] = /^(.{1,30}?)\s*\b(if|unless)\s+(\S.*)$/is.exec(visibleText(text)) ?? [];
  const relation = sign === undefined ? undefined : RELATIONS.find(sign);
  return relation && { relation, sign, when: /if/i.test(word) ? 1 : 0, name };
}

/** True for < and >, which are read as <= and >=. */
export const isStrict = (cell: Cell): boolean =>
  cell !== "<=" && cell !== ">=" && cell !== "=" && /^[<>]$/.test(simplify(String(unwrap(cell))));

export const SENSES: Vocabulary<Sense> = vocabulary("max or min", SENSE_SPELLINGS);

const TYPE_SPELLINGS = {
  continuous: "cont, c, real, decimal, fractional, amount",
  integer: "int, i, integers, whole, whole number, whole numbers",
  binary: "bin, b, bool, boolean, yes/no, y/n, 0/1",
};

export const TYPES: Vocabulary<VariableType> = vocabulary("continuous, integer or binary", TYPE_SPELLINGS);

/** What a list's row can be. `any` is an amount that may be negative. */
export type Kind = VariableType | "any";

export const KINDS: Vocabulary<Kind> = vocabulary("yes/no, whole, amount or any", { ...TYPE_SPELLINGS, any: "any" });

export const ROLES: Vocabulary<Role> = vocabulary("max, min, per, risk, <=, >=, =, total, lower, upper or type", {
  ...SENSE_SPELLINGS,
  ...RELATION_SPELLINGS,
  per: "divided by, denominator, /, ÷",
  risk: "covariance",
  // A second goal is a total that has a use.
  total: ["sum", ...Object.entries(SECOND_GOAL_SPELLINGS).flat()].join(", "),
  lower: "lower bound, lower bounds, lb",
  upper: "upper bound, upper bounds, ub",
  type: "types",
});

export const NO_BOUND: Vocabulary<"none"> = vocabulary("a number or none", {
  none: "unlimited, no limit, no bound, no cap, unbounded, unrestricted, free, inf, +inf, infinity, +infinity, infinite, ∞, +∞",
});

const PLAIN_NAME = /^[!-~]+(?: [!-~]+)*$/;

/** Names match in any case and with any spacing. */
export function nameKey(name: string): string {
  if (PLAIN_NAME.test(name)) return name.toLowerCase();
  return visibleText(name).normalize("NFC").replace(/\s+/g, " ").toLowerCase();
}

export const AMPL_PARTS: Vocabulary<"model" | "data" | "run"> = vocabulary("model, data or run", {
  model: "mod, .mod",
  data: "dat, .dat",
  run: ".run",
});

/** Heads the labels of a table that was traced from a workbook. All its columns are changing cells, so none is a total. */
export const TRACED_CORNER = "Traced cells";
/** Its variable that is fixed at 1, and its line that only fails once it is out of date. The pane speaks of neither. */
export const [TRACED_ONE, TRACED_GUARD] = ["Fixed amounts", "Agrees with your cells"];

/** Labels the top of a traced Sharpe ratio that has taken in a factor, such as SQRT(12). */
export const SCALED_RETURN = "Scaled return";
