// The changing cells as a model's variables: their names, bounds and types.
import { isFunction, tokenize } from "@borgar/fx";
import type { ModelBuilder } from "../model/build/builder";
import { TRACED_ONE } from "../model/cells/words";
import type { Relation } from "../model/model";
import { type Area, block, cellOf, nameOf, positionsIn, sizeOf } from "../workbook/area";
import type { FormGrid } from "./algebra/grid";
import { call, numberOf, ZERO } from "./algebra/terms";
import { CellIndex, type IndexedCell } from "./cell-index";
import { distinctNames, labelsFor, watchLabels } from "./cell-names";
import { Evaluator } from "./evaluate";
import { enforceTraceLimit, Untraceable } from "./limits";
import { resolve } from "./resolve";
import type { TracedFigure } from "./traced-model";
import { Tracer } from "./tracer";

export const typed = (value: number): TracedFigure => ({ value, text: String(value) });

/**
 * The cells that a reference is today. Where it is only addresses and names for them, no cell is read, since what
 * changing cells hold is to be replaced. OFFSET and INDEX need the real values of what they count.
 */
export function areasOf(index: CellIndex, reference: string, home: Area): Area[] | undefined {
  const cellsOf = (area: Area): FormGrid => ({ rows: area.rows, columns: area.columns, area, at: () => ZERO });
  const isBuilt = (text: string, seen: Set<string>): boolean =>
    tokenize(text).some((token) => {
      const named = token.type === "range_named" && !seen.has(token.value) && resolve(token.value, "name", home, index);
      return isFunction(token) || (typeof named === "string" && isBuilt(named, seen.add(token.value)));
    });
  const grid = isBuilt(reference, new Set())
    ? new Tracer(index, []).trace(`=${reference}`, home)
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
  /** Each cell's place among the variables, by its name. */
  private readonly places: ReadonlyMap<string, number>;
  /** Those that a limit of their own holds from below, which lets them be negative. */
  private readonly floored = new Set<number>();
  private placeOfOne?: number;

  /** Adds them to the builder, which has no variables yet. */
  constructor(
    index: CellIndex,
    changing: string,
    home: Area,
    private readonly builder: ModelBuilder<TracedFigure, Area>,
  ) {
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
    const names = distinctNames(
      [...areaOf].map(([{ area }, among]) => ({ cell: area, labels: labelsFor(index, area, among) })),
    );
    for (const [{ area }, among] of areaOf) watchLabels(index, area, among);
    this.places = new Map(
      this.cells.map(({ area }, j) => [
        nameOf(area),
        builder.addVariable({ name: names[j], type: "continuous", origin: area }),
      ]),
    );
  }

  has(cell: Area): boolean {
    return this.places.has(nameOf(cell));
  }

  isOne(j: number): boolean {
    return j === this.placeOfOne;
  }

  get hasOne(): boolean {
    return this.placeOfOne !== undefined;
  }

  /** The place of a helper, fixed at 1, for constants that a model table has no other place for. */
  one(): number {
    const [lower, upper] = [typed(1), typed(1)];
    return (this.placeOfOne ??= this.builder.addVariable({
      name: TRACED_ONE,
      type: "continuous",
      lower,
      upper,
      isHelper: true,
    }));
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

  bound(cell: Area, relation: Relation, limit: TracedFigure): void {
    const j = this.places.get(nameOf(cell))!;
    if (relation !== "<=") this.floored.add(j);
    if (relation === "=") return;
    const [side, name, tighter] =
      relation === "<=" ? (["upper", "MIN", Math.min] as const) : (["lower", "MAX", Math.max] as const);
    const variable = this.builder.variables[j];
    const known = variable[side];
    const value = tighter(known?.value ?? limit.value, limit.value);
    variable[side] = known ? { value, text: call(name, value, known, limit).text } : limit;
  }

  setType(areas: readonly Area[], type: "integer" | "binary"): void {
    const { variables } = this.builder;
    for (const area of areas) {
      // A whole column is refused at its first stray cell, without being listed.
      for (let k = 0; k < sizeOf(area); k++) {
        const cell = cellOf(area, { row: Math.floor(k / area.columns), column: k % area.columns });
        const j = this.places.get(nameOf(cell));
        if (j === undefined)
          throw new Untraceable(`${nameOf(cell)} must be ${type}, but it is not a changing cell.`, cell);
        if (variables[j].type !== "binary") variables[j] = { ...variables[j], type };
      }
    }
  }

  /** For once every limit has been read. */
  addZeroFloors(nonNegative: boolean): void {
    for (const j of this.places.values()) {
      const variable = this.builder.variables[j];
      if (variable.type === "binary" || (nonNegative && !this.floored.has(j))) variable.lower ??= typed(0);
    }
  }
}
