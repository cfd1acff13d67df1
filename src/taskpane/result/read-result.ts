// The spills that the Result view shows, by name instead of by position.
import type { Spill } from "../../lfp";
import { causeOf } from "../../workbook/errors";
import { ask } from "../selection/ask";
import type { ModelSubject } from "../selection/subject";
import type { Solve } from "../services";

/** A number, or a word such as n/a or none. */
export type Figure = Spill[number][number];

export interface Report {
  readonly status: string;
  readonly message: string;
  readonly ratio: Figure;
  readonly numerator: Figure;
  readonly denominator: Figure;
  readonly bound: Figure;
  readonly plan: readonly Figure[];
  readonly lambdas: readonly Figure[];
}

export interface Limit {
  readonly name: string;
  readonly used: Figure;
  readonly limit: Figure;
  readonly slack: Figure;
  readonly isBinding: boolean;
  readonly slope: Figure;
  /** The limits between which the same constraints bind, and the ratio at each. */
  readonly range: readonly Figure[];
  readonly ratios: readonly Figure[];
}

export interface Sensitivity {
  readonly limits: readonly Limit[];
  readonly reducedCosts: readonly Figure[];
  readonly note?: string;
}

export interface Result {
  readonly subject: ModelSubject;
  readonly report: Report;
  readonly sensitivity?: Sensitivity;
  /** CONFLICT's rows, without their headings. */
  readonly conflict?: Spill;
  /** Why there is neither of those two, where there should be one. */
  readonly failure?: string;
}

export async function readReport(solve: Solve, subject: ModelSubject, signal: AbortSignal): Promise<Report> {
  const spill = await ask(solve, subject, "REPORT", signal);
  const [status, message, ratio, numerator, denominator, bound] = spill.map((row) => row[1]);
  const plan = subject.table.model.names.variables.map((_, at) =>
    typeof ratio === "number" ? spill[8][at + 1] : "n/a",
  );
  const lambdas = spill.slice(11).map((row) => row[1]);
  return { status: String(status), message: String(message), ratio, numerator, denominator, bound, plan, lambdas };
}

function sensitivityIn(spill: Spill, constraints: number, variables: number): Sensitivity {
  const limits = spill.slice(1, 1 + constraints).map(([name, used, limit, slack, binding, slope, ...ends]) => ({
    name: String(name),
    used,
    limit,
    slack,
    isBinding: binding === "Yes",
    slope,
    range: ends.slice(0, 2),
    ratios: ends.slice(2, 4),
  }));
  const rest = spill.slice(constraints + 3);
  return { limits, reducedCosts: rest.slice(0, variables).map((row) => row[2]), note: rest[variables]?.[1].toString() };
}

/** Adds what explains the report: the limits that bind, or those that conflict. */
export async function explain(solve: Solve, result: Result, signal: AbortSignal): Promise<Result> {
  const { subject, report } = result;
  const { b, c } = subject.table.model;
  try {
    if (report.status === "Infeasible") {
      return { ...result, conflict: (await ask(solve, subject, "CONFLICT", signal)).slice(1) };
    }
    if (report.status !== "Optimal") return result;
    return {
      ...result,
      sensitivity: sensitivityIn(await ask(solve, subject, "SENSITIVITY", signal), b.length, c.length),
    };
  } catch (error) {
    return { ...result, failure: causeOf(error) };
  }
}
