// The functions that pick one thing of several: IF, CHOOSE, INDEX and the lookups. What picks must be a constant.
import { listOf } from "../../model/model";
import type { Area } from "../../workbook/area";
import {
  asShown,
  choose,
  type Comparison,
  fault,
  faultAmong,
  type Form,
  isFlat,
  isSameVariance,
  proportion,
  TESTS,
} from "../algebra/forms";
import { asCall, cellByCell, formsIn, type Grid, gridOf, isSingle, single, wholeOf } from "../algebra/grid";
import {
  call,
  isNothing,
  isTrue,
  literal,
  numberOf,
  ONE,
  operate,
  takeAsItIs,
  type Term,
  ZERO,
} from "../algebra/terms";
import { compareValues, holds, nearestPosition, positionOf } from "./matching";
import type { TracedFunction } from "./sums";

/** Among more options than this only today's is traced, and its formula gives #N/A once another is picked. */
const MOST_OPTIONS = 60;

const isOmitted = (grid: Grid | undefined): grid is undefined => !grid || wholeOf(grid)?.text === "";
const isFixed = (term: Term): boolean => Number(term.text) === term.value;

/** Option number `place`, from 1. */
function pick(place: Form, options: readonly Form[]): Form {
  if (place.kind !== "term") return faultAmong([place], "picks by a value that depends on the changing cells");
  const now = Math.floor(numberOf(place));
  const today = options[now - 1] ?? literal(NaN);
  if (isFixed(place)) return today;
  const whole = Number.isInteger(place.value) ? place : call("INT", now, place);
  const isAt = (k: number): Term => operate(whole, "=", literal(k), Number.isNaN(now) ? NaN : now === k);
  if (options.length > MOST_OPTIONS || !isFlat(today)) return choose(isAt(now), today, fault(""));
  return options.reduceRight<Form>(
    (others, option, k) => choose(isAt(k + 1), isFlat(option) ? option : literal(NaN), others),
    literal(NaN),
  );
}

/** IF(D=0, 0, N/D) is the ratio, since a plan with D = 0 has none and is left out. */
function guarded({ subject, operator }: Comparison, yes: Form, no: Form): Form {
  const [atZero, otherwise] = holds(operator, 0) ? [yes, no] : [no, yes];
  if (atZero.kind !== "term") return faultAmong([yes, no], TESTS);
  if (subject.kind === "quadratic") {
    const isGuard = otherwise.kind === "per risk" && isSameVariance(subject, otherwise.variance);
    return isGuard && holds(operator, 1) !== holds(operator, 0) ? otherwise : subject.fault;
  }
  if (otherwise.kind !== "ratio") return faultAmong([otherwise], TESTS);
  const factor = proportion(subject, otherwise.bottom);
  // IF(D>0, N/D, 0) is never the ratio if D only falls from 0.
  const isAboveZeroOnly = holds(operator, 1) !== holds(operator, -1);
  const mayBeUsed = !isAboveZeroOnly || [...otherwise.bottom.terms.values()].some((term) => numberOf(term) > 0);
  const keepsPositive = factor && mayBeUsed && holds(operator, factor) !== holds(operator, 0);
  const isNoTop = atZero.value === 0 && /^(?:=|<>)$/.test(operator) && proportion(subject, otherwise.top);
  return keepsPositive || isNoTop ? { ...otherwise, isAboveZeroOnly } : fault(TESTS);
}

function branch(test: Form, yes: Form = literal(true), no: Form = literal(false)): Form {
  const [a, b] = [yes, no].map((form) => (form.kind === "term" && form.text === "" ? ZERO : form));
  if (test.kind === "term") return choose(test, a, b);
  if (test.kind === "linear") return guarded({ kind: "comparison", subject: test, operator: "<>" }, a, b);
  return test.kind === "comparison" ? guarded(test, a, b) : faultAmong([test], TESTS);
}

function unlessError(name: string): TracedFunction {
  const each = (form: Form, instead: Form): Form => {
    if (form.kind === "term" && instead.kind === "term")
      return call(name, (Number.isNaN(form.value) ? instead : form).value, form, instead);
    // A lookup that finds nothing shows in the terms that it feeds.
    const terms = form.kind === "term" ? [form] : form.kind === "linear" ? [...form.terms.values()] : [];
    const broken = terms.find(({ value }) => Number.isNaN(value));
    return broken || form.kind === "term" ? choose(call("ISERROR", !!broken, broken ?? terms[0]), instead, form) : form;
  };
  return (args) => cellByCell(args, each, asCall(name));
}

function isError(form: Form): Form {
  if (form.kind === "ratio") return { kind: "comparison", subject: form.bottom, operator: "=" };
  if (form.kind === "per risk") return { kind: "comparison", subject: form.variance, operator: "=" };
  if (form.kind === "term") return call("ISERROR", Number.isNaN(form.value), form);
  if (form.kind !== "linear") return faultAmong([form], TESTS);
  const broken = [...form.terms.values()].find(({ value }) => Number.isNaN(value));
  return broken ? isError(broken) : literal(false);
}

