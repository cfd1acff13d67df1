// Bundled into the page, it makes the simulated Excel calculate: just enough for the sheets that the pane inserts.
// LFP's functions are called through Office.js, as Excel calls them. Every value here is a grid, and a blank is "".
const { parse, parseA1Ref, stringifyA1Ref, tokenize } = require("@borgar/fx");
const library = require("@formulajs/formulajs");

const BUSY = { error: "#BUSY!" };
const isError = (value) => typeof value === "object";
const numbersIn = (grids) => grids.flat(2).filter((value) => typeof value === "number" || isError(value));
const folded = (value) => (typeof value === "string" ? value.toLowerCase() : value);
const lined = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Cell by cell. A single row or column stands for as many as there are. */
function each(grids, work) {
  const [rows, columns] = [grids, grids.map(([row]) => row)].map((all) => Math.max(...all.map(({ length }) => length)));
  return lined(rows, (i) => lined(columns, (j) => work(...grids.map((g) => g[i % g.length][j % g[0].length]))));
}
const checked = (value) => (Number.isNaN(value) || value instanceof Error ? { error: "#VALUE!" } : value);
const cellwise =
  (work) =>
  (...grids) =>
    each(grids, (...values) => values.find(isError) ?? checked(work(...values)));
const over =
  (work) =>
  (...grids) => [[grids.flat(2).find(isError) ?? checked(work(...grids))]];
const compared = (test) => cellwise((a, b) => test(folded(a), folded(b)));

const FUNCTIONS = {
  "+": cellwise((a, b = 0) => +a + +b),
  "-": cellwise((a, b) => (b === undefined ? 0 - a : a - b)),
  "*": cellwise((a, b) => a * b),
  "/": cellwise((a, b) => (+b === 0 ? { error: "#DIV/0!" } : a / b)),
  "&": cellwise((a, b) => `${a}${b}`),
  "=": compared((a, b) => a === b),
  "<>": compared((a, b) => a !== b),
  "<": compared((a, b) => a < b),
  ">": compared((a, b) => a > b),
  "<=": compared((a, b) => a <= b),
  ">=": compared((a, b) => a >= b),
  ...Object.fromEntries(
    "ABS CHAR EXACT FIND LEFT LEN LOWER MID NOT ROUND SEARCH SQRT SUBSTITUTE TRIM UPPER"
      .split(" ")
      .map((name) => [name, cellwise(library[name])]),
  ),
  REPT: cellwise((text, times) => text.repeat(times)),
  N: cellwise((a) => (typeof a === "string" ? 0 : +a)),
  DATE: cellwise(
    (year, month, day) => Date.UTC(year, month - 1, day) / 864e5 + (excelHost.workbook.date1904 ? 24_107 : 25_569),
  ),
  NA: () => [[{ error: "#N/A" }]],
  IF: (...grids) => each(grids, (test, yes, no = false) => (isError(test) ? test : test ? yes : no)),
  IFERROR: (...grids) => each(grids, (value, other) => (isError(value) ? other : value)),
  CHOOSE: (...grids) => each(grids, (place, ...values) => values[place - 1]),
  ISNUMBER: (grid) => each([grid], (value) => typeof value === "number"),
  ISTEXT: (grid) => each([grid], (value) => typeof value === "string" && value !== ""),
  ISLOGICAL: (grid) => each([grid], (value) => typeof value === "boolean"),
  ISERROR: (grid) => each([grid], isError),
  ISBLANK: (grid) => each([grid], (value) => value === ""),
  ISFORMULA: (grid) => grid.formulas.map((row) => row.map(Boolean)),
  FORMULATEXT: (grid) => [[grid.formulas[0][0] ?? { error: "#N/A" }]],
  ROW: (grid) => lined(grid.length, (i) => [grid.top + i + 1]),
  COLUMN: (grid) => [lined(grid[0].length, (j) => grid.left + j + 1)],
  ROWS: (grid) => [[grid.length]],
  COLUMNS: (grid) => [[grid[0].length]],
  COUNT: (...grids) => [[numbersIn(grids).filter((value) => !isError(value)).length]],
  COUNTA: (...grids) => [[grids.flat(2).filter((value) => value !== "").length]],
  COUNTIF: (grid, wanted) => each([wanted], (one) => grid.flat().filter((at) => folded(at) === folded(one)).length),
  MATCH: (wanted, grid) =>
    each([wanted], (one) => grid.flat().findIndex((at) => folded(at) === folded(one)) + 1 || { error: "#N/A" }),
  INDEX(grid, [[row]], [[column]] = [[undefined]]) {
    const [i, j] = column === undefined && grid.length === 1 ? [1, row] : [row, column];
    if (isError(i) || isError(j)) return [[[i, j].find(isError)]];
    const part = (i ? [grid[i - 1]] : grid).map((line) => (j ? [line[j - 1]] : line));
    return Object.assign(part, { top: grid.top + (i || 1) - 1, left: grid.left + (j || 1) - 1 });
  },
  UNIQUE: (grid) => [...new Set(grid.flat())].map((value) => [value]),
  CONCAT: over((...grids) => grids.flat(2).join("")),
  SEQUENCE: ([[rows]]) => lined(rows, (i) => [i + 1]),
  FILTER: (grid, kept) => grid.filter((_, i) => kept[i][0]),
  SORTBY: (grid, keys) => [...grid.keys()].sort((a, b) => keys[a][0] - keys[b][0]).map((i) => grid[i]),
  SUMPRODUCT: (...grids) => FUNCTIONS.SUM(grids.reduce((a, b) => FUNCTIONS["*"](a, b))),
  "COVARIANCE.S": over((a, b) => library.COVARIANCE.S(a.flat(), b.flat())),
  ...Object.fromEntries(["AND", "OR"].map((name) => [name, over((...grids) => library[name](grids.flat(2)))])),
  ...Object.fromEntries(
    ["SUM", "AVERAGE", "MIN", "MAX"].map((name) => [name, over((...grids) => library[name](numbersIn(grids)))]),
  ),
};

