import type { ReactElement } from "react";
import { InsertButton } from "../parts/insert-button";
import type { Solvable } from "../selection/subject";
import { useServices } from "../services";
import { canInsert } from "../sheets/analysis-sheets";
import type { Insertion } from "../sheets/insert";

interface Props {
  readonly subject: Solvable;
  readonly what: string;
  readonly make: (withChart: boolean) => Insertion;
}

/** Inserts an analysis as a formula, with the spreadsheet's own chart if it has charts. */
export function ChartButton({ subject, what, make }: Props): ReactElement | null {
  const hasCharts = !!useServices().workbook.addChart;
  if (!canInsert(subject)) return null;
  return (
    <div>
      <InsertButton make={() => make(hasCharts)}>{`Insert ${what}${hasCharts ? " and its chart" : ""}`}</InsertButton>
    </div>
  );
}
