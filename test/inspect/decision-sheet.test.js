// What the decision sheet says. Each plan is small enough to check by hand.
import { rankingDecisionSheet } from "../../src/inspect/reports/decision/decision-sheet";
import { explain } from "../../src/inspect/result/result";
import { questionOn } from "../../src/inspect/selection/question";
import { kind, rulesOf } from "../support/lists";
import { contextFor, decisionOn, readerOf } from "./support/decision";
import { ask, subjectIn } from "./support/followed";
import { memoryWorkbook } from "./support/memory-workbook";

async function decide(workbook, more) {
  const subject = await subjectIn(workbook);
  if (subject.kind === "unreadable") throw new Error(subject.problems[0].text);
  const result = await explain(ask, { subject, report: await ask(questionOn(subject, "RESULT")) });
  return decisionOn(result, { workbook, ...more });
}

function listBook(List, rules, formats, Scenarios) {
  const Rules = rulesOf(...rules);
  const range = (rows) => `A1:${String.fromCharCode(64 + rows[0].length)}${rows.length}`;
  const sources = `List!${range(List)},Rules!${range(Rules)}`;
  const Plan = [[{ formula: `=LFP.PLAN(${sources})` }]];
  if (Scenarios) Plan.push([{ formula: `=LFP.SCENARIOS(${sources},Scenarios!${range(Scenarios)})` }]);
  return memoryWorkbook({ Plan, List, Rules, ...(Scenarios && { Scenarios }) }, { formats });
}

const PROJECTS = [
  ["Project", "Cost", "NPV", "Now"],
  ["Mill", 100, 400, 0],
  ["=Dock", 200, 500, 1],
  ["Roof", 50, 20, 1],
  ["Fleet", 300, 330, 0],
];
const CAPITAL_RULES = [
  kind("yes/no"),
  { Total: "NPV", Per: "Cost", Is: "max" },
  { Name: "Overhead", Total: "Cost", Is: "plus", Value: 150 },
  { Name: "Budget", Total: "Cost", Is: "<=", Value: 300 },
  { Name: "Safety", Total: "Units", For: "Roof", Is: "=", Value: 1 },
  { Total: "Units", Each: "row", Is: "today", Value: "Now" },
];
const SLUMP = [
  ["Scenario", "Change", "By"],
  ["Slump", "NPV", -0.5],
  ["Cut", "Budget", -0.6],
];
const capitalBook = () => listBook(PROJECTS, CAPITAL_RULES, { B: "[$€-2] #,##0" }, SLUMP);

test("a capital plan has its answer, totals that add up, its rules, and the other plans", async () => {
  const { rows, text, formatOf, sheet, chart } = await decide(capitalBook());
  expect(rows[0]).toEqual(["Which plan gives the highest NPV per Cost?"]);
  expect(text).toContain("5 Mar 2026");
  expect(text).toContain("Pick Mill and Roof: NPV per Cost is 1.4×, against 1.3× today.");
  expect(rows).toEqual(
    expect.arrayContaining([
      ["Mill", "New", 100, 400],
      ["Roof (mandatory)", "Kept", 50, 20],
      ["=Dock", "Dropped", 0, 0],
      ["Overhead", 150],
      ["Total", 300, 420],
      ["Budget", 150, "at most", 300, "Cost, without Overhead."],
      ["Plan", "Gives", "NPV", "What changes"],
      ["This plan", 1.4, 420],
      ["Second best", 1.3, 520, "Add =Dock; drop Mill."],
      ["As it is", 1.4, 1.4],
      ["Slump", 0.7, 0.7, "This plan is still the best."],
    ]),
  );
  expect([formatOf("Mill", 2), formatOf("Budget", 3)]).toEqual(Array(2).fill("[$€-2] #,##0"));
  expect(text).toMatch(/“Budget”\. Without it, .* to 1\.84×\. The plan first gets better at €350/);
  expect(text).toContain("This plan breaks Budget.");
  expect(text).not.toMatch(/LFP|numerator|denominator|binding/i);
  expect(sheet.rows.flat().filter((cell) => cell?.formula)).toEqual([]);
  expect([sheet.print, chart]).toEqual(["one page", undefined]);
  expect(sheet.rows.find(([name]) => name === "Mill").at(-1)).toBe("█".repeat(12));
});

test("a host with charts gets one of the plan's own cells, on rows that are empty", async () => {
  const { sheet, chart } = await decide({ ...capitalBook(), addChart() {} });
  const { data, yColumn, place } = chart;
  const points = sheet.rows.slice(data.row, data.row + data.rows).map((row) => `${row[0]} ${row[yColumn]}`);
  expect(points).toEqual(["Project NPV", "Mill 400", "Roof (mandatory) 20", "=Dock 0"]);
  expect(sheet.rows.slice(place.row, place.row + place.rows).flat()).toEqual([]);
  expect(sheet.rows.join()).not.toContain("█");
});

test("remarks are not indented, which would clip them, and the figures beside them are", async () => {
  const { sheet } = await decide(capitalBook());
  const row = sheet.rows.findIndex(([name]) => name === "Cut");
  const indented = sheet.styles.filter(([at, { indent }]) => indent && at.row <= row && row < at.row + at.rows);
  expect(indented.map(([{ column }, { right }]) => [column, right])).toEqual([[2, true]]);
});

test("what is not ready is left out with a word, and the rest is there", async () => {
  const never = (_, signal) =>
    new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const { rows, text } = await decide(capitalBook(), { ask: never, patience: 1 });
  expect(text).toContain("Near misses Left out. It was not worked out in time.");
  expect(rows).toContainEqual(["Total", 300, 420]);
});

