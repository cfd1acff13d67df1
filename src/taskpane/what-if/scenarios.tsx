import { Button, Link } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import type { Answers } from "../../answer/answers";
import { goalWord } from "../../answer/messages";
import { measureOfGoal } from "../../inspect/result/list/list-measures";
import { askScenarios, findScenarios, type KeptScenarios } from "../../inspect/rules/kept-scenarios";
import type { ListSubject } from "../../inspect/selection/list-subject";
import { removeScenario } from "../../inspect/what-if/save-scenario";
import { changeInWords } from "../../inspect/what-if/scenario-form";
import { hasBest, verdictOn } from "../../inspect/result/why/scenario-words";
import { cellOf } from "../../workbook/area";
import { causeOf } from "../../workbook/errors";
import { useActions } from "../parts/actions";
import { Answered } from "../parts/answered";
import { CellLink } from "../parts/cell-link";
import { useFollowing, useFormat } from "../parts/following";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useAnswer } from "../parts/use-answer";
import { useServices } from "../parts/use-services";
import { ScenarioForm } from "./scenario-form";
import { WithSurvey } from "./with-survey";

interface Tried {
  readonly kept?: KeptScenarios;
  /** One for each scenario. */
  readonly results?: Answers["SCENARIOS"];
  /** Scenarios that cannot be solved are still listed, so that one can be removed. */
  readonly failure?: string;
}

function Outcome({ subject, result }: { subject: ListSubject; result: Answers["SCENARIOS"][number] }): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const figure = (ratio?: number): string =>
    ratio === undefined ? "n/a" : format(ratio, 4, measureOfGoal(subject, ratio));
  return (
    <div className={styles.tight}>
      <div className={styles.spread}>
        <span>Best {goalWord(subject.model)}</span>
        <strong>{hasBest(result) ? figure(result.bestRatio) : result.status}</strong>
      </div>
      <div className={styles.spread}>
        <span>If the plan is kept</span>
        <span>{figure(result.ratioIfKept)}</span>
      </div>
      <p className={styles.text}>{verdictOn(result)}</p>
    </div>
  );
}

function Cards({ subject, kept, results, failure }: Tried & { subject: ListSubject }): ReactElement {
  const styles = useStyles();
  const actions = useActions();
  const { workbook } = useServices();
  const { decimal = "point" } = useFollowing();
  const remove = (name: string): void =>
    void actions.attempt("The scenario was not removed.", () => removeScenario(workbook, subject, name));
  return (
    <div className={styles.stack}>
      {failure !== undefined && <Message intent="warning">{failure}</Message>}
      {kept?.scenarios.map(({ name, rows, changes }, at) => {
        const words = changes.map((change) => changeInWords(change, decimal)).join("; ");
        return (
          <div key={name} className={styles.card} role="group" aria-label={`Scenario ${name}`}>
            <div className={styles.tight}>
              <strong>{name}</strong>
              {words !== name && <p className={styles.hint}>{words}</p>}
            </div>
            {results?.[at] && <Outcome subject={subject} result={results[at]} />}
            <div className={styles.buttons}>
              <CellLink area={cellOf(kept.area, { row: rows[0], column: kept.places[0] })}>Show its cells</CellLink>
              <Link onClick={() => remove(name)}>Remove</Link>
            </div>
          </div>
        );
      })}
    </div>
  );
}

export function Scenarios({ subject }: { subject: ListSubject }): ReactElement {
  const { workbook, ask } = useServices();
  const { isStale } = useFollowing();
  const [isAdding, setAdding] = useState(false);
  // An edit to the scenarios leaves the subject as it was, so they are read again after every edit.
  const answer = useAnswer(
    useCallback(
      async (signal): Promise<Tried> => {
        if (isStale) return new Promise(() => undefined);
        const kept = await findScenarios(workbook, subject);
        if (!kept?.scenarios.length) return {};
        return askScenarios(ask, subject, { ...kept.cells, area: kept.area }, signal).then(
          ([, ...results]) => ({ kept, results }),
          (error: unknown) => ({ kept, failure: causeOf(error) }),
        );
      },
      [workbook, ask, subject, isStale],
    ),
  );
  const hasAny = !!answer.value?.kept || answer.failure !== undefined;
  return (
    <Section title="Scenarios" hint={hasAny ? undefined : "Does the plan survive a slump, or a smaller budget?"}>
      {hasAny && <Answered answer={answer}>{(tried) => <Cards subject={subject} {...tried} />}</Answered>}
      {isAdding ? (
        <WithSurvey subject={subject}>
          {(list) => <ScenarioForm subject={subject} list={list} onClose={() => setAdding(false)} />}
        </WithSurvey>
      ) : (
        <div>
          <Button onClick={() => setAdding(true)}>Add a scenario</Button>
        </div>
      )}
    </Section>
  );
}
