// Memory over many edits, and how time and memory grow with the job.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { BY_PROCESSOR, median, round, timed } from "./measure.mjs";
import { argumentsOf, capitalBudget, edited, randomStream, tableOf } from "./models.mjs";
import { LFP, unseen } from "./solves.mjs";
import { JOBS } from "./growth-jobs.mjs";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** The heap, typed arrays and the wasm's memory, in MB. */
export async function memoryInUse() {
  collectGarbage();
  await new Promise((resolve) => setTimeout(resolve, 50));
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** Two models edited in turn, one by REPORT and one by RATIO. */
export async function memoryTable() {
  const random = randomStream(5);
  const models = [unseen(capitalBudget, 200), unseen(capitalBudget, 200)];
  const rows = [["Edits", "Memory, MB", "Against 500 edits"]];
  let first;
  for (let k = 1; k <= 5000; k++) {
    models[k % 2] = edited(models[k % 2], k >> 1, random);
    await LFP[k % 2 ? "RATIO" : "REPORT"](tableOf(models[k % 2]));
    if (![500, 2500, 5000].includes(k)) continue;
    const used = await memoryInUse();
    rows.push([k, round(used), (used / (first ??= used)).toFixed(3)]);
  }
  return rows;
}

/** MODEL reads every cell and spills every cell, and solves nothing. The peer is a plain copy of the same arrays. */
export async function readingTable() {
  const rows = [["Cells", "MODEL, ns a cell", "structuredClone, ns a cell", "Ratio"]];
  for (const n of [316, 1000, 3160]) {
    const given = argumentsOf(unseen(capitalBudget, n));
    const cells = (n * n) / 2;
    const perCell = async (work) => {
      const times = [];
      for (let k = 0; k < 5; k++) times.push((await timed(work)).time);
      return (1e6 * median(times)) / cells;
    };
    const [ours, copy] = [await perCell(() => LFP.MODEL(...given)), await perCell(() => structuredClone(given))];
    rows.push([round(cells), round(ours), round(copy), round(ours / copy)]);
  }
  return rows;
}

/** Each job at each size has a process to itself, so that its memory is its own. */
export function tenfoldTable() {
  const script = fileURLToPath(new URL("growth-process.mjs", import.meta.url));
  const rows = [["Job", "Size", "first, ms", "edited, ms", "kept, MB", "peak, MB", "Growth of each"]];
  for (const [name, { sizes }] of Object.entries(JOBS)) {
    let before;
    for (const n of sizes) {
      // On one thread, compiling falls on a few calls, which the medians then pass over.
      const given = ["--single-threaded", script, name, n, ...(BY_PROCESSOR ? ["--cpu"] : [])];
      const figures = JSON.parse(execFileSync(process.execPath, given));
      const growth = before?.map((smaller, k) => round(figures[k] / smaller)).join(", ");
      rows.push([before ? "" : name, n.toLocaleString("en-US"), ...figures.map(round), growth ?? ""]);
      before = figures;
    }
  }
  return rows;
}
