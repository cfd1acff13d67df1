import { Button, Slider as Track } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { addressOf, nameOf } from "../../workbook/area";
import { type Measure, TYPED } from "../../inspect/figures";
import { useActions } from "../parts/actions";
import { CellLink } from "../parts/cell-link";
import { Fold } from "../parts/fold";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { useFormat } from "../parts/following";
import type { RuleParameter } from "../../inspect/what-if/rule-parameters";
import type { Slider, Sliders } from "../../inspect/what-if/sliders";
import { stepOf, tidy } from "../../inspect/what-if/span";
import { SpanFields } from "./span-fields";

interface Props {
  readonly slider: Slider;
  readonly sliders: Sliders;
  /** The rule whose Value its cell is, if the pane is showing one. */
  readonly parameter?: RuleParameter;
}

export function SliderCard({ slider, sliders, parameter }: Props): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const actions = useActions();
  const { cell, original, formula, written, wanted, from, to, isPercent, isLost, likely, failure } = slider;
  const measure: Measure | undefined =
    (isLost ? undefined : parameter?.measure) ?? (isPercent ? { kind: "percent" } : undefined);
  const name = (!isLost && parameter?.name) || slider.label || addressOf(cell);
  const figure = (number: number): string => format(number, TYPED, measure);
  const isWhole = parameter?.isWhole && Number.isInteger(from);
  const value = wanted ?? written;
  const was = formula ?? figure(original);
  const restore = (isRemoved: boolean): void =>
    void actions.attempt("Restore did not finish.", () => sliders.restore([cell], { isRemoved }));
  const remove = (): void => void actions.attempt("The slider was not removed.", () => sliders.remove(cell));
  const setSpan = (span?: [number, number]): void =>
    void (
      span && sliders.setSpan(cell, ...span).catch((error: unknown) => actions.fail("The range was not saved.", error))
    );
  const hold = (): void => sliders.hold(cell);
  const release = (): void =>
    void sliders.release(cell).catch((error: unknown) => actions.fail("The slider's position was not saved.", error));

  return (
    <div className={styles.card} role="group" aria-label={`Slider for ${name}`}>
      <div className={styles.spread}>
        <strong>{name}</strong>
        {!isLost && <strong style={{ whiteSpace: "nowrap" }}>{figure(value)}</strong>}
      </div>
      {isLost ? (
        <>
          <Message intent="warning">
            {nameOf(cell)} has been changed or moved, so this slider leaves it alone. Before the slider it held {was}.
          </Message>
          <div className={styles.buttons}>
            {likely && (
              <Button size="small" onClick={() => restore(true)}>
                Put that back in {likely.sheet === cell.sheet ? addressOf(likely) : nameOf(likely)}
              </Button>
            )}
            <Button size="small" onClick={remove}>
              Remove
            </Button>
          </div>
        </>
      ) : (
        <>
          <Track
            aria-label={name}
            aria-valuetext={figure(value)}
            min={from}
            max={to}
            step={Math.max(stepOf(from, to), isWhole ? 1 : 0)}
            rail={{ style: { ["--fui-Slider--steps-percent" as string]: "200%" } }}
            value={value}
            onChange={(_, data) => void sliders.slide(cell, tidy(data.value))}
            onPointerDown={hold}
            onKeyDown={hold}
            onPointerUp={release}
            onPointerCancel={release}
            onKeyUp={release}
            onBlur={release}
          />
          <p className={styles.hint}>
            <CellLink area={cell}>{nameOf(cell)}</CellLink> was {was}
          </p>
          {failure !== undefined && <Message intent="error">{failure}</Message>}
          <div className={styles.buttons}>
            <Button size="small" onClick={() => restore(false)}>
              Restore
            </Button>
            <Button size="small" onClick={() => restore(true)}>
              Restore and remove
            </Button>
            {written !== original && (
              <Button size="small" onClick={remove}>
                Keep this value
              </Button>
            )}
          </div>
          <Fold title="Range">
            <SpanFields from={from} to={to} measure={measure} onChange={setSpan} />
          </Fold>
        </>
      )}
    </div>
  );
}
