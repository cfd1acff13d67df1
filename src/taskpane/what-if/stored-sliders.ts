// Sliders are kept in the workbook, so that Restore still works after it has been closed.
import { type Area, isOneCell } from "../../workbook/area";

export const SLIDERS_KEY = "lfp.sliders";
const VERSION = 1;

export interface StoredSlider {
  readonly cell: Area;
  readonly label: string;
  /** What the cell held when the slider was added. */
  readonly original: number;
  readonly formula?: string;
  /** What the slider last put there. */
  readonly written: number;
  readonly from: number;
  readonly to: number;
}

export function writeSliders(sliders: readonly StoredSlider[]): string {
  const kept = sliders.map(({ cell, label, original, formula, written, from, to }) => ({
    cell,
    label,
    original,
    formula,
    written,
    from,
    to,
  }));
  return JSON.stringify({ version: VERSION, sliders: kept });
}

function isSlider(slider: Partial<StoredSlider> | null): slider is StoredSlider {
  const { cell, label, original, formula = "", written, from, to } = slider ?? {};
  return (
    isOneCell(cell) &&
    [label, formula].every((text) => typeof text === "string") &&
    [original, written, from, to].every(Number.isFinite) &&
    from! < to!
  );
}

/** Anyone can edit a workbook's file, so whatever is not a slider is left out. */
export function readSliders(text: string | undefined): StoredSlider[] {
  try {
    const { version, sliders } = JSON.parse(text ?? "");
    return version === VERSION ? sliders.filter(isSlider) : [];
  } catch {
    return [];
  }
}
