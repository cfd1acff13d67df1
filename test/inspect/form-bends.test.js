// What the form asks about grids, repeated names and gaps, and the rules that follow from the answers.
const { LFP } = require("../../src/index");
const { gridIn, listOfGrid, unpivotArguments } = require("../../src/inspect/list/grid");
const { seriesIn } = require("../../src/inspect/list/series");
const { asSeries, firstRules, onHeadingsOf } = require("../../src/inspect/rules/first-rules");
const { cellsOf } = require("../../src/inspect/rules/form-rule");
const { gapsIn } = require("../../src/inspect/rules/gaps");
const { gridRules } = require("../../src/inspect/rules/grid-rules");
const { offered, offersFor, openQuestions } = require("../../src/inspect/rules/offers");
const { openRules, openSelection } = require("../../src/inspect/rules/open-list");
const { readBack } = require("../../src/inspect/rules/read-back");
const { filterIn, textOf } = require("../../src/inspect/rules/row-filter");
const { rulesInForm, saveRules } = require("../../src/inspect/rules/sheet-rules");
const { ruleRow } = require("../../src/inspect/sheets/rules-block");
const { BIDS, BREAKS, CURVES } = require("../support/bend-jobs");
const { CHANNELS, PROJECTS } = require("../support/list-jobs");
const { FEED, kind, rulesOf } = require("../support/lists");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

const table = (text) =>
  text
    .split("\n")
    .map((line) => line.split("|").map((cell) => (/^\s*[\d.]+\s*$/.test(cell) ? Number(cell) : cell.trim())));
const whole = (sheet, cells) => ({ ...areaAt("A1", sheet), rows: cells.length, columns: cells[0].length });
const written = (rules, list) =>
  rules.map((rule) =>
    ruleRow(cellsOf(rule, list))
      .slice(1)
      .filter((cell) => cell !== null)
      .join(" | "),
  );

async function listIn(Sheet) {
  const workbook = memoryWorkbook({ Sheet });
  await workbook.select(whole("Sheet", Sheet));
  return (await openSelection(servicesFor(workbook))).list;
}

async function fromGrid(cells, change = {}) {
  const sheet = await listIn(cells);
  const { answers, isLikely } = gridIn(sheet);
  const list = listOfGrid(sheet, { ...answers, ...change });
  return { answers, isLikely, list, rules: gridRules(list, { ...answers, ...change }) };
}

test("a bid grid starts with its demands, capacities and fees, whatever its suppliers and parts are called", async () => {
  const { answers, isLikely, list, rules } = await fromGrid(BIDS);
  expect([isLikely, unpivotArguments(answers)]).toEqual([
    true,
    ["Supplier", "Price", "Annual qty; Capacity; Setup fee"],
  ]);
  expect(written(rules, list)).toEqual([
    "Units | kind | amount",
    "Price | Units | min",
    "Units | Part | = | Annual qty",
    "Units | Supplier | <= | Capacity",
    "Price | Supplier | plus if used | Setup fee",
  ]);
  expect(readBack(rules, list).readings.get(rules.at(-1).id).today).toBe("Setup fee: 100 to 450");
  expect([readBack(rules, list).isReady, openQuestions(list, rules)]).toEqual([true, ["minimum", "used"]]);
});

test("a grid with its suppliers down the side has its edges the other way round", async () => {
  const { list, rules } = await fromGrid(
    table(`Supplier | Nuts | Pins | Max spend | MOQ
      Acme | 4.1 | no bid | 9000 | 100
      Bolt | 4.4 | 2 | 7000 | 150
      Demand | 900 | 400 | | `),
  );
  expect(written(rules, list).slice(2)).toEqual([
    "Price | Supplier | <= | Max spend",
    "Units | Supplier | >= if used | MOQ",
    "Units | Item | = | Demand",
  ]);
});

