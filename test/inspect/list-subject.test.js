import { extendRange, withRangeExtended } from "../../src/inspect/selection/extend-range";
import { questionOn } from "../../src/inspect/selection/question";
import { addressOf, nameOf } from "../../src/workbook/area";
import { FEED, FEED_RULES, rulesOf } from "../support/lists";
import { ask, subjectIn } from "./support/followed";
import { areaAt, memoryWorkbook } from "./support/memory-workbook";

const RULES = rulesOf(...FEED_RULES);
const PLAN = "=LFP.PLAN(List!A1:D6,A1:G6)";
const sheetsWith = (formula, underList = [], underRules = []) => ({
  Sheet: [...RULES, ...underRules, [], [{ formula }]],
  List: [...FEED, ...underList],
});
const bestOf = async (subject) => (await ask(questionOn(subject, "RESULT"))).plan.ratio;

describe("the pane follows a list", () => {
  test.each([
    ["its PLAN", PLAN, "A8"],
    ["its rules", PLAN, "C1"],
    ["a drag across its rules", PLAN, "A1:H7"],
    ["its LISTMODEL", "=LFP.LISTMODEL(List!A1:D6,A1:G6)", "A8"],
    ["an analysis of its LISTMODEL", "=LFP.SENSITIVITY(LFP.LISTMODEL(List!A1:D6,A1:G6))", "B3"],
    ["a cell of its PLAN", "=INDEX(LFP.PLAN(List!A1:D6,A1:G6),3,2)", "A8"],
  ])("from %s", async (_, formula, selected) => {
    const subject = await subjectIn(memoryWorkbook(sheetsWith(formula)), selected);
    expect(subject).toMatchObject({ problems: [], reference: "LFP.LISTMODEL('List'!$A$1:$D$6,'Sheet'!$A$1:$G$6)" });
    expect(await bestOf(subject)).toBeCloseTo(1670 / 7, 9);
  });

  test("from the spill of a PLAN, though another formula is nearer", async () => {
    const Sheet = [
      [{ formula: "=LFP.PLAN(List!A1:D6,Rules!A1:G6)" }],
      [],
      [],
      [{ formula: "=LFP.PLAN(List!A1:D6,Rules!A1:G5)" }],
    ];
    Sheet[3].unshift("", "", "", "");
    const workbook = memoryWorkbook({ Sheet, List: FEED, Rules: RULES }, { spills: [areaAt("A1:F12")] });
    expect(nameOf((await subjectIn(workbook, "F6")).area)).toBe("Rules!A1:G6");
  });

  test("from rules whose formula is on another sheet, with its options", async () => {
    const Plan = [[{ formula: '=LFP.PLAN(List!A1:D6,Rules!A3:G8,"seconds=5; show=all")' }]];
    const subject = await subjectIn(memoryWorkbook({ Rules: [["Feed"], [], ...RULES], List: FEED, Plan }), "G8");
    expect(subject).toMatchObject({ kind: "list", options: "seconds=5" });
  });

  test("through a table and a defined name, which it keeps", async () => {
    const tables = [{ name: "Feed", area: areaAt("A1:D6", "List"), columns: FEED[0], headerRows: 1, totalsRows: 0 }];
    const names = [{ name: "Rules", formula: "=Sheet!$A$1:$G$6" }];
    const follow = (formula) => subjectIn(memoryWorkbook(sheetsWith(formula), { tables, names }), "B2");
    expect((await follow("=LFP.PLAN(Feed[#All],Rules)")).reference).toBe("LFP.LISTMODEL(Feed[#All],Rules)");
    expect((await follow("=LFP.PLAN(Feed,Rules)")).problems.at(-1).text).toMatch("write Feed[#All]");
  });

  test.each([
    ["List", 2, 1, "", /^List, row "Soy", column "Price" \(List!B3\): the figure is empty/, "List!B3"],
    ["Sheet", 5, 1, "Protien", /^Rules, row 6 "Protein share", Total \(Sheet!B6\): .*"Protein"/, "Sheet!B6"],
  ])("and points to the cell of the %s that it cannot read", async (sheet, row, column, value, text, cell) => {
    const sheets = structuredClone(sheetsWith(PLAN));
    sheets[sheet][row][column] = value;
    const { kind, problems } = await subjectIn(memoryWorkbook(sheets));
    expect([kind, problems[0].text, nameOf(problems[0].area)]).toEqual([
      "unreadable",
      expect.stringMatching(text),
      cell,
    ]);
  });
});

