import { usageOfLimits } from "../../src/answer/rule-usage";
import { LFP } from "../../src/index";
import { planBars } from "../../src/inspect/charts/plan-bars";
import { conflictFindings, findingsOf } from "../../src/inspect/result/findings";
import { bindingRules, changesInWords, conflictingRules } from "../../src/inspect/result/list/list-findings";
import { nameOfTotal } from "../../src/inspect/result/list/rule-words";
import { measureOfGoal } from "../../src/inspect/result/list/list-measures";
import { explain } from "../../src/inspect/result/result";
import { goalOf, readBack } from "../../src/inspect/result/words";
import { questionOn, questionOnRules } from "../../src/inspect/selection/question";
import { parametersOf, valuesAcross } from "../../src/inspect/what-if/rule-parameters";
import { FEED, FEED_RULES, kind, projectList, rulesOf } from "../support/lists";
import { decisionOn } from "./support/decision";
import { ask, format, listSubject, subjectIn } from "./support/followed";
import { memoryWorkbook } from "./support/memory-workbook";

const resultOf = async (subject) => explain(ask, { subject, report: await ask(questionOn(subject, "RESULT")) });
const sentences = (findings) =>
  findings.map(({ name, state, worth, range }) => [name, state, worth, range].filter(Boolean).join(" "));
const withRule = (rules, at, change) => rules.with(at, { ...rules[at], ...change });
const ratioOf = async (list, rules) => (await LFP.PLAN(list, rulesOf(...rules)))[2][1];

test.each([
  ["Profit", "Spend", {}, 0.839766, "84%"],
  ["NPV", "Cost", {}, 1.6323, "1.63×"],
  ["A", "B", { B: "$#,##0", C: '_($* #,##0_);_($* (#,##0);_($* "-"_)' }, 1.6323, "1.63×"],
  ["Price", "Units", { B: "$#,##0.00" }, 238.571, "$238.57"],
  ["Price", "Units", {}, 238.5, "238.50"],
  ["Price (EUR)", "Units", {}, 238.571, "EUR\u00a0238.57"],
  ["Preis", "Tonnen", { B: "#.##0,00 [$€-407]" }, -238.571, "-238.57\u00a0€"],
  ["Cost", "Clicks", { B: '"£"0' }, 0.012345, "£0.0123"],
  ["Yield", "Units", { B: "0.0%" }, 0.0725, "7.25%"],
  ["Yield", "Units", { B: '0.0"%"' }, 7.25, "7.25"],
  ["Cost ($k)", "Units", { B: "$0" }, 12.5, "12.50"],
  ["NPV ($m)", "Cost ($k)", {}, 0.0016323, "0.0016323"],
  ["Sales", "Cost", { B: "[$€-2] 0", C: "$0" }, 1.6323, "1.6323"],
  ["Sales calls", "Cost", {}, 0.839766, "0.839766"],
  ["Score", "Hours", { B: "[$-409]0.00" }, 1.6323, "1.6323"],
])("%s per %s, with the formats %j, shows %d as %s", async (Total, Per, formats, ratio, shown) => {
  const list = [
    ["Name", Total, Per === "Units" ? "Other" : Per],
    ["One", 3, 2],
    ["Two", 5, 7],
  ];
  const subject = await listSubject(list, rulesOf(kind("yes/no"), { Total, Per, Is: "max" }), formats);
  expect(format(ratio, undefined, measureOfGoal(subject, ratio))).toBe(shown);
});

test("a plain total has no per", async () => {
  const result = await resultOf(await listSubject(FEED, rulesOf(...withRule(FEED_RULES, 1, { Per: null }))));
  expect(goalOf(result.subject.model)).toBe("Lowest Price");
  const words = [result.report.message, ...(await decisionOn(result)).rows.slice(0, 7).flat()].join(" ");
  expect(words).not.toMatch(/\bper\b|ratio|denominator/i);
});

test.each([1, 2, 3])(
  "list %d reaches what its picks add up to, and is drawn by their cost and return",
  async (seed) => {
    const { cells, rules, best } = projectList(seed);
    const { subject, report } = await resultOf(await listSubject(cells, rulesOf(...rules)));
    expect(report.plan.ratio).toBeCloseTo(best, 9);
    const picks = cells.slice(1).filter((_, j) => report.plan.x[j]);
    const total = (column, rows = picks) => rows.reduce((sum, row) => sum + row[column], 0);
    const having = (column, value) => picks.filter((row) => row[column] === value);
    const [budget, north, south, , , risk, share] = usageOfLimits(subject.problem, report.plan.x).map(
      ({ used }) => used,
    );
    expect([budget, north, south]).toEqual([total(3), having(1, "North").length, having(1, "South").length]);
    expect(risk).toBeCloseTo(total(5) / picks.length, 12);
    expect(share).toBeCloseTo(total(3, having(2, "IT")) / total(3), 12);
    const series = [3, 4].map((column) => ({ title: cells[0][column], values: picks.map((row) => row[column]) }));
    expect(planBars(subject, report.plan.x).charts).toMatchObject([{ names: picks.map(([name]) => name), series }]);
  },
);

