// Finds a slider's cell by looking at the sheet: it has the slider's labels, and its original or one of its numbers.
import { type Area, cellOf, contains, sizeOf } from "../../workbook/area";
import type { Value, Workbook } from "../../workbook/workbook";
import { labelsOf } from "./cell-label";
import type { StoredSlider } from "./stored-sliders";

/** How large a sheet a moved cell is looked for in, and among how many cells with its number. */
const [MOST_CELLS, MOST_ALIKE] = [500_000, 40];

export interface Sighting {
  readonly cell: Area;
  readonly value: Value;
  /** "" where it has none. */
  readonly formula: string;
  readonly hasLabel: boolean;
  /** Undefined where the cell holds something that is not the slider's. */
  readonly holds?: "original" | "slid";
}

function kindOf(slider: StoredSlider, value: Value, formula: string): Sighting["holds"] {
  if (formula) return formula === slider.formula ? "original" : undefined;
  if (!slider.formula && value === slider.original) return "original";
  return slider.trail.some((each) => each === value) ? "slid" : undefined;
}

/** Undefined where there is no such sheet. */
export async function lookAt(
  workbook: Workbook,
  slider: StoredSlider,
  cell = slider.cell,
): Promise<Sighting | undefined> {
  if (!(await workbook.sheetNames()).includes(cell.sheet)) return undefined;
  const [{ values, formulas }, labels] = await Promise.all([workbook.read(cell), labelsOf(workbook, cell)]);
  const [value, formula] = [values[0][0], formulas[0][0]];
  // A formula can come to spill after it was given a slider, and a number in its place would erase the rest.
  const holds = formula && (await workbook.isSpilled(cell)) ? undefined : kindOf(slider, value, formula);
  return { cell, value, formula, hasLabel: labels.includes(slider.label), holds };
}

export const isOwn = (seen?: Sighting): seen is Sighting & { hasLabel: true } => !!seen?.hasLabel && !!seen.holds;

/** The cells that could be the slider's, the nearest first. A sheet that is gone may have been renamed. */
async function alikeCells(workbook: Workbook, slider: StoredSlider): Promise<Area[]> {
  const { cell } = slider;
  const names = await workbook.sheetNames();
  const found = await Promise.all(
    (names.includes(cell.sheet) ? [cell.sheet] : names).map(async (sheet) => {
      const used = await workbook.usedArea(sheet);
      if (sizeOf(used) > MOST_CELLS) return [];
      const { values, formulas } = await workbook.read(used);
      return values.flatMap((line, row) =>
        line.flatMap((value, column) =>
          kindOf(slider, value, formulas[row][column]) ? [cellOf(used, { row, column })] : [],
        ),
      );
    }),
  );
  const distance = ({ row, column }: Area): number => Math.abs(row - cell.row) + Math.abs(column - cell.column);
  return found
    .flat()
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_ALIKE);
}

/** `own` is surely the slider's cell. Failing that, `likely` holds a number that the user may choose to have restored. */
export async function findCell(workbook: Workbook, slider: StoredSlider): Promise<{ own?: Sighting; likely?: Area }> {
  const here = await lookAt(workbook, slider);
  if (isOwn(here)) return { own: here };
  const isNumber = typeof here?.value === "number" && !here.formula;
  // It was typed over, and a cell like it elsewhere is a copy.
  if (slider.label && here?.hasLabel && here.value !== "") return { likely: isNumber ? here.cell : undefined };

  const alike = await Promise.all((await alikeCells(workbook, slider)).map((cell) => lookAt(workbook, slider, cell)));
  const labelled = alike.filter(isOwn);
  const slid = (labelled.length > 0 ? labelled : alike).filter((seen) => seen?.holds === "slid");
  const [sure, ...rivals] =
    slid.length > 0 && labelled.length > 1 ? labelled.filter((seen) => slid.includes(seen)) : labelled;
  // With no label, only a renamed sheet leaves enough to go by.
  if (sure && rivals.length === 0 && (slider.label || contains({ ...slider.cell, sheet: sure.cell.sheet }, sure.cell)))
    return { own: sure };
  return { likely: slid[0]?.cell ?? (isNumber && here.hasLabel ? here.cell : undefined) };
}
