import { type ReactElement, useCallback } from "react";
import type { LimitQuery } from "../../../answer/answers";
import type { Asking } from "../../../inspect/result/why/asking";
import { choiceAt, whyChoice } from "../../../inspect/result/why/choices";
import { countOfLimits, MOST_COSTED, nothingHolds, whatHoldsBack, whyLimit } from "../../../inspect/result/why/limits";
import { runnersUp } from "../../../inspect/result/why/runners-up";
import { Answered } from "../../parts/answered";
import { Askable } from "../../parts/askable";
import { LongList } from "../../parts/long-list";
import { Section } from "../../parts/section";
import { useStyles } from "../../parts/styles";
import { useAsked } from "./use-asked";

export { Money } from "./money";

function Reason({ question }: { question: (asking: Asking) => Promise<string> }): ReactElement {
  const styles = useStyles();
  return (
    <div className={styles.card} style={{ marginTop: 4 }} role="note" aria-live="polite">
      <Answered answer={useAsked(question)}>
        {(text) => (
          <p className={styles.text} style={{ whiteSpace: "pre-line" }}>
            {text}
          </p>
        )}
      </Answered>
    </div>
  );
}

export function WhyChoice({ variable }: { variable: number }): ReactElement {
  const question = useCallback(
    (asking: Asking) => whyChoice(asking, choiceAt(asking.result.subject, variable)),
    [variable],
  );
  return <Reason question={question} />;
}

export function WhyLimit({ query }: { query: LimitQuery }): ReactElement {
  // Its parent makes an equal query each time that it is drawn.
  const key = JSON.stringify(query);
  return <Reason question={useCallback((asking: Asking) => whyLimit(asking, JSON.parse(key) as LimitQuery), [key])} />;
}

const holdingBack = async (asking: Asking) => ({
  held: await whatHoldsBack(asking),
  isPartial: countOfLimits(asking) > MOST_COSTED,
  ifNone: nothingHolds(asking),
});

/** For a plan of whole numbers, which has no rates. */
export function HeldBackBy(): ReactElement {
  const styles = useStyles();
  return (
    <Section title="What holds it back">
      <Answered answer={useAsked(holdingBack)}>
        {({ held, isPartial, ifNone }) => (
          <div className={styles.stack}>
            {held.length === 0 && !isPartial && <p className={styles.text}>{ifNone}</p>}
            <LongList items={held}>
              {(shown) => (
                <ul className={styles.list}>
                  {shown.map(({ name, query, sentence }) => (
                    <li key={JSON.stringify(query)}>
                      <Askable name={name} answer={<WhyLimit query={query} />}>
                        {(link, isOpen) => (
                          <div>
                            <strong>{link}</strong> {!isOpen && sentence}
                          </div>
                        )}
                      </Askable>
                    </li>
                  ))}
                </ul>
              )}
            </LongList>
            {isPartial && (
              <p className={styles.hint}>Only the first {MOST_COSTED} limits were tried. Click any other.</p>
            )}
          </div>
        )}
      </Answered>
    </Section>
  );
}

export function RunnersUp(): ReactElement {
  const styles = useStyles();
  return (
    <Answered answer={useAsked(runnersUp)}>
      {(plans) =>
        plans.length === 0 ? (
          <p className={styles.text}>No other choice meets the rules.</p>
        ) : (
          <ol className={styles.list} aria-label="Runners-up">
            {plans.map(({ rank, figure, swap }) => (
              <li key={rank}>
                No. {rank}: <strong>{figure}</strong>. {swap}
              </li>
            ))}
          </ol>
        )
      }
    </Answered>
  );
}
