import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Decimal } from "../../model/cells/number-text";
import type { Relation } from "../../model/model";
import { ChoiceField } from "../parts/choice-field";
import { FigureField } from "../parts/figure-field";
import { useStyles } from "../parts/styles";
import { RELATION_WORDS } from "../result/words";

export interface TypedLimit {
  readonly measure: string;
  readonly relation: Relation;
  readonly text: string;
}

interface Props {
  readonly number: number;
  readonly limit: TypedLimit;
  readonly measures: Record<string, string>;
  readonly decimal: Decimal;
  /** True once the user has tried to go on. */
  readonly isChecked: boolean;
  /** Undefined removes the limit. */
  readonly onChange: (limit: TypedLimit | undefined) => void;
}

export function LimitFields({ number, limit, measures, decimal, isChecked, onChange }: Props): ReactElement {
  const styles = useStyles();
  const problem = isChecked && limit.text.trim() === "" ? "Type a number, or remove this limit." : undefined;
  return (
    <div className={styles.card} role="group" aria-label={`Limit ${number}`}>
      <ChoiceField
        label="The total of"
        choices={measures}
        value={limit.measure}
        onChange={(measure) => onChange({ ...limit, measure })}
      />
      <div className={styles.pair}>
        <ChoiceField
          label="must be"
          choices={RELATION_WORDS}
          value={limit.relation}
          onChange={(relation) => onChange({ ...limit, relation })}
        />
        <FigureField
          label="this number"
          text={limit.text}
          decimal={decimal}
          problem={problem}
          onChange={(text) => onChange({ ...limit, text })}
        />
      </div>
      <div>
        <Button size="small" onClick={() => onChange(undefined)}>
          Remove
        </Button>
      </div>
    </div>
  );
}
