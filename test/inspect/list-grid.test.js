import { extendRange } from "../../src/inspect/selection/extend-range";
import { questionOn } from "../../src/inspect/selection/question";
import { LFP } from "../../src/index";
import { nameOf } from "../../src/workbook/area";
import { ask, subjectIn } from "./support/followed";
import { areaAt, memoryWorkbook } from "./support/memory-workbook";

const BIDS = [
  ["Part", "Acme", "Bolt", "Demand"],
  ["Nuts", 4, "no bid", 900],
  ["Pins", 3, 2, 100],
];
const RULES = [
  ["Total", "Per", "Each", "Is", "Value"],
  ["Units", "", "", "kind", "amount"],
  ["Price", "Units", "", "min", ""],
  ["Units", "", "Part", "=", "Demand"],
];
const UNPIVOT = 'LFP.UNPIVOT(Bids!A1:D3,"Supplier","Price","Demand")';

/** The grid's sheet comes first, so selections are on it. */
async function workbookWith(way, bids = BIDS, { call = "PLAN(LIST,A1:E4)", ...more } = {}) {
  const formula = `=LFP.${call.replace("LIST", way === "nested" ? UNPIVOT : "List!A1#")}`;
  const List = await LFP.UNPIVOT(bids.slice(0, 3), "Supplier", "Price", "Demand").catch(() => [[]]);
  const spills = List.length > 1 ? [areaAt("A1:E5", "List")] : [];
  List[0][0] = { formula: `=${UNPIVOT}`, value: List[0][0] };
  const sheets = { Bids: bids, Plan: [...RULES, [], [{ formula }]], ...(way === "spilled" && { List }) };
  return memoryWorkbook(sheets, { spills, ...more });
}
const withCell = (value) => BIDS.with(2, BIDS[2].with(2, value));

describe.each(["spilled", "nested"])("a %s grid", (way) => {
  test.each(["PLAN(LIST,A1:E4)", 'TOTALS(LIST,A1:E4,"Units","Part")'])("leads from its cells to %s", async (call) => {
    const subject = await subjectIn(await workbookWith(way, BIDS, { call }), "B2");
    expect(subject).toMatchObject({ problems: [], grid: { down: "Part", across: "Supplier", figures: ["Price"] } });
    expect(nameOf(subject.grid.area)).toBe("Bids!A1:D3");
    expect(subject.reference).toMatch(way === "nested" ? "LISTMODEL(LFP.UNPIVOT('Bids'!$A$1:$D$3," : "'List'!$A$1#");
    expect((await ask(questionOn(subject, "RESULT"))).plan.ratio).toBeCloseTo(3.8, 9);
  });

  test("lends its number format to the plan", async () => {
    const workbook = await workbookWith(way);
    workbook.numberFormats = async (area) => [[nameOf(area) === "Bids!B2" ? "$0.00" : "General"]];
    expect((await subjectIn(workbook, "B2")).measures.columns[3]).toEqual({ kind: "money", sign: "$" });
  });

  test.each([
    ["2..5", '"2..5" is not a number'],
    [{ code: "#REF!" }, "holds the error #REF!"],
  ])("is where the figure %j is mended", async (value, text) => {
    const [problem] = (await subjectIn(await workbookWith(way, withCell(value)), "B2")).problems;
    expect([nameOf(problem.area), problem.text]).toEqual(["Bids!C3", expect.stringContaining(text)]);
  });

  test("points to an empty demand", async () => {
    const subject = await subjectIn(await workbookWith(way, BIDS.with(2, ["Pins", 3, 2, ""])), "B2");
    expect(subject.problems.map(({ area, text }) => [nameOf(area), text])).toEqual([
      ["Bids!D3", expect.stringContaining('The Demand of "Pins" is empty')],
    ]);
  });

  test.each([
    [[["Capacity", 1500, 1200, ""]]],
    [[["Max capacity", 1500, 1200, 2700]]],
    [[["Lead time", 5, 7, ""]]],
    [
      [
        ["Fee", 5, 7, ""],
        ["Clips", 1, 2, 50],
      ],
    ],
  ])("is not extended over the edge in %j", async (under) => {
    const [{ text, extension }] = (await subjectIn(await workbookWith(way, [...BIDS, ...under]), "B2")).problems;
    expect(text).toMatch(`"${under[0][0]}" may hold a figure for each supplier`);
    expect(extension).toBeUndefined();
  });

  test("takes in a part typed under it, but not a total", async () => {
    const workbook = await workbookWith(way, [...BIDS, ["Clips", 1, 2, 50], ["Total", 8, 4, 1050]]);
    const [{ text, extension }] = (await subjectIn(workbook, "B2")).problems;
    expect(text).toMatch('"Clips" is just under A1:D3, the grid in the formula');
    const [changed, ...others] = await extendRange(workbook, extension.from, extension.to, extension.formula);
    expect([(await workbook.read(changed)).formulas[0][0], others]).toEqual([expect.stringContaining("A1:D4"), []]);
  });
});

describe("an empty demand", () => {
  const planWith = async (demand, rules = RULES) =>
    (await LFP.PLAN(await LFP.UNPIVOT(BIDS.with(2, ["Pins", 3, 2, demand]), "Supplier", "Price", "Demand"), rules))
      .flat()
      .join(" ");

  test.each([
    ["=", RULES],
    [">=", RULES.with(3, ["Units", "", "Part", ">=", "Demand"])],
    ["= and a fee", [...RULES, ["Price", "", "Supplier", "plus if used", 200]]],
  ])("is named under %s", async (_, rules) => {
    expect(await planWith("", rules)).toMatch('The Demand of "Pins" is empty');
  });

  test.each([0, "none"])("is settled by %j", async (demand) => {
    expect(await planWith(demand)).not.toMatch("is empty");
  });
});

test("a word at a grid's edge is named by the supplier that it stands under", async () => {
  const list = await LFP.UNPIVOT([...BIDS, ["Fee", 200, "waived", ""]], "Supplier", "Price", "Demand; Fee");
  const rules = [...RULES, ["Price", "", "Supplier", "plus if used", "Fee"]];
  await expect(LFP.PLAN(list, rules)).rejects.toThrow('the Fee of "Bolt": "waived"');
});

test("an UNPIVOT that no plan reads is no model", async () => {
  const Sheet = [...BIDS, [], [{ formula: '=LFP.UNPIVOT(A1:D3,"Supplier","Price","Demand")' }]];
  for (const cell of ["B2", "A5"]) expect(await subjectIn(memoryWorkbook({ Sheet }), cell)).toBeUndefined();
});
