// A step along an endless direction that keeps whole numbers whole. A search might take for ever to find it.

const LARGEST_STEP = 1e9;

/** The least q for which q × value is whole, by continued fractions. Infinity if there is no modest one. */
export function denominatorOf(value: number): number {
  let [before, q, rest] = [0, 1, value % 1];
  while (q <= LARGEST_STEP) {
    if (Math.abs(q * value - Math.round(q * value)) <= 4e-15 * q * value) return q;
    [before, q, rest] = [q, Math.floor(1 / rest) * q + before, (1 / rest) % 1];
  }
  return Infinity;
}

/** x plus the least multiple of `direction` that is whole where it must be. Undefined if none is in reach. */
export function integerStep(x: Float64Array, direction: Float64Array, whole: Uint8Array): Float64Array | undefined {
  const sizes = [...direction].filter((rate, j) => whole[j] && rate !== 0).map(Math.abs);
  if (sizes.length === 0) return undefined;
  let multiple = 1;
  for (const size of sizes) {
    multiple *= denominatorOf((size / sizes[0]) * multiple);
    if (multiple > LARGEST_STEP) return undefined;
  }
  const steps = direction.map((rate) => (rate / sizes[0]) * multiple);
  return x.map((value, j) => value + (whole[j] ? Math.round(steps[j]) : steps[j]));
}
