import type { ReactElement } from "react";
import { ChoiceField } from "../parts/choice-field";
import { useStyles } from "../parts/styles";
import { SpanFields } from "./span-fields";
import type { SweepLine, Pick, Picked } from "../../inspect/what-if/trials";

interface Props {
  readonly lines: readonly SweepLine[];
  readonly variables: readonly string[];
  readonly picked: Picked;
  readonly onChange: (pick: Pick) => void;
}

export function TrialFields({ lines, variables, picked, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { line, column, span, measure } = picked;
  const columns = [
    ...(line.common ? [[line.common.column, line.common.words]] : []),
    ...variables.map((name) => [name, name]),
  ];
  return (
    <>
      <div className={styles.pair}>
        <ChoiceField
          label="Vary"
          choices={Object.fromEntries(lines.map(({ label, name }) => [label, name ?? label]))}
          value={line.label}
          onChange={(row) => onChange({ row })}
        />
        <ChoiceField
          label="Which number"
          choices={Object.fromEntries(columns)}
          value={column}
          onChange={(next) => onChange({ row: line.label, column: next })}
        />
      </div>
      <SpanFields
        key={`${line.label} ${column}`}
        from={span[0]}
        to={span[1]}
        measure={measure}
        onChange={(typed) => onChange({ row: line.label, column, span: typed ?? null })}
      />
    </>
  );
}
