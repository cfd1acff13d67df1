// The functions that add up. Each gives undefined where its arguments are constants alone, or are of no use to it.
import { listOf } from "../../model/model";
import { type Area, referenceTo } from "../../workbook/area";
import {
  asShown,
  choose,
  divide,
  fault,
  faultAmong,
  type Form,
  isFlat,
  linearOf,
  multiply,
  power,
  type Quadratic,
  subtract,
  sum,
  TESTS,
} from "../algebra/forms";
import { asCall, cellByCell, formsIn, type Grid, gridOf, isSingle, single, wholeOf } from "../algebra/grid";
import { call, literal, ONE, type Plain, summand, type Term, ZERO } from "../algebra/terms";
import { spendTerms } from "../limits";
import { holdsLocalDate, meetsCriterion } from "./matching";

/** The arguments, and the way to the cells of any other area. */
export type TracedFunction = (args: readonly Grid[], cellsOf: (area: Area) => Grid) => Grid | undefined;

const isConstant = (grid: Grid): boolean => wholeOf(grid) !== undefined;

/** A typed argument is taken as a number. In a range, only numbers count. */
const isTyped = (grid: Grid): boolean => isSingle(grid) && !grid.area;
const asSummand = (form: Form): Form => (form.kind === "term" ? summand(form) : form);

function summandsIn(grid: Grid): Form[] {
  if (grid.parts) return grid.parts.flatMap(summandsIn);
  if (isTyped(grid)) return [grid.at(0, 0)];
  const { area } = grid;
  const forms = formsIn(grid);
  if (!area) return forms.map(asSummand);
  // A run of plain cells stays one SUM, so that formulas are short and a figure typed into a gap counts.
  const length = area.columns === 1 ? grid.rows : grid.columns;
  const isPlain = (k: number): boolean => forms[k].kind === "term" && (forms[k] as Term).cell !== undefined;
  const summands: Form[] = [];
  for (let from = 0, to = 1; from < forms.length; from = to++) {
    while (isPlain(from) && to % length > 0 && isPlain(to)) to++;
    if (to === from + 1) {
      summands.push(asSummand(forms[from]));
      continue;
    }
    const run = forms.slice(from, to) as Term[];
    const cells = { ...run[0].cell!, [area.columns === 1 ? "rows" : "columns"]: run.length };
    const total = run.reduce((all, { value }) => all + (typeof value === "number" ? value : 0), 0);
    summands.push(call("SUM", total, { text: referenceTo(cells) }));
  }
  return summands;
}

const isNumber = (form: Form): boolean => form.kind !== "term" || typeof form.value === "number";

/** The forms that AVERAGE, NPV and STDEV count: numbers, and whatever depends on the changing cells. */
const numbersIn = (args: readonly Grid[]): Form[] =>
  args.flatMap((grid) => (isTyped(grid) ? formsIn(grid) : formsIn(grid).map(asShown).filter(isNumber)));

function sumOfProducts(args: readonly Grid[]): Form {
  if (args.some(({ rows, columns }) => rows !== args[0].rows || columns !== args[0].columns)) return literal(NaN);
  const lists = args.map(formsIn);
  return sum(lists[0].map((_, k) => lists.map((forms) => asSummand(forms[k])).reduce(multiply)));
}

/** Which day "3/1/2024" is depends on the computer that opens the file. */
function doubtAbout(keys: readonly Term[], cells: readonly (readonly Term[])[]): Form | undefined {
  const date = keys.find(
    ({ value }, r) => holdsLocalDate(value) && cells[r].some((cell) => typeof cell.value === "number"),
  );
  return date && fault(`tests for a date written as text, "${String(date.value)}" (use DATE, or a cell with the date)`);
}

