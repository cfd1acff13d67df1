import { LFP } from "../../src/index";
import { FEED, FEED_RULES, kind, projectList, rulesOf } from "../support/lists";
import { expectClose, forSeeds, randomStream } from "../support/models";

const picksOf = (plan) =>
  plan
    .slice(9)
    .map(([name, units]) => `${name}: ${units}`)
    .sort();
const shuffled = (items, random) =>
  items
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

test("PLAN's layout", async () => {
  const plan = await LFP.PLAN(FEED, rulesOf(...FEED_RULES));
  expect(plan.slice(0, 7).map((row) => row[0])).toEqual([
    "Status",
    "Message",
    "Ratio",
    "Numerator",
    "Denominator",
    "Bound",
    "",
  ]);
  expectClose(plan[2][1], 1670 / 7);
  expect(plan.slice(7).map((row) => row[0])).toEqual(["Ingredient", "Total", "Maize", "Soy", "Barley", "Bran"]);
  expect([plan[7], plan[12]]).toEqual([
    ["Ingredient", "Units", "Price", "Protein"],
    ["Bran", 20, 3200, 3],
  ]);
  expect([plan[8][1], plan[8][3]]).toEqual([100, 18]);
  expect((await LFP.PLAN(FEED, rulesOf(...FEED_RULES), "show=all"))[12]).toEqual(["Fishmeal", 0, 0, 0]);
  const none = await LFP.PLAN(FEED, rulesOf(...FEED_RULES, { Total: "Price", Is: "<=", Value: 5 }));
  expect([none[0][1], ...none.slice(8)]).toEqual(["Infeasible", ["Total", "n/a", "n/a", "n/a"]]);
});

test("PLAN, and RATIO of LISTMODEL, find the best of every set of picks", () =>
  forSeeds(25, async (seed) => {
    const { cells, rules, best } = projectList(seed);
    const plan = await LFP.PLAN(cells, rulesOf(...rules));
    expect(plan[0][1]).toBe(best > 0 ? "Optimal" : "Infeasible");
    if (best < 0) return;
    expectClose(plan[2][1], best);
    expectClose((await LFP.RATIO(await LFP.LISTMODEL(cells, rulesOf(...rules))))[0][0], best);
  }));

const totalRow = (label, rows) => [
  label,
  null,
  null,
  ...[3, 4, 5].map((k) => rows.reduce((sum, row) => sum + row[k], 0)),
];
const blank = (...cells) => [0, 1, 2, 3, 4, 5].map((k) => cells[k] ?? null);

const UNTIDY = {
  "shuffled rows and rules": ([header, ...rows], [words, ...rules], random) => [
    [header, ...shuffled(rows, random)],
    [words, ...shuffled(rules, random)],
  ],
  "shuffled columns": (cells, rules, random) => {
    const [own, theirs] = [[0, ...shuffled([1, 2, 3, 4, 5], random)], shuffled([0, 1, 2, 3, 4, 5, 6], random)];
    return [cells.map((row) => own.map((k) => row[k])), rules.map((row) => theirs.map((k) => row[k]))];
  },
  "a total under any label": (cells, rules, random) => [
    [...cells, totalRow(random.pick("Total", "Summe", "合計", "Portfolio", null), cells.slice(1))],
    rules,
  ],
  "titles, sections and subtotals": ([header, ...rows], rules) => {
    const section = (region, own = rows.filter((row) => row[1] === region)) => [
      blank(region),
      ...own,
      totalRow(`${region} total`, own),
      blank(),
    ];
    return [
      [
        blank("Candidates", "autumn"),
        blank(),
        header,
        ...section("North"),
        ...section("South"),
        totalRow("Grand total", rows),
      ],
      rules,
    ];
  },
  "every empty cell as 0": ([header, ...rows], rules) =>
    [[blank("Title"), header, blank("Section"), ...rows, blank()], rules].map((cells) =>
      cells.map((row) => row.map((cell) => cell ?? 0)),
    ),
  "a column that no rule names": (cells, rules, random) => [
    cells.map((row, k) => [...row, k ? random.pick("tbc", 7, { code: "#N/A" }, null) : "Sponsor"]),
    rules,
  ],
};

test.each(Object.keys(UNTIDY))("nothing changes with %s", (name) =>
  forSeeds(8, async (seed) => {
    const { cells, rules } = projectList(seed);
    const clean = await LFP.PLAN(cells, rulesOf(...rules));
    const untidy = await LFP.PLAN(...UNTIDY[name](cells, rulesOf(...rules), randomStream(seed)));
    expect([untidy[0][1], picksOf(untidy)]).toEqual([clean[0][1], picksOf(clean)]);
  }),
);

