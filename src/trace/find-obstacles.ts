// Goes on after the first cell that cannot be read, so that the user hears of them all at once, each with a remedy.
import { addressOf, type Area, cellOf, nameOf, referenceTo } from "../workbook/area";
import type { SolverSetup } from "../workbook/solver-setup";
import { type Fault, faultAmong, type Form } from "./algebra/forms";
import { formsIn } from "./algebra/grid";
import { TraceTimeout, Untraceable } from "./limits";
import { type Obstacle, obstaclesOf, Obstructed } from "./obstacles";
import { reachOf } from "./reach";
import { FaultMet } from "./refusals";
import type { Tracer } from "./tracer";

const curveRemedy = (x: string): string =>
  `Replace the curve with a small table of points, joined by straight lines: with columns From, Base and Slope, write VLOOKUP(${x},Points,2)+VLOOKUP(${x},Points,3)*${x}, and give ${x} a cap. Base is the value at From, less Slope × From. Or put the points in a list, with the rule curve.`;

const REMEDIES: Record<NonNullable<Fault["shape"]>, string> = {
  curve: curveRemedy("amount"),
  product:
    "Make one of the two an input, a yes/no changing cell, or a lookup in a table of steps; or let their product be the changing cell.",
  ratios: "Write it as one total over another, or make one ratio the goal and put a limit on the rest.",
  function:
    "Write it with sums, MAX, MIN, ABS, IF, a lookup in a table of steps, or ROUNDUP and ROUNDDOWN, which are read exactly.",
};

const faultOf = (form: Form): Fault | undefined =>
  ["fault", "quadratic", "risk", "per risk"].includes(form.kind) ? faultAmong([form], "") : undefined;

/** `standIns` are those of the cells in the way that depend on the changing cells. */
class Found extends Obstructed {
  constructor(
    obstacles: readonly Obstacle[],
    readonly standIns: readonly Area[],
  ) {
    super(obstacles);
  }
}

const distinct = (obstacles: readonly Obstacle[]): Obstacle[] => [
  ...new Map(obstacles.map((each) => [each.reason, each])).values(),
];

type Read = readonly [cell: Area, form: Form];

export class ObstacleSearch {
  private readonly found: Obstacle[] = [];
  private readonly standIns: Area[] = [];
  private readonly visited = new Set<string>();
  private readonly ranges = new Map<string, Read[]>();

  constructor(
    private readonly tracer: Tracer,
    private readonly isChanging: (cell: Area) => boolean,
  ) {}

  /** Reads one part of the set-up. If that is refused, notes why, and all that is in the way of these cells. */
  attempt<Part>(read: () => Part, cells: readonly (Area | undefined)[] = []): Part | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Untraceable) || error instanceof TraceTimeout || error instanceof Found) throw error;
      if (!(error instanceof FaultMet)) this.found.push(...obstaclesOf(error));
      // A tracer that was stopped half way through a chain of formulas cannot be asked more.
      else if (this.tracer.isMidway) this.found.push({ cell: error.cell, reason: error.message });
      else this.note(error);
      if (this.tracer.isMidway) this.refuseIfAny();
      this.walkBack(cells.flatMap((cell) => (cell ? this.cellsIn(cell) : [])));
      return undefined;
    }
  }

  refuseIfAny(): void {
    if (this.found.length > 0) throw new Found(distinct(this.found), this.standIns);
  }

  /** Those that are no constants. */
  private cellsIn(area: Area): Read[] {
    const key = nameOf(area);
    if (!this.ranges.has(key)) {
      const grid = this.tracer.trace(`=${referenceTo(area)}`, area);
      const at = (k: number): Area => cellOf(area, { row: Math.floor(k / grid.columns), column: k % grid.columns });
      this.ranges.set(
        key,
        formsIn(grid).flatMap((form, k): Read[] => (form.kind === "term" ? [] : [[at(k), form]])),
      );
    }
    return this.ranges.get(key)!;
  }

  private readBy(area: Area): Read[] {
    const { index } = this.tracer;
    const cell = index.at(area.sheet, area.row, area.column);
    const { formula, area: own = area } = cell?.filledBy ?? cell ?? {};
    if (!formula || this.isChanging(area)) return [];
    return reachOf(formula, own, index).areas.flatMap((each) => this.cellsIn(each));
  }

  /** A formula passes on only the first fault that it meets, so the others are looked for in the cells that it reads. */
  private walkBack(waiting: Read[]): void {
    for (const [cell, form] of waiting) {
      const fault = faultOf(form);
      if (!fault || this.visited.has(nameOf(cell))) continue;
      this.visited.add(nameOf(cell));
      this.note(new FaultMet(fault, this.tracer.index, cell));
      for (const read of this.readBy(cell)) waiting.push(read);
    }
  }

  /** Undefined if it depends on several. */
  private onlyChangingCell(start: Area): Area | undefined {
    const cells = new Map([[nameOf(start), start]]);
    let only: Area | undefined;
    for (const cell of cells.values()) {
      if (this.isChanging(cell) && only) return undefined;
      if (this.isChanging(cell)) only = cell;
      for (const [each] of this.readBy(cell)) cells.set(nameOf(each), each);
    }
    return only;
  }

  private note({ fault: { shape, reason: cause }, place: cell, message: reason }: FaultMet): void {
    if (this.visited.has(reason)) return;
    this.visited.add(reason);
    const only = shape && shape !== "function" && this.onlyChangingCell(cell);
    const remedy = only
      ? curveRemedy(only.sheet === cell.sheet ? addressOf(only) : referenceTo(only))
      : shape && REMEDIES[shape];
    this.found.push({ cell, reason, remedy, cause: shape ? `${cause} ${!!only}` : undefined });
    if (shape) this.standIns.push(cell);
  }
}

const MOST_ROUNDS = 5;

/** One cell in the way hides any fault in the formulas that read it. Read as a changing cell, it no longer does. */
export function withHiddenObstacles<Model>(setup: SolverSetup, trace: (setup: SolverSetup) => Model): Model {
  let found: Obstacle[] = [];
  let { changing } = setup;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    try {
      const model = trace({ ...setup, changing });
      if (round === 0) return model;
      break;
    } catch (error) {
      if (round === 0 && !(error instanceof Found)) throw error;
      if (!(error instanceof Untraceable)) throw error;
      if (!(error instanceof Found)) break;
      // A stand-in has no formula, so only what is wrong with the shape of another's counts.
      found = [...found, ...error.obstacles.filter(({ remedy }) => round === 0 || remedy)];
      if (error.standIns.length === 0) break;
      changing = [changing, ...error.standIns.map(referenceTo)].join(",");
    }
  }
  throw new Obstructed(distinct(found));
}
