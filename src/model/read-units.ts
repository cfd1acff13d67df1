// The units that DEA compares: one row each, with their inputs and outputs.
import { type NumberReader, readName } from "./cell-reader";
import { type Cell, isEmpty, quote } from "./cells";
import { refuse } from "./formula-error";
import { enforceLimit } from "./limits";
import { listOf } from "./model";
import { columnExtent, type List, type Range, refuseCell, rowExtent, toList } from "./range";
import { holdsNumber, holdsWord } from "./table-view";

export interface Unit {
  readonly name: string;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

export interface Units {
  readonly units: readonly Unit[];
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
}

interface Measures {
  readonly range: Range;
  readonly firstRow: number;
  readonly rows: number;
  readonly names: readonly string[];
}

const isPlaceholder = (cell: Cell): boolean => /^(?:#?n[/.]?a\.?|tb[acd]|null|none|\?+)$/i.test(String(cell).trim());

/** A first row with a word and no number. One with both, or with "n/a", is a unit with a mistake in it. */
function hasHeader({ grid: [first = []] }: Range): boolean {
  return first.some(holdsWord) && !first.some((cell) => holdsNumber(cell) || isPlaceholder(cell));
}

function measuresOf(range: Range, noun: string): Measures {
  const firstRow = hasHeader(range) ? 1 : 0;
  const columns = columnExtent(range).typed;
  if (columns === 0) refuse(`${range.name} is empty. Give one row for each unit.`);
  enforceLimit(range.name, columns, "constraints");
  const names = listOf(
    columns,
    (column) => (firstRow && readName(range, { row: 0, column })) || `${noun} ${column + 1}`,
  );
  return { range, firstRow, rows: rowExtent(range).needed - firstRow, names };
}

/** 1 if the names have a header. A guess could put every score against the wrong name, so doubt is refused. */
function firstNameIn({ extent: { needed, selected } }: List, count: number, { range, firstRow }: Measures): number {
  if (needed === 0) return 0;
  if (firstRow && needed === count + 1) return 1;
  if (firstRow && needed === count && selected === range.height) {
    refuse(
      `names has ${needed} values, beside a header and ${count} units. Give it a header too, and name every unit.`,
    );
  }
  if (needed === count || (!firstRow && needed < count && selected >= count)) return 0;
  refuse(`names has ${needed} values but inputs has ${count} units.`);
}

export function readUnits(inputRange: Range, outputRange: Range, nameRange: Range, numbers: NumberReader): Units {
  const [inputs, outputs] = [measuresOf(inputRange, "input"), measuresOf(outputRange, "output")];
  const count = Math.max(inputs.rows, outputs.rows);
  enforceLimit("inputs", count, "units");
  const selected = ({ range, firstRow }: Measures): number => range.height - firstRow;
  // A header on one side only is fine when the rows left agree. Otherwise it may be a unit with a typing error.
  const lopsided = inputs.firstRow !== outputs.firstRow && inputRange.height === outputRange.height;
  if (lopsided) {
    const { range } = inputs.firstRow ? inputs : outputs;
    numbers.coefficient(range, { row: 0, column: range.grid[0].findIndex(holdsWord) });
  }
  if (Math.min(selected(inputs), selected(outputs)) < count) {
    const [inputRows, outputRows] = [inputs, outputs].map((each) => Math.min(selected(each), count));
    refuse(`inputs has ${inputRows} units but outputs has ${outputRows}.`);
  }

  const names = toList(nameRange);
  const firstName = firstNameIn(names, count, inputs.firstRow ? inputs : outputs);

  const units: Unit[] = [];
  for (let k = 0; k < count; k++) {
    const typedName = readName(nameRange, names.position(firstName + k));
    const isGap = [inputs, outputs].every(({ range, firstRow }) => range.grid[firstRow + k].every(isEmpty));
    if (isGap && typedName === undefined) continue;
    const name = typedName ?? `Unit ${k + 1}`;
    const read = ({ range, firstRow, names: measures }: Measures): number[] => {
      const describe: Range["describe"] = ({ row, column }) =>
        `row ${row + 1}, ${quote(name)}, ${quote(measures[column])}`;
      return measures.map((_, column) => {
        const position = { row: firstRow + k, column };
        const value = numbers.coefficient({ ...range, describe }, position);
        return value >= 0
          ? value
          : refuseCell({ ...range, describe }, position, `${value} is negative. DEA needs 0 or more.`);
      });
    };
    const unit = { name, inputs: read(inputs), outputs: read(outputs) };
    if (!unit.inputs.some(Boolean)) {
      const describe = (): string => `row ${inputs.firstRow + k + 1}, ${quote(name)}`;
      refuseCell(
        { ...inputRange, describe },
        { row: inputs.firstRow + k, column: 0 },
        "this unit has no input above 0.",
      );
    }
    units.push(unit);
  }
  if (units.length === 0) refuse("inputs has no units. Give one row for each.");
  return { units, inputNames: inputs.names, outputNames: outputs.names };
}
