// The ranges that OFFSET and INDIRECT build, and those that Excel stretches. Each is taken as it is today.
import { MAX_COLS, MAX_ROWS } from "@borgar/fx";
import { type Area, sizeOf } from "../workbook/area";
import type { FormGrid } from "./algebra/grid";
import { isErrorTerm, isInDoubt, isTrue, numberOf, causeAmong, type Term, textOf } from "./algebra/terms";
import type { CellIndex } from "./cell-index";
import { resolve } from "./resolve";

/** "error" where Excel would give one, and undefined where it is not sure what Excel would do. */
type Built<T> = T | "error" | undefined;

export function offsetFrom(from: Area | undefined, terms: readonly Term[]): Built<Area> {
  const [down = 0, across = 0, rows = from?.rows ?? 1, columns = from?.columns ?? 1] = terms.map((term) =>
    term.text === "" ? undefined : Math.trunc(numberOf(term)),
  );
  if (Number.isNaN(down + across + rows + columns)) return isInDoubt(causeAmong(terms)) ? undefined : "error";
  if (!from || rows < 0 || columns < 0) return undefined;
  const [row, column] = [from.row + down, from.column + across];
  const isOnSheet = row >= 0 && column >= 0 && row + rows <= MAX_ROWS + 1 && column + columns <= MAX_COLS + 1;
  return isOnSheet && rows * columns > 0 ? { sheet: from.sheet, row, column, rows, columns } : "error";
}

/** The formula that is INDIRECT's reference. */
export function indirectFormula(
  [text, isA1]: readonly Term[],
  own: Area,
  index: CellIndex,
): Built<{ formula: string }> {
  if (isErrorTerm(text)) return isInDoubt(text.cause) ? undefined : "error";
  if (isA1 && !isTrue(isA1)) return undefined;
  const written = textOf(text);
  const [formula, tree] = [`=${written}`, index.treeOf(`=${written}`)];
  if (tree?.type === "BinaryExpression" && tree.operator === ":") return { formula };
  if (tree?.type !== "ReferenceIdentifier") return /[!:[#]/.test(written) ? undefined : "error";
  const found = resolve(tree.value, tree.kind, own, index);
  if (typeof found === "string" || !("kind" in found)) return { formula };
  return found.isInAnotherFile || tree.kind === "table" ? undefined : "error";
}

/** The cells that a function reads when it is given `short` to go with `model`. */
export function stretchedArea(name: string, short: FormGrid, model: FormGrid): Area | undefined {
  const area = short.area ?? short.today;
  if (!area || name !== "LOOKUP") return area && { ...area, rows: model.rows, columns: model.columns };
  // One cell does not say which way LOOKUP would stretch it.
  return sizeOf(area) > 1 ? { ...area, [area.rows > 1 ? "rows" : "columns"]: model.rows * model.columns } : undefined;
}
