// An empty return or covariance is read as 0, which makes a fund look worthless, or safer than it is.
import { type Cell, isBlank, isEmpty, someOf } from "../cells/cells";
import type { RoleLine, TableLayout } from "../table/table-layout";

/** `matrix` holds the figures of `lines` as they were typed. An empty triangle is no gap, since the other fills it. */
export function notesOnEmptyCells(layout: TableLayout, lines: readonly RoleLine[], matrix: Float64Array): string[] {
  if (layout.isOwn) return [];
  const { variableFields, variableNames: names, constantField } = layout;
  const n = lines.length;
  const goal = layout.roleLines.find(({ role }) => role === "max" || role === "min")!;
  // Some builds of Excel send an empty cell as 0. A risk line has no constant, so that cell shows which kind this is.
  const zeroMayBeEmpty = lines.every(({ line }) => layout.cell(line, constantField) === 0);
  const mayBeEmpty: (cell: Cell) => boolean = zeroMayBeEmpty ? isEmpty : isBlank;
  const isMissing = ({ line }: RoleLine, j: number): boolean => mayBeEmpty(layout.cell(line, variableFields[j]));
  const isRisky = (j: number): boolean => matrix[j * n + j] !== 0;

  const pairs: string[] = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i && isRisky(i); j++) {
      if (matrix[i * n + j] === 0 && isRisky(j) && isMissing(lines[i], j) && isMissing(lines[j], i))
        pairs.push(`${names[j]} with ${names[i]}`);
    }
  }
  const gaps = {
    return: names.filter((_, j) => isMissing(goal, j)),
    variance: names.filter((_, j) => isMissing(lines[j], j)),
    covariance: pairs,
  };
  return Object.entries(gaps).flatMap(([figure, of]) => {
    if (of.length === 0) return [];
    const [subject, is, was] = of.length === 1 ? [figure, "is", "was"] : [`${figure}s`, "are", "were"];
    return `The ${subject} of ${someOf(of)} ${is} ${zeroMayBeEmpty ? "empty or 0" : "empty"}, and ${was} read as 0.`;
  });
}
