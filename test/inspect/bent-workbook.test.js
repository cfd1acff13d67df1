// Model sheets as workbooks keep them, and what the pane makes of one whose formulas bend. Never edit the samples.
import { LFP } from "../../src/index";
import { capsWanted, withCaps } from "../../src/inspect/own-workbook/caps";
import { confirmed } from "../../src/inspect/own-workbook/confirm";
import { verify } from "../../src/inspect/own-workbook/verify";
import { explain } from "../../src/inspect/result/result";
import { findingsOf } from "../../src/inspect/result/findings";
import { readBack } from "../../src/inspect/result/words";
import { bentLines, writtenLimits } from "../../src/inspect/result/written";
import { questionOn } from "../../src/inspect/selection/question";
import { tableCells } from "../../src/model/build/table-cells";
import { solveSheets } from "../../src/solve-workbook";
import { breachOf } from "../../src/trace/own-formulas";
import { readModelSheet } from "../../src/trace/sheet/read-model-sheet";
import { traceSetup } from "../../src/trace/trace-setup";
import { TRACED_LABELS, valueOf } from "../../src/trace/traced-model";
import { nameOf } from "../../src/workbook/area";
import LAYOUT_2 from "../support/model-sheet-2.json";
import LAYOUT_3 from "../support/model-sheet-3.json";
import { solverNames, xlsxOf } from "../support/xlsx";
import { ask, format, subjectIn } from "./support/followed";
import { memoryWorkbook } from "./support/memory-workbook";

const trace = async ({ snapshot, setup, check }) =>
  check ? { breach: breachOf(snapshot, setup, check.traced, check.plan) } : { traced: traceSetup(snapshot, setup) };

async function opened(sample) {
  const workbook = memoryWorkbook(structuredClone(sample));
  const sheet = await readModelSheet(workbook, "Plan model");
  return { workbook, sheet, verdict: await verify(workbook, sheet, trace) };
}

test.each([
  [2, LAYOUT_2, ["Plan!B3", "Plan!C3"], [20, 20], 0.25],
  // 100 chairs bring 3,000, for 500, 1,000 and a fee of 200.
  [3, LAYOUT_3, ["Plan!B1"], [100], 3000 / 1700 - 1],
])("a sheet of layout %i is current, and solves for the user's cells alone", async (_, sample, cells, plan, ratio) => {
  const { workbook, sheet, verdict } = await opened(sample);
  const { values } = await workbook.read(sheet.table);
  expect([verdict.isCurrent, sheet.cells.map(nameOf)]).toEqual([true, cells]);
  expect(await LFP.SOLUTION(values)).toEqual([plan]);
  expect(await LFP.RATIO(values)).toEqual([[expect.closeTo(ratio, 12)]]);
  expect(JSON.stringify(await LFP.SENSITIVITY(values))).not.toContain("[LFP");
});

test("a condition that is put on another switch is noticed", async () => {
  const sample = structuredClone(LAYOUT_3);
  const row = sample["Plan model"].find((cells) => / if \[LFP/.test(cells.at(-2)));
  row[row.length - 2] = row.at(-2).replace(/ if .*/, " if Chairs");
  expect((await opened(sample)).verdict).toMatchObject({
    isCurrent: false,
    reason: expect.stringContaining("no longer"),
  });
});

test("a plan is Optimal only if the user's own formulas give its goal", async () => {
  const own = await opened(LAYOUT_3);
  const reportOf = (chairs, ratio) => ({
    status: "Optimal",
    plan: { x: Float64Array.from(own.verdict.traced.present, (value, j) => (j === 0 ? chairs : value)), ratio },
  });
  expect((await confirmed(reportOf(100, 3000 / 1700 - 1), own)).status).toBe("Optimal");
  // As if the fee had been missed.
  expect(await confirmed(reportOf(100, 1), own)).toMatchObject({
    status: "Not applicable",
    plan: undefined,
    reason: expect.stringContaining("Plan!B5"),
  });
});

async function followed(rows, setup) {
  const [{ traced }] = await solveSheets(xlsxOf({ Plan: rows }, { names: solverNames("Plan", setup) }));
  const subject = await subjectIn(memoryWorkbook({ Model: tableCells(traced, valueOf, TRACED_LABELS) }));
  const result = await explain(ask, { subject, report: await ask(questionOn(subject, "RESULT")) });
  return { ...result, traced, own: { verdict: { isCurrent: true, traced } } };
}

const ROWS = [
  ["Chairs", 10],
  ["Tables", 10],
  ["Cost", "=500+10*B1+20*B2+IF(B1>0,200,0)"],
  ["Profit", "=30*B1+25*B2-B3"],
  ["Extra hours", "=MAX(0,B1-40)+3"],
];

test("a cap is asked for where none follows, and becomes a limit", async () => {
  const { traced, report } = await followed(ROWS, { goal: "B4", changing: "B1:B2", limits: [["B2", "<=", 5]] });
  const caps = capsWanted(traced, report.uncapped);
  expect([report.status, caps.map(({ name, relation }) => name + relation)]).toEqual(["Not applicable", ["Chairs<="]]);
  expect(withCaps({ limits: [] }, [{ ...caps[0], value: 80 }]).limits).toEqual([
    { left: "B1", relation: "<=", right: "80" },
  ]);
});

test("the result speaks of the user's cells and limits only", async () => {
  const limits = [
    ["B1:B2", "<=", 90],
    ["B5", "<=", 100],
  ];
  const { subject, report, sensitivity, own } = await followed(ROWS, { goal: "B4", changing: "B1:B2", limits });
  const written = writtenLimits(subject, own);
  expect(sensitivity.note).not.toMatch(/integer|binary/);
  expect(findingsOf(subject, sensitivity, format, written, report.plan.x)).toMatchObject([
    { name: "Extra hours", state: "has 47 to spare: it comes to 53, and must be at most 100." },
  ]);
  expect(readBack(subject, format, written, bentLines(own)).map((sentence) => sentence())).toEqual([
    "Profit is worked out by your formulas, on the way to Plan!B4.",
    "Extra hours, in Plan!B5, must be at most 100.",
    "Chairs is an amount, from 0 to 90.",
    "Tables is an amount, from 0 to 90.",
  ]);
});
