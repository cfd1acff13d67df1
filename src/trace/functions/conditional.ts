// SUMIF, COUNTIF and their kin. The criteria, and the cells that they test, must be constants.
import {
  asShown,
  choose,
  divide,
  type Fault,
  faultAmong,
  type Form,
  holdsError,
  multiply,
  sum,
  TESTS,
} from "../algebra/forms";
import { asCall, beyondOf, cellByCell, formsIn, type FormGrid, single, wholeOf } from "../algebra/grid";
import { call, errorTerm, isErrorTerm, isTextCell, literal, noteTexts, type Term, ZERO } from "../algebra/terms";
import { spendTerms } from "../limits";
import { countsEmptyRows } from "./constants";
import { type Criterion, readCriterion } from "./criteria";
import { asSummand, isNumber, type TracedFunction } from "./arguments";

const everyOther = (grids: readonly FormGrid[], first: number): FormGrid[] => grids.filter((_, k) => k % 2 === first);

const areAlike = (grids: readonly FormGrid[]): boolean =>
  grids.every(({ rows, columns }) => rows === grids[0].rows && columns === grids[0].columns);

interface Matches {
  /** For each place in the ranges. */
  readonly isMet: readonly boolean[];
  readonly takesEmpty: boolean;
}

function matchesOf(cells: readonly Term[][], keys: readonly Term[], date1904: boolean): Matches | Fault {
  const criteria: Criterion[] = [];
  for (const [r, key] of keys.entries()) {
    const criterion = readCriterion(key, cells[r], date1904);
    if (typeof criterion !== "function") return criterion;
    criteria.push(criterion);
  }
  return {
    isMet: cells[0].map((_, k) => criteria.every((meets, r) => meets(cells[r][k].value))),
    takesEmpty: criteria.every((meets) => meets(null)),
  };
}

/** Each cell counts by whether it meets the criteria, so that a row which is given another label moves with it. */
function conditionalSum(name: string, summed: FormGrid, tests: readonly FormGrid[], date1904: boolean): FormGrid {
  const [ranges, criteria] = [everyOther(tests, 0), everyOther(tests, 1)];
  if (criteria.length !== ranges.length || !areAlike([summed, ...ranges])) return single(errorTerm(false));
  const total = (...keys: Form[]): Form => {
    const [parts, counts]: Form[][] = [[], []];
    const [amounts, cells] = [formsIn(summed), ranges.map(formsIn)];
    if (![...keys, ...cells.flat()].every((form) => form.kind === "term"))
      return faultAmong([...keys, ...cells.flat()], TESTS);
    const matches = matchesOf(cells as Term[][], keys as Term[], date1904);
    if ("reason" in matches) return matches;
    amounts.forEach((amount, k) => {
      const pairs = cells.flatMap((own, r) => [own[k], keys[r]]) as Term[];
      const isMet = Number(matches.isMet[k]);
      const isLive = cells.every((own) => (own[k] as Term).cell);
      const weight = isLive ? call(cells.length > 1 ? "COUNTIFS" : "COUNTIF", isMet, ...pairs) : literal(isMet);
      if (amount.kind === "term" && typeof amount.value !== "number" && !amount.cell) return;
      if (name.startsWith("AVERAGE") && isNumber(asShown(amount))) counts.push(weight);
      const isSafe = amount.kind === "term" ? !isErrorTerm(amount) : amount.kind === "linear" && !holdsError(amount);
      parts.push(isSafe ? multiply(weight, asSummand(amount)) : choose(weight, amount, ZERO));
    });
    const isSum = name.startsWith("SUM");
    const all = isSum ? sum(parts) : divide(sum(parts), sum(counts));
    const isHeading = (k: number): boolean => k === 0 && matches.takesEmpty;
    const texts = amounts.filter(
      (amount, k): amount is Term =>
        isSum && matches.isMet[k] && amount.kind === "term" && isTextCell(amount) && !isHeading(k),
    );
    if (all.kind !== "term") noteTexts(texts);
    const written = [summed, ...ranges].map(wholeOf);
    if (all.kind !== "term" || !written.every((text) => text !== undefined)) return all;
    const pairs = written.slice(1).flatMap((text, r) => [text, keys[r] as Term]);
    return { ...call(`${name.replace(/S$/, "")}S`, all.value, written[0], ...pairs), cause: all.cause, texts };
  };
  return { ...cellByCell(criteria, total, asCall(name)), whole: undefined };
}

/** The amounts come already stretched to the shape of the range, as Excel takes them. */
const ifOne =
  (name: string): TracedFunction =>
  ([range, criterion, amounts], _, date1904 = false) =>
    conditionalSum(name, amounts && wholeOf(amounts)?.text !== "" ? amounts : range, [range, criterion], date1904);

const ifAll =
  (name: string): TracedFunction =>
  ([amounts, ...tests], _, date1904 = false) =>
    conditionalSum(name, amounts, tests, date1904);

/** COUNTIF(S), MAXIFS and MINIFS, on constants. `of` is given the cells of the rows that meet the criteria. */
function overMatches(name: string, of: (cells: readonly Term[]) => Pick<Term, "value" | "cause">): TracedFunction {
  return (args, _, date1904 = false) => {
    const first = Number(!name.startsWith("COUNT"));
    const texts = args.map(wholeOf);
    if (!texts.every((text) => text !== undefined)) return undefined;
    const [ranges, criteria] = [everyOther(args.slice(first), 0), everyOther(args.slice(first), 1)];
    if (criteria.length !== ranges.length || !areAlike([args[0], ...ranges])) return single(errorTerm(false));
    const [own, cells] = [formsIn(args[0]) as Term[], ranges.map(formsIn) as Term[][]];
    const each = (...forms: Form[]): Form => {
      const keys = forms as Term[];
      spendTerms(own.length);
      const matches = matchesOf(cells, keys, date1904);
      if ("reason" in matches) return matches;
      if (first === 0 && matches.takesEmpty && ranges.some(beyondOf)) return countsEmptyRows(name);
      const { value, cause } = of(own.filter((_, k) => matches.isMet[k]));
      const written = texts.map((text, k) => (k > first && (k - first) % 2 === 1 ? keys[(k - first - 1) / 2] : text));
      return { ...call(name, value, ...written), cause };
    };
    return cellByCell(criteria, each, () => asCall(name)(...texts));
  };
}

const count = (cells: readonly Term[]): Term => literal(cells.length);

const extreme =
  (pick: (a: number, b: number) => number) =>
  (cells: readonly Term[]): Term => {
    const numbers = cells.map(({ value }) => value).filter((value) => typeof value === "number");
    return cells.find(isErrorTerm) ?? literal(numbers.reduce((a, b) => pick(a, b), numbers[0] ?? 0));
  };

export const CONDITIONAL_FUNCTIONS: Record<string, TracedFunction> = {
  SUMIF: ifOne("SUMIF"),
  AVERAGEIF: ifOne("AVERAGEIF"),
  SUMIFS: ifAll("SUMIFS"),
  AVERAGEIFS: ifAll("AVERAGEIFS"),
  COUNTIF: overMatches("COUNTIF", count),
  COUNTIFS: overMatches("COUNTIFS", count),
  MAXIFS: overMatches("MAXIFS", extreme(Math.max)),
  MINIFS: overMatches("MINIFS", extreme(Math.min)),
};
