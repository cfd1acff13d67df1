// A box for a reference, which can be typed or taken from the selection.
import { Button, Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { addressOf, sheetPrefix } from "../../workbook/area";
import { useActions } from "../parts/actions";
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
}

export function CellsField({ label, text, sheet, onChange, placeholder, problem, isList }: Props): ReactElement {
  const { workbook } = useServices();
  const actions = useActions();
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
    <Field label={label} validationMessage={problem}>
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
