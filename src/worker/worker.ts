// The script that each Web Worker runs.
import { evaluate, locateHighs } from "../lfp";
import { FormulaError } from "../model/formula-error";
import { unpack } from "./packing";
import type { Reply, Request } from "./protocol";

const PROGRESS_EVERY_MS = 100;

locateHighs(new URL("highs/runtime", import.meta.url).href);

const reply = (message: Reply): void => self.postMessage(message);

async function answer(request: Request): Promise<Reply> {
  let reportedAt = performance.now();
  try {
    const spill = await evaluate(
      { ...request, args: request.args.map(unpack) },
      {
        onStart: (seconds) => reply({ kind: "started", seconds }),
        onProgress(progress) {
          // A sweep runs thousands of iterations a second, which would flood the page.
          if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
          reportedAt = performance.now();
          reply({ kind: "progress", progress });
        },
      },
    );
    return { kind: "solved", spill };
  } catch (error) {
    if (error instanceof FormulaError) return { kind: "refused", code: error.code, message: error.message };
    return { kind: "crashed", reason: String(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<Request>) => void answer(data).then(reply);
