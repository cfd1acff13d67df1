// Lists with their rules, as cells.
import { randomStream } from "./models";

/** Each rule is { Total, Per, For, Each, Is, Value, Name }. */
export function rulesOf(...rules) {
  const header = ["Name", "Total", "Per", "For", "Each", "Is", "Value"];
  return [header, ...rules.map((rule) => header.map((column) => rule[column] ?? null))];
}

export const kind = (Value, For) => ({ Total: "Units", For, Is: "kind", Value });

export const FEED = [
  ["Ingredient", "Price", "Protein", "Stock"],
  ["Maize", 210, 0.09, 80],
  ["Soy", 460, 0.44, 40],
  ["Barley", 190, 0.11, 50],
  ["Fishmeal", 1350, 0.62, 5],
  ["Bran", 160, 0.15, 20],
];

export const FEED_RULES = [
  kind("amount"),
  { Total: "Price", Per: "Units", Is: "min" },
  { Total: "Units", Is: "=", Value: 100 },
  { Total: "Units", Each: "row", Is: "<=", Value: "Stock" },
  { Name: "Protein share", Total: "Protein", Per: "Units", Is: ">=", Value: 0.18 },
];

/** Ten projects, with every kind of rule and the same rules as a test of any set of picks. */
export function projectList(seed) {
  const { list, whole, pick } = randomStream(seed);
  const projects = list(10, (k) => ({
    name: k === 4 ? "Total rebuild" : `Project ${k + 1}`,
    region: ["North", "South"][k % 2],
    type: k === 0 ? "IT" : pick("IT", "Plant"),
    cost: 1000 * whole(50, 400) + k,
    npv: whole(40_000, 700_000),
    risk: whole(1, 5),
  }));
  const rules = [
    kind("yes/no"),
    { Total: "NPV", Per: "Cost", Is: "max" },
    { Total: "Cost", Is: "plus", Value: 250_000 },
    { Name: "Budget", Total: "Cost", Is: "<=", Value: 1_400_000 },
    { Total: "Units", Each: "Region", Is: ">=", Value: 2 },
    { Total: "Units", For: "Project 3", Is: "needs", Value: "Project 8" },
    { Total: "Units", For: "Project 1; Project 2", Is: "<=", Value: 1 },
    { Total: "Risk", Per: "Units", Is: "<=", Value: 3 },
    { Total: "Cost", Per: "all Cost", For: "Type = IT", Is: "<=", Value: 0.6 },
  ];
  const sum = (picks, key) => picks.reduce((total, each) => total + each[key], 0);
  const ratioOf = (picks) => {
    const has = (number) => picks.includes(projects[number - 1]);
    const where = (key, value) => picks.filter((each) => each[key] === value);
    const isAllowed =
      sum(picks, "cost") <= 1_400_000 &&
      ["North", "South"].every((region) => where("region", region).length >= 2) &&
      (!has(3) || has(8)) &&
      !(has(1) && has(2)) &&
      sum(picks, "risk") <= 3 * picks.length &&
      10 * sum(where("type", "IT"), "cost") <= 6 * sum(picks, "cost");
    return isAllowed ? sum(picks, "npv") / (sum(picks, "cost") + 250_000) : -Infinity;
  };
  const best = Math.max(...list(1024, (bits) => ratioOf(projects.filter((_, k) => (bits >> k) & 1))));
  const cells = [["Project", "Region", "Type", "Cost", "NPV", "Risk"], ...projects.map(Object.values)];
  return { cells, rules, best };
}
