// What a call shows when its worker hung, crashed or was stopped. The page uses it, so it reads no model.
import { unavailable } from "../model/formula-error";
import { reportSpill } from "./report";
import type { Spill } from "./spill";

/** Functions with a place for a status show it there. The others fail as a whole. */
export function stoppedSpill(
  call: { name: string; args: readonly unknown[] },
  status: "Time limit" | "Numerical trouble",
  message: string,
): Spill {
  if (call.name === "STATUS") return [[status, message]];
  if (call.name !== "SOLVE" && call.name !== "REPORT") throw unavailable(status, message);
  const outcome = status === "Time limit" ? { status, steps: [] } : { status, cause: "no proof" as const, steps: [] };
  return reportSpill(outcome, message, []);
}
