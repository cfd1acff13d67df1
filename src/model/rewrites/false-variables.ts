// Takes out of a model what was selected with its variables but is none: totals, and Solver's Used or Slack figures.
import { entryAt, placesIn, select } from "../../sparse";
import { quote } from "../cells/cells";
import { type Label, labelOf, labelsOf, saysSlack } from "../cells/labels";
import { findTotals, type Total } from "../cells/totals";
import { listOf, type Model, numbersOf } from "../model";
import { note } from "../notes";
import { memoized, placesOf } from "../recall";
import { cannotBeTotal } from "./cannot-be-total";

/** What the model does not keep about how its variables were typed. */
export interface VariableInput {
  /** Undefined where the user gave none. */
  readonly names: readonly (string | undefined)[];
  /** Settings given once for all variables, which say nothing about any one of them. */
  readonly shared?: readonly ("lower" | "upper" | "types")[];
  /** True where the result has no message in which to say that something was left out. */
  readonly cannotSay?: boolean;
  /** True if the user typed `none` for its upper bound. */
  isUncapped?(variable: number): boolean;
  readonly gaps?: ReadonlySet<number>;
  refuse(variable: number, cause: string): never;
}

interface FalseVariable {
  readonly action: "leave out" | "refuse" | "mention";
  /** Follows the variable's name. */
  readonly reason: string;
}

/** A type, or a bound that is not the sum of its parts' bounds. People give these to variables, not to totals. */
function hasOwnSettings(
  model: Model,
  { shared = [], isUncapped }: VariableInput,
  j: number,
  parts: readonly number[] = [],
): boolean {
  const isOwnBound = (side: "lower" | "upper"): boolean => {
    const typed = (k: number): number => (Number.isFinite(model[side][k]) ? model[side][k] : 0);
    const sum = parts.reduce((sum, part) => sum + typed(part), 0);
    return !shared.includes(side) && typed(j) !== 0 && Math.abs(typed(j) - sum) > 1e-9 * Math.abs(sum);
  };
  return (
    isUncapped?.(j) === true ||
    isOwnBound("lower") ||
    isOwnBound("upper") ||
    (!shared.includes("types") && model.types[j] !== "continuous")
  );
}

function judgeTotal(model: Model, source: VariableInput, total: Total): FalseVariable {
  const { entry, kind, parts, mark, isSure, needsNoMark } = total;
  const [first, last] = [parts[0], parts[parts.length - 1]].map((j) => quote(model.names.variables[j]));
  const span = parts.length === 1 ? first : `${first} ${parts.length === 2 ? "and" : "to"} ${last}`;
  const isOwn = hasOwnSettings(model, source, entry, parts);
  const outweighsOwn = isPlain(labelOf(source.names[entry] ?? "")) || (mark !== "none" && needsNoMark);
  const isLeftOut = isOwn ? outweighsOwn : isSure || mark === "no name";
  // Under a name of its own, a sum may be a bundle that is on sale. Of two things, it is likely to be.
  const mayBeBundle = mark === "none" && source.names[entry] !== undefined;
  const action = !isLeftOut || (mayBeBundle && parts.length <= 2) ? "mention" : mayBeBundle ? "refuse" : "leave out";
  return { action, reason: `equals the ${kind} of ${span}` };
}

/** One of a variable's figures, beside the others on its line. */
interface RelativeSize {
  readonly own: number;
  readonly largestOther: number;
  readonly sharesSign: boolean;
}

function relativeSizeIn(values: Float64Array, at: number, isPeer: (k: number) => boolean): RelativeSize {
  const own = values[at];
  let [largestOther, sharesSign] = [0, false];
  for (let k = 0; k < values.length; k++) {
    if (k === at || !isPeer(k)) continue;
    largestOther = Math.max(largestOther, Math.abs(values[k]));
    sharesSign ||= values[k] * own > 0;
  }
  return { own, largestOther, sharesSign };
}

const isAt = (value: number, limit: number): boolean =>
  limit !== 0 && Math.abs(value - limit) <= 1e-6 * Math.abs(limit);

