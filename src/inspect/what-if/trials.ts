// The numbers of a model that LFP.SWEEP and LFP.GRID can vary, named as those functions name them.
import { nameKey } from "../../model/cells/words";
import { ownVariables } from "../../model/model";
import type { Table } from "../../model/table/read-table";
import type { Measure } from "../figures";
import type { ModelSubject } from "../selection/subject";
import type { Trial } from "../reports/analysis-sheets";
import { evenlySpaced, spanAround } from "./span";

export const CONSTANT = "Constant";
/** Every bound of a line at once. */
const ALL = "All";

export interface SweepLine {
  readonly label: string;
  /** What the pane calls it, where that is not its label. */
  readonly name?: string;
  /** Its number that is no one variable's: a constant, or a bound that they all share. */
  readonly common?: { readonly column: string; readonly words: string; readonly measure?: Measure };
  valueAt(variable: number | undefined): number;
}

/** What the user has picked. Without a span, one around the present value is used; null is a span that will not do. */
export interface Pick {
  readonly row?: string;
  readonly column?: string;
  readonly span?: readonly [number, number] | null;
}

export interface Picked {
  readonly line: SweepLine;
  readonly column: string;
  readonly span: readonly [number, number];
  readonly measure?: Measure;
  readonly trial?: Trial;
}

/** Constraints come first, since a limit is what people most often want to vary. */
export function linesOf({ table: { model, layout }, limitMeasures }: ModelSubject): SweepLine[] {
  const { A, b, names } = model;
  const constraints = names.constraints.slice(0, model.own.constraints).map((label, i) => ({
    label,
    common: { column: CONSTANT, words: "Its limit", measure: limitMeasures[i] },
    valueAt(j: number | undefined): number {
      if (j === undefined) return b[i];
      const at = A.indices.subarray(A.starts[i], A.starts[i + 1]).indexOf(j);
      return at < 0 ? 0 : A.values[A.starts[i] + at];
    },
  }));
  const others = layout.roleLines.flatMap(({ label, role }): SweepLine[] => {
    if (label === undefined) return [];
    if (role === "lower" || role === "upper") {
      const bounds = model[role];
      const isShared =
        model.own.variables === bounds.length &&
        bounds.every((bound) => bound === bounds[0]) &&
        !names.variables.some((name) => nameKey(name) === nameKey(ALL));
      const common = { column: ALL, words: "All together", measure: model.risk && ({ kind: "percent" } as const) };
      return [{ label, common: isShared ? common : undefined, valueAt: (j) => bounds[j ?? 0] }];
    }
    if (role !== "max" && role !== "min" && role !== "per") return [];
    const [weights, constant] = role === "per" ? [model.d, model.beta] : [model.c, model.alpha];
    const name = role === "per" ? names.denominator : names.numerator;
    return [
      {
        label,
        name,
        common: { column: CONSTANT, words: "Its fixed amount" },
        valueAt: (j) => (j === undefined ? constant : weights[j]),
      },
    ];
  });
  // A portfolio's first constraint is that its weights add up to 1, which nobody wants to vary.
  return model.risk ? [...others, ...constraints] : [...constraints, ...others];
}

/** A name that has gone from the table gives way to the line at `usual`. */
export function resolvePick(table: Table, lines: readonly SweepLine[], pick: Pick, usual: number): Picked {
  const variables = ownVariables(table.model);
  const line = lines.find(({ label }) => label === pick.row) ?? lines[Math.min(usual, lines.length - 1)];
  const named = variables.indexOf(pick.column ?? "");
  const variable = named >= 0 ? named : line.common ? undefined : 0;
  const column = variable === undefined ? line.common!.column : variables[variable];
  const now = line.valueAt(variable);
  const measure = variable === undefined ? line.common!.measure : undefined;
  const span = pick.span ?? spanAround(now, measure?.kind === "percent");
  const name = `${line.name ?? line.label}${variable === undefined ? "" : `, ${column}`}`;
  const trial = { row: line.label, column, name, values: evenlySpaced(span[0], span[1]) };
  return { line, column, span, measure, trial: pick.span === null ? undefined : trial };
}
