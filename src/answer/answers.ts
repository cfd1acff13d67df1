// What each question is answered with. Answers are plain data, so that they can leave a worker.
import type { ConflictMember } from "../analysis/conflict";
import type { FrontierRow } from "../analysis/frontier";
import type { RuleConflict } from "../analysis/rule-conflict";
import type { SweepPoint } from "../analysis/sweep";
import type { LimitCost } from "../analysis/why/limits";
import type { MostMoney } from "../analysis/why/most-money";
import type { RankedPlan } from "../analysis/why/next-best";
import type { ChoiceReason } from "../analysis/why/one-choice";
import type { RuleCost } from "../analysis/why/rule-costs";
import type { ScenarioResult } from "../analysis/why/scenarios";
import type { VariableReason } from "../analysis/why/variables";
import type { Options } from "../model/call/options";
import type { Call } from "../model/call/parameters";
import type { Unpivoted } from "../model/grid/unpivot";
import type { Model } from "../model/model";
import type { Additions } from "../model/table/added-lines";
import type { Status } from "../solve/outcome";
import type { Methods } from "./compare";
import type { Ranking } from "./dea";
import type { ListPlan, ListTable } from "./list-plan";
import type { ListTotals } from "./list-totals";
import type { Iterations, Report, Solution, Summary } from "./report";
import type { SensitivityReport } from "./sensitivity";

export type { LimitQuery } from "../analysis/why/rule-costs";

export interface Sweep {
  readonly values: readonly number[];
  readonly points: readonly SweepPoint[];
  readonly notes: readonly string[];
  readonly variables: readonly string[];
}

export interface RatioGrid {
  readonly down: readonly number[];
  readonly across: readonly number[];
  /** The status stands where there is no best ratio. */
  readonly ratios: readonly (readonly (number | Status)[])[];
  readonly notes: readonly string[];
}

export interface Frontier {
  readonly rows: readonly FrontierRow[];
  readonly variables: readonly string[];
}

export interface Answers {
  SOLVE: Report;
  MODEL: Model;
  REPORT: Report;
  RATIO: number | undefined;
  SOLUTION: Solution;
  STATUS: Summary;
  ITERATIONS: Iterations;
  SENSITIVITY: SensitivityReport;
  CONFLICT: readonly ConflictMember[];
  SWEEP: Sweep;
  GRID: RatioGrid;
  FRONTIER: Frontier;
  COMPARE: Methods;
  /** The lines of the file. */
  AMPL: readonly string[];
  DEA: Ranking;
  PLAN: ListPlan;
  LISTMODEL: ListTable & Pick<Additions, "inBounds">;
  UNPIVOT: Unpivoted["cells"];
  TOTALS: ListTotals;
  WHY: {
    readonly limits: readonly LimitCost[];
    readonly variables: readonly VariableReason[];
    readonly show: Options["show"];
  };
  NEXTBEST: {
    readonly plans: readonly RankedPlan[];
    readonly variables: readonly string[];
    readonly isUnfinished: boolean;
  };
  SCENARIOS: readonly ScenarioResult[];
  // The rest are no worksheet functions. Only the pane asks them.
  /** A report without its iterations, which leaves the solver free to take a shortcut. */
  RESULT: Summary;
  /** Of PLAN's arguments. */
  RULE_CONFLICT: RuleConflict;
  /** Of PLAN's arguments, then a rule's row and the values to try in it. */
  RULE_SWEEP: readonly SweepPoint[];
  /** Of STATUS's arguments, then in JSON a choice's variables and whether they are a group. */
  WHY_CHOICE: ChoiceReason;
  /** Of STATUS's arguments, then in JSON some `LimitQuery`s and whether to answer them in full. */
  WHY_LIMITS: readonly RuleCost[];
  /** Of STATUS's arguments. */
  MOST_MONEY: MostMoney | undefined;
}

export type QuestionName = keyof Answers;

export interface Question<Name extends QuestionName = QuestionName> extends Omit<Call, "name"> {
  readonly name: Name;
}
