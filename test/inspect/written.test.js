// A traced model's limits are shown as the user wrote them.
import { conflictFindings, findingsOf } from "../../src/inspect/result/findings";
import { explain } from "../../src/inspect/result/result";
import { readBack } from "../../src/inspect/result/words";
import { asWritten } from "../../src/inspect/result/written";
import { questionOn } from "../../src/inspect/selection/question";
import { tableCells } from "../../src/model/build/table-cells";
import { solveSheets } from "../../src/solve-workbook";
import { typedBlocks } from "../../src/trace/inputs";
import { TRACED_LABELS, valueOf } from "../../src/trace/traced-model";
import { addressOf } from "../../src/workbook/area";
import { kind, rulesOf } from "../support/lists";
import { solverNames, xlsxOf } from "../support/xlsx";
import { decisionOn } from "./support/decision";
import { ask, format, listSubject, subjectIn } from "./support/followed";
import { areaAt, memoryWorkbook } from "./support/memory-workbook";

const ROWS = [
  ["Search", 1],
  ["Overtime", 1],
  ["Hours used", "=50*B1"],
  ["Hours to hand", "=2400+10*B2"],
  ["Total cost", "=B1+B2+1000"],
  ["ROI", "=(100*B1-B5)/B5"],
  ["Rest", "=35-B2"],
  ["Per rest", "=IFERROR((B1-55)/B7,0)"],
];
const LIMITS = [
  ["B3", "<=", "B4"],
  ["B2", "<=", 35],
];

const resultOf = async (subject) => explain(ask, { subject, report: await ask(questionOn(subject, "RESULT")) });
const solved = (limits) =>
  solveSheets(xlsxOf({ Plan: ROWS }, { names: solverNames("Plan", { goal: "B6", changing: "B1:B2", limits }) }));

async function tracedResult(...more) {
  const [{ traced }] = await solved([...LIMITS, ...more]);
  const subject = await subjectIn(memoryWorkbook({ Model: tableCells(traced, valueOf, TRACED_LABELS) }));
  const own = { verdict: { isCurrent: true, traced }, goal: { label: "ROI", words: "Highest ROI" } };
  return { ...asWritten(await resultOf(subject), own), own };
}
const sentences = (findings) => findings.map(({ name, state }) => `${name} ${state}`);

test("both sides of a limit have their real figures, in the pane and on the decision sheet", async () => {
  const result = await tracedResult(["B1", ">=", "B2"], ["B2/B1", "<=", 0.9]);
  const { subject, sensitivity, written } = result;
  expect(sentences(findingsOf(subject, sensitivity, format, written.limits))).toEqual([
    "Hours used is binding at 2,750: it must be at most Hours to hand, which comes to 2,750.",
    "Overtime is at its upper bound of 35.",
    "Search has 20 to spare: it comes to 55, and must be at least Overtime, which comes to 35.",
    "B2/B1 has 0.263636 to spare: it comes to 0.636364, and must be at most 0.9.",
  ]);
  expect(readBack(subject, format, written.limits).map((sentence) => sentence())).toContain(
    "Hours used: 50 × Search must be at most 10 × Overtime + 2,400.",
  );
  const { rows, text } = await decisionOn(result, { own: result.own });
  expect(text).toContain("ROI is 4.046.");
  expect(text).not.toMatch(/Top of|Bottom of|LFP/);
  expect(rows).toEqual(
    expect.arrayContaining([
      ["Which plan gives the highest ROI?"],
      ["Overtime", 1, 35],
      ["Hours used", 2750, "at most", 2750, "(Hours to hand) At its limit."],
      ["Search", 55, "at least", 35, "(Overtime)"],
    ]),
  );
  expect(rows.join()).not.toMatch(/Top of|Bottom of|Fixed amounts/);
});

test("a conflict names a right side that moves", async () => {
  const { subject, conflict, written } = await tracedResult(["B1", ">=", 60]);
  expect(conflictFindings(subject, conflict, format, written.limits)).toContainEqual({
    name: "Hours used",
    state: "must be at most Hours to hand.",
    range: "Letting it be 250 more than that gives a plan.",
  });
});

test("a limit that divides by 0 at the plan is noted, as it is for a file", async () => {
  const limit = ["B8", "<=", 1];
  const [[{ result }], { report }] = await Promise.all([solved([...LIMITS, limit]), tracedResult(limit)]);
  expect(report.notes).toMatchObject([{ text: expect.stringMatching(/^At this plan Per rest divides by 0/) }]);
  expect(result.notes).toEqual([report.notes[0].text]);
});

test.each([
  [["B2", "<=", "twenty"], "The limit on Plan!B2 refers to twenty, which is no range of this workbook. Set it again."],
  [["B2", "<=", "#REF!"], "The limit on Plan!B2 refers to cells that have been deleted (#REF!). Set it again."],
])("the limit %j is blamed, and no cell", async (limit, message) => {
  expect((await solved([limit]))[0].result.message).toBe(message);
});

test("a decision sheet does not pass a batch's total off as a price", async () => {
  const list = [
    ["Name", "NPV", "Cost per kg"],
    ["A", 90, 50],
    ["B", 60, 60],
  ];
  const rules = rulesOf(
    kind("yes/no"),
    { Total: "NPV", Per: "Cost per kg", Is: "max" },
    { Total: "Cost per kg", Is: "<=", Value: 100 },
  );
  const { rows } = await decisionOn(await resultOf(await listSubject(list, rules)));
  expect(rows).toContainEqual(["Name", "NPV", "Total Cost", "NPV, as bars"]);
});

test("typed inputs are gathered into blocks, around the other cells", () => {
  const areas = ["A1:C2", "A2:C4", "E1"].map((address) => areaAt(address));
  const blocks = typedBlocks(areas, (_, row, column) => row !== 2 || column !== 2);
  expect(blocks.map((area) => addressOf(area))).toEqual(["A1:B4", "C1:C2", "C4", "E1"]);
});
