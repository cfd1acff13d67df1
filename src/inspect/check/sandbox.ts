// What one line may do: the product's own port, narrowed to the scratch sheet, until that line's time is up.
import { DEFAULT_SETTINGS } from "../../model/call/options";
import type { Area } from "../../workbook/area";
import type { CheckTools } from "../../workbook/check-tools";
import { type Entry, isFormula, quoted } from "../../workbook/draft";
import { causeOf } from "../../workbook/errors";
import { areaIn } from "../../workbook/formula";
import { movedFormula } from "../../workbook/moved-formula";
import type { Value, Workbook } from "../../workbook/workbook";
import type { Services } from "../services";
import { scratchKey } from "./scratch";

const LOOK_EVERY_MS = 100;

/** An argument for each formula, so that the user's own settings have no say. */
export const OPTIONS = quoted(
  Object.entries(DEFAULT_SETTINGS)
    .map((pair) => pair.join("="))
    .join("; "),
);

/** What all the lines of one check share. */
export interface Bench extends Pick<Services, "workbook" | "pool" | "trace"> {
  readonly tools: CheckTools;
  readonly sheet: string;
  readonly isManual: boolean;
  /** Requests that the host has yet to answer. */
  readonly pending: Set<Promise<unknown>>;
}

export function tracked<Result>({ pending }: Bench, request: Promise<Result>): Promise<Result> {
  pending.add(request);
  return request.finally(() => pending.delete(request));
}

export function shown(value: Value): string {
  if (typeof value === "object") return value.code;
  return typeof value === "number" ? String(Number(value.toPrecision(6))) : value === "" ? "(empty)" : String(value);
}

/** An error's code, without its message: that of Office may name the user's sheets or cells. */
function codeOf(error: unknown): string | undefined {
  const { code, debugInfo, cause } = Object(error);
  const words = [code, debugInfo?.errorLocation].filter((word) => /^[A-Za-z.]+$/.test(word ?? ""));
  return words.join(" at ") || (cause ? codeOf(cause) : undefined);
}

export class Sandbox {
  readonly sheet: string;
  /** It shows no other sheet, and keeps its settings under other keys. */
  readonly workbook: Workbook;
  /** The workbook as it is, of which nothing may be reported. */
  readonly whole: Pick<Workbook, "sheetNames" | "readStored">;
  readonly tools: CheckTools;
  /** What `waitFor` last saw, while that is not what it waits for. */
  seen?: string;
  private refusal?: string;

  /** Addresses, in formulas too, count from the row `top`. */
  constructor(
    readonly bench: Bench,
    private readonly top: number,
    readonly signal: AbortSignal,
  ) {
    const sheet = (this.sheet = bench.sheet);
    const real = this.guarded(bench.workbook);
    this.whole = real;
    this.tools = this.guarded(bench.tools);
    this.workbook = {
      ...real,
      sheetNames: async () => (await real.sheetNames()).filter((name) => name === sheet),
      names: async () => (await real.names()).filter((name) => name.sheet === sheet),
      tables: async () => (await real.tables()).filter(({ area }) => area.sheet === sheet),
      readStored: (key) => real.readStored(scratchKey(key)),
      writeStored: (key, text) => real.writeStored(scratchKey(key), text),
      recalculate: async () => this.tools.calculate?.(sheet, "all"),
      writeCells: (name, edits) => real.writeCells(name, edits).then(() => this.calculateIfManual()),
    };
  }

  at(address: string): Area {
    const area = areaIn(address, this.sheet)!;
    return { ...area, row: area.row + this.top };
  }

  /** Null leaves a cell as it is. */
  put(corner: string, rows: readonly (readonly Entry[])[], numberFormat?: string): Promise<void> {
    const [origin, { row, column }] = [{ row: 0, column: 0 }, this.at(corner)];
    const moved = (entry: Entry): Entry =>
      isFormula(entry) ? { formula: movedFormula(entry.formula, origin, { ...origin, row: this.top }) } : entry;
    const edits = rows.flatMap((entries, i) =>
      entries.flatMap((entry, j) =>
        entry === null ? [] : { row: row + i, column: column + j, entry: moved(entry), numberFormat },
      ),
    );
    return this.workbook.writeCells(this.sheet, edits);
  }

  /** What these cells show, with commas between. */
  async show(address: string): Promise<string> {
    return (await this.workbook.read(this.at(address))).values.flat().map(shown).join(", ");
  }

  /** Looks until it sees one of these. A result may be late, and nothing tells a late one from a wrong one. */
  async waitFor(look: () => Promise<string>, ...wanted: string[]): Promise<string> {
    for (;;) {
      const now = await look();
      this.seen = wanted.includes(now) ? undefined : now;
      if (this.seen === undefined) return now;
      await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
      this.signal.throwIfAborted();
      await this.calculateIfManual();
    }
  }

  /** Words that are safe to report. Until the host refuses something, a message can only be about the scratch sheet. */
  describe(error: unknown): string {
    return this.refusal ?? causeOf(error);
  }

  private async calculateIfManual(): Promise<void> {
    if (this.bench.isManual) await this.tools.calculate?.(this.sheet, "due");
  }

  /** Once the line has ended, whatever is left of its work can ask nothing more of the host. */
  private guarded<Port extends object>(port: Port): Port {
    const guard =
      (name: string, method: (...args: unknown[]) => Promise<unknown>) =>
      async (...args: unknown[]): Promise<unknown> => {
        this.signal.throwIfAborted();
        try {
          return await tracked(this.bench, method.apply(port, args));
        } catch (error) {
          this.refusal = [`An error in ${name}`, codeOf(error)].filter(Boolean).join(": ");
          throw error;
        }
      };
    return Object.fromEntries(Object.entries(port).map(([name, method]) => [name, guard(name, method)])) as Port;
  }
}
