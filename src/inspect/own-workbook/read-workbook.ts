// Traces a live workbook, and puts what comes of it on a new sheet.
import { someOf } from "../../model/cells/cells";
import { TRACED_CORNER } from "../../model/cells/words";
import { Untraceable } from "../../trace/limits";
import { Obstructed } from "../../trace/obstacles";
import { changingCellsOf, needsOwnFormulas } from "../../trace/sheet/helpers";
import { LABELS, linkIn, REPLACED } from "../../trace/sheet/layout";
import { modelSheetOf } from "../../trace/sheet/model-sheet";
import { type ModelSheet, modelSheetsIn, readModelSheet } from "../../trace/sheet/read-model-sheet";
import type { TracedModel } from "../../trace/traced-model";
import { addressOf, type Area, contains, nameOf, sizeOf } from "../../workbook/area";
import type { SheetDraft } from "../../workbook/draft";
import { areaIn } from "../../workbook/formula";
import { readSheet } from "../../workbook/read-sheet";
import type { SheetSnapshot } from "../../workbook/snapshot";
import { savedSetupOf, type SolverSetup } from "../../workbook/solver-setup";
import type { Workbook } from "../../workbook/workbook";
import type { CheckedPlan, Trace, TraceRequest } from "../../worker/tracing";
import { insert } from "../sheets/insert";
import { keptCells, linksAstray } from "./kept-cells";
import { refuseToReplaceEntries, writePlan } from "./own-cells";

/** The pane follows a table of up to this many cells. */
const MOST_TABLE_CELLS = 500_000;
const MOST_REWRITTEN = 5_000;
const [CALCULATED_WITHIN_MS, LOOK_EVERY_MS] = [30_000, 50];

/**
 * Links to a table that is out of date can go round in a circle through the user's formulas, which then show figures
 * of no one plan. The tracer checks none of them against a link that shows an error.
 */
function withoutLinkedPlan(sheet: SheetSnapshot): SheetSnapshot {
  return {
    ...sheet,
    cells: sheet.cells?.map((cell) => (linkIn(cell.formula) ? { ...cell, value: { code: "#N/A" } } : cell)),
  };
}

export interface TracedWorkbook {
  readonly traced: TracedModel;
  /** What fails when the user's own formulas, as they were read, are worked out on a plan. */
  breachAt(plan: CheckedPlan): Promise<string | undefined>;
}

/** Sheets are read as the tracer comes to need them. Rejects with Untraceable. */
export async function traceWorkbook(
  workbook: Workbook,
  setup: SolverSetup,
  trace: Trace,
  areLinksStale = false,
): Promise<TracedWorkbook> {
  const [sheetNames, names, tables, date1904] = await Promise.all([
    workbook.sheetNames(),
    workbook.names(),
    workbook.tables(),
    workbook.isDate1904?.(),
  ]);
  const sheets: SheetSnapshot[] = sheetNames.map((name) => ({ name }));
  async function read(name: string): Promise<void> {
    const at = sheetNames.indexOf(name);
    if (!name) throw new Untraceable("The changing cells, or their sheet, have been deleted.");
    if (at < 0) throw new Untraceable(`There is no sheet named "${name}". The sheets are ${someOf(sheetNames, 12)}.`);
    const sheet = await readSheet(workbook, name);
    sheets[at] = areLinksStale ? withoutLinkedPlan(sheet) : sheet;
  }
  async function ask(check?: TraceRequest["check"]): Promise<{ traced?: TracedModel; breach?: string }> {
    for (;;) {
      const reply = await trace({ snapshot: { sheets, names, tables, date1904 }, setup, check });
      if ("obstacles" in reply) throw new Obstructed(reply.obstacles);
      if (!("needs" in reply)) return reply;
      await read(reply.needs);
    }
  }
  await read(setup.sheet);
  const traced = (await ask()).traced!;
  return {
    traced,
    breachAt: async ({ x, ratio }) =>
      needsOwnFormulas(traced) ? (await ask({ traced, plan: { x, ratio } })).breach : undefined,
  };
}

/** A set-up that came from Solver follows Solver's dialog. */
export async function setupNow(workbook: Workbook, { setup, isFromSolver }: ModelSheet): Promise<SolverSetup> {
  return (isFromSolver && savedSetupOf(setup.sheet, await workbook.names())) || setup;
}

