// When the value that a file has saved for a formula may be believed. A script saves 0 for each, and may not say so.
import { type Note, note } from "../model/notes";
import { type Area, nameOf } from "../workbook/area";
import type { Value } from "../workbook/workbook";
import { fault, type Form } from "./algebra/forms";
import type { Reckoning } from "./algebra/reckon";
import { isInDoubt, numberOf, type Plain } from "./algebra/terms";
import type { CellIndex } from "./cell-index";
import { refuseDisagreement, refuseFault } from "./refusals";

/** Loose enough for a sum in another order, or a rate that is found by trial. */
function isAlike(ours: Plain, saved: Value): boolean {
  if (typeof saved === "object") return Number.isNaN(ours);
  if (typeof ours !== "number" || typeof saved !== "number") return ours === saved;
  return Math.abs(ours - saved) <= 1e-6 * Math.abs(saved) + 1e-8;
}

function agrees({ value, size }: Reckoning, saved: Value): boolean {
  // Text, such as the "" of an IF, counts as 0 in a sum.
  const shown =
    typeof saved === "object" ? NaN : typeof saved === "string" ? numberOf({ value: saved }) || 0 : Number(saved);
  return Math.abs(shown - value) <= 1e-9 * size + 1e-12 || (Number.isNaN(shown) && Number.isNaN(value));
}

const NEEDS_SAVED = "cannot be worked out here, and the file's saved values";
const ADVICE = "(recalculate it in Excel and save it, or type the figure in)";

export class SavedValues {
  /** The first cell whose saved value was passed over, the first that proved false, and the first taken on trust. */
  private replaced?: Area;
  private disproved?: Area;
  private trusted?: Area;

  constructor(private readonly index: CellIndex) {}

  /** A live spreadsheet has worked its values out itself. */
  get areFromFile(): boolean {
    return this.index.snapshot.savedValuesInDoubt !== undefined;
  }

  get areInDoubt(): boolean {
    return this.areFromFile && (this.index.snapshot.savedValuesInDoubt! || !this.index.showsCalculation);
  }

  private savedAt({ sheet, row, column }: Area): Value | undefined {
    return this.index.at(sheet, row, column)?.value;
  }

  /** Refuses a cell that depends on the changing cells, if it does not show what it comes to at today's plan. */
  check(ours: Reckoning, cell: Area, formula: string): void {
    const saved = this.savedAt(cell);
    // A Solver run that failed leaves #NUM!, which says nothing of the formula.
    if (saved === undefined || (typeof saved === "object" && saved.code === "#NUM!") || agrees(ours, saved)) return;
    if (this.areInDoubt) this.replaced ??= cell;
    else refuseDisagreement(ours.value, saved, cell, formula);
  }

  /** What stands for a constant whose formula comes to `ours`. Undefined if its saved value does. */
  choose(ours: Form, cell: Area): Form | undefined {
    const saved = this.savedAt(cell);
    // A formula that gives an empty cell shows 0.
    const form = ours.kind === "term" && ours.value === null ? { ...ours, value: 0 } : ours;
    if (saved === undefined) return form;
    if (!this.areFromFile) return undefined;
    if (this.areInDoubt) {
      if (form.kind !== "term") return fault(`${NEEDS_SAVED} may be dummies or out of date ${ADVICE}`);
      if (!isAlike(form.value, saved)) this.replaced ??= cell;
      return form;
    }
    if (form.kind === "term" && isAlike(form.value, saved)) return undefined;
    const isUnsure = form.kind !== "term" || (Number.isNaN(form.value) && (!form.cause || isInDoubt(form.cause)));
    if (isUnsure) return this.trust(cell);
    this.disproved ??= cell;
    this.refuseTrustInFalseFile();
    const [shown, found] = [
      typeof saved === "object" ? saved.code : saved,
      Number.isNaN(form.value) ? "an error" : form.value,
    ];
    return fault(`shows ${shown}, but works out here to ${found} ${ADVICE}`);
  }

  /** Takes the saved value of a constant that has not been worked out. */
  trust(cell: Area): undefined {
    this.trusted ??= cell;
    this.refuseTrustInFalseFile();
  }

  private refuseTrustInFalseFile(): void {
    if (!this.trusted || !this.disproved) return;
    const reason = `${NEEDS_SAVED} are not all true, as ${nameOf(this.disproved)} shows ${ADVICE}`;
    refuseFault(fault(reason), this.index, this.trusted);
  }

  get notes(): Note[] {
    if (!this.replaced) return [];
    return [
      note(
        "read as",
        `The file's saved values are not all what its formulas come to, as in ${nameOf(this.replaced)}, so the formulas were worked out afresh.`,
      ),
    ];
  }
}
