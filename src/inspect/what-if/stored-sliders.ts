// Sliders are kept in the workbook, so that Restore still works after it has been closed.
import type { Position } from "../../model/formula-error";
import { type Area, isOneCell } from "../../workbook/area";

export const SLIDERS_KEY = "lfp.sliders";
const VERSION = 2;

export interface StoredSlider {
  readonly cell: Area;
  readonly label: string;
  /** What the cell held when the slider was added. */
  readonly original: number;
  readonly formula?: string;
  /** Where the formula stood, if the cell has moved since a number took its place. */
  readonly formulaAt?: Position;
  /** What the slider last put there. */
  readonly written: number;
  /** The numbers that it has put there, any of which Ctrl+Z can bring back. */
  readonly trail: readonly number[];
  readonly from: number;
  readonly to: number;
  readonly isPercent?: boolean;
  /** True once it has been restored and removed. It shows again if one of its numbers comes back. */
  readonly isRemoved?: boolean;
}

const FIELDS = [
  "cell",
  "label",
  "original",
  "formula",
  "formulaAt",
  "written",
  "trail",
  "from",
  "to",
  "isPercent",
  "isRemoved",
] as const satisfies (keyof StoredSlider)[];

export function writeSliders(sliders: readonly StoredSlider[]): string {
  const kept = sliders.map((slider) => Object.fromEntries(FIELDS.map((field) => [field, slider[field]])));
  return JSON.stringify({ version: VERSION, sliders: kept });
}

function isSlider(slider: Partial<StoredSlider> | null): slider is StoredSlider {
  const { cell, label, original, formula = "", formulaAt, written, trail, from, to } = slider ?? {};
  return (
    isOneCell(cell) &&
    isOneCell({ ...cell, ...formulaAt }) &&
    [label, formula].every((text) => typeof text === "string") &&
    Array.isArray(trail) &&
    [original, written, from, to, ...trail].every(Number.isFinite) &&
    from! < to!
  );
}

const fromVersion1 = (slider: Omit<StoredSlider, "trail"> | null): StoredSlider | null =>
  slider && { ...slider, trail: [slider.written] };

/** Anyone can edit a workbook's file, so whatever is not a slider is left out. */
export function readSliders(text: string | undefined): StoredSlider[] {
  try {
    const { version, sliders } = JSON.parse(text ?? "");
    return (version === 1 ? sliders.map(fromVersion1) : version === VERSION ? sliders : []).filter(isSlider);
  } catch {
    return [];
  }
}
