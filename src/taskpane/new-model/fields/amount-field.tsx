import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Decimal } from "../../../model/cells/number-text";
import { askForNumber, readAmount, writeAmount } from "../../../inspect/rules/amounts";
import { onScale, type Scale } from "../../../inspect/rules/scale";
import { useMarkNote } from "../../parts/use-mark-note";

interface Props {
  readonly label: string;
  readonly text: string;
  readonly decimal: Decimal;
  /** That of the column, where the amount has to be brought to it. */
  readonly scale?: Scale;
  readonly onChange: (text: string) => void;
}

/** Echoes what was typed in full, so that 3M is seen to be 3,000,000. */
export function AmountField({ label, text, decimal, scale, onChange }: Props): ReactElement {
  const amount = readAmount(text, decimal);
  const isUnreadable = text.trim() !== "" && amount === undefined;
  const fault = isUnreadable ? askForNumber(text, `${writeAmount(2.5, decimal)}M, 250k or 18%`) : undefined;
  const note = useMarkNote(text, decimal, fault);
  const echo =
    amount === undefined
      ? undefined
      : `${writeAmount(onScale(amount, scale), decimal)}${scale ? `, as the column is in ${scale.word}` : ""}`;
  const hint = echo === undefined || echo === text.trim() ? undefined : `= ${echo}`;
  return (
    <Field label={label} {...note} hint={scale || !note ? hint : note.hint}>
      <Input value={text} placeholder="3M, 250k, 18%" autoComplete="off" onChange={(_, data) => onChange(data.value)} />
    </Field>
  );
}
