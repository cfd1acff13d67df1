// The only file that knows Chart.js, which is downloaded when the first chart is shown.
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
} from "chart.js";
import { shorten } from "../../model/cells/cells";
import type { Format, Measure } from "../../inspect/figures";
import type { Look } from "../parts/theme";
import type { Bars, Curve, Picture } from "../../inspect/charts/picture";

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
);

interface Colours {
  readonly text: string;
  readonly grid: string;
  readonly main: string;
  readonly mark: string;
}

function coloursOf({ theme, isForced }: Look, canvas: HTMLCanvasElement): Colours {
  const { color } = getComputedStyle(canvas);
  if (isForced) return { text: color, grid: "#808080", main: color, mark: color };
  return {
    text: theme.colorNeutralForeground2,
    grid: theme.colorNeutralStroke2,
    main: theme.colorBrandForeground1,
    mark: theme.colorPaletteDarkOrangeForeground1,
  };
}

function axis(title: string, { text, grid }: Colours, format: Format, measure?: Measure, isWhole = false) {
  return {
    title: { display: !!title, text: shorten(title), color: text },
    grid: { color: grid },
    ticks: {
      color: text,
      maxTicksLimit: 6,
      maxRotation: 0,
      autoSkipPadding: 12,
      precision: isWhole ? 0 : undefined,
      callback: (value: string | number) => format(value, 6, measure),
    },
  };
}

const COMMON = { animation: false, maintainAspectRatio: false } as const;

function bars({ names, series }: Bars, colours: Colours, format: Format): ChartConfiguration<"bar"> {
  const isPair = series.length > 1;
  const isWhole = series.every(({ values }) => values.every(Number.isInteger));
  const [{ title, measure }] = series;
  return {
    type: "bar",
    data: {
      labels: names.map((name) => (name.length > 18 ? `${name.slice(0, 17)}…` : name)),
      datasets: series.map(({ title, values }, at) => ({
        label: shorten(title),
        data: [...values],
        // The first of a pair is hollow, so that they differ where colours do not.
        backgroundColor: isPair && at === 0 ? "transparent" : colours.main,
        borderColor: colours.mark,
        borderWidth: isPair && at === 0 ? 1.5 : 0,
        borderSkipped: false,
      })),
    },
    options: {
      ...COMMON,
      indexAxis: "y",
      scales: {
        x: axis(isPair ? "" : title, colours, format, measure, isWhole),
        y: { grid: { display: false }, ticks: { color: colours.text, autoSkip: false } },
      },
      plugins: {
        legend: { display: isPair, onClick: () => undefined, labels: { color: colours.text, boxWidth: 12 } },
        tooltip: {
          callbacks: {
            label({ datasetIndex, dataIndex }) {
              const own = series[datasetIndex];
              return `${own.title}: ${format(own.values[dataIndex], undefined, own.measure)}`;
            },
          },
        },
      },
    },
  };
}

function curve(
  { xTitle, yTitle, xMeasure, yMeasure, points, mark, isJoined }: Curve,
  colours: Colours,
  format: Format,
): ChartConfiguration<"scatter"> {
  // NaN breaks the line, where joining its neighbours would suggest a plan that does not exist.
  const data = points.map(([x, y]) => ({ x: Number(x), y: typeof y === "number" ? y : NaN }));
  const line = {
    data,
    showLine: isJoined,
    borderColor: colours.main,
    backgroundColor: colours.main,
    borderWidth: 2,
    pointRadius: 2.5,
  };
  const marks = mark && {
    label: mark.name,
    data: [{ x: mark.x, y: mark.y }],
    backgroundColor: colours.mark,
    pointStyle: "rectRot",
    pointRadius: 8,
    pointHoverRadius: 9,
  };
  const xs = data.map(({ x }) => x);
  return {
    type: "scatter",
    data: { datasets: marks ? [marks, line] : [line] },
    options: {
      ...COMMON,
      scales: {
        x: {
          ...axis(xTitle, colours, format, xMeasure, xs.every(Number.isInteger)),
          suggestedMin: Math.min(...xs),
          suggestedMax: Math.max(...xs),
        },
        y: axis(yTitle, colours, format, yMeasure),
      },
      plugins: {
        legend: {
          display: !!marks,
          onClick: () => undefined,
          labels: { color: colours.text, usePointStyle: true, filter: ({ text }) => !!text },
        },
        tooltip: {
          callbacks: {
            label: ({ parsed: { x, y } }) => [
              `${xTitle}: ${format(x ?? "", 6, xMeasure)}`,
              `${yTitle}: ${format(y ?? "", 6, yMeasure)}`,
            ],
          },
        },
      },
    },
  };
}

/** Gives a function that clears the canvas for the next chart. */
export function draw(canvas: HTMLCanvasElement, picture: Picture, look: Look, format: Format): () => void {
  const colours = coloursOf(look, canvas);
  Chart.defaults.font.family = look.theme.fontFamilyBase;
  const chart =
    picture.kind === "bars"
      ? new Chart(canvas, bars(picture, colours, format))
      : new Chart(canvas, curve(picture, colours, format));
  return () => chart.destroy();
}
