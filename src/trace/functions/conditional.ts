// SUMIF, COUNTIF and their kin. The criteria must be constants.
import {
  asShown,
  choose,
  divide,
  type Fault,
  faultAmong,
  type Form,
  holdsError,
  isFlat,
  multiply,
  sum,
  TESTS,
} from "../algebra/forms";
import { asCall, beyondOf, cellByCell, formsIn, type FormGrid, single, wholeOf } from "../algebra/grid";
import {
  addPremise,
  call,
  errorTerm,
  isErrorTerm,
  isTextCell,
  literal,
  noteTexts,
  ONE,
  type Term,
  ZERO,
} from "../algebra/terms";
import { caseByCase, casesOf, isMixed, product, truthOf } from "../bends/cases";
import { allOf } from "../bends/switches";
import { spendTerms } from "../limits";
import { compare } from "../operators";
import { countsEmptyRows } from "./constants";
import { type Criterion, readCriterion, thresholdOf } from "./criteria";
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

/** 1 at the plans where a cell meets a criterion. */
function meets(cell: Form, key: Term, date1904: boolean): Form {
  if (casesOf(cell)) return caseByCase(cell, (own) => meets(own, key, date1904));
  const shown = asShown(cell);
  const threshold = shown.kind === "term" ? undefined : thresholdOf(key, date1904);
  if (threshold) return truthOf(compare(threshold.operator, shown, threshold.limit));
  // Any number does as well as another against a word.
  if (shown.kind !== "term" && (shown.kind !== "linear" || typeof key.value !== "string" || /\d/.test(key.value)))
    return faultAmong([shown], TESTS);
  const term = shown.kind === "term" ? shown : ONE;
  const criterion = readCriterion(key, [term], date1904);
  if (typeof criterion !== "function") return criterion;
  if (term.cell) return call("COUNTIF", Number(criterion(term.value)), term, key);
  [term, key].forEach(addPremise);
  return literal(Number(criterion(term.value)));
}

/** For cells that change: the total of the amounts, or else of 1s, at the places that meet all the criteria. */
function whereMet(cells: readonly Form[][], keys: readonly Form[], date1904: boolean, amounts?: readonly Form[]): Form {
  if (!keys.every((key) => key.kind === "term")) return faultAmong(keys, TESTS);
  return sum(
    cells[0].map((_, k) => {
      const tests = cells.map((own, r) => meets(own[k], keys[r], date1904));
      return tests.every(isFlat) ? product(allOf(tests), asSummand(amounts?.[k] ?? ONE)) : faultAmong(tests, TESTS);
    }),
  );
}

/** Each cell counts by whether it meets the criteria, so that a row which is given another label moves with it. */
function conditionalSum(name: string, summed: FormGrid, tests: readonly FormGrid[], date1904: boolean): FormGrid {
  const [ranges, criteria] = [everyOther(tests, 0), everyOther(tests, 1)];
  if (criteria.length !== ranges.length || !areAlike([summed, ...ranges])) return single(errorTerm(false));
  const total = (...keys: Form[]): Form => {
    const [parts, counts]: Form[][] = [[], []];
    const [given, cells] = [formsIn(summed), ranges.map(formsIn)];
    const amounts = given.map((form) => (isMixed(form) && name.startsWith("SUM") ? asSummand(form) : form));
    if (![...keys, ...cells.flat()].every((form) => form.kind === "term"))
      return name.startsWith("SUM")
        ? whereMet(cells, keys, date1904, amounts)
        : faultAmong([...keys, ...cells.flat()], TESTS);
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

/** COUNTIF(S), and MAXIFS and MINIFS on constants. `of` is given the cells of the rows that meet the criteria. */
function overMatches(name: string, of: (cells: readonly Term[]) => Pick<Term, "value" | "cause">): TracedFunction {
  return (args, _, date1904 = false) => {
    const first = Number(!name.startsWith("COUNT"));
    const texts = args.map(wholeOf);
    const areConstants = texts.every((text) => text !== undefined);
    if (!areConstants && first > 0) return undefined;
    const [ranges, criteria] = [everyOther(args.slice(first), 0), everyOther(args.slice(first), 1)];
    if (criteria.length !== ranges.length || !areAlike([args[0], ...ranges])) return single(errorTerm(false));
    const [own, cells] = [formsIn(args[0]) as Term[], ranges.map(formsIn) as Term[][]];
    if (!areConstants) {
      const counted = (...keys: Form[]): Form => {
        const beyond = ranges.map(beyondOf).filter((form) => form !== undefined);
        const more =
          beyond.length > 0
            ? whereMet(
                beyond.map((form) => [form]),
                keys,
                date1904,
              )
            : ZERO;
        return more.kind === "term" && more.value === 0 ? whereMet(cells, keys, date1904) : countsEmptyRows(name);
      };
      return { ...cellByCell(criteria, counted, asCall(name)), whole: undefined };
    }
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
