import { type Cell, unwrap } from "../cells/cells";
import { isPlainlySummary } from "./grid-summaries";

/** True for a row as UNPIVOT writes it. Its totals are out already, so "All weather / Total Energies" is a choice. */
export function isGridRow(header: readonly Cell[], cells: readonly Cell[], first: number): boolean {
  const namesIn = (row: readonly Cell[]): string[] => row.slice(first, first + 3).map((cell) => String(unwrap(cell)));
  const isJoined = ([both, down, across]: string[]): boolean => both === `${down} / ${across}`;
  const own = namesIn(cells);
  return isJoined(namesIn(header)) && isJoined(own) && !own.slice(1).some((name) => isPlainlySummary(name, []));
}
