// One formula, worked out by algebra from the forms of the cells that it reads.
import {
  type AstExpression,
  type BinaryExpression,
  type CallExpression,
  MAX_ROWS,
  type ReferenceIdentifier,
} from "@borgar/fx";
import { type Area, overlap, referenceTo, spanning } from "../workbook/area";
import { fault, type Fault, faultAmong, type Form, negate } from "./algebra/forms";
import {
  asCall,
  cellByCell,
  formsIn,
  type FormGrid,
  gridOf,
  isSingle,
  ownCellOf,
  single,
  wholeOf,
} from "./algebra/grid";
import {
  ATOM,
  errorTerm,
  isErrorTerm,
  literal,
  RANKS,
  addPremise,
  type Term,
  termOf,
  within,
  ZERO,
} from "./algebra/terms";
import { asAmount } from "./bends/cases";
import { indirectFormula, offsetFrom, stretchedArea } from "./built-ranges";
import { CellIndex, isWholeColumn, type RowBand } from "./cell-index";
import {
  calledFormulaOf,
  functionNameOf,
  isExcelFunction,
  PLACE_FUNCTIONS,
  STRETCHING_FUNCTIONS,
} from "./function-names";
import { BEND_FUNCTIONS } from "./functions/bends";
import { CHOICE_FUNCTIONS } from "./functions/choices";
import { constantCall } from "./functions/constants";
import { LOOKUP_FUNCTIONS } from "./functions/lookups";
import { SUM_FUNCTIONS } from "./functions/sums";
import { enforceTraceLimit } from "./limits";
import { operation } from "./operators";
import { lambdaNamed, resolve, foreignFunction, unreadableName } from "./resolve";
import { subtotalOf } from "./subtotals";
import { type Banding, bandingOf, totalOfBands } from "./whole-columns";

/** What a formula may ask of the workbook. */
interface CellSource {
  readonly index: CellIndex;
  cellsOf(area: Area): FormGrid;
  /** Is told when a formula reads cells that cannot be found. */
  loseTrack?(reason: Fault): void;
}

interface Scope {
  readonly own: Area;
  /** The names that a LET has given. */
  readonly locals: ReadonlyMap<string, FormGrid>;
  /** The formulas of the defined names that this is inside. */
  readonly within: readonly string[];
  /** The innermost of those names. */
  readonly name?: string;
  /** What the names that the cell has used so far came to, by their formulas. */
  readonly named: Map<string, FormGrid>;
  /** True where a reference says where, and its cells are not read. */
  readonly placesOnly?: boolean;
  /** The rows that stand for whole columns. */
  readonly band?: RowBand;
  /** True where an operator takes one cell of a range, and not all of them. */
  readonly intersects: boolean;
}

/** Unlike SUMPRODUCT, these do not make an array of the arithmetic inside them. */
const KEEPS_PLAIN = /^(?:SUM|MAX|MIN|AVERAGE|ROUND|ABS|IF)$/;
/** Those of them that take one cell of a range there, as an operator does. */
const TAKES_ONE_CELL = /^(?:ROUND|ABS)$/;
const OMITTED = single({ kind: "term", value: null, text: "", rank: ATOM });
const FUNCTIONS = new Map(
  Object.entries({ ...SUM_FUNCTIONS, ...CHOICE_FUNCTIONS, ...LOOKUP_FUNCTIONS, ...BEND_FUNCTIONS }),
);

/** These may pass over an argument that cannot be worked out. Any other function would be misled by its shape. */
const PICKS = /^(?:IFS?|SWITCH|CHOOSE|IFERROR|IFNA)$/;
const NOT_READ = (): Form => fault("uses a range that cannot be followed");

const faultIn = (grid: FormGrid): Fault | undefined => {
  const form = isSingle(grid) && !grid.area ? grid.at(0, 0) : undefined;
  return form?.kind === "fault" ? form : undefined;
};

const intersected = (grid: FormGrid, { intersects, own }: Scope): FormGrid =>
  intersects && grid.area ? single(ownCellOf(grid, own)) : grid;

const isOperation = (node: AstExpression | null): node is BinaryExpression =>
  node?.type === "BinaryExpression" && !":, ".includes(node.operator);

export class Evaluator {
  /** How many times whole columns or rows have been cut short. */
  private cuts = 0;

  constructor(private readonly around: CellSource) {}