const [trees, answers] = [new Map(), new Map()];
/** By sheet and place: each formula's result, and the cells that the last pass spilled into. */
let [results, spilled] = [undefined, new Map()];
/** What a formula asked for and this file lacks. */
const missing = [];

const treeOf = (formula) => trees.get(formula) ?? trees.set(formula, parse(tokenize(formula))).get(formula);

function callLfp(name, args) {
  const key = JSON.stringify([name, args]);
  if (!answers.has(key)) {
    answers.set(key, undefined);
    const sent = args.map((grid) => grid?.map((row) => row.map((value) => (isError(value) ? value.error : value))));
    void excelHost.start(name, sent).answer.then(({ value, error }) => {
      answers.set(key, error ? [[{ error }]] : Array.isArray(value) ? value : [[value]]);
      results = undefined;
      excelHost.notify("calculated");
    });
  }
  if (!answers.get(key)) throw BUSY;
  return answers.get(key);
}

/** Of a table's references, only Table[#All]. */
function tableAt(text) {
  const { area } = excelHost.workbook.tables?.find(({ name }) => text === `${name}[#All]`) ?? {};
  const { sheet, row: top, column: left, rows, columns } = area ?? {};
  return area && { context: [sheet], range: { top, left, bottom: top + rows - 1, right: left + columns - 1 } };
}

function cellsAt(text, own) {
  const { context = [], range, name } = tableAt(text) ?? parseA1Ref(text);
  if (name) return evaluate(treeOf(excelHost.workbook.names.find((each) => each.name === name).formula), own);
  const sheet = context[0] ? excelHost.sheetNamed(context[0]) : own;
  const { top, left, bottom, right } = range;
  const read = (at) => lined(bottom - top + 1, (i) => lined(right - left + 1, (j) => at(top + i, left + j)));
  const values = read((i, j) => cellAt(sheet, i, j));
  if (values.flat().includes(BUSY)) throw BUSY;
  return Object.assign(values, { sheet, top, left, formulas: read((i, j) => sheet.cells[[i, j]]?.formula) });
}

