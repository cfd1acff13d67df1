import type { ReactElement } from "react";
import { FigureTable } from "../parts/figure-table";
import { Section } from "../parts/section";
import { useFormat } from "../selection/following";
import type { Result } from "./read-result";

/** Beyond this, the choices that the plan uses come first. */
const SHORT_PLAN = 10;

export function Plan({ result: { subject, report } }: { result: Result }): ReactElement | null {
  const format = useFormat();
  if (typeof report.ratio !== "number") return null;
  const { names, types } = subject.table.model;
  const order = names.variables.map((_, j) => j);
  if (order.length > SHORT_PLAN) order.sort((a, b) => Number(report.plan[a] === 0) - Number(report.plan[b] === 0));
  const amount = (j: number): string =>
    types[j] === "binary" ? (report.plan[j] ? "Yes" : "No") : format(report.plan[j]);
  return (
    <Section title={report.status === "Optimal" ? "The plan" : "The best plan so far"}>
      <FigureTable
        headings={["Choice", types.every((type) => type === "binary") ? "Picked" : "Amount"]}
        rows={order.map((j) => [names.variables[j], amount(j)])}
      />
    </Section>
  );
}
