// A set-up as it stands in the form's boxes, and back.
import type { Decimal } from "../../model/cells/number-text";
import { isRelation } from "../../model/cells/words";
import { sheetPrefix } from "../../workbook/area";
import { areaIn, parseFormula, withReferences } from "../../workbook/formula";
import { plainFormula } from "../../workbook/plain-formula";
import type { SolverSetup } from "../../workbook/solver-setup";
import { readFigure } from "../figures";

export function shownSetup(setup: SolverSetup, decimal: Decimal): SolverSetup {
  const shown = (text: string | undefined): string =>
    text && Number.isFinite(Number(text))
      ? text.replace(".", decimal === "comma" ? "," : ".")
      : plainFormula(text ?? "", setup.sheet);
  const limits = setup.limits.map(({ left, relation, right }) => ({
    left: shown(left),
    relation,
    right: isRelation(relation) ? shown(right) : "",
  }));
  return { ...setup, goal: shown(setup.goal), changing: shown(setup.changing), limits };
}

const bare = (text = ""): string => text.trim().replace(/^=\s*/, "");

/** A figure as people type it, such as 1,200 or 18%, or else a reference or a formula. */
function sideOf(text: string | undefined, decimal: Decimal): string {
  const figure = areaIn(bare(text), "") ? undefined : readFigure(bare(text), decimal);
  return figure === undefined ? bare(text) : String(figure);
}

export function typedSetup(shown: SolverSetup, decimal: Decimal): SolverSetup {
  const limits = shown.limits.map(({ left, relation, right }) => ({
    left: bare(left),
    relation,
    right: sideOf(right, decimal),
  }));
  const changing = bare(shown.changing)
    .replace(/'[^']*'|\s*[,;]\s*/g, (part) => (part.startsWith("'") ? part : ","))
    .replace(/,$/, "");
  // The user has now seen each setting, so none is assumed.
  const setup = { ...shown, goal: bare(shown.goal) || undefined, changing, limits, notes: undefined };
  // Solver, too, keeps a model with the sheet of its changing cells.
  const sheet = areaIn(/^(?:'[^']*'|[^,])*/.exec(changing)![0], shown.sheet)?.sheet ?? shown.sheet;
  if (sheet === shown.sheet) return setup;
  const moved = (text: string): string =>
    withReferences(text, (reference, isName) =>
      isName || /[![]/.test(reference) ? reference : sheetPrefix(shown.sheet) + reference,
    );
  return {
    ...setup,
    sheet,
    goal: setup.goal && moved(setup.goal),
    changing: moved(changing),
    limits: limits.map((each) => ({ ...each, left: moved(each.left), right: moved(each.right) })),
  };
}

/** What is wrong with one box, if anything. */
export function problemWith(text: string | undefined, what: string, decimal: Decimal): string | undefined {
  if (!bare(text)) return `Give ${what}.`;
  return parseFormula(`=${sideOf(text, decimal).replaceAll(";", ",")}`)
    ? undefined
    : "Type cells such as B4:D4, a name or a number.";
}
