/** A file gives a column's width in characters. */
export const POINTS_A_CHARACTER = 6;
