// The page's side of the worker that traces formulas.
import type { Obstacle } from "../trace/obstacles";
import type { TracedModel } from "../trace/traced-model";
import type { Snapshot } from "../workbook/snapshot";
import type { SolverSetup } from "../workbook/solver-setup";

export interface CheckedPlan {
  readonly x: Float64Array;
  readonly ratio: number | undefined;
}

export interface TraceRequest {
  readonly snapshot: Snapshot;
  readonly setup: SolverSetup;
  /** With this, the formulas are worked out on a plan of a model that has been traced. */
  readonly check?: { readonly traced: TracedModel; readonly plan: CheckedPlan };
}

export type TraceReply =
  | { readonly traced: TracedModel }
  /** What fails at the plan, if anything. */
  | { readonly breach: string | undefined }
  /** A sheet that the snapshot lacks. */
  | { readonly needs: string }
  | { readonly obstacles: readonly Obstacle[] };

export type Trace = (request: TraceRequest) => Promise<TraceReply>;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

function send(request: TraceRequest): Promise<TraceReply> {
  return new Promise((resolve, reject) => {
    worker ??= new Worker(/* webpackChunkName: "trace" */ new URL("./trace-worker", import.meta.url));
    worker.onmessage = ({ data }: MessageEvent<TraceReply>) => resolve(data);
    worker.onerror = ({ message }) => {
      worker?.terminate();
      worker = undefined;
      reject(new Error(message || "The part that reads formulas could not be loaded. Check your connection."));
    };
    worker.postMessage(request);
  });
}

/** One at a time. The tracer's own limits keep each short. */
export const trace: Trace = (request) => {
  const reply = queue.then(() => send(request));
  queue = reply.catch(() => undefined);
  return reply;
};
