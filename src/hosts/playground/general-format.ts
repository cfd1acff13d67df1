// A number as Excel's General format shows it in the room that its column leaves.

const MOST_DECIMALS = 9;
const MOST_SCIENTIFIC_DECIMALS = 5;

const countDown = (from: number): number[] => Array.from({ length: from + 1 }, (_, at) => from - at);

/** Halves go away from zero, in the digits that people see: 1.005 is 1.01. */
const rounded = (value: number, options: Intl.NumberFormatOptions): string =>
  value.toLocaleString("en-US", { useGrouping: false, ...options });

const fixed = (value: number, decimals: number): string =>
  rounded(value, { maximumFractionDigits: decimals }).replace(/^-0$/, "0");

const scientific = (value: number, decimals: number): string =>
  rounded(value, { notation: "scientific", maximumFractionDigits: decimals }).replace(
    /E(-?)(\d+)/,
    (_, minus: string, power: string) => `E${minus || "+"}${power.padStart(2, "0")}`,
  );

/**
 * `wide` is the text for a column with room to spare. Decimals are dropped until it fits, and an exponent is used only
 * where that comes closer. Undefined if nothing fits.
 */
export function fitGeneral(value: number, wide: string, fits: (text: string) => boolean): string | undefined {
  if (fits(wide)) return wide;
  const longestFitting = (most: number, write: typeof fixed): string | undefined => {
    const decimals = countDown(most).find((each) => fits(write(value, each)));
    return decimals === undefined ? undefined : write(value, decimals);
  };
  const decimals = wide.includes("E") ? MOST_DECIMALS : (wide.split(".")[1]?.length ?? 0);
  const [plain, short] = [longestFitting(decimals, fixed), longestFitting(MOST_SCIENTIFIC_DECIMALS, scientific)];
  if (plain === undefined || short === undefined) return plain ?? short;
  return Math.abs(Number(short) - value) < Math.abs(Number(plain) - value) ? short : plain;
}
