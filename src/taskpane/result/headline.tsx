import { Badge, Link, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Summary } from "../../answer/report";
import type { ListSum } from "../../model/list/list-problem";
import { isPlainTotal } from "../../model/model";
import { textsOf } from "../../model/notes";
import { type Format, isFigure, PLAIN } from "../../inspect/figures";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { sharpeWorking } from "../../inspect/result/portfolio";
import { useFollowing, useFormat } from "../parts/following";
import { modelOf, type Solvable } from "../../inspect/selection/subject";
import { measureOfGoal, measureOfTotal } from "../../inspect/result/list/list-measures";
import { nameOfTotal } from "../../inspect/result/list/rule-words";
import { needsChecking, type PaneResult, shownPlan } from "../../inspect/result/result";
import { goalOf } from "../../inspect/result/words";

const useOwnStyles = makeStyles({
  ratio: { ...typographyStyles.title2, fontVariantNumeric: "tabular-nums" },
  amber: { backgroundColor: tokens.colorPaletteMarigoldBackground3 },
  status: { flexShrink: 0, alignSelf: "center", fontSize: tokens.fontSizeBase200 },
});

/** The sum behind a ratio, with what is fixed in it. A plain total has only that. */
function workingOf(subject: Solvable, plan: NonNullable<Summary["plan"]>, format: Format): string {
  const model = modelOf(subject);
  const { names } = model;
  if (subject.kind === "model") {
    if (model.risk) return sharpeWorking(subject, plan, format);
    return isPlainTotal(model)
      ? ""
      : `${names.numerator} ${format(plan.numerator)} ÷ ${names.denominator} ${format(plan.denominator)}`;
  }
  const { total, per, plus } = subject.problem.goal;
  const amount = (value: number, sum: ListSum): string => format(value, undefined, measureOfTotal(subject, sum));
  const fixed = [total, per].flatMap((sum, side) =>
    sum && plus[side] ? [`${nameOfTotal(sum)} includes a fixed ${amount(plus[side], sum)}.`] : [],
  );
  const division =
    per &&
    `${nameOfTotal(total)} ${amount(plan.numerator, total)} ÷ ${nameOfTotal(per)} ${amount(plan.denominator, per)} = ${format(plan.ratio!)}.`;
  return [division ?? [], fixed].flat().join(" ");
}

function reasonOf({ subject, report: { status, reason } }: PaneResult): string {
  if (status === "Infeasible" && subject.kind === "list") return "No plan meets all the rules.";
  if (status === "Denominator is zero" && subject.kind === "list" && subject.model.d.every(Boolean))
    return "Only choosing nothing meets all the rules, and that has no ratio.";
  return reason;
}

/** The goal, the status and the ratio. `isBrief` leaves out the message of an Optimal status. */
export function Headline({ result, isBrief }: { result: PaneResult; isBrief?: boolean }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const format = useFormat();
  const { refresh, own: traced } = useFollowing();
  const { subject, report } = result;
  const model = modelOf(subject);
  const { status, bound } = report;
  // A slip stands above, with a link to its cell.
  const notes = textsOf(report.notes.filter(({ kind }) => kind !== "slip"));
  const isOptimal = status === "Optimal";
  const plan = shownPlan(report);
  const isUntouched = subject.kind === "model" && ![...model.c, ...model.d, model.alpha, model.beta].some(Boolean);
  const measure =
    subject.kind === "list" ? measureOfGoal(subject, plan?.ratio ?? bound ?? 0) : (traced?.goal?.measure ?? PLAIN);
  const colour = isOptimal && !needsChecking(result) ? "success" : plan ? "warning" : "danger";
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
            {plan && <span className={own.ratio}>{format(plan.ratio, undefined, measure)}</span>}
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
          {notes.length > 0 && <Message intent="warning">{notes.join(" ")}</Message>}
          {plan && subject.problems.length > 0 && (
            <p className={styles.text}>Check the warning above before you rely on this.</p>
          )}
          {(status === "Time limit" || status === "Numerical trouble") && <Link onClick={refresh}>Solve again</Link>}
        </>
      )}
    </section>
  );
}
