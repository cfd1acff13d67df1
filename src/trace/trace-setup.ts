// From Solver's goal, changing cells and limits to the lines of a model table.
import { ModelBuilder, termsOf } from "../model/build/builder";
import { linesInTable } from "../model/build/table-cells";
import { shorten, someOf } from "../model/cells/cells";
import { isRelation, SCALED_RETURN } from "../model/cells/words";
import type { Relation } from "../model/model";
import { type Note, note } from "../model/notes";
import { addressOf, type Area, block, cellOf, nameOf, referenceTo } from "../workbook/area";
import { plainFormula } from "../workbook/plain-formula";
import type { Snapshot } from "../workbook/snapshot";
import type { SetupLimit, SolverSetup } from "../workbook/solver-setup";
import { covariancesOf, notesOnSymmetry } from "./algebra/covariances";
import {
  fault,
  faultAmong,
  FIXED,
  type Form,
  isFlat,
  type LinearForm,
  linearOf,
  type RatioForm,
  subtract,
  TESTS,
} from "./algebra/forms";
import { formsIn } from "./algebra/grid";
import { reckon } from "./algebra/reckon";
import {
  asNumber,
  ATOM,
  literal,
  negative,
  numberOf,
  ONE,
  startWorkings,
  failingOnText,
  type Term,
  within,
  ZERO,
} from "./algebra/terms";
import { notesOnTexts, refuseText } from "./algebra/texts";
import { asSide } from "./bends/cases";
import { cellBoundsOf } from "./bends/cell-bounds";
import { HelperLines } from "./bends/helper-lines";
import { helperAt, inCell, startBends } from "./bends/helpers";
import { CellIndex } from "./cell-index";
import { distinctNames, labelCellsFor, labelsFor, watchLabels } from "./cell-names";
import { areasOf, ChangingCells, typed } from "./changing-cells";
import { ObstacleSearch, withHiddenObstacles } from "./find-obstacles";
import { enforceTraceLimit, startTrace, Untraceable } from "./limits";
import { refuseError, refuseFault } from "./refusals";
import type { LimitSide, SideSum, TracedFigure, TracedLine, TracedModel } from "./traced-model";
import { Tracer } from "./tracer";

/** One side of a limit, or the goal. */
interface Side {
  readonly form: Form;
  /** The cell that it is, and the area that holds that. */
  readonly cell?: Area;
  readonly among?: Area;
  /** How the set-up gives it, where it is no cell. */
  readonly text?: string;
}

/** A line gets its label once all are known, since no two may be alike. */
type UnnamedLine = Omit<TracedLine, "label" | "divisor" | "origin"> & {
  labels: readonly string[];
  readonly cell: Area;
  readonly over?: UnnamedLine;
  /** The left side's own constant, and the limit as the user has it, which `constant` is the difference of. */
  readonly unshifted?: readonly [TracedFigure, TracedFigure];
};

const RELATION_WORDS = { "<=": "at most", ">=": "at least", "=": "exactly" };

class SetupTracer {
  private readonly builder = new ModelBuilder<TracedFigure, Area>(typed);
  private readonly tracer: Tracer;
  private readonly helperLines: HelperLines;
  private readonly index: CellIndex;
  private readonly home: Area;
  private readonly changing: ChangingCells;
  readonly obstacles: ObstacleSearch;
  private readonly unnamed: UnnamedLine[] = [];
  private readonly unaffected: string[] = [];
  /** A variable's row of the covariance matrix, where the goal is a return over risk. */
  private risk?: (j: number) => TracedLine["terms"];

  constructor(
    snapshot: Snapshot,
    private readonly setup: SolverSetup,
  ) {
    for (const text of setup.notes ?? []) this.note("read as", text);
    this.index = new CellIndex(snapshot);
    this.home = { sheet: setup.sheet, ...block(0, 0) };
    this.changing = new ChangingCells(this.index, setup.changing, this.home, this.builder);
    const { cells, present } = this.changing;
    const { cuts } = startBends(present, cellBoundsOf(this.index, setup, this.home, cells));
    this.helperLines = new HelperLines(this.builder, cuts, (term, at) => this.figure(term, at));
    this.tracer = new Tracer(this.index, cells);
    this.obstacles = new ObstacleSearch(this.tracer, (cell) => this.changing.has(cell));
  }

