// The form for a new plan. What the cells leave open is asked first, and only where it comes up.
import { type ReactElement, useMemo, useState } from "react";
import { type GridAnswers, type GridGuess, listOfGrid, unpivotArguments } from "../../inspect/list/grid";
import { adviceOnCurvesAcross, adviceOnStarts, seriesIn } from "../../inspect/list/series";
import { namesRepeat, type Survey } from "../../inspect/list/survey";
import { asSeries, firstRules, onHeadingsOf, withKindIfNeeded } from "../../inspect/rules/first-rules";
import { cellsOf, type FormRule, isSeries } from "../../inspect/rules/form-rule";
import { gapsIn } from "../../inspect/rules/gaps";
import { gridRules } from "../../inspect/rules/grid-rules";
import { planSheet } from "../../inspect/sheets/plan-sheet";
import { causeOf } from "../../workbook/errors";
import { useActions } from "../parts/actions";
import { ChoiceField } from "../parts/choice-field";
import { useInsert } from "../parts/insert-button";
import { Message } from "../parts/message";
import { GridForm } from "./grid-form";
import { RulesForm } from "./rules-form";

const SERIES = {
  curve: "Points on a response curve",
  "all units": "Price breaks, for the whole order",
  "extra units": "Price breaks, for the extra units only",
  separate: "Separate choices",
};

/** The rules as they stand after any edit to the list. */
export function useRules(
  list: Survey,
  start: () => readonly FormRule[],
): [FormRule[], (rules: readonly FormRule[]) => void] {
  const [answers, setRules] = useState(start);
  return [useMemo(() => withKindIfNeeded(onHeadingsOf(answers, list), list), [answers, list]), setRules];
}

interface Props {
  readonly list: Survey;
  /** Why the cells cannot be read now, if they cannot. */
  readonly failure?: string;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

export function ListPlan({
  list: surveyed,
  grid,
  failure,
  onDone,
  onBack,
}: Props & { grid?: GridAnswers }): ReactElement {
  const [actions, insert] = [useActions(), useInsert()];
  const [rules, setRules] = useRules(surveyed, () => (grid ? gridRules(surveyed, grid) : firstRules(surveyed)));
  const [areSeparate, setSeparate] = useState(false);
  const [gapMeaning, setGapMeaning] = useState<"skip" | "zero">();
  const [series, gaps] = [
    useMemo(() => seriesIn(surveyed), [surveyed]),
    useMemo(() => gapsIn(surveyed, rules), [surveyed, rules]),
  ];
  const seriesRule = rules.find(isSeries);
  const shape = seriesRule
    ? ((seriesRule.Value || seriesRule.Is) as keyof typeof SERIES)
    : areSeparate
      ? "separate"
      : undefined;
  const advice =
    seriesRule?.Is === "tiers" && !seriesRule.Total ? adviceOnStarts(surveyed) : adviceOnCurvesAcross(surveyed);
  const meaning = gapMeaning === "zero" && !gaps?.mayBeZero ? undefined : gapMeaning;
  const skipsMissing = !!gaps && meaning === "skip";
  const list = useMemo(
    (): Survey => (skipsMissing ? { ...surveyed, missing: "skip" } : surveyed),
    [surveyed, skipsMissing],
  );

  function submit(): void {
    if (failure) return actions.fail("The list cannot be read.", failure);
    if (gaps && !meaning) return actions.fail("One question is still open.", gaps.question);
    const { area, table, choices } = list;
    const source = {
      area,
      table,
      names: choices.names,
      skipsMissing,
      grid: grid && { args: unpivotArguments(grid), columns: choices.columns.length },
    };
    const cells = rules.map((rule) => cellsOf(rule, list)!);
    insert(() => ({ sheet: planSheet(source, cells) }), onDone);
  }

  return (
    <>
      {series && (
        <ChoiceField
          label={`What are the rows${series.headings.length > 0 ? ` of one ${series.headings.join(" and ")}` : ""}?`}
          hint={shape ? undefined : `${namesRepeat(list) ? "Names repeat while " : ""}${series.rising.heading} rises.`}
          choices={SERIES}
          value={shape && shape in SERIES ? shape : undefined}
          onChange={(next) => {
            setSeparate(next === "separate");
            setRules(asSeries(rules, list, series, next));
          }}
        />
      )}
      {advice && <Message intent="warning">{advice}</Message>}
      {namesRepeat(list) && !seriesRule && (!series || areSeparate) && (
        <Message intent="info">
          Rows are named by the first column, {list.choices.columns[0].heading}, and some names repeat. A rule can name
          a row only if its name is its own.
        </Message>
      )}
      {gaps && (!series || shape) && (
        <ChoiceField
          label={gaps.question}
          hint={gaps.mayBeZero ? undefined : "If it means 0, type 0 in the list."}
          choices={
            new Map([
              ["skip", "The row is not on offer"],
              ...(gaps.mayBeZero ? [["zero", "Zero"] as const] : []),
            ] as const)
          }
          value={meaning}
          onChange={setGapMeaning}
        />
      )}
      <RulesForm
        {...{ list, rules, onBack }}
        isWaiting={!!series && !shape}
        buttons={["Build the plan", "Back"]}
        onChange={setRules}
        onSubmit={submit}
      />
    </>
  );
}

export function GridPlan({ list: cells, guess, failure, onDone, onBack }: Props & { guess: GridGuess }): ReactElement {
  const [changed, setAnswers] = useState<GridAnswers>();
  const [isAnswered, setAnswered] = useState(false);
  const answers = changed ?? guess.answers;
  const list = useMemo(() => {
    try {
      return listOfGrid(cells, answers);
    } catch (error) {
      return causeOf(error);
    }
  }, [cells, answers]);
  if (isAnswered && typeof list !== "string")
    return <ListPlan {...{ list, failure, onDone }} grid={answers} onBack={() => setAnswered(false)} />;
  return (
    <GridForm
      {...{ guess, answers, onBack }}
      fault={typeof list === "string" ? list : undefined}
      onChange={setAnswers}
      onNext={() => {
        setAnswers(answers);
        setAnswered(true);
      }}
    />
  );
}
