// The examples that are a list and its rules. The businesses and their figures are made up.
import type { ListSheet } from "./list-sheet";

const amounts = { Name: "Every row", Total: "Units", Is: "kind", Value: "amount" } as const;

export const PROJECTS: ListSheet = {
  name: "Projects",
  title: "Which projects return the most for what they cost?",
  note: "In thousands.",
  list: [
    ["Project", "Region", "Cost", "Return", "Staff"],
    ["Warehouse", "North", 300, 420, 4],
    ["Web shop", "North", 150, 260, 2],
    ["New plant", "South", 480, 610, 6],
    ["Training", "South", 90, 190, 3],
    ["Fleet", "North", 260, 350, 2],
    ["Rebrand", "South", 130, 140, 1],
    ["Billing", "North", 170, 300, 5],
    ["Solar roof", "South", 200, 230, 2],
  ],
  rules: [
    { ...amounts, Value: "yes/no" },
    { Name: "Goal", Total: "Return", Per: "Cost", Is: "max" },
    { Name: "Overhead", Total: "Cost", Is: "plus", Value: 250 },
    { Name: "Budget", Total: "Cost", Is: "<=", Value: 900 },
    { Name: "Team", Total: "Staff", Is: "<=", Value: 14 },
    { Name: "Spread", Total: "Units", Each: "Region", Is: ">=", Value: 2 },
    { Name: "Mandatory", Total: "Units", For: "Solar roof", Is: "=", Value: 1 },
    { Total: "Units", For: "Web shop", Is: "needs", Value: "Billing" },
  ],
};

export const CHANNELS: ListSheet = {
  name: "Channels",
  title: "Which channels earn the most on a budget of 150,000?",
  note: "One unit is last year's spend.",
  list: [
    ["Channel", "Spend", "Revenue", "Min spend", "Max spend"],
    ["Search", 40000, 128000, 20000, 80000],
    ["Social", 25000, 60000, 10000, 45000],
    ["Email", 5000, 30000, 2000, 8000],
    ["TV", 60000, 90000, 15000, 90000],
    ["Events", 20000, 36000, 0, 30000],
  ],
  rules: [
    amounts,
    { Name: "Goal", Total: "Revenue", Per: "Spend", Is: "max" },
    { Name: "Budget", Total: "Spend", Is: "=", Value: 150000 },
    { Name: "Least", Total: "Spend", Each: "row", Is: ">=", Value: "Min spend" },
    { Name: "Most", Total: "Spend", Each: "row", Is: "<=", Value: "Max spend" },
    { Name: "Share", Total: "Spend", Per: "all Spend", Each: "row", Is: "<=", Value: 0.4, isPercent: true },
  ],
};

export const FEED: ListSheet = {
  name: "Feed",
  title: "What is the cheapest 100 tonnes with enough protein?",
  note: "One unit is a tonne.",
  list: [
    ["Ingredient", "Price", "Protein", "Stock"],
    ["Wheat", 220, 0.12, 70],
    ["Oats", 180, 0.1, 40],
    ["Peas", 290, 0.22, 25],
    ["Soy meal", 440, 0.46, 30],
  ],
  percents: ["Protein"],
  rules: [
    amounts,
    { Name: "Goal", Total: "Price", Per: "Units", Is: "min" },
    { Name: "Batch", Total: "Units", Is: "=", Value: 100 },
    { Name: "In stock", Total: "Units", Each: "row", Is: "<=", Value: "Stock" },
    { Name: "Quality", Total: "Protein", Per: "Units", Is: ">=", Value: 0.18, isPercent: true },
  ],
};

export const UNIT_COST: ListSheet = {
  name: "Unit cost",
  title: "Where should we make it, for the lowest cost per unit?",
  note: "The figures are for one unit made.",
  list: [
    ["Made in", "Cost", "Checking", "Material", "Least", "Most"],
    ["Day shift", 14, 0.5, 2, 0, 1500],
    ["Night shift", 22, 0.8, 3, 0, 1600],
    ["Contractor", 31, 1.2, 2.5, 400, "none"],
  ],
  rules: [
    amounts,
    { Name: "Goal", Total: "Cost", Per: "Units", Is: "min" },
    { Name: "Overhead", Total: "Cost", Is: "plus", Value: 18000 },
    { Name: "Inspectors", Total: "Checking", Is: "<=", Value: 2400 },
    { Name: "Supply", Total: "Material", Is: "<=", Value: 9000 },
    { Name: "Orders", Total: "Units", Is: ">=", Value: 2000 },
    { Name: "Contract", Total: "Units", Each: "row", Is: ">=", Value: "Least" },
    { Name: "Capacity", Total: "Units", Each: "row", Is: "<=", Value: "Most" },
  ],
};

export const FUNDING: ListSheet = {
  name: "Funding",
  title: "How do we raise 6,000 with the lowest debt to equity?",
  note: "In thousands.",
  list: [
    ["Source", "Debt", "Equity", "Rate", "Most"],
    ["Bank loan", 1, 0, 0.06, 3000],
    ["Bonds", 1, 0, 0.05, 2000],
    ["New shares", 0, 1, 0.12, 3500],
    ["Kept profit", 0, 1, 0.09, 1200],
  ],
  percents: ["Rate"],
  rules: [
    amounts,
    { Name: "Goal", Total: "Debt", Per: "Equity", Is: "min" },
    { Name: "Debt today", Total: "Debt", Is: "plus", Value: 4000 },
    { Name: "Equity today", Total: "Equity", Is: "plus", Value: 9000 },
    { Name: "Raised", Total: "Units", Is: "=", Value: 6000 },
    { Name: "Average rate", Total: "Rate", Per: "Units", Is: "<=", Value: 0.08, isPercent: true },
    { Name: "On offer", Total: "Units", Each: "row", Is: "<=", Value: "Most" },
  ],
};

export const BANK: ListSheet = {
  name: "Bank assets",
  title: "Which assets keep risk lowest against capital?",
  note: "In millions; each asset adds its kept profit to capital.",
  list: [
    ["Asset", "Risk", "Capital", "Income", "Least", "Most"],
    ["Treasuries", 0, 0, 0.02, 0, "none"],
    ["Mortgages", 0.35, 0.008, 0.04, 0, 500],
    ["Loans", 1, 0.03, 0.07, 100, 400],
    ["Credit cards", 0.75, 0.022, 0.09, 0, 150],
  ],
  percents: ["Risk", "Capital", "Income"],
  rules: [
    amounts,
    { Name: "Goal", Total: "Risk", Per: "Capital", Is: "min" },
    { Name: "Risk today", Total: "Risk", Is: "plus", Value: 60 },
    { Name: "Capital today", Total: "Capital", Is: "plus", Value: 90 },
    { Name: "Placed", Total: "Units", Is: "=", Value: 1000 },
    { Name: "Yield", Total: "Income", Per: "Units", Is: ">=", Value: 0.048, isPercent: true },
    { Name: "Liquidity", Total: "Units", Per: "all Units", For: "Treasuries", Is: ">=", Value: 0.15, isPercent: true },
    { Name: "Promised", Total: "Units", Each: "row", Is: ">=", Value: "Least" },
    { Name: "Demand", Total: "Units", Each: "row", Is: "<=", Value: "Most" },
  ],
};
