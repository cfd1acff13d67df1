import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import type { Position } from "../model/formula-error";
import { addressOf, block } from "./area";

/** A formula that was set aside has missed every move since, so it is moved as its cell was. */
export function movedFormula(formula: string, from: Position, to: Position): string {
  const [before, after] = [from, to].map(({ row, column }) => addressOf(block(row, column)));
  return before === after ? formula : translateFormulaToA1(translateFormulaToR1C1(formula, before), after);
}