test("a blend shows 18% as 18%, and the cap that binds", async () => {
  const list = [
    ["Feed", "Price", "Protein", "Stock"],
    ["Corn", 200, 0.1, 100],
    ["Soy", 400, 0.3, 100],
    ["Bran", 100, 0.1, 20],
  ];
  const rules = [
    { Total: "Price", Per: "Units", Is: "min" },
    { Name: "Batch", Total: "Units", Is: "=", Value: 100 },
    { Name: "Protein", Total: "Protein", Per: "Units", Is: ">=", Value: 0.18 },
    { Name: "Stock", Total: "Units", Each: "row", Is: "<=", Value: "Stock" },
  ];
  const { rows, text, formatOf } = await decide(listBook(list, [kind("amount"), ...rules], { C: "0%" }));
  expect(rows).toEqual(
    expect.arrayContaining([
      ["Protein", expect.closeTo(0.18), "at least", 0.18, "Average Protein. At its limit."],
      ["Stock: Bran", 20, "at most", 20, "At its limit."],
      ["Total", 100, 26000],
    ]),
  );
  expect(formatOf("Protein", 3)).toBe("0%");
  expect(text).toContain("“Protein”. Without it, the best ratio falls from 260 to 180.");
});

test("a long plan is cut short on the page, and given in full after it", async () => {
  const list = [["Site", "Gain"], ...Array.from({ length: 30 }, (_, j) => [`Site ${j}`, j + 1])];
  const { rows, text } = await decide(listBook(list, [kind("yes/no"), { Total: "Gain", Is: "max" }]));
  expect(text).toContain("Site 10 11 … and 10 more rows, listed at the end. Total 465");
  expect(rows.slice(-2)).toEqual([
    ["Site 0", 1],
    ["Total", 465],
  ]);
});

test("a plan that is not proved says so, and still has its rules", async () => {
  const Table = [
    ["Choice", "Search", "TV", "Role", "Limit"],
    ["Profit", 3, 1, "max", 0],
    ["Spend", 1, 1, "per", 10],
    ["Budget", 1, 1, "<=", 50],
  ];
  const subject = await subjectIn(memoryWorkbook({ Table }));
  const report = { ...(await ask(questionOn(subject, "RESULT"))), status: "Time limit", bound: 2.75 };
  const { rows, text } = await decisionOn({ subject, report });
  expect(text).toContain("This plan is not proved to be the best (Time limit).");
  expect(text).toContain("Spend includes a fixed 10.");
  expect(text).not.toContain("No plan that meets the rules does better.");
  expect(rows).toContainEqual(["Budget", 50, "at most", 50, "At its limit."]);
});

test("“No one rule holds it back” is said only where every rule was tried", async () => {
  const Table = [
    ["Choice", "Vans", "Cars", "Role", "Limit"],
    ["Cost", 3, 2, "min", 5],
    ["Trips", 0, 0, "per", 2],
    ["Spare", 1, 1, "<=", 50],
    ["Whole", "integer", "integer", "type", null],
  ];
  expect((await decide(memoryWorkbook({ Table }))).text).toContain("No one rule holds it back");
  const { text } = await decide(memoryWorkbook({ Table: [...Table, ["Most", 9, 9, "upper", null]] }));
  expect(text).toContain("Caps and floors that the plan is not at were not tried.");
  expect(text).not.toContain("No one rule");
});

test("a portfolio has the word Sharpe, the risk-free rate and the cap", async () => {
  const Funds = [
    ["Fund", "Bonds", "Shares", "Role", "Limit"],
    ["Return", 0.06, 0.1, "max", -0.02],
    ["Bonds", 0.01, 0, "risk", null],
    ["Shares", 0, 0.04, "risk", null],
    ["Invested", 1, 1, "=", 1],
    ["Most", 0.6, 0.6, "upper", null],
  ];
  const { rows, text, formatOf } = await decide(memoryWorkbook({ Funds }, { formats: { B: "0.0%" } }));
  expect(text).toContain("the Sharpe ratio is 0.56.");
  expect(text).toContain("risk-free 2%");
  expect(rows).toContainEqual(["Cap on any one fund", 0.6, "at most", 0.6, "At its limit."]);
  expect(formatOf("Bonds", 1)).toBe("0%");
  expect(text).not.toContain("“Invested”");
});

test("a ranking has scores, and targets against today's figures", async () => {
  const Data = [
    ["Branch", "Staff", "Sales"],
    ["York", 10, 500],
    ["Hull", 10, 400],
    ["Bath", 20, 500],
  ];
  const Plan = [[{ formula: "=LFP.DEA(Data!B1:B4,Data!C1:C4,Data!A1:A4)" }]];
  const workbook = memoryWorkbook({ Plan, Data }, { formats: { C: "£#,##0" } });
  const { rows, text, formatOf } = readerOf(
    await rankingDecisionSheet(await subjectIn(workbook), contextFor(workbook)),
  );
  expect(text).toContain("1 of 3 is efficient: York. Bath is furthest behind, at 50%.");
  expect(rows).toEqual(
    expect.arrayContaining([
      ["Hull", 2, expect.closeTo(0.8)],
      ["Bath, today", 20, 500],
      ["Bath, target", expect.closeTo(10), expect.closeTo(500), "York"],
    ]),
  );
  expect(formatOf("Bath, today", 2)).toBe("£#,##0");
});
