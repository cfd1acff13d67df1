// The worker and its two engines, asked as the pane asks them.
import { DEFAULT_SETTINGS, type Settings } from "../../../model/call/options";
import { PAPER } from "../../examples/paper";
import type { Probe } from "../probe";
import { shown, type Sandbox } from "../sandbox";

async function solveExample({ bench, signal }: Sandbox, index: number, engine: Settings["engine"]): Promise<string> {
  const [c, d, ...A] = PAPER[index].map((row) => row.slice(0, -1));
  const [alpha, beta, ...b] = PAPER[index].map((row) => row.slice(-1));
  const args = [[c], [d], [alpha], [beta], A, b];
  const settings = { ...DEFAULT_SETTINGS, engine };
  const { status, message, plan } = await bench.pool.ask({ name: "SOLVE", args, settings }, signal);
  return `${status}: ${plan?.ratio === undefined ? message : `ratio ${shown(plan.ratio)}`}`;
}

export const worker: Probe = {
  title: "Solving in the background",
  expected: "Optimal: ratio 1.8",
  affects: "Every formula, and every answer in the pane",
  run: (sandbox) => solveExample(sandbox, 2, "lp-solver"),
};

export const wasm: Probe = {
  title: "The solver for large models",
  expected: "Optimal: ratio 1.4",
  affects: "Large models, and whole numbers",
  needs: [worker],
  // It is a download of 3.5 MB.
  seconds: 60,
  run: (sandbox) => solveExample(sandbox, 1, "highs"),
};
