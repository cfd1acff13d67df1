// Scenarios from the form's answers to cells and back, and the sweep of a row's figure that is built on them.
import { LFP } from "../../src/index";
import { askScenarios, findScenarios, scenariosOf } from "../../src/inspect/rules/kept-scenarios";
import { scenariosToMend } from "../../src/inspect/rules/renamed-rules";
import { figureSweepSheet, rowsWithFigure, sweepScenarios } from "../../src/inspect/what-if/figure-sweep";
import { addScenario, removeScenario } from "../../src/inspect/what-if/save-scenario";
import { changeables, changeOf, surveyOfPlan } from "../../src/inspect/what-if/scenario-form";
import { verdictOn } from "../../src/inspect/result/why/scenario-words";
import { insert } from "../../src/inspect/sheets/insert";
import { ask, subjectIn } from "./support/followed";
import { areaAt, memoryWorkbook } from "./support/memory-workbook";

const LIST = [
  ["Project", "Type", "Cost ($M)", "NPV"],
  ["Portal", "IT", 1, 3],
  ["Lake", "IT", 2, 5],
  ["Dock", "Ops", 1.5, 3],
  ["Shed", "Ops", 1, 1],
];
const RULES = [
  ["Name", "Total", "Per", "For", "Is", "Value"],
  ["", "Units", "", "", "kind", "yes/no"],
  ["", "NPV", "Cost ($M)", "", "max", ""],
  ["Budget", "Cost ($M)", "", "", "<=", 3.2],
  ["", "Units", "", "", ">=", 2],
];
const PLAN = "=LFP.PLAN(List!A1:D5,Rules!A1:F5)";
const HEADER = ["Scenario", "Change", "For", "By", "To"];
const reading = (range) => [{ formula: `=LFP.SCENARIOS(List!A1:D5,Rules!A1:F5,Mine!${range})` }];

function planWith({ formula = PLAN, ...sheets } = {}, more) {
  const workbook = memoryWorkbook(
    structuredClone({ Plan: [[{ formula }]], List: LIST, Rules: RULES, ...sheets }),
    more,
  );
  workbook.addSheet = async ({ name, rows }) => void (workbook.sheets[name] = rows);
  const subject = () => subjectIn(workbook);
  async function add(name, how, amount, others) {
    const now = await subject();
    const list = surveyOfPlan(now, "point");
    const what = changeables(now, list).find((each) => each.name === name);
    return addScenario(workbook, now, changeOf({ what, For: "", how, amount, name: "", ...others }, list), "point");
  }
  const results = async () => (await scenariosOf(await subject(), { workbook, ask })).slice(1);
  return { workbook, sheets: workbook.sheets, subject, add, results };
}

test("scenarios go on one new sheet, and give the best ratio, the kept plan's, and what it breaks", async () => {
  const { sheets, add, results } = planWith();
  expect(await results()).toEqual([]);
  expect(await add("NPV", "down", "20")).toBe("Scenarios");
  expect(await add("Cost ($M)", "up", "15%", { For: "Type = IT", name: "Dear IT" })).toBeUndefined();
  await add("Budget", "to", "2.5M");
  expect(sheets.Scenarios.slice(4, 7).map((row) => HEADER.map((_, at) => row[at] ?? null))).toEqual([
    ["NPV −20%", "NPV", null, -0.2, null],
    ["Dear IT", "Cost ($M)", "Type = IT", 0.15, null],
    ["Budget 2.5M", "Budget", null, null, 2.5],
  ]);
  expect((await results()).map((each) => [each.bestRatio, each.ratioIfKept, verdictOn(each)])).toEqual([
    [expect.closeTo(6.4 / 3), expect.closeTo(6.4 / 3), "The plan is still the best."],
    [
      expect.closeTo(6 / 2.65),
      expect.closeTo(8 / 3.45),
      "The plan breaks Budget. The best plan there adds Dock, and drops Lake.",
    ],
    [
      expect.closeTo(2.4),
      expect.closeTo(8 / 3),
      "The plan breaks Budget. The best plan there adds Dock, and drops Lake.",
    ],
  ]);
  expect([sheets.List, sheets.Rules]).toEqual([LIST, RULES]);
});

test("no result stands beside a scenario's changes", async () => {
  const { sheets, add } = planWith();
  await add("NPV", "down", "20%");
  const row = sheets.Scenarios.findIndex((cells) => cells.some((cell) => cell?.formula));
  expect(row).toBeGreaterThan(Number(/\$E\$(\d+)\)/.exec(sheets.Scenarios[row][0].formula)[1]));
});

test("a rule's new name is asked for in the scenarios that have its old one", async () => {
  const { workbook, add } = planWith();
  await add("NPV", "down", "20%");
  await add("Budget", "to", "3");
  const advice = (after, range = "A1:F5") =>
    scenariosToMend(workbook, areaAt(range, "Rules"), [{ row: 3, Name: "Budget" }], after);
  const renamed = [{ row: 3, Name: "Capex cap" }];
  expect(await advice(renamed)).toMatch(/"Budget" in Scenarios!B6, .* Type "Capex cap" there/);
  expect(await advice([])).toMatch(/Scenarios!B6, .* clear that change/);
  expect([await advice([{ row: 3, Name: "budget" }]), await advice(renamed, "H1:M5")]).toEqual(["", ""]);
});

test("changes with one name apply together, and go together", async () => {
  const { workbook, subject, add, results } = planWith();
  await add("NPV", "down", "50%", { name: "Slump" });
  await add("NPV", "up", "10%");
  await add("Budget", "down", "50%", { name: "slump" });
  expect((await results()).map(verdictOn)).toEqual([
    "The plan breaks Budget. No plan meets them all.",
    "The plan is still the best.",
  ]);
  await removeScenario(workbook, await subject(), "Slump");
  expect((await results()).map(({ name }) => name)).toEqual(["NPV +10%"]);
});

