// The pane's reasons for a plan. Each is small enough to check by hand.
import { choicesIn, whyChoice } from "../../src/inspect/result/why/choices";
import { whatHoldsBack, whyLimit } from "../../src/inspect/result/why/limits";
import { moneyBeside } from "../../src/inspect/result/why/money";
import { runnersUp } from "../../src/inspect/result/why/runners-up";
import { waysOffered, whatToType } from "../../src/inspect/result/why/spend-more";
import { takeWayOut } from "../../src/inspect/result/why/take-way-out";
import { questionOn } from "../../src/inspect/selection/question";
import { kind, rulesOf } from "../support/lists";
import { ask, format, listSubject, subjectIn } from "./support/followed";
import { memoryWorkbook, servicesFor } from "./support/memory-workbook";

const askingOf = async (subject) => ({
  ask,
  format,
  result: { subject, report: await ask(questionOn(subject, "RESULT")) },
});
const ofList = async (list, ...rules) => askingOf(await listSubject(list, rulesOf(...rules)));
const ofTable = async (Table) => askingOf(await subjectIn(memoryWorkbook({ Table })));
const why = (asking, name) =>
  whyChoice(
    asking,
    choicesIn(asking.result.subject).find((each) => each.name === name),
  );

const PROJECTS = [
  ["Project", "Type", "Cost", "NPV"],
  ["A", "IT", 10, 30],
  ["B", "IT", 20, 40],
  ["C", "Plant", 40, 100],
  ["D", "Plant", 30, 30],
];
const GOAL = { Total: "NPV", Per: "Cost", Is: "max" };
const budget = (Value) => ({ Name: "Budget", Total: "Cost", Is: "<=", Value });
const TWO = { Name: "Two", Total: "Units", Is: ">=", Value: 2 };
const table = (limit) => [
  ["", "A", "B", "C", "D", "Role", "Constant"],
  ["NPV", 30, 40, 100, 30, "max", 0],
  ["Cost", 10, 20, 40, 30, "per", 0],
  ["Budget", 10, 20, 40, 30, "<=", limit],
  ["Two", 1, 1, 1, 1, ">=", 2],
  ["Kind", "binary", "binary", "binary", "binary", "type", ""],
];

describe.each([
  ["list", (limit) => ofList(PROJECTS, kind("yes/no"), GOAL, budget(limit), TWO), { row: 3 }],
  ["table", (limit) => ofTable(table(limit)), { constraint: 0, relation: "<=" }],
])("a %s", (_, solved, query) => {
  // With 46 to spend the best is A and B, at 70 / 30. The only other plan is A and D, at 60 / 40.
  test("says why a row is in or out", async () => {
    const asking = await solved(46);
    expect(await why(asking, "A")).toBe("A has to be in: no plan without it meets the rules.");
    expect(await why(asking, "C")).toBe("C cannot get in: no plan with it meets the rules.");
    expect(await why(asking, "B")).toMatch(
      /^B is in. Without it, .* to 1.5×? \(add D\). .* NPV, now 40, fell below 15.$/,
    );
    expect(await why(asking, "D")).toMatch(
      /^D is out. With it, .* to 1.5×? \(drop B\). .* now 30, rose above 63.(34|3334).$/,
    );
  });

  test("says what a rule costs, and what more would buy", async () => {
    expect(await whyLimit(await solved(46), query)).toMatch(
      /first gets better at 50: .* to 2.6×?, and NPV goes from 70 to 130 \(add C; drop B\).\nWith 10% more \(50.60?\), that is/,
    );
    expect(await whyLimit(await solved(40), query)).toMatch(
      /better at 50: .*\n.* \(44\), the best ratio stays at 2.33/,
    );
    const costs = async (limit) =>
      (await whatHoldsBack(await solved(limit))).map(({ name, cost }) => [name, cost.ratioWithout]);
    expect(await costs(46)).toEqual([
      ["Two", 3],
      ["Budget", 2.6],
    ]);
    expect(await costs(100)).toEqual([["Two", 3]]);
  });

  test("gives the runners-up as swaps", async () => {
    const [second] = await runnersUp(await solved(100));
    expect([second.ratio, second.swap]).toEqual([expect.closeTo(170 / 70, 10), "Add B."]);
    expect((await runnersUp(await solved(46))).map(({ swap }) => swap)).toEqual(["Add D; drop B."]);
  });

  test("shows the most money only where much is unspent and would bring more", async () => {
    const { warning, table, extra, floor } = await moneyBeside(await solved(100));
    expect(warning).toContain("only 50 of the 100 allowed for Budget");
    expect(table.rows.slice(0, 2)).toEqual([
      ["NPV", "130", "200"],
      ["Cost", "50", "100"],
    ]);
    expect(extra).toMatch(/extra 50 of Cost brings 70 more NPV: a ratio of 1.4.* add B and D.$/);
    expect(floor.value).toBe(90);
    expect(await moneyBeside(await solved(55))).toBeUndefined();
    expect(await moneyBeside(await solved(46))).toBeUndefined();
  });
});

