// What a saved file will lack, in words.
import { someOf } from "../../model/cells/cells";
import type { SourceFile } from "./grid-data";

const LOSSES = {
  formula: "Excel would not take these formulas, so only their values are saved",
  name: "Excel would not take what these names stand for, so they become #REF!",
  ownName: "Excel would not take these names, which look like a cell or are there twice, so they are not saved",
  table:
    "These tables are saved as plain cells. A table needs its own name, typed headings that differ, and no merged cells or spills",
  longText: "Text is cut at Excel's 32,767 characters",
  richText: "Formats and links within a cell's text are not saved",
  validation: "Of data validation, only lists of up to 255 characters with no comma in a choice are saved",
  filter: "Filters are not saved, and the rows that they hide stay hidden",
  protection: "Protection is not saved",
};

/** What the grid holds and a file cannot. */
export class Losses {
  private readonly places = new Map<keyof typeof LOSSES, string[]>();

  add(kind: keyof typeof LOSSES, place: string): void {
    if (!this.places.has(kind)) this.places.set(kind, []);
    this.places.get(kind)!.push(place);
  }

  inWords(): string[] {
    return [...this.places].map(([kind, places]) => `${LOSSES[kind]}: ${someOf(places)}.`);
  }
}

/** What the file that was opened held, and the grid does not. */
export function lossesOnOpening(name: string, source: SourceFile | undefined): string[] {
  if (source)
    return source.notKept.length > 0
      ? [`${name} had more than the playground keeps: ${source.notKept.join(", ")}.`]
      : [];
  // Earlier versions kept no such list.
  return /\.xls[xm]$/i.test(name)
    ? [`Of ${name} the playground kept only cells, formats and names: no charts, macros, pictures or comments.`]
    : [];
}
