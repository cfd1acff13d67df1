// The questions about each shape of rule.
import type { ReactElement } from "react";
import { RELATION_WORDS } from "../../../model/cells/words";
import type { Relation, Sense } from "../../../model/model";
import { ChoiceField } from "../../parts/choice-field";
import { useStyles } from "../../parts/styles";
import { measureNamed } from "../../../inspect/list/survey";
import { KIND_WORDS, scaleOfValue, type Shape } from "../../../inspect/rules/form-rule";
import { partsOf } from "../../../inspect/rules/row-filter";
import { AmountField } from "./amount-field";
import { type FieldProps, totalChoices } from "./field-props";
import { LimitFields } from "./limit-fields";
import { RowsField } from "./rows-field";
import { TickList } from "./tick-list";

const SENSES: Record<Sense, string> = { max: "Highest", min: "Lowest" };

export const KIND_CHOICES = new Map([
  [KIND_WORDS.binary, "Picked or not (yes/no)"],
  [KIND_WORDS.continuous, "An amount"],
  [KIND_WORDS.integer, "A whole number of units"],
  [KIND_WORDS.any, "An amount that may be negative"],
]);

const wordColumns = ({ list }: FieldProps): string[] =>
  list.choices.columns.slice(1).flatMap(({ heading }) => (measureNamed(list, heading) ? [] : [heading]));

function Rows({ rule, list, onChange, mayBeAll }: FieldProps & { mayBeAll?: boolean }): ReactElement {
  return <RowsField list={list} text={rule.For} mayBeAll={mayBeAll} onChange={(For) => onChange({ ...rule, For })} />;
}

function GoalFields(props: FieldProps): ReactElement {
  const styles = useStyles();
  const { rule, onChange } = props;
  const totals = totalChoices(props);
  return (
    <>
      <div className={styles.pair}>
        <ChoiceField
          label="Find the"
          choices={SENSES}
          value={rule.Is as Sense}
          onChange={(Is) => onChange({ ...rule, Is })}
        />
        <ChoiceField
          label="Total of"
          choices={totals}
          value={rule.Total}
          onChange={(Total) => onChange({ ...rule, Total })}
        />
      </div>
      <ChoiceField
        label="Per"
        choices={new Map([...totals, ["", "Nothing: just the total"]])}
        value={rule.Per}
        onChange={(Per) => onChange({ ...rule, Per })}
      />
      {rule.For !== "" && <Rows {...props} mayBeAll />}
    </>
  );
}

function KindFields(props: FieldProps): ReactElement {
  const { rule, onChange } = props;
  const columns = wordColumns(props).map((heading) => [heading, `What its ${heading} says`] as const);
  function choose(Value: string): void {
    const isFromColumn = !KIND_CHOICES.has(Value);
    onChange({ ...rule, Value, isFromColumn, Each: isFromColumn ? props.list.eachRow : "" });
  }
  return (
    <>
      <Rows {...props} mayBeAll />
      <ChoiceField
        label="Each of them is"
        choices={new Map([...KIND_CHOICES, ...columns])}
        value={rule.Value}
        onChange={choose}
      />
    </>
  );
}

/** Without Each, several rows would have to add up to the one pick. */
function MustFields(props: FieldProps): ReactElement {
  const { list, onChange } = props;
  return (
    <Rows
      {...props}
      onChange={(rule) =>
        onChange({ ...rule, Each: list.choices.named(rule.For ?? "").length > 0 ? "" : list.eachRow })
      }
    />
  );
}

function OneOfFields(props: FieldProps): ReactElement {
  const { rule, onChange } = props;
  const choices = new Map(Object.entries(RELATION_WORDS).map(([is, words]) => [is as Relation, `${words} one`]));
  return (
    <>
      <ChoiceField
        label="Pick"
        choices={choices}
        value={rule.Is as Relation}
        onChange={(Is) => onChange({ ...rule, Is })}
      />
      <Rows {...props} />
    </>
  );
}

function NeedsFields(props: FieldProps): ReactElement {
  const { rule, list, onChange } = props;
  const { names } = list.choices;
  const columns = wordColumns(props).map((heading) => [heading, `The rows named under ${heading}`] as const);
  return (
    <>
      <Rows {...props} mayBeAll />
      {columns.length > 0 && (
        <ChoiceField
          label="What they need"
          choices={new Map([["", "Rows that I name"], ...columns])}
          value={rule.isFromColumn ? rule.Value : ""}
          onChange={(heading) =>
            onChange({
              ...rule,
              Value: heading || undefined,
              isFromColumn: heading !== "",
              Each: heading && list.eachRow,
            })
          }
        />
      )}
      {!rule.isFromColumn && (
        <TickList
          label="Only with"
          items={names}
          ticked={partsOf(rule.Value ?? "", names)}
          onChange={(ticked) => onChange({ ...rule, Value: ticked.join("; ") || undefined })}
        />
      )}
    </>
  );
}

function PlusFields(props: FieldProps): ReactElement {
  const styles = useStyles();
  const { rule, list, onChange } = props;
  return (
    <div className={styles.pair}>
      <ChoiceField
        label="Add to"
        choices={totalChoices(props)}
        value={rule.Total}
        onChange={(Total) => onChange({ ...rule, Total })}
      />
      <AmountField
        label="Value"
        text={rule.Value ?? ""}
        decimal={list.decimal}
        scale={scaleOfValue(rule, list)}
        onChange={(Value) => onChange({ ...rule, Value })}
      />
    </div>
  );
}

const FIELDS: Record<Shape, (props: FieldProps) => ReactElement> = {
  goal: GoalFields,
  kind: KindFields,
  limit: LimitFields,
  must: MustFields,
  never: Rows,
  oneOf: OneOfFields,
  needs: NeedsFields,
  plus: PlusFields,
};

export function RuleFields(props: FieldProps): ReactElement {
  const Fields = FIELDS[props.rule.shape];
  return <Fields {...props} />;
}
