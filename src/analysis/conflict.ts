// Why there is no plan: constraints and bounds that cannot hold together, and can without any one of them.
import { rowOf, withBounds } from "../engine/lp";
import type { Basis, Lp } from "../engine/port";
import type { Solver } from "../engine/solver";
import { OutOfTime } from "../engine/stops";
import { objectiveOf, worthOf } from "../engine/sums";
import { sumOf } from "../model/lines";
import { hasBends, type Model, type Relation } from "../model/model";
import { tidy } from "../model/tidy";
import { linearOptimum } from "../solve/linear-optimum";
import type { Outcome } from "../solve/outcome";
import { type Problem, toProblem } from "../solve/problem";
import type { Prepared } from "../solve/rewrites/prepare";
import { solve } from "../solve/solve";
import type { Context } from "../solve/state";
import { ONE, withGoal, withLimit } from "../solve/variants";
import { type Restriction, restrictionsOf, statusOfAnyPlan, without } from "./switched-conflict";

export interface ConflictMember {
  /** Its place in the model: a constraint, or a variable whose bound it is. */
  readonly constraint?: number;
  readonly variable?: number;
  readonly name: string;
  readonly relation: Relation;
  readonly limit: number;
  /** The nearest limit that, changed alone, makes the whole model feasible. */
  readonly feasibleAt: number | undefined;
}

/** A row, or one bound of a variable. */
interface LpConstraint {
  readonly quantity: number;
  readonly relation: Relation;
}

/** What is left of a quantity's bounds without any rule. Being 0 or 1 is part of a binary variable's type. */
function openBounds({ model }: Problem, k: number): [number, number] {
  return model.types[k] === "binary" ? [0, 1] : [-Infinity, Infinity];
}

function rulesOf(problem: Problem): LpConstraint[] {
  const { lp, model } = problem;
  const bounds = model.types.flatMap((_, quantity): LpConstraint[] => {
    const [least, most] = openBounds(problem, quantity);
    return [
      ...(lp.lower[quantity] > least ? [{ quantity, relation: ">=" as const }] : []),
      ...(lp.upper[quantity] < most ? [{ quantity, relation: "<=" as const }] : []),
    ];
  });
  return [...model.relations.map((relation, i) => ({ quantity: lp.matrix.n + i, relation })), ...bounds];
}

function keepingOnly(problem: Problem, rules: readonly LpConstraint[]): Lp {
  const { lp } = problem;
  const lower = lp.lower.map((_, k) => openBounds(problem, k)[0]);
  const upper = lp.upper.map((_, k) => openBounds(problem, k)[1]);
  for (const { quantity, relation } of rules) {
    if (relation !== "<=") lower[quantity] = lp.lower[quantity];
    if (relation !== ">=") upper[quantity] = lp.upper[quantity];
  }
  return { matrix: lp.matrix, lower, upper };
}

/**
 * Drops rules, in ever smaller blocks, for as long as the rest still conflict. Rows come first in the list,
 * and so go first, because a search among whole numbers without bounds may never end.
 */
function minimal<Item>(rules: readonly Item[], conflicts: (rules: readonly Item[]) => boolean): readonly Item[] {
  let kept = rules;
  for (let block = 2 ** Math.floor(Math.log2(rules.length)); block >= 1; block /= 2) {
    for (let from = 0; from < kept.length;) {
      const without = [...kept.slice(0, from), ...kept.slice(from + block)];
      if (conflicts(without)) kept = without;
      else from += block;
    }
  }
  return kept;
}

function findRules(problem: Problem, solver: Solver): readonly LpConstraint[] {
  const { lp, whole, N } = problem;
  const objective = objectiveOf(N.coefficients, 0);
  const conflicts = (rules: readonly LpConstraint[]): boolean =>
    linearOptimum({ lp: keepingOnly(problem, rules), whole, objective }, solver).status === "infeasible";
  const all = rulesOf(problem);
  const crossed = lp.lower.findIndex((bound, k) => bound > lp.upper[k]);
  if (crossed >= 0) return all.filter(({ quantity }) => quantity === crossed);

  const verdict = solver.maximise(lp, objective);
  if (verdict.status !== "infeasible") return whole && conflicts(all) ? minimal(all, conflicts) : [];
  const { culprits } = verdict;
  const involved = all.filter(
    ({ quantity, relation }) => culprits[quantity] !== 0 && relation !== (culprits[quantity] > 0 ? ">=" : "<="),
  );
  // The proof is one row of a tableau, whose other members are independent: with fractions it is minimal as it stands.
  return whole ? minimal(involved, conflicts) : involved;
}

/** `near` carries a basis from one rule to the next. */
function feasibleAt(
  problem: Problem,
  { quantity, relation }: LpConstraint,
  solver: Solver,
  near: { basis?: Basis },
): number | undefined {
  const { lp, whole, units } = problem;
  const { n } = lp.matrix;
  const coefficients = new Float64Array(n);
  for (const [j, value] of quantity < n ? [[quantity, 1]] : rowOf(lp, quantity - n).terms) coefficients[j] = value;
  const limit = relation === ">=" ? lp.lower[quantity] : lp.upper[quantity];
  const [least, most] = openBounds(problem, quantity);

  const reached = (relation === "=" ? [-1, 1] : [relation === "<=" ? 1 : -1]).flatMap((side) => {
    const beyond =
      side > 0
        ? withBounds(lp, quantity, Math.max(limit, lp.lower[quantity]), most)
        : withBounds(lp, quantity, least, Math.min(limit, lp.upper[quantity]));
    const objective = objectiveOf(coefficients, -side);
    const found = linearOptimum({ lp: beyond, whole, objective, near: near.basis }, solver);
    if (found.status !== "optimal") return [];
    near.basis = found.optimum?.vertex.system.basis;
    const { value, size } = worthOf(objective, found.x);
    return [Math.abs(value) <= 1e-14 * size ? 0 : -side * value];
  });
  const [nearest] = reached.sort((a, b) => Math.abs(a - limit) - Math.abs(b - limit));
  return nearest === undefined ? undefined : tidy(nearest * units[quantity]);
}