test("an edge that says nothing of itself is asked about, words are set aside, and totals are left out", async () => {
  const cells = table(`Part | Spec | Acme | Bolt | Last price | Total
    Nuts | M8 | 4.1 | no bid | 4.2 | 4.1
    Pins | Steel | 2.2 | 2 | 2.1 | 4.2
    Lead time | | 5 | 3 | | `);
  const { edges } = gridIn(await listIn(cells)).answers;
  expect(edges.map(({ name, role }) => [name, role])).toEqual([
    ["Spec", "other"],
    ["Last price", undefined],
    ["Lead time", undefined],
  ]);
});

test("a grid with an empty demand is not built until that is filled in", async () => {
  const gridWith = (demand) =>
    fromGrid(
      table(`Part | Acme | Birch | Demand
        Hinge | 4.1 | 4.4 | 900
        Seal | 1.3 | 1.2 | ${demand}
        Clamp | 2.2 | 2 | 400
        Capacity | 1500 | 1200 |
        Fee | 200 | 150 | `),
    );
  const empty = await gridWith("");
  const { isReady, readings, notes } = readBack(empty.rules, empty.list);
  expect([isReady, notes, [...readings.values()].flatMap(({ fault }) => fault ?? [])]).toEqual([
    false,
    [],
    [expect.stringContaining('The Demand of "Seal" is empty')],
  ]);
  const { list, rules } = await gridWith(0);
  expect(readBack(rules, list).isReady).toBe(true);
  const plan = await LFP.PLAN(list.range.grid, rulesOf(...rules.map((rule) => cellsOf(rule, list))));
  expect(plan[2][1]).toBeCloseTo(4770 / 1300, 9);
});

test("a fee comes off a grid of profits", async () => {
  const { list, rules } = await fromGrid(
    table(`Product | North | South | Demand
      Tea | 5 | 6 | 10
      Jam | 3 | 2 | 10
      Fee | 4 | 30 | `),
    { across: "Site", figure: "Profit" },
  );
  const block = rulesOf(...rules.map((rule) => cellsOf(rule, list)));
  const plan = await LFP.PLAN(list.range.grid, block);
  expect(plan[2][1]).toBeCloseTo((50 + 30 - 4) / 20, 12);
});

test.each([
  ["projects", PROJECTS],
  ["channels", CHANNELS],
  ["feed", FEED],
  ["a diet with its needs", table("Food|Price|Protein|Fat\nOats|2|11|7\nSoy|5|36|n/a\nMinimum||20|5")],
])("a list of %s is asked nothing about grids or curves", async (_, cells) => {
  const list = await listIn(cells);
  expect([gridIn(list), seriesIn(list)]).toEqual([undefined, undefined]);
});

test("curves have no kind and no Units, and today's column is found", async () => {
  const list = await listIn(CURVES);
  const rules = asSeries(firstRules(list), list, seriesIn(list), "curve");
  expect([openQuestions(list, rules), offersFor(list, rules).has("count")]).toEqual([["today"], false]);
  const all = [...rules, offered("today", rules[0], list, false, rules)];
  expect(written(all, list)).toEqual([
    "Revenue | Spend | max",
    "Spend | Channel | curve",
    "Spend | row | today | Current spend",
  ]);
  expect(readBack(all, list)).toMatchObject({ isReady: true, isListAPlan: false });
});

test.each(["all units", "extra units"])("breaks for %s belong to a part and its supplier", async (shape) => {
  const list = await listIn(BREAKS);
  const rules = asSeries(firstRules(list), list, seriesIn(list), shape);
  expect(written([...rules, offered("demand", rules[1], list, false, rules)], list)).toEqual([
    "Units | kind | whole",
    "Unit price | Units | min",
    `From qty | Part; Supplier | tiers | ${shape}`,
    "Units | Part | = | Demand",
  ]);
});

test("a demand is never a supplier's, even where all parts have the same", async () => {
  const list = await listIn(BREAKS.map((row) => (row[4] === 90 ? row.with(4, 260) : row)));
  expect(offered("demand", firstRules(list)[1], list, false).Each).toBe("Part");
});

