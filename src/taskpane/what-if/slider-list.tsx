import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState, useSyncExternalStore } from "react";
import { type Area, contains, nameOf } from "../../workbook/area";
import { useActions } from "../parts/actions";
import { ChoiceField } from "../parts/choice-field";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useFollowing } from "../parts/following";
import { type RuleParameter, parameterChoices } from "../../inspect/what-if/rule-parameters";
import { SliderCard } from "./slider-card";
import type { Slider, Sliders } from "../../inspect/what-if/sliders";

export function SliderList({
  sliders,
  parameters,
}: {
  sliders: Sliders;
  parameters: readonly RuleParameter[];
}): ReactElement {
  const styles = useStyles();
  const actions = useActions();
  const all = useSyncExternalStore(sliders.subscribe, sliders.get);
  const [asking, setAsking] = useState<Slider>();
  const [chosenKey, setChosenKey] = useState<string>();
  const { isStale } = useFollowing();
  useEffect(() => {
    if (!isStale) sliders.check().catch((error: unknown) => actions.fail("The sliders could not be read.", error));
  }, [actions, sliders, isStale]);

  const parameterAt = (cell: Area): RuleParameter | undefined =>
    parameters.find((parameter) => parameter.cell && contains(parameter.cell, cell));
  const free = parameters.filter(({ cell }) => cell && !all.some((slider) => contains(slider.cell, cell)));
  const chosen: RuleParameter | undefined = free.find(({ key }) => key === chosenKey) ?? free[0];
  async function propose(cell?: Area): Promise<Slider> {
    const slider = await sliders.propose(cell);
    const [from, to] = parameterAt(slider.cell)?.span ?? [slider.from, slider.to];
    return { ...slider, from, to };
  }
  const add = (agreed?: Slider, cell?: Area): void =>
    void actions.attempt("No slider was added.", async () => {
      setAsking(undefined);
      const slider = agreed ?? (await propose(cell));
      if (slider.formula && !agreed) setAsking(slider);
      else await sliders.add(slider);
    });
  const restoreAll = (): void =>
    void actions.attempt("Not every cell was restored.", () => sliders.restore(all.map(({ cell }) => cell)));

  return (
    <Section
      title="Sliders"
      hint="Select a number on the sheet, such as a limit or a price. Its slider changes the cell itself; Restore puts it back."
    >
      {all.map((slider) => (
        <SliderCard key={nameOf(slider.cell)} slider={slider} sliders={sliders} parameter={parameterAt(slider.cell)} />
      ))}
      {chosen && !asking && (
        <div className={styles.stack}>
          <ChoiceField label="Rule" choices={parameterChoices(free)} value={chosen.key} onChange={setChosenKey} />
          <div>
            <Button
              appearance={all.length > 0 ? "secondary" : "primary"}
              disabledFocusable={isStale}
              onClick={() => add(undefined, chosen.cell)}
            >
              Add for this rule
            </Button>
          </div>
        </div>
      )}
      {asking && (
        <Message intent="warning">
          {nameOf(asking.cell)} holds the formula {asking.formula}. Sliding replaces it with a number until you restore
          it.
        </Message>
      )}
      <div className={styles.buttons}>
        <Button appearance={all.length + free.length > 0 ? "secondary" : "primary"} onClick={() => add(asking)}>
          {asking ? "Replace the formula" : "Add for the selected cell"}
        </Button>
        {asking && <Button onClick={() => setAsking(undefined)}>Cancel</Button>}
        {!asking && all.length > 1 && <Button onClick={restoreAll}>Restore all</Button>}
      </div>
    </Section>
  );
}
