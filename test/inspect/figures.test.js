const fc = require("fast-check");
const { formatFigure, readFigure, roundAwayFrom } = require("../../src/inspect/figures");

test.each([
  [71800 / 85500, "point", "0.839766"],
  [123456789.126, "point", "123,456,789.13"],
  [-1234.5, "comma", "-1.234,5"],
  [-0, "point", "0"],
  [1.4e-7, "point", "0.00000014"],
  [2.5e-12, "point", "2.5E-12"],
  ["n/a", "point", "n/a"],
])("%p with a decimal %s is written %s", (value, decimal, text) => expect(formatFigure(value, decimal)).toBe(text));

test("a figure as written reads back to within its six digits", () => {
  const figures = fc.tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -14, max: 18 }));
  const readsBack = ([digits, power], sign, decimal) => {
    const value = sign * digits * 10 ** power;
    expect(Math.abs(readFigure(formatFigure(value, decimal), decimal) / value - 1)).toBeLessThan(6e-6);
  };
  fc.assert(fc.property(figures, fc.constantFrom(1, -1), fc.constantFrom("point", "comma"), readsBack), { seed: 1 });
});

test.each(["", "-", "true", "1,5.0", "abc"])("%j is not a number with a decimal point", (text) =>
  expect(readFigure(text, "point")).toBeUndefined(),
);

test.each([
  [30000, 34250, 34250],
  [1, 10 / 3, 3.33334],
  [9, 20 / 3, 6.66666],
  [0, -1 / 3, -0.333334],
  [0, 1234567.891, 1234567.9],
])("a limit of %p that works at %p is offered as %p", (limit, works, offered) =>
  expect(roundAwayFrom(limit, works)).toBe(offered),
);
