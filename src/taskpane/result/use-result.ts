import { useCallback } from "react";
import { type Answer, useAnswer } from "../parts/use-answer";
import type { ModelSubject } from "../selection/subject";
import { useServices } from "../services";
import { explain, readReport, type Result } from "./read-result";

export function useReport(subject: ModelSubject): Answer<Result> {
  const { solve } = useServices();
  return useAnswer(
    useCallback(async (signal) => ({ subject, report: await readReport(solve, subject, signal) }), [solve, subject]),
  );
}

/** Comes after the report, which need not wait for a slow search for conflicts. */
export function useExplained(reported: Answer<Result>): Answer<Result | undefined> {
  const { solve } = useServices();
  const { value } = reported;
  const answer = useAnswer(useCallback(async (signal) => value && explain(solve, value, signal), [solve, value]));
  return { ...answer, isStale: answer.isStale || reported.isStale };
}
