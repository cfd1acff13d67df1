// The formulas by which a model sheet checks itself against the user's own cells.
import { isRelation } from "../../model/cells/words";
import { addressOf, block, type Block, nameOf, referenceTo } from "../../workbook/area";
import { type Entry, formula } from "../../workbook/draft";
import type { TracedModel } from "../traced-model";

/** The most formulas whose text the sheet watches. The pane compares them all. */
const MOST_WATCHED = 5_000;

/** A line at the plan that is in the user's cells: its value, and the size of the terms that make it. */
function atPresentPlan({ lines }: TracedModel, k: number, table: Block, present: Block): [string, string] {
  const x = addressOf(present, "$");
  const rowOf = (line: number, rows = 1): string => addressOf(block(table.row + 1 + line, 1, rows, present.columns));
  const constantOf = (line: number): string => addressOf(block(table.row + 1 + line, table.columns - 1));
  const sumOf = (line: number): string => `SUMPRODUCT(${rowOf(line)},${x})`;
  const { role, divisor } = lines[k];
  const [size, constant] = [`SUMPRODUCT(ABS(${rowOf(k)}*${x}))`, constantOf(k)];
  if (isRelation(role) && divisor === undefined) return [`${sumOf(k)}-${constant}`, `${size}+ABS(${constant})`];
  const below = divisor ?? lines.findIndex((line) => line.role === "per" || line.role === "risk");
  const bottom =
    lines[below].role === "risk"
      ? `SQRT(SUMPRODUCT(MMULT(${x},${rowOf(below, present.columns)}),${x}))`
      : `(${sumOf(below)}+${constantOf(below)})`;
  return divisor === undefined
    ? [`(${sumOf(k)}+${constant})/${bottom}`, `(${size}+ABS(${constant}))/ABS(${bottom})`]
    : [`${sumOf(k)}/${bottom}-${constant}`, `${size}/ABS(${bottom})+ABS(${constant})`];
}

/** From row `top`: each line as the table has it and as the user's cells do. Where either is an error, there is no plan to compare at. */
export function lineChecks(
  traced: TracedModel,
  table: Block,
  present: Block,
  top: number,
  place: (text: string) => string,
): Entry[][] {
  const checked = traced.lines.flatMap(({ label, own }, k) => (own ? [{ label, own, k }] : []));
  return checked.map(({ label, own, k }, at) => {
    const [value, size] = atPresentPlan(traced, k, table, present);
    const [ours, theirs] = [1, 2].map((column) => addressOf(block(top + at, column)));
    const agrees = `IF(COUNT(${ours},${theirs})<2,"yes",IF(ABS(${ours}-${theirs})<=0.0000001*(${size})+0.000000001,"yes","no"))`;
    return [label, formula(`IFERROR(${value},"n/a")`), formula(`IFERROR(${place(own)},"n/a")`), formula(agrees)];
  });
}

/**
 * From row `top`: what must stay as it was read, since today's plan may hide a change in it. Column B is left for the
 * pane to copy column C into, because how a formula is shown differs from one spreadsheet and language to another.
 */
export function readChecks(
  traced: TracedModel,
  setupCells: string,
  top: number,
  place: (text: string) => string,
): Entry[][] {
  const watched = [
    ["Cells in the set-up", `SUM(${setupCells})`],
    ...traced.premises
      .slice(0, MOST_WATCHED)
      .map((text) => ["A label, or a figure that picks cells", `"is "&(${place(text)})`]),
    ...traced.formulaCells.slice(-MOST_WATCHED).map((cell) => [nameOf(cell), `FORMULATEXT(${referenceTo(cell)})`]),
  ];
  return watched.map(([label, now], at) => [
    label,
    null,
    formula(`IFERROR(${now},"none")`),
    formula(`IF(EXACT(B${top + at + 1},C${top + at + 1}),"yes","no")`),
  ]);
}
