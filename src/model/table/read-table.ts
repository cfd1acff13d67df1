import type { Sparse } from "../../sparse";
import { assemble } from "../build/assemble";
import { isMarked, STEP_MARK } from "../build/builder";
import { type NumberReader, readWord } from "../cells/cell-reader";
import { isEmpty, quote, unwrap } from "../cells/cells";
import { readCoefficients } from "../cells/coefficients";
import { cellAt, type Range, refuseCell } from "../cells/range";
import { gapsAmong } from "../cells/totals";
import { isRelation, NO_BOUND, type Role, SECOND_GOALS, TYPES } from "../cells/words";
import { checkBounds, readLimit } from "../checks";
import { type Position, refuse } from "../formula-error";
import { enforceLimit } from "../limits";
import {
  defaultConstraintName,
  listOf,
  type Model,
  numbersOf,
  type Relation,
  type Sense,
  type VariableType,
} from "../model";
import { note } from "../notes";
import { type VariableInput, withoutFalseVariables } from "../rewrites/false-variables";
import { matchRiskLines, withRiskLines } from "../risk/risk-lines";
import { type Additions, readAdditions } from "./added-lines";
import { layOutTable } from "./known-layouts";
import { withFixedAmountsAsHelper } from "./own-table";
import { readRatioRoles } from "./ratio-roles";
import { blockOf, keepVariables, type RoleLine, type TableLayout } from "./table-layout";

export interface Table {
  readonly model: Model;
  readonly layout: TableLayout;
  /** The table's line for each of the model's constraints. */
  readonly constraintLines: readonly RoleLine[];
  readonly totalLines: readonly RoleLine[];
  /** The labels of the lines from whose figures, the table says, some bounds were worked out. */
  readonly inBounds: readonly string[];
}

/** The one line with any of these roles, if there is one. */
function singleLine(layout: TableLayout, among: readonly RoleLine[], ...roles: Role[]): RoleLine | undefined {
  const [first, second] = among.filter(({ role }) => roles.includes(role));
  if (!second) return first;
  const both = [first, second].map(({ label, line }) => (label ? quote(label) : `line ${line + 1}`)).join(" and ");
  const hint = roles.includes("max") ? " For a limit use <= or >=, and for bounds lower or upper." : "";
  const position = layout.position(second.line, layout.roleField);
  refuseCell(layout.range, position, `${both} both have the role ${roles.join(" or ")}; only one may.${hint}`);
}

/** Helpers come last. Any that stand before a line added by hand are taken as the user's own, and so are shown. */
function helpersIn(variables: readonly string[], constraints: readonly string[]): Pick<Model, "own" | "openRows"> {
  const ownCount = (labels: readonly string[]): number => labels.map(isMarked).lastIndexOf(false) + 1;
  return {
    own: { variables: ownCount(variables), constraints: ownCount(constraints) },
    openRows: [...constraints.keys()].filter((i) => constraints[i].startsWith(STEP_MARK)),
  };
}

function withAdditions(model: Model, { notes, cautions, strict }: Additions): Model {
  if (notes.length + cautions.length + strict.length === 0) return model;
  const [labels, typed] = [new Set(strict), new Set(model.strictRows)];
  const strictRows = model.names.constraints.flatMap((label, i) => (labels.has(label) || typed.has(i) ? i : []));
  return { ...model, notes: [...notes.map((text) => note("stored", text)), ...model.notes], cautions, strictRows };
}

