import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { readOption } from "../../model/call/options";

/** Long enough that typing "100" does not recalculate the workbook for 1 and 10 on the way. */
const SAVE_AFTER_MS = 600;

interface Props {
  readonly setting: "tolerance" | "iterations" | "seconds" | "gap";
  readonly label: string;
  readonly hint: string;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/** Checks each keystroke, and passes a good value on after a pause, on Enter or on leaving the field. */
export function NumberField({ setting, label, hint, value, onChange }: Props): ReactElement {
  const [text, setText] = useState(String(value));
  const pending = useRef<{ value: number; timer: ReturnType<typeof setTimeout> }>(undefined);
  useEffect(() => () => clearTimeout(pending.current?.timer), []);

  // A co-author's value replaces the text, unless the user is in the middle of typing another.
  const shown = useRef(value);
  useEffect(() => {
    const before = shown.current;
    shown.current = value;
    setText((typed) => {
      const read = readOption(setting, typed);
      return "value" in read && read.value === before && before !== value && !pending.current ? String(value) : typed;
    });
  }, [setting, value]);

  function flush(): void {
    if (!pending.current) return;
    clearTimeout(pending.current.timer);
    onChange(pending.current.value);
    pending.current = undefined;
  }

  function edit(typed: string): void {
    setText(typed);
    clearTimeout(pending.current?.timer);
    const read = readOption(setting, typed);
    pending.current = "value" in read ? { value: read.value, timer: setTimeout(flush, SAVE_AFTER_MS) } : undefined;
  }

  const read = readOption(setting, text);
  const problem = "problem" in read ? `The ${read.problem} Formulas still use ${value}.` : undefined;
  return (
    <Field label={label} hint={problem ? undefined : hint} validationMessage={problem}>
      <Input
        value={text}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => edit(data.value)}
        onBlur={flush}
        onKeyDown={(event) => event.key === "Enter" && flush()}
      />
    </Field>
  );
}