test("a curve is one choice", async () => {
  const curves = [
    ["Channel", "Spend", "Revenue"],
    ["TV", 10, 50],
    ["TV", 20, 70],
    ["Web", 10, 30],
    ["Web", 20, 50],
    ["Radio", 10, 10],
    ["Radio", 20, 15],
  ];
  const asking = await ofList(
    curves,
    { Total: "Spend", Each: "Channel", Is: "curve" },
    { Total: "Revenue", Per: "Spend", Is: "max" },
    { Total: "Spend", Is: "=", Value: 30 },
  );
  expect(await why(asking, "TV")).toBe("TV is in. Without it, the best ratio falls from 3.33× to 2× (add Radio).");
  expect(await why(asking, "Radio")).toBe(
    "Radio is out. At its first point or beyond, the best ratio falls from 3.33× to 3×.",
  );
});

test("a rule for each group is eased as a whole, and one on a row in its own terms", async () => {
  const each = { Total: "Cost", Each: "Type", Is: "<=", Value: 38 };
  expect(await whyLimit(await ofList(PROJECTS, kind("yes/no"), GOAL, each, TWO), { row: 3 })).toMatch(
    /With 10% more \(41.80?\), the best ratio rises from 2.33× to 2.6×/,
  );
  const one = { Total: "Cost", For: "C", Is: "<=", Value: 20 };
  expect(
    await whyLimit(
      await ofList(PROJECTS, kind("whole"), GOAL, one, TWO, { Total: "Units", For: "A", Is: "<=", Value: 1 }),
      { row: 3 },
    ),
  ).toContain("first gets better at 40:");
});

test("a break-even is in the list's own figure, without the row's fee", async () => {
  const fee = { Total: "NPV", For: "D", Is: "plus if used", Value: -5 };
  const asking = await ofList(PROJECTS, kind("yes/no"), GOAL, budget(46), TWO, fee);
  expect(await why(asking, "D")).toContain("now 30, rose above 68.34.");
});

test.each([
  ["floor", GOAL, [200, 100]],
  ["total", GOAL, [200, 1]],
  ["floor", { Total: "Cost", Per: "NPV", Is: "min" }, [100, 200]],
  ["total", { Total: "Cost", Per: "NPV", Is: "min" }, [200, 1]],
])("the way out by the %s is saved in the rules", async (way, goal, expected) => {
  const Rules = [...rulesOf(kind("yes/no"), goal, budget(100)), [], []];
  const Plan = [[{ formula: "=LFP.PLAN(List!A1:D5,Rules!A1:G6)" }]];
  const workbook = memoryWorkbook({ Plan, List: PROJECTS, Rules });
  const before = await askingOf(await subjectIn(workbook));
  await takeWayOut(servicesFor(workbook), before.result.subject, await moneyBeside(before), way);
  const after = await askingOf(await subjectIn(workbook));
  const { numerator, denominator } = after.result.report.plan;
  expect([numerator, denominator]).toEqual(expected);
  expect(await moneyBeside(after)).toBeUndefined();
});

test("a table gets a line that follows its budget's, and keeps its own", async () => {
  const workbook = memoryWorkbook({ Table: table(100) });
  const asking = await askingOf(await subjectIn(workbook));
  const money = await moneyBeside(asking);
  expect(waysOffered(asking.result, money)).toEqual(["floor"]);
  await takeWayOut(servicesFor(workbook), asking.result.subject, money, "floor");
  const added = ["Spend at least", ...["=B5", "=C5", "=D5", "=E5"].map((formula) => ({ formula })), ">=", 90];
  expect(workbook.sheets.Table).toEqual(table(100).toSpliced(3, 0, added));
  await expect(takeWayOut(servicesFor(workbook), asking.result.subject, money, "floor")).rejects.toThrow(
    "just changed",
  );
});

test("what the pane cannot change without loss, it says how to", async () => {
  const fixed = await ofList(PROJECTS, kind("yes/no"), GOAL, budget(100), { Total: "Cost", Is: "plus", Value: 1 });
  const money = await moneyBeside(fixed);
  expect(waysOffered(fixed.result, money)).toEqual(["floor"]);
  expect(whatToType(fixed.result, money)).toContain("no fixed amount of Cost");
  const asking = await ofTable(table(100)[0].map((_, field) => table(100).map((line) => line[field])));
  expect(whatToType(asking.result, await moneyBeside(asking))).toContain("with >= as its role and 90 as its constant");
});

test.each([
  [[], "Cost"],
  [[["<=", 90]], "Cost, at least"],
  [[[">=", 5]], "Cost, at least (2)"],
])("beside the unnamed rules %j, a minimum that holds the plan back is %s", async (others, name) => {
  const rules = [...others, [">=", 45]].map(([Is, Value]) => ({ Total: "Cost", Is, Value }));
  const held = await whatHoldsBack(await ofList(PROJECTS, kind("yes/no"), GOAL, ...rules));
  expect(held.map((each) => each.name)).toEqual([name]);
});
