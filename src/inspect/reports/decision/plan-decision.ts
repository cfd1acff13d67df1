// The decision on a list, a model table, a traced workbook or a portfolio.
import { planRowsOf } from "../../../answer/list-plan";
import { isPlainTotal, ownVariables } from "../../../model/model";
import { textsOf } from "../../../model/notes";
import { type Format, isFigure, PLAIN } from "../../figures";
import { gainInWords } from "../../own-workbook/gain";
import type { OwnModel } from "../../own-workbook/own-models";
import { reasonOf, workingOf } from "../../result/headline";
import { measureOfGoal } from "../../result/list/list-measures";
import { isAllPicks } from "../../result/list/rule-words";
import { todayInWords } from "../../result/list/today";
import { type PaneResult, shownPlan } from "../../result/result";
import { goalOf } from "../../result/words";
import { modelOf } from "../../selection/subject";
import { type Decision, inWords } from "./content";
import { listParts } from "./list-parts";
import type { NamedGoal } from "./other-plans";
import type { OwnFormats } from "./own-formats";
import { tableParts } from "./table-parts";

export function namedGoal({ subject, report }: PaneResult, own: OwnModel | undefined): NamedGoal {
  const model = modelOf(subject);
  if (own?.goal) return { name: own.goal.label, measure: own.goal.measure, numberFormat: own.goal.format };
  if (model.risk) return { name: "the Sharpe ratio", measure: PLAIN };
  const measure = subject.kind === "list" ? measureOfGoal(subject, report.plan!.ratio!) : PLAIN;
  return { name: goalOf(model).replace(/^\S+ /, ""), measure };
}

/** Such as "Pick Mill and Dock". */
function actionOf({ subject, report }: PaneResult): string {
  const { x } = report.plan!;
  const model = modelOf(subject);
  const names =
    subject.kind === "list"
      ? planRowsOf(subject.problem, x, "both").flatMap(({ kind, name }) => (kind === "fee" ? [] : name))
      : ownVariables(model).filter((_, j) => x[j] !== 0);
  if (names.length === 0) return "Choose nothing";
  const isPicks =
    subject.kind === "list"
      ? isAllPicks(subject.problem)
      : ownVariables(model).every((_, j) => model.types[j] === "binary");
  if (names.length > 6) return isPicks ? `Pick the ${names.length} listed below` : "Use the amounts below";
  return isPicks ? `Pick ${inWords(names)}` : `${model.risk ? "Hold" : "Use"} ${inWords(names)}, in the amounts shown`;
}

function sumsOf(result: PaneResult, format: Format): string[] {
  const { subject, report, written } = result;
  // The two sides of a traced goal are the tracer's, and the reader has never seen them.
  if (written?.goal) return [];
  const working = workingOf(subject, report.plan!, format);
  if (subject.kind === "list") return [working];
  const model = modelOf(subject);
  const { names, alpha, beta, risk } = model;
  if (risk)
    return [
      `Sharpe ratio = ${working}${working.endsWith(".") ? "" : "."}`,
      alpha === 0 ? "The risk-free rate is taken as 0." : "",
    ];
  const fixed = (name: string, amount: number): string => (amount ? `${name} includes a fixed ${format(amount)}.` : "");
  return [
    working && `${working}.`,
    fixed(names.numerator, alpha),
    isPlainTotal(model) ? "" : fixed(names.denominator, beta),
  ];
}

/** `result` has a plan, and is as the user wrote it. */
export function planDecision(result: PaneResult, formats: OwnFormats, format: Format, own?: OwnModel): Decision {
  const { subject, report, written } = result;
  const { status, bound } = report;
  const { ratio } = shownPlan(report)!;
  const [model, goal] = [modelOf(subject), namedGoal(result, own)];
  const aim =
    written?.goal?.words ??
    (model.risk ? `${model.sense === "max" ? "Highest" : "Lowest"} Sharpe ratio` : goalOf(model));
  const figure = (value: number): string => format(value, 4, goal.measure);
  const today =
    subject.kind === "list" ? todayInWords(subject, goal.measure, (value) => figure(Number(value))) : undefined;

  const proof =
    status === "Optimal"
      ? ["No plan that meets the rules does better."]
      : [
          `This plan is not proved to be the best (${status}).`,
          reasonOf(result),
          isFigure(bound) && `No plan does better than ${figure(bound)}.`,
        ];
  const traced = own?.verdict.isCurrent ? gainInWords(own.verdict.traced, ratio, format, goal.measure) : undefined;
  const notes = textsOf(report.notes.filter(({ kind }) => kind !== "slip" && !(today && kind === "today")));
  const doubts = [
    ...(own && !own.verdict.isCurrent
      ? ["The workbook no longer matches the model that this plan was worked out from."]
      : []),
    ...subject.problems.map(({ text }) => text),
  ];
  const details = [
    sumsOf(result, format),
    [...proof, today?.verdict, traced],
    notes,
    doubts.length > 0 ? ["Check before relying on this:", ...doubts] : [],
  ];

  const isTarget = !/^(?:Highest|Lowest) /.test(aim);
  return {
    question: `Which ${model.risk ? "mix" : "plan"} gives ${isTarget ? aim : `the ${aim[0].toLowerCase()}${aim.slice(1)}`}?`,
    answer: `${actionOf(result)}: ${goal.name} is ${figure(ratio)}${today ? `, against ${today.figure} today` : ""}.`,
    details: details.map((sentences) => sentences.filter(Boolean).join(" ")).filter(Boolean),
    parts:
      subject.kind === "list"
        ? listParts(subject, report, formats, format)
        : tableParts({ ...result, subject }, formats, own),
  };
}
