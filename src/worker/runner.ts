import type { Progress } from "../lfp";
import { buffersOf, pack } from "./packing";
import type { Reply, WorkerRequest, Task } from "./protocol";

/** Reading the cells and downloading HiGHS come before the worker knows its time limit. */
export const START_WITHIN_MS = 60_000;
/** How far past its time limit a solve may run before it counts as hung. */
export const OVERRUN_MS = 5_000;

export type RunEnd =
  | Exclude<Reply, { kind: "started" | "progress" }>
  | { readonly kind: "hung" }
  | { readonly kind: "unavailable" }
  | { readonly kind: "stopped" };

interface RunListener {
  onProgress(progress: Progress): void;
  onEnd(ending: RunEnd): void;
}

/** One worker under a watchdog. Every run ends, whatever becomes of the worker. */
export class Runner {
  private worker?: Worker;
  private listener?: RunListener;
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(private readonly spawn: () => Worker) {}

  /** Starts the worker, unless it is running already. */
  wake(): Worker | undefined {
    if (this.worker) return this.worker;
    try {
      const worker = this.spawn();
      worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
      worker.onmessageerror = () => this.kill({ kind: "crashed", reason: "its answer could not be read" });
      // A script that fails to load raises an event with no message.
      worker.onerror = ({ message }) =>
        this.kill(message ? { kind: "crashed", reason: message } : { kind: "unavailable" });
      this.worker = worker;
    } catch {
      this.kill({ kind: "unavailable" });
    }
    return this.worker;
  }

  run(task: Task, listener: RunListener): void {
    this.listener = listener;
    this.watch(START_WITHIN_MS, { kind: "unavailable" });
    try {
      const args = task.args.map(pack);
      this.wake()?.postMessage({ ...task, args } satisfies WorkerRequest, args.flatMap(buffersOf));
    } catch (error) {
      this.kill({ kind: "crashed", reason: String(error) });
    }
  }

  /** Terminating is the only way to interrupt a solve. The next run gets a new worker. */
  kill(ending: RunEnd): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onmessageerror = this.worker.onerror = null;
      this.worker.terminate();
      this.worker = undefined;
    }
    this.end(ending);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "started") this.watch(reply.seconds * 1000 + OVERRUN_MS, { kind: "hung" });
    else if (reply.kind === "progress") this.listener?.onProgress(reply.progress);
    else if (reply.kind === "crashed") this.kill(reply);
    else this.end(reply);
  }

  private watch(milliseconds: number, ending: RunEnd): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.kill(ending), milliseconds);
  }

  private end(ending: RunEnd): void {
    clearTimeout(this.watchdog);
    const { listener } = this;
    this.listener = undefined;
    // Deferred, so that a run that fails at once does not re-enter the caller that started it.
    if (listener) void Promise.resolve(ending).then(listener.onEnd);
  }
}
