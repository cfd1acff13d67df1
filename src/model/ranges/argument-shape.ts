// How many variables and constraints separate ranges describe, when selections catch empty cells at their ends.
import { columnExtent, type Extent, type List, type Range, rowExtent } from "../cells/range";
import { refuse } from "../formula-error";
import { enforceLimit } from "../limits";

export interface ModelShape {
  readonly variables: number;
  readonly constraints: number;
  /** True if A has one column per constraint. */
  readonly sideways: boolean;
}

interface ArgumentExtent extends Extent {
  readonly name: string;
  readonly unit: string;
}

const argumentExtent = ({ range, extent }: List): ArgumentExtent => ({ ...extent, name: range.name, unit: "value" });

/** The length that all agree on, or a sentence that says which two disagree. */
function agree(measures: readonly ArgumentExtent[]): number | string {
  if (measures.length === 0) return 0;
  const shortest = measures.reduce((a, b) => (b.selected < a.selected ? b : a));
  const longest = measures.reduce((a, b) => (b.needed > a.needed ? b : a));
  if (longest.needed <= shortest.selected) {
    return Math.min(shortest.selected, Math.max(...measures.map(({ typed }) => typed)));
  }
  const [first, second] = measures.filter((measure) => measure === shortest || measure === longest);
  const count = (measure: ArgumentExtent): number => (measure === longest ? measure.typed : measure.selected);
  const withUnit = (measure: ArgumentExtent): string =>
    `${count(measure)} ${measure.unit}${count(measure) === 1 ? "" : "s"}`;
  const secondCount = first.unit === second.unit ? count(second) : withUnit(second);
  return `${first.name} has ${withUnit(first)} but ${second.name} has ${secondCount}.`;
}

/** `perVariable` and `perConstraint` leave out arguments that give one value for all. */
export function findShape(A: Range, perVariable: readonly List[], perConstraint: readonly List[]): ModelShape {
  const [variableLists, constraintLists] = [perVariable.map(argumentExtent), perConstraint.map(argumentExtent)];
  for (const { name, needed } of variableLists) enforceLimit(name, needed, "variables");
  for (const { name, needed } of constraintLists) enforceLimit(name, needed, "constraints");

  const rows: ArgumentExtent = { ...rowExtent(A), name: "A", unit: "row" };
  const columns: ArgumentExtent = { ...columnExtent(A), name: "A", unit: "column" };
  const unconstrained = rows.needed === 0 && A.height * A.width <= 1 && constraintLists[0].needed === 0;

  const fit = (sideways: boolean): ModelShape | string => {
    const [across, down] = sideways ? [rows, columns] : [columns, rows];
    const variables = agree(unconstrained ? variableLists : [...variableLists, across]);
    const constraints = unconstrained ? 0 : agree([down, ...constraintLists]);
    if (typeof variables === "string") return variables;
    return typeof constraints === "string" ? constraints : { variables, constraints, sideways };
  };

  const [c, b] = [perVariable[0], perConstraint[0]];
  const turned = c !== undefined && c.runsDown && !b.runsDown && b.extent.selected > 1;
  const usual = fit(turned);
  const shape = typeof usual === "string" ? fit(!turned) : usual;
  if (typeof shape === "string") refuse(String(usual));
  if (shape.variables === 0) refuse("c and d are empty. Give one number for each variable.");
  enforceLimit("A", shape.variables, "variables");
  enforceLimit("A", shape.constraints, "constraints");
  return shape;
}
