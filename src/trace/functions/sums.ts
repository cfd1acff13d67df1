// The functions that add up. Each gives undefined where its arguments are constants alone, or are of no use to it.
import { listOf } from "../../model/model";
import { referenceTo } from "../../workbook/area";
import {
  asShown,
  divide,
  fault,
  type Form,
  isFlat,
  linearOf,
  multiply,
  power,
  type QuadraticForm,
  subtract,
  sum,
  TESTS,
} from "../algebra/forms";
import { asCall, beyondOf, cellByCell, formsIn, type FormGrid, gridOf, single, wholeOf } from "../algebra/grid";
import {
  asNumber,
  call,
  errorTerm,
  isErrorTerm,
  isInDoubt,
  isTextCell,
  literal,
  noteTexts,
  numberOf,
  ONE,
  type Term,
  ZERO,
} from "../algebra/terms";
import { asAmount, caseByCase, isMixed, product } from "../bends/cases";
import { spendTerms } from "../limits";
import { asSummand, isNumber, isTyped, type TracedFunction } from "./arguments";
import { CONDITIONAL_FUNCTIONS } from "./conditional";
import { countsEmptyRows, doubtfulText, unknown } from "./constants";

const isConstant = (grid: FormGrid): boolean => wholeOf(grid) !== undefined;

function summandsIn(grid: FormGrid): Form[] {
  if (grid.parts) return grid.parts.flatMap(summandsIn);
  if (isTyped(grid)) return [asAmount(grid.at(0, 0))];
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
    summands.push({ ...call("SUM", total, { text: referenceTo(cells) }), cause: run.find(isErrorTerm)?.cause });
  }
  return summands;
}

/** The cells of text that stand among a range's amounts. Those that may be its headings or labels are left out. */
function textsIn(grid: FormGrid): Term[] {
  if (grid.parts) return grid.parts.flatMap(textsIn);
  const forms = formsIn(grid);
  if (!forms.some((form) => form.kind === "term" && isTextCell(form))) return [];
  const isAmount = (form: Form): boolean =>
    form.kind !== "term" || !Number.isNaN(numberOf({ value: form.value ?? "" }));
  const isCut = beyondOf(grid) !== undefined;
  const first = isCut ? forms.findIndex(isAmount) : 0;
  const last = isCut ? forms.map(isAmount).lastIndexOf(true) : forms.length;
  const { area, rows, columns } = grid;
  const isHeading = (k: number): boolean =>
    (area?.row === 0 && rows > 1 && k < columns) || (area?.column === 0 && columns > 1 && k % columns === 0);
  return forms.filter(
    (form, k): form is Term =>
      form.kind === "term" && isTextCell(form) && (isAmount(form) || (k >= first && k <= last && !isHeading(k))),
  );
}

/** Text in a sum of changing amounts is noted at once, and in a sum of constants once that multiplies one. */
function sumOfAll(args: readonly FormGrid[]): Form {
  const [total, texts] = [sum(args.flatMap(summandsIn)), args.flatMap(textsIn)];
  if (total.kind === "term") return { ...total, texts };
  noteTexts(texts);
  return total;
}

/** The forms that AVERAGE, NPV and STDEV count: numbers, and whatever depends on the changing cells. */
export const numbersIn = (args: readonly FormGrid[]): Form[] =>
  args.flatMap((grid) => (isTyped(grid) ? formsIn(grid).map(asAmount) : formsIn(grid).map(asShown).filter(isNumber)));

function sumOfProducts(args: readonly FormGrid[]): Form {
  if (args.some(({ rows, columns }) => rows !== args[0].rows || columns !== args[0].columns)) return errorTerm(false);
  const lists = args.map(formsIn);
  // Text in place of a changing amount is noted here, and text that multiplies one by `multiply`.
  noteTexts(args.filter((grid) => !isConstant(grid)).flatMap(textsIn));
  return sum(lists[0].map((_, k) => lists.map((forms) => asSummand(forms[k])).reduce(product)));
}

function spread(isSample: boolean, isRoot: boolean): TracedFunction {
  return (args) => {
    const forms = numbersIn(args);
    if (!forms.every(isFlat)) return undefined;
    const weight = isSample ? literal(forms.length / (forms.length - 1)) : ONE;
    const variance: QuadraticForm = {
      kind: "quadratic",
      parts: [{ weight, of: forms.map(linearOf) }],
      fault: fault("takes the spread of amounts that depend on the changing cells"),
    };
    return single(isRoot ? power(variance, literal(0.5)) : variance);
  };
}

/** What a cell holds is not known if it is a fault, so neither is whether it counts. */
function countOf(args: readonly FormGrid[], counted: readonly Form[]): FormGrid {
  const forms = args.flatMap(formsIn);
  const doubt = forms.find((form): form is Term => form.kind === "term" && isInDoubt(form.cause));
  return single(
    forms.find(({ kind }) => kind === "fault") ?? (doubt ? doubtfulText(doubt.cause!) : literal(counted.length)),
  );
}

const asN = (form: Form): Form =>
  isMixed(form)
    ? caseByCase(form, (own) =>
        own.kind === "term" && typeof own.value === "boolean" ? asNumber(own) : asSummand(own),
      )
    : asSummand(form);

