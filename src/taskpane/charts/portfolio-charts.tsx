import { type ReactElement, useCallback } from "react";
import type { Frontier } from "../../answer/answers";
import { Chart } from "./chart";
import { ChartButton } from "./chart-button";
import { MOST_BARS } from "../../inspect/charts/plan-bars";
import { Answered } from "../parts/answered";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { Headline } from "../result/headline";
import { needsChecking, planTitle, type PaneResult, shownPlan } from "../../inspect/result/result";
import { useReport } from "../result/use-result";
import { questionOn } from "../../inspect/selection/question";
import type { ModelSubject } from "../../inspect/selection/subject";
import { useServices } from "../parts/use-services";
import { portfolioFrontierSheet } from "../../inspect/reports/frontier-sheet";
import {
  byWeight,
  isWhole,
  measuresOf,
  PERCENT,
  returnOf,
  returnWord,
  sharesOfRisk,
} from "../../inspect/result/portfolio";

function FrontierCurve({ subject, frontier: { rows } }: { subject: ModelSubject; frontier: Frontier }): ReactElement {
  const styles = useStyles();
  const { model } = subject.table;
  const best = rows.find(({ marks }) => marks.includes("Best ratio"))!.plan;
  const { figure } = measuresOf(subject, best);
  return (
    <div className={styles.tight}>
      <Chart
        label="Return against volatility, with the best ratio marked"
        picture={{
          kind: "curve",
          xTitle: "Volatility",
          yTitle: returnWord(model),
          xMeasure: figure,
          yMeasure: figure,
          points: rows.map(({ plan }) => [plan.denominator, returnOf(model, plan)]),
          isJoined: true,
          mark: { name: "Best ratio", x: best.denominator, y: returnOf(model, best) },
        }}
      />
      {rows.some(({ marks }) => marks.includes("Cut off")) && (
        <p className={styles.hint}>The frontier goes on beyond the edge of this chart.</p>
      )}
    </div>
  );
}

function EfficientFrontier({ subject }: { subject: ModelSubject }): ReactElement {
  const { ask } = useServices();
  const answer = useAnswer(
    useCallback(
      async (signal) => ({ subject, frontier: await ask(questionOn(subject, "FRONTIER", null), signal) }),
      [ask, subject],
    ),
  );
  const areShares = answer.value?.frontier.rows.every(({ plan }) => isWhole(plan.x)) ?? true;
  return (
    <Section title="The efficient frontier" hint="The highest return at each level of risk, within your limits.">
      <Answered answer={answer}>{(found) => <FrontierCurve {...found} />}</Answered>
      <ChartButton what="the frontier" make={(withChart) => portfolioFrontierSheet(subject, areShares, withChart)} />
    </Section>
  );
}

function WeightBars({ result: { subject, report } }: { result: PaneResult<ModelSubject> }): ReactElement | null {
  const plan = shownPlan(report);
  if (!plan) return null;
  const { model } = subject.table;
  const held = byWeight(plan).filter((j) => plan.x[j] !== 0);
  const shown = held.slice(0, MOST_BARS);
  const shares = sharesOfRisk(model, plan);
  const weights = shown.map((j) => plan.x[j]);
  const series = isWhole(plan.x)
    ? [
        { title: "Weight", values: weights, measure: PERCENT },
        { title: "Share of risk", values: shown.map((j) => shares[j]), measure: PERCENT },
      ]
    : [{ title: "Amount", values: weights }];
  return (
    <Section title={planTitle(report)} hint={held.length > MOST_BARS && `The largest ${MOST_BARS} of ${held.length}.`}>
      <Chart
        label={`${series.map(({ title }) => title).join(" and ")} of each fund`}
        picture={{ kind: "bars", nameTitle: "Fund", names: shown.map((j) => model.names.variables[j]), series }}
      />
    </Section>
  );
}

export function PortfolioCharts({ subject }: { subject: ModelSubject }): ReactElement {
  const answer = useReport(subject, "RESULT");
  const { value } = answer;
  const isOptimal = value?.report.status === "Optimal";
  return (
    <div className={useStyles().view}>
      {value && (!isOptimal || needsChecking(value)) && (
        <Answered answer={answer}>{(result) => <Headline result={result} />}</Answered>
      )}
      {isOptimal && <EfficientFrontier subject={subject} />}
      {(!value || isOptimal) && <Answered answer={answer}>{(result) => <WeightBars result={result} />}</Answered>}
    </div>
  );
}