/** How a variable's figures compare with what a SUMPRODUCT of each line and some plan would give. */
function profileOf(model: Model, j: number, isPeer: (variable: number) => boolean) {
  const { A, b, relations } = model;
  const rows = listOf(b.length, (i) => i)
    .filter((i) => entryAt(A, i, j) !== 0)
    .map((i) => {
      const [indices, values] = [A.indices, A.values].map((all) => all.subarray(A.starts[i], A.starts[i + 1]));
      const standing = relativeSizeIn(values as Float64Array, indices.indexOf(j), (k) => isPeer(indices[k]));
      return { ...standing, limit: b[i], relation: relations[i] };
    });
  const lines = [
    ...[model.c, model.d].filter((each) => each[j]).map((each) => relativeSizeIn(each, j, isPeer)),
    ...rows,
  ];
  const shareAbove = (times: number): number =>
    lines.filter(({ own, largestOther }) => largestOther > 0 && Math.abs(own) > times * largestOther).length /
    lines.length;
  const binding = rows.filter(({ own, limit }) => isAt(own, limit)).length;
  const isUnit = ({ own }: RelativeSize): boolean => Math.abs(own) === 1;
  // A helper is set against the others, as in A + B − Total = 0. A slack variable has nothing but ones.
  const isHelper =
    rows.some(
      (row) =>
        (!row.sharesSign && (isUnit(row) || row.limit === 0 || row.relation === "=")) ||
        (row.relation === "=" && row.limit === 0 && isUnit(row)),
    ) ||
    (rows.every(isUnit) && binding === 0 && rows.some(({ relation }) => relation === "=")) ||
    (rows.length > 0 && rows.every(isUnit) && (binding < rows.length || rows.length === 1) && shareAbove(2) < 0.5);
  const meetsLimits = rows.every(
    ({ own, limit, relation }) =>
      isAt(own, limit) || (relation === "<=" ? own < limit : relation === ">=" && own > limit),
  );
  return { lines: lines.length, isHelper, binds: binding > 0, meetsLimits, shareAbove };
}

/** A variable this many times the size of every other, on every line, is worth a mention. */
const FAR_LARGER = 100;

const RESULTS = "looks like a total or a result worked out from the variables";

function judgeResult(
  model: Model,
  source: VariableInput,
  j: number,
  isPeer: (k: number) => boolean,
): FalseVariable | undefined {
  const name = source.names[j];
  const label = name === undefined ? undefined : labelOf(name);
  const { lines, isHelper, binds, meetsLimits, shareAbove } = profileOf(model, j, isPeer);
  const finding = (action: FalseVariable["action"]): FalseVariable => ({ action, reason: RESULTS });
  const isOwn = hasOwnSettings(model, source, j);
  const isOutsized = lines > 1 && shareAbove(2) > 0.5;
  if (isHelper) return undefined;

  // What is left of a limit is no sum of the variables, so its figures cannot clear it.
  // Nor can they clear large figures headed just Used, which may have been pasted from an earlier model.
  const mayBePasted = isOutsized && label?.meaning === "result" && (label.isPlain || !/\s/.test(name!.trim()));
  const isCleared = (): boolean => !saysSlack(name ?? "") && !mayBePasted && cannotBeTotal(model, j, isPeer);
  if (isPlain(label) && !(/^used$/i.test(name ?? "") && source.names.some((each) => /^new\b/i.test(each ?? "")))) {
    if (lines === 0 || (isOutsized && !isOwn && binds)) return finding("leave out");
    return finding(!binds && (isOwn || isCleared()) ? "mention" : "refuse");
  }
  if (isOwn || !isOutsized) return undefined;
  if (isCleared()) return label && binds ? finding("mention") : undefined;
  const isMarked = label?.meaning === "result" || (name === undefined && source.names.some(Boolean));
  const isSolvedPlan = binds && meetsLimits && lines > 2 && shareAbove(label ? 2 : 10) > 0.7;
  if (isMarked || isSolvedPlan || (label?.meaning === "total" && shareAbove(10) > 0.7)) return finding("refuse");
  return name !== undefined && meetsLimits && lines > 2 && shareAbove(FAR_LARGER) === 1
    ? finding("mention")
    : undefined;
}

/** Average is also a grade, so only its figures can show that it is no variable. */
const isPlain = (label: Label | undefined): boolean =>
  label !== undefined && label.isPlain && label.meaning !== "average";

/** The variables with a label, or with no name where others have one. */
const oddlyNamed = memoized((names: VariableInput["names"]) => {
  const [labels, hasNames] = [labelsOf(names), names.some(Boolean)];
  return placesOf(names).filter((j) => (names[j] === undefined ? hasNames : labels[j]));
});

