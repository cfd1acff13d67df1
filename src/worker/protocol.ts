import type { Call, Progress, Spill } from "../lfp";
import type { ErrorCode } from "../model/formula-error";
import type { PackedArgument } from "./packing";

/** A worker is sent one request at a time, so replies need no id. */
export interface Request extends Omit<Call, "args"> {
  readonly args: readonly PackedArgument[];
}

export type Reply =
  | { readonly kind: "started"; readonly seconds: number }
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "solved"; readonly spill: Spill }
  | { readonly kind: "refused"; readonly code: ErrorCode; readonly message: string }
  | { readonly kind: "crashed"; readonly reason: string };
