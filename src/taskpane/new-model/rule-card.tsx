import { Button, Field, Input, Link } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef } from "react";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import type { FieldProps } from "./fields/field-props";
import { RuleFields } from "./fields/rule-fields";
import type { Shape } from "../../inspect/rules/form-rule";
import type { RuleReading } from "../../inspect/rules/read-back";

const TITLES: Record<Shape, string> = {
  goal: "Another goal",
  secondGoal: "Among equally good plans",
  kind: "Another kind of row",
  limit: "A limit",
  must: "Must pick",
  never: "Never pick",
  oneOf: "One of several",
  needs: "One needs another",
  plus: "A fixed amount, such as an overhead",
  fee: "A fee for any use at all",
  minimum: "A smallest order",
  curve: "Points on a curve",
  tiers: "Price breaks",
  today: "Today's plan",
};

/** A rule as it will be understood, with today's figure and anything wrong with it. */
export function Reading({ name, reading }: { name?: string; reading: RuleReading }): ReactElement {
  const styles = useStyles();
  const { sentence, today, doubt, fault } = reading;
  return (
    <>
      <div className={styles.tight}>
        <strong>{name ? `${name}: ${sentence}` : sentence}</strong>
        {today && <p className={styles.hint}>{today}</p>}
      </div>
      {fault ? <Message intent="error">{fault}</Message> : doubt && <Message intent="warning">{doubt}</Message>}
    </>
  );
}

interface Props extends FieldProps {
  readonly number: number;
  /** Undefined while a question is unanswered. */
  readonly reading: RuleReading | undefined;
  readonly isOpen: boolean;
  /** True once the user has tried to go on. */
  readonly isChecked: boolean;
  readonly onOpen: (isOpen: boolean) => void;
  readonly onRemove: () => void;
}

export function RuleCard({ number, reading, isOpen, isChecked, onOpen, onRemove, ...props }: Props): ReactElement {
  const styles = useStyles();
  const { rule, onChange } = props;
  const card = useRef<HTMLDivElement>(null);
  const wasOpen = useRef(false);
  // The button that opens or closes a card goes as it is pressed, so the keyboard's focus needs somewhere to land.
  useEffect(() => {
    if (isOpen === wasOpen.current) return;
    if (isOpen) card.current?.querySelector("select")?.focus();
    else if (document.activeElement === document.body) card.current?.querySelector("button")?.focus();
    wasOpen.current = isOpen;
  }, [isOpen]);

  if (reading && !isOpen) {
    return (
      <div ref={card} className={styles.card} role="group" aria-label={`Rule ${number}`}>
        <Reading name={rule.Name.trim()} reading={reading} />
        <div className={styles.buttons}>
          <Link onClick={() => onOpen(true)}>Change</Link>
          <Link onClick={onRemove}>Remove</Link>
        </div>
      </div>
    );
  }
  return (
    // An unfinished card is open anyway, and must stay so when its last answer is half typed.
    <div
      ref={card}
      className={styles.card}
      role="group"
      aria-label={`Rule ${number}`}
      onChangeCapture={() => onOpen(true)}
    >
      <strong>{TITLES[rule.shape]}</strong>
      <RuleFields {...props} />
      {rule.formula && (
        <p className={styles.hint}>The value comes from {rule.formula}. Changing it replaces that formula.</p>
      )}
      {rule.shape === "limit" && (
        <Field label="Name (optional)">
          <Input value={rule.Name} autoComplete="off" onChange={(_, data) => onChange({ ...rule, Name: data.value })} />
        </Field>
      )}
      {reading && <Reading reading={reading} />}
      {!reading && isChecked && <Message intent="error">Finish this rule, or remove it.</Message>}
      <div className={styles.buttons}>
        <Button size="small" disabledFocusable={!reading} onClick={() => onOpen(false)}>
          Done
        </Button>
        <Button size="small" onClick={onRemove}>
          Remove
        </Button>
      </div>
    </div>
  );
}
