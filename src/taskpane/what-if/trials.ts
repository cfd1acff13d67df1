// The numbers of a model that LFP.SWEEP and LFP.GRID can vary, named as those functions name them.
import type { Table } from "../../model/table/read-table";
import type { Measure } from "../figures";
import type { ModelSubject } from "../selection/subject";
import type { Trial } from "../sheets/analysis-sheets";
import { evenlySpaced, spanAround } from "./span";

export const CONSTANT = "Constant";

export interface Line {
  readonly label: string;
  /** What the pane calls it, where that is not its label. */
  readonly name?: string;
  /** What its constant is called. Bounds have none. */
  readonly constantIs?: string;
  readonly constantMeasure?: Measure;
  valueAt(variable: number | undefined): number;
}

/** What the user has picked. Without a span, one around the present value is used; null is a span that will not do. */
export interface Pick {
  readonly row?: string;
  readonly column?: string;
  readonly span?: readonly [number, number] | null;
}

export interface Picked {
  readonly line: Line;
  readonly column: string;
  readonly span: readonly [number, number];
  readonly measure?: Measure;
  readonly trial?: Trial;
}

/** Constraints come first, since a limit is what people most often want to vary. */
export function linesOf({ table: { model, layout }, limitMeasures }: ModelSubject): Line[] {
  const { A, b, names } = model;
  const constraints = names.constraints.map((label, i) => ({
    label,
    constantIs: "Its limit",
    constantMeasure: limitMeasures[i],
    valueAt(j: number | undefined): number {
      if (j === undefined) return b[i];
      const at = A.indices.subarray(A.starts[i], A.starts[i + 1]).indexOf(j);
      return at < 0 ? 0 : A.values[A.starts[i] + at];
    },
  }));
  const others = layout.roleLines.flatMap(({ label, role }): Line[] => {
    if (label === undefined) return [];
    if (role === "lower" || role === "upper") return [{ label, valueAt: (j) => model[role][j!] }];
    if (role !== "max" && role !== "min" && role !== "per") return [];
    const [weights, constant] = role === "per" ? [model.d, model.beta] : [model.c, model.alpha];
    const name = role === "per" ? names.denominator : names.numerator;
    return [{ label, name, constantIs: "Its fixed amount", valueAt: (j) => (j === undefined ? constant : weights[j]) }];
  });
  // A portfolio's first constraint is that its weights add up to 1, which nobody wants to vary.
  return model.risk ? [...others, ...constraints] : [...constraints, ...others];
}

/** A name that has gone from the table gives way to the line at `usual`. */
export function resolvePick(table: Table, lines: readonly Line[], pick: Pick, usual: number): Picked {
  const { variables } = table.model.names;
  const line = lines.find(({ label }) => label === pick.row) ?? lines[Math.min(usual, lines.length - 1)];
  const named = variables.indexOf(pick.column ?? "");
  const variable = named >= 0 ? named : line.constantIs ? undefined : 0;
  const column = variable === undefined ? CONSTANT : variables[variable];
  const now = line.valueAt(variable);
  const span = pick.span ?? spanAround(now);
  const name = `${line.name ?? line.label}${variable === undefined ? "" : `, ${column}`}`;
  const trial = { row: line.label, column, name, values: evenlySpaced(span[0], span[1]) };
  const measure = variable === undefined ? line.constantMeasure : undefined;
  return { line, column, span, measure, trial: pick.span === null ? undefined : trial };
}
