// Cells in the goal's columns that hold no figure, and that may mean 0 or "not on offer".
import { isBlank, quote } from "../../model/cells/cells";
import { isMissing } from "../../model/list/offers";
import { withoutWorst } from "../../model/list/rule-sums";
import { measureNamed, type Survey } from "../list/survey";
import type { FormRule } from "./form-rule";

export interface Gaps {
  readonly question: string;
  /** True if all are dashes, which PLAN can read as 0. */
  readonly mayBeZero: boolean;
}

export function gapsIn(list: Survey, rules: readonly FormRule[]): Gaps | undefined {
  const { choices } = list;
  const { Total = "", Per = "" } = rules.find(({ shape }) => shape === "goal") ?? {};
  const columns = [Total, Per, ...(withoutWorst(Total)?.split("; ") ?? [])].flatMap(
    (each) => measureNamed(list, each) ?? [],
  );
  const gaps = columns.flatMap((column) =>
    choices.all
      .filter((j) => isMissing(choices.cell(j, column)))
      .map((j) => ({
        cell: choices.cell(j, column),
        heading: column.heading,
        isDash: choices.figures(column)[j] === 0,
      })),
  );
  if (gaps.length === 0) return undefined;
  const { cell, heading, isDash } = gaps.find((gap) => !gap.isDash) ?? gaps[0];
  const what = isDash ? "a dash" : isBlank(cell) ? "an empty cell" : typeof cell === "string" ? quote(cell) : "#N/A";
  return { question: `What does ${what} under ${heading} mean?`, mayBeZero: isDash };
}