/** Each cell counts by whether it meets the criteria, so that a row which is given another label moves with it. */
function conditionalSum(amounts: Grid, tests: readonly Grid[], cellsOf: (area: Area) => Grid, name: string): Grid {
  const ranges = tests.filter((_, k) => k % 2 === 0);
  const criteria = tests.filter((_, k) => k % 2 === 1);
  const { rows, columns } = ranges[0];
  const summed = amounts.area ? cellsOf({ ...amounts.area, rows, columns }) : amounts;
  const total = (...keys: Form[]): Form => {
    const [parts, counts]: Form[][] = [[], []];
    const cells = ranges.map(formsIn);
    if (
      ![...keys, ...cells.flat()].every((form) => form.kind === "term") ||
      cells.some((own) => own.length !== rows * columns)
    ) {
      return faultAmong([...keys, ...cells.flat()], TESTS);
    }
    const doubt = doubtAbout(keys as Term[], cells as Term[][]);
    if (doubt) return doubt;
    formsIn(summed).forEach((amount, k) => {
      const pairs = cells.flatMap((own, r) => [own[k], keys[r]]) as Term[];
      const isMet = cells.every((own, r) => meetsCriterion((own[k] as Term).value, (keys[r] as Term).value));
      const isLive = cells.every((own) => (own[k] as Term).cell);
      const weight = isLive
        ? call(cells.length > 1 ? "COUNTIFS" : "COUNTIF", Number(isMet), ...pairs)
        : literal(Number(isMet));
      if (amount.kind === "term" && typeof amount.value !== "number" && !amount.cell) return;
      if (name.startsWith("AVERAGE") && isNumber(asShown(amount))) counts.push(weight);
      const isSafe = amount.kind === "linear" || (amount.kind === "term" && !Number.isNaN(amount.value));
      parts.push(isSafe ? multiply(weight, asSummand(amount)) : choose(weight, amount, ZERO));
    });
    const all = name.startsWith("SUM") ? sum(parts) : divide(sum(parts), sum(counts));
    const texts = [summed, ...ranges].map(wholeOf);
    if (all.kind !== "term" || !texts.every((text) => text !== undefined)) return all;
    return call(
      `${name.replace(/S$/, "")}S`,
      all.value,
      texts[0],
      ...texts.slice(1).flatMap((text, r) => [text, keys[r] as Term]),
    );
  };
  return { ...cellByCell(criteria, total, asCall(name)), whole: undefined };
}

const ifOne =
  (name: string): TracedFunction =>
  ([range, criterion, amounts], cellsOf) =>
    conditionalSum(amounts && wholeOf(amounts)?.text !== "" ? amounts : range, [range, criterion], cellsOf, name);

const ifAll =
  (name: string): TracedFunction =>
  ([amounts, ...tests], cellsOf) =>
    conditionalSum(amounts, tests, cellsOf, name);

/** COUNTIF(S), MAXIFS and MINIFS, on constants. `of` is given the values of the rows that meet the criteria. */
function overMatches(name: string, of: (values: readonly Plain[]) => number): TracedFunction {
  return (args) => {
    const first = Number(!name.startsWith("COUNT"));
    const texts = args.map(wholeOf);
    if (!texts.every((text) => text !== undefined)) return undefined;
    const [ranges, criteria] = [0, 1].map((kind) => args.slice(first).filter((_, k) => k % 2 === kind));
    const [own, cells] = [formsIn(args[0]) as Term[], ranges.map(formsIn) as Term[][]];
    if (criteria.length !== ranges.length || cells.some(({ length }) => length !== own.length))
      return single(literal(NaN));
    const each = (...forms: Form[]): Form => {
      const keys = forms as Term[];
      spendTerms(own.length);
      const met = own.filter((_, k) => cells.every((terms, r) => meetsCriterion(terms[k].value, keys[r].value)));
      const written = texts.map((text, k) => (k > first && (k - first) % 2 === 1 ? keys[(k - first - 1) / 2] : text));
      return doubtAbout(keys, cells) ?? call(name, of(met.map(({ value }) => value)), ...written);
    };
    return cellByCell(criteria, each, () => asCall(name)(...texts));
  };
}

function extreme(pick: (a: number, b: number) => number): (values: readonly Plain[]) => number {
  return (values) => {
    const numbers = values.filter((value) => typeof value === "number");
    return numbers.reduce((a, b) => pick(a, b), numbers[0] ?? 0);
  };
}

function spread(isSample: boolean, isRoot: boolean): TracedFunction {
  return (args) => {
    const forms = numbersIn(args);
    if (!forms.every(isFlat)) return undefined;
    const weight = isSample ? literal(forms.length / (forms.length - 1)) : ONE;
    const variance: Quadratic = {
      kind: "quadratic",
      parts: [{ weight, of: forms.map(linearOf) }],
      fault: fault("takes the spread of amounts that depend on the changing cells"),
    };
    return single(isRoot ? power(variance, literal(0.5)) : variance);
  };
}

