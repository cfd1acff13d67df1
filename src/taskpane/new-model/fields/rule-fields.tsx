// The questions about each shape of rule.
import { type ReactElement, useState } from "react";
import { RELATION_WORDS } from "../../../model/cells/words";
import { splitKnown } from "../../../model/list/rule-scope";
import { withoutWorst } from "../../../model/list/rule-sums";
import type { Relation, Sense } from "../../../model/model";
import { ChoiceField } from "../../parts/choice-field";
import { useStyles } from "../../parts/styles";
import { measureNamed } from "../../../inspect/list/survey";
import { KIND_WORDS, type Shape } from "../../../inspect/rules/form-rule";
import { partsOf } from "../../../inspect/rules/row-filter";
import { FeeFields, MinimumFields, SeriesFields, TodayFields, TotalField } from "./bend-fields";
import { type FieldProps, totalChoices, usedChoices } from "./field-props";
import { ValueField } from "./group-fields";
import { LimitFields } from "./limit-fields";
import { Rows } from "./rows-field";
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

/** No heading has a line break. */
const WORST = "\nworst";

function GoalFields(props: FieldProps): ReactElement {
  const styles = useStyles();
  const { rule, list, onChange } = props;
  const totals = totalChoices(props);
  const headings = list.measures.map(({ heading }) => heading);
  const cases = totals.has(rule.Total ?? "") ? undefined : withoutWorst(rule.Total ?? "");
  const [asksForWorst, setAsksForWorst] = useState(false);
  const isWorst = cases !== undefined || (asksForWorst && rule.Total === undefined);
  const worst: [string, string][] = headings.length > 2 || isWorst ? [[WORST, "The worst of several columns"]] : [];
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
          choices={new Map([...totals, ...usedChoices(list), ...worst])}
          value={isWorst ? WORST : rule.Total}
          onChange={(Total) => {
            setAsksForWorst(Total === WORST);
            onChange({ ...rule, Total: Total === WORST ? undefined : Total, Each: "" });
          }}
        />
      </div>
      {isWorst && (
        <TickList
          label="The worst of"
          items={headings}
          ticked={partsOf(cases ?? "", headings)}
          onChange={(ticked) => {
            setAsksForWorst(true);
            onChange({ ...rule, Total: ticked.length > 0 ? `worst of ${ticked.join("; ")}` : undefined });
          }}
        />
      )}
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

const SECOND_SENSES: Record<`then ${Sense}`, string> = { "then max": SENSES.max, "then min": SENSES.min };

function SecondGoalFields(props: FieldProps): ReactElement {
  const { rule, list, onChange } = props;
  return (
    <>
      <div className={useStyles().pair}>
        <ChoiceField
          label="Take the"
          choices={SECOND_SENSES}
          value={rule.Is as `then ${Sense}`}
          onChange={(Is) => onChange({ ...rule, Is })}
        />
        <ChoiceField
          label="Total of"
          choices={new Map([...totalChoices(props), ...usedChoices(list)])}
          value={rule.Total}
          onChange={(Total) => onChange({ ...rule, Total })}
        />
      </div>
      <Rows {...props} mayBeAll />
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
  const all = partsOf(rule.Value ?? "", names);
  const any = all.length === 1 ? splitKnown(all[0], (name) => list.choices.named(name).length > 0, /(\sor\s)/i) : [];
  const [needed, between] = any.length > 1 ? [any, " or "] : [all, "; "];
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
          ticked={needed}
          onChange={(ticked) => onChange({ ...rule, Value: ticked.join(between) || undefined })}
        />
      )}
      {!rule.isFromColumn && needed.length > 1 && (
        <ChoiceField<string>
          label="It takes"
          choices={{ "; ": "All of them", " or ": "Any one of them" }}
          value={between}
          onChange={(next) => onChange({ ...rule, Value: needed.join(next) })}
        />
      )}
    </>
  );
}

function PlusFields(props: FieldProps): ReactElement {
  return (
    <div className={useStyles().pair}>
      <TotalField label="Add to" {...props} />
      <ValueField {...props} />
    </div>
  );
}

const FIELDS: Record<Shape, (props: FieldProps) => ReactElement> = {
  goal: GoalFields,
  secondGoal: SecondGoalFields,
  kind: KindFields,
  limit: LimitFields,
  must: MustFields,
  never: Rows,
  oneOf: OneOfFields,
  needs: NeedsFields,
  plus: PlusFields,
  fee: FeeFields,
  minimum: MinimumFields,
  curve: SeriesFields,
  tiers: SeriesFields,
  today: TodayFields,
};

export function RuleFields(props: FieldProps): ReactElement {
  const Fields = FIELDS[props.rule.shape];
  return <Fields {...props} />;
}
