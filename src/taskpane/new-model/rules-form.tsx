// The form for a plan: what each row is, the goal, and the other rules.
import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { ChoiceField } from "../parts/choice-field";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { KIND_CHOICES, RuleFields } from "./fields/rule-fields";
import type { Survey } from "../../inspect/list/survey";
import { Reading, RuleCard } from "./rule-card";
import { arePicks, type FormRule, KIND_WORDS, mainKindIn } from "../../inspect/rules/form-rule";
import { FOR_PICKS, type RuleOffer, offered, OFFERS, returnPerUnitOfMoney } from "../../inspect/rules/offers";
import { readBack } from "../../inspect/rules/read-back";

interface Props {
  readonly list: Survey;
  readonly rules: readonly FormRule[];
  readonly onChange: (rules: readonly FormRule[]) => void;
  /** The words on the buttons that go on and go back. */
  readonly buttons: readonly [string, string];
  /** Called only when PLAN can read every rule. */
  readonly onSubmit: () => void;
  readonly onBack: () => void;
}

export function RulesForm({ list, rules, onChange, buttons, onSubmit, onBack }: Props): ReactElement {
  const styles = useStyles();
  const [openId, setOpenId] = useState<number>();
  const [isChecked, setChecked] = useState(false);
  const [offer, setOffer] = useState<RuleOffer>("total");
  const { readings, notes, fault, isReady } = useMemo(() => readBack(rules, list), [rules, list]);

  const [kind, goal] = [mainKindIn(rules), rules.find(({ shape }) => shape === "goal")!];
  const others = rules.filter((rule) => rule !== kind && rule !== goal);
  const change = (changed: FormRule): void => onChange(rules.map((rule) => (rule.id === changed.id ? changed : rule)));
  const shared = { list, isPicks: arePicks(rules), onChange: change };
  const hasPicks = rules.some(
    ({ shape, Value, isFromColumn }) => shape === "kind" && (isFromColumn || Value === KIND_WORDS.binary),
  );
  const offers = (Object.entries(OFFERS) as [RuleOffer, string][]).filter(
    ([each]) => hasPicks || !FOR_PICKS.includes(each),
  );
  const chosen = offers.some(([each]) => each === offer) ? offer : "total";
  const rate = returnPerUnitOfMoney(list, shared.isPicks);
  const goalReading = readings.get(goal.id);
  const favoursOneRow = !!goal.Per && others.every(({ Is, Per, shape }) => shape === "never" || (Is === "<=" && !Per));

  function add(): void {
    const rule = offered(chosen, goal, list, shared.isPicks);
    onChange([...rules, rule]);
    setOpenId(rule.id);
    setChecked(false);
  }

  return (
    <>
      {kind && (
        <ChoiceField
          label="Each row is"
          hint={
            kind.Value === KIND_WORDS.binary
              ? "A row's figures count in full if it is picked."
              : rate
                ? `A unit is one dollar, euro or the like, and earns its ${rate.heading}. So a budget limits the number of units.`
                : "A row's figures are for one unit of it. Two units count them twice."
          }
          choices={KIND_CHOICES}
          value={kind.Value}
          onChange={(Value) => change({ ...kind, Value })}
        />
      )}
      <Section title="The goal">
        <RuleFields rule={goal} {...shared} />
        {goalReading && <Reading reading={goalReading} />}
      </Section>
      <Section title="The rules" hint="“The list today” counts every row once.">
        {others.map((rule, at) => (
          <RuleCard
            key={rule.id}
            number={at + 1}
            {...{ rule, isChecked, ...shared }}
            reading={readings.get(rule.id)}
            isOpen={rule.id === openId}
            onOpen={(isOpen) => setOpenId(isOpen ? rule.id : undefined)}
            onRemove={() => onChange(rules.filter((each) => each !== rule))}
          />
        ))}
        <ChoiceField label="New rule" choices={new Map(offers)} value={chosen} onChange={setOffer} />
        <div>
          <Button onClick={add}>Add the rule</Button>
        </div>
      </Section>
      {favoursOneRow && (
        <Message intent="info">
          With no fixed amount and no “at least” rule, the best ratio is usually just the one best row.
        </Message>
      )}
      {notes.length > 0 && <Message intent="warning">{notes.join(" ")}</Message>}
      {fault && <Message intent="error">{fault}</Message>}
      {isChecked && !isReady && <Message intent="error">Finish or mend the rules above first.</Message>}
      <div className={styles.buttons}>
        <Button appearance="primary" onClick={() => (isReady ? onSubmit() : setChecked(true))}>
          {buttons[0]}
        </Button>
        <Button onClick={onBack}>{buttons[1]}</Button>
      </div>
    </>
  );
}
