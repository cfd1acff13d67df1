import { type ReactElement, useCallback, useMemo, useState } from "react";
import { hasWholeVariables } from "../../model/model";
import { Chart } from "../charts/chart";
import { ChartButton } from "../charts/chart-button";
import type { Curve } from "../charts/picture";
import { Answered } from "../parts/answered";
import { Fold } from "../parts/fold";
import { InsertButton } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { questionOn } from "../selection/question";
import type { ModelSubject } from "../selection/subject";
import { useServices } from "../services";
import { gridSheet, sweepSheet, type Trial } from "../sheets/analysis-sheets";
import { TrialFields } from "./trial-fields";
import { linesOf, type Pick, resolvePick } from "./trials";

function SweepChart({ subject, trial }: { subject: ModelSubject; trial: Trial }): ReactElement {
  const styles = useStyles();
  const { ask } = useServices();
  const answer = useAnswer(
    useCallback(
      async (signal): Promise<Curve> => {
        const sweep = await ask(questionOn(subject, "SWEEP", trial.row, trial.column, [trial.values]), signal);
        // A ratio from a solve that stopped early is not the best, so it is not plotted as one.
        const points = sweep.points.map(
          ({ status, plan }, at) =>
            [
              sweep.values[at],
              status === "Optimal" || status === "Within gap" ? (plan?.ratio ?? "n/a") : status,
            ] as const,
        );
        return {
          kind: "curve",
          xTitle: trial.name,
          yTitle: "Best ratio",
          points,
          isJoined: !hasWholeVariables(subject.table.model),
        };
      },
      [ask, subject, trial],
    ),
  );
  return (
    <>
      <Answered answer={answer}>
        {(picture) => {
          const gaps = picture.points.filter(([, ratio]) => typeof ratio === "string").length;
          return (
            <div className={styles.tight}>
              <Chart label={`The best ratio as ${picture.xTitle} changes`} picture={picture} />
              {gaps > 0 && (
                <p className={styles.hint}>
                  There is no best plan at {gaps} of the {picture.points.length} values; Figures says why.
                </p>
              )}
            </div>
          );
        }}
      </Answered>
      <ChartButton subject={subject} what="the sweep" make={(withChart) => sweepSheet(subject, withChart, trial)} />
    </>
  );
}

export function Sweep({ subject }: { subject: ModelSubject }): ReactElement | null {
  const styles = useStyles();
  const { table } = subject;
  const lines = useMemo(() => linesOf(table), [table]);
  const [pick, setPick] = useState<Pick>({});
  const [secondPick, setSecondPick] = useState<Pick>({});
  const first = useMemo(() => lines[0] && resolvePick(table, lines, pick, 0), [table, lines, pick]);
  if (!first) return null;
  const second = resolvePick(table, lines, secondPick, first.line === lines[1] ? 0 : 1);
  const [down, across] = [first.trial, second.trial];
  const isOneCell = first.line === second.line && first.column === second.column;
  const fields = { lines, variables: table.model.names.variables };

  return (
    <Section title="Sweep" hint="The best ratio across a range of one number. Your cells are not changed.">
      <TrialFields {...fields} picked={first} onChange={setPick} />
      {down && <SweepChart subject={subject} trial={down} />}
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
