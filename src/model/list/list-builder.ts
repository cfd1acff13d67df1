// The builder, with what every kind of rule needs to add itself to a list's model.
import type { SparseLine } from "../../sparse";
import { type DraftLine, ModelBuilder } from "../build/builder";
import { USUAL_LABELS } from "../build/table-cells";
import { shorten } from "../cells/cells";
import { isStrict } from "../cells/words";
import type { Relation } from "../model";
import type { ListLimit, ListProblem, ListSum } from "./list-problem";

/** Where a limit went: into a constraint, or into a bound of its one row, unless another rule's bound is tighter. */
export type LimitPlace = { readonly constraint: number } | { readonly variable: number };

interface StrictBound {
  readonly variable: number;
  readonly bound: number;
  readonly relation: Relation;
  readonly label: string;
}

export class ListBuilder extends ModelBuilder<number, ListLimit> {
  readonly places = new Map<ListLimit, LimitPlace>();
  /** The bounds that were typed with < or >. */
  readonly strictBounds: StrictBound[] = [];
  private readonly divisors = new Map<ListSum, DraftLine<number, ListLimit> & { label: string }>();
  private constraints = 0;

  /** The list's rows are the first variables, in its order. */
  constructor(readonly problem: ListProblem) {
    super({ notes: problem.notes, cautions: problem.cautions });
    problem.kinds.forEach((kind, j) => {
      const [type, lower] = kind === "any" ? (["continuous", undefined] as const) : [kind, 0];
      this.addVariable({ name: problem.choices.names[j], type, lower, upper: undefined });
    });
    for (const j of problem.notOffered) this.variables[j].lower = this.variables[j].upper = 0;
  }

  termsOf({ figures, rows }: ListSum): SparseLine {
    return { indices: rows, values: rows.length === figures.length ? figures : rows.map((j) => figures[j]) };
  }

  addLimit(limit: ListLimit, label: string, terms: SparseLine): void {
    const { rule, per, relation } = limit;
    if (this.constraints === 0) this.reserveLabels();
    if (per && !this.divisors.has(per)) {
      const name = per.scope ? `${per.name} for ${shorten(per.scope)}` : `All ${per.name}`;
      this.divisors.set(per, { label: name, role: "total", terms: this.termsOf(per), constant: 0 });
    }
    this.places.set(limit, { constraint: this.constraints++ });
    this.addLine({
      label: this.uniqueLabel(label),
      role: relation,
      terms,
      constant: limit.limit,
      divisor: per && this.divisors.get(per),
      isStrict: isStrict(rule.text.Is),
      origin: limit,
    });
  }

  private reserveLabels(): void {
    for (const line of ["lower", "upper", "type"] as const) this.uniqueLabel(USUAL_LABELS[line]);
  }

  /** Adds what has to wait for every rule: the totals that limits divide by, and the strict bounds that still hold. */
  finish(): this {
    for (const line of this.divisors.values())
      this.addLine(Object.assign(line, { label: this.uniqueLabel(line.label) }));
    for (const { variable, bound, relation, label } of this.strictBounds) {
      const [kind, side] = relation === "<=" ? (["below", "upper"] as const) : (["above", "lower"] as const);
      if (this.variables[variable][side] === bound) this.cautions.push({ variable, kind, about: label });
    }
    return this;
  }
}
