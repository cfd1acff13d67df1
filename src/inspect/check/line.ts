// Runs one line, and says how it went.
import { causeOf } from "../../workbook/errors";
import { Lacking, type Probe } from "./probe";
import { type Bench, Sandbox } from "./sandbox";

const SECONDS = 20;

export interface CheckLine extends Pick<Probe, "title" | "expected" | "affects"> {
  readonly result: "passed" | "failed" | "not available";
  readonly came: string;
  readonly habit?: string;
  /** The host's own message. It may name the user's sheets or cells, so the report leaves it out. */
  readonly message?: string;
}

export class TimedOut extends Error {}

/** Rejects when the time is up, or on `stop`, whether or not the work ever ends. Its signal is aborted in any case. */
export async function within<Result>(
  seconds: number,
  work: (signal: AbortSignal) => Promise<Result>,
  stop?: AbortSignal,
): Promise<Result> {
  stop?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (): void => controller.abort(stop?.reason);
  const timer = setTimeout(() => controller.abort(new TimedOut(`No answer came in ${seconds} s.`)), 1000 * seconds);
  stop?.addEventListener("abort", abort);
  try {
    const ended = new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    return await Promise.race([ended, work(signal)]);
  } finally {
    clearTimeout(timer);
    stop?.removeEventListener("abort", abort);
    abort();
  }
}

export function lineOf({ title, expected, affects }: Probe, result: CheckLine["result"], came: string): CheckLine {
  return { title, expected, affects, result, came };
}

/** Rejects only on `stop`. */
export async function runLine(probe: Probe, bench: Bench, top: number, stop: AbortSignal): Promise<CheckLine> {
  const { seconds = SECONDS } = probe;
  let sandbox: Sandbox | undefined;
  try {
    const found = await within(seconds, async (signal) => probe.run((sandbox = new Sandbox(bench, top, signal))), stop);
    const { came, habit, isRight = came === probe.expected } = typeof found === "string" ? { came: found } : found;
    return { ...lineOf(probe, isRight ? "passed" : "failed", came), habit };
  } catch (error) {
    stop.throwIfAborted();
    if (error instanceof Lacking) return lineOf(probe, "not available", error.message);
    if (error instanceof TimedOut)
      return lineOf(probe, "failed", `After ${seconds} s: ${sandbox!.seen ?? "no answer"}`);
    const [came, message] = [sandbox!.describe(error), causeOf(error)];
    return { ...lineOf(probe, "failed", came), message: message === came ? undefined : message };
  }
}
