import { type ReactElement, useState } from "react";
import { type Measure, PLAIN, readFigure, TYPED } from "../../inspect/figures";
import { FigureField } from "../parts/figure-field";
import { useStyles } from "../parts/styles";
import { useFollowing, useFormat } from "../parts/following";

interface Props {
  readonly from: number;
  readonly to: number;
  readonly measure?: Measure;
  /** Undefined while the two fields do not make a span. */
  readonly onChange: (span: [number, number] | undefined) => void;
}

export function SpanFields({ from, to, measure, onChange }: Props): ReactElement {
  const styles = useStyles();
  const { decimal = "point" } = useFollowing();
  const format = useFormat();
  const [edited, setTexts] = useState<string[]>();
  const texts = edited ?? [from, to].map((end) => format(end, TYPED, measure?.kind === "percent" ? measure : PLAIN));
  const spanIn = (typed: string[]): [number, number] | undefined => {
    const [low, high] = typed.map((text) => readFigure(text, decimal));
    return low !== undefined && high !== undefined && low < high ? [low, high] : undefined;
  };
  const edit = (typed: string[]): void => {
    setTexts(typed);
    onChange(spanIn(typed));
  };
  return (
    <div className={styles.pair}>
      <FigureField label="From" text={texts[0]} decimal={decimal} onChange={(text) => edit([text, texts[1]])} />
      <FigureField
        label="To"
        text={texts[1]}
        decimal={decimal}
        problem={spanIn(texts) ? undefined : "To must be above From."}
        onChange={(text) => edit([texts[0], text])}
      />
    </div>
  );
}
