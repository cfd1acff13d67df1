// A box for a reference, which can be typed or taken from the selection.
import { Button, Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Decimal } from "../../model/cells/number-text";
import { addressOf, sheetPrefix } from "../../workbook/area";
import { useActions } from "../parts/actions";
import { useMarkNote } from "../parts/use-mark-note";
import { useServices } from "../parts/use-services";

interface Props {
  readonly label: string;
  readonly text: string;
  /** The sheet that goes without saying. */
  readonly sheet: string;
  readonly onChange: (text: string) => void;
  readonly placeholder?: string;
  readonly problem?: string;
  /** The selection is added to what is there, after a comma. */
  readonly isList?: boolean;
  /** For a box that takes a number too. */
  readonly decimal?: Decimal;
}

export function CellsField({
  label,
  text,
  sheet,
  onChange,
  placeholder,
  problem,
  isList,
  decimal,
}: Props): ReactElement {
  const { workbook } = useServices();
  const actions = useActions();
  const note = useMarkNote(text, decimal, problem);
  const take = (): void =>
    void actions.attempt("The selection could not be read.", async () => {
      const area = await workbook.selection();
      const address = (area.sheet === sheet ? "" : sheetPrefix(area.sheet)) + addressOf(area);
      onChange(isList && text.trim() ? `${text}, ${address}` : address);
    });
  const button = (
    <Button
      size="small"
      appearance="transparent"
      aria-label={`${isList ? "Add" : "Use"} the selection: ${label}`}
      onClick={take}
    >
      {isList && text.trim() ? "Add selection" : "Use selection"}
    </Button>
  );
  return (
    <Field label={label} {...note}>
      <Input
        value={text}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        input={{ style: { width: 0 } }}
        contentAfter={button}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