describe("rows just under a range", () => {
  const OATS = ["Oats", 100, 0.2, 30];
  const problemsOf = async (...under) => (await subjectIn(memoryWorkbook(sheetsWith(PLAN, ...under)))).problems;

  test.each([
    ["a new row", [OATS], "A1:D7"],
    ["a half-typed row", [["Oats", "", 0.2]], "A1:D7"],
    ["a row beyond a total", [["Total", 2370, 1.41, 195], OATS, ["Prices of May"]], "A1:D8"],
    ["a long paste", Array.from({ length: 30 }, (_, k) => [`Mix ${k}`, 300 + k * k, 0.2, 7]), "A1:D36"],
  ])("are pointed out: %s", async (_, under, range) => {
    expect((await problemsOf(under)).map(({ extension }) => addressOf(extension.to))).toEqual([range]);
  });

  test.each([
    ["a total", [["Total", 2370, 1.41, 195]]],
    ["a remark", [["Prices of May"]]],
    ["what follows a gap", [[], OATS]],
  ])("are not: %s", async (_, under) => expect(await problemsOf(under)).toEqual([]));

  test("are pointed out under the rules too", async () => {
    const [{ text, extension }] = await problemsOf([], [["", "Units", "", "Soy", "", "<=", 5]]);
    expect([text, addressOf(extension.to)]).toEqual([expect.stringMatching(/^A rule is just under A1:G6/), "A1:G7"]);
  });

  test("are for the user to add to a defined name", async () => {
    const names = [{ name: "Feed", formula: "=List!$A$1:$D$6" }];
    const { problems } = await subjectIn(memoryWorkbook(sheetsWith("=LFP.PLAN(Feed,A1:G6)", [OATS]), { names }));
    expect(problems).toMatchObject([{ text: expect.stringMatching("Extend Feed to A1:D7"), extension: undefined }]);
  });

  test("join every formula of ours that names the range, and no other", async () => {
    const Other = [
      [{ formula: "=LFP.RATIO(LFP.LISTMODEL('List'!$A$1:$D$6,Sheet!A1:G6))" }, { formula: "=ROWS(List!A1:D6)" }],
    ];
    const workbook = memoryWorkbook({ ...sheetsWith(PLAN, [OATS]), Other });
    const { from, to, formula } = (await subjectIn(workbook)).problems[0].extension;
    expect((await extendRange(workbook, from, to, formula)).map(nameOf)).toEqual(["Sheet!A8", "Other!A1"]);
    expect(Other[0].map(({ formula }) => formula)).toEqual([
      "=LFP.RATIO(LFP.LISTMODEL('List'!$A$1:$D$7,Sheet!A1:G6))",
      "=ROWS(List!A1:D6)",
    ]);
    const subject = await subjectIn(workbook);
    expect([subject.problems, subject.model.names.variables.at(-1)]).toEqual([[], "Oats"]);
  });

  test("leave the rest of a formula as it was typed", () => {
    const extended = withRangeExtended(
      '=lfp.plan( a1:$D$6, Z!A1:D6, "A1:D6")',
      "Sheet",
      areaAt("A1:D6"),
      areaAt("A1:D12"),
    );
    expect(extended).toBe('=lfp.plan( a1:$D$12, Z!A1:D6, "A1:D6")');
  });
});

test.each([
  ["Grains", "12%", ["B5"]],
  ["Oilsed", "12%", ["B5"]],
  ["grain ", 12, ["C5"]],
  ["Grain 2", "110%", []],
])("a row with the group %j and the protein %j is queried in %j", async (group, protein, cells) => {
  const List = [
    ["Feed", "Group", "Protein"],
    ["Oats", "Grain", "11%"],
    ["Maize", "Grain", "9%"],
    ["Soy", "Oilseed", "46%"],
    ["Wheat", group, protein],
  ];
  const rules = rulesOf(
    { Total: "Units", Is: "kind", Value: "amount" },
    { Total: "Protein", Is: "max" },
    { Total: "Units", For: "Group = Grain", Is: "<=", Value: 65 },
  );
  const Sheet = [...rules, [], [{ formula: "=LFP.PLAN(List!A1:C5,A1:G4)" }]];
  const { problems } = await subjectIn(memoryWorkbook({ Sheet, List }), "A6");
  expect(problems.map(({ area }) => addressOf(area))).toEqual(cells);
});
