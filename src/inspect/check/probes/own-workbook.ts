// Use my workbook, from reading the formulas to Restore. The model sheet takes the top of the scratch sheet.
import { modelSheetOf } from "../../../trace/sheet/model-sheet";
import { type ModelSheet, readModelSheet } from "../../../trace/sheet/read-model-sheet";
import { addressOf } from "../../../workbook/area";
import { type Entry, formula, isFormula } from "../../../workbook/draft";
import type { SolverSetup } from "../../../workbook/solver-setup";
import { restore, writePlan } from "../../own-workbook/own-cells";
import { noteAsRead, traceWorkbook } from "../../own-workbook/read-workbook";
import { verify } from "../../own-workbook/verify";
import type { Probe } from "../probe";
import { OPTIONS, shown, type Sandbox } from "../sandbox";
import { spills } from "./formulas";

/** Column B is the changing cells: a number, a formula and an empty cell. Column D caps them. */
const CELLS: Entry[][] = [
  ["Search", 1, 3, 10],
  ["Email", formula("1+1"), 5, 20],
  ["Radio", null, 1, 30],
  ["Return", formula("SUMPRODUCT(B1:B3,C1:C3)/(SUM(B1:B3)+5)")],
];

function setupOf(sandbox: Sandbox): SolverSetup {
  const [goal, changing, right] = ["B4", "B1:B3", "D1:D3"].map((address) => addressOf(sandbox.at(address), "$"));
  const limits = [{ left: changing, relation: "<=" as const, right }];
  return { sheet: sandbox.sheet, goal, aim: "max", changing, limits, nonNegative: true };
}

const withOptions = (entry: Entry): Entry =>
  isFormula(entry) ? { formula: entry.formula.replace(/(LFP\.\w+\([^()]*)\)/g, `$1,${OPTIONS})`) } : entry;

async function modelIn({ workbook, sheet }: Sandbox): Promise<ModelSheet> {
  const model = await readModelSheet(workbook, sheet);
  if (!model) throw new Error("The model sheet could not be read back.");
  return model;
}

/** Its check, its status and its best ratio. */
async function answerOf({ workbook }: Sandbox, { check }: ModelSheet): Promise<string> {
  return (await workbook.read({ ...check, rows: 3 })).values.flat().map(shown).join(", ");
}

export const modelSheet: Probe = {
  title: "A model read from formulas",
  expected: "OK, Optimal, 4",
  affects: "Use my workbook",
  needs: [spills],
  seconds: 40,
  async run(sandbox) {
    const { workbook, sheet, bench } = sandbox;
    const setup = setupOf(sandbox);
    await sandbox.put("A1", CELLS);
    await sandbox.waitFor(async () => `The goal shows ${await sandbox.show("B4")}`, "The goal shows 1.625");
    const { traced } = await traceWorkbook(workbook, setup, bench.trace);
    const { rows } = modelSheetOf(traced, { setup, isFromSolver: false, id: sheet, names: [] });
    await workbook.writeCells(
      sheet,
      rows.flatMap((entries, row) =>
        entries.flatMap((entry, column) => (entry === null ? [] : { row, column, entry: withOptions(entry) })),
      ),
    );
    const model = await modelIn(sandbox);
    await noteAsRead(workbook, model);
    const came = await sandbox.waitFor(() => answerOf(sandbox, model), this.expected);
    const verdict = await verify(workbook, await modelIn(sandbox), bench.trace);
    return verdict.isCurrent ? came : verdict.reason;
  },
};

export const linking: Probe = {
  title: "Linked cells follow an edit",
  expected: "Cells 0, 45, 0, 4.5, and model OK, Optimal, 4.5",
  affects: "Keep my cells optimal",
  continues: modelSheet,
  seconds: 40,
  async run(sandbox) {
    const model = await modelIn(sandbox);
    const look = async (): Promise<string> =>
      `Cells ${await sandbox.show("B1:B4")}, and model ${await answerOf(sandbox, model)}`;
    await writePlan(sandbox.workbook, model, "link");
    await sandbox.waitFor(look, "Cells 0, 20, 0, 4, and model OK, Optimal, 4");
    await sandbox.put("D2", [[45]]);
    return sandbox.waitFor(look, this.expected);
  },
};

export const restoring: Probe = {
  title: "Restore",
  expected: "1, =1+1, (empty)",
  affects: "Restore, after a plan was put in your cells",
  continues: linking,
  async run(sandbox) {
    await restore(sandbox.workbook, sandbox.sheet);
    const { values, formulas } = await sandbox.workbook.read(sandbox.at("B1:B3"));
    return values.map(([value], i) => formulas[i][0] || shown(value)).join(", ");
  },
};
