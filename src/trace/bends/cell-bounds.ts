// What a set-up's limits say of single changing cells. It is read only once a bend asks, ahead of the limits themselves.
import { type Area, nameOf, positionsIn, block, sizeOf } from "../../workbook/area";
import type { SolverSetup } from "../../workbook/solver-setup";
import { formsIn } from "../algebra/grid";
import { literal, numberOf, operate, type Term } from "../algebra/terms";
import type { CellIndex, IndexedCell } from "../cell-index";
import { areasOf } from "../changing-cells";
import { Tracer } from "../tracer";
import type { CellBounds } from "./helpers";

interface Known {
  type?: "integer" | "binary";
  readonly floors: Term[];
  readonly caps: Term[];
}

export function cellBoundsOf(
  index: CellIndex,
  setup: SolverSetup,
  home: Area,
  cells: readonly IndexedCell[],
): CellBounds {
  const hasWhole = setup.limits.some(({ relation }) => relation === "integer" || relation === "binary");
  let known: Known[] | undefined;

  function read(): Known[] {
    const all = cells.map((): Known => ({ floors: [], caps: [] }));
    const byName = new Map(cells.map(({ area }, j) => [nameOf(area), all[j]]));
    const tracer = new Tracer(index, cells);
    for (const { left, relation, right } of setup.limits) {
      const own = (areasOf(index, left, home) ?? [])
        .flatMap((area) =>
          sizeOf(area) > 1e5 ? [] : positionsIn(area).map((at) => ({ ...area, ...block(at.row, at.column) })),
        )
        .map((cell) => byName.get(nameOf(cell)));
      const isType = relation === "integer" || relation === "binary";
      const limits = !isType && right && own.some(Boolean) ? formsIn(tracer.trace(`=${right}`, home)) : [];
      own.forEach((cell, k) => {
        const limit = limits.at(limits.length === 1 ? 0 : k);
        if (cell && isType && cell.type !== "binary") cell.type = relation;
        if (!cell || limit?.kind !== "term") return;
        if (relation !== "<=") cell.floors.push(limit);
        if (relation !== ">=") cell.caps.push(limit);
      });
    }
    if (setup.nonNegative) for (const { floors } of all) if (floors.length === 0) floors.push(literal(0));
    return all;
  }

  function of(j: number): Known | undefined {
    // A bend in a limit's own right side is told nothing.
    if (!known) {
      known = [];
      known = read();
    }
    return known[j];
  }

  const premiseAmong = (limits: readonly Term[], operator: ">=" | "<=", bound: number): Term[] | undefined => {
    const limit = limits.find((each) => (operator === ">=" ? numberOf(each) >= bound : numberOf(each) <= bound));
    return limit && [operate(limit, operator, literal(bound), true)];
  };
  const neverNegative = (j: number): Term[] | undefined =>
    of(j)?.type === "binary" ? [] : premiseAmong(of(j)?.floors ?? [], ">=", 0);
  return {
    neverNegative,
    yesNo(j) {
      const cell = hasWhole ? of(j) : undefined;
      if (cell?.type !== "integer") return cell?.type && [];
      const [floor, cap] = [neverNegative(j), premiseAmong(cell.caps, "<=", 1)];
      return floor && cap && [...floor, ...cap];
    },
  };
}
