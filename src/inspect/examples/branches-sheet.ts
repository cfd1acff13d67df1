import { addressOf, block } from "../../workbook/area";
import { formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import { RANKING_NOTE, styleRanking } from "../sheets/ranking-sheet";

const BRANCHES = [
  ["Branch", "Staff", "Floor space", "Sales", "New clients"],
  ["Airport", 12, 300, 960, 48],
  ["Harbour", 8, 220, 720, 30],
  ["High Street", 15, 420, 990, 63],
  ["Old Town", 10, 200, 700, 52],
  ["Riverside", 6, 180, 390, 21],
  ["Station", 14, 380, 1260, 49],
];

/** An efficiency ranking: two things that each branch uses, and two that it produces. */
export function branchesSheet(): SheetDraft {
  const page = new Page("Branches", "Which branches make the most of their staff and space?", RANKING_NOTE);
  const { rows, columns } = page.put(TOP, 0, BRANCHES);
  page.heading(TOP, 0, columns);
  page.style(block(TOP + 1, 1, rows - 1, columns - 1), STYLES.input);

  const ranking = TOP + rows + 1;
  const ranges = [block(TOP, 1, rows, 2), block(TOP, 3, rows, 2), block(TOP, 0, rows)];
  page.put(ranking, 0, [[formula(`LFP.DEA(${ranges.map((range) => addressOf(range)).join(",")})`)]]);
  const names = BRANCHES.slice(1).map(([name]) => String(name));
  styleRanking(page, ranking, rows - 1, names, columns - 1);
  page.width(0, 72);
  return page.draft();
}
