import { type ReactElement, useContext, useEffect, useRef, useState } from "react";
import { causeOf } from "../../workbook/errors";
import { FigureTable } from "../parts/figure-table";
import { Fold } from "../parts/fold";
import { Message } from "../parts/message";
import { useStyles } from "../parts/styles";
import { useFormat } from "../parts/following";
import { LookContext } from "../parts/theme";
import type { Picture } from "../../inspect/charts/picture";

const CURVE_HEIGHT = 220;
const heightOf = (picture: Picture): number =>
  picture.kind === "bars" ? 56 + (16 + 8 * picture.series.length) * picture.names.length : CURVE_HEIGHT;

/** A chart, with its figures under it for those who cannot see it or want them exact. */
export function Chart({ label, picture }: { label: string; picture: Picture }): ReactElement {
  const styles = useStyles();
  const look = useContext(LookContext);
  const format = useFormat();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [failure, setFailure] = useState<string>();
  // As text, so that an equal picture made by a later render is not drawn again.
  const drawing = JSON.stringify(picture);

  useEffect(() => {
    let isCurrent = true;
    let clear: (() => void) | undefined;
    import(/* webpackChunkName: "charts" */ "./draw")
      .then(({ draw }) => {
        if (isCurrent) clear = draw(canvas.current!, JSON.parse(drawing), look, format);
        setFailure(undefined);
      })
      .catch((error: unknown) => setFailure(causeOf(error)));
    return () => {
      isCurrent = false;
      clear?.();
    };
  }, [drawing, look, format]);

  const [headings, rows] =
    picture.kind === "bars"
      ? [
          [picture.nameTitle, ...picture.series.map(({ title }) => title)],
          picture.names.map((name, at) => [
            name,
            ...picture.series.map(({ values, measure }) => format(values[at], undefined, measure)),
          ]),
        ]
      : [
          [picture.xTitle, picture.yTitle],
          picture.points.map(([x, y]) => [format(x, 6, picture.xMeasure), format(y, 6, picture.yMeasure)]),
        ];
  return (
    <div className={styles.tight}>
      {failure !== undefined && (
        <Message intent="error">The chart could not be drawn; check your connection. {failure}</Message>
      )}
      <div style={{ position: "relative", overflow: "hidden", height: failure === undefined ? heightOf(picture) : 0 }}>
        <canvas ref={canvas} role="img" aria-label={label} />
      </div>
      <Fold title="Figures">
        <FigureTable headings={headings} rows={rows} />
      </Fold>
    </div>
  );
}
