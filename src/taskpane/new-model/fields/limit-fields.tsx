// The questions about a limit: on what, counted how, over which rows, and how much.
import type { ReactElement } from "react";
import { RELATION_WORDS } from "../../../model/cells/words";
import type { Counting } from "../../../model/list/wording";
import type { Relation } from "../../../model/model";
import { ChoiceField } from "../../parts/choice-field";
import { useStyles } from "../../parts/styles";
import { countingOf, countsUsed, type FormRule, isCount } from "../../../inspect/rules/form-rule";
import { fromColumn, onColumn, perFor } from "../../../inspect/rules/offers";
import { asChoices, type FieldProps, totalChoices, usedChoices } from "./field-props";
import { EachField, FactorField, SourceField, ValueField } from "./group-fields";
import { Rows } from "./rows-field";

export function LimitFields(props: FieldProps): ReactElement {
  const styles = useStyles();
  const { rule, list, isPicks, onChange } = props;
  const { Total, Each } = rule;
  const change = (cells: Partial<FormRule>): void => onChange({ ...rule, ...cells });
  const counting = countingOf(rule, list);
  const others = list.measures.filter(({ heading }) => heading !== Total);
  const countings = new Map<Counting, string>([
    ["total", "Total"],
    ["average", "Average"],
    ["share", "Share of the whole"],
    ["ratio", "Per another column"],
  ]);
  if (isCount(list, Total) || !props.hasUnits) countings.delete("average");
  if (others.length === 0) countings.delete("ratio");

  function changeEach(moved: FormRule): void {
    // A cap on each row is a total whatever its column, which a limit on many rows may not be.
    onChange(Each === list.eachRow && Total && counting === "total" ? onColumn(moved, Total, list) : moved);
  }

  return (
    <>
      <ChoiceField
        label="Limit the"
        hint={Total === undefined && Each === list.eachRow ? "Choose what the limit is measured in." : undefined}
        choices={new Map([...totalChoices(props), ...usedChoices(list)])}
        value={Total}
        onChange={(heading) => onChange(onColumn(rule, heading, list))}
      />
      {Total !== undefined && !(countsUsed(list, Total) && counting === "total") && (
        <ChoiceField
          label="Counted as"
          hint={counting ? undefined : `Does ${Total} add up, as a cost does, or average out, as a score does?`}
          choices={countings}
          value={counting}
          onChange={(next) =>
            change({
              Per: next === "ratio" ? others[0].heading : perFor(next, Total, list),
              keepsAverage: next === "average",
            })
          }
        />
      )}
      {counting === "ratio" && (
        <ChoiceField
          label="Divided by"
          choices={
            new Map([
              ...asChoices(others),
              ...others.map(({ heading }) => [`all ${heading}`, `${heading} of the whole list`] as const),
            ])
          }
          value={rule.Per}
          onChange={(Per) => change({ Per })}
        />
      )}
      <div className={styles.pair}>
        <ChoiceField
          label="Must be"
          choices={RELATION_WORDS}
          value={rule.Is as Relation}
          onChange={(Is) => change({ Is })}
        />
        <ValueField {...props} />
        <FactorField {...props} />
      </div>
      <SourceField
        label="Take the limit from"
        {...props}
        onChange={(next) => onChange(next.isFromColumn ? fromColumn(next, next.Value!, list, isPicks) : next)}
      />
      <EachField label="Applies to" {...props} onChange={changeEach} />
      <Rows {...props} mayBeAll />
    </>
  );
}