/** These are traced only where some argument depends on the changing cells. */
const WHERE_NEEDED: Record<string, TracedFunction> = {
  SUM: (args) => single(sum(args.flatMap(summandsIn))),
  SUMPRODUCT: (args) => single(sumOfProducts(args)),
  PRODUCT: (args) => single(numbersIn(args).reduce(multiply, ONE)),
  SUMSQ: (args) => single(sum(numbersIn(args).map((form) => multiply(form, form)))),
  COUNT: (args) => single(literal(numbersIn(args).length)),
  COUNTA: (args) =>
    single(literal(args.flatMap(formsIn).filter((form) => form.kind !== "term" || form.value !== null).length)),
  AVERAGE: (args) => single(divide(sum(numbersIn(args)), literal(numbersIn(args).length))),
  NPV: ([rate, ...flows]) => {
    const growth = sum([ONE, rate.at(0, 0)]);
    return single(
      sum(numbersIn(flows).map((flow, k) => divide(flow, k === 0 ? growth : power(growth, literal(k + 1))))),
    );
  },
  XNPV: ([rate, flows, dates]) => {
    const days = formsIn(dates);
    const discount = (k: number): Form =>
      power(sum([ONE, rate.at(0, 0)]), divide(subtract(days[k] ?? literal(NaN), days[0]), literal(365)));
    return single(sum(formsIn(flows).map((flow, k) => divide(flow, discount(k)))));
  },
  N: ([grid]) => cellByCell([grid], asSummand, asCall("N")),
  SQRT: ([grid]) => cellByCell([grid], (form) => power(form, literal(0.5)), asCall("SQRT")),
  ...Object.fromEntries(
    ["STDEV", "STDEV.S", "STDEVP", "STDEV.P", "VAR", "VAR.S", "VARP", "VAR.P"].map((name) => [
      name,
      spread(!name.endsWith("P"), name[0] === "S"),
    ]),
  ),
};

const withWhole = (grid: Grid, name: string, args: readonly Grid[]): Grid => ({
  ...grid,
  whole: () => (args.every(isConstant) ? asCall(name)(...args.map((each) => wholeOf(each)!)) : undefined),
});

/** Formula.js differs from Excel on text and empty cells in these, so they are worked out here even for constants. */
const constantToo =
  (name: string): TracedFunction =>
  (args, cellsOf) => {
    const result = WHERE_NEEDED[name](args, cellsOf);
    const form = result?.at(0, 0);
    return form?.kind === "term" && args.every(isConstant)
      ? single(call(name, form.value, ...args.map((each) => wholeOf(each)!)))
      : result;
  };

export const SUM_FUNCTIONS: Record<string, TracedFunction> = {
  ...Object.fromEntries(
    Object.entries(WHERE_NEEDED).map(([name, trace]): [string, TracedFunction] => [
      name,
      (args, cellsOf) => (args.every(isConstant) ? undefined : trace(args, cellsOf)),
    ]),
  ),
  ...Object.fromEntries(["SUM", "SUMPRODUCT", "AVERAGE", "NPV", "PRODUCT"].map((name) => [name, constantToo(name)])),
  SUMIF: ifOne("SUMIF"),
  AVERAGEIF: ifOne("AVERAGEIF"),
  SUMIFS: ifAll("SUMIFS"),
  AVERAGEIFS: ifAll("AVERAGEIFS"),
  COUNTIF: overMatches("COUNTIF", ({ length }) => length),
  COUNTIFS: overMatches("COUNTIFS", ({ length }) => length),
  MAXIFS: overMatches("MAXIFS", extreme(Math.max)),
  MINIFS: overMatches("MINIFS", extreme(Math.min)),
  POWER: (args) => cellByCell(args, power, asCall("POWER")),
  TRANSPOSE: ([grid]) =>
    withWhole({ rows: grid.columns, columns: grid.rows, at: (i, j) => grid.at(j, i) }, "TRANSPOSE", [grid]),
  MMULT: ([a, b]) => {
    if (a.columns !== b.rows) return single(literal(NaN));
    spendTerms(a.rows * a.columns * b.columns);
    const product = gridOf(a.rows, b.columns, (i, j) =>
      sum(listOf(a.columns, (k) => multiply(a.at(i, k), b.at(k, j)))),
    );
    return withWhole(product, "MMULT", [a, b]);
  },
};
