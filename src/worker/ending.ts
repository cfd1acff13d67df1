import type { Call, Spill } from "../lfp";
import { FormulaError } from "../model/formula-error";
import { stoppedSpill } from "../spill/stopped";
import type { RunEnd } from "./runner";

/** F9 would not do: it skips a formula whose cells have not changed. */
const RUN_AGAIN = "choose Recalculate in the LFP pane's Settings";

/** What the cell shows for each way that a run can end. Throws a FormulaError where that is an error. */
export function spillOf(call: Call, ending: RunEnd): Spill {
  switch (ending.kind) {
    case "solved":
      return ending.spill;
    case "refused":
      throw new FormulaError(ending.code, ending.message);
    case "hung":
      return stoppedSpill(
        call,
        "Time limit",
        "The solver ran past its time limit; allow more seconds or try another engine.",
      );
    case "stopped":
      return stoppedSpill(call, "Time limit", `You stopped this solve; to run it again, ${RUN_AGAIN}.`);
    case "unavailable":
      return stoppedSpill(
        call,
        "Numerical trouble",
        `The solver could not be loaded; check your connection, then ${RUN_AGAIN}.`,
      );
    case "crashed":
      return stoppedSpill(
        call,
        "Numerical trouble",
        `The solver crashed (${ending.reason.slice(0, 100)}); try another engine.`,
      );
  }
}
