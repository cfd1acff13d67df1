// The result of lists that bend, and of tables with helpers and conditions. Each plan is small enough to check by hand.
import { LFP } from "../../src/index";
import { planBars } from "../../src/inspect/charts/plan-bars";
import { sensitivitySheet } from "../../src/inspect/reports/analysis-sheets";
import { conflictFindings, findingsOf } from "../../src/inspect/result/findings";
import { reasonOf, workingOf } from "../../src/inspect/result/headline";
import { conflictingRules } from "../../src/inspect/result/list/list-findings";
import { planCurves } from "../../src/inspect/result/list/plan-curves";
import { planGrid, subtotalColumns, subtotals } from "../../src/inspect/result/list/plan-groups";
import { planTables } from "../../src/inspect/result/list/plan-table";
import { kindsInWords } from "../../src/inspect/result/list/rule-words";
import { rulesReached } from "../../src/inspect/result/list/rules-reached";
import { todayInWords } from "../../src/inspect/result/list/today";
import { explain, needsChecking, shownPlan, withNearPlan } from "../../src/inspect/result/result";
import { readBack } from "../../src/inspect/result/words";
import { questionOn, questionOnRules } from "../../src/inspect/selection/question";
import { parametersOf } from "../../src/inspect/what-if/rule-parameters";
import { linesOf } from "../../src/inspect/what-if/trials";
import { kind, rulesOf } from "../support/lists";
import { decisionOn } from "./support/decision";
import { ask, format, listSubject, subjectIn } from "./support/followed";
import { memoryWorkbook } from "./support/memory-workbook";

const resultOf = async (subject) => explain(ask, { subject, report: await ask(questionOn(subject, "RESULT")) });
const solved = async (list, rules) => resultOf(await listSubject(list, rulesOf(...rules)));
const solvedTable = async (Table) => resultOf(await subjectIn(memoryWorkbook({ Table })));
const cellsOf = ({ headings, rows }) => [headings, ...rows];
const sentences = (findings) => findings.map(({ name, state }) => `${name} ${state}`);
const reachedIn = ({ subject, report }) =>
  Object.fromEntries(rulesReached(subject, report.plan?.x, format).map((each) => [each.title, each]));

const BIDS = [
  ["Part", "Supplier", "Price", "Demand", "Capacity"],
  ["Nuts", "Acme", 4, 100, 120],
  ["Nuts", "Bolt", 5, 100, 200],
  ["Nuts", "Cog", "not offered", 100, 200],
  ["Pins", "Acme", 2, 50, 120],
  ["Pins", "Bolt", 2.5, 50, 200],
  ["Pins", "Cog", 3, 50, 200],
].map((row) => [`${row[0]} / ${row[1]}`, ...row]);
const BID_RULES = [
  kind("amount"),
  { Total: "Price", Per: "Units", Is: "min" },
  { Name: "Demand", Total: "Units", Each: "Part", Is: "=", Value: "Demand" },
  { Name: "Capacity", Total: "Units", Each: "Supplier", Is: "<=", Value: "Capacity" },
  { Total: "Price", Each: "Supplier", Is: "plus if used", Value: 10 },
  { Name: "Smallest", Total: "Units", Each: "row", Is: ">= if used", Value: 20 },
  { Name: "Suppliers", Total: "Supplier used", Is: "<=", Value: 2 },
];

