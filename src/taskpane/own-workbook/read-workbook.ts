// Traces a live workbook, and puts what comes of it on a new sheet.
import { Untraceable } from "../../trace/limits";
import { REPLACED } from "../../trace/sheet/layout";
import { modelSheetOf } from "../../trace/sheet/model-sheet";
import { type ModelSheet, modelSheetsIn, readModelSheet } from "../../trace/sheet/read-model-sheet";
import type { TracedModel } from "../../trace/traced-model";
import { nameOf } from "../../workbook/area";
import { readSheet } from "../../workbook/read-sheet";
import type { SheetSnapshot } from "../../workbook/snapshot";
import { savedSetupOf, type SolverSetup } from "../../workbook/solver-setup";
import type { Workbook } from "../../workbook/workbook";
import type { Trace } from "../../worker/tracing";
import { insert } from "../sheets/insert";
import { keptCells, writePlan } from "./own-cells";

/** The pane follows a table of up to this many cells. */
const MOST_TABLE_CELLS = 500_000;
const [CALCULATED_WITHIN_MS, LOOK_EVERY_MS] = [30_000, 50];

/** Sheets are read as the tracer comes to need them. Rejects with Untraceable. */
export async function traceWorkbook(workbook: Workbook, setup: SolverSetup, trace: Trace): Promise<TracedModel> {
  const [sheetNames, names, tables] = await Promise.all([workbook.sheetNames(), workbook.names(), workbook.tables()]);
  const sheets: SheetSnapshot[] = sheetNames.map((name) => ({ name }));
  for (let needed = setup.sheet; ;) {
    const at = sheetNames.indexOf(needed);
    if (at < 0) throw new Untraceable("The sheet with the changing cells has been deleted.");
    sheets[at] = await readSheet(workbook, needed);
    const reply = await trace({ snapshot: { sheets, names, tables }, setup });
    if ("traced" in reply) return reply.traced;
    if ("refusal" in reply) throw new Untraceable(reply.refusal, reply.cell);
    needed = reply.needs;
  }
}

/** A set-up that came from Solver follows Solver's dialog. */
export async function setupNow(workbook: Workbook, { setup, isFromSolver }: ModelSheet): Promise<SolverSetup> {
  return (isFromSolver && savedSetupOf(setup.sheet, await workbook.names())) || setup;
}

/** Copies what the watched formulas show now to the column beside them, as how they were when read. */
async function noteAsRead(workbook: Workbook, { read }: ModelSheet): Promise<void> {
  for (let waited = 0; waited < CALCULATED_WITHIN_MS; waited += LOOK_EVERY_MS) {
    const now = (await workbook.read({ ...read, column: read.column + 1 })).values.map(([value]) => value);
    if (now.every((value) => value !== "" && typeof value !== "object")) {
      return workbook.writeCells(
        read.sheet,
        now.map((value, k) => ({ row: read.row + k, column: read.column, entry: value as string | number })),
      );
    }
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
  }
  throw new Error("The new sheet has not been calculated. Recalculate the workbook, then read it again.");
}

/** Earlier model sheets of the same cells stay, marked as replaced, since the user may have added to them. */
export async function addModelSheet(
  workbook: Workbook,
  setup: SolverSetup,
  isFromSolver: boolean,
  trace: Trace,
): Promise<ModelSheet> {
  const traced = await traceWorkbook(workbook, setup, trace);
  const stray = traced.changing.find(({ sheet }) => sheet !== setup.sheet);
  if (stray)
    throw new Untraceable(`The changing cells must all be on ${setup.sheet}, and ${nameOf(stray)} is not.`, stray);
  const size = (traced.lines.length + 5) * (traced.variables.length + 3);
  if (size > MOST_TABLE_CELLS) {
    const [given, most] = [size, MOST_TABLE_CELLS].map((count) => count.toLocaleString("en-US"));
    throw new Untraceable(
      `Its table would have ${given} cells, and the pane takes ${most}. The command lfp-excel solve takes it from the saved file.`,
    );
  }
  const earlier = (await modelSheetsIn(workbook)).filter(
    (each) => each.setup.sheet === setup.sheet && !each.isReplaced,
  );
  const origin = {
    setup,
    isFromSolver,
    id: `m${Date.now().toString(36)}${earlier.length}`,
    names: await workbook.names(),
  };
  const sheet = (await readModelSheet(workbook, await insert(workbook, { sheet: modelSheetOf(traced, origin) })))!;
  await noteAsRead(workbook, sheet);
  // Links to a replaced sheet would follow a table that is known to be wrong.
  if ((await keptCells(workbook, setup.sheet)).some(({ isLinked }) => isLinked))
    await writePlan(workbook, sheet, "link");
  for (const { name, check } of earlier) await workbook.writeCells(name, [{ ...check, entry: REPLACED }]);
  return sheet;
}