function findFalseVariables(model: Model, source: VariableInput): Map<number, FalseVariable> {
  const { A, b, c, d } = model;
  const { names, gaps = new Set<number>() } = source;
  const figure = (j: number, line: number): number => (line > 1 ? entryAt(A, line - 2, j) : line ? d[j] : c[j]);
  const findings = new Map<number, FalseVariable>();
  for (const total of findTotals({ names, measures: b.length + 2, leading: [c, d], figure, gaps })) {
    findings.set(total.entry, judgeTotal(model, source, total));
  }

  const last = names.length - 1;
  const suspects = new Set(oddlyNamed(names));
  const labels = labelsOf(names);
  // Solver's results stand next to the roles, under any heading, and one of them is usually at its limit.
  const endsAtLimit = (limit: number, i: number): boolean =>
    A.indices[A.starts[i + 1] - 1] === last && isAt(A.values[A.starts[i + 1] - 1], limit);
  const dwarfs = (line: Float64Array): boolean => Math.abs(line[last]) > FAR_LARGER * Math.abs(line[last - 1]);
  if (b.some(endsAtLimit) || dwarfs(c) || dwarfs(d)) suspects.add(last);

  const isLeftOut = (j: number): boolean => findings.get(j)?.action === "leave out";
  const isPeer = (j: number): boolean => !suspects.has(j) || !(isLeftOut(j) || isPlain(labels[j]));
  if (!names.some((_, j) => isPeer(j))) return findings;
  // Results stand at either end. Those between are looked at only if their label leaves no doubt.
  const isNearEnd = (j: number): boolean => j < 2 || j > last - 4;
  for (const j of suspects) {
    if (last === 0 || isLeftOut(j) || (isPeer(j) && !isNearEnd(j))) continue;
    const finding = judgeResult(model, source, j, isPeer);
    if (finding) findings.set(j, finding);
  }
  return findings;
}

function keepOnly(model: Model, kept: readonly number[]): Model {
  const pick = (all: Float64Array): Float64Array => numbersOf(kept.length, (k) => all[kept[k]]);
  return {
    ...model,
    A: select(
      model.A,
      listOf(model.b.length, (i) => i),
      placesIn(kept, model.c.length),
    ),
    totals: {
      ...model.totals,
      rows: select(model.totals.rows, [...model.totals.names.keys()], placesIn(kept, model.c.length)),
    },
    c: pick(model.c),
    d: pick(model.d),
    lower: pick(model.lower),
    upper: pick(model.upper),
    conditions: new Map(
      [...model.conditions].map(([i, each]) => [i, { ...each, variable: kept.indexOf(each.variable) }]),
    ),
    own: { ...model.own, variables: kept.filter((j) => j < model.own.variables).length },
    types: kept.map((j) => model.types[j]),
    names: { ...model.names, variables: kept.map((j) => model.names.variables[j]) },
  };
}

const MOST_NAMED = 8;

/** `kept` gives each remaining variable's place among those read. */
export function withoutFalseVariables(read: Model, source: VariableInput): { model: Model; kept: readonly number[] } {
  const switches = new Set([...read.conditions.values()].map(({ variable }) => variable));
  const findings = [...findFalseVariables(read, source)].filter(([j]) => !switches.has(j)).sort(([a], [b]) => a - b);
  const all = placesOf(source.names);
  if (findings.length === 0) return { model: read, kept: all };

  const nameOf = (j: number): string => quote(read.names.variables[j]);
  for (const [j, { action, reason }] of findings) {
    if (action === "mention" || (action === "leave out" && !source.cannotSay)) continue;
    const remedy = isPlain(labelOf(source.names[j] ?? ""))
      ? "rename it"
      : source.isUncapped
        ? "give it an upper bound, if only none"
        : "give it an upper bound";
    source.refuse(j, `${nameOf(j)} ${reason}. Take it out of the selection or, if it is a variable, ${remedy}.`);
  }
  const [leftOut, doubtful] = ["leave out", "mention"].map((each) =>
    findings.filter(([, { action }]) => action === each),
  );
  const notes = [...read.notes];
  if (leftOut.length > 1) {
    const more = leftOut.length > MOST_NAMED ? ` and ${leftOut.length - MOST_NAMED} more` : "";
    const named = leftOut.slice(0, MOST_NAMED).map(([j]) => nameOf(j));
    notes.push(note("left out", `${named.join(", ")}${more} were left out, as totals or results of the variables.`));
  } else {
    notes.push(...leftOut.map(([j, { reason }]) => note("left out", `${nameOf(j)} was left out, as it ${reason}.`)));
  }
  for (const [j, { reason }] of doubtful.slice(0, 2)) {
    notes.push(note("kept", `${nameOf(j)} was kept as a variable, though it ${reason}; if it is none, take it out.`));
  }
  const gone = new Set(leftOut.map(([j]) => j));
  const kept = all.filter((j) => !gone.has(j));
  return { model: { ...(gone.size > 0 ? keepOnly(read, kept) : read), notes }, kept };
}
