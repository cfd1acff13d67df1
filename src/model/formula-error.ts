export type ErrorCode = "#VALUE!" | "#N/A";

/** A cell's place inside one argument, counted from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface CellFault {
  readonly argument: string;
  readonly position: Position;
  /** What the cell holds. */
  readonly cell: unknown;
  /** The message is these two: how the cell is named after its argument, and what is wrong with it. */
  readonly where: string;
  readonly cause: string;
}

/** Fails a whole formula. These two codes are the only ones on which Excel shows a message. */
export class FormulaError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    /** Where one cell is at fault, so that the task pane can select it and word the cause its own way. */
    readonly fault?: CellFault,
  ) {
    super(message);
    this.name = "FormulaError";
  }
}

export function refuse(message: string, fault?: CellFault): never {
  throw new FormulaError("#VALUE!", message, fault);
}

/** For a function that fails as a whole where there is no optimum. */
export function unavailable(status: string, message: string): FormulaError {
  return new FormulaError("#N/A", `${status}: ${message}`);
}
