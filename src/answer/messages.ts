// Every status in plain words: what it means, and what to try.
import { unmarked } from "../model/build/builder";
import type { Options } from "../model/call/options";
import { cautionNotes } from "../model/cautions";
import { shorten, someOf } from "../model/cells/cells";
import { SWARUP_SIZE } from "../model/limits";
import { sumOf, usageOf } from "../model/lines";
import { isPlainTotal, type Model } from "../model/model";
import { type Note, textsOf } from "../model/notes";
import type { Assumption, Outcome, RiskAssumption, Solved } from "../solve/outcome";
import { gapOf, percentAbove } from "./gap";

/** The user's own among these variables, each name once. Helpers are named only if there is nothing else to name. */
function listed({ names, own }: Model, chosen: readonly number[]): string {
  const theirs = chosen.filter((j) => j < own.variables);
  return someOf([...new Set((theirs.length > 0 ? theirs : chosen).map((j) => unmarked(names.variables[j])))]);
}

const uncappedMessage = (model: Model, variables: readonly number[]): string =>
  `Nothing caps ${listed(model, variables)}, and a fee, minimum, tier or condition needs a cap; add the most that could be needed, as a limit on each or on their total.`;

export const goalWord = (model: Model): "total" | "ratio" => (isPlainTotal(model) ? "total" : "ratio");

function denominatorOf({ names, risk }: Model): string {
  if (risk) return "the risk";
  return names.denominator === "Denominator" ? "the denominator" : shorten(names.denominator);
}

const NEEDS: Record<Assumption, string> = {
  continuous: "continuous variables, and this model has integer or binary ones",
  "positive denominator": "a positive denominator on every feasible plan",
  bounded: "a bounded set of plans, and here a variable can go on without limit",
  beta: "a denominator whose constant, beta, is not 0",
  size: `a model within its size limit of ${SWARUP_SIZE} variables and ${SWARUP_SIZE} constraints`,
};

const RISK_NEEDS: Record<RiskAssumption, string> = {
  max: "A return over risk can only be maximised; give the returns the role max.",
  continuous: "A return over risk needs continuous variables, and this model has integer or binary ones.",
  "default method": "A return over risk is solved only by the default method; use method=dinkelbach.",
  gain: "No plan returns more than the risk-free rate (none has a positive numerator), so no risk is worth taking; check the returns, and that the rate is for the same period.",
  variances: "Some mix of the variables has a negative variance; check the covariances.",
};

export function troubleMessage(cause: "no proof" | "highs not loaded", { engine }: Options): string {
  if (cause === "highs not loaded") {
    return "The HiGHS engine could not be loaded; check the connection and enter the formula again, or use engine=auto.";
  }
  const remedy = engine === "auto" ? "look for huge or tiny numbers beside ordinary ones" : "try engine=auto";
  return `No answer passed the check; ${remedy}.`;
}

export function outOfTime({ seconds }: Options): string {
  return `Stopped at the limit of ${seconds} second${seconds === 1 ? "" : "s"}`;
}

function changingDivisor(model: Model, i: number): string {
  const [limit, divisor] = [model.names.constraints[i], sumOf(model, model.divisors.get(i)!).name].map(shorten);
  return `${limit} divides by ${divisor}, which some plans make positive and others negative; add a constraint that keeps it on one side of 0.`;
}

function secondGoalsMessage(model: Model, met: number): string {
  const goals = model.secondGoals.map(
    ({ total, sense }) => `the ${sense === "max" ? "highest" : "lowest"} ${shorten(model.totals.names[total])}`,
  );
  const among = met > 0 ? `, and among such plans ${goals.slice(0, met).join(", then ")}` : "";
  const unmet =
    met < goals.length
      ? ` No one of those plans was found to have ${goals[met]}; add a limit on it, or allow more seconds.`
      : "";
  return `This plan has the best ${goalWord(model)}${among}.${unmet}`;
}

