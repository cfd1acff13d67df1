import { type ReactElement, useCallback, useMemo } from "react";
import { ownVariables } from "../../model/model";
import { ChartButton } from "../charts/chart-button";
import type { Measure } from "../../inspect/figures";
import { Fold } from "../parts/fold";
import { InsertButton } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { questionOn } from "../../inspect/selection/question";
import type { ModelSubject } from "../../inspect/selection/subject";
import { useServices } from "../parts/use-services";
import { gridSheet, sweepSheet, type Trial } from "../../inspect/reports/analysis-sheets";
import { SweepChart, sweepCurve, sweepHint } from "./sweep-chart";
import { TrialFields } from "./trial-fields";
import { linesOf, type Pick, resolvePick } from "../../inspect/what-if/trials";
import { useKept } from "./use-kept";

function TableSweep({
  subject,
  trial,
  measure,
}: {
  subject: ModelSubject;
  trial: Trial;
  measure?: Measure;
}): ReactElement {
  const { ask } = useServices();
  const answer = useAnswer(
    useCallback(
      async (signal) => {
        const { points } = await ask(questionOn(subject, "SWEEP", trial.row, trial.column, [trial.values]), signal);
        return sweepCurve(subject, { ...trial, measure }, points);
      },
      [ask, subject, trial, measure],
    ),
  );
  return (
    <>
      <SweepChart answer={answer} />
      <ChartButton what="the sweep" make={(withChart) => sweepSheet(subject, withChart, trial)} />
    </>
  );
}

export function Sweep({ subject }: { subject: ModelSubject }): ReactElement | null {
  const styles = useStyles();
  const { table } = subject;
  const lines = useMemo(() => linesOf(subject), [subject]);
  const [pick, setPick] = useKept<Pick>(`sweep ${subject.reference}`);
  const [secondPick, setSecondPick] = useKept<Pick>(`grid ${subject.reference}`);
  const first = useMemo(() => lines[0] && resolvePick(table, lines, pick, 0), [table, lines, pick]);
  if (!first) return null;
  const second = resolvePick(table, lines, secondPick, first.line === lines[1] ? 0 : 1);
  const [down, across] = [first.trial, second.trial];
  const isOneCell = first.line === second.line && first.column === second.column;
  const fields = { lines, variables: ownVariables(table.model) };

  return (
    <Section title="Sweep" hint={sweepHint(subject)}>
      <TrialFields {...fields} picked={first} onChange={setPick} />
      {down && <TableSweep subject={subject} trial={down} measure={first.measure} />}
      <Fold title="Vary a second number too">
        <TrialFields {...fields} picked={second} onChange={setSecondPick} />
        {isOneCell && <p className={styles.hint}>Pick a different number from the first.</p>}
        <div>
          <InsertButton
            disabledFocusable={!down || !across || isOneCell}
            make={() => gridSheet(subject, down!, across!)}
          >
            Insert the grid
          </InsertButton>
        </div>
      </Fold>
    </Section>
  );
}
