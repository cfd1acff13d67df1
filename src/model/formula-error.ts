export type ErrorCode = "#VALUE!" | "#N/A";

/** A cell's place inside one argument, counted from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Fails a whole formula. These two codes are the only ones on which Excel shows a message. */
export class FormulaError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    /** The cell at fault, where there is one, so that the task pane can select it. */
    readonly position?: Position,
  ) {
    super(message);
    this.name = "FormulaError";
  }
}

export function refuse(message: string, position?: Position): never {
  throw new FormulaError("#VALUE!", message, position);
}

/** For a function that fails as a whole where there is no optimum. */
export function unavailable(status: string, message: string): FormulaError {
  return new FormulaError("#N/A", `${status}: ${message}`);
}
