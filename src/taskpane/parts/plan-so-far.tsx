import { Button, makeStyles, mergeClasses } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { gapOf, percentAbove } from "../../answer/gap";
import type { BestSoFar } from "../../lfp";
import { formatFigure } from "../../inspect/figures";
import { useServices } from "./use-services";
import { FigureTable } from "./figure-table";
import { Fold } from "./fold";
import { useStyles } from "./styles";
import { useAnswer } from "./use-answer";

/** The `gap` option, which the accepted answer suggests, must be below 1. */
const WIDEST_GAP = 0.99;

const useOwnStyles = makeStyles({
  whole: { gridColumn: "1 / -1", justifySelf: "stretch" },
  plan: { maxHeight: "30vh", overflowY: "auto" },
});

/** The best plan of a search that is still running. It can be accepted once its distance from the best is known. */
export function PlanSoFar({ best, onAccept }: { best: BestSoFar; onAccept: () => void }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const decimal = useAnswer(useServices().store.current).value?.decimal ?? "point";
  const gap = gapOf(best);
  const share = gap <= WIDEST_GAP ? percentAbove(gap).replace(".", decimal === "comma" ? "," : ".") : undefined;
  return (
    <section className={mergeClasses(styles.stack, own.whole)} aria-label="Best so far">
      <p className={styles.text}>
        Best so far: <strong>{formatFigure(best.plan.ratio ?? "n/a", decimal)}</strong>
        {share ? `, within ${share} of the best.` : ". A far better plan is not yet ruled out."}
      </p>
      <Fold title="Its plan">
        <div className={own.plan} role="group" aria-label="The plan so far" tabIndex={0}>
          <FigureTable
            headings={["Choice", "Amount"]}
            rows={best.chosen.map(([name, value]) => [name, formatFigure(value, decimal)])}
          />
        </div>
      </Fold>
      {share && (
        <div>
          <Button appearance="primary" onClick={onAccept}>
            Accept this plan
          </Button>{" "}
          <span className={styles.hint}>Stop discards it.</span>
        </div>
      )}
    </section>
  );
}
