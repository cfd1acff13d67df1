import type { Settings } from "../../model/call/options";
import type { Assumption, Reason } from "../outcome";
import type { Point } from "../point";
import type { Problem } from "../problem";
import type { SolveState } from "../state";
import { failedAssumption } from "./assumptions";
import { bitranNovaes } from "./bitran-novaes";
import { charnesCooper } from "./charnes-cooper";
import { hasanAcharjee } from "./hasan-acharjee";
import { swarup } from "./swarup";

type OtherMethod = Exclude<Settings["method"], "dinkelbach">;

interface Method {
  readonly assumes: readonly Assumption[];
  /** Gives the plan that it holds to be best, for the final check. */
  solve(problem: Problem, state: SolveState): Point | Reason;
}

const METHODS: Record<OtherMethod, Method> = {
  "charnes-cooper": { solve: charnesCooper, assumes: ["continuous"] },
  "hasan-acharjee": { solve: hasanAcharjee, assumes: ["continuous", "beta", "positive denominator", "bounded"] },
  "bitran-novaes": { solve: bitranNovaes, assumes: ["continuous", "positive denominator", "bounded"] },
  swarup: { solve: swarup, assumes: ["continuous", "size", "positive denominator", "bounded"] },
};

/** For a problem that has a plan with D above 0 and none with D below. */
export function runMethod(name: OtherMethod, problem: Problem, state: SolveState): Point | Reason {
  const assumption = failedAssumption(METHODS[name].assumes, problem, state.solver);
  return assumption ? { status: "Not applicable", assumption } : METHODS[name].solve(problem, state);
}
