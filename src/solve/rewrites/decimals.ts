// 96614.58 − 96614.05 comes to 0.5299999999988, which an item that costs 0.53 would not fit into.

const MOST_DECIMALS = 12;
/** A decimal counts only if such decimals lie this many times further apart than the error. */
const MARGIN = 64;

/**
 * The shortest decimal within `error` of a value, or the value if there is none. Scaling has multiplied it by some
 * power of two, so its length is counted in binary digits.
 */
export function shortestDecimal(value: number, error: number): number {
  // Most limits are short in binary already.
  if (Math.fround(value) === value && error < 1e-12 * Math.abs(value)) return value;
  let [best, shortest] = [value, Infinity];
  for (let places = 0, shift = 1; places <= MOST_DECIMALS; places++, shift *= 10) {
    const grid = 2 ** Math.ceil(Math.log2(MARGIN * error * shift));
    let digits = Math.round((value * shift) / grid);
    const decimal = (digits * grid) / shift;
    if (decimal === value) return value;
    if (digits === 0 || !(Math.abs(decimal - value) <= error)) continue;
    while (digits % 2 === 0) digits /= 2;
    if (Math.abs(digits) < shortest) [best, shortest] = [decimal, Math.abs(digits)];
  }
  return best;
}
