import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Decimal } from "../../model/cells/number-text";
import { formatFigure, readFigure } from "../../inspect/figures";
import { askForNumber } from "../../inspect/rules/amounts";
import { useMarkNote } from "./use-mark-note";

interface Props {
  readonly label: string;
  readonly text: string;
  readonly decimal: Decimal;
  readonly onChange: (text: string) => void;
  readonly placeholder?: string;
  /** Said of a field that is empty, or whose number will not do. */
  readonly problem?: string;
}

export function FigureField({ label, text, decimal, onChange, placeholder, problem }: Props): ReactElement {
  const isUnreadable = text.trim() !== "" && readFigure(text, decimal) === undefined;
  const fault = isUnreadable ? askForNumber(text, formatFigure(1250.5, decimal)) : problem;
  const note = useMarkNote(text, isUnreadable ? undefined : decimal, fault);
  return (
    <Field label={label} {...note}>
      <Input value={text} placeholder={placeholder} autoComplete="off" onChange={(_, data) => onChange(data.value)} />
    </Field>
  );
}
