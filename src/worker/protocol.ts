import type { Answers, Question, QuestionName } from "../answer/answers";
import type { BestSoFar, Call, Progress, Spill } from "../lfp";
import type { ErrorCode } from "../model/formula-error";
import type { PackedArgument } from "./packing";

/** A formula wants cells, which the worker lays out to spare the page's thread. The pane wants the answer itself. */
export type Task = ((Call & { readonly wants: "spill" }) | (Question & { readonly wants: "answer" })) & {
  readonly accepted?: readonly BestSoFar[];
};

/** A worker is sent one request at a time, so replies need no id. */
export type WorkerRequest = Task & { readonly args: readonly PackedArgument[] };

export type Reply =
  | { readonly kind: "started"; readonly seconds: number }
  | { readonly kind: "progress"; readonly progress: Progress }
  /** With whichever of the two was wanted. */
  | { readonly kind: "solved"; readonly spill?: Spill; readonly answer?: Answers[QuestionName] }
  | { readonly kind: "refused"; readonly code: ErrorCode; readonly message: string }
  | { readonly kind: "crashed"; readonly reason: string };
