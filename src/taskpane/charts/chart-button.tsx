import type { ReactElement } from "react";
import { InsertButton } from "../parts/insert-button";
import { useServices } from "../parts/use-services";
import type { Insertion } from "../../inspect/sheets/insert";

interface Props {
  readonly what: string;
  readonly make: (withChart: boolean) => Insertion;
}

/** Inserts an analysis as a formula, with the spreadsheet's own chart if it has charts. */
export function ChartButton({ what, make }: Props): ReactElement {
  const hasCharts = !!useServices().workbook.addChart;
  return (
    <div>
      <InsertButton make={() => make(hasCharts)}>{`Insert ${what}${hasCharts ? " and its chart" : ""}`}</InsertButton>
    </div>
  );
}
