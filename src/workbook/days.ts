/** A time as JavaScript counts it, in Excel's days from 30 December 1899. */
export const dayNumberOf = (milliseconds: number): number => milliseconds / 86_400_000 + 25_569;
