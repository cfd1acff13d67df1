import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Answers } from "../../answer/answers";
import { type Answer, useAnswer } from "../parts/use-answer";
import { useFollowing } from "../parts/following";
import { confirmed } from "../../inspect/own-workbook/confirm";
import { questionOn } from "../../inspect/selection/question";
import type { Solvable } from "../../inspect/selection/subject";
import { useServices } from "../parts/use-services";
import { explain, type PaneResult, withNearPlan } from "../../inspect/result/result";

/** REPORT adds the iterations, which rule out the solver's shortcuts. */
export function useReport<Of extends Solvable, Name extends "RESULT" | "REPORT">(
  subject: Of,
  name: Name,
): Answer<PaneResult<Of, Answers[Name]>> {
  const { ask } = useServices();
  // It is read anew after any edit, and one that leaves the table as it is must not start the solve again.
  const { own: latest } = useFollowing();
  const own = useRef(latest);
  useEffect(() => void (own.current = latest));
  return useAnswer(
    useCallback(
      async (signal) => ({
        subject,
        report: await confirmed(await ask(questionOn(subject, name), signal), own.current),
      }),
      [ask, subject, name],
    ),
  );
}

/** The report, with the plan just short of a step once the user has asked for that. */
export function useNearPlan<Of extends Solvable>(
  reported: Answer<PaneResult<Of>>,
): [Answer<PaneResult<Of>>, () => void] {
  const [isAsked, setAsked] = useState(false);
  const { value } = reported;
  const shown = useMemo(() => (value && isAsked ? withNearPlan(value) : value), [value, isAsked]);
  return [{ ...reported, value: shown }, () => setAsked(true)];
}

/** Comes after the report, which need not wait for a slow search for conflicts. */
export function useExplained(reported: Answer<PaneResult>): Answer<PaneResult | undefined> {
  const { ask } = useServices();
  const { value } = reported;
  const answer = useAnswer(useCallback(async (signal) => value && explain(ask, value, signal), [ask, value]));
  return { ...answer, isStale: answer.isStale || reported.isStale };
}
