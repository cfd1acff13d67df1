import { Link } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type Operator, OPERATOR_WORDS } from "../../../model/list/wording";
import { ChoiceField } from "../../parts/choice-field";
import { useStyles } from "../../parts/styles";
import { measureNamed, type Survey } from "../../../inspect/list/survey";
import {
  type ColumnFilter,
  filterIn,
  isComparison,
  type RowFilter,
  textOf,
  valuesFor,
} from "../../../inspect/rules/row-filter";
import { AmountField } from "./amount-field";
import { asChoices, type FieldProps } from "./field-props";
import { TickList } from "./tick-list";

const SOME_WAYS = { name: "Rows that I name", column: "Rows where a column is…" };
const WAYS = { all: "All rows", ...SOME_WAYS };

interface Props {
  readonly list: Survey;
  /** The For cell. Undefined while it names no rows. */
  readonly text: string | undefined;
  readonly mayBeAll?: boolean;
  readonly onChange: (text: string | undefined) => void;
}

function onColumn(list: Survey, heading = list.groupings[0] ?? list.measures[0].heading): ColumnFilter {
  const isFigures = measureNamed(list, heading) && !list.groupings.includes(heading);
  return { by: "column", heading, operator: isFigures ? ">=" : "=", values: [] };
}

interface ConditionProps {
  readonly list: Survey;
  readonly filter: ColumnFilter;
  readonly label: string;
  readonly onChange: (filter: ColumnFilter) => void;
}

function Condition({ list, filter, label, onChange }: ConditionProps): ReactElement {
  const styles = useStyles();
  const { heading, operator, values, and } = filter;
  const suits = (each: Operator): boolean =>
    each === operator ||
    (each === "has"
      ? valuesFor(list, heading, "=").some((value) => /[,;/]/.test(value))
      : !isComparison(each) || !!measureNamed(list, heading));
  const operators = Object.entries(OPERATOR_WORDS) as [Operator, string][];
  return (
    <>
      <div className={styles.pair}>
        <ChoiceField
          label={label}
          choices={new Map(asChoices(list.choices.columns))}
          value={heading}
          onChange={(next) => onChange({ ...onColumn(list, next), and })}
        />
        <ChoiceField
          label="Test"
          choices={new Map(operators.filter(([each]) => suits(each)))}
          value={operator}
          onChange={(next) => {
            const isAlike = isComparison(next) === isComparison(operator) && ![next, operator].includes("has");
            onChange({ ...filter, operator: next, values: isAlike ? values : [] });
          }}
        />
      </div>
      {isComparison(operator) ? (
        <AmountField
          label="Compared with"
          text={values[0] ?? ""}
          decimal={list.decimal}
          onChange={(level) => onChange({ ...filter, values: [level] })}
        />
      ) : (
        <TickList
          label="Values"
          items={valuesFor(list, heading, operator)}
          ticked={values}
          onChange={(ticked) => onChange({ ...filter, values: ticked })}
        />
      )}
      <Link onClick={() => onChange({ ...filter, and: and ? and.and : onColumn(list) })}>
        {and ? "Drop the next condition" : "Add a condition"}
      </Link>
      {and && (
        <Condition list={list} filter={and} label="And where" onChange={(next) => onChange({ ...filter, and: next })} />
      )}
    </>
  );
}

export function RowsField({ list, text, mayBeAll, onChange }: Props): ReactElement {
  const [filter, setFilter] = useState<RowFilter>(() =>
    text === undefined ? { by: "name", names: [] } : filterIn(text, list),
  );
  function change(next: RowFilter): void {
    setFilter(next);
    onChange(textOf(next, list));
  }
  return (
    <>
      <ChoiceField
        label="Which rows"
        choices={(mayBeAll || filter.by === "all" ? WAYS : SOME_WAYS) as typeof WAYS}
        value={filter.by}
        onChange={(by) => change(by === "column" ? onColumn(list) : { by, names: [] })}
      />
      {filter.by === "name" && (
        <TickList
          label="Rows"
          items={list.choices.names}
          ticked={filter.names}
          onChange={(names) => change({ ...filter, names })}
        />
      )}
      {filter.by === "column" && <Condition list={list} filter={filter} label="Where" onChange={change} />}
    </>
  );
}

/** The same, for a rule's own For. */
export function Rows({ rule, list, onChange, mayBeAll }: FieldProps & { mayBeAll?: boolean }): ReactElement {
  return <RowsField list={list} text={rule.For} mayBeAll={mayBeAll} onChange={(For) => onChange({ ...rule, For })} />;
}
