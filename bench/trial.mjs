// Tries one peer in a thread of its own, so that one which is far too slow can be stopped.
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { threeByThree } from "./models.mjs";

/** Its answer and its time in ms, or undefined if it takes longer than `cap` ms. */
export async function tryPeer(name, model, cap) {
  const worker = new Worker(new URL(import.meta.url), { workerData: { name, model } });
  try {
    await once(worker, "message");
    return (await once(worker, "message", { signal: AbortSignal.timeout(cap) }))[0];
  } catch (error) {
    if (error.name !== "AbortError") throw error;
    return undefined;
  } finally {
    await worker.terminate();
  }
}

if (!isMainThread) {
  const { PEERS } = await import("./peers.mjs");
  const peer = PEERS[workerData.name];
  peer(threeByThree(3, 1));
  parentPort.postMessage("ready");
  const start = performance.now();
  const ratio = peer(workerData.model);
  parentPort.postMessage({ ratio, time: performance.now() - start });
}
