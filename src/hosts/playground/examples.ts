// The sheets that the playground opens with.
import { marketingSheet } from "../../inspect/examples/examples";
import { PAPER, paperTitle, paperVariables } from "../../inspect/examples/paper";
import { putReport } from "../../inspect/sheets/table-sheet";
import { addressOf, block } from "../../workbook/area";
import { type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";

/** In the paper's own notation, with LFP.SOLVE. The pane offers the same four as model tables. */
function solveSheet(rows: number[][], index: number): SheetDraft {
  const variables = paperVariables(index);
  const [n, m] = [variables.length, rows.length - 2];
  const report = TOP + rows.length + 2;
  const note = `Maximise (c·x + alpha) / (d·x + beta) with A·x ≤ b and x ≥ 0. The formula is in A${report + 1}.`;
  const page = new Page(`Paper ${index + 1}`, paperTitle(index), note);
  page.put(TOP, 1, [[...variables, "Constant"]]);
  page.heading(TOP, 0, n + 2);
  page.put(
    TOP + 1,
    0,
    rows.map((_, at) => [["c and alpha", "d and beta"][at] ?? `A and b, row ${at - 1}`]),
  );
  page.put(TOP + 1, 1, rows, STYLES.input);
  const [c, d, A] = [TOP + 1, TOP + 2, TOP + 3];
  const ranges = [
    block(c, 1, 1, n),
    block(d, 1, 1, n),
    block(c, n + 1),
    block(d, n + 1),
    block(A, 1, m, n),
    block(A, n + 1, m),
  ];
  putReport(page, report, 0, `LFP.SOLVE(${ranges.map((range) => addressOf(range)).join(",")})`, n);
  return page.draft();
}

export const openingSheets = (): SheetDraft[] => [marketingSheet(), ...PAPER.map(solveSheet)];
