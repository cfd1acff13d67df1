// The rows of DEA's data that sum up the others. Scored as units, they would take a rank and could set the standard.
import { quote } from "../cells/cells";
import { labelOf } from "../cells/labels";
import { refuse } from "../formula-error";
import { numbersOf } from "../model";
import { findSummaries } from "../summaries/find-summaries";
import { type NamedRows, shareAbove, type SummaryKind } from "../summaries/rows";

export interface DataRow {
  readonly typedName: string | undefined;
  /** Its inputs, then its outputs. */
  readonly figures: readonly number[];
  readonly followsGap: boolean;
}

/** The kind of each row that is no unit, by its place. Every score may depend on a row, so one in doubt is refused. */
export function summariesAmong(data: readonly DataRow[], headings: readonly string[]): Map<number, SummaryKind> {
  const rows: NamedRows = {
    names: data.map(({ typedName }) => typedName),
    headings,
    columns: data[0].figures.map((_, i) => numbersOf(data.length, (k) => data[k].figures[i])),
    gaps: new Set([...data.keys()].filter((row) => data[row].followsGap)),
  };
  const found = findSummaries(rows);
  if (found.size === 0) return new Map();
  const units = [...data.keys()].filter((row) => !found.has(row));
  const kinds = new Map<number, SummaryKind>();
  for (const [row, { kind, evidence, agrees }] of found) {
    const name = rows.names[row] ?? `Unit ${row + 1}`;
    const label = labelOf(name);
    let isSure = evidence === "sure" || (agrees && label !== undefined);
    if (label?.isPlain && !agrees) {
      const above = shareAbove(rows, row, units);
      // Below the largest in every column, it is a unit that happens to have this name.
      if (units.length < 2 || (above === 0 && /^(?:total|sum)$/i.test(name))) continue;
      isSure = kind === "average" || above === 1;
    }
    if (isSure) kinds.set(row, kind);
    else if (evidence !== "slight") {
      const fault = agrees ? "" : kind === "total" ? ", but does not add up" : ", but is out of date";
      const cause = `${kind === "total" ? "a total" : `the ${kind} of other rows`}${fault}`;
      refuse(`names: ${quote(name)} looks like ${cause}. Take it out of the selection or, if it is a unit, rename it.`);
    }
  }
  return kinds;
}
