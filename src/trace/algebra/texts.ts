// Text where a number belongs: it counts as 0 in a sum, and stops any other arithmetic.
import { shorten } from "../../model/cells/cells";
import { type Note, note } from "../../model/notes";
import { type Area, nameOf } from "../../workbook/area";
import { Untraceable } from "../limits";
import type { Term } from "./terms";

const MOST_NAMED = 50;

/** `cells` are by their names, as `startWorkings` gives them. */
export function notesOnTexts(cells: ReadonlyMap<string, Term>): Note[] {
  if (cells.size === 0) return [];
  const named = [...cells].slice(0, MOST_NAMED).map(([name, { value }]) => `${name} ("${shorten(String(value))}")`);
  const last = cells.size > MOST_NAMED ? `${cells.size - MOST_NAMED} more` : named.pop();
  const subject = named.length > 0 ? `${named.join(", ")} and ${last} hold` : `${last} holds`;
  return [
    note(
      "read as",
      `${subject} text, which counts as 0 here as it does in Excel. If 0 is not meant, type a number, or add a limit that rules the choice out.`,
    ),
  ];
}

/** Names the cell whose text made an error of this term, if one did. `at` is the cell that needs the term. */
export function refuseText({ cause }: Term, at: Area): void {
  if (!cause?.cell) return;
  const [place, user] = [nameOf(cause.cell), nameOf(at)];
  const need = place === user ? "a number is needed" : `${user} needs a number`;
  throw new Untraceable(`${place} holds the text "${shorten(cause.text ?? "")}", where ${need}.`, cause.cell);
}
