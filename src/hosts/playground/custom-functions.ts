// The part of Office.js that the functions use. Import this before them.
export type Implementation = (...args: unknown[]) => Promise<(string | number)[][]>;

export const implementations = new Map<string, Implementation>();

export class CellError extends Error {
  constructor(
    readonly code: string,
    message?: string,
  ) {
    super(message);
  }
}

Object.assign(globalThis, {
  CustomFunctions: {
    associate: (id: string, implementation: Implementation) => implementations.set(id, implementation),
    Error: CellError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  },
});