  private note(kind: Note["kind"], text: string): void {
    this.builder.notes.push(note(kind, text));
  }

  private sidesOf(text: string, what: string, at?: Area): Side[] {
    if (/#REF!/.test(text))
      throw new Untraceable(`${what} refers to cells that have been deleted (${text}). Set it again.`, at);
    const grid = this.tracer.trace(`=${text}`, this.home);
    const typed = shorten(plainFormula(text, this.home.sheet));
    return (grid.parts ?? [grid]).flatMap((part) => {
      const { area } = part;
      return formsIn(part).map((form, k) => {
        // A fault that no cell has is in the set-up itself.
        if (form.kind === "fault" && !form.cell) throw new Untraceable(`${what} ${form.reason}. Set it again.`, at);
        const cell = area && cellOf(area, { row: Math.floor(k / area.columns), column: k % area.columns });
        const own = inCell(cell ?? this.home, () => asSide(form));
        return cell ? { form: own, among: area, cell } : { form: own, text: typed };
      });
    });
  }

  private figure(term: Term | undefined, at: Area): TracedFigure {
    const number = asNumber(term ?? ZERO);
    if (Number.isFinite(number.value)) return { value: numberOf(number), text: failingOnText(number).text };
    refuseText(number, this.tracer.firstError ?? at);
    if (term?.cell)
      throw new Untraceable(`${nameOf(term.cell)} holds an error or text where a number is needed.`, term.cell);
    return refuseError(this.index, this.tracer.firstError ?? at);
  }

  private termsIn(form: LinearForm, at: Area, withFixed = false): TracedLine["terms"] {
    const own = this.helperLines.termsOf(form);
    if (withFixed && form.terms.has(FIXED)) own.push([this.changing.one(), form.terms.get(FIXED)!]);
    return termsOf(own.map(([j, term]) => [j, this.figure(term, at)]));
  }

  private sumOf(form: LinearForm): SideSum {
    const { indices, values } = termsOf(this.helperLines.termsOf(form));
    return { indices, values: Array.from(values, numberOf), constant: numberOf(form.terms.get(FIXED) ?? ZERO) };
  }

  private limitSideOf({ form, cell }: Side, name?: string): LimitSide | undefined {
    if (form.kind === "ratio") return { top: this.sumOf(form.top), bottom: this.sumOf(form.bottom), cell, name };
    return isFlat(form) ? { top: this.sumOf(linearOf(form)), cell, name } : undefined;
  }

  private add(
    role: UnnamedLine["role"],
    form: LinearForm,
    cell: Area,
    more: Partial<UnnamedLine> & Pick<UnnamedLine, "labels">,
  ): UnnamedLine {
    const line = {
      role,
      cell,
      terms: this.termsIn(form, cell),
      constant: this.figure(form.terms.get(FIXED), cell),
      ...more,
    };
    this.unnamed.push(line);
    return line;
  }

  private labelsOfSide({ cell, among, text }: Side): string[] {
    return cell && among ? labelsFor(this.index, cell, among) : text ? [text] : [];
  }

  private writtenSides(left: Side, right: Side, taken: readonly string[]): TracedLine["sides"] {
    const isFixed = right.form.kind === "term";
    if (isFixed && left.form.kind === "linear" && !left.form.terms.has(FIXED)) return undefined;
    const label = isFixed ? undefined : this.labelsOfSide(right).find((each) => each !== taken[0]);
    const name = isFixed ? undefined : (label ?? (right.cell ? addressOf(right.cell) : right.text));
    const [ours, theirs] = [this.limitSideOf(left), this.limitSideOf(right, name)];
    return ours && theirs && { left: ours, right: theirs };
  }

  /** Half of a ratio is called what its own cell is, if it has one. */
  private labelsOfHalf(half: LinearForm, otherwise: string): string[] {
    const cell = this.tracer.cellWith(half);
    return [...this.labelsOfSide({ form: half, cell, among: cell }).slice(0, 1), otherwise];
  }

  goal(): TracedModel["goal"] {
    const { obstacles, setup } = this;
    const sides = obstacles.attempt((): Side[] =>
      setup.goal === undefined ? [{ form: ZERO }] : this.sidesOf(setup.goal, "The goal"),
    );
    return sides && obstacles.attempt(() => this.addGoal(sides), [sides[0].cell]);
  }

  private addGoal([side, second]: Side[]): TracedModel["goal"] {
    const { goal: text, aim } = this.setup;
    const { form, cell = this.home } = side;
    if (second) throw new Untraceable(`The goal must be one cell, and ${text} is several.`, cell);
    const label = this.labelsOfSide(side)[0] ?? "Goal";
    const [sense, own] = [typeof aim === "number" ? "max" : aim, side.cell && referenceTo(side.cell)];
    if (form.kind === "ratio") {
      this.add(sense, form.top, cell, { labels: this.labelsOfHalf(form.top, `Top of ${label}`), own });
      this.add("per", form.bottom, cell, { labels: this.labelsOfHalf(form.bottom, `Bottom of ${label}`) });
    } else if (form.kind === "per risk") {
      const labels = form.isScaled ? [SCALED_RETURN] : this.labelsOfHalf(form.top, "Return");
      this.add(sense, form.top, cell, { labels, own });
      const rows = covariancesOf(form.variance);
      if ([...rows.keys()].some((key) => key !== FIXED && helperAt(key)))
        refuseFault(fault("takes the risk of amounts that bend, which cannot be solved exactly"), this.index, cell);
      this.builder.notes.push(...notesOnSymmetry(form.variance, (j) => nameOf(this.changing.cells[j].area)));
      if (rows.has(FIXED)) this.changing.one();
      this.risk = (j) => this.termsIn(rows.get(this.changing.isOne(j) ? FIXED : j) ?? linearOf(ZERO), cell, true);
    } else if (isFlat(form)) {
      this.add(sense, linearOf(form), cell, { labels: [label], own });
      this.add("per", linearOf(ONE), cell, { labels: ["Denominator"] });
    } else {
      refuseFault(faultAmong([form], TESTS), this.index, cell);
    }
    if (text === undefined)
      this.note("read as", "The model has no goal, so this is just one plan that meets the limits.");
    else if (form.kind === "term")
      this.note(
        "slip",
        `The goal, ${nameOf(cell)}, does not depend on the changing cells, so every plan is as good as this one.`,
      );
    if (typeof aim === "number") this.limit({ ...side }, "=", { form: literal(aim) }, [`${label} target`]);
    const saved = this.index.at(cell.sheet, cell.row, cell.column)?.value;
    return (
      side.cell && {
        cell,
        label,
        saved: typeof saved === "number" ? saved : undefined,
        isAboveZeroOnly: form.kind === "ratio" && form.isAboveZeroOnly,
      }
    );
  }

  private limit(left: Side, relation: Relation, right: Side, beside = this.labelsOfSide(left)): void {
    const cell = left.cell ?? right.cell ?? this.home;
    if (left.cell && this.changing.has(left.cell) && right.form.kind === "term") {
      this.changing.bound(left.cell, relation, this.figure(right.form, right.cell ?? cell));
      // An equality stays a line, so that it has a shadow price.
      if (relation !== "=") return;
    }
    const textOf = (side: Side): string | undefined =>
      side.cell ? referenceTo(side.cell) : side.form.kind === "term" ? within(side.form, ATOM) : undefined;
    const own = textOf(left) && textOf(right) && `${textOf(left)}-${textOf(right)}`;
    const labels =
      beside.length === 0 ? [] : [beside[0], `${beside[0]} (${RELATION_WORDS[relation]})`, beside[beside.length - 1]];
    if (left.cell && left.among && beside[0]) watchLabels(this.index, left.cell, left.among, beside[0]);
    const sides = this.writtenSides(left, right, beside);
    const gap = subtract(left.form, right.form);
    if (gap.kind === "ratio") {
      // The limit stays a figure of its own where it can, so that results speak of the ratio.
      const isPlain = left.form.kind === "ratio" && right.form.kind === "term";
      const { top, bottom } = isPlain ? (left.form as RatioForm) : gap;
      const over = this.add("total", bottom, cell, {
        labels: this.labelsOfHalf(bottom, `Bottom of ${beside[0] ?? addressOf(cell)}`),
      });
      const constant = this.figure(isPlain ? (right.form as Term) : ZERO, cell);
      const [terms, { isAboveZeroOnly }] = [this.termsIn(top, cell, true), gap];
      this.add(relation, top, cell, { labels, own, sides, over, constant, terms, isAboveZeroOnly });
    } else if (isFlat(gap)) {
      const form = linearOf(gap);
      const rest = this.figure(negative(form.terms.get(FIXED) ?? ZERO), cell);
      const size = Math.abs(reckon(left.form)?.value ?? 0);
      // Two constants that agree to nine digits are equal, as Solver would find them.
      const constant = gap.kind === "term" && Math.abs(rest.value) <= 1e-9 * size ? { ...rest, value: 0 } : rest;
      const fixed = left.form.kind === "linear" && right.form.kind === "term" ? left.form.terms.get(FIXED) : undefined;
      const unshifted =
        fixed && ([this.figure(fixed, cell), this.figure(right.form as Term, right.cell ?? cell)] as const);
      this.add(relation, form, cell, { labels, own, sides, constant, unshifted });
      if (gap.kind === "term") this.unaffected.push(nameOf(cell));
    } else {
      refuseFault(faultAmong([left.form, right.form, gap], TESTS), this.index, cell);
    }
  }

  limits(): void {
    const { limits, ignoresWhole } = this.setup;
    const addLimit = ({ left, relation, right, isRelationUnknown }: SetupLimit, k: number): Area | void => {
      // The changing cells' own formula may count them, and cannot be traced.
      const typed = (relation === "integer" || relation === "binary") && areasOf(this.index, left, this.home);
      if (typed) return this.changing.setType(typed, relation);
      const lefts = this.sidesOf(left, `Limit ${k + 1}`);
      const first = lefts[0].cell ?? this.home;
      if (relation === "all different")
        throw new Untraceable(
          `${nameOf(lefts[0].among ?? first)} must be all different, which is not a linear limit.`,
          first,
        );
      if (relation === "integer" || relation === "binary")
        throw new Untraceable(`${left} must be ${relation}, but it is not a range of changing cells.`);
      if (isRelationUnknown || right === undefined) {
        const lack = isRelationUnknown ? "no relation that can be read, such as <= or >=" : "no right side";
        throw new Untraceable(`The limit on ${nameOf(lefts[0].among ?? first)} has ${lack}. Set it again.`, first);
      }
      const rights = this.sidesOf(
        right,
        `The limit on ${lefts[0].among ? nameOf(lefts[0].among) : left}`,
        lefts[0].cell,
      );
      if (rights.length !== 1 && rights.length !== lefts.length) {
        throw new Untraceable(
          `${nameOf(lefts[0].among ?? first)} has ${lefts.length === 1 ? "one cell" : `${lefts.length} cells`}, but is compared with ${rights.length}.`,
          first,
        );
      }
      lefts.forEach((side, at) => {
        const other = rights[at] ?? rights[0];
        this.obstacles.attempt(() => this.limit(side, relation, other), [side.cell, other.cell]);
      });
      return first;
    };
    limits.forEach((each, k) => {
      const first = this.obstacles.attempt(() => addLimit(each, k)) || undefined;
      enforceTraceLimit(this.unnamed.filter(({ role }) => isRelation(role)).length, "limits", first);
    });
    if (ignoresWhole && !limits.every(({ relation }) => isRelation(relation))) {
      this.note("read as", "Solver was set to ignore whole numbers. They are kept whole here.");
    }
    if (this.unaffected.length > 0) {
      const [one, names] = [this.unaffected.length === 1, someOf([...new Set(this.unaffected)])];
      this.note(
        "slip",
        `The ${one ? "limit" : "limits"} on ${names} ${one ? "does" : "do"} not depend on the changing cells; check for a slip.`,
      );
    }
  }

  /** A row added at the end of a list gets into its totals more readily than into the changing cells. */
  private noteLeftOut(): void {
    const leftOut = this.changing.edges().filter(([outer, inner]) => {
      const { value, formula, filledBy } = this.index.at(outer.sheet, outer.row, outer.column) ?? {};
      const isLabelled = labelCellsFor(this.index, outer, outer)[outer.row === inner.row ? 1 : 0] !== undefined;
      return (
        isLabelled && !formula && !filledBy && typeof value !== "string" && this.tracer.readsTogether(outer, inner)
      );
    });
    if (leftOut.length === 0) return;
    const cells = someOf(leftOut.map(([outer]) => nameOf(outer)));
    this.note(
      "slip",
      `Your formulas count ${cells} along with the changing cells, but the plan may not change ${leftOut.length === 1 ? "it" : "them"}; check for a slip.`,
    );
  }

  /** Results speak in the user's own figures only if a limit is not shifted by the fixed amounts in what it limits. */
  private restoreFixedAmounts(isWanted = this.unnamed.some(({ unshifted }) => unshifted?.[0].value)): void {
    if (!isWanted && !this.changing.hasOne) return;
    for (const line of this.unnamed) {
      const [fixed, constant] = line.unshifted ?? [];
      if (!fixed) continue;
      const { indices, values } = line.terms;
      const terms = { indices: [...Array.from(indices), this.changing.one()], values: [...Array.from(values), fixed] };
      Object.assign(line, { constant, terms });
    }
  }

  model(): Omit<TracedModel, "workings" | "premises"> {
    const helpers = this.helperLines.finish();
    const presents = new Map(helpers.map(({ variable, present }) => [variable, present.value]));
    this.noteLeftOut();
    this.restoreFixedAmounts(this.setup.hasFixedColumn);
    this.changing.addZeroFloors(this.setup.nonNegative);
    const { builder, risk } = this;
    const { variables } = builder;
    const labels = distinctNames(this.unnamed, risk ? variables.map(({ name }) => name) : []);
    const named = new Map<UnnamedLine | undefined, TracedLine>();
    this.unnamed.forEach((each, k) => {
      const { role, terms, constant, own, sides, over, cell, isAboveZeroOnly } = each;
      const line: TracedLine = {
        label: labels[k],
        role,
        terms,
        constant,
        own,
        sides,
        isAboveZeroOnly,
        origin: cell,
        divisor: named.get(over),
      };
      named.set(each, builder.addLine(line));
    });
    if (risk) {
      const constant = this.figure(ZERO, this.home);
      variables.forEach(({ name, origin }, j) =>
        builder.addLine({ label: name, role: "risk", terms: risk(j), constant, origin }),
      );
    }
    return {
      variables,
      lines: linesInTable(builder),
      present: variables.map((_, j) => this.changing.present[j] ?? presents.get(j) ?? 1),
      ...(helpers.length > 0 && { helpers }),
      changing: this.changing.areas,
      formulaCells: this.tracer.formulaCells,
      inputs: this.index.snapshot.savedValuesInDoubt === undefined ? this.tracer.inputs : undefined,
      notes: [...builder.notes, ...this.tracer.notes],
    };
  }
}

function traceOnce(snapshot: Snapshot, setup: SolverSetup): TracedModel {
  const { workings, premises, textsAsZero } = startWorkings();
  try {
    const tracer = new SetupTracer(snapshot, setup);
    const goal = tracer.goal();
    tracer.limits();
    tracer.obstacles.refuseIfAny();
    const model = tracer.model();
    const notes = [...model.notes, ...notesOnTexts(textsAsZero)];
    return { ...model, notes, goal, workings, premises: [...premises.keys()] };
  } catch (error) {
    if (error instanceof RangeError)
      throw new Untraceable(`A formula on ${setup.sheet} is nested too deeply to be read.`);
    throw error;
  }
}

/** Throws Untraceable where the model cannot be read exactly, and SheetNeeded for a sheet that the snapshot lacks. */
export function traceSetup(snapshot: Snapshot, setup: SolverSetup, seconds?: number, spent?: number): TracedModel {
  startTrace(seconds, spent);
  return withHiddenObstacles(setup, (each) => traceOnce(snapshot, each));
}
