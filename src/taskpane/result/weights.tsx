import type { ReactElement } from "react";
import { FigureTable } from "../parts/figure-table";
import { Section } from "../parts/section";
import { planTitle, type PaneResult, shownPlan } from "../../inspect/result/result";
import { useFormat } from "../parts/following";
import type { ModelSubject } from "../../inspect/selection/subject";
import { byWeight, measuresOf, PERCENT, sharesOfRisk } from "../../inspect/result/portfolio";

export function Weights({ result: { subject, report } }: { result: PaneResult<ModelSubject> }): ReactElement | null {
  const format = useFormat();
  const plan = shownPlan(report);
  if (!plan) return null;
  const { model } = subject.table;
  const { weight } = measuresOf(subject, plan);
  const shares = sharesOfRisk(model, plan);
  return (
    <Section
      title={planTitle(report)}
      hint={shares.some((share) => share < 0) && "A fund with a negative share of the risk offsets the others."}
    >
      <FigureTable
        headings={["Fund", weight === PERCENT ? "Weight" : "Amount", "Share of risk"]}
        rows={byWeight(plan)
          .filter((j) => j < model.own.variables)
          .map((j) => [
            model.names.variables[j],
            format(plan.x[j], undefined, weight),
            format(shares[j], undefined, PERCENT),
          ])}
      />
    </Section>
  );
}
