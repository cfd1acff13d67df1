// A formula that calls a function which the grid lacks is replaced by the result that the file saved for it.
// The result holds only while the cells that the formula read are as they were. After that it is #N/A.
import { addressOf, type Area, block, positionsIn, referenceTo, sizeOf } from "../../workbook/area";
import { withReferences } from "../../workbook/formula";
import { resolveReference } from "../../workbook/references";
import type { Snapshot, SnapshotCell } from "../../workbook/snapshot";
import type { Value } from "../../workbook/workbook";

/** Of Excel's own only: a macro's function may read cells that its formula does not name. */
const LACKING = /^(?:STOCKHISTORY|WEBSERVICE|RTD|CUBE[A-Z]+|FORECAST\.ETS[A-Z.]*)$/;
/** What may stand around one. None of these reads a cell that is not named. */
const AROUND = new Set(
  "IF IFERROR IFNA INDEX TAKE DROP CHOOSECOLS SORT TRANSPOSE SUM AVERAGE MIN MAX ROUND VALUE TEXT FILTERXML TODAY DATE YEAR MONTH DAY EDATE EOMONTH WORKDAY".split(
    " ",
  ),
);
const MOST_CELLS = 20_000;

function constantOf(value: Value = ""): string {
  if (typeof value === "object") return value.code;
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value).toUpperCase();
}

export class SavedResults {
  /** The functions whose results were kept. */
  readonly functions = new Set<string>();
  private readonly values = new Map<string, Map<string, Value | undefined>>();

  constructor(private readonly snapshot: Snapshot) {}

  /** The formula that stands in for this cell's, if one is needed and can be trusted. */
  formulaFor(sheet: string, { row, column, formula = "", value, fills }: SnapshotCell): string | undefined {
    const code = formula.replace(/"[^"]*"|'[^']*'/g, "").toUpperCase();
    const called = (code.match(/[\w.]+(?=\()/g) ?? []).map((name) => name.replace(/^_XLFN\./, ""));
    const lacking = called.filter((name) => LACKING.test(name));
    if (lacking.length === 0 || value === undefined || this.snapshot.savedValuesInDoubt) return undefined;
    // A spill's extent, or a range between two results, is more than the references say.
    if (/#|\):|:[\w.]+\(/.test(code) || !called.every((name) => LACKING.test(name) || AROUND.has(name)))
      return undefined;

    const cell = { sheet, ...block(row, column) };
    const inputs: (Area | undefined)[] = [];
    withReferences(formula, (reference) => {
      inputs.push(resolveReference(reference, cell, this.snapshot));
      return reference;
    });
    const result = { ...cell, ...fills };
    if (!inputs.every((area) => area !== undefined) || [result, ...inputs].some((area) => sizeOf(area) > MOST_CELLS))
      return undefined;

    for (const name of lacking) this.functions.add(name);
    // As text, which the tracer refuses of a changing cell. A number it would read as a step, and hold the cell there.
    const checks = inputs.map(
      (area) => `${area.sheet === sheet ? addressOf(area, "$") : referenceTo(area)}&""=${this.savedIn(area)}&""`,
    );
    return checks.length > 0
      ? `=IF(AND(${checks.join(",")}),${this.savedIn(result)},NA())`
      : `=${this.savedIn(result)}`;
  }

  /** As a constant of a formula. */
  private savedIn(area: Area): string {
    const name = area.sheet.toLowerCase();
    if (!this.values.has(name)) {
      const cells = this.snapshot.sheets.find((sheet) => sheet.name.toLowerCase() === name)?.cells ?? [];
      this.values.set(name, new Map(cells.map(({ row, column, value }) => [`${row} ${column}`, value])));
    }
    const rows: string[][] = [];
    for (const { row, column } of positionsIn(area))
      (rows[row - area.row] ??= []).push(constantOf(this.values.get(name)!.get(`${row} ${column}`)));
    return sizeOf(area) === 1 ? rows[0][0] : `{${rows.map((row) => row.join(",")).join(";")}}`;
  }
}
