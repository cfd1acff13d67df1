import { type ReactElement, useCallback, useMemo } from "react";
import { ChartButton } from "../charts/chart-button";
import { ChoiceField } from "../parts/choice-field";
import { Fold } from "../parts/fold";
import { InsertButton } from "../parts/insert-button";
import { Section } from "../parts/section";
import { useAnswer } from "../parts/use-answer";
import { useFollowing } from "../parts/following";
import type { ListSubject } from "../../inspect/selection/list-subject";
import { questionOnRules } from "../../inspect/selection/question";
import { useServices } from "../parts/use-services";
import { gridSheet, sweepSheet, type Trial } from "../../inspect/reports/analysis-sheets";
import { sweepValuesSheet } from "../../inspect/reports/values-sheet";
import { type Dial, dialChoices, valuesAcross } from "../../inspect/what-if/rule-dials";
import { SpanFields } from "./span-fields";
import { SweepChart, sweepCurve, sweepHint } from "./sweep-chart";
import { CONSTANT } from "../../inspect/what-if/trials";
import { useKept } from "./use-kept";

/** Without a span, one around the present value is used; null is a span that will not do. */
interface Pick {
  readonly key?: string;
  readonly span?: readonly [number, number] | null;
}

/** The fields that pick a rule and its span, and the values that they come to. */
function useDial(dials: readonly Dial[], keptAs: string): { dial?: Dial; values?: number[]; fields?: ReactElement } {
  const [pick, setPick] = useKept<Pick>(keptAs);
  const named = dials.find(({ key }) => key === pick.key);
  const dial: Dial | undefined = named ?? dials[0];
  const span = named && pick.span !== undefined ? pick.span : dial?.span;
  const values = useMemo(() => (dial && span ? valuesAcross(dial, span) : undefined), [dial, span]);
  if (!dial) return {};
  const { key, measure } = dial;
  const fields = (
    <>
      <ChoiceField label="Vary" choices={dialChoices(dials)} value={key} onChange={(next) => setPick({ key: next })} />
      <SpanFields
        key={key}
        from={(span ?? dial.span)[0]}
        to={(span ?? dial.span)[1]}
        measure={measure}
        onChange={(typed) => setPick({ key, span: typed ?? null })}
      />
    </>
  );
  return { dial, values, fields };
}

const trialOf = ({ line, name }: Dial, values: readonly number[]): Trial => ({
  row: line!,
  column: CONSTANT,
  name,
  values,
});

interface Varied {
  readonly subject: ListSubject;
  readonly dial: Dial;
  readonly values: readonly number[];
}

function Swept({ subject, dial, values }: Varied): ReactElement {
  const { ask } = useServices();
  const { isStale } = useFollowing();
  const answer = useAnswer(
    useCallback(
      async (signal) => {
        const points = await ask(questionOnRules(subject, "RULE_SWEEP", dial.rule.row, [values]), signal);
        return sweepCurve(subject, { ...dial, values }, points);
      },
      [ask, subject, dial, values],
    ),
  );
  const curve = isStale || answer.isStale ? undefined : answer.value;
  return (
    <>
      <SweepChart answer={answer} />
      {dial.line !== undefined ? (
        <ChartButton what="the sweep" make={(withChart) => sweepSheet(subject, withChart, trialOf(dial, values))} />
      ) : (
        <div>
          <InsertButton
            disabledFocusable={!curve}
            make={() => ({ sheet: sweepValuesSheet(subject, curve!, new Date()) })}
          >
            Paste the sweep as values
          </InsertButton>
        </div>
      )}
    </>
  );
}

function Grid({ subject, dial, values, others }: Varied & { others: readonly Dial[] }): ReactElement {
  const second = useDial(others, `grid ${subject.reference}`);
  return (
    <>
      {second.fields}
      <div>
        <InsertButton
          disabledFocusable={!second.values}
          make={() => gridSheet(subject, trialOf(dial, values), trialOf(second.dial!, second.values!))}
        >
          Insert the grid
        </InsertButton>
      </div>
    </>
  );
}

/** A sweep of one rule's Value, which with an Each moves the limit of every group together. */
export function RuleSweep({ subject, dials }: { subject: ListSubject; dials: readonly Dial[] }): ReactElement | null {
  const { dial, values, fields } = useDial(dials, `sweep ${subject.reference}`);
  if (!dial) return null;
  const others = dials.filter((each) => each !== dial && each.line !== undefined);
  return (
    <Section title="Sweep" hint={sweepHint(subject)}>
      {fields}
      {values && <Swept subject={subject} dial={dial} values={values} />}
      {values && dial.line !== undefined && others.length > 0 && (
        <Fold title="Vary a second number too">
          <Grid subject={subject} dial={dial} values={values} others={others} />
        </Fold>
      )}
    </Section>
  );
}
