// The answer when a worker hung, crashed or was stopped. The page uses it, so it reads no model.
import { unavailable } from "../model/formula-error";
import type { QuestionName } from "./answers";
import type { Report, Summary } from "./report";

export type Stop = Pick<Summary, "status" | "message">;

const WITH_STATUS: readonly QuestionName[] = ["SOLVE", "REPORT", "STATUS", "RESULT"];

/** An answer with a place for a status has it there. The others fail as a whole. */
export function stoppedReport(name: QuestionName, { status, message }: Stop): Report {
  if (!WITH_STATUS.includes(name)) throw unavailable(status, message);
  return { status, message, reason: message, notes: [], steps: [], variables: [] };
}
