import fc from "fast-check";
import { NumberReader } from "../../src/model/cells/cell-reader";
import { FormulaError } from "../../src/model/formula-error";
import { parseNumber } from "../../src/model/cells/number-text";
import { FIRST_CELL, toRange } from "../../src/model/cells/range";

const read = (text, decimal) => new NumberReader(decimal).coefficient(toRange("b", text), FIRST_CELL);
const each = (texts, value) => texts.split("|").map((text) => [text, value]);

test.each([
  ...each(
    " 1250.5 |$1,250.50|1.250,50 €|1\u00a0250,5|1\u202f250.5|1'250.50|CHF 1’250.50|USD1,250.50|1250,5 eur",
    1250.5,
  ),
  ...each(
    "R$ 1.250,50|S/. 1,250.50|N$1250.5|US$1,250.50|1 250,50 zł|kr. 1.250,50|Rs. 1,250.50|R 1 250,50|1 250,50 руб.|$1,250.50 USD",
    1250.5,
  ),
  ...each(
    '１，２５０．５|١٬٢٥٠٫٥|\u200e1250.5\u200b|\ufeff1250.5\r\n|\'1250.5|="1250.5"|+1250.5|001250.50|1.2505E+3|1,2505e3',
    1250.5,
  ),
  ...each(
    "-1500|−1500|–1 500|1500-|(1500)|(1,500.00)|($1,500.00)|$(1,500.00)|-$1500|$-1500|- 1500|<1500>|1.500,00- €",
    -1500,
  ),
  ...each("▲1500|△1500円|（1500）|-1.5×10^3|€ -1.500,-", -1500),
  ...each("1.500,-|Fr. 1'500.–|₹1500/-|1500.|¥1500|1500元", 1500),
  ...each("-| – |—|$ -|- €|--|FALSE|(0)|0%", 0),
  ...each("25%|25 %|%25|250‰|.25|,25|0,250|0.250|25,0 %", 0.25),
  ...each("1,234,567|1.234.567|12,34,567|1 234 567", 1234567),
  ["(7%)", -0.07],
  ["1234,567", 1234.567],
  ["True", 1],
])("%j is %d under either decimal mark", (text, value) => {
  expect([read(text, "point"), read(text, "comma")]).toEqual([value, value]);
});

test.each([
  ["1,200", 1200, 1.2],
  ["$1.200", 1.2, 1200],
  ["(12,345)", -12345, -12.345],
])("%j is read by the decimal option", (text, point, comma) => {
  expect([read(text, "point"), read(text, "comma")]).toEqual([point, comma]);
});

test.each(
  (
    "12abc|abc12|10-20|10 - 20|10–20|10 20|2024-01-05|1/2/2024|1/2|1.2.2024|01.02.03|5 Jan|Mar-24|12:30|1,2,3|1,23,4|1,2345.6|" +
    "1.234.56|1,234 567|1..2|5k|5 m|3bn|k€5|5 M€|5 TEUR|50¢|10²|½|0x10|1_000|1e|e5|1e999|Infinity|NaN|--5|-5-|(-5)|(5|+-5|" +
    "$5%|5%%|▲5%|1500 CR|~5|<5|>5|5+|R1|Q1|12 all|100\n200|100  200|n/a|#N/A|.|$|%|()"
  ).split("|"),
)("%j is never a number", (text) => {
  expect(parseNumber(text)).toBeUndefined();
});

test("whatever a locale writes is read back", () => {
  const locales =
    "en-US en-IN de-DE de-CH fr-FR es-ES it-IT pt-BR nl-NL sv-SE da-DK pl-PL cs-CZ ru-RU tr-TR ja-JP he-IL en-ZA";
  const styles = [
    {},
    { style: "currency", currency: "EUR" },
    { style: "currency", currency: "USD", currencySign: "accounting" },
    { style: "currency", currency: "GBP", currencyDisplay: "code" },
    { style: "percent" },
    { notation: "scientific" },
  ];
  const written = fc.tuple(fc.constantFrom(...locales.split(" ")), fc.constantFrom(...styles), fc.integer());
  const readsBack = ([locale, style, cents]) => {
    const text = (cents / 100).toLocaleString(locale, { ...style, maximumFractionDigits: 12 });
    const decimal = (0.5).toLocaleString(locale).includes(",") ? "comma" : "point";
    expect([text, read(text, decimal)]).toEqual([text, cents / 100]);
  };
  fc.assert(fc.property(written, readsBack), { seed: 1, numRuns: 2000 });
});

test("any text gives a finite number or a short #VALUE! message", () => {
  const numberLike = fc.string({ unit: fc.constantFrom(..."0123456789.,' -+()%$eE€R\u00a0") });
  const long = fc.tuple(numberLike, fc.integer({ min: 1, max: 30_000 })).map(([text, times]) => text.repeat(times));
  const readsOrRefuses = (text) => {
    try {
      return Number.isFinite(read(text, "point"));
    } catch (error) {
      return error instanceof FormulaError && error.code === "#VALUE!" && error.message.length < 100;
    }
  };
  const texts = fc.oneof(
    { arbitrary: numberLike, weight: 20 },
    { arbitrary: fc.string({ unit: "binary" }), weight: 5 },
    long,
  );
  fc.assert(fc.property(texts, readsOrRefuses), { seed: 2, numRuns: 5000 });
});