test("the rate of each binding rule is what moving it does", async () => {
  const { subject, report, sensitivity } = await resultOf(
    await listSubject(FEED, rulesOf(...FEED_RULES), { B: "$0", C: "0%" }),
  );
  const said = sentences(bindingRules(subject, report.plan, sensitivity, format));
  const protein = (await ratioOf(FEED, withRule(FEED_RULES, 4, { Value: 0.19 }))) - report.plan.ratio;
  const bran = report.plan.ratio - (await ratioOf(FEED.with(5, ["Bran", 160, 0.15, 21]), FEED_RULES));
  expect(said).toContain(
    `Protein share must be at least 18%. Raising that hurts: the ratio rises at a rate of $${protein.toFixed(2)} per point.`,
  );
  expect(said).toContain(
    `Units: Bran must be at most 20. Raising that helps: the ratio falls at a rate of $${bran.toFixed(3)} per unit.`,
  );
});

describe("advice on a conflict", () => {
  const CHANNELS = [
    ["Channel", "Spend", "Revenue", "Least"],
    ["Search", 40, 130, 100],
    ["Social", 25, 60, 70],
    ["Email", 5, 40, 10],
  ];
  const goal = [kind("amount"), { Total: "Revenue", Per: "Spend", Is: "max" }];
  async function adviceOn(list, rules) {
    const { subject, ruleConflict } = await resultOf(await listSubject(list, rulesOf(...rules)));
    return conflictingRules(subject, ruleConflict, format).map(({ range }) => range);
  }

  test("never has a row spend less than nothing", async () => {
    const rules = [
      ...goal,
      { Total: "Spend", Is: "<=", Value: 150 },
      { Total: "Spend", Each: "row", Is: ">=", Value: "Least" },
    ];
    expect(await adviceOn(CHANNELS, rules)).toEqual([
      "Changing only this to 180 gives a plan.",
      "Changing it for Search to 70, or for Social to 40 gives a plan.",
    ]);
  });

  test("names the tighter of two caps, and offers no value that the other would forbid", async () => {
    const caps = [
      { Total: "Spend", Each: "row", Is: "<=", Value: "Least" },
      { Total: "Units", Each: "row", Is: "<=", Value: 3 },
    ];
    expect(await adviceOn(CHANNELS, [...goal, { Total: "Spend", Is: ">=", Value: 190 }, ...caps])).toEqual([
      "Changing only this to 180 gives a plan.",
      "Changing it for Search to 110 gives a plan.",
    ]);
  });

  test("gives one value for all the groups of a rule", async () => {
    const rules = [
      ...goal,
      { Total: "Spend", Is: "=", Value: 150 },
      { Total: "Spend", Per: "all Spend", Each: "row", Is: "<=", Value: 0.25 },
    ];
    expect((await adviceOn(CHANNELS, rules)).at(-1)).toBe("Changing only this to 33.34% gives a plan.");
    expect(await ratioOf(CHANNELS, withRule(rules, 3, { Value: 0.3334 }))).toBeGreaterThan(0);
  });

  test("does not count buying nothing as a plan", async () => {
    const advice = await adviceOn(FEED, withRule(FEED_RULES, 4, { Value: 0.7 }));
    expect(advice[0]).toBe("Changing only this is not enough.");
    expect(advice.at(-1)).toBe("Changing only this to 0.2755 gives a plan.");
  });

  test("with two impossible rules, is a set of round changes that gives a plan", async () => {
    const rules = [
      ...withRule(FEED_RULES, 4, { Value: 0.7 }),
      { Name: "Spend", Total: "Price", Is: "<=", Value: 5000 },
    ];
    const { subject, ruleConflict } = await resultOf(await listSubject(FEED, rulesOf(...rules)));
    expect(changesInWords(subject, ruleConflict, format)).toBe(
      'One way to get a plan: set "Protein share" to 0.2, and set "Spend" to 26,000.',
    );
    const changed = ruleConflict.changes.reduce(
      (all, { row, value }) => withRule(all, row - 1, { Value: value }),
      rules,
    );
    expect(await ratioOf(FEED, changed)).toBeGreaterThan(0);
  });

  test("names the rule that leaves only a batch of nothing", async () => {
    const rules = withRule(FEED_RULES, 4, { Value: 0.7 }).toSpliced(2, 1);
    expect(await adviceOn(FEED, rules)).toEqual(["Changing only this to 0.62 gives a plan."]);
  });

  test("in a model table takes no bound below 0", async () => {
    const Sheet = [
      ["", "Search", "Email", "Radio", "Role", "Constant"],
      ["Revenue", 3, 8, 2, "max", ""],
      ["Spend", 1, 1, 1, "per", ""],
      ["Budget", 1, 1, 1, "<=", 50],
      ["Least", 100, 10, 0, "lower", ""],
    ];
    const { subject, conflict } = await resultOf(await subjectIn(memoryWorkbook({ Sheet })));
    expect(sentences(conflictFindings(subject, conflict, format))).toEqual([
      "Budget must be at most 50. Changing only this to 110 gives a plan.",
      "Search must be at least 100. Changing only this to 40 gives a plan.",
      "Email must be at least 10. Changing only this is not enough.",
      "Radio cannot be negative.",
    ]);
  });
});