test("a fee and a smallest order in a long list belong to the rows that share them", async () => {
  const list = await listIn(
    table(`Bid | Part | Vendor | Fixed cost | Price | Min order
      a | Nuts | Acme | 50 | 4 | 10
      b | Nuts | Bolt | 70 | 5 | 20
      c | Pins | Acme | 50 | 2 | 30
      d | Pins | Bolt | 70 | 1 | 40`),
  );
  const rules = firstRules(list);
  expect(offersFor(list, rules).get("fee")).toBe("Is there a fee for using a vendor at all?");
  const added = openQuestions(list, rules).map((offer) => offered(offer, rules[1], list, false, rules));
  expect(written(added.with(2, { ...added[2], Value: "1" }), list)).toEqual([
    "Price | Vendor | plus if used | Fixed cost",
    "Units | row | >= if used | Min order",
    "Vendor used | <= | 1",
  ]);
});

test.each([
  ["-", { question: "What does a dash under Cost mean?", mayBeZero: true }],
  ["n/a", { question: 'What does "n/a" under Cost mean?', mayBeZero: false }],
  ["", { question: "What does an empty cell under Cost mean?", mayBeZero: false }],
  [0, undefined],
])("a cost of %j brings up %j", async (cell, gaps) => {
  const list = await listIn(table("Project|NPV|Cost|Staff\na|9|4|-\nb|7|5|2\nc|8|1|3").with(3, ["c", 8, cell, 3]));
  expect(gapsIn(list, firstRules(list))).toEqual(gaps);
});

test.each([
  ["PV revenue|Capex 2027|Capex 2028|Total capex|NPV", "NPV per Total capex"],
  ["Revenue Y1|Revenue Y2|Total revenue|Setup cost|Cost", "Total revenue per Cost"],
  ["Current spend|Spend|Sales|Staff|Hours", "Sales per Spend"],
])("beside %s the first goal is %s", async (headings, goal) => {
  const [, { Total, Per }] = firstRules(await listIn(table(`Project|${headings}\na|91|42|13|55|36\nb|75|58|27|85|11`)));
  expect(`${Total} per ${Per}`).toBe(goal);
});

test("the rules of a plan with UNPIVOT inside it are read against the list that it makes", async () => {
  const Rules = rulesOf(
    kind("amount"),
    { Total: "Price", Is: "min" },
    { Total: "Units", Each: "Part", Is: "=", Value: "Annual qty" },
  );
  const formula = '=LFP.PLAN(LFP.UNPIVOT(Bids!A1:H19,"Supplier","Price","Annual qty; Capacity; Setup fee"),A1:G4)';
  const workbook = memoryWorkbook({ Rules: [...Rules, [], [{ formula }]], Bids: BIDS });
  const { list, sheetRules } = await openSelection(servicesFor(workbook));
  expect([list.choices.names.length, list.across]).toEqual([90, "Supplier"]);
  expect(readBack(rulesInForm(sheetRules, list), list)).toMatchObject({ isReady: true, isListAPlan: false });
});

