// The builder, with what every kind of rule needs to add itself to a list's model.
import type { SparseLine } from "../../sparse";
import { type DraftLine, ModelBuilder, summed } from "../build/builder";
import { USUAL_LABELS } from "../build/table-cells";
import { shorten } from "../cells/cells";
import { isStrict } from "../cells/words";
import type { Condition, Relation } from "../model";
import { FeeIndex } from "./fee-index";
import type { ListLimit, ListProblem, ListSum } from "./list-problem";
import { Switches } from "./switches";

/** Where a limit went: into a constraint, or into a bound of its one row, unless another rule's bound is tighter. */
export type LimitPlace = { readonly constraint: number } | { readonly variable: number };

interface StrictBound {
  readonly variable: number;
  readonly bound: number;
  readonly relation: Relation;
  readonly label: string;
}

function figuresAt(figures: Float64Array, rows: readonly number[]): number[] {
  const some = new Array<number>(rows.length);
  for (let k = 0; k < rows.length; k++) some[k] = figures[rows[k]];
  return some;
}

export class ListBuilder extends ModelBuilder<number, ListLimit> {
  readonly places = new Map<ListLimit, LimitPlace>();
  /** The bounds that were typed with < or >. */
  readonly strictBounds: StrictBound[] = [];
  private readonly divisors = new Map<ListSum, DraftLine<number, ListLimit> & { label: string }>();
  readonly switches: Switches;
  private readonly fees: FeeIndex;
  private constraints = 0;

  /** The list's rows are the first variables, in its order. */
  constructor(readonly problem: ListProblem) {
    super(Number, { notes: problem.notes, cautions: problem.cautions });
    this.switches = new Switches(this, problem);
    this.fees = new FeeIndex(problem.fees);
    const { kinds, choices } = problem;
    for (let j = 0; j < kinds.length; j++) {
      const kind = kinds[j];
      const isFree = kind === "any";
      this.variables.push({
        name: choices.names[j],
        type: isFree ? "continuous" : kind,
        lower: isFree ? undefined : 0,
        upper: undefined,
      });
    }
    for (const j of problem.notOffered) this.variables[j].lower = this.variables[j].upper = 0;
  }

  /** True if the sum is just one row's figure times its Units. */
  isOneRowsOwn(sum: ListSum): boolean {
    return (
      sum.rows.length === 1 &&
      !sum.counted &&
      !this.problem.choices.bundleOf(sum.rows[0]) &&
      this.fees.within(sum).length === 0
    );
  }

  /** `isCapped` says that a count is only held down, so that a switch left on for nothing does no harm. */
  termsOf(sum: ListSum, isCapped = false): SparseLine {
    const { figures, rows, counted } = sum;
    if (counted) return summed(counted.map((group) => [this.switches.of(group, !isCapped), 1]));
    const fees = this.fees
      .within(sum)
      .map((fee) => [this.switches.of({ ...fee, name: fee.name ?? fee.rule.text.For }, true), fee.amount] as const);
    if (fees.length > 0) return summed([...rows.map((j) => [j, figures[j]] as const), ...fees]);
    return { indices: rows, values: rows.length === figures.length ? figures : figuresAt(figures, rows) };
  }

  addLimit(limit: ListLimit, label: string, terms: SparseLine, condition?: Condition): void {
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
      condition,
      origin: limit,
    });
  }

  private reserveLabels(): void {
    for (const line of ["lower", "upper", "type"] as const) this.uniqueLabel(USUAL_LABELS[line]);
  }

  /** Adds what has to wait for every rule: the switches' ties, the totals that limits divide by, and the strict bounds that still hold. */
  finish(): this {
    this.switches.link();
    for (const line of this.divisors.values())
      this.addLine(Object.assign(line, { label: this.uniqueLabel(line.label) }));
    for (const { variable, bound, relation, label } of this.strictBounds) {
      const [kind, side] = relation === "<=" ? (["below", "upper"] as const) : (["above", "lower"] as const);
      if (this.variables[variable][side] === bound) this.cautions.push({ variable, kind, about: label });
    }
    return this;
  }
}
