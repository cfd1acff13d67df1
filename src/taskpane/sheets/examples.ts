import { formula, type SheetDraft } from "../../workbook/draft";
import { branchesSheet } from "./branches-sheet";
import { LIST_TOP, listSheet } from "./list-sheet";
import { PAPER, paperTitle, paperVariables } from "./paper";
import { EDIT_NOTE, tableSheet } from "./table-sheet";

export interface Example {
  readonly name: string;
  readonly about: string;
  sheet(): SheetDraft;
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

function projectsSheet(): SheetDraft {
  const cost = [300, 150, 480, 90, 260, 130, 170, 200];
  return listSheet({
    name: "Projects",
    title: "Which projects return the most for what they cost?",
    note: `In thousands; the programme costs 250 whatever is picked. ${EDIT_NOTE}`,
    corner: "Project",
    names: ["Warehouse", "Web shop", "New plant", "Training", "Fleet", "Rebrand", "Billing system", "Solar roof"],
    columns: [
      { label: "Return", cells: [420, 260, 610, 190, 350, 140, 300, 230], role: "max" },
      { label: "Cost", cells: cost, role: "per", constant: 250 },
      { label: "Budget", cells: cost.map((_, at) => formula(`C${LIST_TOP + 2 + at}`)), role: "<=", constant: 900 },
      { label: "Staff", cells: [4, 2, 6, 3, 2, 1, 5, 2], role: "<=", constant: 12 },
    ],
    type: "binary",
  });
}

const unitCostSheet = (): SheetDraft =>
  tableSheet({
    name: "Unit cost",
    title: "Where should we make it, for the lowest cost per unit?",
    header: ["Units made in", "Day shift", "Night shift", "Contractor"],
    lines: [
      ["Cost", 14, 22, 31, "min", 18000],
      ["Output", 1, 1, 1, "per"],
      ["Inspection hours", 0.5, 0.8, 1.2, "<=", 2400],
      ["Material", 2, 3, 2.5, "<=", 9000],
      ["Orders", 1, 1, 1, ">=", 2000],
      ["At least", 0, 0, 400, "lower"],
      ["At most", 1500, 1600, "none", "upper"],
    ],
    isRounded: true,
  });

const fundingSheet = (): SheetDraft =>
  tableSheet({
    name: "Funding",
    title: "How do we raise 6,000 with the lowest debt to equity?",
    note: `In thousands; the constants of Debt and Equity are today's balances. ${EDIT_NOTE}`,
    header: ["Raised from", "Bank loan", "Bonds", "New shares", "Retained profit"],
    lines: [
      ["Debt", 1, 1, 0, 0, "min", 4000],
      ["Equity", 0, 0, 1, 1, "per", 9000],
      ["Funds raised", 1, 1, 1, 1, "=", 6000],
      ["Yearly cost", 0.06, 0.05, 0.12, 0.09, "<=", 480],
      ["At most", 3000, 2000, 3500, 1200, "upper"],
    ],
    isRounded: true,
  });

const bankSheet = (): SheetDraft =>
  tableSheet({
    name: "Bank assets",
    title: "Which assets keep risk lowest against capital?",
    note: `In millions; each asset adds the profit kept from it to capital. ${EDIT_NOTE}`,
    header: ["Invested in", "Treasuries", "Mortgages", "Business loans", "Credit cards"],
    lines: [
      ["Risk assets", 0, 0.35, 1, 0.75, "min", 60],
      ["Capital", 0, 0.008, 0.03, 0.022, "per", 90],
      ["Funds placed", 1, 1, 1, 1, "=", 1000],
      ["Income", 0.02, 0.04, 0.07, 0.09, ">=", 48],
      ["Liquid assets", 1, 0, 0, 0, ">=", 150],
      ["At least", 0, 0, 100, 0, "lower"],
      ["At most", "none", 500, 400, 150, "upper"],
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
  { name: "Marketing budget", about: "The best return on spend", sheet: marketingSheet },
  { name: "Pick projects", about: "Yes or no to each, within budget and staff", sheet: projectsSheet },
  { name: "Cost per unit", about: "The cheapest mix of shifts and a contractor", sheet: unitCostSheet },
  { name: "Debt to equity", about: "Raise funds with the least leverage", sheet: fundingSheet },
  { name: "Risk assets to capital", about: "A bank's safest mix that earns enough", sheet: bankSheet },
  { name: "Rank branches", about: "Efficiency, peers and targets (DEA)", sheet: branchesSheet },
];

export const PAPER_EXAMPLES: readonly Example[] = PAPER.map((_, index) => ({
  name: `Paper example ${index + 1}`,
  about: paperTitle(index),
  sheet: () => paperSheet(index),
}));
