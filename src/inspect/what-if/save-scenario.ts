// Adds a change to a plan's scenarios, in empty cells alone, and takes a scenario out again.
import { type Grid, isBlank, quote, capitalised } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { toRange } from "../../model/cells/range";
import { nameKey } from "../../model/cells/words";
import { FormulaError } from "../../model/formula-error";
import { readScenarios, SCENARIO_COLUMNS } from "../../model/list/scenarios";
import { addressOf, type Area, block, cellOf, nameOf } from "../../workbook/area";
import { type CellEdit, type Entry, formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { Page, TOP } from "../../workbook/page";
import type { Workbook } from "../../workbook/workbook";
import { type ChangeCells, findScenarios, type KeptScenarios, scenariosCall } from "../rules/kept-scenarios";
import type { ListSubject } from "../selection/list-subject";
import { insert } from "../sheets/insert";
import { valueFormat } from "../sheets/rules-block";
import type { NewChange } from "./scenario-form";

const ROWS = 20;
/** Results go under the changes. Beside them, one scenario's name would stand by another's result. */
const RESULTS = TOP + ROWS + 3;

const rowOf = (cells: ChangeCells): Entry[] =>
  SCENARIO_COLUMNS.map((column) => (cells[column] === "" ? null : (cells[column] as Entry)));

const formatOf = ({ cells: { By, To }, isPercent }: NewChange): string =>
  valueFormat({ Value: Number(By || To), isPercent });

function scenariosSheet(subject: ListSubject, change: NewChange): SheetDraft {
  const note = `Changes to the plan whose rules are in ${nameOf(subject.area)}. Rows with one name apply together. The results are below.`;
  const page = new Page("Scenarios", "What if", note);
  const { columns } = page.put(TOP, 0, [SCENARIO_COLUMNS], STYLES.heading);
  page.put(TOP + 1, 0, [rowOf(change.cells)]);
  page.style(block(TOP + 1, 0, ROWS, columns), { ...STYLES.input, right: false });
  page.style(block(TOP, 3, ROWS + 1, 2), STYLES.figure);
  page.style(block(TOP + 1, 3, ROWS), { numberFormat: valueFormat({ isPercent: true }) });
  page.style(block(TOP + 1, change.cells.By === "" ? 4 : 3), { numberFormat: formatOf(change) });
  page.put(RESULTS - 1, 0, [["Results"]], { bold: true });
  page.put(RESULTS, 0, [[formula(scenariosCall(subject, addressOf(block(TOP, 0, ROWS + 1, columns), "$")))]]);
  page.style(block(RESULTS, 0, 1, 7), STYLES.heading);
  page.style(block(RESULTS, 2, ROWS + 2, 2), STYLES.figure, STYLES.grouped);
  page.style(block(RESULTS, 4, ROWS + 2), { indent: true });
  [120, 84, 84, 78, 110, 160, 160].forEach((points, at) => page.width(at, points));
  page.fit(0, [change.cells.Scenario]);
  return page.draft();
}

/** A scenario finds a rule by its Name. For a rule with none, this is the empty cell that is to hold one. */
async function nameCellFor(workbook: Workbook, subject: ListSubject, { rule }: NewChange): Promise<Area | undefined> {
  if (!rule || rule.text.Name !== undefined) return undefined;
  const place = rule.position("Name");
  const advice = "A scenario finds a rule by its name. Give this rule one, under a heading Name in the rules.";
  if (!subject.rulesArea || subject.rules[place.row][place.column] === undefined) throw new Error(advice);
  const cell = cellOf(subject.rulesArea, place);
  const [{ values, formulas }, isSpilled] = await Promise.all([workbook.read(cell), workbook.isSpilled(cell)]);
  if (!isBlank(values[0][0]) || formulas[0][0] || isSpilled) throw new Error(advice);
  return cell;
}

/** Reads the scenario as the formula will, since one bad row would take the answer from all of them. */
function check(
  subject: ListSubject,
  { cells, rule }: NewChange,
  before: readonly ChangeCells[],
  decimal: Decimal,
): void {
  const name = rule?.position("Name");
  const rules: Grid = subject.rules.map((line, row) =>
    line.map((cell, column) => (row === name?.row && column === name.column ? cells.Change : cell)),
  );
  const scenarios = toRange("scenarios", [SCENARIO_COLUMNS, ...[...before, cells].map(rowOf)]);
  const { problem, list, missing } = subject;
  try {
    readScenarios(problem, toRange("list", list), toRange("rules", rules), scenarios, { decimal, missing });
  } catch (error) {
    throw error instanceof FormulaError && error.fault ? new Error(capitalised(error.fault.cause)) : error;
  }
}

async function refuseSpill(workbook: Workbook, { area, headerRow, places }: KeptScenarios): Promise<void> {
  if (await workbook.isSpilled(cellOf(area, { row: headerRow, column: places[0] })))
    throw new Error("These scenarios are the result of a formula. Change them where they come from.");
}

/** Its edits, in an empty row under `after`. A row that has to be inserted goes above the last, so that the range grows. */
function placed(kept: KeptScenarios, change: NewChange, after: number): { edits: CellEdit[]; inserted?: Area } {
  const { area, cells, places } = kept;
  const last = area.rows - 1;
  const free = cells.values.findIndex(
    (values, row) => row > after && values.every(isBlank) && cells.formulas[row].every((text) => text === ""),
  );
  if (free < 0 && after === last)
    throw new Error(`${nameOf(area)} is full. Take more rows into the scenarios of its LFP.SCENARIOS formula.`);
  const row = area.row + (free < 0 ? last : free);
  const edits = rowOf(change.cells).flatMap((entry, at): CellEdit[] => {
    if (entry === null) return [];
    const heading = SCENARIO_COLUMNS[at];
    if (places[at] < 0)
      throw new Error(`The scenarios have no ${heading} column. Insert one inside ${nameOf(area)}, headed ${heading}.`);
    const numberFormat = typeof entry === "number" ? formatOf(change) : undefined;
    return [{ row, column: area.column + places[at], entry, numberFormat }];
  });
  return { edits, inserted: free < 0 ? { ...area, row, rows: 1 } : undefined };
}

/** Gives the name of the sheet, if one had to be added. */
export async function addScenario(
  workbook: Workbook,
  subject: ListSubject,
  change: NewChange,
  decimal: Decimal,
): Promise<string | undefined> {
  const { cells } = change;
  const [kept, nameCell] = await Promise.all([
    findScenarios(workbook, subject),
    nameCellFor(workbook, subject, change),
  ]);
  const { rows = [], changes = [] } =
    kept?.scenarios.find(({ name }) => nameKey(name) === nameKey(cells.Scenario)) ?? {};
  // Twice 20% down is 36% down, under a name that says 20%.
  if (changes.some((each) => String(rowOf(each).slice(1)) === String(rowOf(cells).slice(1))))
    throw new Error(`${quote(cells.Scenario)} has this change already.`);
  check(subject, change, changes, decimal);
  if (kept) await refuseSpill(workbook, kept);
  const place = kept && placed(kept, change, rows.at(-1) ?? kept.headerRow);

  if (nameCell) await workbook.writeCells(nameCell.sheet, [{ ...nameCell, entry: cells.Change }]);
  if (!kept || !place) return insert(workbook, { sheet: scenariosSheet(subject, change) });
  if (place.inserted) await workbook.insertRows(place.inserted);
  await workbook.writeCells(kept.area.sheet, place.edits);
  return undefined;
}

/** Clears its rows' five cells, wherever they are now, and leaves any note beside them. */
export async function removeScenario(workbook: Workbook, subject: ListSubject, name: string): Promise<void> {
  const kept = await findScenarios(workbook, subject);
  const scenario = kept?.scenarios.find((each) => each.name === name);
  if (!kept || !scenario) throw new Error(`${quote(name)} is no longer among the scenarios.`);
  await refuseSpill(workbook, kept);
  const { area, places } = kept;
  const edits = scenario.rows.flatMap((row) =>
    places.flatMap((place) => (place < 0 ? [] : { row: area.row + row, column: area.column + place, entry: null })),
  );
  await workbook.writeCells(area.sheet, edits);
}
