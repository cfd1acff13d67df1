// How the form finds a list, and what it offers first.
const { openList, openSelection } = require("../../src/inspect/rules/open-list");
const { firstRules } = require("../../src/inspect/rules/first-rules");
const { fromColumn, offered } = require("../../src/inspect/rules/offers");
const { readBack } = require("../../src/inspect/rules/read-back");
const { planSheet } = require("../../src/inspect/sheets/plan-sheet");
const { rankingSheet } = require("../../src/inspect/sheets/ranking-sheet");
const { sheetIn } = require("../../src/model/cells/address");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

async function listIn(Sheet, address = "A2", { tables, formats } = {}) {
  const workbook = memoryWorkbook({ Sheet }, { tables });
  if (formats) workbook.numberFormats = async ({ rows }) => Array(rows).fill(formats);
  await workbook.select(areaAt(address));
  return (await openSelection(servicesFor(workbook))).list;
}

const HEADINGS = ["Project", "Return", "Cost"];
const [a, b, c, d] = [
  ["a", 11, 2],
  ["b", 35, 4],
  ["c", 57, 9],
  ["d", 79, 8],
];
const SHORT = [
  ["a", "$1.2M", "$2.0M"],
  ["b", "$400K", "$900K"],
  ["c", "$150,000", "$330,000"],
];

test.each([
  ["a title of two cells", [["Projects", "next year"], HEADINGS, a, b], "A3", "ab"],
  ["numbers stored as text", [HEADINGS, ["a", "$1,200", "2"], ["b", "$300", ""]], "A2", "ab"],
  ["totals", [HEADINGS, a, b, c, ["", 103, 15], ["Summe", 1, 1]], "A2", "abc"],
  ["figures that are not in yet", [HEADINGS, a, ["b", "tbc", "tbc"], c], "A2", "abc"],
  ["sections", [HEADINGS, ["North"], a, b, [], ["South"], c, d], "A3", "abcd"],
  ["sections, from the second", [HEADINGS, a, b, [], c, d], "B6", "abcd"],
  ["a gap under its headings", [HEADINGS, [], a, b], "A1", "ab"],
  ["a total under a gap", [HEADINGS, a, b, [], ["Total", 46, 6]], "A2", "ab"],
  ["gaps, when it is selected", [HEADINGS, a, [], [], [], [], b], "A1:Z999", "ab"],
  ["shortened figures", [HEADINGS, ...SHORT], "A2", "abc"],
  ["shortened figures under a title", [["Projects", "next year"], HEADINGS, ...SHORT], "A3", "abc"],
  ["shortened figures and units", [["Projects"], HEADINGS, ["", "USD", "USD"], ...SHORT], "A4", "abc"],
  ["a full row of units", [["Projects"], HEADINGS, ["Unit", "$", "$"], ...SHORT], "A4", "abc"],
  ["shortened figures in sections", [HEADINGS, ...SHORT.slice(0, 2), [], SHORT[2], ["d", "$1M", "$2M"]], "A5", "abcd"],
  ["years for headings", [["Shop", 2025, 2026], a, b], "A2", "ab"],
])("finds a list with %s", async (_, rows, address, names) => {
  const list = await listIn(rows, address);
  expect([list.choices.names.join(""), list.longer]).toEqual([names, undefined]);
});

test.each([
  ["one row", [["Available", 100, 20]]],
  [
    "another shape",
    [
      ["Budget", 100],
      ["Staff", 5],
    ],
  ],
  ["other headings", [["Region", "Least", "Most"], c, d]],
])("figures under a gap, with %s, are left out and pointed out", async (_, under) => {
  const list = await listIn([HEADINGS, a, b, [], ...under]);
  expect([list.choices.names, list.longer.rows]).toEqual([["a", "b"], 4 + under.length]);
});

test.each([
  [[], /Select a cell in a list/],
  [[a, b], /no row of headings/],
  [[HEADINGS, ["a", "high", "low"]], /no column of numbers/],
  [[HEADINGS, a, ["", 90, 7], c], /Sheet!A3.*no name/],
])("%j is refused with advice", (rows, advice) => expect(listIn(rows)).rejects.toThrow(advice));

