// What a decision sheet says of other plans: the most money, what holds this one back, near misses and scenarios.
import type { Answers } from "../../../answer/answers";
import { hasChoices } from "../../../model/choices";
import { isPlainTotal } from "../../../model/model";
import { causeOf } from "../../../workbook/errors";
import type { Workbook } from "../../../workbook/workbook";
import { type Measure, PLAIN } from "../../figures";
import { measureOfTotal } from "../../result/list/list-measures";
import { type Asking, swapInWords } from "../../result/why/asking";
import { countOfLimits, MOST_COSTED, nothingHolds, whatHoldsBack } from "../../result/why/limits";
import { moneyBeside } from "../../result/why/money";
import { type RunnerUp, runnersUp } from "../../result/why/runners-up";
import { scenariosOf } from "../../rules/kept-scenarios";
import { modelOf } from "../../selection/subject";
import { isStillBest } from "../../result/why/scenario-words";
import { type DecisionCell, type DecisionPart, figuresOf, inWords, rowsFrom } from "./content";
import { isSumOfWeights } from "./table-parts";

/** The goal as the reader knows it. */
export interface NamedGoal {
  readonly name: string;
  readonly measure: Measure;
  readonly numberFormat?: string;
}

/** Undefined where there is nothing to say. */
type PartBody = Omit<DecisionPart, "title"> | undefined;

const MOST_LIMITS = 3;
const PLACES = ["Second", "Third", "Fourth"];

async function mostMoney(asking: Asking): Promise<PartBody> {
  const money = await moneyBeside(asking);
  return money && { sentences: [`${money.warning} ${money.extra}`] };
}

async function heldBack(asking: Asking): Promise<PartBody> {
  const [model, count] = [modelOf(asking.result.subject), countOfLimits(asking)];
  if (count === 0) return undefined;
  const costly = (await whatHoldsBack(asking, true)).filter(
    ({ query }) =>
      !("constraint" in query && query.constraint !== undefined && isSumOfWeights(model, query.constraint)),
  );
  // Named as a rule, since "Mill: without it" would be read as without the project.
  const sentences = costly.slice(0, MOST_LIMITS).map(({ name, sentence }) => `The rule “${name}”. ${sentence}`);
  const others = costly.slice(MOST_LIMITS).map(({ name }) => name);
  if (others.length > 0) sentences.push(`These cost less: ${inWords(others)}.`);
  if (count > MOST_COSTED) sentences.push(`Only the first ${MOST_COSTED} of ${count} rules were tried.`);
  return { sentences: sentences.length > 0 ? sentences : [nothingHolds(asking)] };
}

/** The goal's top in each plan, since a lower ratio may bring more in all. No column where the goal has no plain top. */
function topColumn({ result: { subject, report, written } }: Asking, others: readonly RunnerUp[]): DecisionCell[][] {
  const model = modelOf(subject);
  if (isPlainTotal(model) || model.risk || written?.goal) return [];
  const measure = subject.kind === "list" ? measureOfTotal(subject, subject.problem.goal.total) : PLAIN;
  const tops = [report, ...others].map(({ plan }) => plan?.numerator);
  return [[model.names.numerator, ...figuresOf(tops, measure)]];
}

async function nearMisses(asking: Asking, goal: NamedGoal): Promise<PartBody> {
  if (!hasChoices(modelOf(asking.result.subject))) return undefined;
  const others = await runnersUp(asking, PLACES.length);
  if (others.length === 0) return { sentences: ["No other set of choices meets the rules."] };
  const values = others.map(({ ratio }) => (typeof ratio === "number" ? ratio : NaN));
  const ratios = figuresOf([asking.result.report.plan!.ratio, ...values], goal.measure, goal.numberFormat);
  const [headings, ...rows] = rowsFrom([
    ["Plan", "This plan", ...others.map((_, at) => `${PLACES[at]} best`)],
    ["Gives", ...ratios],
    ...topColumn(asking, others),
    [{ remark: "What changes" }, null, ...others.map(({ swap }) => ({ remark: swap }))],
  ]);
  return { table: { headings, rows } };
}

function scenarioTable(scenarios: Answers["SCENARIOS"], goal: NamedGoal): PartBody {
  if (scenarios.length === 0) return undefined;
  const values = scenarios.flatMap(({ ratioIfKept, bestRatio }) => [ratioIfKept ?? NaN, bestRatio ?? NaN]);
  const ratios = figuresOf(values, goal.measure, goal.numberFormat);
  const rows = scenarios.map((scenario, at) => {
    const { name, status, breaks, bestRatio } = scenario;
    const swap = swapInWords(scenario);
    const words = [
      breaks.length > 0 && `This plan breaks ${inWords(breaks)}.`,
      status === "Infeasible" ? "No plan meets the rules." : bestRatio === undefined && `No best plan (${status}).`,
      swap && `For the best, ${swap}.`,
    ];
    const otherwise = status === "Optimal" ? "The best plan uses the same rows, in other amounts." : "";
    const change = isStillBest(scenario)
      ? "This plan is still the best."
      : words.filter(Boolean).join(" ") || otherwise;
    // The first is the list as it is.
    return [name, ratios[2 * at], ratios[2 * at + 1], { remark: at === 0 ? "" : change }];
  });
  return { table: { headings: ["Scenario", "This plan", "Best plan", { remark: "What changes" }], rows } };
}

/** Each part gets `patience` milliseconds in its turn, and is left out, with a word, if it takes longer or fails. */
export async function otherPlans(
  asking: Asking,
  workbook: Workbook,
  goal: NamedGoal,
  patience: number,
): Promise<DecisionPart[]> {
  const { subject, report } = asking.result;
  if (report.status !== "Optimal") {
    const sentences = ["Left out, since this plan is not proved to be the best."];
    return [{ title: "What holds it back, and other plans", sentences }];
  }
  const makers: Record<string, (timed: Asking) => Promise<PartBody>> = {
    "Money left unspent": mostMoney,
    "What holds it back": heldBack,
    "Near misses": (timed) => nearMisses(timed, goal),
    Scenarios: async ({ ask, signal }) =>
      subject.kind === "list" ? scenarioTable(await scenariosOf(subject, { workbook, ask }, signal), goal) : undefined,
  };
  const parts: DecisionPart[] = [];
  for (const [title, make] of Object.entries(makers)) {
    const stopper = new AbortController();
    const timer = setTimeout(() => stopper.abort(), patience);
    try {
      const body = await make({ ...asking, signal: stopper.signal });
      if (body) parts.push({ title, ...body });
    } catch (error) {
      const cause = stopper.signal.aborted ? "It was not worked out in time." : causeOf(error);
      parts.push({ title, sentences: [`Left out. ${cause}`] });
    } finally {
      clearTimeout(timer);
    }
  }
  return parts;
}
