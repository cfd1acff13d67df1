import fc from "fast-check";
import { FormulaError } from "../../src/model/formula-error";
import { DEFAULT_SETTINGS, readOptions } from "../../src/model/call/options";

test.each([
  ["tolerance=1e-6; iterations=50"],
  [" Tolerance = 0,000001 ;\nITERATIONS: 50; "],
  ["tolerance=1E-6, iterations=50"],
  [
    [
      ["tolerance", 1e-6],
      [" Iterations ", "50"],
      [null, null],
      [0, 0],
      ["", ""],
    ],
  ],
  [[["tolerance=1e-6"], ["iterations=50"], [0]]],
  [
    [
      ["tolerance", { basicValue: 1e-6 }],
      [{ basicValue: "iterations" }, 50],
    ],
  ],
])("%j sets two options", (given) => {
  expect(readOptions(given)).toMatchObject({ ...DEFAULT_SETTINGS, tolerance: 1e-6, iterations: 50 });
});

test.each([null, "", 0, [[null]], [[0, 0]]])("%j sets none", (given) => {
  expect(readOptions(given)).toMatchObject(DEFAULT_SETTINGS);
});

test("words are read in their usual spellings, and options override the workbook's settings", () => {
  const options = readOptions("method=Charnes–Cooper; engine=HiGHS; iterations=1,000", {
    engine: "lp-solver",
    seconds: 5,
  });
  expect(options).toMatchObject({ method: "charnes-cooper", engine: "highs", iterations: 1000, seconds: 5 });
});

test.each([
  ["tolerence=1e-6", /"tolerence" is not an option/],
  ["__proto__=1", /is not an option/],
  ["constructor=1", /is not an option/],
  ["tolerance=-1", /tolerance must be a number above 0/],
  ["iterations=1001", /iterations must be a whole number from 1 to 1,000, not "1001"/],
  ["iterations=2.5", /iterations must be/],
  ["iterations=true", /iterations must be/],
  ["seconds=601", /seconds must be/],
  ["seconds=", /seconds must be/],
  ["engine=cplex", /auto, lp-solver or highs/],
  ["highs", /"highs" has no value/],
  ["seconds=1; seconds=2", /seconds is given twice/],
  [[["seconds", { code: "#REF!" }]], /#REF!/],
  [[["seconds", 1, "iterations", 2]], /two columns/],
])("%j is refused by name", (given, message) => {
  expect(() => readOptions(given)).toThrow(message);
});

test("any text gives valid options or a #VALUE! message", () => {
  const pieces = "seconds iterations engine highs = = ; , : 1 0 - e . 9999".split(" ");
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces, " ") }),
    fc.string({ unit: "binary", maxLength: 3000, size: "max" }),
  );
  const readsOrRefuses = (text) => {
    try {
      const { seconds, iterations } = readOptions(text);
      return seconds > 0 && seconds <= 600 && Number.isInteger(iterations) && iterations <= 1000;
    } catch (error) {
      return error instanceof FormulaError && error.message.startsWith("options") && error.message.length < 200;
    }
  };
  fc.assert(fc.property(texts, readsOrRefuses), { seed: 3, numRuns: 600 });
});
