// The questions that rules for each row or group share: which groups, and whether each has a figure of its own.
import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { columnIn, scaleOfValue } from "../../../inspect/rules/form-rule";
import { ChoiceField } from "../../parts/choice-field";
import { AmountField } from "./amount-field";
import { type FieldProps, groupChoices } from "./field-props";

export function EachField({ label, rule, list, onChange }: FieldProps & { label: string }): ReactElement {
  return (
    <ChoiceField
      label={label}
      choices={new Map([["", "The rows together"], [list.eachRow, "Each row"], ...groupChoices(list)])}
      value={rule.Each}
      onChange={(Each) =>
        onChange({ ...rule, Each, ...(rule.isFromColumn && !Each && { Value: "", isFromColumn: false }) })
      }
    />
  );
}

export function ValueField({ rule, list, onChange }: FieldProps): ReactElement | null {
  if (rule.isFromColumn) return null;
  return (
    <AmountField
      label="Value"
      text={rule.Value ?? ""}
      decimal={list.decimal}
      scale={scaleOfValue(rule, list)}
      onChange={(Value) => onChange({ ...rule, Value })}
    />
  );
}

export function SourceField({ label, rule, list, onChange }: FieldProps & { label: string }): ReactElement | null {
  if (rule.Each === "") return null;
  const columns = list.measures.filter(({ heading }) => heading !== rule.Total);
  return (
    <ChoiceField
      label={label}
      choices={
        new Map([
          ["", "A number that I type"],
          ...columns.map(({ heading }) => [heading, `The column ${heading}`] as const),
        ])
      }
      value={rule.isFromColumn ? (columnIn(rule.Value ?? "", list)?.heading ?? rule.Value) : ""}
      onChange={(Value) => onChange({ ...rule, Value, isFromColumn: Value !== "" })}
    />
  );
}

/** A limit that is a multiple of its column. What is no number goes to the reader as it is, which says so. */
export function FactorField({ rule, list, onChange }: FieldProps): ReactElement | null {
  const [typed, setTyped] = useState<{ heading: string; factor: string; Value: string }>();
  const parts = typed?.Value === rule.Value ? typed : columnIn(rule.Value ?? "", list);
  if (!rule.isFromColumn || !parts) return null;
  function change(heading: string, factor: string): void {
    const Value = factor.trim() ? `${factor.trim()} * ${heading}` : heading;
    setTyped({ heading, factor, Value });
    onChange({ ...rule, Value });
  }
  return (
    <Field label="Times (optional)">
      <Input
        value={parts.factor}
        placeholder="such as 120%"
        autoComplete="off"
        onChange={(_, data) => change(parts.heading, data.value)}
      />
    </Field>
  );
}
