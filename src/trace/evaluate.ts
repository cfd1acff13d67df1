// One formula, worked out by algebra from the forms of the cells that it reads.
import type { AstExpression, BinaryExpression, CallExpression } from "@borgar/fx";
import { type Area, block, overlap, positionsIn, spanning } from "../workbook/area";
import { parseFormula } from "../workbook/formula";
import {
  asShown,
  divide,
  fault,
  faultAmong,
  FIXED,
  type Form,
  multiply,
  negate,
  power,
  subtract,
  sum,
  TESTS,
} from "./algebra/forms";
import { cellByCell, formsIn, type Grid, gridOf, ownCellOf, single, wholeOf } from "./algebra/grid";
import {
  ATOM,
  isNothing,
  isTrue,
  joined,
  literal,
  numberOf,
  operate,
  RANKS,
  takeAsItIs,
  type Term,
  within,
  ZERO,
} from "./algebra/terms";
import { CellIndex } from "./cell-index";
import { CHOICE_FUNCTIONS } from "./functions/choices";
import { constantCall, usesChanging } from "./functions/constants";
import { LOOKUP_FUNCTIONS } from "./functions/lookups";
import { compareValues, holds } from "./functions/matching";
import { SUM_FUNCTIONS } from "./functions/sums";
import { resolve } from "./resolve";

/** What a formula may ask of the workbook. */
export interface Surroundings {
  readonly index: CellIndex;
  cellsOf(area: Area): Grid;
}

interface Scope {
  readonly own: Area;
  /** The names that a LET has given. */
  readonly locals: ReadonlyMap<string, Grid>;
  /** How many defined names deep this is. */
  readonly depth: number;
  /** True where an operator takes one cell of a range, and not all of them. */
  readonly intersects: boolean;
}

const MOST_NAMES_DEEP = 30;
/** Unlike SUMPRODUCT, these do not make an array of the arithmetic inside them. */
const KEEPS_PLAIN = /^(?:SUM|MAX|MIN|AVERAGE|ROUND|ABS|IF)$/;
const OMITTED = single({ kind: "term", value: null, text: "", rank: ATOM });
const FUNCTIONS = new Map(Object.entries({ ...SUM_FUNCTIONS, ...CHOICE_FUNCTIONS, ...LOOKUP_FUNCTIONS }));

/** These ask where a reference is, and not what it holds. */
export const PLACE_FUNCTIONS = /^(?:ROWS?|COLUMNS?)$/;

export const functionNameOf = ({ callee }: CallExpression): string =>
  callee.name.toUpperCase().replace(/^(?:_XL\w+\.)+/, "");

function compare(operator: string, a: Form, b: Form): Form {
  if (a.kind === "term" && b.kind === "term") {
    return operate(
      a,
      operator,
      b,
      Number.isNaN(a.value) || Number.isNaN(b.value) ? NaN : holds(operator, compareValues(a.value, b.value)),
    );
  }
  if (a.kind === "fault" || b.kind === "fault") return faultAmong([a, b], TESTS);
  // Once solved, a changing cell holds a number, and so is never "".
  const isText = (form: Form): boolean => form.kind === "term" && typeof form.value === "string" && !form.cell;
  if (isText(a) || isText(b)) {
    const [x, y] = [a, b].map(asShown);
    return x.kind === y.kind ? compare(operator, x, y) : literal(holds(operator, isText(a) ? 1 : -1));
  }
  const isAgainstZero = b.kind === "term" && isNothing(b);
  if (isAgainstZero && a.kind === "quadratic") return { kind: "comparison", subject: a, operator };
  if (isAgainstZero && a.kind === "risk" && numberOf(a.top.terms.get(FIXED) ?? ZERO) > 0)
    return { kind: "comparison", subject: a.variance, operator };
  const subject = subtract(a, b);
  return subject.kind === "linear" ? { kind: "comparison", subject, operator } : faultAmong([subject], TESTS);
}

const shown = ({ value }: Term): string =>
  typeof value === "number"
    ? String(Number(value.toPrecision(15)))
    : typeof value === "boolean"
      ? String(value).toUpperCase()
      : (value ?? "");

function join(a: Form, b: Form): Form {
  if (a.kind !== "term" || b.kind !== "term")
    return faultAmong([a, b], "makes text of a value that depends on the changing cells");
  return operate(a, "&", b, Number.isNaN(a.value) || Number.isNaN(b.value) ? NaN : shown(a) + shown(b));
}

const OPERATIONS: Record<string, (a: Form, b: Form) => Form> = {
  "+": (a, b) => sum([a, b]),
  "-": subtract,
  "*": multiply,
  "/": divide,
  "^": power,
  "&": join,
};

