import { type ReactElement, useMemo } from "react";
import type { Summary } from "../../../answer/report";
import { someOf } from "../../../model/cells/cells";
import type { Column } from "../../../model/list/choices";
import { FigureTable } from "../../parts/figure-table";
import { Fold } from "../../parts/fold";
import { Section } from "../../parts/section";
import { useStyles } from "../../parts/styles";
import { useFormat } from "../../parts/following";
import type { ListSubject } from "../../../inspect/selection/list-subject";
import { hasChoices } from "../../../model/choices";
import { planTitle } from "../../../inspect/result/result";
import { gridTable, planGrid, subtotalColumns, subtotals } from "../../../inspect/result/list/plan-groups";
import { leftOutTable, planTables } from "../../../inspect/result/list/plan-table";
import { RunnersUp, WhyChoice } from "../why/on-demand";
import { Curves } from "./curves";

/** Every pick is listed, unless there are so many that the rules would be lost below them. */
const [MOST_LISTED, FIRST_OF_MANY] = [100, 20];

interface Props {
  readonly subject: ListSubject;
  readonly report: Summary;
}

function Subtotals({ subject, report, column }: Props & { column: Column }): ReactElement {
  return <FigureTable first={FIRST_OF_MANY} {...subtotals(subject, report, column, useFormat())} />;
}

function LeftOut({ subject, used }: { subject: ListSubject; used: readonly number[] }): ReactElement {
  const { variables, ...table } = leftOutTable(subject, used, useFormat());
  return <FigureTable first={MOST_LISTED} {...table} answerAt={(row) => <WhyChoice variable={variables[row]} />} />;
}

/** A plan in the shape of its list: a grid, or the rows that it picks. Then its curves, its fees and its totals. */
export function Picks({ subject, report }: Props): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const { problem } = subject;
  const { x } = report.plan!;
  const { count, rows, variables, dropped, fees, totals } = useMemo(
    () => planTables(subject, report, format),
    [subject, report, format],
  );
  const [grid, groupings] = useMemo(() => [planGrid(problem, x), subtotalColumns(problem)] as const, [problem, x]);
  const isLong = rows.rows.length > MOST_LISTED;
  const first = isLong ? FIRST_OF_MANY : MOST_LISTED;
  const isBest = report.status === "Optimal";
  const why = isBest ? (row: number) => <WhyChoice variable={variables[row]} /> : undefined;
  const list = rows.rows.length > 0 && <FigureTable key={first} first={first} {...rows} answerAt={why} />;
  const leftOut = problem.choices.among(problem.choices.all).length - variables.length;
  const hasFees = fees.rows.length > 0;
  const totalsHint = [
    hasFees ? "With the fees." : [],
    problem.goal.plus.some(Boolean) ? `${hasFees ? "Without" : "Of the rows alone, without"} the fixed amounts.` : [],
  ].flat();
  return (
    <>
      <Section title={planTitle(report)} hint={grid?.winners ?? count}>
        {grid ? (
          <>
            <FigureTable key={first} first={first} isGrid {...gridTable(problem, grid, report, format)} />
            <Fold title="Row by row" isQuiet>
              {list}
            </Fold>
          </>
        ) : (
          list
        )}
        {dropped.length > 0 && <p className={styles.hint}>Dropped from today's plan: {someOf(dropped, 8)}.</p>}
        {isBest && leftOut > 0 && (
          <Fold title={`Why not the other ${leftOut > 1 ? format(leftOut) : "one"}?`} isQuiet>
            <LeftOut subject={subject} used={variables} />
          </Fold>
        )}
        {isBest && hasChoices(subject.model) && (
          <Fold title="Runners-up" isQuiet>
            <RunnersUp />
          </Fold>
        )}
      </Section>
      <Curves subject={subject} x={x} />
      {hasFees && (
        <Section title="Fees paid">
          <FigureTable {...fees} />
        </Section>
      )}
      <Section title="Totals" hint={totalsHint.join(" ")}>
        <FigureTable first={MOST_LISTED} {...totals} />
        {groupings.map((column) => (
          <Fold key={column.index} title={`By ${column.heading}`} isQuiet>
            <Subtotals subject={subject} report={report} column={column} />
          </Fold>
        ))}
      </Section>
    </>
  );
}
