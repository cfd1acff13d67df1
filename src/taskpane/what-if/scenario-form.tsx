import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useRef, useState } from "react";
import type { Survey } from "../../inspect/list/survey";
import type { ListSubject } from "../../inspect/selection/list-subject";
import { addScenario } from "../../inspect/what-if/save-scenario";
import {
  changeables,
  changeOf,
  scaleOfAnswer,
  type ScenarioAnswers,
  suggestedName,
} from "../../inspect/what-if/scenario-form";
import { AmountField } from "../new-model/fields/amount-field";
import { RowsField } from "../new-model/fields/rows-field";
import { useActions } from "../parts/actions";
import { ChoiceField } from "../parts/choice-field";
import { useFollowing } from "../parts/following";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { useServices } from "../parts/use-services";
import { causeOf } from "../../workbook/errors";

const HOW: Record<ScenarioAnswers["how"], string> = { down: "Down by", up: "Up by", to: "To" };

interface Props {
  readonly subject: ListSubject;
  readonly list: Survey;
  readonly onClose: () => void;
}

export function ScenarioForm({ subject, list, onClose }: Props): ReactElement {
  const styles = useStyles();
  const actions = useActions();
  const { workbook, store } = useServices();
  const { isStale } = useFollowing();
  const all = useMemo(() => changeables(subject, list), [subject, list]);
  const [key, setKey] = useState<string>();
  const [typed, setTyped] = useState<Omit<ScenarioAnswers, "what">>({ For: "", how: "down", amount: "", name: "" });
  const [failure, setFailure] = useState<string>();
  const what = all.find((each) => each.key === key) ?? all.at(0);
  // A click while the cells are being read again waits for them, and is not lost.
  const isWaiting = useRef(false);
  function add(answers: ScenarioAnswers): void {
    isWaiting.current = isStale;
    if (isStale) return;
    void actions.attempt("The scenario was not added.", async () => {
      try {
        const sheet = await addScenario(workbook, subject, changeOf(answers, list), list.decimal);
        await store.keepDecimalMark().catch(() => undefined);
        onClose();
        return sheet && `Added the sheet “${sheet}”.`;
      } catch (error) {
        return setFailure(causeOf(error));
      }
    });
  }
  useEffect(() => {
    if (isWaiting.current && !isStale && what) add({ ...typed, what });
  });
  if (!what) return <Message intent="warning">This list and its rules have no figures to change.</Message>;
  const answers = { ...typed, what };
  function answer(change: Partial<typeof typed>): void {
    setTyped({ ...typed, ...change });
    setFailure(undefined);
  }

  return (
    <div className={styles.card} role="group" aria-label="New scenario">
      <ChoiceField
        label="Change"
        hint={
          what.rule && !what.rule.text.Name ? "The rule gets this as its name, for the scenario to find." : undefined
        }
        choices={new Map(all.map((each) => [each.key, each.name]))}
        value={what.key}
        onChange={setKey}
      />
      {!what.rule && <RowsField list={list} text={typed.For} mayBeAll onChange={(For) => answer({ For })} />}
      <div className={styles.pair}>
        <ChoiceField label="How" choices={HOW} value={typed.how} onChange={(how) => answer({ how })} />
        {typed.how === "to" ? (
          <AmountField
            label="Amount"
            text={typed.amount}
            decimal={list.decimal}
            scale={scaleOfAnswer(answers, list)}
            onChange={(amount) => answer({ amount })}
          />
        ) : (
          <Field label="Amount">
            <Input
              value={typed.amount}
              placeholder="20%"
              autoComplete="off"
              onChange={(_, data) => answer({ amount: data.value })}
            />
          </Field>
        )}
      </div>
      <Field label="Name (optional)" hint="Changes with one name apply together.">
        <Input
          value={typed.name}
          placeholder={typed.amount.trim() && suggestedName(answers)}
          autoComplete="off"
          onChange={(_, data) => answer({ name: data.value })}
        />
      </Field>
      {failure !== undefined && <Message intent="error">{failure}</Message>}
      <div className={styles.buttons}>
        <Button appearance="primary" onClick={() => add(answers)}>
          Add the scenario
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </div>
    </div>
  );
}
