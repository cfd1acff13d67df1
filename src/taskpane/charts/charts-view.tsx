import type { ReactElement } from "react";
import type { Report } from "../../answer/report";
import { isPlainTotal } from "../../model/model";
import { isFigure } from "../../inspect/figures";
import { Answered } from "../parts/answered";
import { Fold } from "../parts/fold";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import type { Answer } from "../parts/use-answer";
import { Headline } from "../result/headline";
import { percentOf, useRanking } from "../result/ranking";
import { needsChecking, planTitle, type PaneResult, shownPlan } from "../../inspect/result/result";
import { useReport } from "../result/use-result";
import { PortfolioCharts } from "./portfolio-charts";
import type { ListSubject } from "../../inspect/selection/list-subject";
import { modelOf, type ModelSubject, type Solvable, type UnitsSubject } from "../../inspect/selection/subject";
import { WithSubject } from "../result/with-subject";
import { iterationsSheet, reportSheet } from "../../inspect/reports/analysis-sheets";
import { Chart } from "./chart";
import { ChartButton } from "./chart-button";
import { FrontierChart } from "./frontier-chart";
import { isYesNo, MOST_BARS, planBars } from "../../inspect/charts/plan-bars";

function PlanChart({ result: { subject, report } }: { result: PaneResult }): ReactElement | null {
  const x = shownPlan(report)?.x;
  if (!x) return null;
  const { charts, count } = planBars(subject, x);
  const isAmounts = subject.kind === "model" && !isYesNo(subject);
  const cut = `The largest ${MOST_BARS} of ${count} ${isAmounts ? "amounts" : "that the plan uses"}.`;
  return (
    <Section title={planTitle(report)} hint={count > MOST_BARS ? cut : count === 0 && "It picks nothing."}>
      {charts.map((picture) => {
        const titles = picture.series.map(({ title }) => title).join(" and ");
        return (
          <Chart
            key={titles}
            label={isAmounts ? "The amount of each choice" : `${titles} of each row in the plan`}
            picture={picture}
          />
        );
      })}
      {isAmounts && <ChartButton what="the plan" make={(withChart) => reportSheet(subject, withChart)} />}
    </Section>
  );
}

function ConvergenceChart({ result: { subject, report } }: { result: PaneResult<Solvable, Report> }): ReactElement {
  const points = report.steps.map(({ lambda }, at) => [at + 1, isFigure(lambda) ? lambda : "n/a"] as const);
  return (
    <Section
      title="How it converged"
      hint="Lambda is the ratio that each iteration sets out to beat. The search ends when no plan does."
    >
      <Chart
        label="Lambda at each iteration"
        picture={{ kind: "curve", xTitle: "Iteration", yTitle: "Lambda", points, isJoined: true }}
      />
      <ChartButton what="the iterations" make={(withChart) => iterationsSheet(subject, withChart, points.length)} />
    </Section>
  );
}

function Plan({ subject, answer }: { subject: Solvable; answer: Answer<PaneResult> }): ReactElement {
  const report = answer.value?.report;
  return (
    <>
      <Answered answer={answer}>
        {(result) => (
          <>
            {(result.report.status !== "Optimal" || needsChecking(result)) && <Headline result={result} />}
            <PlanChart result={result} />
          </>
        )}
      </Answered>
      {report?.status === "Optimal" && !isPlainTotal(modelOf(subject)) && <FrontierChart subject={subject} />}
    </>
  );
}

function Convergence({ answer }: { answer: Answer<PaneResult<Solvable, Report>> }): ReactElement | null {
  if (!answer.value?.report.steps.some(({ lambda }) => isFigure(lambda))) return null;
  return <Answered answer={answer}>{(result) => <ConvergenceChart result={result} />}</Answered>;
}

function ModelCharts({ subject }: { subject: ModelSubject }): ReactElement {
  const answer = useReport(subject, "REPORT");
  return (
    <div className={useStyles().view}>
      <Plan subject={subject} answer={answer} />
      <Convergence answer={answer} />
    </div>
  );
}

const ListConvergence = ({ subject }: { subject: ListSubject }): ReactElement => (
  <Convergence answer={useReport(subject, "REPORT")} />
);

/** PLAN lists no iterations, so they take a solve of their own, which waits until it is asked for. */
function ListCharts({ subject }: { subject: ListSubject }): ReactElement {
  const answer = useReport(subject, "RESULT");
  return (
    <div className={useStyles().view}>
      <Plan subject={subject} answer={answer} />
      {answer.value?.report.plan && !isPlainTotal(subject.model) && (
        <Fold title="The iterations, for a specialist">
          <ListConvergence subject={subject} />
        </Fold>
      )}
    </div>
  );
}

function RankingChart({ subject }: { subject: UnitsSubject }): ReactElement {
  return (
    <Answered answer={useRanking(subject)}>
      {(all) => {
        const rows = all.slice(-MOST_BARS);
        const [names, values] = [rows.map(({ name }) => name), rows.map((row) => percentOf(row.efficiency))];
        return (
          <Section
            title="Efficiency"
            hint={all.length > MOST_BARS && `The lowest ${MOST_BARS} of ${all.length} units.`}
          >
            <Chart
              label="The efficiency of each unit"
              picture={{ kind: "bars", nameTitle: "Unit", names, series: [{ title: "Efficiency, %", values }] }}
            />
          </Section>
        );
      }}
    </Answered>
  );
}

export function ChartsView(): ReactElement {
  return (
    <WithSubject
      model={(subject) =>
        subject.kind === "list" ? (
          <ListCharts subject={subject} />
        ) : subject.table.model.risk ? (
          <PortfolioCharts subject={subject} />
        ) : (
          <ModelCharts subject={subject} />
        )
      }
      units={(subject) => <RankingChart subject={subject} />}
    />
  );
}
