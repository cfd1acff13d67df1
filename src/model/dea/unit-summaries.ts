// The rows of DEA's data that sum up the others. Scored as units, they would take a rank and could set the standard.
import { quote } from "../cells/cells";
import { labelsOf } from "../cells/labels";
import { findTotals } from "../cells/totals";
import { refuse } from "../formula-error";

export type SummaryKind = "total" | "average" | "highest" | "lowest";

export interface DataRow {
  readonly typedName: string | undefined;
  /** Its inputs, then its outputs. */
  readonly figures: readonly number[];
  readonly followsGap: boolean;
}

/** Max and Min are also people's names, so their figures must agree. */
const EXTREMES = [
  { kind: "highest", label: /^(?:max|maximum|highest)\.?$/i, pick: Math.max },
  { kind: "lowest", label: /^(?:min|minimum|lowest)\.?$/i, pick: Math.min },
] as const;

/** The kind of each row that is no unit, by its place. */
export function findSummaries(rows: readonly DataRow[]): Map<number, SummaryKind> {
  const kinds = new Map<number, SummaryKind>();
  const names = rows.map(({ typedName }) => typedName);
  const labels = labelsOf(names);
  const extremes = rows.map(({ typedName }) => EXTREMES.find(({ label }) => label.test(typedName ?? "")));
  const totals = findTotals({
    names,
    measures: rows[0].figures.length,
    figure: (row, measure) => rows[row].figures[measure],
    followsGap: (row) => rows[row].followsGap,
  });
  for (const { entry, kind, mark, parts, isSure } of totals) {
    // However round the figures, no unit is by chance as large as four others together in every column.
    if (isSure || mark === "label" || (kind === "total" && parts.length >= 4)) kinds.set(entry, kind);
  }

  const units = rows.filter((_, k) => !kinds.has(k) && !labels[k]?.isPlain && !extremes[k]);
  if (units.length < 2) return kinds;
  const columns = rows[0].figures.map((_, i) => units.map(({ figures }) => figures[i]));
  const largest = columns.map((column) => Math.max(...column));
  rows.forEach(({ typedName, figures }, k) => {
    const [label, extreme] = [labels[k], extremes[k]];
    if (extreme && figures.every((value, i) => value === extreme.pick(...columns[i]))) kinds.set(k, extreme.kind);
    if (kinds.has(k) || !label?.isPlain || label.meaning === "result") return;
    const above = figures.filter((value, i) => value > largest[i]).length;
    if (label.meaning === "average" || above === figures.length) kinds.set(k, label.meaning);
    // Below the largest in every column, it is a unit that happens to have this name.
    else if (above > 0 || !/^(?:total|sum)$/i.test(typedName ?? "")) {
      refuse(
        `names: ${quote(typedName)} looks like a total, but does not add up. Take it out of the selection or, if it is a unit, rename it.`,
      );
    }
  });
  return kinds;
}
