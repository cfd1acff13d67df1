// A draft as the cells of a model table, which reads back as the same model.
import { constraintsOf } from "./assemble";
import { isRelation } from "../cells/words";
import type { DraftLine, ModelDraft } from "./builder";

export interface TableLabels {
  readonly corner: string;
  readonly lower: string;
  readonly upper: string;
  readonly type: string;
}

export const USUAL_LABELS: TableLabels = { corner: "", lower: "Lower", upper: "Upper", type: "Type" };

/** The lines in the order that a table has them: as they were added, but with helpers after the user's own. */
export function linesInTable<Figure, Origin>(draft: ModelDraft<Figure, Origin>): DraftLine<Figure, Origin>[] {
  const helpers = constraintsOf(draft).filter(({ isHelper }) => isHelper);
  return [...draft.lines.filter(({ role, isHelper }) => !(isHelper && isRelation(role))), ...helpers];
}

/** `cellOf` says what stands for a figure. */
export function tableCells<Figure, Cell>(
  draft: ModelDraft<Figure>,
  cellOf: (figure: Figure) => Cell,
  labels = USUAL_LABELS,
): (Cell | string | number)[][] {
  const { variables } = draft;
  const rows = linesInTable(draft).map(
    ({ label, role, divisor, condition, then, terms: { indices, values }, constant }) => {
      const row = new Array<Cell | string | number>(variables.length + 1).fill(0);
      row[0] = label;
      for (let k = 0; k < indices.length; k++) row[indices[k] + 1] = cellOf(values[k]);
      const per = divisor ? ` per ${divisor.label}` : "";
      const when = condition ? ` ${condition.when ? "if" : "unless"} ${variables[condition.variable].name}` : "";
      row.push((then ? `then ${then}` : role) + per + when, role === "risk" ? "" : cellOf(constant));
      return row;
    },
  );
  const bounds = (side: "lower" | "upper"): (Cell | string)[] => [
    labels[side],
    ...variables.map((each) => (each[side] === undefined ? "none" : cellOf(each[side]))),
    side,
    "",
  ];
  return [
    [labels.corner, ...variables.map(({ name }) => name), "Role", "Constant"],
    ...rows,
    bounds("lower"),
    bounds("upper"),
    [labels.type, ...variables.map(({ type }) => type), "type", ""],
  ];
}
