// What the follower needs to know about the user's own workbook: its model sheets, and sheets that could have one.
import { type ModelSheet, readModelSheet } from "../../trace/sheet/read-model-sheet";
import type { TracedModel } from "../../trace/traced-model";
import { type Area, cellOf } from "../../workbook/area";
import { savedSetupOf, type SolverSetup } from "../../workbook/solver-setup";
import type { Workbook } from "../../workbook/workbook";
import type { Trace } from "../../worker/tracing";
import { type Measure, PLAIN } from "../figures";
import type { Choice } from "../selection/choose";
import { measureInFormat } from "../selection/measures";
import { type KeptCell, keptCells, linksAstray } from "./kept-cells";
import { type Verdict, verify } from "./verify";

/** A spreadsheet tells of an edit before it has worked out what follows, so a mismatch is given this long to pass. */
const MISMATCH_SETTLES_MS = 400;
/** Each takes a request of its own. */
const MOST_FORMATS = 20;

/** The selected model was traced from the user's formulas. */
export interface OwnModel {
  readonly sheet: ModelSheet;
  readonly verdict: Verdict;
  /** What the user calls the goal, and how its cell shows it. */
  readonly goal?: {
    readonly label: string;
    readonly words: string;
    readonly format: string;
    readonly measure: Measure;
  };
  /** How the cells of limits on ratios show them, by label. */
  readonly limitMeasures?: ReadonlyMap<string, Measure | undefined>;
  readonly kept: readonly KeptCell[];
}

/** There is no model here, but there could be. */
export interface ModelOffer {
  readonly cell: Area;
  readonly saved?: SolverSetup;
  readonly kept: readonly KeptCell[];
}

const choiceOf = ({ table }: ModelSheet): Choice => ({
  call: { name: "REPORT", args: [{ kind: "area", area: table }] },
});

async function goalIn(
  workbook: Workbook,
  { setup: { aim } }: ModelSheet,
  { goal, lines }: TracedModel,
): Promise<OwnModel["goal"]> {
  if (!goal) return undefined;
  const format = (await workbook.numberFormats?.(goal.cell))?.[0][0] ?? "";
  const words =
    typeof aim === "number"
      ? `${goal.label} at its target`
      : `${lines[0].role === "max" ? "Highest" : "Lowest"} ${goal.label}`;
  return { label: goal.label, words, format, measure: measureInFormat(format) ?? PLAIN };
}

async function limitMeasuresIn(workbook: Workbook, { lines }: TracedModel): Promise<OwnModel["limitMeasures"]> {
  const ratios = lines.flatMap(({ label, sides }) =>
    sides?.left.bottom && sides.left.cell ? [{ label, cell: sides.left.cell }] : [],
  );
  const read = ratios
    .slice(0, MOST_FORMATS)
    .map(
      async ({ label, cell }) =>
        [label, measureInFormat((await workbook.numberFormats?.(cell))?.[0][0] ?? "")] as const,
    );
  return new Map(await Promise.all(read));
}

/** Remembers what it has read, so a new one is made whenever a cell changes. */
export class OwnModels {
  private readonly known = new Map<string, Promise<unknown>>();

  constructor(
    private readonly workbook: Workbook,
    private readonly trace: Trace,
  ) {}

  private once<Value>(key: string, read: () => Promise<Value>): Promise<Value> {
    if (!this.known.has(key)) this.known.set(key, read());
    return this.known.get(key) as Promise<Value>;
  }

  private sheet(name: string): Promise<ModelSheet | undefined> {
    return this.once(`sheet ${name}`, () => readModelSheet(this.workbook, name));
  }

  /** An unreadable record is reported when it is about to be used. */
  private kept(sheet: string): Promise<KeptCell[]> {
    return this.once(`kept ${sheet}`, () => keptCells(this.workbook, sheet).catch(() => []));
  }

  /** The table of this sheet, if it is a model sheet. */
  async choiceOn(name: string): Promise<Choice | undefined> {
    const sheet = await this.sheet(name);
    return sheet && choiceOf(sheet);
  }

  /** The table that was traced from this sheet's changing cells. */
  async choiceFor(name: string): Promise<Choice | undefined> {
    const sheets = await Promise.all((await this.workbook.sheetNames()).map((each) => this.sheet(each)));
    const sheet = sheets.find((each) => each?.setup.sheet === name && !each.isReplaced);
    return sheet && choiceOf(sheet);
  }

  async offerAt(selection: Area): Promise<ModelOffer | undefined> {
    const cell = cellOf(selection);
    const [names, { formulas }, kept] = await Promise.all([
      // An offer can do without them, and Excel may refuse while another workbook has the focus.
      this.once("names", () => this.workbook.names().catch(() => [])),
      this.workbook.read(cell),
      this.kept(cell.sheet),
    ]);
    const saved = savedSetupOf(cell.sheet, names);
    return saved || formulas[0][0] || kept.length > 0 ? { cell, saved, kept } : undefined;
  }

  /** Undefined unless the area is on a model sheet. */
  modelAt({ sheet: name }: Area): Promise<OwnModel | undefined> {
    return this.once(`model ${name}`, async () => {
      const sheet = await this.sheet(name);
      if (!sheet) return undefined;
      const [found, kept] = await Promise.all([verify(this.workbook, sheet, this.trace), this.kept(sheet.setup.sheet)]);
      const astray = linksAstray(kept, sheet)[0]?.cell;
      const reason = "Your linked cells have been sorted or moved, and no longer hold their own parts of the plan.";
      const verdict: Verdict = found.isCurrent && astray ? { isCurrent: false, reason, cell: astray } : found;
      if (!verdict.isCurrent) await new Promise((resolve) => setTimeout(resolve, MISMATCH_SETTLES_MS));
      return {
        sheet,
        verdict,
        kept,
        goal: verdict.isCurrent ? await goalIn(this.workbook, sheet, verdict.traced) : undefined,
        limitMeasures: verdict.isCurrent ? await limitMeasuresIn(this.workbook, verdict.traced) : undefined,
      };
    });
  }
}