/** Where a key stands in a row or column, as MATCH gives it. */
function match(key: Form, among: Grid, mode: number, name = "MATCH"): Form {
  const text = wholeOf(among);
  if (key.kind !== "term" || !text)
    return faultAmong([key, ...formsIn(among)], "looks something up among values that depend on the changing cells");
  const values = (formsIn(among) as Term[]).map(({ value }) => value);
  return call(
    name,
    (name === "MATCH" ? positionOf : nearestPosition)(key.value, values, mode),
    key,
    text,
    literal(mode),
  );
}

function part(
  grid: Grid,
  cellsOf: (area: Area) => Grid,
  row: number,
  column: number,
  rows: number,
  columns: number,
): Grid {
  const { area } = grid;
  if (row < 0 || column < 0 || !(row + rows <= grid.rows && column + columns <= grid.columns))
    return single(literal(NaN));
  if (area) return cellsOf({ sheet: area.sheet, row: area.row + row, column: area.column + column, rows, columns });
  const whole = (): ReturnType<typeof wholeOf> => {
    const text = wholeOf(grid);
    return (
      text &&
      asCall("INDEX")(text, literal(rows < grid.rows ? row + 1 : 0), literal(columns < grid.columns ? column + 1 : 0))
    );
  };
  return { rows, columns, at: (i, j) => grid.at(row + i, column + j), whole };
}

/** One cell of a grid, by places from 1. */
function cellOfGrid(grid: Grid, row: Form, column: Form): Form {
  const text = wholeOf(grid);
  if (text && row.kind === "term" && column.kind === "term" && !(isFixed(row) && isFixed(column))) {
    const [i, j] = [row, column].map((place) => Math.floor(numberOf(place)) - 1);
    const isInside = i >= 0 && i < grid.rows && j >= 0 && j < grid.columns;
    return call("INDEX", isInside ? (grid.at(i, j) as Term).value : NaN, text, row, column);
  }
  return pick(
    row,
    listOf(grid.rows, (i) =>
      pick(
        column,
        listOf(grid.columns, (j) => grid.at(i, j)),
      ),
    ),
  );
}

const along = (line: Grid, place: Form): Form =>
  line.rows === 1 ? cellOfGrid(line, ONE, place) : cellOfGrid(line, place, ONE);

const forEachOf = (keys: readonly Grid[], find: (...forms: Form[]) => Form): Grid => ({
  ...cellByCell(keys, find, asCall("")),
  whole: undefined,
});

const index: TracedFunction = ([grid, first, second], cellsOf) => {
  const isAcross = !second && grid.rows === 1;
  const [down, across] = (isAcross ? [undefined, first] : [first, second]).map((each) =>
    isOmitted(each) ? single(ZERO) : each,
  );
  const [row, column] = [down.at(0, 0), across.at(0, 0)];
  const isAll = (place: Form): boolean => place.kind === "term" && isNothing(place);
  const [rows, columns] = [isAll(row) ? grid.rows : 1, isAll(column) ? grid.columns : 1];
  if (!isSingle(down) || !isSingle(across) || row.kind !== "term" || column.kind !== "term") {
    return forEachOf([down, across], (i, j) => cellOfGrid(grid, isAll(i) ? ONE : i, isAll(j) ? ONE : j));
  }
  const [top, left] = [row, column].map((place) => Math.max(0, Math.floor(numberOf(place)) - 1));
  const today = part(grid, cellsOf, top, left, rows, columns);
  if (isFixed(row) && isFixed(column)) return today;
  const live = gridOf(rows, columns, (i, j) =>
    cellOfGrid(grid, isAll(row) ? literal(i + 1) : row, isAll(column) ? literal(j + 1) : column),
  );
  const text = wholeOf(grid);
  return { ...live, today: today.area, whole: () => text && asCall("INDEX")(text, row, column) };
};

/** A mode is all but always typed. */
const modeOf = (grid: Grid | undefined, usual: number): number => {
  const form = grid?.at(0, 0);
  if (form?.kind === "term") takeAsItIs(form);
  return !form ? usual : form.kind === "term" ? Math.sign(numberOf(form)) : NaN;
};

function lookUp(isDown: boolean): TracedFunction {
  return ([keys, table, places, sorted], cellsOf) => {
    const among = part(table, cellsOf, 0, 0, isDown ? table.rows : 1, isDown ? 1 : table.columns);
    return forEachOf([keys, places], (key, place) => {
      const found = match(key, among, Math.abs(modeOf(sorted, 1)));
      if (place.kind !== "term" || !isFixed(place))
        return isDown ? cellOfGrid(table, found, place) : cellOfGrid(table, place, found);
      const at = Math.floor(numberOf(place)) - 1;
      return along(
        isDown ? part(table, cellsOf, 0, at, table.rows, 1) : part(table, cellsOf, at, 0, 1, table.columns),
        found,
      );
    });
  };
}

/** One value that picks among ranges of different shapes gives the range as it is, which holds only while it picks that. */
function rangePicked(by: Grid, options: readonly Grid[], placeOf: (term: Term) => number): Grid | undefined {
  const [form, [{ rows, columns }]] = [by.at(0, 0), options];
  const areAlike = options.every((each) => each.rows === rows && each.columns === columns);
  if (!isSingle(by) || form.kind !== "term" || areAlike) return undefined;
  takeAsItIs(form);
  const picked = Number.isNaN(form.value) ? undefined : options[placeOf(form)];
  return !picked ? single(literal(NaN)) : isOmitted(picked) ? single(ZERO) : picked;
}

