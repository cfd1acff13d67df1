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
import type { Format } from "../selection/following";
import type { Look } from "../theme";
import type { Bars, Curve, Picture } from "./picture";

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

function axis(title: string, { text, grid }: Colours, format: Format, precision?: number) {
  return {
    title: { display: true, text: shorten(title), color: text },
    grid: { color: grid },
    ticks: {
      color: text,
      maxTicksLimit: 6,
      maxRotation: 0,
      precision,
      callback: (value: string | number) => format(value),
    },
  };
}

const COMMON = { animation: false, maintainAspectRatio: false } as const;

function bars({ title, names, values }: Bars, colours: Colours, format: Format): ChartConfiguration<"bar"> {
  return {
    type: "bar",
    data: {
      labels: names.map((name) => (name.length > 18 ? `${name.slice(0, 17)}…` : name)),
      datasets: [{ data: [...values], backgroundColor: colours.main }],
    },
    options: {
      ...COMMON,
      indexAxis: "y",
      scales: {
        x: axis(title, colours, format, values.every(Number.isInteger) ? 0 : undefined),
        y: { grid: { display: false }, ticks: { color: colours.text, autoSkip: false } },
      },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: ({ dataIndex }) => format(values[dataIndex]) } },
      },
    },
  };
}

function curve(
  { xTitle, yTitle, points, mark, isJoined }: Curve,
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
          ...axis(xTitle, colours, format, xs.every(Number.isInteger) ? 0 : undefined),
          suggestedMin: Math.min(...xs),
          suggestedMax: Math.max(...xs),
        },
        y: axis(yTitle, colours, format),
      },
      plugins: {
        legend: {
          display: !!marks,
          onClick: () => undefined,
          labels: { color: colours.text, usePointStyle: true, filter: ({ text }) => !!text },
        },
        tooltip: {
          callbacks: {
            label: ({ parsed: { x, y } }) => [`${xTitle}: ${format(x ?? "")}`, `${yTitle}: ${format(y ?? "")}`],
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