  /** `own` is the formula's cell. */
  formula(text: string, own: Area, intersects = false): FormGrid {
    const tree = this.around.index.treeOf(text);
    return tree
      ? this.node(tree, { own, locals: new Map(), within: [], named: new Map(), intersects })
      : this.lost(fault("cannot be read as a formula"));
  }

  private lost(reason: Fault): FormGrid {
    this.around.loseTrack?.(reason);
    return single(reason);
  }

  private cells(area: Area, { placesOnly, band }: Partial<Scope> = {}): FormGrid {
    if (placesOnly) return { rows: area.rows, columns: area.columns, area, at: NOT_READ };
    const grid = this.around.cellsOf(band && isWholeColumn(area) ? { ...area, ...band } : area);
    if (grid.isWholeColumn || grid.isWholeRow) this.cuts++;
    return grid;
  }

  private reference({ value, kind }: ReferenceIdentifier, scope: Scope): FormGrid {
    const local = scope.locals.get(value.toLowerCase());
    if (local) return local;
    const found = resolve(value, kind, scope.own, this.around.index);
    if (typeof found !== "string") {
      if (!("kind" in found)) return this.cells(found, scope);
      return found.isInAnotherFile ? single(found) : this.lost(found);
    }
    const workOut = (): FormGrid => this.insideName(value, found, scope, (tree, inside) => this.node(tree, inside));
    if (scope.placesOnly || scope.band) return workOut();
    return scope.named.get(found) ?? scope.named.set(found, workOut()).get(found)!;
  }

  private insideName(
    name: string,
    formula: string,
    scope: Scope,
    work: (tree: AstExpression, inside: Scope) => FormGrid,
  ): FormGrid {
    const tree = this.around.index.treeOf(formula);
    if (!tree) return this.lost(unreadableName(name, formula));
    if (scope.within.includes(formula)) return single(fault(`uses the name ${name}, which refers to itself`));
    enforceTraceLimit(scope.within.length + 1, "names in one chain", scope.own);
    return work(tree, { ...scope, name, locals: new Map(), within: [...scope.within, formula], intersects: false });
  }

