import { Button, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState, useSyncExternalStore } from "react";
import { PARAMETERS } from "../../model/call/parameters";
import type { Activity, Pool } from "../../worker/pool";
import { PlanSoFar } from "./plan-so-far";

/** Most solves end sooner, and the bar would only flicker. */
const SHOW_AFTER_MS = 600;

const useStyles = makeStyles({
  bar: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    justifyItems: "start",
    alignItems: "center",
    gap: tokens.spacingHorizontalM,
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalL}`,
    backgroundColor: tokens.colorNeutralBackground3,
  },
});

function describe([{ name, progress }, ...others]: readonly Activity[]): string {
  if (others.length > 0) return `Solving ${others.length + 1} formulas`;
  const what = name in PARAMETERS ? `LFP.${name}` : "the model";
  return progress?.step ? `Solving ${what}, iteration ${progress.step}` : `Solving ${what}`;
}

export function ActivityBar({ pool }: { pool: Pool }): ReactElement | null {
  const styles = useStyles();
  const activity = useSyncExternalStore(pool.subscribe, pool.activity);
  const isBusy = activity.length > 0;
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(isBusy), isBusy ? SHOW_AFTER_MS : 0);
    return () => clearTimeout(timer);
  }, [isBusy]);

  if (!isBusy || !isSlow) return null;
  const best = activity.find(({ progress }) => progress?.best)?.progress?.best;
  return (
    <div className={styles.bar}>
      <Spinner size="tiny" label={describe(activity)} />
      <Button onClick={() => pool.stop()}>Stop</Button>
      {best && <PlanSoFar best={best} onAccept={() => pool.accept(best)} />}
    </div>
  );
}
