import type { ReactElement } from "react";
import { listPlanOf } from "../../../answer/list-plan";
import type { Summary } from "../../../answer/report";
import { unwrap } from "../../../model/cells/cells";
import { columnTellingApart } from "../../../model/list/slips";
import { FigureTable } from "../../parts/figure-table";
import { Section } from "../../parts/section";
import { useFormat } from "../../parts/following";
import type { ListSubject } from "../../../inspect/selection/list-subject";
import { planTitle } from "../../../inspect/result/result";
import { measureOfTotal } from "../../../inspect/result/list/list-measures";
import { isAllPicks, nameOfTotal } from "../../../inspect/result/list/rule-words";

/** Every pick is listed, unless there are so many that the rules would be lost below them. */
const [MOST_LISTED, FIRST_OF_MANY] = [100, 20];

/** The rows that a plan picks, with their part in the goal, and then each column's total. */
export function Picks({ subject, report }: { subject: ListSubject; report: Summary }): ReactElement {
  const format = useFormat();
  const { problem } = subject;
  const { goal, totalled, kinds } = problem;
  const { heading, rows, totals = [] } = listPlanOf(problem, report, "both");
  const inGoal = [...totalled.keys()].filter((at) =>
    [goal.total.column, goal.per?.column].includes(totalled[at].column),
  );
  const amount = (value: number, at: number): string =>
    format(Number.isNaN(value) ? "n/a" : value, undefined, measureOfTotal(subject, totalled[at]));
  // A Protein of 9, in 50 tonnes at 18%, would be read as 9%.
  function averageOf(at: number): string {
    const measure = subject.measures.columns[totalled[at].column!.index];
    return measure?.kind === "percent" && totals[0] > 0
      ? `, or ${format(totals[at + 1] / totals[0], undefined, measure)} on average`
      : "";
  }
  const { choices } = problem;
  const apart = columnTellingApart(choices);
  const nameOf = (name: string, row: number): string =>
    apart && choices.named(name).length > 1 ? `${name}, ${String(unwrap(subject.list[row][apart.index]) ?? "")}` : name;
  const hasUnits = !isAllPicks(problem);
  const countWord = totalled.some(({ name }) => /^units$/i.test(name)) ? "Count" : "Units";
  const count = `${format(rows.length)} of ${format(kinds.length)} ${hasUnits ? "used" : "picked"}.`;
  return (
    <>
      <Section title={planTitle(report)} hint={count}>
        {rows.length > 0 && (
          <FigureTable
            key={Number(rows.length > MOST_LISTED)}
            first={rows.length > MOST_LISTED ? FIRST_OF_MANY : MOST_LISTED}
            headings={[
              apart ? `${heading}, ${apart.heading}` : heading,
              ...(hasUnits ? [countWord] : []),
              ...inGoal.map((at) => nameOfTotal(totalled[at])),
            ]}
            rows={rows.map(({ name, row, units, amounts }) => [
              nameOf(name, row),
              ...(hasUnits ? [format(units, 4)] : []),
              ...inGoal.map((at) => amount(amounts[at], at)),
            ])}
          />
        )}
      </Section>
      <Section title="Totals" hint={goal.plus.some(Boolean) && "Of the rows alone, without the fixed amounts."}>
        <FigureTable
          first={MOST_LISTED}
          headings={["Column", "Total"]}
          rows={[
            ...(hasUnits ? [[countWord, format(totals[0])]] : []),
            ...totalled.map((sum, at) => [nameOfTotal(sum), amount(totals[at + 1], at) + averageOf(at)]),
          ]}
        />
      </Section>
    </>
  );
}
