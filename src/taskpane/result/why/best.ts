import { createContext, useMemo } from "react";
import type { PaneResult } from "../../../inspect/result/result";
import { asWritten } from "../../../inspect/result/written";
import { useFollowing } from "../../parts/following";
import type { Answer } from "../../parts/use-answer";

/** The result that further questions are about. Undefined unless it is Optimal and current, so that none holds up a plan. */
export const BestContext = createContext<PaneResult | undefined>(undefined);

export function useBest({ value, isStale }: Answer<PaneResult>): PaneResult | undefined {
  const { own } = useFollowing();
  return useMemo(
    () => (!isStale && value?.report.status === "Optimal" ? asWritten(value, own) : undefined),
    [value, isStale, own],
  );
}
