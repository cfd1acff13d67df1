// The form for a plan: what each row is, the goal, and the other rules.
import { Button, Link } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { ChoiceField } from "../parts/choice-field";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { KIND_CHOICES, RuleFields } from "./fields/rule-fields";
import type { Survey } from "../../inspect/list/survey";
import { Reading, RuleCard } from "./rule-card";
import { areCurves, arePicks, type FormRule, KIND_WORDS, mainKindIn } from "../../inspect/rules/form-rule";
import { returnPerUnitOfMoney } from "../../inspect/rules/first-rules";
import { type RuleOffer, offered, offersFor, openQuestions } from "../../inspect/rules/offers";
import { readBack } from "../../inspect/rules/read-back";

interface Props {
  readonly list: Survey;
  readonly rules: readonly FormRule[];
  readonly onChange: (rules: readonly FormRule[]) => void;
  /** The words on the buttons that go on and go back. */
  readonly buttons: readonly [string, string];
  /** Called only when PLAN can read every rule. */
  readonly onSubmit: () => void;
  /** True while a question over the form is unanswered. Only the way back is shown. */
  readonly isWaiting?: boolean;
  readonly onBack: () => void;
}

export function RulesForm({ list, rules, onChange, buttons, onSubmit, onBack, isWaiting }: Props): ReactElement {
  const styles = useStyles();
  const [openId, setOpenId] = useState<number>();
  const [isChecked, setChecked] = useState(false);
  const [offer, setOffer] = useState<RuleOffer>("total");
  const { readings, notes, fault, isReady, isListAPlan } = useMemo(() => readBack(rules, list), [rules, list]);

  const [kind, goal] = [mainKindIn(rules), rules.find(({ shape }) => shape === "goal")!];
  const others = rules.filter((rule) => rule !== kind && rule !== goal);
  const change = (changed: FormRule): void => onChange(rules.map((rule) => (rule.id === changed.id ? changed : rule)));
  const shared = { list, isPicks: arePicks(rules), hasUnits: !areCurves(rules), onChange: change };
  const [offers, questions] = useMemo(
    () => [offersFor(list, rules), openQuestions(list, rules)] as const,
    [list, rules],
  );
  const chosen = offers.has(offer) ? offer : "total";
  const rate = returnPerUnitOfMoney(list, shared.isPicks);
  const goalReading = readings.get(goal.id);
  const favoursOneRow =
    !!goal.Per &&
    others.every(({ Is, Per, shape }) => ["never", "curve", "tiers", "today"].includes(shape) || (Is === "<=" && !Per));

  function add(which: RuleOffer): void {
    const rule = offered(which, goal, list, shared.isPicks, rules);
    onChange([...rules, rule]);
    setOpenId(rule.id);
    setChecked(false);
  }

  if (isWaiting)
    return (
      <div>
        <Button onClick={onBack}>{buttons[1]}</Button>
      </div>
    );
  return (
    <>
      {kind && shared.hasUnits && (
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
      <Section title="The rules" hint={isListAPlan ? "“The list today” counts every row once." : undefined}>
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
        {questions.map((question) => (
          <Link key={question} onClick={() => add(question)}>
            {offers.get(question)}
          </Link>
        ))}
        <ChoiceField label="New rule" choices={offers} value={chosen} onChange={setOffer} />
        <div>
          <Button onClick={() => add(chosen)}>Add the rule</Button>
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
