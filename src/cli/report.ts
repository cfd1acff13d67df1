// One sheet's result as a few lines for a terminal.
import type { SolvedSheet } from "../solve-workbook";
import { nameOf } from "../workbook/area";
import { printable } from "./printable";

const MOST_CELLS_SHOWN = 25;

const figure = (value: number): string =>
  Math.abs(value) >= 1e6
    ? value.toLocaleString("en-US", { maximumFractionDigits: 2 })
    : value.toLocaleString("en-US", { maximumSignificantDigits: 8 });

function planLines({ result: { plan }, traced, inFile = [] }: SolvedSheet): string[] {
  if (!plan || !traced) return [];
  const all = traced.variables.flatMap(({ origin: cell, name }, j) =>
    cell ? [{ cell, name, present: inFile[j], best: plan[nameOf(cell)] }] : [],
  );
  const shown =
    all.length <= MOST_CELLS_SHOWN
      ? all
      : all.filter(({ present, best }) => present !== 0 || best !== 0).slice(0, MOST_CELLS_SHOWN);
  const rows = [
    ["Cell", "Name", "Best", "In the file"],
    ...shown.map(({ cell, name, present, best }) => [
      nameOf(cell),
      name,
      figure(best),
      present === null ? "no number" : figure(present),
    ]),
  ];
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  const lines = rows.map(
    (row) => `  ${row.map((text, k) => (k < 2 ? text.padEnd(widths[k]) : text.padStart(widths[k]))).join("  ")}`,
  );
  const hidden = all.length - shown.length;
  return [
    "",
    ...lines,
    ...(hidden > 0 ? [`  and ${hidden.toLocaleString("en-US")} more; --json gives them all.`] : []),
  ];
}

export function reportOf(solved: SolvedSheet): string {
  const { sheet, status, message, goal } = solved.result;
  const saved = goal.saved === null ? "" : ` (the file has ${figure(goal.saved)})`;
  const label = solved.traced?.goal?.label ?? "Goal";
  const best = goal.value === null ? [] : ["", `  ${label}, in ${goal.cell}: ${figure(goal.value)}${saved}`];
  return [
    `${sheet}: ${status}`,
    ...(solved.paragraphs ?? [message]).map((text) => `  ${text}`),
    ...best,
    ...planLines(solved),
  ]
    .map(printable)
    .join("\n");
}
