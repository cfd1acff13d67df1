// The rows or columns of a grid that only sum up the others.
import { labelOf, saysSubtotal, speaksOfAll, statisticOf } from "../cells/labels";

export interface FiguredLine {
  readonly name: string;
  /** NaN where a cell holds no number. */
  readonly figures: readonly number[];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const WORKED_OUT: Record<string, ((values: number[]) => number) | undefined> = {
  total: sum,
  average: (values) => sum(values) / values.length,
  lowest: (values) => Math.min(...values),
  highest: (values) => Math.max(...values),
};

/** What a bid sheet calls its figures, as in "Lowest bid". */
const FIGURE_WORDS = ["price", "bid", "quote", "offer"];

function agrees({ figures }: FiguredLine, others: readonly FiguredLine[], work: (values: number[]) => number): boolean {
  const checks = figures.flatMap((own, k) => {
    const values = others.map((other) => other.figures[k]).filter(Boolean);
    return own && values.length > 0 ? [Math.abs(work(values) - own) <= 1e-3 * Math.abs(own)] : [];
  });
  return checks.length > 0 && checks.every(Boolean);
}

/** True for "Grand total" and "North total", whatever their figures. */
export function isPlainlySummary(name: string, headings: readonly string[]): boolean {
  const label = labelOf(name);
  if (label && !label.isHint && (label.isPlain || speaksOfAll(name, headings))) return true;
  return saysSubtotal(name) || /\stotals?\W*$/i.test(name);
}

/** "Total Energies" and "Max" are summaries only if their figures are. */
export function summariesAmong<Line extends FiguredLine>(
  lines: readonly Line[],
  headings: readonly string[],
): Set<Line> {
  const words = [...headings, ...FIGURE_WORDS];
  const meaningOf = ({ name }: Line): string => statisticOf(name, words) ?? labelOf(name)?.meaning ?? "";
  const suspects = new Set(lines.filter((line) => WORKED_OUT[meaningOf(line)]));
  const plain = lines.filter((line) => !suspects.has(line));
  const isSummary = (line: Line): boolean => {
    if (isPlainlySummary(line.name, words)) return true;
    const before = lines.slice(0, lines.indexOf(line));
    const section = before.slice(before.map((each) => suspects.has(each)).lastIndexOf(true) + 1);
    const work = WORKED_OUT[meaningOf(line)]!;
    return [plain, section].some((others) => others.length > (work === sum ? 0 : 1) && agrees(line, others, work));
  };
  return new Set([...suspects].filter(isSummary));
}
