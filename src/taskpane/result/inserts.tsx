import type { ReactElement } from "react";
import { Fold } from "../parts/fold";
import { InsertButton } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import type { Answer } from "../parts/use-answer";
import { useFollowing } from "../parts/following";
import { modelOf, type Solvable } from "../../inspect/selection/subject";
import { compareSheet, reportSheet, sensitivitySheet } from "../../inspect/reports/analysis-sheets";
import { valuesSheet } from "../../inspect/reports/values-sheet";
import { AmplFiles } from "./ampl-files";
import { type PaneResult, shownPlan } from "../../inspect/result/result";
import { asWritten } from "../../inspect/result/written";

interface Props {
  readonly subject: Solvable;
  readonly explained: Answer<PaneResult | undefined>;
}

/** The ways to take a result out of the pane. */
export function Inserts({ subject, explained }: Props): ReactElement {
  const styles = useStyles();
  const isLinear = !modelOf(subject).risk;
  const { isStale, own } = useFollowing();
  const current = isStale || explained.isStale ? undefined : explained.value;
  const hasNoPlan = current && !shownPlan(current.report);
  return (
    <>
      <Section title="Insert on a new sheet" hint="As formulas, which follow the model.">
        <div className={styles.buttons}>
          <InsertButton make={() => reportSheet(subject, false)}>Report</InsertButton>
          <InsertButton make={() => sensitivitySheet(subject)}>Sensitivity</InsertButton>
          {isLinear && <InsertButton make={() => compareSheet(subject)}>Compare five methods</InsertButton>}
        </div>
      </Section>
      <Section
        title="Share"
        hint={
          hasNoPlan ? "There is no plan to paste as values." : "Values open the same for colleagues without the add-in."
        }
      >
        <div>
          <InsertButton
            disabledFocusable={!current || hasNoPlan}
            make={() => ({ sheet: valuesSheet(asWritten(current!, own), new Date()) })}
          >
            Paste result as values
          </InsertButton>
        </div>
        {isLinear && (
          <Fold title="AMPL files, for a specialist">
            <AmplFiles subject={subject} />
          </Fold>
        )}
      </Section>
    </>
  );
}