describe("Edit rules", () => {
  const List = table(`Bid | Part | Supplier | Skills | Cost | Low | High | Current | Fee
    a | Nuts | Acme | Weld, Cut | 4 | 5 | 9 | 1 | 50
    b | Nuts | Bolt | Cut | 5 | 6 | 7 | 0 | 70
    c | Pins | Acme | Weld | 2 | 3 | 4 | 2 | 50`);
  const start = [kind("whole"), { Total: "worst of Low; High", Per: "Cost", Is: "max" }];

  async function edit(cells, rules) {
    const Rules = rulesOf(...rules);
    const workbook = memoryWorkbook({ List: cells, Rules: structuredClone(Rules) });
    const areas = { list: whole("List", cells), rules: whole("Rules", Rules) };
    const { list, sheetRules } = await openRules(servicesFor(workbook), areas);
    const inForm = onHeadingsOf(rulesInForm(sheetRules, list), list);
    const { isReady, readings } = readBack(inForm, list);
    await saveRules(workbook, sheetRules, inForm, list);
    expect([isReady, workbook.sheets.Rules]).toEqual([true, Rules]);
    return readings.get(inForm.at(-1).id).sentence;
  }

  test.each([
    [{ Total: "Supplier used", Is: "<=", Value: 1 }, "Suppliers used must be at most 1"],
    [
      { Total: "rows used", Each: "Part; Supplier", Is: "<=", Value: 1 },
      "For each Part and Supplier, the number of rows used must be at most 1",
    ],
    [{ Total: "Units", Each: "row", Is: "<=", Value: "120% Current" }, "at most 120% of its Current"],
    [{ Total: "Units", Each: "row", Is: ">=", Value: "Current * 0.8" }, "at least 0.8 times its Current"],
    [{ Total: "Units", For: "Skills has Weld and Cost > 3", Is: "<=", Value: 4 }, "includes Weld and Cost is above 3"],
    [{ Total: "Units", For: "a", Is: "needs", Value: "b or c" }, "only with b or c"],
    [{ Total: "Cost", Each: "Supplier", Is: "fee", Value: "Fee" }, "its Fee is added to Cost"],
    [{ Total: "Units", Each: "row", Is: ">= if used", Value: 3 }, "at least 3"],
    [{ Total: "Units", Each: "row", Is: "today", Value: "Current" }, "today"],
  ])("keeps %j as it is", async (rule, words) => expect(await edit(List, [...start, rule])).toContain(words));

  test("adds no kind to curves, and keeps the user's word for a kind of break", async () => {
    const curves = [
      { Total: "Revenue", Per: "Spend", Is: "max" },
      { Total: "Spend", Each: "Channel", Is: "curve" },
    ];
    expect(await edit(CURVES, curves)).toContain("points on a curve");
    const breaks = { Total: "From qty", Each: "Part; Supplier", Is: "price breaks", Value: "incremental" };
    expect(await edit(BREAKS.slice(0, 4), [kind("whole"), { Total: "Unit price", Is: "min" }, breaks])).toContain(
      "beyond",
    );
  });

  test.each(["Skills has Weld; Cut", "Part = Nuts and Cost > 4 and Skills has Cut"])(
    "%s is asked for in parts",
    async (text) => {
      const list = await listIn(List);
      const filter = filterIn(text, list);
      expect([filter.values.length, textOf(filter, list)]).toEqual([text.includes(";") ? 2 : 1, text]);
    },
  );
});

test("a second goal starts on what the plan gains, needs no value, and is read back from the sheet", async () => {
  const Sheet = table(`Project | NPV | Cost
    Kiln | 20 | 10
    Dock | 60 | 30
    Shed | 5 | 10`);
  const list = await listIn(Sheet);
  const first = firstRules(list);
  const second = offered(
    "secondGoal",
    first.find(({ shape }) => shape === "goal"),
    list,
    true,
  );
  expect(written([second], list)).toEqual(["NPV | then max"]);
  const { isReady, readings } = readBack([...first, second], list);
  expect([isReady, readings.get(second.id).sentence]).toEqual([true, expect.stringMatching(/equally good.*NPV/)]);

  const Rules = [
    ["Name", "Total", "Per", "For", "Each", "Is", "Value"],
    ...[...first, second].map((rule) => ruleRow(cellsOf(rule, list))),
  ];
  const open = await openRules(servicesFor(memoryWorkbook({ Sheet, Rules })), {
    list: whole("Sheet", Sheet),
    rules: whole("Rules", Rules),
  });
  expect(written(rulesInForm(open.sheetRules, open.list), open.list).at(-1)).toBe("NPV | then max");
});
