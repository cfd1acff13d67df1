import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Decimal } from "../../model/cells/number-text";
import type { Sense, VariableType } from "../../model/model";
import { nameOf } from "../../workbook/area";
import { plural, readFigure } from "../figures";
import { ChoiceField } from "../parts/choice-field";
import { FigureField } from "../parts/figure-field";
import { useInsert } from "../parts/insert-button";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { LimitFields, type TypedLimit } from "./limit-fields";
import { type Answers, COUNT, countName, listModelSheet } from "./list-model";
import type { List } from "./read-list";

const TYPES: Record<VariableType, string> = {
  binary: "Picked or not (yes/no)",
  continuous: "An amount",
  integer: "A whole number of units",
};
const TYPE_HINTS: Record<VariableType, string> = {
  binary: "A row's figures count in full if it is picked.",
  continuous: "A row's figures are for one unit of it.",
  integer: "A row's figures are for one unit of it.",
};
const SENSES: Record<Sense, string> = { max: "Highest", min: "Lowest" };
const NO_CAP = "none";

// A prefix keeps the choices in this order; an object would list keys that are numbers first.
const keyOf = (measure: number): string => `m${measure}`;
const measureOf = (key: string): number => Number(key.slice(1));

interface Props {
  readonly list: List;
  readonly decimal: Decimal;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

export function ListForm({ list, decimal, onDone, onBack }: Props): ReactElement {
  const styles = useStyles();
  const insert = useInsert();
  const numeric = list.columns.flatMap(({ heading, isNumeric }, at) => (isNumeric ? [[keyOf(at), heading]] : []));
  const [form, setForm] = useState({
    type: "binary" as VariableType,
    sense: "max" as Sense,
    goal: numeric[0][0],
    per: numeric[1]?.[0] ?? keyOf(COUNT),
    goalFixed: "",
    perFixed: "",
    cap: NO_CAP,
    limits: [] as TypedLimit[],
  });
  const [isChecked, setChecked] = useState(false);
  const change = (changed: Partial<typeof form>): void => setForm({ ...form, ...changed });
  const measures: Record<string, string> = Object.fromEntries([...numeric, [keyOf(COUNT), countName(form.type)]]);

  const figure = (text: string, blank: number): number =>
    text.trim() === "" ? blank : (readFigure(text, decimal) ?? NaN);
  const answers: Answers = {
    type: form.type,
    sense: form.sense,
    goal: measureOf(form.goal),
    per: measureOf(form.per),
    goalFixed: figure(form.goalFixed, 0),
    perFixed: figure(form.perFixed, 0),
    cap: form.cap === NO_CAP ? undefined : measureOf(form.cap),
    limits: form.limits.map(({ measure, relation, text }) => ({
      measure: measureOf(measure),
      relation,
      limit: figure(text, NaN),
    })),
  };
  const isSame = form.goal === form.per;
  const isComplete =
    !isSame && ![answers.goalFixed, answers.perFixed, ...answers.limits.map(({ limit }) => limit)].some(Number.isNaN);
  const favoursOneRow =
    !answers.goalFixed && !answers.perFixed && form.limits.every(({ relation }) => relation === "<=");

  const used = [answers.goal, answers.per, ...answers.limits.map(({ measure }) => measure)];
  const gaps = list.columns.filter(({ emptyCells }, at) => emptyCells > 0 && used.includes(at));

  function build(): void {
    setChecked(true);
    if (isComplete) insert(() => ({ sheet: listModelSheet(list, answers) }), onDone);
  }
  const changeLimit = (at: number, limit: TypedLimit | undefined): void =>
    change({ limits: form.limits.flatMap((each, place) => (place === at ? (limit ?? []) : each)) });
  const totals = list.totals.length > 0 && ` Left out as totals: row ${list.totals.map((row) => row + 1).join(", ")}.`;

  return (
    <div className={styles.view}>
      <Section
        title="Use my data"
        hint={
          <>
            {plural(list.rows.length, "row")} in {nameOf(list.area)}.{totals}
          </>
        }
      >
        {list.mayGoOn && (
          <Message intent="warning">
            There are more numbers under a gap below this list. If they belong to it, go back and select the whole list.
          </Message>
        )}
        <ChoiceField
          label="Each row is"
          hint={TYPE_HINTS[form.type]}
          choices={TYPES}
          value={form.type}
          onChange={(type) => change({ type })}
        />
        {form.type !== "binary" && (
          <ChoiceField
            label="The most of each row"
            choices={{ [NO_CAP]: "No limit", ...Object.fromEntries(numeric) }}
            value={form.cap}
            onChange={(cap) => change({ cap })}
          />
        )}
      </Section>
      <Section title="The goal" hint="A fixed amount counts whatever you choose, as an overhead does.">
        <ChoiceField label="Find the" choices={SENSES} value={form.sense} onChange={(sense) => change({ sense })} />
        <div className={styles.pair}>
          <ChoiceField label="total of" choices={measures} value={form.goal} onChange={(goal) => change({ goal })} />
          <FigureField
            label={`Fixed ${measures[form.goal]}`}
            placeholder="0"
            text={form.goalFixed}
            decimal={decimal}
            onChange={(goalFixed) => change({ goalFixed })}
          />
          <ChoiceField label="per" choices={measures} value={form.per} onChange={(per) => change({ per })} />
          <FigureField
            label={`Fixed ${measures[form.per]}`}
            placeholder="0"
            text={form.perFixed}
            decimal={decimal}
            onChange={(perFixed) => change({ perFixed })}
          />
        </div>
        {isSame && <Message intent="error">Choose two different columns for the ratio.</Message>}
      </Section>
      <Section title="Limits">
        {form.limits.map((limit, at) => (
          <LimitFields
            key={at}
            number={at + 1}
            {...{ limit, measures, decimal, isChecked }}
            onChange={(next) => changeLimit(at, next)}
          />
        ))}
        <div>
          <Button onClick={() => change({ limits: [...form.limits, { measure: form.per, relation: "<=", text: "" }] })}>
            Add a limit
          </Button>
        </div>
        {favoursOneRow && (
          <Message intent="info">
            With no fixed amount and no “at least” limit, the best ratio is usually just the one best row.
          </Message>
        )}
      </Section>
      {gaps.length > 0 && (
        <Message intent="warning">
          Empty cells count as 0: {gaps.map(({ heading, emptyCells }) => `${emptyCells} in ${heading}`).join(", ")}.
        </Message>
      )}
      {isChecked && !isComplete && <Message intent="error">Mend the fields marked above first.</Message>}
      <div className={styles.buttons}>
        <Button appearance="primary" onClick={build}>
          Build the model
        </Button>
        <Button onClick={onBack}>Back</Button>
      </div>
    </div>
  );
}
