// The page's one pool, shared by the formulas and the pane.
import type { Answers, Question, QuestionName } from "../answer/answers";
import type { Call, Spill } from "../lfp";
import type { Settings } from "../model/call/options";
import { Pool } from "./pool";

export const pool = new Pool(() => new Worker(/* webpackChunkName: "worker" */ new URL("./worker", import.meta.url)));

type SettingsSource = () => Promise<Settings>;

let connect: (source: SettingsSource) => void;
const settingsSource = new Promise<SettingsSource>((resolve) => (connect = resolve));

/** The host calls this once, to say where the workbook's settings come from. */
export function startSolver(source: SettingsSource): void {
  connect(source);
  pool.warmUp();
}

/** Runs a call under the workbook's settings, waiting for them if they are still being read. */
export async function solve(call: Omit<Call, "settings">, signal?: AbortSignal): Promise<Spill> {
  const settings = await (await settingsSource)();
  return pool.run({ ...call, settings }, signal);
}

/** The same as `solve`, for the answer itself instead of its cells. */
export async function ask<Name extends QuestionName>(
  question: Omit<Question<Name>, "settings">,
  signal?: AbortSignal,
): Promise<Answers[Name]> {
  const settings = await (await settingsSource)();
  return pool.ask({ ...question, settings }, signal);
}
