// What a portfolio's sheet shows in place of its returns once the history has changed in a way that it would misread.
import { HEADING_TWICE, NO_HEADING } from "./by-heading";

/** The labels by which the pane finds a portfolio's workings. */
export const WORKINGS = { heading: "From the history", returns: "Each period's return", periods: "Its rows" };

export const SLIPS = {
  outside: "New row: use the history again",
  order: "New order: use the history again",
  deleted: "Missing period: use the history again",
  moved: "Dates moved: use the history again",
  twice: "A date appears twice",
};

const IN_FULL = new Map([
  [
    SLIPS.outside,
    "The history now has more rows than were read, and the answer would leave out those at its edge. Select the history and choose Use my history again, or keep it in a table, which takes in new rows.",
  ],
  [
    SLIPS.order,
    "The prices are no longer in the order that they had, and their dates are not real dates. Put them in order, and choose Use my history again.",
  ],
  [
    SLIPS.deleted,
    "A period is missing from the prices, and the change across it would count as one period's return. Put it back, or select the history and choose Use my history again.",
  ],
  [SLIPS.moved, "The dates have moved to another column. Select the history and choose Use my history again."],
  [
    NO_HEADING,
    "A column is no longer found under its heading. If it was renamed, type the new name in this sheet's Heading row. Otherwise put it back, or fill in the form again.",
  ],
  [HEADING_TWICE, "Two columns have the same heading, so it is not clear which is meant. Rename one."],
  [SLIPS.twice, "A date appears twice in the history. Correct it, or delete one of its rows."],
]);

/** The cause in full, if a table was refused for holding one of these. */
export const slipIn = (cell: unknown): string | undefined => IN_FULL.get(String(cell));
