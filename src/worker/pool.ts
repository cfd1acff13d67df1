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

interface Run {
  readonly job: Job;
  readonly model: string;
  readonly since: number;
  progress?: Progress;
  isCancelled?: boolean;
  grace?: ReturnType<typeof setTimeout>;
  isToRunAgain?: boolean;
}

interface Slot {
  readonly runner: Runner;
  readonly models: Map<string, number>;
  running?: Run;
}

/** Known once a search for whole numbers has a plan. Runs with the same one are making the same search. */
const searchOf = (run: Run | undefined): string | undefined => run?.progress?.best?.key;

/** True if it is making the earlier run's search, or has not yet reported and so is probably about to. */
const repeats = (run: Run, earlier: Run): boolean =>
  searchOf(earlier) !== undefined &&
  !run.isCancelled &&
  (run.progress ? searchOf(run) === searchOf(earlier) : run.model === earlier.model && !earlier.isCancelled);

/** Runs calls on a few workers, oldest first. Every call settles. */
export class Pool {
  private readonly slots: readonly Slot[];
  private readonly queue = new Set<Job>();
  private readonly watchers = new Set<() => void>();
  private activities: readonly Activity[] = [];
  private accepted?: readonly BestSoFar[];
  private retry?: ReturnType<typeof setTimeout>;

  constructor(spawn: () => Worker) {
    this.slots = Array.from({ length: MOST_WORKERS }, () => ({ runner: new Runner(spawn), models: new Map() }));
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
    const solving = this.slots.find(({ running }) => searchOf(running) === best.key)?.running;
    if (!solving) return;
    this.accepted = [best, ...(this.accepted ?? [])].slice(0, MOST_ACCEPTED);
    // A worker cannot be told anything while it solves, so those calls start again, and find the plan waiting.
    for (const { running, runner } of this.slots) {
      const key = searchOf(running);
      if (!running || (key ? key !== best.key : running.model !== solving.model)) continue;
      running.isToRunAgain = !running.isCancelled;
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
    this.queue.delete(job);
    for (const { running, runner } of this.slots) {
      if (running?.job !== job || running.isCancelled) continue;
      running.isCancelled = true;
      running.grace = setTimeout(() => runner.kill({ kind: "stopped" }), CANCEL_GRACE_MS);
      // One edit cancels several calls, and none of those should be started meanwhile.
      this.dispatchIn(0);
    }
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
    if (retryAt < Infinity) this.dispatchIn(retryAt - now);
  }

  private dispatchIn(milliseconds: number): void {
    clearTimeout(this.retry);
    this.retry = setTimeout(() => this.dispatch(), milliseconds);
  }

  private start(slot: Slot, job: Job, since: number): void {
    this.queue.delete(job);
    const running: Run = { job, model: job.model, since };
    slot.running = running;
    const { models } = slot;
    models.delete(job.model);
    models.set(job.model, since);
    if (models.size > MODELS_REMEMBERED) models.delete(models.keys().next().value!);
    slot.runner.run(
      { ...job.task, accepted: this.accepted },
      {
        onProgress: (progress) => {
          running.progress = { ...running.progress, ...progress };
          this.publish();
        },
        onEnd: (ending) => this.end(slot, running, ending),
      },
    );
    this.publish();
  }

  private end(slot: Slot, run: Run, ending: RunEnd): void {
    clearTimeout(run.grace);
    slot.running = undefined;
    if (run.isToRunAgain) this.queue.add(run.job);
    else {
      run.job.finish(ending);
      this.cancel(run.job);
    }
    // This worker now remembers what another is still searching for, unless its time ran out. So the two race.
    const other = this.slots.find(({ running }) => running && repeats(running, run))?.running;
    if (other && ending.kind === "solved") this.start(slot, other.job, performance.now());
    this.dispatch();
    this.publish();
  }

  private publish(): void {
    this.activities = this.slots.flatMap(({ running }) =>
      running ? [{ name: running.job.task.name, progress: running.progress }] : [],
    );
    for (const watcher of this.watchers) watcher();
  }
}
