/** Powers of ten are exact only up to 1e22. */
const POWERS = Array.from({ length: 21 }, (_, k) => 10 ** k);

/** 2.9999999999999996 as 3: the short decimal that a value is within rounding of, if there is one. */
export function tidy(value: number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value + 0;
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const scale = POWERS[10 - magnitude];
  const short = scale ? Math.round(value * scale) / scale : Number(value.toPrecision(11));
  return Math.abs(short - value) <= 2e-15 * Math.abs(value) ? short : value;
}
