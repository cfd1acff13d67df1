import { type ReactElement, useState } from "react";
import { columnNamed } from "../../../model/list/rule-scope";
import { type Operator, OPERATOR_WORDS } from "../../../model/list/wording";
import { ChoiceField } from "../../parts/choice-field";
import { useStyles } from "../../parts/styles";
import { measureNamed, type Survey, valuesIn } from "../../../inspect/list/survey";
import { filterIn, isComparison, type RowFilter, textOf } from "../../../inspect/rules/row-filter";
import { AmountField } from "./amount-field";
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

export function RowsField({ list, text, mayBeAll, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { columns, names } = list.choices;
  const [filter, setFilter] = useState<RowFilter>(() =>
    text === undefined ? { by: "name", names: [] } : filterIn(text, list),
  );
  function change(next: RowFilter): void {
    setFilter(next);
    onChange(textOf(next, list));
  }
  const onColumn = (heading: string): RowFilter => {
    const isFigures = measureNamed(list, heading) && !list.groupings.includes(heading);
    return { by: "column", heading, operator: isFigures ? ">=" : "=", values: [] };
  };
  const start = (by: RowFilter["by"]): RowFilter =>
    by === "column" ? onColumn(list.groupings[0] ?? list.measures[0].heading) : { by, names: [] };

  const column = filter.by === "column" ? columnNamed(columns, filter.heading) : undefined;
  const operators = Object.entries(OPERATOR_WORDS) as [Operator, string][];
  return (
    <>
      <ChoiceField
        label="Which rows"
        choices={(mayBeAll || filter.by === "all" ? WAYS : SOME_WAYS) as typeof WAYS}
        value={filter.by}
        onChange={(by) => change(start(by))}
      />
      {filter.by === "name" && (
        <TickList label="Rows" items={names} ticked={filter.names} onChange={(names) => change({ ...filter, names })} />
      )}
      {filter.by === "column" && (
        <>
          <div className={styles.pair}>
            <ChoiceField
              label="Where"
              choices={new Map(columns.map(({ heading }) => [heading, heading]))}
              value={filter.heading}
              onChange={(heading) => change(onColumn(heading))}
            />
            <ChoiceField
              label="Test"
              choices={new Map(operators.filter(([each]) => !isComparison(each) || measureNamed(list, filter.heading)))}
              value={filter.operator}
              onChange={(operator) => {
                const isAlike = isComparison(operator) === isComparison(filter.operator);
                change({ ...filter, operator, values: isAlike ? filter.values : [] });
              }}
            />
          </div>
          {isComparison(filter.operator) ? (
            <AmountField
              label="Compared with"
              text={filter.values[0] ?? ""}
              decimal={list.decimal}
              onChange={(level) => change({ ...filter, values: [level] })}
            />
          ) : (
            <TickList
              label="Values"
              items={column ? valuesIn(list, column) : []}
              ticked={filter.values}
              onChange={(values) => change({ ...filter, values })}
            />
          )}
        </>
      )}
    </>
  );
}