/** The values in a column of new formulas, once the spreadsheet has worked them out. */
async function calculated(workbook: Workbook, column: Area): Promise<(string | number)[]> {
  for (let waited = 0; waited < CALCULATED_WITHIN_MS; waited += LOOK_EVERY_MS) {
    const now = (await workbook.read(column)).values.map(([value]) => value);
    if (now.every((value) => value !== "" && typeof value !== "object")) return now as (string | number)[];
    await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
  }
  throw new Error("The new sheet has not been calculated. Recalculate the workbook, then read it again.");
}

/** Copies what the watched formulas show now to the column beside them, as how they were when read. */
export async function noteAsRead(workbook: Workbook, { read }: ModelSheet): Promise<void> {
  const now = await calculated(workbook, { ...read, column: read.column + 1 });
  await workbook.writeCells(
    read.sheet,
    now.map((entry, k) => ({ row: read.row + k, column: read.column, entry })),
  );
}

/** Inserts a sheet of ordinary formulas, and gives its set-up once it is ready to be read. */
export async function insertToRead(
  workbook: Workbook,
  sheet: SheetDraft,
  setup: Omit<SolverSetup, "sheet">,
): Promise<SolverSetup> {
  const name = await insert(workbook, { sheet });
  await calculated(workbook, areaIn(setup.goal!, name)!);
  return { ...setup, sheet: name };
}

/** True if the draft would fill just the rows and columns that the sheet does. */
function isLaidOutAlike({ table, read }: ModelSheet, { rows }: SheetDraft): boolean {
  const ends = [rows[table.row]?.[0], rows[table.row + table.rows - 1]?.[0], rows[read.row - 1]?.[0]];
  const isAsLarge = rows[table.row]?.length === table.columns && rows.length === read.row + read.rows;
  // A larger table would not fit in one request.
  return (
    isAsLarge && sizeOf(table) <= MOST_REWRITTEN && ends.join() === [TRACED_CORNER, LABELS.guard, LABELS.read].join()
  );
}

/** Analyses of the table, on other sheets, then go on working. */
async function rewrite(workbook: Workbook, { name, read }: ModelSheet, { rows }: SheetDraft): Promise<string> {
  const edits = rows.flatMap((entries, row) => entries.map((entry, column) => ({ row, column, entry })));
  await workbook.writeCells(
    name,
    edits.map((edit) => (edit.row >= read.row && edit.column === read.column + 1 ? { ...edit, entry: null } : edit)),
  );
  // The watched formulas go in last, so that what they show is not left over from before.
  await workbook.writeCells(
    name,
    edits.filter(({ row, column }) => row >= read.row && column === read.column + 1),
  );
  return name;
}

/**
 * Gives a sentence on what was done. An earlier model sheet of another shape stays, marked as replaced, since the user
 * may have added to it.
 */
export async function addModelSheet(
  workbook: Workbook,
  given: SolverSetup,
  isFromSolver: boolean,
  trace: Trace,
): Promise<string> {
  const own = (await workbook.sheetNames()).find((name) => name.toLowerCase() === given.sheet.toLowerCase());
  const setup = { ...given, sheet: own ?? given.sheet };
  const { traced } = await traceWorkbook(workbook, setup, trace, true);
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
    goalFormat: traced.goal && (await workbook.numberFormats?.(traced.goal.cell))?.[0][0],
  };
  const draft = modelSheetOf(traced, origin);
  const same = earlier.find((each) => isLaidOutAlike(each, draft));
  const kept = await keptCells(workbook, setup.sheet);
  const cells = changingCellsOf(traced);
  // Every link to a sheet that is replaced goes astray.
  const mustRelink = same ? linksAstray(kept, { ...same, cells }).length > 0 : kept.some(({ isLinked }) => isLinked);
  if (mustRelink) await refuseToReplaceEntries(workbook, setup.sheet, cells);
  const name = same
    ? await rewrite(workbook, same, modelSheetOf(traced, { ...origin, id: same.id }))
    : await insert(workbook, { sheet: draft });
  const sheet = (await readModelSheet(workbook, name))!;
  await noteAsRead(workbook, sheet);
  if (mustRelink) await writePlan(workbook, sheet, "link");
  for (const each of earlier)
    if (each !== same) await workbook.writeCells(each.name, [{ ...each.check, entry: REPLACED }]);
  const done = same ? `Brought the sheet “${name}” up to date.` : `Added the sheet “${name}”.`;
  const isNew = (cell: Area): boolean => !kept.some((each) => each.isLinked && contains(cell, each.cell));
  const joined = mustRelink ? cells.filter((cell) => cell !== undefined).filter(isNew) : [];
  return joined.length > 0
    ? `${done} The plan now fills ${someOf(joined.map((cell) => addressOf(cell)))} too. Restore brings back what was there.`
    : done;
}
