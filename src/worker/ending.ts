import type { Stop } from "../answer/stopped";
import { FormulaError } from "../model/formula-error";
import type { RunEnd } from "./runner";

/** F9 would not do: it skips a formula whose cells have not changed. */
const RUN_AGAIN = "choose Recalculate in the LFP pane's Settings";

/** What to say for each way that a run can end unsolved. Throws a FormulaError where that is an error. */
export function stopOf(ending: Exclude<RunEnd, { kind: "solved" }>): Stop {
  switch (ending.kind) {
    case "refused":
      throw new FormulaError(ending.code, ending.message);
    case "hung":
      return {
        status: "Time limit",
        message: "The solver ran past its time limit; allow more seconds or try another engine.",
      };
    case "stopped":
      return { status: "Time limit", message: `You stopped this solve; to run it again, ${RUN_AGAIN}.` };
    case "unavailable":
      return {
        status: "Numerical trouble",
        message: `The solver could not be loaded; check your connection, then ${RUN_AGAIN}.`,
      };
    case "crashed":
      return {
        status: "Numerical trouble",
        message: `The solver crashed (${ending.reason.slice(0, 100)}); try another engine.`,
      };
  }
}
