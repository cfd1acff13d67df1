// Univer calculates one cell at a time and cannot cancel, so a slow solve would hold up the whole sheet and leave
// old numbers showing. As in Excel, a slow call here shows as busy, and its cell is calculated again when it ends.
import { CellError, type Implementation } from "./custom-functions";

/** How long a calculation waits for a call before showing it as busy. */
const BUSY_AFTER_MS = 200;

export interface CellPlace {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

export type RangeValues = readonly (readonly unknown[])[];
export type CallResult = (string | number)[][] | CellError;

export interface CallRequest {
  readonly place: CellPlace;
  readonly implementation: Implementation;
  readonly args: readonly (RangeValues | null)[];
  readonly addresses: string[];
}

interface CellCall extends CallRequest {
  readonly invocation: CustomFunctions.CancelableInvocation;
  /** Settles when the call has ended or is to be shown as busy. */
  ready?: Promise<void>;
  result?: CallResult;
  /** True until its cell has been given the result. */
  isBusy: boolean;
  /** Whether the calculation in progress has asked for it. */
  isWanted: boolean;
  /** The cell's formula when it last asked. */
  formula?: string;
}

const keyOf = ({ sheetId, row, column }: CellPlace): string => `${sheetId} ${row} ${column}`;

const sameCell = (a: unknown, b: unknown): boolean =>
  a === b || (a instanceof CellError && b instanceof CellError && a.code === b.code);

function sameRange(a: RangeValues | null, b: RangeValues | null): boolean {
  if (!a || !b) return a === b;
  const sameRow = (row: readonly unknown[], at: number): boolean =>
    row.length === b[at].length && row.every((cell, column) => sameCell(cell, b[at][column]));
  return a.length === b.length && a.every(sameRow);
}

const sameRequest = (a: CallRequest, b: CallRequest): boolean =>
  a.implementation === b.implementation &&
  a.addresses.join() === b.addresses.join() &&
  a.args.every((range, at) => sameRange(range, b.args[at]));

/** The calls that each cell's formula made when it was last calculated. */
export class CellCalls {
  private readonly calls = new Map<string, CellCall[]>();

  constructor(private readonly onLateResult: (place: CellPlace) => void) {}

  /** The call's result, or undefined while it is busy. */
  async resultOf(request: CallRequest): Promise<CallResult | undefined> {
    const key = keyOf(request.place);
    const calls = this.calls.get(key) ?? [];
    let call = calls.find((earlier) => sameRequest(earlier, request));
    if (!call) this.calls.set(key, [...calls, (call = this.start(request))]);
    call.isWanted = true;
    await call.ready;
    call.isBusy = !call.result;
    return call.result;
  }

  /** After a calculation: cancels the calls of cells whose formula is gone, or now asks for something else. */
  dropOutdated(formulaAt: (place: CellPlace) => string | undefined): void {
    for (const [key, calls] of this.calls) {
      const wanted = calls.filter((call) => call.isWanted);
      const formula = formulaAt(calls[0].place);
      for (const call of wanted) call.formula = formula;
      const kept = (wanted.length > 0 ? wanted : calls).filter((call) => formula && call.formula === formula);
      for (const call of calls) {
        call.isWanted = false;
        if (!kept.includes(call)) call.invocation.onCanceled?.();
      }
      if (kept.length > 0) this.calls.set(key, kept);
      else this.calls.delete(key);
    }
  }

  dropAll(): void {
    this.dropOutdated(() => undefined);
  }

  /** Looking at the cells would not tell, since IFERROR hides that a call is busy. */
  isAnyBusy(): boolean {
    return [...this.calls.values()].some((calls) => calls.some(({ isBusy }) => isBusy));
  }

  /** The first error in each cell: in a nested formula, the others follow from it. */
  errors(): { place: CellPlace; error: CellError }[] {
    return [...this.calls.values()].flatMap((calls) =>
      calls.flatMap(({ place, result }) => (result instanceof CellError ? [{ place, error: result }] : [])).slice(0, 1),
    );
  }

  private start(request: CallRequest): CellCall {
    const call: CellCall = {
      ...request,
      invocation: { parameterAddresses: request.addresses },
      isBusy: true,
      isWanted: true,
    };
    call.ready = new Promise((resolve) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        resolve();
      }, BUSY_AFTER_MS);
      void request
        .implementation(...request.args, call.invocation)
        .catch((error: unknown) => (error instanceof CellError ? error : new CellError("#VALUE!", String(error))))
        .then((result) => {
          call.result = result;
          clearTimeout(timer);
          resolve();
          if (isLate && this.calls.get(keyOf(call.place))?.includes(call)) this.onLateResult(call.place);
        });
    });
    return call;
  }
}
