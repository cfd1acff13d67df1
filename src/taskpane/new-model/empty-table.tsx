import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { InsertButton } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { emptyTableSheet } from "../../inspect/sheets/table-sheet";

/** More than anyone would type by hand. Rows and columns can be inserted later. */
const MOST = 200;

export function EmptyTable({ onDone }: { onDone: () => void }): ReactElement {
  const styles = useStyles();
  const [choices, setChoices] = useState("3");
  const [limits, setLimits] = useState("2");
  const fits = (text: string, least: number): boolean =>
    /^\s*\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= MOST;
  const field = (label: string, text: string, least: number, onChange: (text: string) => void): ReactElement => (
    <Field label={label} validationMessage={fits(text, least) ? undefined : `A whole number from ${least} to ${MOST}.`}>
      <Input inputMode="numeric" autoComplete="off" value={text} onChange={(_, data) => onChange(data.value)} />
    </Field>
  );
  return (
    <Section title="An empty table" hint="A column for each thing to decide, and a row for each limit.">
      <div className={styles.pair}>
        {field("Choices", choices, 1, setChoices)}
        {field("Limits", limits, 0, setLimits)}
      </div>
      <div>
        <InsertButton
          disabledFocusable={!fits(choices, 1) || !fits(limits, 0)}
          make={() => ({ sheet: emptyTableSheet(Number(choices), Number(limits)) })}
          onDone={onDone}
        >
          Insert the table
        </InsertButton>
      </div>
    </Section>
  );
}
