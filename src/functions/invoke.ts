import type { FunctionName, Spill } from "../lfp";
import { FormulaError } from "../model/formula-error";
import { solve } from "../worker/solver";
import { checkResultSize } from "./result-size";

/** Excel previews a value while its formula is being typed, which must not tie up a worker. */
const PREVIEW_MS = 1_000;

/** Excel shows the message of no other kind of error. The class loads late, so it is looked up at each use. */
function toCellError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (!(error instanceof FormulaError)) return new CustomFunctions.Error(invalidValue, `LFP failed: ${String(error)}`);
  return new CustomFunctions.Error(error.code === "#N/A" ? notAvailable : invalidValue, error.message);
}

/** Runs one formula in a worker, on behalf of Excel. */
export async function invoke(
  name: FunctionName,
  args: readonly unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Spill> {
  const controller = new AbortController();
  const abandon = (message: string): void => controller.abort(new FormulaError("#N/A", message));
  // Before the first await, or an early cancellation is lost.
  invocation.onCanceled = () => abandon("This calculation was cancelled.");
  const preview = invocation.isInValuePreview
    ? setTimeout(abandon, PREVIEW_MS, "This takes too long to preview. Enter the formula to solve it.")
    : undefined;
  try {
    const spill = await solve({ name, args, addresses: invocation.parameterAddresses }, controller.signal);
    checkResultSize(spill);
    return spill;
  } catch (error) {
    throw toCellError(error);
  } finally {
    clearTimeout(preview);
  }
}