test("SOLUTION of LISTMODEL lines up with a list that has gaps", async () => {
  const gappy = [...FEED.slice(0, 3), ["Total", 670, 0.53, 120], [null, null, null, null], ...FEED.slice(3)];
  const solution = await LFP.SOLUTION(await LFP.LISTMODEL(gappy, rulesOf(...FEED_RULES)));
  expect(solution.slice(2).flat()).toEqual(["", "", 50, 0, 20]);
});

test("a cap is in its column's units, and an empty one is no cap", async () => {
  const channels = [["Channel", "Spend", "Revenue", "Max spend"], ["Email", 2000, 9000, 8000], ["TV", 50_000, 60_000, null]]; // prettier-ignore
  const rules = [
    kind("amount"),
    { Total: "Revenue", Per: "Spend", Is: "max" },
    { Total: "Spend", Is: "=", Value: 150_000 },
  ];
  const plan = await LFP.PLAN(
    channels,
    rulesOf(...rules, { Total: "Spend", Each: "row", Is: "<=", Value: "Max spend" }),
  );
  expect(plan.slice(9).map((row) => row[2])).toEqual([8000, 142_000]);
});

test("a list's own Units column is a column, and Count counts", async () => {
  const boxes = [["Box", "Units", "Cost"], ["Small", 10, 7], ["Large", 25, 15]]; // prettier-ignore
  const rules = [
    kind("whole"),
    { Total: "Cost", Is: "min" },
    { Total: "Units", Is: ">=", Value: 60 },
    { Total: "Count", Is: ">=", Value: 5 },
  ];
  expect((await LFP.PLAN(boxes, rulesOf(...rules)))[2][1]).toBe(42);
});

test("a list may be longer than a table, if its constraints are few", async () => {
  const listOf = (length) => [["Account", "Gain", "Spend"], ...Array.from({ length }, (_, k) => [`A${k}`, 1 + k, 2])];
  const rules = [kind("amount"), { Total: "Gain", Per: "Spend", Is: "max" }, { Total: "Spend", Is: "=", Value: 100 }];
  const shares = { Total: "Spend", Per: "all Spend", Each: "row", Is: "<=", Value: 0.1 };
  expect((await LFP.PLAN(listOf(30_000), rulesOf(...rules)))[2][1]).toBe(15_000);
  await expect(LFP.PLAN(listOf(30_001), rulesOf(...rules))).rejects.toThrow("30,001 rows; the limit is 30,000");
  await expect(LFP.PLAN(listOf(10_001), rulesOf(...rules, shares))).rejects.toThrow("10,002 constraints; the limit");
  await expect(LFP.LISTMODEL(listOf(10_001), rulesOf(...rules))).rejects.toThrow("10,001 variables; the limit");
});

test("10,000 rows, each with a cap on its share of the whole", async () => {
  const rows = Array.from({ length: 10_000 }, (_, k) => [`Account ${k}`, 1, 1 + ((k * 7919) % 10_007) / 1000]);
  const rules = [kind("amount"), { Total: "Gain", Per: "Spend", Is: "max" }, { Total: "Spend", Is: "=", Value: 100 }];
  const plan = await LFP.PLAN(
    [["Account", "Spend", "Gain"], ...rows],
    rulesOf(...rules, { Total: "Spend", Per: "all Spend", Each: "row", Is: "<=", Value: 0.1 }),
  );
  const top = rows
    .map((row) => row[2])
    .sort((a, b) => b - a)
    .slice(0, 10);
  expectClose(plan[2][1], top.reduce((sum, gain) => sum + gain) / 10);
  expect(plan).toHaveLength(19);
});

const withCell = (cells, row, column, value) => cells.with(row, cells[row].with(column, value));
const GROUPS = FEED.map((row, k) => [...row, ["Group", "Grain", "Meal", "Grain", "Meal", null][k]]);

test.each([
  ["a total", [...FEED, ["Summe", 2370, 1.41, 195]], [], '"Summe" was left out, as a total.'],
  ["an empty figure in a limit", withCell(FEED, 4, 2, null), [], "The empty Protein of Fishmeal was read as 0."],
  ["a row in no group", GROUPS, [{ Total: "Units", Each: "Group", Is: "<=", Value: 90 }], "Bran has no Group"],
  ["a strict limit that binds", FEED, [{ Total: "Units", For: "Barley", Is: "<", Value: 50 }], "< is read as <="],
])("the message names %s", async (_, cells, more, words) => {
  const plan = await LFP.PLAN(cells, rulesOf(...FEED_RULES, ...more));
  expectClose(plan[2][1], 1670 / 7);
  expect(plan[1][1]).toContain(words);
});

const atMost = (rule) => [{ Total: "Units", Is: "<=", Value: 50, ...rule }];