export class Evaluator {
  private readonly trees = new Map<string, AstExpression | undefined>();

  constructor(private readonly around: Surroundings) {}

  treeOf(formula: string): AstExpression | undefined {
    if (!this.trees.has(formula)) this.trees.set(formula, parseFormula(formula));
    return this.trees.get(formula);
  }

  /** `own` is the formula's cell. */
  formula(text: string, own: Area, depth = 0, intersects = false): Grid {
    const tree = this.treeOf(text);
    return tree
      ? this.node(tree, { own, locals: new Map(), depth, intersects })
      : single(fault("cannot be read as a formula"));
  }

  private node(node: AstExpression | null, scope: Scope): Grid {
    switch (node?.type) {
      case undefined:
        return OMITTED;
      case "Literal":
        return single(literal(node.value));
      case "ErrorLiteral":
        return single(literal(NaN));
      case "ReferenceIdentifier": {
        const local = scope.locals.get(node.value.toLowerCase());
        const found = local ? "" : resolve(node.value, node.kind, scope.own, this.around.index);
        if (typeof found !== "string") return "kind" in found ? single(found) : this.around.cellsOf(found);
        if (scope.depth > MOST_NAMES_DEEP) return single(fault(`uses the name ${node.value}, which refers to itself`));
        return local ?? this.formula(found, scope.own, scope.depth + 1);
      }
      case "ArrayExpression": {
        const cells = node.elements.map((row) => row.map((each) => this.node(each, scope).at(0, 0) as Term));
        const text = `{${cells.map((row) => row.map((each) => each.text).join(",")).join(";")}}`;
        return {
          ...gridOf(cells.length, cells[0].length, (i, j) => cells[i][j] ?? literal(NaN)),
          whole: () => ({ text, rank: ATOM }),
        };
      }
      case "UnaryExpression":
        return this.unary(node.operator, this.node(node.arguments[0], scope), scope);
      case "BinaryExpression":
        return this.binary(node, scope);
      case "CallExpression":
        return this.call(node, scope);
      case "LetExpression": {
        const locals = new Map(scope.locals);
        for (const { id, init } of node.declarations)
          locals.set(id.name.toLowerCase(), this.node(init, { ...scope, locals }));
        return this.node(node.body, { ...scope, locals });
      }
      default:
        return single(fault("uses LAMBDA, which is not traced"));
    }
  }

  private unary(operator: string, grid: Grid, { own }: Scope): Grid {
    if (operator === "-")
      return cellByCell([grid], negate, (text) => ({ text: `-${within(text, ATOM)}`, rank: RANKS["^"] }));
    if (operator === "%") return this.operation("/", grid, single(literal(100)));
    if (operator === "@") return single(ownCellOf(grid, own));
    const { area } = grid;
    const fills = operator === "#" && area && this.around.index.at(area.sheet, area.row, area.column)?.fills;
    return fills ? this.around.cellsOf({ ...fills, sheet: area.sheet }) : grid;
  }

  private operation(operator: string, a: Grid, b: Grid): Grid {
    const combine = OPERATIONS[operator] ?? ((x: Form, y: Form): Form => compare(operator, x, y));
    return cellByCell([a, b], combine, (x, y) => ({ text: joined(x, operator, y), rank: RANKS[operator] }));
  }

  private binary({ operator, arguments: sides }: BinaryExpression, scope: Scope): Grid {
    const [a, b] = sides.map((side) => this.node(side, scope));
    if (operator === ",")
      return {
        rows: 2,
        columns: 1,
        at: () => fault("uses several areas as one"),
        parts: [a, b].flatMap((each) => each.parts ?? [each]),
      };
    if (operator !== ":" && operator !== " ") {
      const [x, y] = this.aligned([a, b]).map((grid) =>
        scope.intersects && grid.area ? single(ownCellOf(grid, scope.own)) : grid,
      );
      return this.operation(operator, x, y);
    }
    const [first, last] = [a.area ?? a.today, b.area ?? b.today];
    const area = first && last && (operator === " " ? overlap(first, last) : spanning(first, last));
    return area
      ? this.around.cellsOf(area)
      : single(faultAmong([a.at(0, 0), b.at(0, 0)], "builds a range that cannot be followed"));
  }

  /** Whole columns of sheets of different lengths, made as long as one another. */
  private aligned(grids: readonly Grid[]): Grid[] {
    const rows = Math.max(...grids.map((grid) => (grid.isWholeColumn ? grid.rows : 0)));
    return grids.map((grid) =>
      grid.isWholeColumn && grid.rows < rows ? this.around.cellsOf({ ...grid.area!, rows }) : grid,
    );
  }

