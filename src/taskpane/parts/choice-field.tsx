import { Field, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";

interface Props<Choice extends string> {
  readonly label: string;
  readonly hint?: string;
  /** The words shown for each choice. A map keeps its order even where a choice is a number, such as a year. */
  readonly choices: Readonly<Record<Choice, string>> | ReadonlyMap<Choice, string>;
  /** Undefined until the user has chosen. */
  readonly value: Choice | undefined;
  readonly onChange: (value: Choice) => void;
}

const UNCHOSEN = "\u0001";

export function ChoiceField<Choice extends string>(props: Props<Choice>): ReactElement {
  const { label, hint, choices, value, onChange } = props;
  const entries: [string, string][] = choices instanceof Map ? [...choices] : Object.entries(choices);
  // A drop-down shows its first choice in place of a value that it lacks.
  if (value !== undefined && !entries.some(([choice]) => choice === value)) entries.push([value, value]);
  return (
    <Field label={label} hint={hint}>
      <Select
        select={{ style: { width: "100%", textOverflow: "ellipsis" } }}
        value={value ?? UNCHOSEN}
        onChange={(_, data) => onChange(data.value as Choice)}
      >
        {value === undefined && (
          <option value={UNCHOSEN} disabled>
            Choose…
          </option>
        )}
        {entries.map(([choice, words]) => (
          <option key={choice} value={choice}>
            {words}
          </option>
        ))}
      </Select>
    </Field>
  );
}
