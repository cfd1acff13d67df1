// What Solver's dialog holds, and how Solver, OpenSolver and LibreOffice keep it in a sheet's hidden names.
import { isRange, tokenize } from "@borgar/fx";
import { isRelation } from "../model/cells/words";
import { listOf, type Relation, type Sense } from "../model/model";
import { areaIn } from "./formula";
import type { DefinedName } from "./workbook";

export interface SetupLimit {
  /** A reference or a formula, without its "=", as it would be typed on the setup's sheet. */
  readonly left: string;
  readonly relation: Relation | "integer" | "binary" | "all different";
  readonly right?: string;
  /** True if the saved relation is missing, or is none of these. */
  readonly isRelationUnknown?: boolean;
}

export interface SolverSetup {
  readonly sheet: string;
  /** Missing where any plan that meets the limits will do. */
  readonly goal?: string;
  /** A number is Solver's "value of". */
  readonly aim: Sense | number;
  /** One area, or several with commas between. */
  readonly changing: string;
  readonly limits: readonly SetupLimit[];
  /** True if a changing cell with no lower bound of its own is at least 0. */
  readonly nonNegative: boolean;
  /** True if Solver was told to ignore whole numbers. */
  readonly ignoresWhole?: boolean;
  /** What was assumed where a saved setting is missing, or is one that Solver's dialog does not show. */
  readonly notes?: readonly string[];
  /** For a trace that is to be compared with a table: whether that has a column for fixed amounts. */
  readonly hasFixedColumn?: boolean;
}

const RELATION_CODES: readonly SetupLimit["relation"][] = ["<=", "=", ">=", "integer", "binary", "all different"];

/** The parts between its commas, other than those inside a call. */
function areasIn(text: string): string[] {
  const areas = [""];
  let depth = 0;
  for (const { value } of tokenize(text)) {
    depth += Number(value === "(") - Number(value === ")");
    if (value === "," && depth === 0) areas.push("");
    else areas[areas.length - 1] += value;
  }
  return areas;
}

/** A sheet's saved settings, by what follows "solver_" in their names. */
function settingsOf(sheet: string, names: readonly DefinedName[]): Map<string, string> {
  const [own, shared] = [sheet, undefined].map(
    (scope) =>
      new Map(
        names
          .filter((each) => each.sheet === scope && /^solver_/i.test(each.name))
          .map(({ name, formula }) => [name.slice("solver_".length).toLowerCase(), formula.replace(/^=/, "")]),
      ),
  );
  // Some tools save the names for the whole workbook, and they then belong to the sheet of the changing cells.
  const first = tokenize(shared.get("adj") ?? "").find(isRange);
  return !own.has("adj") && first && areaIn(first.value, "")?.sheet === sheet ? shared : own;
}

/** Undefined if the sheet has no saved model. A missing setting is taken as OpenSolver takes it. */
export function savedSetupOf(sheet: string, names: readonly DefinedName[]): SolverSetup | undefined {
  const settings = settingsOf(sheet, names);
  const text = (key: string): string | undefined => settings.get(key) || undefined;
  const number = (key: string): number => Number(text(key)?.replaceAll('"', "") || NaN);
  const [goal, changing] = [text("opt"), text("adj")];
  if (changing === undefined) return undefined;
  const notes: string[] = [];
  const assume = (what: string, so: string): number => notes.push(`The saved model does not say ${what}, so ${so}.`);

  // Limits numbered beyond solver_num are left over from earlier versions of the model.
  let count = Math.min(number("num"), names.length);
  if (!(count >= 0)) {
    for (count = 0; settings.has(`lhs${count + 1}`);) count++;
    if (count > 0) assume("how many limits count", `every one in the file was used, ${count} in all`);
  }
  const limits = listOf(count, (k): SetupLimit => {
    const [left, relation] = [text(`lhs${k + 1}`) ?? "#REF!", RELATION_CODES[number(`rel${k + 1}`) - 1]];
    const right = settings.get(`rhs${k + 1}`);
    if (!relation) return { left, relation: "<=", right, isRelationUnknown: true };
    if (right === "" && isRelation(relation)) assume(`what ${left} is compared with`, "that was taken as 0");
    return { left, relation, right: right === "" ? "0" : right };
  });
  if (number("int") === 1) {
    limits.push(...areasIn(changing).map((left) => ({ left, relation: "integer" as const })));
    notes.push("Every changing cell is a whole number, as set in LibreOffice's Solver options.");
  }

  let aim: SolverSetup["aim"] = number("typ") === 1 ? "max" : "min";
  if (number("typ") === 3 && goal) {
    const target = text("val");
    if (target === undefined) assume("what value the goal should reach", "that was taken as 0");
    // LibreOffice lets the value be a cell.
    if (target === undefined || !Number.isNaN(number("val"))) aim = number("val") || 0;
    else limits.push({ left: goal, relation: "=", right: target });
  } else if (goal && ![1, 2].includes(number("typ"))) {
    assume("whether the goal should be highest or lowest", "it was minimised");
  }
  if (Number.isNaN(number("neg")))
    assume("whether changing cells may be negative", "those with no lower limit were kept at 0 or more");
  const nonNegative = number("neg") === 1 || Number.isNaN(number("neg"));
  return { sheet, goal, aim, changing, limits, nonNegative, ignoresWhole: number("rlx") === 1, notes };
}
