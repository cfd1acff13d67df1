// A file's drop-down lists as Univer's rules, and back.
import type { ISheetDataValidationRule } from "@univerjs/presets";
import type { DataValidation } from "hucre/xlsx";
import { addressOf, type Area, overlap } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import type { FileDropDown } from "../xlsx/beyond-cells";
import { type FormulaScope, storedFormula } from "../xlsx/stored-formula";
import { blockOf, rangeFor } from "./grid-data";

/** Univer's numbers for how a rule is drawn, and for what it does with another value. */
const [ARROW, STOP, WARNING] = [1, 1, 2];

/** `grid` is all of the sheet. `gridFormula` rewrites a formula that gives the choices. */
export function univerRuleOf(
  { addresses, source, allowsBlank, refusesOthers }: FileDropDown,
  uid: string,
  grid: Area,
  gridFormula: (formula: string) => string,
): ISheetDataValidationRule {
  const areas = addresses.flatMap((address) => areaIn(address, grid.sheet) ?? []);
  const listed = /^"(.*)"$/s.exec(source)?.[1].replaceAll('""', '"');
  return {
    uid,
    type: "list",
    ranges: areas.flatMap((area) => overlap(area, grid) ?? []).map(rangeFor),
    formula1:
      listed === undefined ? gridFormula(`=${source}`) : JSON.stringify(listed.split(",").map((each) => each.trim())),
    allowBlank: allowsBlank,
    errorStyle: refusesOthers ? STOP : WARNING,
    renderMode: ARROW,
  };
}

function choicesIn(text: string): string[] {
  try {
    const choices: unknown = JSON.parse(text);
    if (Array.isArray(choices)) return choices.map(String);
  } catch {
    // Univer also takes them with commas between.
  }
  return text.split(",");
}

/** Undefined for another kind of rule, and for a list that is too long for Excel, has a comma in a choice, or is in braces. */
export function fileValidationOf(rule: ISheetDataValidationRule, scope: FormulaScope): DataValidation | undefined {
  const { type, formula1: source = "", ranges, allowBlank, errorStyle } = rule;
  const choices = source.startsWith("=") ? undefined : choicesIn(source);
  if (type !== "list" || choices?.some((choice) => choice.includes(",")) || /^=\s*\{/.test(source)) return undefined;
  const formula1 = storedFormula(choices ? `="${choices.join().replaceAll('"', '""')}"` : source, scope);
  const range = ranges.map((each) => addressOf(blockOf(each))).join(" ");
  return formula1 === undefined
    ? undefined
    : { type, range, formula1, allowBlank, showErrorMessage: errorStyle === STOP };
}
