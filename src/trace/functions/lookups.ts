// INDEX, MATCH and the lookups. The values that a key is sought among must be constants.
import { listOf } from "../../model/model";
import { type Area, nameOf } from "../../workbook/area";
import { fault, faultAmong, type Form, isFlat } from "../algebra/forms";
import {
  asCall,
  beyondOf,
  cellByCell,
  formsIn,
  type FormGrid,
  gridOf,
  isSingle,
  single,
  wholeOf,
} from "../algebra/grid";
import {
  call,
  causeAmong,
  errorTerm,
  isErrorTerm,
  literal,
  numberOf,
  ONE,
  passedOn,
  type Plain,
  addPremise,
  type Term,
  ZERO,
} from "../algebra/terms";
import { caseByCase, casesOf } from "../bends/cases";
import { placeAmong } from "../bends/steps";
import { branch, isError, isFixed, isOmitted, pick } from "./choices";
import { nearestPosition, positionOf } from "./matching";
import type { TracedFunction } from "./arguments";
import { countsEmptyRows, unknown } from "./constants";

/** Where a key stands in a row or column, as MATCH gives it. */
function match(key: Form, among: FormGrid, mode: number, name = "MATCH"): Form {
  const text = wholeOf(among);
  if (casesOf(key)) return caseByCase(key, (own) => match(own, among, mode, name));
  if (!isFlat(key) || !text)
    return faultAmong([key, ...formsIn(among)], "looks something up among values that depend on the changing cells");
  if (Number.isNaN(mode) || Math.min(among.rows, among.columns) > 1) return unknown(name);
  const unsorted = (): Form =>
    fault(
      `looks for the nearest match in ${among.area ? `${nameOf(among.area)}, which is` : "keys, which are"} not in ${mode > 0 ? "rising" : "strictly falling"} order (sort the keys, or ask for an exact match)`,
    );
  const keys = formsIn(among) as Term[];
  if (key.kind === "linear") {
    if (among.beyond) return countsEmptyRows(name);
    const isSorting = name === "XMATCH";
    return placeAmong(key, keys, text, isSorting ? -mode : mode, isSorting) ?? (isSorting ? unknown(name) : unsorted());
  }
  const values = keys.map(({ value }) => value);
  const position = (list: readonly Plain[]): number | undefined =>
    isErrorTerm(key) ? NaN : (name === "MATCH" ? positionOf : nearestPosition)(key.value, list, mode);
  const [place, beyond] = [position(values), beyondOf(among)];
  if (place === undefined) return unsorted();
  if (beyond?.kind === "term" && !Object.is(place, position([...values, beyond.value]))) return countsEmptyRows(name);
  const found = call(name, place, key, text, literal(mode));
  return Number.isNaN(place) ? { ...found, cause: isErrorTerm(key) ? key.cause : { isNA: true } } : found;
}