test.each([
  [0, "Bids[#All]", "Bids[[#All],[Return]]"],
  [1, "Bids[[#Headers],[#Data]]", "Bids[[#Headers],[#Data],[Return]]"],
])("a table with %i rows of totals is referred to by name", async (totalsRows, whole, part) => {
  const table = { name: "Bids", area: areaAt("A1:C4"), columns: HEADINGS, headerRows: 1, totalsRows };
  const list = await listIn([HEADINGS, a, b, c, ["under", 1, 1]], "B2", { tables: [table] });
  const source = { ...list, names: list.choices.names };
  const formulaOf = ({ rows }) => rows.flat().find((cell) => cell?.formula).formula;
  expect(source.names).toHaveLength(3 - totalsRows);
  expect(formulaOf(planSheet(source, []))).toBe(`=LFP.PLAN(${whole},$A$4:$H$6)`);
  const ranking = rankingSheet(
    { ...source, headings: ["Project", "", "Cost"] },
    { inputs: [2], outputs: [1], names: 0 },
    "",
  );
  expect(JSON.stringify(ranking)).toContain(`INDEX(${whole},0,`);
  expect(JSON.stringify(ranking)).toContain(`COLUMN(${part})`);
});

test("a list that starts with row numbers is taken from its names, in a table too", async () => {
  const rows = [
    ["No.", ...HEADINGS],
    [1, ...a],
    [2, ...b],
  ];
  const table = { name: "Bids", area: areaAt("A1:D3"), columns: rows[0], headerRows: 1, totalsRows: 0 };
  expect((await listIn(rows)).area).toEqual(areaAt("B1:D3"));
  const list = await listIn(rows, "A2", { tables: [table] });
  expect(JSON.stringify(planSheet({ ...list, names: [] }, []))).toContain("PLAN(Bids[[#All],[Project]:[Cost]],");
});

const listOf = (columns, formats) =>
  listIn(
    [
      ["Name", ...Object.keys(columns)],
      ...[0, 1, 2].map((at) => ["xyz"[at], ...Object.values(columns).map((each) => each[at])]),
    ],
    "A2",
    { formats },
  );
const [SOME, MORE, DAYS] = [
  [40, 75, 12],
  [310, 95, 180],
  [46_010, 46_200, 46_090],
];

test.each([
  [{ ID: [7, 90, 33], Start: DAYS, Cost: SOME, NPV: MORE }, "yes/no max NPV Cost"],
  [{ Key: [3, 1, 2], Kickoff: DAYS, FY: [2025, 2026, 2026], Foo: SOME, Bar: MORE }, "yes/no max Foo Bar"],
  [{ "Max spend": MORE, Spend: SOME, ROI: [2, 3, 9], Revenue: MORE }, "amount max Revenue Spend"],
  [{ Price: MORE, Protein: [0.1, 0.4, 0.2] }, "amount min Price Units"],
  [{ Cost: DAYS, Visitors: MORE }, "yes/no max Visitors Cost"],
  [{ "Project no.": SOME, Profit: MORE }, "yes/no max Profit "],
  [{ Units: SOME, "Cost per unit": MORE }, "amount min Cost per unit Count"],
  [{ "Lead time": SOME, "Supply cost": SOME, "Phone sales": MORE }, "yes/no max Phone sales Supply cost"],
  [{ "Due date": DAYS }, "yes/no max undefined "],
])("the first goal for %j is %s", async (columns, expected) => {
  const [kind, { Is, Total, Per }] = firstRules(await listOf(columns));
  expect(`${kind.Value} ${Is} ${Total} ${Per}`).toBe(expected);
});

test.each([
  ["Cost", SOME, "General", "total"],
  ["Cost per year", SOME, "General", "total"],
  ["Spend to date", SOME, "General", "total"],
  ["Cost / tonne", SOME, "General", "average"],
  ["Unit cost", SOME, "General", "average"],
  ["Hours per unit", SOME, "General", undefined],
  ["Hours", SOME, "General", "total"],
  ["Price", SOME, "$0.00", "average"],
  ["Risk score", SOME, "General", "average"],
  ["Protein", [0.1, 0.4, 0.2], "General", "average"],
  ["Protein", ["9%", "44%", "11%"], "General", "average"],
  ["Return", [1.1, 0.4, 0.2], "0%", "average"],
  ["Return", [0.1, 0.4, 0.2], "General", undefined],
  ["Protein", [9, 44, 11], "General", undefined],
])("a limit on %s of %j, shown as %s, starts as %s", async (heading, figures, format, countedAs) => {
  expect((await listOf({ [heading]: figures }, ["General", format])).measures[0].countedAs).toBe(countedAs);
});

