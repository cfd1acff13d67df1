// The grid shows dates that count from 1904, but its formulas always count from 1900.
import { block, nameOf } from "../../workbook/area";
import type { Snapshot } from "../../workbook/snapshot";
import { UnreadableFile } from "../xlsx/archive";

const CALENDAR_FUNCTIONS = [
  "DATE(?:DIF|VALUE)?|DAY(?:S360)?|MONTH|YEAR(?:FRAC)?|TODAY|NOW|EDATE|EOMONTH|WEEKDAY|(?:ISO)?WEEKNUM",
  "(?:NETWORKDAYS|WORKDAY)(?:\\.INTL)?",
  "(?:ACCRINT|AMOR|COUP|ODD[FL]|PRICE|TBILL|YIELD)[A-Z]*|DISC|M?DURATION|INTRATE|RECEIVED",
].join("|");
const USES_CALENDAR = new RegExp(`\\b(?:${CALENDAR_FUNCTIONS})\\(|\\bTEXT\\(.*"[^"]*(?:d|y|mm)[^"]*"`, "i");
/** Such as a criterion. Text that is only a date is a label, unless a formula holds it. */
const DATE_AS_TEXT = /(?:^[<>=]+|"[<>=]*) *(?:\d+[-/.]\d+[-/.]\d+|\d+[- ][a-z]{3,}[- ]\d+|[a-z]{3,} \d+, \d+)/i;

/** Differences and comparisons of dates are the same in both systems. Anything else would be four years out. */
export function checkDates({ date1904, sheets, names }: Snapshot): void {
  if (!date1904) return;
  const isAffected = (text: string): boolean =>
    (text[0] === "=" && USES_CALENDAR.test(text)) || DATE_AS_TEXT.test(text);
  const [place] = [
    ...sheets.flatMap(({ name: sheet, cells = [] }) =>
      cells
        .filter(({ formula, value }) => isAffected(formula ?? String(value)))
        .map(({ row, column }) => nameOf({ sheet, ...block(row, column) })),
    ),
    ...names.filter(({ formula }) => isAffected(formula)).map(({ name }) => `the name ${name}`),
  ];
  if (place)
    throw new UnreadableFile(
      `Its dates count from 1904, and the playground would work out ${place} four years wrong. Use it in Excel, or with lfp-excel solve.`,
    );
}
