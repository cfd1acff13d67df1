// A plan's scenarios are the cells that an LFP.SCENARIOS formula on its list and rules reads. Nothing else stores them.
import type { Answers } from "../../answer/answers";
import { type Grid, isBlank } from "../../model/cells/cells";
import { nameKey, simplify } from "../../model/cells/words";
import { isScenariosHeader, SCENARIO_COLUMNS } from "../../model/list/scenarios";
import { groupBy } from "../../model/model";
import { type Area, nameOf } from "../../workbook/area";
import { quoted } from "../../workbook/draft";
import { callIn, type FormulaArgument } from "../../workbook/formula-calls";
import type { Cells, Value, Workbook } from "../../workbook/workbook";
import { textOf } from "../selection/arguments";
import type { ListSubject } from "../selection/list-subject";
import { questionOn } from "../selection/question";
import { callsOnEverySheet } from "../selection/scan";
import type { Services } from "../services";

export type ChangeCells = Readonly<Record<(typeof SCENARIO_COLUMNS)[number], Value>>;

export interface KeptScenarios {
  readonly area: Area;
  readonly cells: Cells;
  /** Rows and columns count from the area's corner. */
  readonly headerRow: number;
  /** Where each of SCENARIO_COLUMNS is, or -1. */
  readonly places: readonly number[];
  readonly scenarios: readonly { name: string; rows: readonly number[]; changes: readonly ChangeCells[] }[];
}

/** Of whole columns, this many rows are read past the last that is in use. */
const ROOM = 50;

function written(arg: FormulaArgument): string {
  if (arg.kind === "call") return `LFP.${arg.call.name}(${arg.call.args.map(written).join(",")})`;
  return arg.kind === "other" ? (arg.reference ?? "") : textOf(arg);
}

/** The list and the rules, as a formula on any sheet names them. */
const sourcesOf = ({ reference, area }: ListSubject): string[] =>
  callIn(`=${reference}`, area.sheet)!.args.slice(0, 2).map(written);

export const scenariosCall = (subject: ListSubject, scenarios: string): string =>
  `LFP.SCENARIOS(${[...sourcesOf(subject), scenarios, ...(subject.options ? [quoted(subject.options)] : [])].join(",")})`;

export async function readKept(workbook: Workbook, given: Area): Promise<KeptScenarios | undefined> {
  const used = await workbook.usedArea(given.sheet);
  const area = { ...given, rows: Math.min(given.rows, Math.max(0, used.row + used.rows - given.row) + ROOM) };
  const cells = await workbook.read(area);
  const headerRow = cells.values.findIndex(isScenariosHeader);
  if (headerRow < 0) return undefined;
  const header = cells.values[headerRow].map((cell) => simplify(String(cell)));
  const places = SCENARIO_COLUMNS.map((column) => header.indexOf(column.toLowerCase()));
  const changeIn = (row: number): ChangeCells =>
    Object.fromEntries(
      SCENARIO_COLUMNS.map((column, at) => [column, cells.values[row][places[at]] ?? ""]),
    ) as ChangeCells;
  const filled = [...cells.values.keys()].filter(
    (row) => row > headerRow && !Object.values(changeIn(row)).every(isBlank),
  );
  // An inserted sweep is an LFP.SCENARIOS too, whose names are worked out from its figures.
  if (filled.length > 0 && places[3] < 0 && filled.every((row) => cells.formulas[row][places[0]])) return undefined;
  const nameIn = (row: number): string => String(changeIn(row).Scenario).trim();
  const scenarios = [...groupBy(filled, (row) => nameKey(nameIn(row))).values()].map((rows) => ({
    name: nameIn(rows[0]),
    rows,
    changes: rows.map(changeIn),
  }));
  return { area, cells, headerRow, places, scenarios };
}

/** The first that there are, in the order of the sheets. */
export async function findScenarios(workbook: Workbook, subject: ListSubject): Promise<KeptScenarios | undefined> {
  const [areas, sources] = [[subject.listArea, subject.rulesArea], sourcesOf(subject)];
  const isOwn = (arg: FormulaArgument, at: number): boolean =>
    arg.kind === "area" && areas[at]
      ? nameOf(arg.area).toLowerCase() === nameOf(areas[at]).toLowerCase()
      : written(arg) === sources[at];
  for (const { name, args } of await callsOnEverySheet(workbook, subject.area)) {
    if (name !== "SCENARIOS" || args[2]?.kind !== "area" || !args.slice(0, 2).every(isOwn)) continue;
    const kept = await readKept(workbook, args[2].area);
    if (kept) return kept;
  }
  return undefined;
}

/** The list as it is, and then each scenario. `area` is where the cells are, for a refusal to name. */
export function askScenarios(
  ask: Services["ask"],
  subject: ListSubject,
  { values, area }: { readonly values: Grid; readonly area?: Area },
  signal?: AbortSignal,
): Promise<Answers["SCENARIOS"]> {
  const { name, args, addresses = [] } = questionOn(subject, "SCENARIOS", values);
  return ask({ name, args, addresses: [...addresses, area && nameOf(area)] }, signal);
}

/** Empty for a plan that has no scenarios. */
export async function scenariosOf(
  subject: ListSubject,
  { workbook, ask }: Pick<Services, "workbook" | "ask">,
  signal?: AbortSignal,
): Promise<Answers["SCENARIOS"]> {
  const kept = await findScenarios(workbook, subject);
  return kept?.scenarios.length ? askScenarios(ask, subject, { ...kept.cells, area: kept.area }, signal) : [];
}
