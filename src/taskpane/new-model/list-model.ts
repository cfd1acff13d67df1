// Turns a list, and the answers to a few questions about it, into a model table that refers to the list's cells.
import { nameKey } from "../../model/cells/words";
import type { Relation, Sense, VariableType } from "../../model/model";
import { block, nameOf, referenceTo } from "../../workbook/area";
import { type Entry, formula, type SheetDraft } from "../../workbook/draft";
import { listSheet, type ListColumn as TableColumn } from "../sheets/list-sheet";
import type { List } from "./read-list";

/** A place in the list's columns, or COUNT. */
export type Measure = number;
/** Counts 1 for each unit of each row. */
export const COUNT: Measure = -1;

export interface Answers {
  readonly type: VariableType;
  readonly sense: Sense;
  readonly goal: Measure;
  readonly per: Measure;
  readonly goalFixed: number;
  readonly perFixed: number;
  readonly limits: readonly { readonly measure: Measure; readonly relation: Relation; readonly limit: number }[];
  /** The column with the most that each row can take. */
  readonly cap?: Measure;
}

const LIMIT_WORDS: Record<Relation, string> = { "<=": "limit", ">=": "minimum", "=": "total" };

export const countName = (type: VariableType): string => (type === "binary" ? "Number picked" : "Units");

export function listModelSheet(list: List, answers: Answers): SheetDraft {
  const { area, columns, rows } = list;
  const { type, sense, goal, per, cap } = answers;
  const references = (measure: Measure): string[] =>
    rows.map((row) => referenceTo({ sheet: area.sheet, ...block(row, columns[measure].column) }));
  const cellsOf = (measure: Measure): Entry[] =>
    measure === COUNT ? rows.map(() => 1) : references(measure).map(formula);
  const headingOf = (measure: Measure): string => (measure === COUNT ? countName(type) : columns[measure].heading);

  // SWEEP and GRID find a line by its label, so no two may be alike.
  const taken = new Set(["kind"]);
  function unique(label: string): string {
    let free = label;
    for (let copy = 2; taken.has(nameKey(free)); copy++) free = `${label} ${copy}`;
    taken.add(nameKey(free));
    return free;
  }

  const lines: TableColumn[] = [
    { label: unique(headingOf(goal)), cells: cellsOf(goal), role: sense, constant: answers.goalFixed },
    { label: unique(headingOf(per)), cells: cellsOf(per), role: "per", constant: answers.perFixed },
    ...answers.limits.map(({ measure, relation, limit }) => ({
      label: unique(`${headingOf(measure)} ${LIMIT_WORDS[relation]}`),
      cells: cellsOf(measure),
      role: relation,
      constant: limit,
    })),
  ];
  if (cap !== undefined && type !== "binary") {
    // A plain reference would turn an empty cell into a cap of 0.
    const cells = references(cap).map((cell) => formula(`IF(${cell}="","none",${cell})`));
    lines.push({ label: unique(headingOf(cap)), cells, role: "upper" });
  }

  const named = columns.findIndex(({ isNumeric }) => !isNumeric);
  return listSheet({
    name: "Model",
    title: `${sense === "max" ? "Highest" : "Lowest"} ${headingOf(goal)} per ${headingOf(per)}`,
    note: `Follows the cells of ${nameOf(area)}, but not rows added to that list later. Change the limits in the Constant row.`,
    corner: named < 0 ? "Item" : columns[named].heading,
    names: named < 0 ? rows.map((row) => `Row ${row + 1}`) : references(named).map((cell) => formula(`${cell}&""`)),
    columns: lines,
    type,
  });
}