describe("bids with fees", () => {
  let result, subject, report;
  beforeAll(async () => ({ subject, report } = result = await solved(BIDS, BID_RULES)));

  test("come back as a grid, with who won, the fees and subtotals that add up", () => {
    expect(planGrid(subject.problem, report.plan.x)).toEqual({
      winners: "Supplier: Acme and Bolt. Not used: Cog.",
      cells: [
        ["Part", "Acme", "Bolt"],
        ["Nuts", 100, ""],
        ["Pins", 20, 30],
        ["Total", 120, 30],
      ],
    });
    expect(planTables(subject, report, format).fees.rows).toEqual([
      ["Acme: fee", "10"],
      ["Bolt: fee", "10"],
    ]);
    expect(workingOf(subject, report.plan, format)).toMatch(/^Price 535 ÷ Units 150 .* includes 20 in fees\.$/);
    expect(subtotalColumns(subject.problem).flatMap((by) => cellsOf(subtotals(subject, report, by, format)))).toEqual([
      ["Supplier", "Units", "Price"],
      ["Acme", "120", "450"],
      ["Bolt", "30", "85"],
      ["Part", "Units", "Price"],
      ["Nuts", "100", "400"],
      ["Pins", "50", "115"],
      ["Fees", "", "20"],
    ]);
  });

  test("are drawn with their fees as one bar", () => {
    const { names, series } = planBars(subject, report.plan.x).charts.at(-1);
    expect([names.at(-1), series[0].values]).toEqual(["Fees", [400, 40, 75, 20]]);
  });

  test("are a grid too where the part is the row's name", async () => {
    const list = BIDS.map((row) => row.slice(1));
    const long = await solved(list, BID_RULES);
    expect(planGrid(long.subject.problem, long.report.plan.x)).toEqual(planGrid(subject.problem, report.plan.x));
  });

  test("are not in doubt for a row that is not on offer", () => {
    expect([report.notes.map((note) => note.kind), needsChecking(result)]).toEqual([["not offered"], false]);
  });

  test("reach their count, their fees, and their minimum where it applies", () => {
    const rules = reachedIn(result);
    expect(rules.Suppliers).toMatchObject({ reached: "2", room: "At its limit." });
    expect(rules["Fee in Price for each Supplier"]).toMatchObject({
      reached: "20",
      demand: "If a Supplier is used at all, 10 is added to Price.",
    });
    expect(rules.Smallest.table.rows.map(([, units]) => units)).toEqual(["100", "20", "30"]);
  });

  test("sweep a fee, and leave a minimum to the rules' own sweep", async () => {
    const parameters = Object.fromEntries(parametersOf(subject).map((each) => [each.name, each]));
    expect(Object.values(parameters).map(({ name, line, isWhole }) => [name, line, isWhole])).toEqual([
      ["Fee in Price for each Supplier", undefined, false],
      ["Smallest", undefined, false],
      ["Suppliers", "Suppliers", true],
    ]);
    const { row } = parameters["Fee in Price for each Supplier"].rule;
    const points = await ask(questionOnRules(subject, "RULE_SWEEP", row, [0, 200]));
    expect(points.map(({ plan }) => plan.numerator)).toEqual([515, 825]);
  });

  test("name a count that conflicts", async () => {
    const rules = [...BID_RULES.slice(0, -1), { ...BID_RULES.at(-1), Value: 0 }];
    const { subject, ruleConflict } = await solved(BIDS, rules);
    expect(conflictingRules(subject, ruleConflict, format)).toContainEqual(
      expect.objectContaining({ name: "Suppliers.", range: "Changing only this to 1 gives a plan." }),
    );
  });

  test("show no helper, even as a model table", async () => {
    const table = await solvedTable(await LFP.LISTMODEL(BIDS, rulesOf(...BID_RULES)));
    const words = readBack(table.subject, format).map((sentence) => sentence());
    expect(words).toContain("Suppliers: (1 if Acme used) + (1 if Bolt used) + (1 if Cog used) must be at most 2.");
    const shown = await Promise.all(
      [result, table].map(async (each) => [(await decisionOn(each)).rows, planBars(each.subject, each.report.plan.x)]),
    );
    const findings = findingsOf(table.subject, table.sensitivity, format, [], table.report.plan.x);
    expect(JSON.stringify([words, shown, findings, linesOf(table.subject)])).not.toMatch(/\[LFP|only if/);
    const spill = await LFP.SENSITIVITY(table.subject.grid);
    const headings = sensitivitySheet(table.subject).sheet.styles.filter(([, { fill }]) => fill);
    expect(headings.map(([{ row }]) => spill[row - 3][0]).sort()).toEqual(["Constraint", "Variable"]);
  });
});

test("rows with names of their own are no grid, and still have subtotals", async () => {
  const list = [
    ["Project", "Region", "Type", "NPV"],
    ["Mill", "North", "Plant", 5],
    ["CRM", "North", "IT", 4],
    ["Dock", "South", "Plant", 3],
    ["ERP", "South", "IT", -1],
  ];
  const result = await solved(list, [
    kind("yes/no"),
    { Total: "NPV", Is: "max" },
    { Name: "Link", For: "CRM", Is: "needs", Value: "Dock or ERP" },
  ]);
  const { subject, report } = result;
  expect(planGrid(subject.problem, report.plan.x)).toBeUndefined();
  expect(cellsOf(subtotals(subject, report, subtotalColumns(subject.problem)[0], format))).toEqual([
    ["Region", "Picked", "NPV"],
    ["North", "2", "9"],
    ["South", "1", "3"],
  ]);
  expect(reachedIn(result).Link.reached).toBe("With Dock");
});

test("curves have no Units, and are drawn with today's point and the best", async () => {
  const list = [
    ["Channel", "Spend", "Revenue", "Now"],
    ["TV", 100, 300, 25],
    ["TV", 50, 50, null],
    ["Web", 40, 160, 80],
    ["Web", 80, 200, null],
    ["Print", 20, 10, 20],
  ];
  const result = await solved(list, [
    { Total: "Spend", Each: "Channel", Is: "curve" },
    { Total: "Revenue", Per: "Spend", Is: "max" },
    { Name: "Budget", Total: "Spend", Is: "=", Value: 150 },
    { Total: "Spend", Each: "row", Is: "today", Value: "Now" },
  ]);
  const { subject, report } = result;
  const { rows, count, dropped } = planTables(subject, report, format);
  expect([count, dropped, kindsInWords(subject.problem), ...cellsOf(rows)]).toEqual([
    "2 of 3 used.",
    ["Print"],
    "",
    ["Channel", "Spend today", "Spend", "Revenue"],
    ["TV", "25", "100", "300"],
    ["Web", "80", "50", "170"],
  ]);
  const curves = planCurves(subject.problem, report.plan.x);
  expect(curves.map(({ points, best, today }) => [points.join(" "), best.join(), today.join()])).toEqual([
    ["0,0 50,50 100,300", "100,300", "25,25"],
    ["0,0 40,160 80,200", "50,170", "80,200"],
    ["0,0 20,10", "0,0", "20,10"],
  ]);
  expect(todayInWords(subject, { kind: "times" }, format)).toEqual({
    figure: "1.88×",
    verdict: "Today's plan breaks Budget.",
  });
  expect(needsChecking(result)).toBe(false);
  expect(planBars(subject, report.plan.x).charts[0].names).toEqual(["TV", "Web"]);
  expect((await decisionOn(result)).rows).toEqual(
    expect.arrayContaining([
      ["TV", 25, 100, 300],
      ["Total", 125, 150, 470],
    ]),
  );
});

test("today's spend past a curve's end says so", async () => {
  const list = [
    ["Channel", "Spend", "Revenue", "Now"],
    ["TV", 50, 100, 120],
    ["TV", 100, 300, null],
  ];
  const { subject, report } = await solved(list, [
    { Total: "Spend", Each: "Channel", Is: "curve" },
    { Total: "Revenue", Is: "max" },
    { Total: "Spend", Each: "row", Is: "today", Value: "Now" },
  ]);
  expect(planTables(subject, report, format).rows.rows[0].slice(0, 3)).toEqual(["TV", "Beyond the curve", "100"]);
});

test("a plan just short of a break is not rounded up to it", async () => {
  const list = [
    ["Offer", "From", "Margin"],
    ["Acme", 0, 5],
    ["Acme", 100, 2],
  ];
  const result = await solved(list, [
    kind("amount"),
    { Total: "From", Each: "Offer", Is: "tiers", Value: "all units" },
    { Total: "Margin", Is: "max" },
    { Total: "Units", Is: "<=", Value: 150 },
  ]);
  expect([result.report.status, shownPlan(result.report)]).toEqual(["Not attained", undefined]);
  expect(reasonOf(result)).toMatch(/^No plan is quite the best.* Acme stays just short of its break at 100/);
  const [[name, units]] = planTables(result.subject, withNearPlan(result).report, format).rows.rows;
  expect([name, units]).toEqual(["Acme", expect.stringMatching(/^99\.9+\d*$/)]);
  expect(reachedIn(withNearPlan(result))["Price breaks"].table.rows).toEqual([["Acme", "0"]]);
});

test("the worst of several columns shows each, and a fixed amount in one can be varied", async () => {
  const list = [
    ["Fund", "Low", "High"],
    ["Bonds", 2, 1],
    ["Shares", 0, 4],
  ];
  const result = await solved(list, [
    kind("amount"),
    { Total: "worst of Low; High", Is: "max" },
    { Total: "High", Is: "plus", Value: 5 },
    { Total: "Units", Is: "=", Value: 10 },
    { Name: "Floor", Total: "worst of Low; High", Is: ">=", Value: 1 },
  ]);
  const { subject, report } = result;
  expect(cellsOf(planTables(subject, report, format).rows)).toEqual([
    ["Fund", "Units", "Low", "High"],
    ["Bonds", "9", "18", "9"],
    ["Shares", "1", "0", "4"],
  ]);
  expect(reachedIn(result).Floor.table.rows.map(String)).toEqual(["Low,18,1", "High,13,1"]);
  expect(parametersOf(subject).map(({ name, line }) => [name, line])).toEqual([
    ["Units, exactly", "Units, exactly"],
    ["Floor", undefined],
    ["Fixed High", undefined],
  ]);
});

describe("a table with conditions", () => {
  const table = (...more) => [
    ["Name", "Make", "Open", "Role", "Constant"],
    ["Profit", 3, -100, "max", 0],
    ["Cost", 1, 0, "per", 100],
    ["Closed", 1, 0, "<= unless Open", 0],
    ["Smallest run", 1, 0, ">= if Open", 50],
    ["Plant", 1, 0, "<=", 80],
    ...more,
    ["Type", "continuous", "binary", "type", null],
  ];

  test("says each line's condition, and which do not apply", async () => {
    const { subject, report, sensitivity } = await solvedTable(table());
    expect(readBack(subject, format).map((sentence) => sentence())).toEqual(
      expect.arrayContaining([
        "Closed: Make must be at most 0 if Open is no.",
        "Smallest run: Make must be at least 50 if Open is yes.",
      ]),
    );
    expect(sentences(findingsOf(subject, sensitivity, format, [], report.plan.x))).toContain(
      "Closed does not apply to this plan: it must be at most 0 if Open is no.",
    );
  });

  test("says them in a conflict too", async () => {
    const { subject, conflict } = await solvedTable(table(["Order", 1, 0, "=", 20]));
    expect(sentences(conflictFindings(subject, conflict, format))).toContain(
      "Smallest run must be at least 50 if Open is yes.",
    );
  });
});
