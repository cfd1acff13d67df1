// Finds the cells of a plan that was put in a sheet, by what their rows hold.
import type { Position } from "../../model/formula-error";
import { groupBy, listOf } from "../../model/model";
import { placeOf, type SheetContents } from "./sheet-contents";
import { LINK_MARK, markOf, type PutCell } from "./stored-cells";

type Clue = "row" | "put" | "label" | "rest";
type Seen = Pick<PutCell, Clue | "column">;

const EXACT: readonly Clue[] = ["label", "rest", "put"];
/** Surest first. A row is found even if its number has changed, so that a copy of it is not taken for it. */
const SAME_LABEL: readonly Clue[][] = [
  ["label", "rest", "row"],
  ["label", "rest"],
  ["label", "put", "row"],
  ["label", "put"],
  ["label", "row"],
  ["label"],
];
const RENAMED: readonly Clue[][] = [["rest", "put", "row"], ["rest", "put"], ["rest"]];
const NOTHING = markOf("");

/** The mark of the link or number that a cell holds. */
export function markAt(contents: SheetContents, cell: Position): string {
  const now = contents.at(cell);
  return contents.links.has(placeOf(cell)) ? LINK_MARK : typeof now === "number" ? markOf(now) : "";
}

/** The rows that a sort could have mixed with these: up to an empty one on either side. */
function rowsAround(contents: SheetContents, cells: readonly Position[]): number[] {
  let first = cells.reduce((least, { row }) => Math.min(least, row), Infinity);
  let last = cells.reduce((most, { row }) => Math.max(most, row), 0);
  while (!contents.isEmptyRow(first - 1)) first--;
  while (!contents.isEmptyRow(last + 1)) last++;
  return listOf(last - first + 1, (k) => first + k);
}

/**
 * Where each cell is now, if it can be found. They come with the places that the model sheet gives them, which follow
 * an insertion but not a sort. Without a model sheet, `isTracked` is false and any row may be theirs.
 */
export function findPut(
  contents: SheetContents,
  cells: readonly PutCell[],
  isTracked: boolean,
): Map<PutCell, Position> {
  const found = new Map<PutCell, Position>();
  const taken = new Set<string>();
  const marksOf = contents.marksBeside(cells);
  const look = ({ row, column }: Position): Seen => ({
    row,
    column,
    put: markAt(contents, { row, column }),
    ...marksOf(row),
  });
  const missing = (): PutCell[] => cells.filter((cell) => !found.has(cell));

  function match(places: readonly Seen[], clues: readonly Clue[], wanted = missing()): void {
    if (wanted.length === 0) return;
    const keyOf = (seen: Seen): string => [seen.column, ...clues.map((clue) => seen[clue])].join();
    const free = groupBy(
      places.filter((place) => !taken.has(placeOf(place))),
      keyOf,
    );
    for (const [key, alike] of groupBy(wanted, keyOf)) {
      const there = free.get(key) ?? [];
      // Of a row and its exact copy, either will do. Otherwise there must be no choice that matters.
      const isExact = EXACT.every((clue) => clues.includes(clue));
      if ((there.length > alike.length && !isExact) || alike.some((cell) => cell.key !== alike[0].key)) continue;
      there.slice(0, alike.length).forEach(({ row, column }, at) => {
        found.set(alike[at], { row, column });
        taken.add(placeOf({ row, column }));
      });
    }
  }

  const own = cells.map(look);
  match(own, [...EXACT, "row"]);
  match(own, EXACT);
  if (missing().length === 0) return found;

  const { used } = contents;
  const rows = isTracked ? rowsAround(contents, cells) : listOf(used.rows, (k) => used.row + k);
  const columns = new Set(missing().map(({ column }) => column));
  const around = [...columns].flatMap((column) => rows.map((row) => look({ row, column })));
  const having = (clue: "label" | "rest"): PutCell[] => missing().filter((cell) => cell[clue] !== NOTHING);
  const isSorted = isTracked && own.some(({ label }, at) => label !== cells[at].label);
  if (isSorted) {
    const labels = new Set(cells.map(({ label }) => label));
    const renamed = around.filter(({ label }) => !labels.has(label));
    match(around, EXACT, having("label"));
    match(renamed, ["rest", "put"], having("rest"));
  }
  for (const clues of SAME_LABEL) match(own, clues);
  for (const clues of RENAMED) match(own, clues, having("rest"));
  for (const clues of [EXACT, ["label", "put"] as const]) match(around, clues, having("label"));
  match(around, ["rest", "put"], having("rest"));
  // With nothing else to go by, the number itself must do.
  if (isTracked) match(own, ["put"]);
  match(own, ["put", "row"]);
  return found;
}
