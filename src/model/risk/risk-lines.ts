// Pairs a table's `risk` lines with its variables, by name.
import type { NumberReader } from "../cells/cell-reader";
import { quote, someOf } from "../cells/cells";
import { refuseCell } from "../cells/range";
import { didYouMean } from "../cells/spelling";
import { nameKey } from "../cells/words";
import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import { groupBy, type Model } from "../model";
import { type VariableInput, withoutFalseVariables } from "../rewrites/false-variables";
import { keepVariables, type RoleLine, type TableLayout } from "../table/table-layout";
import { withRisk } from "./read-risk";

/** Each variable's risk line, where it has one. */
type Matched = readonly (RoleLine | undefined)[];

const partOf = ({ sideways }: TableLayout): string => (sideways ? "column" : "row");

/** Undefined if the table has no risk lines. They may come in any order. */
export function matchRiskLines(layout: TableLayout, per: RoleLine | undefined): Matched | undefined {
  const lines = layout.roleLines.filter(({ role }) => role === "risk");
  if (lines.length === 0) return undefined;
  const { range, variableNames: names } = layout;
  const part = partOf(layout);
  enforceLimit(range.name, lines.length, "risk lines");
  const byName = groupBy(names.keys(), (j) => nameKey(names[j]));
  const matched = new Array<RoleLine | undefined>(names.length).fill(undefined);
  for (const each of lines) {
    const fault = (cause: string): never => refuseCell(range, layout.position(each.line, layout.roleField), cause);
    if (per) fault(`the ratio is divided by the per ${part} or by risk, not both. Make one a constraint or a total.`);
    const label = each.label ?? fault(`a risk ${part} needs the name of its variable as its label.`);
    const hint = `Each variable has a risk ${part} under its own name, holding its covariances.`;
    const [j, twin] =
      byName.get(nameKey(label)) ?? fault(`${quote(label)} is not a variable.${didYouMean(label, names)} ${hint}`);
    if (twin !== undefined) fault(`two variables are named ${quote(label)}. Rename one.`);
    if (matched[j]) fault(`${quote(label)} has two risk ${part}s; only one may.`);
    matched[j] = each;
  }
  return matched;
}

/** What has a risk line is a variable, whatever it is called or adds up to. Only the others may be totals. */
export function withRiskLines(
  read: Model,
  source: VariableInput,
  layout: TableLayout,
  matched: Matched,
  numbers: NumberReader,
): { model: Model; kept: readonly number[] } {
  const { model, kept } = matched.every(Boolean)
    ? { model: read, kept: [...matched.keys()] }
    : withoutFalseVariables(read, { ...source, isUncapped: (j) => matched[j] !== undefined });
  const lines = kept.flatMap((j) => matched[j] ?? []);
  if (lines.length < kept.length || lines.length < matched.filter(Boolean).length) {
    const missing = layout.variableNames.filter((_, j) => !matched[j]).map(quote);
    refuse(
      `${layout.range.name}: ${someOf(missing)} ${missing.length === 1 ? "has" : "have"} no ${partOf(layout)} with ` +
        "the role risk. Every variable needs one, of zeros if it has no risk.",
    );
  }
  return { model: withRisk(model, keepVariables(layout, kept), lines, numbers), kept };
}
