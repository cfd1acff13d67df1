import { Badge, Link, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { isFigure } from "../figures";
import { useStyles } from "../parts/styles";
import { useFollowing, useFormat } from "../selection/following";
import { type Result, shownPlan } from "./result";
import { goalOf } from "./words";

const useOwnStyles = makeStyles({
  ratio: { ...typographyStyles.title2, fontVariantNumeric: "tabular-nums" },
  status: { flexShrink: 0, alignSelf: "center", fontSize: tokens.fontSizeBase200 },
});

/** The goal, the status and the ratio. `isBrief` leaves out the message of an Optimal status. */
export function Headline({
  result: { subject, report },
  isBrief,
}: {
  result: Result;
  isBrief?: boolean;
}): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const format = useFormat();
  const { refresh } = useFollowing();
  const { model } = subject.table;
  const { status, message, bound } = report;
  const isOptimal = status === "Optimal";
  const plan = shownPlan(report);
  const isUntouched = ![...model.c, ...model.d, model.alpha, model.beta].some(Boolean);

  return (
    <section className={styles.card} aria-label="Answer" aria-live="polite">
      <h2 className={styles.heading}>{goalOf(model)}</h2>
      {isUntouched ? (
        <p className={styles.text}>
          Type your numbers in the {model.names.numerator} and {model.names.denominator} cells, and the best plan
          appears here.
        </p>
      ) : (
        <>
          <div className={styles.spread}>
            {plan && <span className={own.ratio}>{format(plan.ratio)}</span>}
            <Badge className={own.status} size="large" color={isOptimal ? "success" : plan ? "warning" : "danger"}>
              {status}
            </Badge>
          </div>
          {plan && (
            <p className={styles.text}>
              {model.names.numerator} {format(plan.numerator)} ÷ {model.names.denominator} {format(plan.denominator)}
            </p>
          )}
          {!(isOptimal && isBrief) && <p className={isOptimal ? styles.hint : styles.text}>{message}</p>}
          {!isOptimal && isFigure(bound) && (
            <p className={styles.text}>Bound: no plan does better than {format(bound)}.</p>
          )}
          {(status === "Time limit" || status === "Numerical trouble") && <Link onClick={refresh}>Solve again</Link>}
        </>
      )}
    </section>
  );
}