/** These are traced only where some argument depends on the changing cells. */
const WHERE_NEEDED: Record<string, TracedFunction> = {
  SUM: (args) => single(sumOfAll(args)),
  SUMPRODUCT: (args) => single(sumOfProducts(args)),
  PRODUCT: (args) => {
    const factors = numbersIn(args);
    return single(factors.length === 0 ? ZERO : factors.reduce(product, ONE));
  },
  SUMSQ: (args) => single(sum(numbersIn(args).map((form) => multiply(form, form)))),
  COUNT: (args) =>
    args.flatMap(formsIn).some(isMixed)
      ? single(fault(TESTS))
      : countOf(
          args,
          numbersIn(args).filter((form) => form.kind !== "term" || !Number.isNaN(numberOf(form))),
        ),
  COUNTA: (args) =>
    countOf(
      args,
      args.flatMap(formsIn).filter((form) => form.kind !== "term" || form.value !== null || form.text === ""),
    ),
  AVERAGE: (args) => single(divide(sum(numbersIn(args)), literal(numbersIn(args).length))),
  NPV: ([rate, ...flows]) => {
    const growth = sum([ONE, rate.at(0, 0)]);
    return single(
      sum(numbersIn(flows).map((flow, k) => divide(flow, k === 0 ? growth : power(growth, literal(k + 1))))),
    );
  },
  XNPV: ([rate, flows, dates]) => {
    const days = formsIn(dates);
    const numbers = days.map((day) => (day.kind === "term" && typeof day.value === "number" ? day.value : NaN));
    const isUsual =
      numbers.every((day) => Number.isInteger(day) && day >= numbers[0]) && numbersIn([flows]).length === days.length;
    if (!isUsual || formsIn(flows).length !== days.length) return undefined;
    const discount = (k: number): Form =>
      power(sum([ONE, rate.at(0, 0)]), divide(subtract(days[k], days[0]), literal(365)));
    return single(sum(formsIn(flows).map((flow, k) => divide(flow, discount(k)))));
  },
  N: ([grid]) => cellByCell([grid], asN, asCall("N")),
  SQRT: ([grid]) => cellByCell([grid], (form) => power(form, literal(0.5)), asCall("SQRT")),
  ...Object.fromEntries(
    ["STDEV", "STDEV.S", "STDEVP", "STDEV.P", "VAR", "VAR.S", "VARP", "VAR.P"].map((name) => [
      name,
      spread(!name.endsWith("P"), name[0] === "S"),
    ]),
  ),
};

const withWhole = (grid: FormGrid, name: string, args: readonly FormGrid[]): FormGrid => ({
  ...grid,
  whole: () => (args.every(isConstant) ? asCall(name)(...args.map((each) => wholeOf(each)!)) : undefined),
});

/** The same algebra gives these for constants alone, whose formula then stays one call. */
const FOR_CONSTANTS_TOO = ["SUM", "SUMPRODUCT", "AVERAGE", "NPV", "XNPV", "PRODUCT", "COUNT", "COUNTA"];

/** True if the rows past the sheet's end would count, as in SUMPRODUCT(--(A:A="")). */
function countsBeyond(name: string, args: readonly FormGrid[]): boolean {
  const beyond = args.map(beyondOf).filter((form) => form !== undefined);
  const counts = (form: Form): boolean =>
    form.kind !== "term" ||
    (name === "COUNTA"
      ? form.value !== null
      : typeof form.value === "number" && !(name.startsWith("SUM") && form.value === 0));
  return beyond.length > 0 && (name === "SUMPRODUCT" ? beyond.every(counts) : beyond.some(counts));
}

/** A reference makes its forms anew each time that it is asked. */
function readOnce(grid: FormGrid): FormGrid {
  if (!grid.area) return grid;
  const forms = formsIn(grid);
  return { ...grid, at: (row, column) => forms[row * grid.columns + column] };
}

const traced =
  (name: string): TracedFunction =>
  (args, cellsOf) => {
    const areConstants = args.every(isConstant);
    if (areConstants && !FOR_CONSTANTS_TOO.includes(name)) return undefined;
    const result = WHERE_NEEDED[name](args.map(readOnce), cellsOf);
    const form = result?.at(0, 0);
    if (form?.kind !== "fault" && countsBeyond(name, args)) return single(countsEmptyRows(name));
    if (form?.kind !== "term" || !areConstants) return result;
    const whole = call(name, form.value, ...args.map((each) => wholeOf(each)!));
    return single({ ...whole, cause: form.cause, texts: form.texts });
  };

export const SUM_FUNCTIONS: Record<string, TracedFunction> = {
  ...Object.fromEntries(Object.keys(WHERE_NEEDED).map((name) => [name, traced(name)])),
  ...CONDITIONAL_FUNCTIONS,
  POWER: (args) => cellByCell(args, power, asCall("POWER")),
  TRANSPOSE: ([grid]) =>
    withWhole({ rows: grid.columns, columns: grid.rows, at: (i, j) => grid.at(j, i) }, "TRANSPOSE", [grid]),
  MMULT: ([a, b]) => {
    if (a.columns !== b.rows) return single(errorTerm(false));
    if ([a, b].every(isConstant) && ![a, b].flatMap(formsIn).every(isNumber)) return single(unknown("MMULT"));
    spendTerms(a.rows * a.columns * b.columns);
    const cells = gridOf(a.rows, b.columns, (i, j) => sum(listOf(a.columns, (k) => product(a.at(i, k), b.at(k, j)))));
    return withWhole(cells, "MMULT", [a, b]);
  },
};
