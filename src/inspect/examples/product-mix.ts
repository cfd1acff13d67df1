// An ordinary workbook of formulas, with overtime, set-up costs, a volume price and an on/off choice.
import { block } from "../../workbook/area";
import { formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { SolverSetup } from "../../workbook/solver-setup";

const timesMake = (row: number) => formula(`SUMPRODUCT(B5:D5,B${row}:D${row})`);

// prettier-ignore
const ROWS = [
  ["Product", "Chairs", "Tables", "Desks", "In all"],
  ["Make", 400, 150, 100],
  ["Advertise (1 = yes)", 0, 0, 0],
  ["Price", 45, 120, 150, timesMake(7)],
  ["Extra if advertised", 3, 10, 6, formula("SUMPRODUCT(B5:D5,B6:D6,B8:D8)")],
  ["Cost of adverts", 1500, 2000, 2500, formula("SUMPRODUCT(B6:D6,B9:D9)")],
  ["Most that sells", 800, 300, 250],
  ["Hours", 1.5, 4, 6, timesMake(11)],
  ["Wood", 2, 6, 7, timesMake(12)],
  ["Set-up fee", 2000, 3000, 6000],
  ["Set-up cost", ...[..."BCD"].map((at) => formula(`IF(${at}5>0,${at}13,0)`)), formula("SUM(B14:D14)")],
  [],
  ["Wood from", "Price"],
  [0, 9],
  [2500, 8],
  [4000, 7],
  [],
  ["Normal hours", 2400],
  ["Most hours", 3200],
  ["Overtime rate", 18],
  ["Overhead", 20000],
  ["Overtime cost", formula("B23*MAX(0,E11-B21)")],
  ["Wood cost", formula("VLOOKUP(E12,A17:B19,2)*E12")],
  ["Total cost", formula("E9+E14+B24+B25+B26")],
  ["ROI", formula("(E7+E8)/B27-1")],
];

export const PRODUCT_MIX_SETUP: Omit<SolverSetup, "sheet"> = {
  goal: "B28",
  aim: "max",
  changing: "B5:D6",
  limits: [
    { left: "B5:D5", relation: "<=", right: "B10:D10" },
    { left: "E11", relation: "<=", right: "B22" },
    { left: "B5:D5", relation: "integer" },
    { left: "B6:D6", relation: "binary" },
  ],
  nonNegative: true,
};

export function productMixSheet(): SheetDraft {
  const page = new Page(
    "Product mix",
    "Which product mix has the best return?",
    "These are ordinary formulas. Press Keep my cells optimal in the pane, then change a blue figure.",
  );
  page.put(TOP, 0, ROWS);
  page.heading(TOP, 0, 5);
  page.heading(15, 0, 2);
  for (const inputs of [block(6, 1, 7, 3), block(16, 0, 3, 2), block(20, 1, 4)]) page.style(inputs, STYLES.input);
  for (const answer of [block(4, 1, 2, 3), block(27, 0, 1, 2)]) page.style(answer, STYLES.answer);
  page.style(block(27, 1), STYLES.percent);
  return page.draft();
}
