// The script that each Web Worker runs.
import { answer, evaluate, type Listener, locateHighs } from "../lfp";
import { FormulaError } from "../model/formula-error";
import { type PackedArgument, unpack } from "./packing";
import type { Reply, WorkerRequest, Task } from "./protocol";

const PROGRESS_EVERY_MS = 100;

locateHighs(new URL("highs/runtime", import.meta.url).href);

const reply = (message: Reply): void => self.postMessage(message);

async function perform(request: WorkerRequest): Promise<Reply> {
  let reportedAt = performance.now();
  const listener: Listener = {
    accepted: request.accepted,
    onStart: (seconds) => reply({ kind: "started", seconds }),
    onProgress(progress) {
      // A sweep runs thousands of iterations a second, which would flood the page.
      if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
      reportedAt = performance.now();
      reply({ kind: "progress", progress });
    },
  };
  try {
    const packed: readonly PackedArgument[] = request.args;
    const task: Task = { ...request, args: packed.map(unpack) };
    if (task.wants === "answer") return { kind: "solved", answer: await answer(task, listener) };
    return { kind: "solved", spill: await evaluate(task, listener) };
  } catch (error) {
    if (error instanceof FormulaError) return { kind: "refused", code: error.code, message: error.message };
    return { kind: "crashed", reason: String(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<WorkerRequest>) => void perform(data).then(reply);
