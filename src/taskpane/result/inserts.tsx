import type { ReactElement } from "react";
import { Fold } from "../parts/fold";
import { InsertButton } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import type { Answer } from "../parts/use-answer";
import { useFollowing } from "../parts/following";
import { modelOf, type Solvable } from "../../inspect/selection/subject";
import { compareSheet, reportSheet, sensitivitySheet } from "../../inspect/reports/analysis-sheets";
import { AmplFiles } from "./ampl-files";
import { type PaneResult, shownPlan } from "../../inspect/result/result";
import { DECISION_HINT, DecisionButton } from "./decision-button";

interface Props {
  readonly subject: Solvable;
  readonly explained: Answer<PaneResult | undefined>;
}

/** The ways to take a result out of the pane. */
export function Inserts({ subject, explained }: Props): ReactElement {
  const styles = useStyles();
  const isLinear = !modelOf(subject).risk;
  const { isStale } = useFollowing();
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
      <Section title="Share" hint={hasNoPlan ? "There is no plan to put on a decision sheet." : DECISION_HINT}>
        <DecisionButton of={hasNoPlan ? undefined : current} />
        {isLinear && (
          <Fold title="AMPL files, for a specialist">
            <AmplFiles subject={subject} />
          </Fold>
        )}
      </Section>
    </>
  );
}
