// The layout of each worksheet function's answer.
import type { Answers } from "../answer/answers";
import type { FunctionName } from "../model/call/parameters";
import { compareSpill } from "./compare";
import { deaSpill } from "./dea";
import { listModelSpill } from "./list-table";
import { planSpill } from "./list-plan";
import { totalsSpill } from "./list-totals";
import { modelSpill } from "./model-table";
import { iterationsSpill, reportSpill, solutionSpill, statusSpill } from "./report";
import { sensitivitySpill } from "./sensitivity";
import { figure, type Spill } from "./spill";
import { conflictSpill, frontierSpill, gridSpill, sweepSpill } from "./what-if";
import { nextBestSpill, scenariosSpill, whySpill } from "./why";

const LAYOUTS: { [Name in FunctionName]: (answer: Answers[Name]) => Spill } = {
  SOLVE: reportSpill,
  MODEL: modelSpill,
  REPORT: reportSpill,
  RATIO: (ratio) => [[figure(ratio)]],
  SOLUTION: solutionSpill,
  STATUS: statusSpill,
  ITERATIONS: iterationsSpill,
  SENSITIVITY: sensitivitySpill,
  CONFLICT: conflictSpill,
  SWEEP: sweepSpill,
  GRID: gridSpill,
  FRONTIER: frontierSpill,
  COMPARE: compareSpill,
  AMPL: (lines) => lines.map((line) => [line]),
  DEA: deaSpill,
  PLAN: planSpill,
  LISTMODEL: listModelSpill,
  UNPIVOT: (cells) => cells,
  TOTALS: totalsSpill,
  WHY: whySpill,
  NEXTBEST: nextBestSpill,
  SCENARIOS: scenariosSpill,
};

export const layOut = <Name extends FunctionName>(name: Name, answer: Answers[Name]): Spill => LAYOUTS[name](answer);
