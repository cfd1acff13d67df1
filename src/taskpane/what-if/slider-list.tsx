import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState, useSyncExternalStore } from "react";
import { nameOf } from "../../workbook/area";
import { useActions } from "../parts/actions";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { useFollowing } from "../selection/following";
import { SliderCard } from "./slider-card";
import type { Slider, Sliders } from "./sliders";

export function SliderList({ sliders }: { sliders: Sliders }): ReactElement {
  const styles = useStyles();
  const actions = useActions();
  const all = useSyncExternalStore(sliders.subscribe, sliders.get);
  const [asking, setAsking] = useState<Slider>();
  const { isStale } = useFollowing();
  useEffect(() => {
    if (!isStale) sliders.check().catch((error: unknown) => actions.fail("The sliders could not be read.", error));
  }, [actions, sliders, isStale]);

  const add = (agreed?: Slider): void =>
    void actions.attempt("No slider was added.", async () => {
      setAsking(undefined);
      const slider = agreed ?? (await sliders.propose());
      if (slider.formula && !agreed) setAsking(slider);
      else await sliders.add(slider);
    });
  const restoreAll = (): void =>
    void actions.attempt("Not every cell was restored.", async () => {
      await Promise.all(all.map(({ cell }) => sliders.restore(cell)));
    });

  return (
    <Section
      title="Sliders"
      hint="Select a number on the sheet, such as a limit or a price. Its slider changes the cell itself; Restore puts it back."
    >
      {all.map((slider) => (
        <SliderCard key={nameOf(slider.cell)} slider={slider} sliders={sliders} />
      ))}
      {asking && (
        <Message intent="warning">
          {nameOf(asking.cell)} holds the formula {asking.formula}. Sliding replaces it with a number until you restore
          it.
        </Message>
      )}
      <div className={styles.buttons}>
        <Button appearance={all.length > 0 ? "secondary" : "primary"} onClick={() => add(asking)}>
          {asking ? "Replace the formula" : "Add for the selected cell"}
        </Button>
        {asking && <Button onClick={() => setAsking(undefined)}>Cancel</Button>}
        {!asking && all.length > 1 && <Button onClick={restoreAll}>Restore all</Button>}
      </div>
    </Section>
  );
}
