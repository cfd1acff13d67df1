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
import { type RuleParameter, parameterChoices, valuesAcross } from "../../inspect/what-if/rule-parameters";
import { FigureSweep } from "./on-demand";
import { SpanFields } from "./span-fields";
import { SweepChart, sweepCurve, sweepHint } from "./sweep-chart";
import { CONSTANT } from "../../inspect/what-if/trials";
import { useKept } from "./use-kept";

/** Without a span, one around the present value is used; null is a span that will not do. */
interface Pick {
  readonly key?: string;
  readonly span?: readonly [number, number] | null;
}

const FIGURE = "figure";

/** The fields that pick a rule and its span, and the values that they come to. One of `others` picks no rule. */
function useParameter(
  parameters: readonly RuleParameter[],
  keptAs: string,
  others: Readonly<Record<string, string>> = {},
): { parameter?: RuleParameter; values?: number[]; fields: ReactElement } {
  const [pick, setPick] = useKept<Pick>(keptAs);
  const named = parameters.find(({ key }) => key === pick.key);
  const parameter: RuleParameter | undefined = named ?? (pick.key && pick.key in others ? undefined : parameters[0]);
  const span = named && pick.span !== undefined ? pick.span : parameter?.span;
  const values = useMemo(() => (parameter && span ? valuesAcross(parameter, span) : undefined), [parameter, span]);
  const key = parameter?.key ?? Object.keys(others)[0];
  const fields = (
    <>
      <ChoiceField
        label="Vary"
        choices={{ ...parameterChoices(parameters), ...others }}
        value={key}
        onChange={(next) => setPick({ key: next })}
      />
      {parameter && (
        <SpanFields
          key={key}
          from={(span ?? parameter.span)[0]}
          to={(span ?? parameter.span)[1]}
          measure={parameter.measure}
          onChange={(typed) => setPick({ key, span: typed ?? null })}
        />
      )}
    </>
  );
  return { parameter, values, fields };
}

const trialOf = ({ line, name }: RuleParameter, values: readonly number[]): Trial => ({
  row: line!,
  column: CONSTANT,
  name,
  values,
});

interface Varied {
  readonly subject: ListSubject;
  readonly parameter: RuleParameter;
  readonly values: readonly number[];
}

function Swept({ subject, parameter, values }: Varied): ReactElement {
  const { ask } = useServices();
  const { isStale } = useFollowing();
  const answer = useAnswer(
    useCallback(
      async (signal) => {
        const points = await ask(questionOnRules(subject, "RULE_SWEEP", parameter.rule.row, values), signal);
        return sweepCurve(subject, { ...parameter, values }, points);
      },
      [ask, subject, parameter, values],
    ),
  );
  const curve = isStale || answer.isStale ? undefined : answer.value;
  return (
    <>
      <SweepChart answer={answer} />
      {parameter.line !== undefined ? (
        <ChartButton
          what="the sweep"
          make={(withChart) => sweepSheet(subject, withChart, trialOf(parameter, values))}
        />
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

function Grid({ subject, parameter, values, others }: Varied & { others: readonly RuleParameter[] }): ReactElement {
  const second = useParameter(others, `grid ${subject.reference}`);
  return (
    <>
      {second.fields}
      <div>
        <InsertButton
          disabledFocusable={!second.values}
          make={() => gridSheet(subject, trialOf(parameter, values), trialOf(second.parameter!, second.values!))}
        >
          Insert the grid
        </InsertButton>
      </div>
    </>
  );
}

/** A sweep of one rule's Value, which with an Each moves the limit of every group together, or of a row's figure. */
export function RuleSweep({
  subject,
  parameters,
}: {
  subject: ListSubject;
  parameters: readonly RuleParameter[];
}): ReactElement {
  const { parameter, values, fields } = useParameter(parameters, `sweep ${subject.reference}`, {
    [FIGURE]: "A row's figure",
  });
  const others = parameters.filter((each) => each !== parameter && each.line !== undefined);
  return (
    <Section title="Sweep" hint={sweepHint(subject)}>
      {fields}
      {!parameter && <FigureSweep subject={subject} />}
      {parameter && values && <Swept subject={subject} parameter={parameter} values={values} />}
      {values && parameter?.line !== undefined && others.length > 0 && (
        <Fold title="Vary a second number too">
          <Grid subject={subject} parameter={parameter} values={values} others={others} />
        </Fold>
      )}
    </Section>
  );
}
