// Every function that the tracer works out, against LibreOffice's answers. scripts/second-source.js remakes them.
const { CellIndex } = require("../../src/trace/cell-index");
const { CHOICE_FUNCTIONS } = require("../../src/trace/functions/choices");
const { KNOWN_FUNCTIONS } = require("../../src/trace/functions/constants");
const { LOOKUP_FUNCTIONS } = require("../../src/trace/functions/lookups");
const { SUM_FUNCTIONS } = require("../../src/trace/functions/sums");
const { Tracer } = require("../../src/trace/tracer");
const { DATA } = require("../support/random-calls");
const fixture = require("./second-source.json");

const cells = DATA.flatMap((values, row) =>
  values.flatMap((value, column) =>
    value === null ? [] : { row, column, value: value.formula ? { code: value.value } : value },
  ),
);

function formOf(formula, date1904) {
  const index = new CellIndex({ sheets: [{ name: "Data", cells }], names: [], tables: [], date1904 });
  const own = { sheet: "Data", row: 0, column: 9, rows: 1, columns: 1 };
  return new Tracer(index, [], new Float64Array()).trace(`=${formula}`, own).at(0, 0);
}

/** LibreOffice has TRUE as 1, and an empty cell as whatever is wanted. Of errors, only #N/A is told from the rest. */
function agrees({ value, cause }, theirs) {
  if (theirs.error) return Number.isNaN(value) && (!cause || cause.isNA === (theirs.error === "#N/A"));
  if (typeof theirs === "string") return (value ?? "") === theirs;
  return typeof value !== "string" && Math.abs(Number(value) - theirs) <= 1e-9 * Math.abs(theirs) + 1e-11;
}

test("no function is worked out that the fixture has no calls of", () => {
  const names = [
    ...KNOWN_FUNCTIONS.keys(),
    ...Object.keys({ ...SUM_FUNCTIONS, ...CHOICE_FUNCTIONS, ...LOOKUP_FUNCTIONS }),
  ];
  expect(names.filter((name) => !fixture[1900][name]).sort()).toEqual([]);
});

describe.each(["1900", "1904"])("with days counted from %s", (system) => {
  test.each(Object.entries(fixture[system]))("%s gives the same answers, and declines few calls", (_, calls) => {
    const answered = calls
      .map(([formula, theirs]) => ({ formula, theirs, ours: formOf(formula, system === "1904") }))
      .filter(({ ours }) => ours.kind === "term");
    const misses = answered.filter(({ ours, theirs }) => !agrees(ours, theirs));
    expect(
      misses.map(({ formula, ours, theirs }) => `${formula} is ${ours.value}, not ${theirs.error ?? theirs}`),
    ).toEqual([]);
    expect(answered.length).toBeGreaterThanOrEqual(calls.length / 2);
  });
});
