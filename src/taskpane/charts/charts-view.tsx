import type { ReactElement } from "react";
import type { Report } from "../../answer/report";
import { isFigure } from "../figures";
import { Answered } from "../parts/answered";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { Headline } from "../result/headline";
import { percentOf, useRanking } from "../result/ranking";
import { type Result, shownPlan } from "../result/result";
import { useReport } from "../result/use-result";
import type { ModelSubject, UnitsSubject } from "../selection/subject";
import { WithSubject } from "../selection/with-subject";
import { iterationsSheet, reportSheet } from "../sheets/analysis-sheets";
import { Chart } from "./chart";
import { ChartButton } from "./chart-button";
import { FrontierChart } from "./frontier-chart";

const MOST_BARS = 20;

function PlanChart({ result: { subject, report } }: { result: Result }): ReactElement | null {
  const x = shownPlan(report)?.x;
  if (!x) return null;
  const all = subject.table.model.names.variables.map((name, at) => ({ name, value: x[at] }));
  const isCut = all.length > MOST_BARS;
  const shown = isCut ? [...all].sort((a, b) => Math.abs(b.value) - Math.abs(a.value)).slice(0, MOST_BARS) : all;
  const [names, values] = [shown.map(({ name }) => name), shown.map(({ value }) => value)];
  return (
    <Section
      title={report.status === "Optimal" ? "The plan" : "The best plan so far"}
      hint={isCut && `The largest ${MOST_BARS} of ${all.length} amounts.`}
    >
      <Chart
        label="The amount of each choice"
        picture={{ kind: "bars", nameTitle: "Choice", title: "Amount", names, values }}
      />
      <ChartButton what="the plan" make={(withChart) => reportSheet(subject, withChart)} />
    </Section>
  );
}

function ConvergenceChart({ result: { subject, report } }: { result: Result<Report> }): ReactElement {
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

function ModelCharts({ subject }: { subject: ModelSubject }): ReactElement {
  const styles = useStyles();
  const answer = useReport(subject, "REPORT");
  const report = answer.value?.report;
  return (
    <div className={styles.view}>
      <Answered answer={answer}>
        {(result) => (
          <>
            {result.report.status !== "Optimal" && <Headline result={result} />}
            <PlanChart result={result} />
          </>
        )}
      </Answered>
      {report?.status === "Optimal" && <FrontierChart subject={subject} />}
      {report?.steps.some(({ lambda }) => isFigure(lambda)) && (
        <Answered answer={answer}>{(result) => <ConvergenceChart result={result} />}</Answered>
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
              picture={{ kind: "bars", nameTitle: "Unit", title: "Efficiency, %", names, values }}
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
      model={(subject) => <ModelCharts subject={subject} />}
      units={(subject) => <RankingChart subject={subject} />}
    />
  );
}