/** The nearest value of a constraint, or of the ratio that it limits, that the other rules allow. That is itself a best ratio. */
function ratioFeasibleAt(model: Model, i: number, context: Context): number | undefined {
  const line = model.divisors.get(i);
  const [top, bottom] = [sumOf(model, { of: "constraint", index: i }), line && sumOf(model, line)];
  const options = { ...context.options, method: "dinkelbach" as const, iterations: 1000, gap: 0 };
  const reached = (["<=", ">="] as const).flatMap((beyond) => {
    if (beyond === model.relations[i]) return [];
    const sense = beyond === "<=" ? "max" : "min";
    const bestWith = (relation: Relation, limit: number): Outcome =>
      solve(withLimit(withGoal(model, sense, top, bottom), i, relation, limit), { ...context, options }, "what-if");
    let outcome = bestWith(beyond, model.b[i]);
    // This line may be the only cap that a switch has. A far looser one will do, since the search moves away from it.
    if ("uncapped" in outcome) {
      const far = 1e3 * (Math.abs(model.b[i]) || 1);
      outcome = beyond === ">=" ? bestWith("<=", model.b[i] + far) : bestWith(">=", model.b[i] - far);
    }
    if (outcome.status === "Time limit") throw new OutOfTime();
    return outcome.status === "Optimal" ? (outcome.plan?.ratio ?? []) : [];
  });
  return reached.sort((a, b) => Math.abs(a - model.b[i]) - Math.abs(b - model.b[i]))[0];
}

/** A member whose `feasibleAt`, which takes a solve, is still to be worked out. */
export type Culprit = Omit<ConflictMember, "feasibleAt"> & { feasibleAt(): number | undefined };

function switchedCulprits(model: Model, context: Context): Culprit[] {
  const all = restrictionsOf(model);
  const undivided = withGoal(model, "max", ONE);
  const conflicts = (kept: readonly Restriction[]): boolean => {
    const dropped = all.filter((each) => !kept.includes(each));
    return statusOfAnyPlan(without(undivided, dropped), context) === "Infeasible";
  };
  return (conflicts(all) ? minimal(all, conflicts) : []).map(({ constraint, variable, relation }) => ({
    ...(constraint === undefined ? { variable } : { constraint }),
    name: constraint === undefined ? model.names.variables[variable!] : model.names.constraints[constraint],
    relation,
    limit: constraint === undefined ? (relation === ">=" ? model.lower : model.upper)[variable!] : model.b[constraint],
    feasibleAt() {
      if (constraint !== undefined) return ratioFeasibleAt(model, constraint, context);
      const c = model.c.map((_, j) => Number(j === variable));
      const freed = { ...without(undivided, [{ variable, relation }]), c, alpha: 0 };
      const outcome = solve({ ...freed, sense: relation === ">=" ? "max" : "min", cautions: [] }, context, "what-if");
      return outcome.status === "Optimal" ? outcome.plan?.ratio : undefined;
    },
  }));
}

/** Empty if the model is feasible. */
export function findCulprits(given: Model, prepared: () => Prepared, context: Context): Culprit[] {
  if (hasBends(given)) return switchedCulprits(given, context);
  const { model, linear } = prepared();
  const problem = toProblem(linear);
  const n = linear.c.length;
  const near = {};
  const own = findRules(problem, context.solver).filter(({ quantity }) =>
    quantity < n ? quantity < model.own.variables : quantity - n < model.own.constraints,
  );
  return own.map((rule) => {
    const { quantity: k, relation } = rule;
    return {
      ...(k < n ? { variable: k } : { constraint: k - n }),
      name: k < n ? model.names.variables[k] : model.names.constraints[k - n],
      relation,
      limit: k >= n ? model.b[k - n] : relation === ">=" ? model.lower[k] : model.upper[k],
      feasibleAt: () =>
        model.divisors.has(k - n)
          ? ratioFeasibleAt(model, k - n, context)
          : feasibleAt(problem, rule, context.solver, near),
    };
  });
}

/** Nobody can buy less than none, so a floor of 0 is never mended. Nor is any floor of a list's row taken below 0. */
export function findConflict(
  model: Model,
  prepared: () => Prepared,
  context: Context,
  isList = false,
): ConflictMember[] {
  return findCulprits(model, prepared, context).map((culprit) => {
    const { variable, relation, limit } = culprit;
    const isAmount = variable !== undefined && relation === ">=" && (limit === 0 || (isList && limit > 0));
    const nearest = isAmount && limit === 0 ? undefined : culprit.feasibleAt();
    return { ...culprit, feasibleAt: isAmount && nearest !== undefined && nearest < 0 ? undefined : nearest };
  });
}
