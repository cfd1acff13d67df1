import type { FunctionName, Spill } from "../../lfp";
import { nameOf } from "../../workbook/area";
import type { Solve } from "../services";
import type { ModelSubject } from "./subject";

/** Runs a function on the model, with the options of the sheet's formula. `rest` go between the two. */
export function ask(
  solve: Solve,
  subject: ModelSubject,
  name: FunctionName,
  signal: AbortSignal,
  ...rest: unknown[]
): Promise<Spill> {
  // The address sends the call to the worker that has already solved this table for the sheet.
  return solve({ name, args: [subject.grid, ...rest, subject.options], addresses: [nameOf(subject.area)] }, signal);
}
