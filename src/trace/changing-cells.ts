// The changing cells as a model's variables: their names, bounds and types.
import { isFunction, tokenize } from "@borgar/fx";
import { TRACED_ONE } from "../model/cells/words";
import type { Relation, VariableType } from "../model/model";
import { type Area, block, cellOf, nameOf, positionsIn, sizeOf } from "../workbook/area";
import type { Grid } from "./algebra/grid";
import { call, numberOf, ONE, type Term, ZERO } from "./algebra/terms";
import { CellIndex, type IndexedCell } from "./cell-index";
import { distinctNames, labelsFor, watchLabels } from "./cell-names";
import { Evaluator } from "./evaluate";
import { enforceTraceLimit, Untraceable } from "./limits";
import { resolve } from "./resolve";
import type { Figure, TracedVariable } from "./traced-model";
import { Tracer } from "./tracer";

type Bound = Term & Figure;

interface Settings {
  type: VariableType;
  lower?: Bound;
  upper?: Bound;
  /** True if a limit of its own holds it from below, which lets it be negative. */
  hasFloor?: boolean;
}

const figureOf = (term: Term | undefined): Figure | undefined => term && { value: numberOf(term), text: term.text };

/**
 * The cells that a reference is today. Where it is only addresses and names for them, no cell is read, since what
 * changing cells hold is to be replaced. OFFSET and INDEX need the real values of what they count.
 */
export function areasOf(index: CellIndex, reference: string, home: Area): Area[] | undefined {
  const cellsOf = (area: Area): Grid => ({ rows: area.rows, columns: area.columns, area, at: () => ZERO });
  const isBuilt = (text: string, seen: Set<string>): boolean =>
    tokenize(text).some((token) => {
      const named = token.type === "range_named" && !seen.has(token.value) && resolve(token.value, "name", home, index);
      return isFunction(token) || (typeof named === "string" && isBuilt(named, seen.add(token.value)));
    });
  const grid = isBuilt(reference, new Set())
    ? new Tracer(index, [], new Float64Array()).trace(`=${reference}`, home)
    : new Evaluator({ index, cellsOf }).formula(`=${reference}`, home);
  const areas = (grid.parts ?? [grid]).map(({ area, today, isWholeColumn }) =>
    isWholeColumn ? undefined : (area ?? today),
  );
  return areas.every((area) => area !== undefined) ? areas : undefined;
}

export class ChangingCells {
  readonly areas: readonly Area[];
  /** Each once, though areas may overlap. */
  readonly cells: readonly IndexedCell[];
  /** What they hold now. */
  readonly present: Float64Array;
  private readonly names: readonly string[];
  private readonly settings: ReadonlyMap<string, Settings>;
  hasOne = false;

  constructor(index: CellIndex, changing: string, home: Area) {
    const areas = areasOf(index, changing, home);
    if (!areas)
      throw new Untraceable(`The changing cells, ${changing}, are not ranges of this workbook. Set them again.`);
    this.areas = areas;
    const count = this.areas.reduce((all, area) => all + sizeOf(area), 0);
    enforceTraceLimit(count, "changing cells", cellOf(this.areas[0]));
    const areaOf = new Map<IndexedCell, Area>();
    for (const area of this.areas) {
      for (const { row, column } of positionsIn(area))
        areaOf.set(index.reserve({ ...area, ...block(row, column) }), area);
    }
    this.cells = [...areaOf.keys()];
    this.present = Float64Array.from(this.cells, ({ value = null }) => {
      // A Solver run that failed leaves errors.
      const number = typeof value === "object" ? 0 : numberOf({ value });
      return Number.isFinite(number) ? number : 0;
    });
    this.names = distinctNames(
      [...areaOf].map(([{ area }, among]) => ({ cell: area, labels: labelsFor(index, area, among) })),
    );
    for (const [{ area }, among] of areaOf) watchLabels(index, area, among);
    this.settings = new Map(this.cells.map(({ area }) => [nameOf(area), { type: "continuous" }]));
  }

  has(cell: Area): boolean {
    return this.settings.has(nameOf(cell));
  }

  /** The number of one more variable, fixed at 1, for constants that a model table has no other place for. */
  one(): number {
    this.hasOne = true;
    return this.cells.length;
  }

  /** The cells just past each end of a row or column of changing cells, each with its neighbour there. */
  edges(): (readonly [Area, Area])[] {
    return this.areas.flatMap((area) => {
      if (area.rows > 1 === area.columns > 1) return [];
      const at = (k: number): Area => cellOf(area, area.rows > 1 ? { row: k, column: 0 } : { row: 0, column: k });
      return (
        [
          [at(-1), at(0)],
          [at(sizeOf(area)), at(sizeOf(area) - 1)],
        ] as const
      ).filter(([outer]) => !this.has(outer));
    });
  }

  bound(cell: Area, relation: Relation, limit: Bound): void {
    const own = this.settings.get(nameOf(cell))!;
    own.hasFloor ||= relation !== "<=";
    if (relation === "=") return;
    const [side, name, tighter] =
      relation === "<=" ? (["upper", "MIN", Math.min] as const) : (["lower", "MAX", Math.max] as const);
    const known = own[side];
    own[side] = known ? (call(name, tighter(known.value, limit.value), known, limit) as Bound) : limit;
  }

  setType(areas: readonly Area[], type: "integer" | "binary"): void {
    for (const area of areas) {
      // A whole column is refused at its first stray cell, without being listed.
      for (let k = 0; k < sizeOf(area); k++) {
        const cell = cellOf(area, { row: Math.floor(k / area.columns), column: k % area.columns });
        const own = this.settings.get(nameOf(cell));
        if (!own) throw new Untraceable(`${nameOf(cell)} must be ${type}, but it is not a changing cell.`, cell);
        if (own.type !== "binary") own.type = type;
      }
    }
  }

  variables(nonNegative: boolean): TracedVariable[] {
    const own = [...this.settings.values()].map(({ type, lower, upper, hasFloor }, j) => {
      const floor = lower ?? (type === "binary" || (nonNegative && !hasFloor) ? ZERO : undefined);
      return {
        name: this.names[j],
        cell: this.cells[j].area,
        present: this.present[j],
        type,
        lower: figureOf(floor),
        upper: figureOf(upper),
      };
    });
    const one = {
      name: TRACED_ONE,
      present: 1,
      type: "continuous",
      lower: figureOf(ONE),
      upper: figureOf(ONE),
    } as const;
    return this.hasOne ? [...own, one] : own;
  }
}
