// Check this Excel: runs each line on a scratch sheet, and removes that however the check ends.
import type { HostFacts } from "../../workbook/check-tools";
import type { Services } from "../services";
import { type CheckLine, lineOf, runLine, within } from "./line";
import type { Probe } from "./probe";
import { PROBES } from "./probes";
import { clearScratch, leftoversIn, noteScratch, type Remains, scratchName } from "./scratch";
import { type Bench, tracked } from "./sandbox";

const [START_SECONDS, CLEAR_SECONDS] = [20, 20];
/** The first rows are left for the model sheet. */
const [FIRST_ROW, ROWS_A_LINE] = [60, 24];

const REFUSALS = {
  "read-only": "This workbook is read-only, so no scratch sheet can be added. Run the check in a new workbook.",
  "protected structure":
    "This workbook's structure is protected, so no scratch sheet can be added. Unprotect it under Review, or run the check in a new workbook.",
};

export interface CheckOutcome {
  readonly facts: HostFacts;
  readonly lines: readonly CheckLine[];
  /** How many lines Stop kept from being tried. */
  readonly untried: number;
  readonly remains?: Remains;
}

export interface CheckProgress {
  readonly doing: string;
  /** From 0 to 1. */
  readonly share: number;
}

interface CheckOptions {
  readonly stop: AbortSignal;
  onProgress?(progress: CheckProgress): void;
  readonly probes?: readonly Probe[];
}

type CheckServices = Pick<Services, "workbook" | "pool" | "trace">;

/** Only reads, so there is nothing to clear away if it fails. */
async function prepare(services: CheckServices): Promise<{ bench: Bench; facts: HostFacts; leftovers: string[] }> {
  const { workbook } = services;
  const tools = await workbook.checkTools();
  const restriction = await tools.restriction();
  if (restriction) throw new Error(REFUSALS[restriction]);
  const [facts, leftovers, taken, isManual] = await Promise.all([
    tools.facts(),
    leftoversIn(workbook),
    workbook.sheetNames(),
    workbook.isCalculationManual(),
  ]);
  return { facts, leftovers, bench: { ...services, tools, isManual, sheet: scratchName(taken), pending: new Set() } };
}

/** A request that the host is holding back could add something afterwards, so this clears again once that is answered. */
async function clear({ workbook, tools, pending }: Bench, sheets: readonly string[]): Promise<Remains | undefined> {
  const clearNow = (): Promise<Remains | undefined> => clearScratch(workbook, tools, sheets);
  const late = Promise.allSettled(pending).then(clearNow);
  const inTime = (work: () => Promise<Remains | undefined>): Promise<Remains | undefined> =>
    within(CLEAR_SECONDS, work);
  return inTime(() => late)
    .catch(() => inTime(clearNow))
    .catch(() => ({ sheets, hasSettings: true }));
}

/** Rejects only if the check cannot start. */
export async function runCheck(
  services: CheckServices,
  { stop, onProgress, probes = PROBES }: CheckOptions,
): Promise<CheckOutcome> {
  const { bench, facts, leftovers } = await within(START_SECONDS, () => prepare(services), stop);
  const lines = new Map<Probe, CheckLine>();
  const topOf = (probe: Probe): number =>
    probe.continues ? topOf(probe.continues) : FIRST_ROW + ROWS_A_LINE * probes.indexOf(probe);
  const lineFor = async (probe: Probe): Promise<CheckLine> => {
    const unmet = [probe.continues ?? [], probe.needs ?? []].flat().find((it) => lines.get(it)?.result !== "passed");
    return unmet
      ? lineOf(probe, "not available", `Not tried, since “${unmet.title}” did not pass.`)
      : runLine(probe, bench, topOf(probe), stop);
  };
  async function makeWay(signal: AbortSignal): Promise<void> {
    await clearScratch(bench.workbook, bench.tools, leftovers);
    signal.throwIfAborted();
    await noteScratch(bench.workbook, bench.sheet);
  }
  try {
    // Without the note the lines can still be tried, and they show what is wrong.
    await within(START_SECONDS, (signal) => tracked(bench, makeWay(signal)), stop).catch(() => undefined);
    for (const probe of probes) {
      stop.throwIfAborted();
      onProgress?.({ doing: probe.title, share: lines.size / probes.length });
      lines.set(probe, await lineFor(probe));
    }
  } catch {
    // It was stopped.
  }
  onProgress?.({ doing: "Removing the scratch sheet", share: 1 });
  const remains = await clear(bench, [...leftovers, bench.sheet]);
  return { facts, lines: [...lines.values()], untried: probes.length - lines.size, remains };
}
