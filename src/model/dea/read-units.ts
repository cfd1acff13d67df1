// The units that DEA compares: one row each, with their inputs and outputs.
import { type NumberReader, readName } from "../cells/cell-reader";
import { isBlank, isEmpty, quote } from "../cells/cells";
import { holdsWord } from "../cells/contents";
import { columnExtent, type Range, refuseCell, rowExtent, toList } from "../cells/range";
import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import { listOf } from "../model";
import type { SummaryKind } from "../summaries/rows";
import { firstNameIn, firstRowsOf } from "./unit-headers";
import { type DataRow, summariesAmong } from "./unit-summaries";

export interface Unit {
  readonly name: string;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The headings of its outputs that are empty, and so read as 0. */
  readonly emptyOutputs?: readonly string[];
}

export interface Units {
  readonly units: readonly Unit[];
  /** Rows that are not scored, by their rising place among all the rows. */
  readonly summaries: readonly { readonly place: number; readonly name: string; readonly kind: SummaryKind }[];
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
}

interface MeasureRange {
  readonly range: Range;
  readonly firstRow: number;
  readonly rows: number;
  readonly names: readonly string[];
}

interface UnitRow extends Unit, DataRow {
  /** Counted from the first row of figures. */
  readonly index: number;
}

function measuresOf(range: Range, firstRow: number, noun: string): MeasureRange {
  const columns = columnExtent(range).typed;
  if (columns === 0) refuse(`${range.name} is empty. Give one row for each unit.`);
  enforceLimit(range.name, columns, "constraints");
  const names = listOf(
    columns,
    (column) => (firstRow && readName(range, { row: 0, column })) || `${noun} ${column + 1}`,
  );
  return { range, firstRow, rows: rowExtent(range).needed - firstRow, names };
}

function labelled({ range, names }: MeasureRange, name: string): Range {
  return { ...range, describe: ({ row, column }) => `row ${row + 1}, ${quote(name)}, ${quote(names[column])}` };
}

function readFigures(measures: MeasureRange, index: number, name: string, numbers: NumberReader): number[] {
  const range = labelled(measures, name);
  return measures.names.map((_, column) => {
    const position = { row: measures.firstRow + index, column };
    const value = numbers.coefficient(range, position);
    return value >= 0 ? value : refuseCell(range, position, `${value} is negative. DEA needs 0 or more.`);
  });
}

/** Read as 0, a missing input would make any unit look efficient. A column that no unit fills is only a gap. */
function checkInputs(units: readonly UnitRow[], measures: MeasureRange): void {
  const { range, firstRow, names } = measures;
  const isInUse = names.map((_, column) => units.some(({ inputs }) => inputs[column] > 0));
  for (const { name, inputs, index } of units) {
    const row = firstRow + index;
    if (!inputs.some(Boolean)) {
      const describe = (): string => `row ${row + 1}, ${quote(name)}`;
      refuseCell({ ...range, describe }, { row, column: 0 }, "this unit has no input above 0.");
    }
    const column = isInUse.findIndex((used, k) => used && isBlank(range.grid[row][k]));
    if (column >= 0) {
      refuseCell(
        labelled(measures, name),
        { row, column },
        "the input is empty. Type a number, 0 if the unit uses none.",
      );
    }
  }
}

/** A missing output may be none, or one not yet reported, so the result points it out. */
function withEmptyOutputs(units: readonly UnitRow[], { range, firstRow, names }: MeasureRange): Unit[] {
  const isInUse = names.map((_, column) => units.some(({ outputs }) => outputs[column] > 0));
  return units.map((unit) => ({
    ...unit,
    emptyOutputs: names.filter((_, k) => isInUse[k] && isBlank(range.grid[firstRow + unit.index][k])),
  }));
}

export function readUnits(inputRange: Range, outputRange: Range, nameRange: Range, numbers: NumberReader): Units {
  const names = toList(nameRange);
  const [firstInput, firstOutput] = firstRowsOf(inputRange, outputRange, names);
  const [inputs, outputs] = [
    measuresOf(inputRange, firstInput, "input"),
    measuresOf(outputRange, firstOutput, "output"),
  ];
  const count = Math.max(inputs.rows, outputs.rows);
  enforceLimit("inputs", count, "units");
  const selected = ({ range, firstRow }: MeasureRange): number => range.height - firstRow;
  const headed = inputs.firstRow ? inputs : outputs;
  // A header on one side only is fine when the rows left agree. Otherwise it may be a unit with a typing error.
  if (inputs.firstRow !== outputs.firstRow && inputRange.height === outputRange.height) {
    numbers.coefficient(headed.range, { row: 0, column: headed.range.grid[0].findIndex(holdsWord) });
  }
  if (Math.min(selected(inputs), selected(outputs)) < count) {
    const [inputRows, outputRows] = [inputs, outputs].map((each) => Math.min(selected(each), count));
    refuse(`inputs has ${inputRows} units but outputs has ${outputRows}.`);
  }
  const firstName = firstNameIn(names, count, headed.range, headed.firstRow);

  const rows: UnitRow[] = [];
  for (let index = 0; index < count; index++) {
    const typedName = readName(nameRange, names.position(firstName + index));
    const isGap = [inputs, outputs].every(({ range, firstRow }) => range.grid[firstRow + index].every(isEmpty));
    if (isGap && typedName === undefined) continue;
    const name = typedName ?? `Unit ${index + 1}`;
    const [used, made] = [inputs, outputs].map((each) => readFigures(each, index, name, numbers));
    const followsGap = rows.at(-1)?.index !== index - 1;
    rows.push({ name, typedName, index, followsGap, inputs: used, outputs: made, figures: [...used, ...made] });
  }
  if (rows.length === 0) refuse("inputs has no units. Give one row for each.");

  const heading = firstName > 0 ? readName(nameRange, names.position(0)) : undefined;
  const kinds = summariesAmong(rows, [heading ?? "", ...inputs.names, ...outputs.names]);
  const units = rows.filter((_, place) => !kinds.has(place));
  checkInputs(units, inputs);
  const summaries = [...kinds]
    .sort(([a], [b]) => a - b)
    .map(([place, kind]) => ({ place, name: rows[place].name, kind }));
  return { units: withEmptyOutputs(units, outputs), summaries, inputNames: inputs.names, outputNames: outputs.names };
}
