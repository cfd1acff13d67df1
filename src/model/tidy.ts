/** 2.9999999999999996 as 3: the short decimal that a value is within rounding of, if there is one. */
export function tidy(value: number): number {
  if (Number.isInteger(value) || !Number.isFinite(value)) return value + 0;
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  // Powers of ten are exact only up to 1e22.
  const scale = 10 ** (10 - magnitude);
  const short = Math.abs(magnitude) <= 10 ? Math.round(value * scale) / scale : Number(value.toPrecision(11));
  return Math.abs(short - value) <= 2e-15 * Math.abs(value) ? short : value;
}
