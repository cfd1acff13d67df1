import { Badge, Button, Link, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { textsOf } from "../../model/notes";
import { isFigure, PLAIN } from "../../inspect/figures";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { useFollowing, useFormat } from "../parts/following";
import { modelOf } from "../../inspect/selection/subject";
import { reasonOf, workingOf } from "../../inspect/result/headline";
import { measureOfGoal } from "../../inspect/result/list/list-measures";
import { todayInWords } from "../../inspect/result/list/today";
import { isDoubt, needsChecking, type PaneResult, shownPlan } from "../../inspect/result/result";
import { goalOf } from "../../inspect/result/words";

const useOwnStyles = makeStyles({
  ratio: { ...typographyStyles.title2, fontVariantNumeric: "tabular-nums" },
  today: { color: tokens.colorNeutralForeground2, whiteSpace: "nowrap" },
  amber: { backgroundColor: tokens.colorPaletteMarigoldBackground3 },
  status: { flexShrink: 0, alignSelf: "center", fontSize: tokens.fontSizeBase200 },
});

interface Props {
  readonly result: PaneResult;
  /** Leaves out the message of an Optimal status. */
  readonly isBrief?: boolean;
  /** Shows the plan just short of a step, in a view that has room for it. */
  readonly onNearPlan?: () => void;
}

/** The goal, the status and the ratio. */
export function Headline({ result, isBrief, onNearPlan }: Props): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const format = useFormat();
  const { refresh, own: traced } = useFollowing();
  const { subject, report } = result;
  const model = modelOf(subject);
  const { status, bound } = report;
  const isOptimal = status === "Optimal";
  const plan = shownPlan(report);
  const isUntouched = subject.kind === "model" && ![...model.c, ...model.d, model.alpha, model.beta].some(Boolean);
  const measure =
    subject.kind === "list" ? measureOfGoal(subject, plan?.ratio ?? bound ?? 0) : (traced?.goal?.measure ?? PLAIN);
  const today = subject.kind === "list" ? todayInWords(subject, measure, format) : undefined;
  // A slip stands above, with a link to its cell.
  const notes = report.notes.filter(({ kind }) => kind !== "slip" && !(today && kind === "today"));
  const [doubts, remarks] = [textsOf(notes.filter(isDoubt)), textsOf(notes.filter((note) => !isDoubt(note)))];
  const colour = isOptimal && !needsChecking(result) ? "success" : plan || report.nearPlan ? "warning" : "danger";
  const working = plan && workingOf(subject, plan, format);

  return (
    <section className={styles.card} aria-label="Answer" aria-live="polite">
      <h2 className={styles.heading}>{traced?.goal?.words ?? goalOf(model)}</h2>
      {isUntouched ? (
        <p className={styles.text}>
          Type your numbers in the {model.names.numerator} and {model.names.denominator} cells, and the best plan
          appears here.
        </p>
      ) : (
        <>
          <div className={styles.spread}>
            {(plan || today) && (
              <span>
                {plan && <span className={own.ratio}>{format(plan.ratio, undefined, measure)}</span>}
                {today && (
                  <span className={own.today}>
                    {" "}
                    {plan ? "against" : ""} {today.figure} today
                  </span>
                )}
              </span>
            )}
            <Badge
              className={mergeClasses(own.status, colour === "warning" && own.amber)}
              size="large"
              color={colour}
              data-colour={colour}
            >
              {status}
            </Badge>
          </div>
          {working && <p className={styles.text}>{working}</p>}
          {!(isOptimal && isBrief) && <p className={isOptimal ? styles.hint : styles.text}>{reasonOf(result)}</p>}
          {!isOptimal && isFigure(bound) && (
            <p className={styles.text}>Bound: no plan does better than {format(bound, 6, measure)}.</p>
          )}
          {onNearPlan && report.nearPlan && !plan && (
            <div>
              <Button appearance="primary" onClick={onNearPlan}>
                Show the plan just short of it
              </Button>
            </div>
          )}
          {today && !isBrief && <p className={styles.text}>{today.verdict}</p>}
          {remarks.length > 0 && !isBrief && <p className={styles.hint}>{remarks.join(" ")}</p>}
          {doubts.length > 0 && <Message intent="warning">{doubts.join(" ")}</Message>}
          {plan && subject.problems.length > 0 && (
            <p className={styles.text}>Check the warning above before you rely on this.</p>
          )}
          {(status === "Time limit" || status === "Numerical trouble") && <Link onClick={refresh}>Solve again</Link>}
        </>
      )}
    </section>
  );
}
