// Rows that are not on offer, which get no Units, and figures in the goal that may mean the same.
import type { Caution } from "../cautions";
import type { Options } from "../call/options";
import { type Cell, isBlank, someOf, unwrap } from "../cells/cells";
import { parseNumber } from "../cells/number-text";
import { simplify } from "../cells/words";
import { type Note, note } from "../notes";
import type { Choices, Column } from "./choices";

const NO_FIGURE =
  /^(?:#?n[/.]?a|n[/.]?b|none|tb[acd]|poa|\?+|x|missing|unknown|unavailable|declined|didnotbid|no(?:bids?|quote|offer|price|data)|not(?:bid|quoted|available|applicable|stocked|supplied|onoffer))$/;

export function saysNotOffered(cell: Cell): boolean {
  const value = unwrap(cell);
  return typeof value === "string" && simplify(value) === "notoffered";
}

/** The accountant's 0. */
function isDash(cell: Cell): boolean {
  const value = unwrap(cell);
  return typeof value === "string" && !/\d|true|false/i.test(value) && parseNumber(value) !== undefined;
}

/** Empty, a dash, #N/A, or words for no figure. A mistyped number is none of those. */
export function isMissing(cell: Cell): boolean {
  const value = unwrap(cell);
  if (typeof value === "string" && (isDash(value) || NO_FIGURE.test(simplify(value)))) return true;
  return isBlank(value) || (value as { code?: unknown }).code === "#N/A";
}

export interface Offers {
  readonly notOffered: ReadonlySet<number>;
  readonly cautions: readonly Caution[];
  readonly notes: readonly Note[];
}

/** `columns` and `rows` are the goal's. */
export function readOffers(
  choices: Choices,
  columns: readonly Column[],
  rows: readonly number[],
  missing: Options["missing"],
): Offers {
  const notOffered = new Set<number>();
  const [dashes, zeros]: Caution[][] = [[], []];
  for (const column of columns) {
    const figures = choices.figures(column);
    for (const j of choices.notFigures(column)) if (saysNotOffered(choices.cell(j, column))) notOffered.add(j);
    for (const j of rows) {
      if (figures[j]) continue;
      const cell = choices.cell(j, column);
      if (missing === "skip" && isMissing(cell)) notOffered.add(j);
      else if (isDash(cell)) dashes.push({ variable: j, kind: "dash", about: column.heading });
      else if (figures[j] === 0) zeros.push({ variable: j, kind: "zero", about: column.heading });
    }
  }
  const barred = [...notOffered].sort((a, b) => a - b);
  const count = barred.length === 1 ? "1 row is" : `${barred.length} rows are`;
  return {
    notOffered,
    cautions: [
      ...barred.map((variable): Caution => ({ variable, kind: "not offered", about: "" })),
      // Where a gap means no offer, a 0 may be a gap too: some builds of Excel send an empty cell as 0.
      ...[...dashes, ...(missing === "skip" || barred.length > 0 ? zeros : [])].filter(
        ({ variable }) => !notOffered.has(variable),
      ),
    ],
    notes:
      barred.length === 0
        ? []
        : [note("not offered", `${count} not on offer: ${someOf(barred.map((j) => choices.names[j]))}.`)],
  };
}