function evaluate(node, sheet, locals = {}) {
  if (!node) return undefined;
  if (node.type === "ReferenceIdentifier" && node.value in locals) return locals[node.value];
  if (node.type === "LetExpression") {
    const own = { ...locals };
    for (const { id, init } of node.declarations) own[id.name] = evaluate(init, sheet, own);
    return evaluate(node.body, sheet, own);
  }
  if (node.type === "Literal") return [[node.value]];
  if (node.type === "ErrorLiteral") return [[{ error: node.value }]];
  if (node.type === "ArrayExpression") return node.elements.map((row) => row.map(({ value }) => value));
  if (node.type === "ReferenceIdentifier") return cellsAt(node.value, sheet);
  const name = node.operator ?? node.callee?.name ?? node.type;
  if (name === "IF") {
    const [[test, ...across], ...down] = evaluate(node.arguments[0], sheet, locals);
    if (across.length + down.length === 0)
      return isError(test) ? [[test]] : (evaluate(node.arguments[test ? 1 : 2], sheet, locals) ?? [[false]]);
  }
  const args = (node.arguments ?? []).map((arg) => evaluate(arg, sheet, locals));
  if (name === "#") return resultAt(args[0].sheet, args[0].top, args[0].left);
  if (name.startsWith("LFP.")) return callLfp(name.slice(4), args);
  if (!FUNCTIONS[name]) throw new Error(`There is no ${name}`);
  return FUNCTIONS[name](...args);
}

function resultAt(sheet, row, column) {
  const key = [row, column, sheet.name].join();
  if (!results.has(key)) {
    const { formula } = sheet.cells[[row, column]];
    results.set(key, [[0]]);
    try {
      results.set(key, evaluate(treeOf(formula), sheet));
    } catch (error) {
      if (error !== BUSY && !error.Code) missing.push(error.message);
      results.set(key, [[error === BUSY ? BUSY : { error: "#REF!" }]]);
    }
  }
  return results.get(key);
}

function cellAt(sheet, row, column) {
  const cell = sheet.cells[[row, column]];
  if (cell?.formula) return resultAt(sheet, row, column)[0][0];
  return cell?.value ?? spilled.get([row, column, sheet.name].join()) ?? "";
}

/** Again and again, until the spills stay as they are. */
function calculate() {
  for (let pass = 0, before; pass < 10 && before !== JSON.stringify([...spilled]); pass++) {
    before = JSON.stringify([...spilled]);
    results = new Map();
    const next = new Map();
    for (const sheet of excelHost.sheets) {
      for (const [place, { formula }] of Object.entries(sheet.cells)) {
        const [row, column] = place.split(",").map(Number);
        for (const [i, line] of (formula ? resultAt(sheet, row, column) : []).entries())
          line.forEach((value, j) => i + j > 0 && next.set([row + i, column + j, sheet.name].join(), value));
      }
    }
    spilled = next;
  }
}

window.excelFormulas = {
  missing,
  /** After an edit. Under manual calculation, what has been worked out stays as it is. */
  forget: () => void (excelHost.workbook.calculationMode !== "Manual" && (results = undefined)),
  calculate(isAll) {
    results = undefined;
    if (!isAll) return;
    answers.clear();
    calculate();
  },
  /** After rows were inserted: the sheet's own references follow their cells. */
  moveRows(sheet, row, rows) {
    const moved = ({ type, value }) => {
      const { context, range } = type === "range" ? parseA1Ref(value) : {};
      if (!range || (context.length > 0 && context[0] !== sheet.name)) return value;
      const [top, bottom] = [range.top, range.bottom].map((at) => (at < row ? at : at + rows));
      return bottom === range.bottom ? value : stringifyA1Ref({ context, range: { ...range, top, bottom } });
    };
    for (const cell of Object.values(sheet.cells)) cell.formula &&= tokenize(cell.formula).map(moved).join("");
  },
  /** The rows and columns that a cell's formula fills, if it fills more than its own. */
  spillAt(sheet, row, column) {
    if (!results) calculate();
    const grid = sheet.cells[[row, column]]?.formula ? resultAt(sheet, row, column) : [[""]];
    return grid.length * grid[0].length > 1 ? [grid.length, grid[0].length] : undefined;
  },
  valueAt(sheet, row, column) {
    if (!results) calculate();
    return cellAt(sheet, row, column);
  },
};