test("a date is known by its format, whatever its heading", async () => {
  const list = await listOf({ Return: DAYS, Gain: MORE, Cost: SOME }, ["General", "TT.MM.JJJJ", "General", "General"]);
  expect(firstRules(list)[1].Total).toBe("Gain");
});

test("rows under a gap belong to the list though some of their figures are empty", async () => {
  const full = (row) => [...row, 5, 90];
  const list = await listIn([[...HEADINGS, "Min", "Max"], full(a), full(b), [], [...c, "", 60], [...d, 10, ""]]);
  expect([list.choices.names.join(""), list.longer]).toEqual(["abcd", undefined]);
});

test.each([
  ["", "ab"],
  ["P-1", "P-1P-2"],
])("IDs give way to names, unless a cell such as %j refers to one", async (needs, names) => {
  const list = await listIn([
    ["ID", ...HEADINGS, "Needs"],
    ["P-1", ...a, ""],
    ["P-2", ...b, needs],
  ]);
  expect(list.choices.names.join("")).toBe(names);
});

describe("a list with codes before its names", () => {
  const rows = [
    ["Code", ...HEADINGS],
    ["007", ...a],
    ["1E5", ...b],
    ["020", ...c],
    ["Total", "", 103, 15],
  ];
  const services = () => servicesFor(memoryWorkbook({ Sheet: rows }));

  test("says that they were left out, and can be named by them", async () => {
    const { list, ids } = await openList(services(), areaAt("B2"));
    expect([list.choices.names, ids.heading]).toEqual([["a", "b", "c"], "Code"]);
    const coded = await (await openList(services(), ids.selection, true)).reread();
    expect([coded.list.choices.names, coded.ids]).toEqual([["007", "1E5", "020"], undefined]);
  });

  test("names the sheet of a row that has no name", async () => {
    const { list } = await openList(services(), areaAt("B2"));
    expect(readBack(firstRules(list), list).notes).toEqual(["Row 5 of the sheet Sheet was left out, as a total."]);
    expect(["'[a.xlsx]Bob''s!'!A1:B2", "A1:B2"].map(sheetIn)).toEqual(["Bob's!", undefined]);
  });

  test("follows the decimal mark in Settings", async () => {
    const own = services();
    const { reread } = await openList(own, areaAt("B2"));
    await own.store.save({ decimal: "comma" });
    expect((await reread()).list.decimal).toBe("comma");
  });
});

test.each(["Revenue per $", "Sales / €", "Leads per dollar", "ROAS"])(
  "with %s, the units are the money",
  async (rate) => {
    const list = await listOf({ "Last year spend": MORE, [rate]: [4.2, 3.1, 6.5], "Max spend": MORE });
    const [kind, goal] = firstRules(list);
    const [budget, share, row] = ["total", "share", "row"].map((offer) => offered(offer, goal, list, false));
    const rules = [{ ...budget, Value: "500" }, { ...share, Value: "35%" }, fromColumn(row, "Max spend", list, false)];
    expect([kind.Value, goal.Total, goal.Per]).toEqual(["amount", rate, "Units"]);
    expect(rules.map(({ Total }) => Total)).toEqual(["Units", "Units", "Units"]);
    const doubts = (...all) =>
      [...readBack([kind, ...all], list).readings.values()].flatMap(({ doubt }) => doubt ?? []);
    expect(doubts(goal, ...rules)).toEqual([]);
    expect(doubts({ ...goal, Per: "Last year spend" }, { ...rules[0], Total: "Last year spend" })).toEqual([
      expect.stringContaining("is a ratio already"),
      expect.stringContaining("Limit the number of units"),
    ]);
  },
);

test("a budget for yes/no projects with an ROI is on their cost", async () => {
  const list = await listOf({ ROI: [2, 3, 9], Cost: SOME });
  const [kind, goal] = firstRules(list);
  expect([kind.Value, offered("total", goal, list, true).Total]).toEqual(["yes/no", "Cost"]);
});