test.each([
  [withCell(FEED, 3, 1, null), [], 'list, row "Barley", column "Price": the figure is empty'],
  [withCell(FEED, 2, 2, "tbc"), [], 'list, row "Soy", column "Protein": "tbc" is not a number'],
  [withCell(FEED, 2, 0, null), [], 'list, row 3, column "Ingredient": this row has figures but no name'],
  [[...FEED, FEED[2]], atMost({ For: "soy" }), '"soy" names 2 rows'],
  [
    FEED,
    atMost({ Total: "Protien" }),
    'rules, row 7, Total: "Protien" is not a heading of the list. Did you mean "Protein"?',
  ],
  [
    FEED,
    atMost({ Name: "Cap", For: "Maize; Barly" }),
    'row 7 "Cap", For: "Barly" is not a row of the list. Did you mean "Barley"?',
  ],
  [GROUPS, atMost({ For: "Group <> Grian" }), 'no row has "Grian" under "Group"'],
  [GROUPS, atMost({ For: "Grop = Grain" }), 'Did you mean "Group"?'],
  [FEED, atMost({ For: "Price > 5000" }), 'no row of the list has "Price > 5000"'],
  [FEED, atMost({ Value: "Stock" }), "needs an Each"],
  [FEED, atMost({ Value: null }), "Value: the cell is empty"],
  [GROUPS, atMost({ Each: "Group", Value: "Stock" }), 'The rows of "Grain" must share one figure'],
  [FEED, atMost({ Is: "max" }), "only one rule may be max or min"],
  [FEED, atMost({ Total: "Protein", Is: "plus" }), '"Protein" is not in the goal'],
  [FEED, atMost({ For: "Bran", Is: "needs", Value: "Soy" }), '"Soy" would count as used with a mere trace'],
])("bad input is refused by its place: %#", (cells, more, words) =>
  expect(LFP.PLAN(cells, rulesOf(...FEED_RULES, ...more))).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringContaining(words),
  }),
);

test("a row with no kind is refused by name", () =>
  expect(LFP.PLAN(FEED, rulesOf(kind("amount", "Price < 1000"), ...FEED_RULES.slice(1)))).rejects.toThrow(
    "Fishmeal has no kind",
  ));

describe("which rows are choices", () => {
  const MOST = [kind("yes/no"), { Total: "NPV", Is: "max" }];
  const BUDGET = { Total: "Cost", Is: "<=", Value: 1e6 };
  const cellsOf = (text) =>
    text.split("; ").map((row) => row.split(",").map((cell) => (cell === "" ? null : Number(cell) || cell)));

  test.each([
    ["Project,NPV,Cost; A,300,100; B,250,120; C,150,80; North,700,300; D,400,150", 1100, [BUDGET]],
    ["Project,NPV,Cost; A,3000,1000; B,2000,1000; C,1000,1000; Total portfolio,6000,3000", 6000, [BUDGET]],
    ["Project,NPV,Priority; A,3170,1; B,2260,2; C,1093,3; Total 2027,6523,", 6523, []],
    ["ID,Project,NPV,Cost; 1,A,300,100; 2,B,200,100; 3,C,100,70; 4,Total,600,270", 600, [BUDGET]],
    ["Project,Type,NPV,Cost; Patch,Repair,120,60; Total rebuild,Rebuild,900,170", 1020, [BUDGET]],
    ["Project,NPV,Cost; Boiler,120,60; Chiller,80,50; Combined heat and power,200,110", 400, [BUDGET]],
    ["Project,NPV,Hours; A,30,4; B,5,1", 35, [5, 1].map((Value) => ({ Total: "Units", Each: "row", Is: "<=", Value }))],
  ])("%s add up to %d", async (list, total, rules) => {
    expect((await LFP.PLAN(cellsOf(list), rulesOf(...MOST, ...rules)))[2][1]).toBe(total);
  });

  test.each([
    ["Area = North; Type = IT", /put and between/],
    ["Area <> North, South", /Put ; between values/],
  ])("%s is refused", (For, reason) => {
    const list = cellsOf("Project,Area,Type,NPV; A,North,IT,3; B,South,Ops,5; C,West,IT,9");
    return expect(LFP.PLAN(list, rulesOf(...MOST, { Total: "Units", For, Is: "=", Value: 0 }))).rejects.toThrow(reason);
  });

  test("a group's cap that may be an empty cell is pointed out", async () => {
    const list = [["Project", "Area", "NPV", "Cap"], ["A", "N", 3, 0], ["B", "S", 5, 9]]; // prettier-ignore
    const rules = rulesOf(...MOST, { Total: "NPV", Each: "Area", Is: "<=", Value: "Cap" });
    const [, [, message]] = await LFP.PLAN(
      list,
      rules.map((row) => row.map((cell) => cell || 0)),
    );
    expect(message).toContain("A Cap of 0 is a limit of 0");
  });
});
