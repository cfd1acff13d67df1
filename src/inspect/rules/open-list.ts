// What the form opens on: a list alone, or one whose rules are on a sheet already.
import { readOptions } from "../../model/call/options";
import { toRange } from "../../model/cells/range";
import { type Area, cellOf, contains } from "../../workbook/area";
import type { FormulaArgument } from "../../workbook/formula-calls";
import { areaInGridCall, gridCallIn, readListGrid } from "../selection/list-grid";
import { scanAround } from "../selection/scan";
import type { Services } from "../services";
import { followPlan, type PlanRanges } from "./follow-plan";
import { findList } from "../list/find-list";
import { movedSelection, type Whereabouts, whereabouts } from "../list/follow-list";
import { fromNames, type Survey, surveyList, surveyOf } from "../list/survey";
import { readSheetRules, type SheetRules } from "./sheet-rules";

type Sources = Pick<Services, "workbook" | "store" | "solve">;

export interface ListNow {
  readonly list: Survey;
  /** Where its rules are, if it has any. */
  readonly rulesArea?: Area;
  /** A first column of IDs that gave way to the names beside it, and the selection that has it. */
  readonly ids?: { readonly heading: string; readonly selection: Area };
}

export interface OpenList extends ListNow {
  /** As they were when the form opened. */
  readonly sheetRules?: SheetRules;
  /** Reads the list again after an edit, wherever it is now. */
  reread(): Promise<ListNow>;
}

/** The two ranges of a PLAN or LISTMODEL formula. */
export interface PlanAreas extends PlanRanges {
  readonly missing?: Survey["missing"];
}

export async function openList({ workbook, store }: Sources, selection: Area, keepsIds = false): Promise<OpenList> {
  let last: Whereabouts | undefined;
  async function reread(): Promise<ListNow> {
    const { decimal } = (await store.load()).settings;
    const place = last ? await movedSelection(workbook, last) : selection;
    const whole = await surveyList(workbook, await findList(workbook, place), decimal);
    last = await whereabouts(workbook, place, whole);
    const named = keepsIds ? undefined : fromNames(whole);
    const shorter = named && (await surveyList(workbook, named, decimal).catch(() => undefined));
    // The first column may hold the label by which a total is known.
    if (!shorter || String(shorter.choices.rows) !== String(whole.choices.rows)) return { list: whole };
    return { list: shorter, ids: { heading: whole.choices.columns[0].heading, selection: place } };
  }
  return { ...(await reread()), reread };
}

export async function openRules(
  { workbook, store, solve }: Sources,
  { list, rules, missing }: PlanAreas,
): Promise<OpenList> {
  const [{ settings }, sheetRules] = await Promise.all([store.load(), readSheetRules(workbook, rules)]);
  const headings = sheetRules.rules.flatMap(({ text }) => [text.Total ?? [], text.Per ?? []].flat());
  const rangesNow = await followPlan(workbook, { list, rules });
  async function reread(): Promise<ListNow> {
    const { list: area, rules: rulesArea, gridCall } = await rangesNow();
    const made = gridCall && (await readListGrid(gridCall, { workbook, solve, settings })).list;
    const survey = made
      ? surveyOf({ area }, toRange("The list", made), [], settings.decimal, headings)
      : await surveyList(workbook, { area }, settings.decimal, headings);
    return { list: { ...survey, missing }, rulesArea };
  }
  return { ...(await reread()), sheetRules, reread };
}

const missingIn = (options: FormulaArgument | undefined): Survey["missing"] =>
  options?.kind === "value" ? readOptions(options.value).missing : undefined;

/** A selection in a plan or its rules opens those rules, and is not taken for a list itself. */
export async function openSelection(sources: Sources): Promise<OpenList> {
  const { workbook } = sources;
  const selection = await workbook.selection();
  for (const { name, args, cell } of (await scanAround(workbook, selection)).calls) {
    const [list, rules, options] = args;
    const area = list?.kind === "area" ? list.area : areaInGridCall(gridCallIn(list), "table");
    if (name !== "PLAN" || !area || rules?.kind !== "area") continue;
    const own = [rules.area, (await workbook.spillAreas([cell]))[0] ?? cell];
    if (own.some((each) => contains(each, cellOf(selection))))
      return openRules(sources, { list: area, rules: rules.area, missing: missingIn(options) });
  }
  return openList(sources, selection);
}