  private node(node: AstExpression | null, given: Scope): FormGrid {
    const isReference =
      node?.type === "ReferenceIdentifier" ||
      node?.type === "CallExpression" ||
      (node?.type === "BinaryExpression" && node.operator === ":");
    const scope = given.placesOnly && !isReference ? { ...given, placesOnly: false } : given;
    switch (node?.type) {
      case undefined:
        return OMITTED;
      case "Literal":
        return single(literal(node.value));
      case "ErrorLiteral":
        return single(errorTerm(node.value === "#N/A"));
      case "ReferenceIdentifier":
        return this.reference(node, scope);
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
        return isOperation(node) ? this.arithmetic(node, scope) : this.joinedRanges(node, scope);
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

  private unary(operator: string, grid: FormGrid, { own }: Scope): FormGrid {
    if (operator === "-")
      return cellByCell(
        [grid],
        (form) => negate(asAmount(form)),
        (text) => ({ text: `-${within(text, ATOM)}`, rank: RANKS["^"] }),
      );
    if (operator === "%") return operation("/", grid, single(literal(100)));
    if (operator === "@") return single(ownCellOf(grid, own));
    const { area } = grid;
    const fills = operator === "#" && area && this.around.index.at(area.sheet, area.row, area.column)?.fills;
    return fills ? this.around.cellsOf({ ...fills, sheet: area.sheet }) : grid;
  }

  /** A long sum is a tree that leans to the left, deeper than the language's stack. */
  private arithmetic(last: BinaryExpression, scope: Scope): FormGrid {
    const steps: BinaryExpression[] = [];
    let first: AstExpression | null = last;
    for (; isOperation(first); first = first.arguments[0]) steps.push(first);
    return steps.reduceRight(
      (sofar, { operator, arguments: [, next] }) => {
        const [a, b] = this.aligned([sofar, this.node(next, scope)]).map((grid) => intersected(grid, scope));
        return operation(operator, a, b);
      },
      this.node(first, scope),
    );
  }

  private joinedRanges({ operator, arguments: sides }: BinaryExpression, scope: Scope): FormGrid {
    const [a, b] = sides.map((side) => this.node(side, { ...scope, placesOnly: operator !== "," }));
    if (operator === ",")
      return {
        rows: 2,
        columns: 1,
        at: () => fault("uses several areas as one"),
        parts: [a, b].flatMap((each) => each.parts ?? [each]),
      };
    const [first, last] = [a.area ?? a.today, b.area ?? b.today];
    const area = first && last && (operator === " " ? overlap(first, last) : spanning(first, last));
    return area
      ? this.cells(area, scope)
      : this.lost(faultIn(a) ?? faultIn(b) ?? fault("builds a range that cannot be followed"));
  }

  /** Whole columns of different lengths, made as long as one another. */
  private aligned(grids: readonly FormGrid[]): FormGrid[] {
    const rows = Math.max(...grids.map((grid) => (grid.isWholeColumn || grid.beyond ? grid.rows : 0)));
    return grids.map((grid) => {
      if (!grid.isWholeColumn || grid.rows >= rows) return grid;
      const area = { ...grid.area!, rows };
      // The rows that it gains are empty, so they need no survey.
      return { ...grid, rows, area, whole: () => grid.whole?.() && { text: referenceTo(area), rank: ATOM } };
    });
  }

  private call(node: CallExpression, scope: Scope): FormGrid {
    const name = functionNameOf(node);
    const inside = { ...scope, placesOnly: false, intersects: scope.intersects && KEEPS_PLAIN.test(name) };
    if (PLACE_FUNCTIONS.test(name)) return this.place(name, node.arguments[0], inside);
    const isByRow = !inside.intersects || node.arguments.every((each) => each?.type === "ReferenceIdentifier");
    const banding = isByRow && scope.locals.size === 0 && bandingOf(node, scope.own, this.around.index);
    if (banding) return this.byBands(node, banding, inside);
    const args = node.arguments.map((each, k) =>
      this.node(each, name === "OFFSET" && k === 0 ? { ...inside, placesOnly: true } : inside),
    );
    if (name === "OFFSET" || name === "INDIRECT") return this.builtRange(name, args, scope);
    if (name === "SINGLE" || name === "ANCHORARRAY") return this.unary(name === "SINGLE" ? "@" : "#", args[0], scope);
    const called = calledFormulaOf(node);
    if (called) return this.lambda(called, args, inside);
    if (isExcelFunction(node))
      return this.apply(name, TAKES_ONE_CELL.test(name) ? args.map((grid) => intersected(grid, inside)) : args);
    const named = lambdaNamed(name, scope.own, this.around.index);
    if (named) return this.insideName(name, named, inside, (tree, own) => this.lambda(tree, args, own));
    return scope.name ? this.lost(foreignFunction(scope.name, name)) : this.apply(name, args);
  }

  private lambda(tree: AstExpression, args: readonly FormGrid[], scope: Scope): FormGrid {
    if (tree.type !== "LambdaExpression" || tree.params.length !== args.length)
      return single(fault("uses a LAMBDA in a way that is not traced"));
    const given = tree.params.map(({ name }, k) => [name.toLowerCase(), args[k]] as const);
    return this.node(tree.body, { ...scope, locals: new Map([...scope.locals, ...given]) });
  }

  private apply(name: string, given: readonly FormGrid[]): FormGrid {
    const args = this.stretched(name, this.aligned(given));
    const unknown = PICKS.test(name) ? undefined : args.map(faultIn).find(Boolean);
    if (unknown) return single(unknown);
    if (name === "SUBTOTAL" || name === "AGGREGATE") return this.subtotal(name, args);
    const traced = FUNCTIONS.get(name);
    if (traced && args.length < (LEAST_ARGUMENTS[name] ?? 1)) return single(fault(`gives ${name} too few arguments`));
    const date1904 = this.around.index.snapshot.date1904 ?? false;
    return traced?.(args, (area) => this.cells(area), date1904) ?? constantCall(name, args, date1904);
  }

  private stretched(name: string, args: readonly FormGrid[]): readonly FormGrid[] {
    const [model, short] = [args[STRETCHING_FUNCTIONS.get(name) ?? -1], args[2]];
    if (!model || !short || short === OMITTED) return args;
    const fits =
      name === "LOOKUP"
        ? short.rows * short.columns >= model.rows * model.columns
        : short.rows === model.rows && short.columns === model.columns;
    if (fits && !faultIn(model) && !model.isWholeColumn === !short.isWholeColumn) return args;
    const area = faultIn(model) ? undefined : stretchedArea(name, short, model);
    if (!area) return fits && !faultIn(model) ? args : [this.lost(fault(`gives ${name} ranges of different shapes`))];
    // A whole column stretches the other range to the sheet's end, where that may be longer.
    const cells = this.cells(
      model.isWholeColumn && name !== "LOOKUP" ? { ...area, rows: MAX_ROWS + 1 - area.row } : area,
    );
    return this.aligned([args[0], args[1], cells]);
  }

  private byBands(node: CallExpression, banding: Banding, scope: Scope): FormGrid {
    const name = functionNameOf(node);
    const criteria = node.arguments.map((each, k) => (banding.isRange(k) ? undefined : this.node(each, scope)));
    const totals = [banding.empty, ...banding.bands].map((band) =>
      this.apply(
        name,
        node.arguments.map((each, k) => criteria[k] ?? this.node(each, { ...scope, band })),
      ),
    );
    const total = cellByCell(totals, (ofEmpty, ...ofBands) => totalOfBands(banding, ofEmpty, ofBands), asCall(name));
    return { ...total, whole: undefined };
  }

  private subtotal(name: string, args: readonly FormGrid[]): FormGrid {
    const plain = subtotalOf(name, args, this.around.index);
    if ("kind" in plain) return single(plain);
    const counted = plain.areas.map((area) => this.cells(area));
    const form = counted.length === 0 && plain.name === "SUM" ? ZERO : this.apply(plain.name, counted).at(0, 0);
    const texts = args.map(wholeOf);
    // A constant stays the user's own formula, which follows the rows that are hidden later.
    const isConstant = form.kind === "term" && texts.every((text) => text !== undefined);
    return single(isConstant ? { ...form, ...termOf(form.value, asCall(name)(...texts).text) } : form);
  }

  private builtRange(name: string, args: readonly FormGrid[], scope: Scope): FormGrid {
    const given = args.slice(name === "OFFSET" ? 1 : 0);
    const build = (forms: readonly Form[]): FormGrid => {
      const lost = (): FormGrid => this.lost(faultAmong(forms, `builds a range with ${name} that cannot be followed`));
      if (forms.length === 0 || !forms.every((form) => form.kind === "term")) return lost();
      forms.forEach(addPremise);
      const built =
        name === "OFFSET"
          ? offsetFrom(args[0].area ?? args[0].today, forms)
          : indirectFormula(forms, scope.own, this.around.index);
      if (!built) return lost();
      if (built === "error") return single(forms.find(isErrorTerm) ?? errorTerm(false));
      if (!("formula" in built)) return this.cells(built, scope);
      return this.insideName(built.formula, built.formula, scope, (tree, inside) => this.node(tree, inside));
    };
    if (given.every(isSingle)) return build(given.map((grid) => grid.at(0, 0)));
    // Each of several ranges is built only to learn whether the changing cells reach it.
    cellByCell(given, (...forms) => (build(forms), ZERO), asCall(name));
    return single(fault(`builds several ranges at once with ${name}`));
  }

  /** ROW, COLUMN, ROWS and COLUMNS. */
  private place(name: string, argument: AstExpression | null | undefined, scope: Scope): FormGrid {
    const cuts = this.cuts;
    const grid = argument
      ? this.node(argument, { ...scope, placesOnly: true })
      : this.cells(scope.own, { placesOnly: true });
    const { rows, columns } = grid;
    const unknown = faultIn(grid);
    if (unknown) return single(unknown);
    if (name.endsWith("S")) {
      const isCut = grid.at !== NOT_READ && (this.cuts > cuts || grid.isWholeColumn || grid.isWholeRow);
      return single(
        isCut ? fault(`uses ${name} on what is made from whole columns`) : literal(name === "ROWS" ? rows : columns),
      );
    }
    const whole = grid.area ?? grid.today;
    if (!whole) return single(fault(`uses ${name} on what is no range`));
    const area = this.around.index.cutToSheet(whole);
    const places =
      name === "ROW"
        ? gridOf(area.rows, 1, (i) => literal(area.row + i + 1))
        : gridOf(1, area.columns, (_, j) => literal(area.column + j + 1));
    const text = `{${(formsIn(places) as Term[]).map((each) => each.text).join(name === "ROW" ? ";" : ",")}}`;
    // The next place stands for all that were cut off, so that a function can see whether they would count.
    const [first, count, all] =
      name === "ROW" ? [area.row, area.rows, whole.rows] : [area.column, area.columns, whole.columns];
    const beyond = count < all ? (): Form => literal(first + count + 1) : undefined;
    return { ...places, beyond, whole: () => ({ text, rank: ATOM }) };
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