function reasonOf(outcome: Outcome, model: Model, options: Options): string {
  const D = denominatorOf(model);
  const goal = goalWord(model);
  const soFar = outcome.plan ? "with a plan that may not be the best" : "before any plan was found";
  switch (outcome.status) {
    case "Optimal": {
      if (outcome.secondGoalsMet !== undefined) return secondGoalsMessage(model, outcome.secondGoalsMet);
      if (!outcome.tied) return `This plan has the best ${goal}, checked against your own numbers.`;
      const size = (outcome.plan?.denominator ?? 0) < 0 ? " in size" : "";
      const which =
        outcome.tieRule && goal === "ratio" ? `the one where ${D} is ${outcome.tieRule}${size}` : "one of them";
      return `Several plans tie for the best ${goal}; this is ${which}.`;
    }
    case "Within gap": {
      const share = percentAbove(gapOf(outcome));
      return outcome.isAccepted
        ? `You accepted this plan, whose ${goal} is proved to be within ${share} of the best; set gap=${share} to stop this early every time, or choose Recalculate in the LFP pane's Settings to search again.`
        : `This plan's ${goal} is proved to be within ${share} of the best; set gap=0 to search on for the best.`;
    }
    case "Infeasible":
      return "No plan meets all the constraints; LFP.CONFLICT shows which ones contradict each other.";
    case "Unbounded": {
      const variables = listed(model, outcome.variables);
      if (outcome.as === "no risk")
        return `A plan${variables && ` of ${variables}`} has a positive numerator and no risk, so the ratio has no limit; make a riskless return the risk-free rate, or use more periods than funds, or limit the plan.`;
      // Whole numbers do not near 0 by degrees: it is one plan that is at fault.
      if (outcome.as === "D falls to 0" && outcome.variables.every((j) => model.types[j] !== "continuous"))
        return `A plan such as choosing nothing makes ${D} 0 while ${shorten(model.names.numerator)} is not, so it divides by 0; add a rule that bars it, such as Units >= 1 or a minimum for ${D}.`;
      return outcome.as === "x grows"
        ? `The ${goal} improves without limit as ${variables} ${grow(model, outcome.variables)}; add a bound or a constraint that stops this.`
        : `The ratio improves without limit as ${variables} ${outcome.variables.length === 1 ? "takes" : "take"} ${D} to 0; add a minimum for ${D}.`;
    }
    case "Not attained":
      if (outcome.step !== undefined)
        return `The ${goal} nears its Bound, but never reaches it, as ${unmarked(model.names.constraints[outcome.step])}.`;
      return `The ratio nears its Bound as ${listed(model, outcome.variables)} ${grow(model, outcome.variables)} but never reaches it; add a bound or a constraint.`;
    case "Denominator changes sign":
      if (outcome.constraint !== undefined) return changingDivisor(model, outcome.constraint);
      return `Some plans make ${D} positive and others negative; add a constraint that keeps it on one side of 0.`;
    case "Denominator is zero":
      return `Every feasible plan makes ${D} 0, so there is no ratio; check its numbers and the constraints.`;
    case "Iteration limit":
      return `Stopped at the limit of ${options.iterations} iteration${options.iterations === 1 ? "" : "s"} ${soFar}; allow more iterations.`;
    case "Time limit":
      return `${outOfTime(options)} ${soFar}; allow more seconds.`;
    case "Numerical trouble":
      if (model.risk && outcome.cause === "no proof")
        return "No answer passed the check; look for a mix with almost no risk, as a short history gives, and write none in place of a huge bound.";
      return troubleMessage(outcome.cause, options);
    case "Not applicable":
      if ("uncapped" in outcome) return uncappedMessage(model, outcome.uncapped.variables);
      if ("needs" in outcome) return RISK_NEEDS[outcome.needs];
      return `The ${options.method} method needs ${NEEDS[outcome.assumption]}; use method=dinkelbach.`;
  }
}

function grow({ lower }: Model, variables: readonly number[]): string {
  const mayFall = variables.some((j) => lower[j] === -Infinity);
  return (variables.length === 1 ? "grows" : "grow") + (mayFall ? " in size" : "");
}

/** Some builds of Excel send an empty upper bound as 0, so a cap of 0 may not be what the user meant. */
function cappedAtZero(model: Model): string {
  if (!model.upper.includes(0)) return "";
  const capped: number[] = [];
  const meant = new Set(model.cautions.flatMap(({ kind, variable }) => (kind === "not offered" ? [variable] : [])));
  model.upper.forEach((bound, j) => bound === 0 && j < model.own.variables && !meant.has(j) && capped.push(j));
  if (capped.length === 0) return "";
  return ` ${listed(model, capped)} ${capped.length === 1 ? "is" : "are"} capped at 0; type none for no upper bound.`;
}

/** A plan that sits on a limit typed with < or > breaks it as typed. */
function onStrictLimits({ plan }: Outcome, model: Model): string {
  if (!plan) return "";
  const reached = [
    ...model.strictRows
      .filter((row) => usageOf(model, plan.x, row).slack === 0)
      .map((row) => ({ name: model.names.constraints[row], sign: model.relations[row][0] })),
    ...model.cautions
      .filter(
        ({ kind, variable: j }) =>
          plan.x[j] === (kind === "below" ? model.upper[j] : kind === "above" && model.lower[j]),
      )
      .map(({ kind, about }) => ({ name: about, sign: kind === "below" ? "<" : ">" })),
  ];
  if (reached.length === 0) return "";
  const readings = new Set(reached.map(({ sign }) => `${sign} is read as ${sign}=`));
  const limits = `${reached.length === 1 ? "limit" : "limits"} of ${someOf(reached.map(({ name }) => name))}`;
  return ` This plan is exactly on the ${limits}, since ${[...readings].join(" and ")}; tighten a limit to stay clear of it.`;
}

/** The status in words, and the notes that follow it in the message. */
export function wordsOf(outcome: Solved, options: Options): { reason: string; notes: Note[]; message: string } {
  const { model, plan } = outcome;
  const reason = reasonOf(outcome, model, options) + cappedAtZero(model) + onStrictLimits(outcome, model);
  const notes = [...model.notes, ...cautionNotes(model, plan?.x)];
  return { reason, notes, message: [reason, ...textsOf(notes)].join(" ") };
}
