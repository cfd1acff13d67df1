// Price breaks as suppliers write them: by their ends, or as bands of text.
const { LFP } = require("../../src/index");
const { adviceOnCurvesAcross, adviceOnStarts, seriesIn, startColumns } = require("../../src/inspect/list/series");
const { asSeries, firstRules } = require("../../src/inspect/rules/first-rules");
const { cellsOf } = require("../../src/inspect/rules/form-rule");
const { openSelection } = require("../../src/inspect/rules/open-list");
const { readBack } = require("../../src/inspect/rules/read-back");
const { rulesOf } = require("../support/lists");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

const [SUPPLIERS, PRICES] = [
  ["Acme", "Acme", "Acme", "Birch", "Birch"],
  [10, 9, 8, 9.5, 8.2],
];
const [STARTS, ENDS] = [
  [1, 200, 500, 1, 300],
  [199, 499, 1000, 299, 600],
];
const priceList = (columns) => [
  ["Supplier", ...Object.keys(columns), "Unit price"],
  ...SUPPLIERS.map((name, j) => [name, ...Object.values(columns).map((each) => each[j]), PRICES[j]]),
];

async function listIn(Sheet) {
  const workbook = memoryWorkbook({ Sheet });
  await workbook.select({ ...areaAt("A1", "Sheet"), rows: Sheet.length, columns: Sheet[0].length });
  return (await openSelection(servicesFor(workbook))).list;
}

async function formFor(cells, shape = "all units") {
  const list = await listIn(cells);
  const rules = asSeries(firstRules(list), list, seriesIn(list), shape);
  return { list, rules, isReady: readBack(rules, list).isReady };
}

async function costOf(cells, units, shape) {
  const { list, rules, isReady } = await formFor(cells, shape);
  const plan = await LFP.PLAN(
    cells,
    rulesOf(...rules.map((rule) => cellsOf(rule, list)), { Total: "Units", Is: "=", Value: units }),
  );
  expect([isReady, plan[0][1]]).toEqual([true, "Optimal"]);
  return plan[2][1] * units;
}

const typed = async (cells, Total) =>
  LFP.PLAN(
    cells,
    rulesOf(
      { Total: "Units", Is: "kind", Value: "whole" },
      { Total: "Unit price", Per: "Units", Is: "min" },
      { Total, Each: "Supplier", Is: "tiers", Value: "all units" },
      { Total: "Units", Is: "=", Value: 550 },
    ),
  );

test.each(["Up to qty", "Max qty", "To", "Qty to", "UpTo", "Until", "Below", "Qty limit", "Qty ≤", "No more than"])(
  "%s is never taken for the start of a break",
  async (heading) => {
    const cells = priceList({ [heading]: ENDS });
    await expect(typed(cells, heading)).rejects.toThrow(/says where each tier ends.*Add a column From/);
    const { list, isReady } = await formFor(cells);
    expect([isReady, startColumns(list)]).toEqual([false, []]);
    expect(adviceOnStarts(list)).toContain("Add a column From");
  },
);

test("ends with the last left open still bring up the question", async () => {
  const { list } = await formFor(priceList({ "Up to": [199, 499, "no limit", 299, "no limit"] }));
  expect(adviceOnStarts(list)).toContain("Add a column From");
});

test.each([
  [{ "To qty": ENDS, From: STARTS }],
  [{ "Max qty": ENDS, Min: STARTS }],
  [{ "Upper limit": ENDS, "Lower limit": STARTS }],
  [{ "Qty to qualify": STARTS }],
])("the form takes the starts: %j", async (columns) => {
  expect(await costOf(priceList(columns), 550)).toBeCloseTo(4400, 6);
});

test.each([
  [["1-199", "200-499", "500+", "1-299", "300+"]],
  [["1 to 199", "200 – 999", "1,000 or more", "up to 299", "≥ 300"]],
  [["under 200", "200-499 pcs", "500+ pcs", "1+", "300 and above"]],
])("bands are breaks: %j", async (Quantity) => {
  expect(await costOf(priceList({ Quantity }), 350)).toBeCloseTo(2870, 6);
});

test.each(["0-100", "1-100"])("one offer's band of %s holds a hundred extra units", async (first) => {
  const cells = [
    ["Quantity", "Unit price"],
    [first, 10],
    ["101+", 5],
  ];
  expect(await costOf(cells, 150, "extra units")).toBeCloseTo(1250, 6);
});

test.each([
  ["250-499", "500+", /leaves a gap after "1-199"/],
  ["199-499", "500+", /199 has two prices/],
  ["200-499", "500-520", /a last tier has no end/],
  ["200-499", "over 499", /Write it as 500\+/],
  ["200-499", "pallet", /needs a band/],
])("bands of %s and %s are refused", async (second, third, cause) => {
  await expect(typed(priceList({ Quantity: ["1-199", second, third, "1-299", "300+"] }), "Quantity")).rejects.toThrow(
    cause,
  );
});

test("a last tier's end is said not to be a limit", async () => {
  const plan = await typed(priceList({ From: STARTS, To: ENDS }), "From");
  expect(plan.flat().join(" ")).toContain('"Acme" may go past its To of 1000');
});

test("curves laid side by side are told the layout that they need", async () => {
  const across = [
    ["Spend", "Search", "Social", "TV"],
    [0, 0, 0, 0],
    [40, 165, 114, 32],
    [80, 260, 190, 150],
  ];
  expect(adviceOnCurvesAcross(await listIn(across))).toMatch(
    /Search.*TV are response curves.*Channel, Spend and Return/,
  );
  expect(adviceOnCurvesAcross(await listIn(priceList({ From: STARTS })))).toBeUndefined();
});
