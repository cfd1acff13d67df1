// What Solver's dialog holds, and how Solver and OpenSolver keep it in a sheet's hidden names.
import { listOf, type Relation, type Sense } from "../model/model";
import { areaIn } from "./formula";
import type { DefinedName } from "./workbook";

export interface SetupLimit {
  /** A reference or a formula, without its "=", as it would be typed on the setup's sheet. */
  readonly left: string;
  readonly relation: Relation | "integer" | "binary" | "all different";
  readonly right?: string;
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
  /** For a trace that is to be compared with a table: whether that has a column for fixed amounts. */
  readonly hasFixedColumn?: boolean;
}

const RELATION_CODES: readonly SetupLimit["relation"][] = ["<=", "=", ">=", "integer", "binary", "all different"];

/** Undefined if the sheet has no saved model. */
export function savedSetupOf(sheet: string, names: readonly DefinedName[]): SolverSetup | undefined {
  const texts = (scope: string | undefined): Map<string, string> =>
    new Map(
      names
        .filter((each) => each.sheet === scope)
        .map(({ name, formula }) => [name.toLowerCase(), formula.replace(/^=/, "")]),
    );
  // Some tools save the names for the whole workbook, and they then belong to the sheet of the changing cells.
  const [own, shared] = [texts(sheet), texts(undefined)];
  const isShared =
    !own.has("solver_adj") && areaIn(shared.get("solver_adj")?.split(/,(?![^']*'!)/)[0] ?? "", "")?.sheet === sheet;
  const text = (key: string): string | undefined => (isShared ? shared : own).get(`solver_${key}`) || undefined;
  const number = (key: string): number => Number(text(key)?.replaceAll('"', "") ?? 0);
  const changing = text("adj");
  if (changing === undefined) return undefined;
  // Limits numbered beyond solver_num are left over from earlier versions of the model.
  const limits = listOf(Math.min(number("num") || 0, names.length), (k) => ({
    left: text(`lhs${k + 1}`) ?? "#REF!",
    relation: RELATION_CODES[number(`rel${k + 1}`) - 1] ?? "<=",
    right: text(`rhs${k + 1}`),
  }));
  const aim = number("typ") === 3 ? number("val") : number("typ") === 2 ? "min" : "max";
  return {
    sheet,
    goal: text("opt"),
    aim,
    changing,
    limits,
    nonNegative: number("neg") === 1,
    ignoresWhole: number("rlx") === 1,
  };
}