test("a sweep of any rule's value gives what typing that value gives", async () => {
  const { cells, rules } = projectList(1);
  const subject = await listSubject(cells, rulesOf(...rules));
  const parameters = parametersOf(subject);
  expect(parameters.map(({ name }) => name)).toEqual([
    "Budget",
    "Number picked in each Region, at least",
    "Number picked for Project 1; Project 2, at most",
    "Average Risk, at most",
    "Share of Cost for Type = IT, at most",
    "Fixed Cost",
  ]);
  expect(valuesAcross(parameters[1], parameters[1].span)).toEqual([0, 1, 2, 3, 4, 5]);
  for (const { rule, span, line } of parameters) {
    const points = await ask(questionOnRules(subject, "RULE_SWEEP", rule.row, span));
    const typed = await Promise.all(span.map((Value) => ratioOf(cells, withRule(rules, rule.row - 1, { Value }))));
    expect(points.map(({ plan }) => plan?.ratio ?? "n/a")).toEqual(typed);
    if (line === undefined) continue;
    const inserted = await LFP.SWEEP(await LFP.LISTMODEL(cells, rulesOf(...rules)), line, "Constant", [span]);
    expect(inserted.slice(1).map((row) => row[2])).toEqual(typed);
  }
});

test("a model table's ratio limits are worded as ratios", async () => {
  const table = (protein) => [
    ["", "Maize", "Soy", "Barley", "Role", "Constant"],
    ["Cost", 210, 460, 190, "min", 500],
    ["Tonnes", 1, 1, 1, "per", 0],
    ["Batch", 1, 1, 1, "=", 100],
    ["Protein", 0.09, 0.44, 0.11, ">= per Tonnes", protein],
    ["Grain", 1, 0, 1, "total", ""],
    ["Maize share", 1, 0, 0, "<= per Grain", 0.4],
  ];
  const follow = async (protein) =>
    resultOf(await subjectIn(memoryWorkbook({ Sheet: table(protein) }, { formats: { F: "0%" } })));
  const { subject, sensitivity } = await follow(0.18);
  expect(readBack(subject, format).map((sentence) => sentence())).toEqual(
    expect.arrayContaining([
      "Grain is Maize + Barley.",
      "Protein: (0.09 × Maize + 0.44 × Soy + 0.11 × Barley) ÷ Tonnes must be at least 18%.",
    ]),
  );
  // A point of protein takes 1/33 of the mix from barley to soy, which costs 270 more.
  expect(sentences(findingsOf(subject, sensitivity, format))).toEqual(
    expect.arrayContaining([
      "Protein is binding at 18% of Tonnes. Raising that hurts: the ratio rises at a rate of 8.18 per point.",
      "Maize share has 40 points to spare: it comes to 0% of Grain, and must be at most 40%.",
    ]),
  );
  const impossible = await follow(0.5);
  expect(sentences(conflictFindings(impossible.subject, impossible.conflict, format))).toContain(
    "Protein must be at least 50% of Tonnes. Changing only this to 44% gives a plan.",
  );
});

test.each([
  ["Cost per kg", "Total Cost"],
  ["Unit price", "Total price"],
  ["Price ($/t)", "Total Price"],
  ["Hours/unit", "Total Hours"],
  ["Capex 2026/27", "Capex 2026/27"],
  ["Copper", "Copper"],
])("the total of %s is called %s", (name, total) => expect(nameOfTotal({ name })).toBe(total));
