import { type ReactElement, useCallback, useMemo } from "react";
import { PLAIN } from "../../inspect/figures";
import type { Survey } from "../../inspect/list/survey";
import { askScenarios } from "../../inspect/rules/kept-scenarios";
import type { ListSubject } from "../../inspect/selection/list-subject";
import { figureSweepSheet, type RowFigure, rowsWithFigure, sweepScenarios } from "../../inspect/what-if/figure-sweep";
import { changeableColumns } from "../../inspect/what-if/scenario-form";
import { evenlySpaced, spanAround } from "../../inspect/what-if/span";
import type { Pick } from "../../inspect/what-if/trials";
import { ChartButton } from "../charts/chart-button";
import { ChoiceField } from "../parts/choice-field";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { useServices } from "../parts/use-services";
import { SpanFields } from "./span-fields";
import { SweepChart, sweepCurve } from "./sweep-chart";
import { useKept } from "./use-kept";
import { WithSurvey } from "./with-survey";

interface Props {
  readonly subject: ListSubject;
  readonly list: Survey;
}

interface Varied extends Props, RowFigure {
  readonly from: number;
  readonly to: number;
  readonly isPercent: boolean;
}

function Swept({ subject, list: { decimal }, heading, For, name, from, to, isPercent }: Varied): ReactElement {
  const { ask } = useServices();
  const figure = useMemo(() => ({ heading, For, name }), [heading, For, name]);
  const values = useMemo(() => evenlySpaced(from, to), [from, to]);
  const answer = useAnswer(
    useCallback(
      async (signal) => {
        const scenarios = sweepScenarios(subject, figure, values, decimal);
        const [, ...results] = await askScenarios(ask, subject, { values: scenarios }, signal);
        const points = results.map(({ status, bestRatio }) => ({ status, plan: { ratio: bestRatio } }));
        return sweepCurve(subject, { ...figure, values, measure: isPercent ? { kind: "percent" } : undefined }, points);
      },
      [ask, subject, figure, values, decimal, isPercent],
    ),
  );
  return (
    <>
      <SweepChart answer={answer} />
      {answer.failure === undefined && (
        <ChartButton
          what="the sweep"
          make={(withChart) => figureSweepSheet(subject, withChart, figure, values, isPercent)}
        />
      )}
    </>
  );
}

function Fields({ subject, list }: Props): ReactElement {
  const styles = useStyles();
  const [pick, setPick] = useKept<Pick>(`figure ${subject.reference}`);
  const columns = useMemo(() => changeableColumns(subject, list), [subject, list]);
  const column = columns.find(({ name }) => name === pick.column) ?? columns.at(0);
  const rows = useMemo(() => (column ? rowsWithFigure(subject, list, column.name) : []), [subject, list, column]);
  const row = rows.find(({ For }) => For === pick.row) ?? rows.at(0);
  const isPicked = row?.For === pick.row && column?.name === pick.column;
  const span = (isPicked && pick.span) || spanAround(row?.value ?? 0, column?.isPercent);
  return (
    <>
      <div className={styles.pair}>
        <ChoiceField
          label="Which figure"
          choices={new Map(columns.map(({ name }) => [name, name]))}
          value={column?.name}
          onChange={(next) => setPick({ row: row?.For, column: next })}
        />
        <ChoiceField
          label="Of which row"
          choices={new Map(rows.map(({ For, name }) => [For, name]))}
          value={row?.For}
          onChange={(next) => setPick({ row: next, column: column?.name })}
        />
      </div>
      {!row || !column ? (
        <p className={styles.hint}>No row has one figure here. A scenario can move a whole curve, or all of a bid.</p>
      ) : (
        <SpanFields
          key={`${row.For} ${column.name}`}
          from={span[0]}
          to={span[1]}
          measure={column.isPercent ? { kind: "percent" } : PLAIN}
          onChange={(typed) => setPick({ row: row.For, column: column.name, span: typed ?? null })}
        />
      )}
      {row && column && !(isPicked && pick.span === null) && (
        <Swept
          {...{ subject, list, heading: column.name, For: row.For, from: span[0], to: span[1] }}
          name={`${column.name} of ${row.name}`}
          isPercent={column.isPercent}
        />
      )}
    </>
  );
}

/** A sweep of one row's figure, which moves in every rule that reads it. */
export function FigureSweep({ subject }: { subject: ListSubject }): ReactElement {
  return <WithSurvey subject={subject}>{(list) => <Fields subject={subject} list={list} />}</WithSurvey>;
}
