// Tells the user's own changing cells from the helpers that state a workbook's bends.
import type { Area } from "../../workbook/area";
import type { TracedModel } from "../traced-model";

/** In the order of the variables, of which they are the first. */
export const changingCellsOf = ({ variables }: TracedModel): Area[] => variables.flatMap(({ origin }) => origin ?? []);

export const isBent = ({ helpers }: TracedModel): boolean => helpers !== undefined;

/** False where the table's lines are the user's formulas at every plan, so that the solver's own check is enough. */
export const needsOwnFormulas = (traced: TracedModel): boolean =>
  isBent(traced) ||
  [traced.goal ?? {}, ...traced.lines].some((each) => "isAboveZeroOnly" in each && each.isAboveZeroOnly);
