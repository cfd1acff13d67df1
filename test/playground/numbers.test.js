const { readEntered } = require("../../src/hosts/playground/entered-number");
const { fitGeneral } = require("../../src/hosts/playground/general-format");

const fitted = (value, wide, characters) => fitGeneral(value, wide, (text) => text.length <= characters);

test.each([
  [450 / 7, "64.28571429", 11, "64.28571429"],
  [450 / 7, "64.28571429", 8, "64.28571"],
  [450 / 7, "64.28571429", 3, "64"],
  [450 / 7, "64.28571429", 1, undefined],
  [-1.005, "-1.005", 5, "-1.01"],
  [9.9996, "9.9996", 4, "10"],
  [123456789, "123456789", 8, "1.23E+08"],
  [123456789, "123456789", 4, undefined],
  [1234567890123, "1.23457E+12", 7, "1.2E+12"],
  [0.000012345, "0.000012345", 8, "1.23E-05"],
  [0.00123456, "0.00123456", 7, "0.00123"],
  [-0.000012345, "-0.000012345", 3, "0"],
])("%d, which is %s in a wide column, in %d characters is %s", (value, wide, characters, text) =>
  expect(fitted(value, wide, characters)).toBe(text),
);

test("a number whose whole part fits never gets an exponent, and is right to its last digit", () => {
  for (let step = 1; step < 400; step++) {
    const value = (-1.05) ** step;
    const whole = Math.round(value).toString().length;
    for (let characters = whole; characters < 11; characters++) {
      const text = fitted(value, value.toPrecision(10), characters);
      expect(text).toMatch(/^-?\d+(\.\d+)?$/);
      expect(Math.abs(text - value)).toBeLessThanOrEqual(0.5 * 10 ** -Math.max(0, characters - whole - 1) + 1e-9);
    }
  }
});

test.each([
  ["1.250", 1.25, 1250],
  ["1,250", 1250, 1.25],
  ["12,5%", 0.125, 0.125],
  ["12.5 %", 0.125, 0.125],
  ["1.250%", 0.0125, 12.5],
  ["0,250", 0.25, 0.25],
  ["1.250,50 €", 1250.5, 1250.5],
  ["-$1,250", -1250, -1.25],
  ["(1.250)", -1.25, -1250],
  ["1\u202f250,5", 1250.5, 1250.5],
  ["1,5E+3", 1500, 1500],
])("%s is %d with a decimal point and %d with a comma", (text, point, comma) =>
  expect(["point", "comma"].map((decimal) => readEntered([text], decimal)[0].value)).toEqual([point, comma]),
);

test("whatever either convention writes is read back under its own mark", () => {
  for (const [decimal, locale] of Object.entries({ point: "en-US", comma: "de-DE" })) {
    const values = Array.from({ length: 300 }, (_, step) => Number(((-1.07) ** step / 50).toFixed(step % 4)) + 0);
    for (const options of [{}, { useGrouping: false }, { style: "percent" }, { style: "currency", currency: "EUR" }]) {
      const texts = values.map((value) => value.toLocaleString(locale, { ...options, maximumFractionDigits: 3 }));
      expect(readEntered(texts, decimal).map(({ value }) => value)).toEqual(values);
    }
  }
});

test("an entry keeps its look", () =>
  expect(readEntered(["1.250", "12,5%", "3,10 €", "0,5"], "comma").map(({ pattern }) => pattern)).toEqual([
    "#,##0",
    "0.0%",
    '#,##0.00 "€"',
    undefined,
  ]));

test("labels, dates and words are not numbers", () => {
  const texts = ["Q1", "CHF 20", "-", "TRUE", "<=", "1.2.2024", "2024-01-05", "10-20", "1/2", "'15", '="15"', ""];
  expect(readEntered(texts, "comma")).toEqual(texts.map(() => undefined));
});

test("text that reads two ways stays text beside one that is written with the other mark", () => {
  expect(readEntered(["1.250", "12,5%", "7"], "point")).toEqual(["text", "text", { value: 7 }]);
  expect(readEntered(["1,250", "4.5"], "comma")).toEqual(["text", "text"]);
});
