// What a portfolio's sheet shows in place of its returns once the history has changed in a way that it would misread.

export const SLIPS = {
  outside: "New row: use the history again",
  order: "New order: use the history again",
  deleted: "Missing period: use the history again",
  twice: "A date appears twice",
};

const IN_FULL = new Map([
  [
    SLIPS.outside,
    "A row was added just outside the history, and the answer would leave it out. Select the history and choose Use my history again, or keep it in a table, which takes in new rows.",
  ],
  [
    SLIPS.order,
    "The prices are no longer in the order that they had, and their dates are not real dates. Put them in order, and choose Use my history again.",
  ],
  [
    SLIPS.deleted,
    "A period is missing from the prices, and the change across it would count as one period's return. Put it back, or select the history and choose Use my history again.",
  ],
  [SLIPS.twice, "A date appears twice in the history. Correct it, or delete one of its rows."],
]);

/** The cause in full, if a table was refused for holding one of these. */
export const slipIn = (refusal: string): string | undefined =>
  [...IN_FULL].find(([text]) => refusal.includes(`"${text}"`))?.[1];
