// A list's goal and limits as a sparse model. A limit on each row's own total becomes a bound, which costs nothing.
import { type SparseLine, sparseOf } from "../../sparse";
import type { Caution } from "../cautions";
import { shorten } from "../cells/cells";
import { isStrict, nameKey } from "../cells/words";
import type { Model, Relation } from "../model";
import { tidy } from "../tidy";
import type { ListLimit, ListProblem, ListSum } from "./list-problem";
import { isEachRow } from "./rule-scope";

/** Where a limit went: into a constraint, or into a bound of its one row, unless another rule's bound is tighter. */
export type LimitPlace = { readonly constraint: number } | { readonly variable: number };

export interface ListModel {
  readonly model: Model;
  /** One for each of the problem's limits. */
  readonly places: readonly LimitPlace[];
}

export function lineOfSum({ figures, rows }: ListSum): SparseLine {
  const [indices, values]: number[][] = [[], []];
  for (const j of rows) {
    if (figures[j] === 0) continue;
    indices.push(j);
    values.push(figures[j]);
  }
  return { indices, values };
}

/** With a 0 for each row that is not summed. */
function figuresOf({ figures, rows }: ListSum): Float64Array {
  if (rows.length === figures.length) return figures.slice();
  const dense = new Float64Array(figures.length);
  for (let k = 0; k < rows.length; k++) dense[rows[k]] = figures[rows[k]];
  return dense;
}

export function lineOfLimit({ total, needs }: ListLimit): SparseLine {
  if (needs === undefined) return lineOfSum(total);
  const [j] = total.rows;
  return j < needs ? { indices: [j, needs], values: [1, -1] } : { indices: [needs, j], values: [-1, 1] };
}

const IN_WORDS: Record<Relation, string> = { "<=": "at most", ">=": "at least", "=": "exactly" };

/** A made-up label leaves out the Value, so that a formula which names the rule survives a change to it. */
export function labelOfRule({ rule, total, per, relation }: ListLimit): string {
  const { Name, For, Per = "" } = rule.text;
  const measure = !per
    ? total.name
    : `${total.name} per ${/^all\s/i.test(Per) && nameKey(Per) !== nameKey(per.name) ? "all " : ""}${per.name}`;
  return Name ?? `${measure}${For ? ` for ${shorten(For)}` : ""}, ${IN_WORDS[relation]}`;
}

export function labelOfLimit(limit: ListLimit, names: readonly string[]): string {
  const { rule, group, needs } = limit;
  const { Name, Each } = rule.text;
  if (needs !== undefined) return `${Name ? `${Name}: ` : ""}${group} needs ${names[needs]}`;
  return Each === undefined ? labelOfRule(limit) : `${labelOfRule(limit)}: ${group}`;
}

/** Gives each label back, numbered if it has been given before. */
function labeller(): (label: string) => string {
  const taken = new Map<string, number>();
  return function unique(label): string {
    const key = nameKey(label);
    const count = (taken.get(key) ?? 0) + 1;
    taken.set(key, count);
    return count === 1 ? label : unique(`${label} (${count})`);
  };
}

/** A limit on one row's own total, as a limit on its Units. */
export function boundOf({ total, relation, limit }: ListLimit): { bound: number; relation: Relation } {
  const figure = total.figures[total.rows[0]];
  const turned = relation === "<=" ? ">=" : "<=";
  return { bound: tidy(limit / figure), relation: figure > 0 || relation === "=" ? relation : turned };
}

export function listModelOf({ choices, rules, goal, kinds, limits, notes, cautions }: ListProblem): ListModel {
  const n = kinds.length;
  const [lower, upper] = [new Float64Array(n), new Float64Array(n).fill(Infinity)];
  kinds.forEach((kind, j) => kind === "any" && (lower[j] = -Infinity));
  for (const { kind, variable } of cautions) if (kind === "not offered") lower[variable] = upper[variable] = 0;
  const unique = labeller();
  const [numerator, denominator] = [unique(goal.total.name), unique(goal.per?.name ?? "Denominator")];
  for (const label of ["Lower", "Upper", "Type"]) unique(label);

  const eachRow = new Set(rules.rules.filter((rule) => isEachRow(rule.text.Each, choices)));
  /** False if the limit is no bound, or would leave its row no value: as a constraint, that is a conflict. */
  function bind(each: ListLimit): boolean {
    const { rule, total, per, needs, relation, limit } = each;
    const [j] = total.rows;
    if (per || needs !== undefined || !eachRow.has(rule)) return false;
    const figure = total.figures[j];
    if (figure === 0) return relation === "<=" ? limit >= 0 : relation === ">=" ? limit <= 0 : limit === 0;
    const { bound, relation: side } = boundOf(each);
    const least = side !== "<=" ? Math.max(lower[j], bound) : lower[j];
    const most = side !== ">=" ? Math.min(upper[j], bound) : upper[j];
    if (least > Math.min(most, kinds[j] === "binary" ? 1 : Infinity)) return false;
    [lower[j], upper[j]] = [least, most];
    return true;
  }

  const own: ListLimit[] = [];
  const places = limits.map((each) =>
    bind(each) ? { variable: each.total.rows[0] } : { constraint: own.push(each) - 1 },
  );
  const constraints = own.map((each) => unique(labelOfLimit(each, choices.names)));
  const pers = [...new Set(own.flatMap(({ per }) => per ?? []))];
  const indexOfPer = new Map(pers.map((per, index) => [per, index]));
  const strict = new Set(rules.rules.filter((rule) => isStrict(rule.text.Is)));
  const strictBounds = limits.flatMap((each, at): Caution[] => {
    if (!strict.has(each.rule) || "constraint" in places[at]) return [];
    const [[variable], { bound, relation }] = [each.total.rows, boundOf(each)];
    const [kind, bounds] = relation === "<=" ? (["below", upper] as const) : (["above", lower] as const);
    return bound === bounds[variable] ? [{ variable, kind, about: labelOfLimit(each, choices.names) }] : [];
  });
  const model: Model = {
    sense: goal.sense,
    c: figuresOf(goal.total),
    alpha: goal.plus[0],
    d: goal.per ? figuresOf(goal.per) : new Float64Array(n),
    beta: goal.per ? goal.plus[1] : 1,
    A: sparseOf(own.map(lineOfLimit)),
    relations: own.map(({ relation }) => relation),
    strictRows: [...own.keys()].filter((i) => strict.has(own[i].rule)),
    b: Float64Array.from(own, ({ limit }) => limit),
    divisors: new Map(
      own.flatMap(({ per }, i) => (per ? [[i, { of: "total", index: indexOfPer.get(per)! }] as const] : [])),
    ),
    totals: {
      names: pers.map(({ name, scope }) => unique(scope ? `${name} for ${shorten(scope)}` : `All ${name}`)),
      rows: sparseOf(pers.map(lineOfSum)),
      constants: new Float64Array(pers.length),
    },
    lower,
    upper,
    types: kinds.map((kind) => (kind === "any" ? "continuous" : kind)),
    names: { numerator, denominator, variables: choices.names, constraints },
    notes,
    cautions: [...cautions, ...strictBounds],
  };
  return { model, places };
}
