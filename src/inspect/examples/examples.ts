import type { SheetDraft } from "../../workbook/draft";
import type { SolverSetup } from "../../workbook/solver-setup";
import { fundsSheet } from "./funds";
import { BIDS } from "./bids";
import { branchesSheet } from "./branches-sheet";
import { BANK, CHANNELS, FEED, FUNDING, PROJECTS, UNIT_COST } from "./example-lists";
import { listSheet } from "./list-sheet";
import { PAPER, paperTitle, paperVariables } from "./paper";
import { PRODUCT_MIX_SETUP, productMixSheet } from "./product-mix";
import { RESPONSE_CURVES } from "./response-curves";
import { tableSheet } from "../sheets/table-sheet";

export interface Example {
  readonly name: string;
  readonly about: string;
  sheet(): SheetDraft;
  /** For a sheet of ordinary formulas, which is made live once it is there. */
  readonly setup?: Omit<SolverSetup, "sheet">;
}

export const marketingSheet = (): SheetDraft =>
  tableSheet({
    name: "Marketing",
    title: "Which marketing mix earns the most for each dollar?",
    header: ["Dollars spent on", "Search", "Social", "TV"],
    lines: [
      ["Profit", 1.4, 0.9, 0.6, "max", -2000],
      ["Spend", 1, 1, 1, "per", 15000],
      ["Budget", 1, 1, 1, "<=", 80000],
      ["People reached", 3, 8, 20, ">=", 600000],
      ["At least", 5000, 0, 0, "lower"],
      ["At most", 30000, 25000, "none", "upper"],
    ],
    isRounded: true,
  });

function paperSheet(index: number): SheetDraft {
  const labels = ["Numerator", "Denominator"];
  return tableSheet({
    name: `Paper example ${index + 1}`,
    title: paperTitle(index),
    header: ["Variables", ...paperVariables(index)],
    lines: PAPER[index].map((row, at) => [
      labels[at] ?? `Constraint ${at - 1}`,
      ...row.slice(0, -1),
      ["max", "per"][at] ?? "<=",
      row[row.length - 1],
    ]),
  });
}

export const EXAMPLES: readonly Example[] = [
  {
    name: "Pick projects",
    about: "A budget, each region, and one that needs another",
    sheet: () => listSheet(PROJECTS),
  },
  {
    name: "Share out a budget",
    about: "A least and most for each channel, none above 40%",
    sheet: () => listSheet(CHANNELS),
  },
  {
    name: "Response curves",
    about: "Diminishing returns, beside today's plan",
    sheet: () => listSheet(RESPONSE_CURVES),
  },
  { name: "Award bids", about: "A grid of prices, with fees and a smallest order", sheet: () => listSheet(BIDS) },
  { name: "Blend a feed", about: "The cheapest mix with 18% protein", sheet: () => listSheet(FEED) },
  { name: "Cost per unit", about: "The cheapest mix of shifts and a contractor", sheet: () => listSheet(UNIT_COST) },
  { name: "Debt to equity", about: "Raise funds with the least leverage", sheet: () => listSheet(FUNDING) },
  { name: "Risk assets to capital", about: "A bank's safest mix that earns enough", sheet: () => listSheet(BANK) },
  {
    name: "Product mix",
    about: "Ordinary formulas: overtime, set-up costs, a volume price",
    sheet: productMixSheet,
    setup: PRODUCT_MIX_SETUP,
  },
  { name: "Mix funds", about: "The most return for the risk (Sharpe ratio)", sheet: fundsSheet },
  { name: "Rank branches", about: "Efficiency, peers and targets (DEA)", sheet: branchesSheet },
  { name: "Marketing budget", about: "A model table, with no list", sheet: marketingSheet },
];

export const PAPER_EXAMPLES: readonly Example[] = PAPER.map((_, index) => ({
  name: `Paper example ${index + 1}`,
  about: paperTitle(index),
  sheet: () => paperSheet(index),
}));
