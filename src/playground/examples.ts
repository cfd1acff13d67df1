import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";

const LINE = { s: 1, cl: { rgb: "#d0d7de" } };
const STYLES = {
  title: { bl: 1, fs: 15 },
  note: { cl: { rgb: "#57606a" } },
  heading: { bl: 1, bg: { rgb: "#e3f1e8" } },
  column: { bl: 1, ht: 3, bg: { rgb: "#e3f1e8" } },
  input: { ht: 3, cl: { rgb: "#0b50b8" }, bd: { b: LINE } },
  label: { bd: { b: LINE } },
  answer: { bl: 1, bg: { rgb: "#fff6d6" } },
  right: { ht: 3 },
} satisfies Record<string, IStyleData>;

type Style = keyof typeof STYLES;
const styled = (s: Style, v?: string | number | null): ICellData => ({ s, v: v ?? undefined });
const header = (first: string, ...rest: string[]): ICellData[] => [
  styled("heading", first),
  ...rest.map((name) => styled("column", name)),
];
const line = (label: string, ...values: (string | number | null)[]): ICellData[] => [
  styled("label", label),
  ...values.map((value) => styled("input", value)),
];
const repeat = (count: number, style: Style): ICellData[] => Array.from({ length: count }, () => styled(style));

/** A formula with the layout of LFP.SOLVE, and formats for the cells that it spills into. */
function report(formula: string, variables: number): ICellData[][] {
  const headings = (count: number): ICellData[] => [styled("heading"), ...repeat(count, "column")];
  return [
    [{ f: formula }, styled("right")],
    [],
    repeat(2, "answer"),
    [],
    [],
    [],
    [],
    headings(variables),
    repeat(variables + 1, "answer"),
    [],
    headings(variables + 3),
  ];
}

function sheet(name: string, title: string, note: string, rows: ICellData[][]): Partial<IWorksheetData> {
  const all = [[styled("title", title)], [styled("note", note)], [], ...rows];
  return {
    id: name.toLowerCase().replaceAll(" ", "-"),
    name,
    rowCount: 2500,
    columnCount: 100,
    // In a narrower column Univer shows a long fraction as 5.714286E-01.
    defaultColumnWidth: 126,
    columnData: { 0: { w: 136 } },
    rowData: { 0: { h: 32 } },
    cellData: Object.fromEntries(all.map((row, at) => [at, Object.fromEntries(row.entries())])),
  };
}

const RETURN_ON_INVESTMENT = sheet(
  "Return on investment",
  "Which marketing mix earns the most for each dollar?",
  "Change a blue number and the plan follows. The formula is in A12.",
  [
    header("Dollars spent on", "Search", "Social", "TV", "Role", "Constant"),
    line("Profit", 1.4, 0.9, 0.6, "max", -2000),
    line("Spend", 1, 1, 1, "per", 15000),
    line("Budget", 1, 1, 1, "<=", 80000),
    line("People reached", 3, 8, 20, ">=", 600000),
    line("At least", 5000, 0, 0, "lower", null),
    line("At most", 30000, 25000, "none", "upper", null),
    [],
    ...report("=LFP.REPORT(A4:F10)", 3),
  ],
);

/** The numerical examples of Chakroborty and Hasan (2016). Each row ends with its constant: alpha, beta, then b. */
const PAPER = [
  [
    [8, 9, 4, 4],
    [2, 3, 2, 7],
    [1, 1, 2, 3],
    [2, 1, 4, 4],
    [5, 3, 1, 15],
  ],
  [
    [6, 3, 6],
    [5, 2, 5],
    [4, -2, 20],
    [3, 5, 25],
  ],
  [
    [2, 3, 0],
    [1, 1, 1],
    [1, 1, 3],
    [1, 2, 3],
  ],
  [
    [1, -3, 3, 0],
    [1, 2, 1, 1],
    [1, 1, -1, 6],
    [-2, -1, 2, 2],
    [2, -3, 1, 3],
  ],
];

function paperSheet([numerator, denominator, ...constraints]: number[][], index: number): Partial<IWorksheetData> {
  const variables = numerator.slice(1).map((_, at) => `x${at + 1}`);
  const [last, constant] = "BCDE".slice(variables.length - 1);
  const end = 6 + constraints.length;
  const ranges = [
    `B5:${last}5`,
    `B6:${last}6`,
    `${constant}5`,
    `${constant}6`,
    `B7:${last}${end}`,
    `${constant}7:${constant}${end}`,
  ];
  return sheet(
    `Paper ${index + 1}`,
    `Chakroborty and Hasan (2016), example ${index + 1}`,
    `Maximise (c·x + alpha) / (d·x + beta) with A·x ≤ b and x ≥ 0. The formula is in A${end + 2}.`,
    [
      header("", ...variables, "Constant"),
      line("c and alpha", ...numerator),
      line("d and beta", ...denominator),
      ...constraints.map((row, at) => line(`A and b, row ${at + 1}`, ...row)),
      [],
      ...report(`=LFP.SOLVE(${ranges.join(",")})`, variables.length),
    ],
  );
}

export function exampleWorkbook(): Partial<IWorkbookData> {
  const sheets = [RETURN_ON_INVESTMENT, ...PAPER.map(paperSheet)];
  return {
    id: "playground",
    name: "LFP playground",
    styles: STYLES,
    sheetOrder: sheets.map(({ id }) => id!),
    sheets: Object.fromEntries(sheets.map((data) => [data.id, data])),
  };
}