function part(
  grid: FormGrid,
  cellsOf: (area: Area) => FormGrid,
  row: number,
  column: number,
  rows: number,
  columns: number,
): FormGrid {
  const { area } = grid;
  if (row < 0 || column < 0 || !(row + rows <= grid.rows && column + columns <= grid.columns))
    return single(errorTerm(false));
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
function cellOfGrid(grid: FormGrid, row: Form, column: Form): Form {
  const isEndless = (place: Form, isCut = false): boolean => isCut && place.kind === "linear" && !place.cases;
  if (isEndless(row, grid.isWholeColumn) || isEndless(column, grid.isWholeRow)) return countsEmptyRows("INDEX");
  const text = wholeOf(grid);
  if (text && row.kind === "term" && column.kind === "term" && !(isFixed(row) && isFixed(column))) {
    const [i, j] = [row, column].map((place) => Math.floor(numberOf(place)) - 1);
    const isInside = i >= 0 && i < grid.rows && j >= 0 && j < grid.columns;
    const found = isInside ? (grid.at(i, j) as Term) : { ...literal(NaN), cause: causeAmong([row, column]) };
    return passedOn(call("INDEX", found.value, text, row, column), found);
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

const along = (line: FormGrid, place: Form): Form =>
  line.rows === 1 ? cellOfGrid(line, ONE, place) : cellOfGrid(line, place, ONE);

const forEachOf = (keys: readonly FormGrid[], find: (...forms: Form[]) => Form): FormGrid => ({
  ...cellByCell(keys, find, asCall("")),
  whole: undefined,
});

/** Whole columns or rows, as far as a place that may lie past the sheet's end. */
function reaching(grid: FormGrid, cellsOf: (area: Area) => FormGrid, row: Form, column: Form): FormGrid {
  const far = (size: number, isCut: boolean | undefined, place: Form): number =>
    isCut && place.kind === "term" && numberOf(place) > size ? Math.floor(numberOf(place)) : size;
  const [rows, columns] = [far(grid.rows, grid.isWholeColumn, row), far(grid.columns, grid.isWholeRow, column)];
  return grid.area && (rows > grid.rows || columns > grid.columns) ? cellsOf({ ...grid.area, rows, columns }) : grid;
}

const index: TracedFunction = ([given, first, second], cellsOf) => {
  const isAcross = !second && given.rows === 1 && !given.isWholeColumn;
  const [down, across] = (isAcross ? [undefined, first] : [first, second]).map((each) =>
    isOmitted(each) ? single(ZERO) : each,
  );
  const [row, column] = [down.at(0, 0), across.at(0, 0)];
  const grid = reaching(given, cellsOf, row, column);
  const isAll = (place: Form): boolean => {
    if (place.kind !== "term" || Math.floor(numberOf(place)) !== 0) return false;
    addPremise(place);
    return true;
  };
  const [rows, columns] = [isAll(row) ? grid.rows : 1, isAll(column) ? grid.columns : 1];
  if (!isSingle(down) || !isSingle(across))
    return forEachOf([down, across], (i, j) => cellOfGrid(grid, isAll(i) ? ONE : i, isAll(j) ? ONE : j));
  const picked = (): FormGrid =>
    gridOf(rows, columns, (i, j) =>
      cellOfGrid(grid, isAll(row) ? literal(i + 1) : row, isAll(column) ? literal(j + 1) : column),
    );
  if (row.kind !== "term" || column.kind !== "term") return picked();
  const [top, left] = [row, column].map((place) => (isAll(place) ? 0 : Math.floor(numberOf(place)) - 1));
  const today = part(grid, cellsOf, top, left, rows, columns);
  if (isFixed(row) && isFixed(column)) return today;
  const text = wholeOf(grid);
  return { ...picked(), today: today.area, whole: () => text && asCall("INDEX")(text, row, column) };
};

/** A mode is all but always typed. */
const modeOf = (grid: FormGrid | undefined, usual: number): number => {
  const form = grid?.at(0, 0);
  if (form?.kind === "term") addPremise(form);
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
      if (at < 0 || at >= (isDown ? table.columns : table.rows)) return unknown(isDown ? "VLOOKUP" : "HLOOKUP");
      return along(
        isDown ? part(table, cellsOf, 0, at, table.rows, 1) : part(table, cellsOf, at, 0, 1, table.columns),
        found,
      );
    });
  };
}

/** XLOOKUP's and XMATCH's match mode. Undefined for wildcards, or a search that is not from the first. */
function nearestMode([mode, search]: readonly FormGrid[]): number | undefined {
  const [way, from] = [mode, search].map((grid) => (isOmitted(grid) ? undefined : Number(wholeOf(grid)?.text)));
  return [0, 1, -1].includes(way ?? 0) && (from ?? 1) === 1 ? (way ?? 0) : undefined;
}

export const LOOKUP_FUNCTIONS: Record<string, TracedFunction> = {
  INDEX: index,
  MATCH: ([keys, among, mode]) => forEachOf([keys], (key) => match(key, among, modeOf(mode, 1))),
  XMATCH: ([keys, among, ...modes]) => {
    const mode = nearestMode(modes);
    return mode === undefined ? undefined : forEachOf([keys], (key) => match(key, among, mode, "XMATCH"));
  },
  VLOOKUP: lookUp(true),
  HLOOKUP: lookUp(false),
  LOOKUP: ([keys, table, given], cellsOf) => {
    // With one table, the keys are along its longer side and the results opposite.
    const { rows, columns } = table;
    const line = (k: number): FormGrid =>
      columns > rows ? part(table, cellsOf, k, 0, 1, columns) : part(table, cellsOf, 0, k, rows, 1);
    const last = Math.min(rows, columns) - 1;
    const [among, results] = given || last === 0 || beyondOf(table) ? [table, given ?? table] : [line(0), line(last)];
    return Math.min(among.rows, among.columns) > 1 || results.rows * results.columns < among.rows * among.columns
      ? undefined
      : forEachOf([keys], (key) => along(results, match(key, among, 1)));
  },
  XLOOKUP: ([keys, among, results, missing, ...modes]) => {
    const mode = nearestMode(modes);
    const isAlike = among.columns === 1 ? among.rows === results.rows : among.columns === results.columns;
    if (mode === undefined || !(isAlike || isSingle(among))) return undefined;
    const find = (key: Form, line: (found: Form) => Form): Form => {
      const found = match(key, among, mode, "XMATCH");
      return isOmitted(missing) || (key.kind === "term" && isErrorTerm(key))
        ? line(found)
        : caseByCase(found, (own) => branch(isError(own), missing.at(0, 0), line(own)));
    };
    if (Math.min(results.rows, results.columns) === 1)
      return forEachOf([keys], (key) => find(key, (found) => along(results, found)));
    return among.columns === 1
      ? gridOf(1, results.columns, (_, j) => find(keys.at(0, 0), (found) => cellOfGrid(results, found, literal(j + 1))))
      : gridOf(results.rows, 1, (i) => find(keys.at(0, 0), (found) => cellOfGrid(results, literal(i + 1), found)));
  },
};
