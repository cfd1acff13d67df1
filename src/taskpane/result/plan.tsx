import type { ReactElement } from "react";
import { hasChoices } from "../../model/choices";
import { ownVariables } from "../../model/model";
import { FigureTable } from "../parts/figure-table";
import { Fold } from "../parts/fold";
import { Section } from "../parts/section";
import { useFormat } from "../parts/following";
import type { ModelSubject } from "../../inspect/selection/subject";
import { RunnersUp, WhyChoice } from "./why/on-demand";
import { planTitle, type PaneResult, shownPlan } from "../../inspect/result/result";

/** Beyond this, the choices that the plan uses come first. */
const SHORT_PLAN = 10;

export function Plan({ result: { subject, report } }: { result: PaneResult<ModelSubject> }): ReactElement | null {
  const format = useFormat();
  const x = shownPlan(report)?.x;
  if (!x) return null;
  const { names, types } = subject.table.model;
  const order = [...ownVariables(subject.table.model).keys()];
  if (order.length > SHORT_PLAN) order.sort((a, b) => Number(x[a] === 0) - Number(x[b] === 0));
  const isBest = report.status === "Optimal";
  const amount = (j: number): string => (types[j] === "binary" ? (x[j] ? "Yes" : "No") : format(x[j]));
  return (
    <Section title={planTitle(report)}>
      <FigureTable
        headings={["Choice", order.every((j) => types[j] === "binary") ? "Picked" : "Amount"]}
        rows={order.map((j) => [names.variables[j], amount(j)])}
        answerAt={isBest ? (row) => <WhyChoice variable={order[row]} /> : undefined}
      />
      {isBest && hasChoices(subject.table.model) && (
        <Fold title="Runners-up" isQuiet>
          <RunnersUp />
        </Fold>
      )}
    </Section>
  );
}
