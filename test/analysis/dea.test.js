import { LFP } from "../../src/index";
import { exactAnswer } from "../support/exact";
import { dotProduct, expectClose, forSeeds, model, randomStream, solved, turned } from "../support/models";

function units(seed, count, inputs = 2, outputs = 2) {
  const random = randomStream(seed);
  const row = (length) => random.list(length, () => (random() < 0.15 ? 0 : random.whole(1, 9)));
  const nonZero = (values) => (values.some(Boolean) ? values : values.with(0, 1));
  return [random.list(count, () => nonZero(row(inputs))), random.list(count, () => nonZero(row(outputs)))];
}

/** The definition: the unit's best ratio of weighted outputs to weighted inputs, while no unit's exceeds 1. */
function ratioModel(inputs, outputs, unit, returns) {
  const free = returns === "variable" ? [1] : [];
  const zeros = (values) => values.map(() => 0);
  const c = [...outputs[unit], ...free, ...zeros(inputs[unit])];
  const d = [...zeros(outputs[unit]), ...zeros(free), ...inputs[unit]];
  const A = inputs.map((row, k) => [...outputs[k], ...free, ...row.map((value) => 0 - value)]);
  const lower = c.map((_, j) => (free.length && j === outputs[0].length ? -Infinity : 0));
  return model({ c, d, A: [...A, d], b: [...zeros(A), 1], relations: [...A.map(() => "<="), "="], lower });
}

describe.each(["constant", "variable"])("with %s returns", (returns) => {
  const rate = async (inputs, outputs) => (await LFP.DEA(inputs, outputs, null, `returns=${returns}`)).slice(1);

  test("scores match the definition in exact arithmetic", () =>
    forSeeds(8, async (seed) => {
      const [inputs, outputs] = units(seed, 5, 2, 1);
      for (const [unit, row] of (await rate(inputs, outputs)).entries()) {
        expectClose(row[1], exactAnswer(ratioModel(inputs, outputs, unit, returns)).ratio);
      }
    }));

  test("among many units, scores match the definition, and targets leave no slack", () =>
    forSeeds(4, async (seed) => {
      const [inputs, outputs] = units(seed, 30);
      const rows = await rate(inputs, outputs);
      for (const [unit, [, efficiency, rank, , ...targets]] of rows.entries()) {
        expectClose(efficiency, (await solved(ratioModel(inputs, outputs, unit, returns))).ratio);
        expect(rank).toBe(1 + rows.filter((other) => other[1] > efficiency + 1e-9).length);
        inputs[unit].forEach((value, i) => expect(targets[i]).toBeLessThanOrEqual(efficiency * value + 1e-9));
        outputs[unit].forEach((value, i) => expect(targets[2 + i]).toBeGreaterThanOrEqual(value - 1e-9));

        // No mix of units uses less and makes more than the targets.
        const data = inputs.map((row, k) => [...row, ...outputs[k], ...(returns === "variable" ? [1] : [])]);
        const signs = [-1, -1, 1, 1];
        const relations = ["<=", "<=", ">=", ">=", "="].slice(0, data[0].length);
        const mix = { c: data.map((row) => dotProduct(signs, row)), d: data.map(() => 0), beta: 1, A: turned(data) };
        const best = await solved(model({ ...mix, b: [...targets, 1].slice(0, relations.length), relations }));
        expectClose(best.ratio, dotProduct(signs, targets), 1e-8, 1e-8);
      }
    }));

  test("nothing depends on the units of measure", async () => {
    const [inputs, outputs] = units(7, 40);
    const factors = [1e9, 1e-4, 3, 1e-8];
    const scaled = (data, from) => data.map((row) => row.map((value, i) => value * factors[from + i]));
    const [before, after] = [await rate(inputs, outputs), await rate(scaled(inputs, 0), scaled(outputs, 2))];
    after.forEach(([, efficiency, rank, , ...targets], unit) => {
      expectClose(efficiency, before[unit][1]);
      expect(rank).toBe(before[unit][2]);
      targets.forEach((target, i) => expectClose(target / factors[i], before[unit][4 + i]));
    });
  });
});

const inputs = [["Staff", "Space"], [2, 4], [4, 2], [6, 6], [2, 7], [null, null]]; // prettier-ignore
const outputs = [["Sales"], [1], [1], [1], [1], [null]];
const names = [["Branch"], ["North"], ["South"], ["East"], ["West"], [null]];

test("a header names the targets, and a unit sees its peers and its slack", async () => {
  const expected = [
    ["Unit", "Efficiency", "Rank", "Peers", "Target Staff", "Target Space", "Target Sales"],
    ["North", 1, 1, "North (1)", 2, 4, 1],
    ["South", 1, 1, "South (1)", 4, 2, 1],
    ["East", 0.5, 4, "North (0.5), South (0.5)", 3, 3, 1],
    ["West", 1, 1, "North (1)", 2, 4, 1],
  ];
  const zeroed = (grid) => grid.map((row) => row.map((cell) => cell ?? 0));
  expect(await LFP.DEA(inputs, outputs, names)).toEqual(expected);
  expect(await LFP.DEA(zeroed(inputs), zeroed(outputs), zeroed(names))).toEqual(expected);
  expect(await LFP.DEA(inputs, outputs, turned(names.slice(1, 5)))).toEqual(expected);
});

test("a unit that makes nothing scores 0", async () => {
  expect((await LFP.DEA([[1], [1]], [[1], [0]]))[2]).toEqual(["Unit 2", 0, 2, "", 0, 0]);
});

test.each([
  [inputs.with(2, [4, -2]), outputs, names, /"South", "Space": -2 is negative/],
  [inputs.with(3, [0, null]), outputs, names, /"East": this unit has no input/],
  [inputs, outputs.with(1, ["tbc"]), names, /^outputs, row 2, "North", "Sales": "tbc" is not a number/],
  [inputs, outputs.slice(0, 4), names, /^inputs has 4 units but outputs has 3/],
  [inputs, outputs, names.slice(1, 3), /^names has 2 values but inputs has 4 units/],
  [inputs, outputs, [...names.slice(1), [null]], /Give it a header too/],
  [[["n/a"], [2]], [["n/a"], [1]], null, /"n\/a" is not a number/],
  [[["twelve"], [2]], [[1], [1]], null, /"twelve" is not a number/],
  [Array(5001).fill([1]), Array(5001).fill([1]), null, /the limit is 5,000/],
])("bad data is refused by name, case %#", (given, made, named, message) =>
  expect(LFP.DEA(given, made, named)).rejects.toThrow(message),
);
