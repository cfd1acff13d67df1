// The questions about a fee, a smallest order, a curve, price breaks and today's plan.
import type { ReactElement } from "react";
import { startColumns } from "../../../inspect/list/series";
import { ChoiceField } from "../../parts/choice-field";
import { asChoices, type FieldProps, groupChoices, totalChoices } from "./field-props";
import { EachField, SourceField, ValueField } from "./group-fields";
import { Rows } from "./rows-field";

export const BREAK_CHOICES = {
  "all units": "The price is for the whole order",
  "extra units": "The price is only for the extra units",
};

export function TotalField({ label, ...props }: FieldProps & { label: string }): ReactElement {
  const { rule, onChange } = props;
  return (
    <ChoiceField
      label={label}
      choices={totalChoices(props)}
      value={rule.Total}
      onChange={(Total) => onChange({ ...rule, Total })}
    />
  );
}

export function FeeFields(props: FieldProps): ReactElement {
  return (
    <>
      <EachField label="Paid once for" {...props} />
      <SourceField label="The fee is" {...props} />
      <ValueField {...props} />
      <TotalField label="Add to" {...props} hasUnits={false} />
      <Rows {...props} mayBeAll />
    </>
  );
}

export function MinimumFields(props: FieldProps): ReactElement {
  return (
    <>
      <EachField label="Applies to" {...props} />
      <SourceField label="The smallest order is" {...props} />
      <ValueField {...props} />
      <TotalField label="Measured in" {...props} />
      <Rows {...props} mayBeAll />
    </>
  );
}

export function SeriesFields(props: FieldProps): ReactElement {
  const { rule, list, onChange } = props;
  const isCurve = rule.shape === "curve";
  return (
    <>
      <ChoiceField
        label={isCurve ? "One curve for" : "One set of breaks for"}
        choices={new Map([...groupChoices(list), ["", "The rows together"]])}
        value={rule.Each}
        onChange={(Each) => onChange({ ...rule, Each })}
      />
      {isCurve ? (
        <TotalField label="What you decide" {...props} hasUnits={false} />
      ) : (
        <ChoiceField
          label="Each break starts at"
          choices={new Map(asChoices(startColumns(list)))}
          value={rule.Total}
          onChange={(Total) => onChange({ ...rule, Total })}
        />
      )}
      {!isCurve && (
        <ChoiceField<string>
          label="Past a break"
          choices={BREAK_CHOICES}
          value={rule.Value}
          onChange={(Value) => onChange({ ...rule, Value })}
        />
      )}
      <Rows {...props} mayBeAll />
    </>
  );
}

export function TodayFields(props: FieldProps): ReactElement {
  const { rule, list, isPicks, onChange } = props;
  // Picks may be marked with a yes or a tick.
  const columns = isPicks ? list.choices.columns.slice(1) : list.measures;
  return (
    <>
      <ChoiceField
        label="Today's plan is in"
        choices={new Map(asChoices(columns))}
        value={rule.Value}
        onChange={(Value) => onChange({ ...rule, Value, isFromColumn: true, Each: rule.Each || list.eachRow })}
      />
      <TotalField label="Measured in" {...props} />
      {rule.For !== "" && <Rows {...props} mayBeAll />}
    </>
  );
}
