export type ErrorCode = "#VALUE!" | "#N/A";

/** Fails a whole formula. These two codes are the only ones on which Excel shows a message. */
export class FormulaError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = "FormulaError";
  }
}