/** Reads a labelled model table, either way round. */
export function readTable(plainRange: Range, numbers: NumberReader): Table {
  const { layout, A: plainA } = layOutTable(plainRange);
  const { range, variableFields, sideways, constraintLines } = layout;
  const part = sideways ? "column" : "row";
  const others = layout.roleLines.filter(({ role }) => !isRelation(role));
  const goal =
    singleLine(layout, others, "max", "min") ??
    refuse(`${range.name}: no ${part} has the role max or min. Give it to the top of the ratio, such as profit.`);
  const per = singleLine(layout, others, "per");
  const riskLines = matchRiskLines(layout, per);
  if (!per && !riskLines)
    refuse(`${range.name}: no ${part} has the role per. Give it to the bottom of the ratio, such as spend.`);
  const settingLines = {
    lower: singleLine(layout, others, "lower"),
    upper: singleLine(layout, others, "upper"),
    type: singleLine(layout, others, "type"),
  };
  const totalLines = others.filter(({ role }) => role === "total");
  enforceLimit(range.name, constraintLines.length, "constraints");

  const constantOf = ({ line }: RoleLine): Position => layout.position(line, layout.constantField);
  for (const each of Object.values(settingLines)) {
    if (each && !isEmpty(cellAt(range, constantOf(each))) && numbers.coefficient(range, constantOf(each)) !== 0) {
      refuseCell(range, constantOf(each), `a ${part} with the role ${each.role} has no constant. Clear this cell.`);
    }
  }

  // A line that the table lacks is read from outside the range, where every cell is blank.
  const positionOf = (each: RoleLine | undefined, j: number): Position =>
    layout.position(each?.line ?? layout.lines, variableFields[j]);
  const n = variableFields.length;
  const rowsOf = (lines: readonly RoleLine[]): Sparse => readCoefficients(range, blockOf(layout, lines), numbers);
  function coefficients(each: RoleLine | undefined): Float64Array {
    const values = new Float64Array(n);
    for (let j = 0; each && j < n; j++) {
      const cell = layout.cell(each.line, variableFields[j]);
      values[j] = Number.isFinite(cell) ? (cell as number) + 0 : numbers.coefficient(range, positionOf(each, j));
    }
    return values;
  }
  const bounds = (side: "lower" | "upper"): Float64Array => {
    const boundOf = (j: number): number => numbers.bound(range, positionOf(settingLines[side], j), side);
    return settingLines[side] ? numbersOf(n, boundOf) : new Float64Array(n).fill(boundOf(0));
  };
  const typeOf = (j: number): VariableType => readWord(range, positionOf(settingLines.type, j), TYPES) ?? "continuous";

  const objective = {
    sense: goal.role as Sense,
    c: coefficients(goal),
    alpha: numbers.coefficient(range, constantOf(goal)),
    d: coefficients(per),
    beta: per ? numbers.coefficient(range, constantOf(per)) : 0,
  };
  const A = plainA ?? rowsOf(constraintLines);
  const types = settingLines.type ? listOf(n, typeOf) : new Array<VariableType>(n).fill(typeOf(0));
  const secondGoals = totalLines.flatMap(({ line }, total) => {
    const sense = SECOND_GOALS.find(String(unwrap(layout.cell(line, layout.roleField))));
    if (sense && riskLines)
      refuseCell(range, layout.position(line, layout.roleField), "a return over risk takes no second goal.");
    return sense ? [{ total, sense }] : [];
  });
  const read = assemble({
    secondGoals,
    ...objective,
    A,
    relations: constraintLines.map(({ role }) => role as Relation),
    ...readRatioRoles(layout, constraintLines, totalLines, types),
    ...(layout.isOwn &&
      helpersIn(
        layout.variableNames,
        constraintLines.map(({ label = "" }) => label),
      )),
    totals: {
      names: totalLines.map(({ label }, k) => label ?? `Total ${k + 1}`),
      rows: rowsOf(totalLines),
      constants: Float64Array.from(totalLines, (each) => numbers.coefficient(range, constantOf(each))),
    },
    b: numbersOf(constraintLines.length, (i) => readLimit(range, constantOf(constraintLines[i]), A, i, numbers)),
    lower: bounds("lower"),
    upper: bounds("upper"),
    types,
    names: {
      numerator: goal.label ?? "Numerator",
      denominator: per ? (per.label ?? "Denominator") : "Risk",
      variables: layout.variableNames,
      constraints: constraintLines.map(({ label }, i) => label ?? defaultConstraintName(i)),
    },
    notes: layout.notes.map((text) => note("left out", text)),
  });
  // LFP gives each of its variables a type. One without was added by hand, and may be a total.
  const isAsWritten =
    layout.isOwn && variableFields.every((_, j) => !isEmpty(cellAt(range, positionOf(settingLines.type, j))));
  const source: VariableInput = {
    names: layout.givenNames,
    isUncapped: (j) => NO_BOUND.find(String(cellAt(range, positionOf(settingLines.upper, j)))) !== undefined,
    gaps: gapsAmong(variableFields),
    refuse: (j, cause) => refuseCell(range, positionOf(goal, j), cause),
  };
  const { model, kept } = riskLines
    ? withRiskLines(read, source, layout, riskLines, numbers)
    : isAsWritten
      ? { model: read, kept: listOf(n, (j) => j) }
      : withoutFalseVariables(read, source);
  checkBounds(model, (side, j) => [range, positionOf(settingLines[side], kept[j])]);
  const keptLayout = kept.length < n ? keepVariables(layout, kept) : layout;
  const additions = readAdditions(keptLayout);
  const { inBounds } = additions;
  return {
    model: withAdditions(withFixedAmountsAsHelper(model, layout), additions),
    layout: keptLayout,
    constraintLines,
    totalLines,
    inBounds,
  };
}
