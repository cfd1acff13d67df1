// SUBTOTAL and AGGREGATE are a plain function of the cells that they do not leave out.
import { type Area, cellOf } from "../workbook/area";
import { fault, type Fault, faultAmong, holdsError } from "./algebra/forms";
import { type FormGrid, isSingle } from "./algebra/grid";
import { numberOf, addPremise } from "./algebra/terms";
import type { CellIndex } from "./cell-index";

const PLAIN_NAMES = "AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP".split(" ");

function codeIn(grid: FormGrid | undefined): number {
  const form = grid && isSingle(grid) ? grid.at(0, 0) : undefined;
  if (form?.kind !== "term") return NaN;
  addPremise(form);
  return numberOf(form);
}

/** The plain function, and the runs of cells to give it. */
export function subtotalOf(
  name: string,
  args: readonly FormGrid[],
  index: CellIndex,
): { name: string; areas: Area[] } | Fault {
  const isAggregate = name === "AGGREGATE";
  const [code, option] = [codeIn(args[0]), isAggregate ? codeIn(args[1]) : 0];
  const ranges = args.slice(isAggregate ? 2 : 1).flatMap((grid) => grid.parts ?? [grid]);
  const plain = PLAIN_NAMES[(code > 100 && !isAggregate ? code - 100 : code) - 1];
  if (!plain || !(option >= 0 && option <= 7) || ranges.length === 0 || !ranges.every(({ area }) => area))
    return faultAmong(
      args.map((grid) => grid.at(0, 0)),
      `uses ${name} in a way that cannot be worked out here`,
    );
  const skipsHidden = isAggregate ? option % 2 === 1 : code > 100;
  const [skipsSubtotals, skipsErrors] = [option < 4, option % 4 > 1];
  const areas: Area[] = [];
  for (const grid of ranges) {
    for (let column = 0; column < grid.columns; column++) {
      let run: Area | undefined;
      for (let row = 0; row < grid.rows; row++) {
        const cell = cellOf(grid.area!, { row, column });
        const own = index.at(cell.sheet, cell.row, cell.column);
        const isHidden = index.hides(cell.sheet, cell.row);
        // Codes 1 to 11 leave out a row that a filter hides, but not one hidden by hand. Which it is, is not known.
        if (own && isHidden && !skipsHidden && !isAggregate)
          return fault(`uses ${name} on rows of which some are hidden (show them, or use SUM)`);
        const isLeftOut =
          (isHidden && skipsHidden) ||
          (skipsSubtotals && /\b(?:SUBTOTAL|AGGREGATE)\(/i.test(own?.formula ?? "")) ||
          (skipsErrors && holdsError(grid.at(row, column)));
        if (isLeftOut) run = undefined;
        else if (run) areas[areas.length - 1] = run = { ...run, rows: run.rows + 1 };
        else areas.push((run = cell));
      }
    }
  }
  return { name: plain, areas };
}