test("a rule with no name is given one, in its empty cell", async () => {
  const { sheets, add, results } = planWith();
  const name = (
    await planWith()
      .subject()
      .then((now) => changeables(now, surveyOfPlan(now, "point")))
  ).at(-1).name;
  await add(name, "to", "1");
  expect([sheets.Rules[4][0], (await results())[0].bestRatio]).toEqual([name, 3]);
});

test("scenarios that were typed by hand are found, and a full range grows without a cell being overwritten", async () => {
  const Mine = [HEADER, ["Boom", "NPV", "", 0.5, ""], ["My note"]];
  const { sheets, add } = planWith({ Mine, Out: [reading("A1:E2")] });
  await expect(add("Budget", "to", "3", { name: "Boom" })).rejects.toThrow("Mine!A1:E2 is full");
  await add("Budget", "to", "3");
  expect(sheets.Mine.map(([name]) => name)).toEqual(["Scenario", "Budget 3", "Boom", "My note"]);
});

test("another plan's scenarios are not this one's", async () => {
  const Mine = [HEADER, ["Boom", "NPV", "", 0.5, ""]];
  const { results } = planWith({ formula: "=LFP.PLAN(List!A1:D4,Rules!A1:F5)", Mine, Out: [reading("A1:E2")] });
  expect(await results()).toEqual([]);
});

test("the formula keeps the plan's table, name and options", async () => {
  const tables = [{ name: "Ideas", area: areaAt("A1:D5", "List"), columns: LIST[0], headerRows: 1, totalsRows: 0 }];
  const names = [{ name: "Policy", formula: "=Rules!$A$1:$F$5" }];
  const formula = '=LFP.PLAN(Ideas[#All],Policy,"missing=skip")';
  const { sheets, add, results } = planWith({ formula }, { tables, names });
  await add("NPV", "down", "20%");
  expect(sheets.Scenarios[26][0].formula).toBe('=LFP.SCENARIOS(Ideas[#All],Policy,$A$4:$E$24,"missing=skip")');
  expect(await results()).toHaveLength(1);
});

test.each([
  ["NPV", "down", "-20%", {}, "above 0"],
  ["NPV", "down", "0.2", {}, "% sign"],
  ["NPV", "down", "120%", {}, "100% at most"],
  ["Budget", "to", "", {}, "new figure"],
  ["Budget", "to", "10%", {}, "not a percentage"],
  ["NPV", "up", "5%", { For: undefined }, "Choose the rows"],
  ["NPV", "up", "5%", { For: "Type = HR" }, "HR"],
  ["NPV", "up", "10%", {}, "has this change already"],
])("%s %s %s %j is refused, and nothing is written", async (name, how, amount, others, cause) => {
  const { sheets, add } = planWith();
  await add("NPV", "up", "10%");
  const before = structuredClone(sheets);
  await expect(add(name, how, amount, others)).rejects.toThrow(cause);
  expect(sheets).toEqual(before);
});

test("a rule that has a heading's name is not taken for that column", async () => {
  const { add } = planWith({ Rules: RULES.map(([name, ...rest]) => [name === "Budget" ? "NPV" : name, ...rest]) });
  await expect(add("NPV (the rule)", "to", "3")).rejects.toThrow("Rename the rule");
});

describe("a sweep of a row's figure", () => {
  const figure = { heading: "Cost ($M)", For: "Lake", name: "Cost of Lake" };
  const values = [1, 2.2, 2.3];
  // At 2.3 Lake would still pay its way, but no longer fits the budget.
  const best = [4, 2.5, 2.4].map((ratio) => expect.closeTo(ratio));

  test("moves it in the goal and in the budget", async () => {
    const subject = await planWith().subject();
    const results = await askScenarios(ask, subject, { values: sweepScenarios(subject, figure, values, "point") });
    expect(results.slice(1).map(({ bestRatio }) => bestRatio)).toEqual(best);
  });

  test("is inserted with a chart of those ratios, and is not taken for the plan's scenarios", async () => {
    const { workbook, sheets, subject } = planWith();
    await insert(workbook, figureSweepSheet(await subject(), true, figure, values, false));
    const [header, ...rows] = sheets.Sweep.slice(20);
    expect(header[9].formula).toMatch(/^=LFP.SCENARIOS\(.*,\$A\$21:\$D\$24\)$/);
    const scenarios = [header.slice(0, 4), ...rows.map((row, at) => [`${at}`, ...row.slice(1, 4)])];
    const spill = await LFP.SCENARIOS(LIST, RULES, scenarios);
    expect(spill.slice(2).map((row) => row[2])).toEqual(best);
    expect(rows[0].slice(5, 7).map(({ formula }) => /\((\w+)\)/.exec(formula)[1])).toEqual(["D22", "L23"]);
    expect(await findScenarios(workbook, await subject())).toBeUndefined();
  });

  test("tells rows of one name apart by their other words", async () => {
    const subject = await planWith({ List: LIST.with(3, ["Lake", "Ops", 1.5, 3]) }).subject();
    const row = rowsWithFigure(subject, surveyOfPlan(subject, "point"), "NPV")[2];
    expect(row).toEqual({ name: "Lake, Ops", For: "Project = Lake and Type = Ops", value: 3 });
    const scenarios = sweepScenarios(subject, { ...row, heading: "NPV" }, [9], "point");
    expect((await askScenarios(ask, subject, { values: scenarios }))[1].bestRatio).toBeCloseTo(12 / 2.5);
  });
});