  private call(node: CallExpression, scope: Scope): Grid {
    const name = functionNameOf(node);
    const inside = { ...scope, intersects: scope.intersects && KEEPS_PLAIN.test(name) };
    const args = this.aligned(node.arguments.map((each) => this.node(each, inside)));
    if (PLACE_FUNCTIONS.test(name)) return placeOfCells(name, args[0] ?? this.around.cellsOf(scope.own));
    if (name === "OFFSET" || name === "INDIRECT") return this.builtRange(name, args, scope);
    if (name === "SINGLE" || name === "ANCHORARRAY") return this.unary(name === "SINGLE" ? "@" : "#", args[0], scope);
    if (name === "SUBTOTAL" || name === "AGGREGATE") return this.subtotal(name, args);
    const traced = FUNCTIONS.get(name);
    if (traced && args.length < (LEAST_ARGUMENTS[name] ?? 1)) return single(fault(`gives ${name} too few arguments`));
    return traced?.(args, (area) => this.around.cellsOf(area)) ?? constantCall(name, args);
  }

  /** These leave out other subtotals, and may leave out hidden rows, so there must be none. */
  private subtotal(name: string, args: readonly Grid[]): Grid {
    const { index } = this.around;
    const ranges = args.slice(name === "SUBTOTAL" ? 1 : 2);
    if (args.every(wholeOf)) return constantCall(name, args);
    if (!/^(?:10)?9$/.test(wholeOf(args[0])?.text ?? "") || !ranges.every(({ area }) => area)) {
      return single(faultAmong(ranges.flatMap(formsIn), usesChanging(name)));
    }
    const cells = ranges.flatMap(({ area }) =>
      positionsIn(area!).map((place) => ({ ...area!, ...block(place.row, place.column) })),
    );
    if (cells.some(({ sheet, row }) => index.hides(sheet, row)))
      return single(fault(`uses ${name} on rows of which some are hidden (show them, or use SUM)`));
    const counted = cells.filter(
      ({ sheet, row, column }) => !/\b(?:SUBTOTAL|AGGREGATE)\(/i.test(index.at(sheet, row, column)?.formula ?? ""),
    );
    return SUM_FUNCTIONS.SUM(
      counted.map((cell) => this.around.cellsOf(cell)),
      (area) => this.around.cellsOf(area),
    )!;
  }

  /** The range is taken as it is today. */
  private builtRange(name: string, args: readonly Grid[], scope: Scope): Grid {
    const forms = args.slice(name === "OFFSET" ? 1 : 0).map((grid) => grid.at(0, 0));
    const failed = single(faultAmong(forms, `builds a range with ${name} that cannot be followed`));
    if (!forms.every((form) => form.kind === "term") || scope.depth > MOST_NAMES_DEEP) return failed;
    forms.forEach(takeAsItIs);
    if (name === "INDIRECT")
      return forms[1] && !isTrue(forms[1]) ? failed : this.formula(`=${shown(forms[0])}`, scope.own, scope.depth + 1);
    const from = args[0].area ?? args[0].today;
    const [down = 0, across = 0, rows = from?.rows, columns = from?.columns] = forms.map((term) =>
      term.text === "" ? undefined : Math.trunc(numberOf(term)),
    );
    if (!from || !rows || !columns || !(from.row + down >= 0 && from.column + across >= 0 && rows > 0 && columns > 0))
      return failed;
    return this.around.cellsOf({
      sheet: from.sheet,
      row: from.row + down,
      column: from.column + across,
      rows,
      columns,
    });
  }
}

const LEAST_ARGUMENTS: Record<string, number> = {
  ...Object.fromEntries(
    "IF IFS SWITCH MAXIFS MINIFS IFERROR IFNA CHOOSE INDEX MATCH XMATCH LOOKUP SUMIF AVERAGEIF COUNTIF COUNTIFS POWER MMULT NPV"
      .split(" ")
      .map((name) => [name, 2]),
  ),
  ...Object.fromEntries("VLOOKUP HLOOKUP XLOOKUP SUMIFS AVERAGEIFS XNPV".split(" ").map((name) => [name, 3])),
};

function placeOfCells(name: string, { rows, columns, area }: Grid): Grid {
  if (name.endsWith("S")) return single(literal(name === "ROWS" ? rows : columns));
  if (!area) return single(literal(NaN));
  const places =
    name === "ROW"
      ? gridOf(rows, 1, (i) => literal(area.row + i + 1))
      : gridOf(1, columns, (_, j) => literal(area.column + j + 1));
  const text = `{${(formsIn(places) as Term[]).map((each) => each.text).join(name === "ROW" ? ";" : ",")}}`;
  return { ...places, whole: () => ({ text, rank: ATOM }) };
}
