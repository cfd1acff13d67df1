import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useFormat } from "../../parts/following";
import { LongList } from "../../parts/long-list";
import { Section } from "../../parts/section";
import { useStyles } from "../../parts/styles";
import { type CurvePoint, type PlanCurve, planCurves } from "../../../inspect/result/list/plan-curves";
import { amountInWords } from "../../../inspect/result/list/plan-table";
import type { ListSubject } from "../../../inspect/selection/list-subject";

const [WIDTH, HEIGHT, MARGIN] = [140, 72, 6];
const CURVES_SHOWN = 12;

const useOwnStyles = makeStyles({
  figure: { margin: 0, overflowWrap: "anywhere" },
  drawing: { display: "block", width: "100%", maxHeight: "110px", fill: "none", strokeWidth: 1.5 },
  axes: { stroke: tokens.colorNeutralStroke1, strokeWidth: 1 },
  line: { stroke: tokens.colorBrandForeground1 },
  today: { stroke: tokens.colorNeutralForeground1, fill: tokens.colorNeutralBackground1 },
  best: { fill: tokens.colorPaletteDarkOrangeForeground1 },
});

/** Small enough for eight to be seen at once. Each has its own scale, and the figures are in the plan above. */
function Curve({ subject, curve }: { subject: ListSubject; curve: PlanCurve }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const format = useFormat();
  const { name, along, up, points, best, today } = curve;
  const heights = points.map(([, height]) => height);
  const [end, low, high] = [points.at(-1)![0], Math.min(0, ...heights), Math.max(0, ...heights)];
  const at = ([x, y]: CurvePoint): [number, number] => [
    MARGIN + ((WIDTH - 2 * MARGIN) * x) / (end || 1),
    HEIGHT - MARGIN - ((HEIGHT - 2 * MARGIN) * (y - low)) / (high - low || 1),
  ];
  const path = (corners: readonly CurvePoint[]): string => corners.map(at).join(" ");
  const inWords = ([x, y]: CurvePoint): string =>
    `${up.name} ${amountInWords(subject, up, y, format)} for ${along.name} ${amountInWords(subject, along, x, format)}`;
  const label = `${name}. Best: ${inWords(best)}.${today ? ` Today: ${inWords(today)}.` : ""}`;
  return (
    <figure className={own.figure}>
      <figcaption>{name}</figcaption>
      <svg className={own.drawing} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={label}>
        <title>{label}</title>
        <polyline
          className={own.axes}
          points={path([
            [0, high],
            [0, low],
            [0, 0],
            [end, 0],
          ])}
        />
        <polyline className={own.line} points={path(points)} />
        {today && <circle className={own.today} cx={at(today)[0]} cy={at(today)[1]} r={5} />}
        <path className={own.best} d={`M${at(best).join()} m0,-4.5 l4.5,4.5 l-4.5,4.5 l-4.5,-4.5z`} />
      </svg>
      <p className={styles.hint} style={{ textAlign: "right" }}>
        to {amountInWords(subject, along, end, format)}
      </p>
    </figure>
  );
}

export function Curves({ subject, x }: { subject: ListSubject; x: Float64Array }): ReactElement | null {
  const styles = useStyles();
  const curves = planCurves(subject.problem, x);
  if (curves.length === 0) return null;
  const axes = [...new Set(curves.map(({ up, along }) => `${up.name} against ${along.name}`))].join("; ");
  const key = `◆ is the plan${curves.some(({ today }) => today) ? ", and ○ is today" : ""}`;
  return (
    <Section title="The curves" hint={`${axes}, each on its own scale. ${key}.`}>
      <LongList items={curves} first={CURVES_SHOWN}>
        {(shown) => (
          <div className={styles.pair}>
            {shown.map((curve, at) => (
              <Curve key={at} subject={subject} curve={curve} />
            ))}
          </div>
        )}
      </LongList>
    </Section>
  );
}
