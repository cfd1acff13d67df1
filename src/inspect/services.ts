import type { Answers, Question, QuestionName } from "../answer/answers";
import type { Call, Spill } from "../lfp";
import type { Waiting } from "../workbook/waiting";
import type { Workbook } from "../workbook/workbook";
import type { Pool } from "../worker/pool";
import type { Trace } from "../worker/tracing";
import type { SettingsStore } from "./settings/settings-store";

export type ViewName = "start" | "result" | "charts" | "what-if" | "settings";

/** The window around the pane. */
export interface Host {
  readonly firstView: ViewName;
  /** Settles when the host can be asked the rest. */
  readonly ready?: Promise<unknown>;
  isDark(): boolean;
  /** For a host that keeps the pane running after it is closed. */
  watchShown?(listener: (isShown: boolean) => void): Promise<void>;
  /** For a host that holds requests back while a cell is being edited. */
  readonly waiting?: Waiting;
}

export type Ask = <Name extends QuestionName>(
  question: Omit<Question<Name>, "settings">,
  signal?: AbortSignal,
) => Promise<Answers[Name]>;

/** Gives cells, for a formula that stands inside another. */
export type Solve = (call: Omit<Call, "settings">, signal?: AbortSignal) => Promise<Spill>;

/** What the pane's views are given, the same in Excel and in the playground. */
export interface Services {
  readonly workbook: Workbook;
  readonly host: Host;
  readonly store: SettingsStore;
  readonly pool: Pool;
  readonly ask: Ask;
  readonly solve: Solve;
  readonly trace: Trace;
}
