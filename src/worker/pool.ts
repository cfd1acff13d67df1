import type { Answers, Question, QuestionName } from "../answer/answers";
import { stoppedReport } from "../answer/stopped";
import type { BestSoFar, Call, Progress, Spill } from "../lfp";
import { reportSpill, statusSpill } from "../spill/report";
import { stopOf } from "./ending";
import { choosePlace, modelKey, MOST_WORKERS } from "./placement";
import type { Task } from "./protocol";
import { type RunEnd, Runner } from "./runner";

/** How long a cancelled solve may run on. Most finish sooner, and their worker keeps its warm start. */
export const CANCEL_GRACE_MS = 1_000;
const MODELS_REMEMBERED = 16;
const MOST_ACCEPTED = 8;

/** A call that is being solved, as the pane shows it. */
export interface Activity {
  readonly name: QuestionName;
  readonly progress?: Progress;
}

interface Job {
  readonly task: Task;
  readonly model: string;
  readonly finish: (ending: RunEnd) => void;
}

interface Slot {
  readonly runner: Runner;
  models: string[];
  running?: Job & {
    readonly since: number;
    progress?: Progress;
    /** Set once it is cancelled. */
    grace?: ReturnType<typeof setTimeout>;
    isToRunAgain?: boolean;
  };
}

/** Runs calls on a few workers, oldest first. Every call settles. */
export class Pool {
  private readonly slots: readonly Slot[];
  private readonly queue = new Set<Job>();
  private readonly watchers = new Set<() => void>();
  private activities: readonly Activity[] = [];
  private accepted?: readonly BestSoFar[];
  private retry?: ReturnType<typeof setTimeout>;

  constructor(spawn: () => Worker) {
    this.slots = Array.from({ length: MOST_WORKERS }, () => ({ runner: new Runner(spawn), models: [] }));
  }

  /** Loads the first worker ahead of the first call. */
  warmUp(): void {
    this.slots[0].runner.wake();
  }

  /** Rejects with a FormulaError, or with the signal's reason as soon as it is aborted. */
  async run(call: Call, signal?: AbortSignal): Promise<Spill> {
    const ending = await this.perform({ ...call, wants: "spill" }, signal);
    if (ending.kind === "solved") return ending.spill!;
    return (call.name === "STATUS" ? statusSpill : reportSpill)(stoppedReport(call.name, stopOf(ending)));
  }

  /** The same as `run`, for the answer itself. */
  async ask<Name extends QuestionName>(question: Question<Name>, signal?: AbortSignal): Promise<Answers[Name]> {
    const ending = await this.perform({ ...question, wants: "answer" }, signal);
    return (ending.kind === "solved" ? ending.answer : stoppedReport(question.name, stopOf(ending))) as Answers[Name];
  }

  /** Ends every call, running or waiting, with a status that says so. */
  stop(): void {
    for (const job of this.queue) job.finish({ kind: "stopped" });
    this.queue.clear();
    for (const slot of this.slots) if (slot.running) slot.runner.kill({ kind: "stopped" });
  }

  /** Makes this plan the answer to its model, for the calls that are solving it and for later ones. */
  accept(best: BestSoFar): void {
    const solving = this.slots.find(({ running }) => running?.progress?.best?.key === best.key)?.running;
    if (!solving) return;
    this.accepted = [best, ...(this.accepted ?? [])].slice(0, MOST_ACCEPTED);
    // A worker cannot be told anything while it solves, so those calls start again, and find the plan waiting.
    for (const { running, runner } of this.slots) {
      const key = running?.progress?.best?.key;
      if (!running || (key ? key !== best.key : running.model !== solving.model)) continue;
      running.isToRunAgain = running.grace === undefined;
      runner.kill({ kind: "stopped" });
    }
  }

  /** Later calls search for the best again. */
  forgetAccepted(): void {
    this.accepted = undefined;
  }

  readonly activity = (): readonly Activity[] => this.activities;

  readonly subscribe = (watcher: () => void): (() => void) => {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  };

  private perform(task: Task, signal?: AbortSignal): Promise<RunEnd> {
    signal?.throwIfAborted();
    return new Promise((finish, reject) => {
      const job = { task, model: modelKey(task), finish };
      signal?.addEventListener("abort", () => {
        reject(signal.reason);
        this.cancel(job);
      });
      this.queue.add(job);
      this.dispatch();
    });
  }

  private cancel(job: Job): void {
    if (this.queue.delete(job)) return;
    const slot = this.slots.find(({ running }) => running?.finish === job.finish);
    if (slot?.running) slot.running.grace = setTimeout(() => slot.runner.kill({ kind: "stopped" }), CANCEL_GRACE_MS);
  }

  private dispatch(): void {
    clearTimeout(this.retry);
    const now = performance.now();
    let retryAt = Infinity;
    for (const job of this.queue) {
      const place = choosePlace(this.slots, job.model, now);
      if (typeof place === "number") retryAt = Math.min(retryAt, place);
      else this.start(place, job, now);
    }
    if (retryAt < Infinity) this.retry = setTimeout(() => this.dispatch(), retryAt - now);
  }

  private start(slot: Slot, job: Job, since: number): void {
    this.queue.delete(job);
    const running: Slot["running"] = { ...job, since };
    slot.running = running;
    slot.models = [job.model, ...slot.models.filter((model) => model !== job.model)].slice(0, MODELS_REMEMBERED);
    slot.runner.run(
      { ...job.task, accepted: this.accepted },
      {
        onProgress: (progress) => {
          running.progress = { ...running.progress, ...progress };
          this.publish();
        },
        onEnd: (ending) => {
          clearTimeout(running.grace);
          slot.running = undefined;
          if (running.isToRunAgain) this.queue.add(job);
          else job.finish(ending);
          this.dispatch();
          this.publish();
        },
      },
    );
    this.publish();
  }

  private publish(): void {
    this.activities = this.slots.flatMap(({ running }) =>
      running ? [{ name: running.task.name, progress: running.progress }] : [],
    );
    for (const watcher of this.watchers) watcher();
  }
}
