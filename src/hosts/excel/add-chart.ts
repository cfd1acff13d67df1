import { block } from "../../workbook/area";
import type { ChartDraft } from "../../workbook/draft";
import { rangeOn, run } from "./run";

export function addChart(sheetName: string, draft: ChartDraft): Promise<void> {
  const { kind, data, place, markName, yColumn = 1 } = draft;
  return run(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetName);
    const points = (column: number): Excel.Range =>
      rangeOn(sheet, block(data.row + 1, data.column + column, data.rows - 1));
    // Given y alone, Excel has nothing to guess about which column is x.
    const headedY = rangeOn(sheet, block(data.row, data.column + yColumn, data.rows));
    const chart = sheet.charts.add(kind === "line" ? "XYScatterLines" : "ColumnClustered", headedY, "Columns");
    chart.series.getItemAt(0).setXAxisValues(points(0));
    if (markName) {
      const marks = chart.series.add(markName);
      marks.setXAxisValues(points(0));
      marks.setValues(points(2));
      marks.markerStyle = "Diamond";
      marks.markerSize = 12;
    }
    chart.title.text = draft.title;
    chart.axes.categoryAxis.title.text = draft.xTitle;
    chart.axes.valueAxis.title.text = draft.yTitle;
    chart.legend.visible = !!markName;
    const lastCell = block(place.row + place.rows - 1, place.column + place.columns - 1);
    chart.setPosition(rangeOn(sheet, block(place.row, place.column)), rangeOn(sheet, lastCell));
    await context.sync();
  });
}