/** OR(D=0, D="") is the guard D=0, since the second test never holds. */
function oneTestAmong(neutral: boolean): TracedFunction {
  return (args) => {
    const tests = args.flatMap(formsIn).filter((form) => form.kind !== "term" || form.text !== literal(neutral).text);
    return tests.length === 1 && tests[0].kind === "comparison" ? single(tests[0]) : undefined;
  };
}

function switchOn(key: Form, ...cases: Form[]): Form {
  const [value, result, ...rest] = cases;
  if (!result) return value ?? literal(NaN);
  if (key.kind !== "term" || value.kind !== "term") return faultAmong([key, value], TESTS);
  const isEqual = Number.isNaN(key.value) ? NaN : compareValues(key.value, value.value) === 0;
  return branch(operate(key, "=", value, isEqual), result, switchOn(key, ...rest));
}

/** XLOOKUP's and XMATCH's match mode. Undefined for wildcards, or a search that is not from the first. */
function nearestMode([mode, search]: readonly Grid[]): number | undefined {
  const [way, from] = [mode, search].map((grid) => (isOmitted(grid) ? undefined : Number(wholeOf(grid)?.text)));
  return [0, 1, -1].includes(way ?? 0) && (from ?? 1) === 1 ? (way ?? 0) : undefined;
}

export const CHOICE_FUNCTIONS: Record<string, TracedFunction> = {
  IF: (args) =>
    rangePicked(args[0], [args[1], args[2] ?? single(literal(false))], (test) => Number(!isTrue(test))) ??
    cellByCell(args, branch, asCall("IF")),
  SWITCH: (args) => cellByCell(args, switchOn, asCall("SWITCH")),
  OR: oneTestAmong(false),
  AND: oneTestAmong(true),
  IFS: (args) => {
    const each = (test: Form, yes: Form, ...rest: Form[]): Form =>
      branch(test, yes, rest.length > 1 ? each(rest[0], rest[1], ...rest.slice(2)) : literal(NaN));
    return cellByCell(args, each, asCall("IFS"));
  },
  IFERROR: unlessError("IFERROR"),
  IFNA: unlessError("IFNA"),
  ISERROR: (args) => cellByCell(args, isError, asCall("ISERROR")),
  ISERR: (args) => (args.every(wholeOf) ? undefined : cellByCell(args, isError, asCall("ISERR"))),
  // Once solved, a changing cell always holds a number.
  ISNUMBER: ([grid]) => {
    const form = grid.at(0, 0);
    if (form.kind !== "linear" || !isSingle(grid)) return undefined;
    return single(choose(isError(form) as Term, literal(false), literal(asShown(form).kind === "linear")));
  },
  ISBLANK: ([grid]) => (grid.at(0, 0).kind === "linear" && isSingle(grid) ? single(literal(false)) : undefined),
  CHOOSE: (args) =>
    rangePicked(args[0], args.slice(1), (place) => Math.floor(numberOf(place)) - 1) ??
    cellByCell(
      args,
      (place, ...options) => {
        const today =
          place.kind === "term" && options.every((form) => form.kind === "term")
            ? options[Math.floor(numberOf(place)) - 1]
            : undefined;
        return today ? call("CHOOSE", today.value, place as Term, ...(options as Term[])) : pick(place, options);
      },
      asCall("CHOOSE"),
    ),
  INDEX: index,
  MATCH: ([keys, among, mode]) => forEachOf([keys], (key) => match(key, among, modeOf(mode, 1))),
  XMATCH: ([keys, among, ...modes]) => {
    const mode = nearestMode(modes);
    return mode === undefined ? undefined : forEachOf([keys], (key) => match(key, among, mode, "XMATCH"));
  },
  VLOOKUP: lookUp(true),
  HLOOKUP: lookUp(false),
  LOOKUP: ([keys, among, results = among]) =>
    Math.min(among.rows, among.columns) > 1
      ? undefined
      : forEachOf([keys], (key) => along(results, match(key, among, 1))),
  XLOOKUP: ([keys, among, results, missing, ...modes]) => {
    const mode = nearestMode(modes);
    if (mode === undefined) return undefined;
    const find = (key: Form, line: (found: Form) => Form): Form => {
      const found = match(key, among, mode, "XMATCH");
      return isOmitted(missing) ? line(found) : branch(isError(found), missing.at(0, 0), line(found));
    };
    if (Math.min(results.rows, results.columns) === 1)
      return forEachOf([keys], (key) => find(key, (found) => along(results, found)));
    return among.columns === 1
      ? gridOf(1, results.columns, (_, j) => find(keys.at(0, 0), (found) => cellOfGrid(results, found, literal(j + 1))))
      : gridOf(results.rows, 1, (i) => find(keys.at(0, 0), (found) => cellOfGrid(results, literal(i + 1), found)));
  },
};
