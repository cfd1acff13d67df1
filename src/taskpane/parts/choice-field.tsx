import { Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface Props<Choice extends string> {
  readonly label: string;
  readonly hint?: string;
  /** The words shown for each choice. */
  readonly choices: Readonly<Record<Choice, string>>;
  readonly value: Choice;
  readonly onChange: (value: Choice) => void;
}

export function ChoiceField<Choice extends string>(props: Props<Choice>): ReactElement {
  const { label, hint, choices, value, onChange } = props;
  return (
    <Field label={label} hint={hint}>
      <Select
        select={{ style: { width: "100%", textOverflow: "ellipsis" } }}
        value={value}
        onChange={(_, data) => onChange(data.value as Choice)}
      >
        {Object.entries<string>(choices).map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </Select>
    </Field>
  );
}
