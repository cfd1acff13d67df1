// Cells of a list that PLAN takes as they stand, but that look like slips of the hand.
import { quote } from "../../model/cells/cells";
import type { Choices, Column } from "../../model/list/choices";
import type { ListProblem } from "../../model/list/list-problem";
import { type Note, note } from "../../model/notes";
import { type Area, cellOf } from "../../workbook/area";
import type { ListGrid } from "./list-grid";
import type { Measures } from "./measures";
import type { InputProblem } from "./problems";

/** 12 among figures such as 9% and 46%. */
function strayPercentages(choices: Choices, column: Column): Note[] {
  const figures = choices.figures(column);
  const usual = figures.reduce((most, figure) => (figure <= 1 ? Math.max(most, figure) : most), 0);
  const large = choices.all.filter((j) => figures[j] > 1);
  if (3 * large.length > figures.length || large.some((j) => figures[j] < 4 * usual)) return [];
  return large.map((choice) => {
    const text = `The ${column.heading} of ${quote(choices.names[choice])} is over 100%, far above the others. Does it lack a % sign?`;
    return note("slip", text, { argument: "list", ...choices.position(choice, column) });
  });
}

export function slipsIn(
  { choices, notes, totalled }: ListProblem,
  measures: Measures,
  list?: Area,
  grid?: ListGrid,
): InputProblem[] {
  const percentages = totalled.flatMap(({ column }) =>
    column && measures.columns[column.index]?.kind === "percent" ? [column] : [],
  );
  const slips = [...notes, ...percentages.flatMap((column) => strayPercentages(choices, column))].filter(
    ({ kind }) => kind === "slip",
  );
  return slips.map(({ text, place }) => ({
    text,
    area: place && (grid?.cellBehind(place) ?? (list && cellOf(list, place))),
    isFatal: false,
  }));
}
