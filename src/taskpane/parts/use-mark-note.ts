import type { FieldProps } from "@fluentui/react-components";
import { useState } from "react";
import type { Decimal } from "../../model/cells/number-text";
import { noteOnDecimalMark } from "../../inspect/rules/amounts";

/** What a field says under a number: its fault, and how its decimal mark was read where that is in question. */
export function useMarkNote(text: string, decimal: Decimal | undefined, fault?: string): FieldProps | undefined {
  const [filledIn] = useState(text);
  const note = decimal && noteOnDecimalMark(text, decimal);
  if (fault) return { validationMessage: fault, hint: note?.text };
  if (note?.isWarning) return { validationState: "warning", validationMessage: note.text };
  // A number that the pane filled in has the right mark.
  return note && text !== filledIn ? { hint: note.text } : undefined;
}
