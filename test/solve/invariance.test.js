import { expectClose, forSeeds, randomStream, solved, tameModel, wildModel } from "../support/models";

const negated = (values) => values.map((value) => 0 - value);
const shifted = (value, places) => (Number.isFinite(value) ? Number(`${value}e${places}`) : value);

/** Each gives another way of writing the same model, and the factor by which it changes the ratio. */
const REWRITES = {
  "other units": (m, random) => {
    const places = () => random.whole(-7, 7);
    const [columns, rows] = [m.types.map((type) => (type === "continuous" ? places() : 0)), m.b.map(places)];
    const [top, bottom] = [places(), places()];
    const line = (values, own) => values.map((value, j) => shifted(value, own + columns[j]));
    const bounds = (values) => values.map((value, j) => shifted(value, -columns[j]));
    const objective = {
      c: line(m.c, top),
      alpha: shifted(m.alpha, top),
      d: line(m.d, bottom),
      beta: shifted(m.beta, bottom),
    };
    const limits = { A: m.A.map((row, i) => line(row, rows[i])), b: m.b.map((value, i) => shifted(value, rows[i])) };
    return [{ ...m, ...objective, ...limits, lower: bounds(m.lower), upper: bounds(m.upper) }, 10 ** (top - bottom)];
  },
  "another order": (m) => {
    const reversed = Object.entries(m).map(([key, value]) => [key, Array.isArray(value) ? value.toReversed() : value]);
    return [{ ...Object.fromEntries(reversed), A: m.A.map((row) => row.toReversed()).reverse() }, 1];
  },
  "every row twice": (m) => [
    { ...m, A: [...m.A, ...m.A], b: [...m.b, ...m.b], relations: [...m.relations, ...m.relations] },
    1,
  ],
  "N and D both negated": (m) => [{ ...m, c: negated(m.c), d: negated(m.d), alpha: 0 - m.alpha, beta: 0 - m.beta }, 1],
  "N negated and the sense turned": (m) => [
    { ...m, c: negated(m.c), alpha: 0 - m.alpha, sense: m.sense === "max" ? "min" : "max" },
    -1,
  ],
};

const FAMILIES = {
  small: [120, (seed) => wildModel(seed)],
  "whole-number": [80, (seed) => wildModel(seed, { whole: true })],
  "60 × 45": [6, (seed) => tameModel(seed, { n: 60, m: 45 })],
};

describe.each(Object.keys(FAMILIES))("%s models", (family) => {
  const [runs, make] = FAMILIES[family];
  test.each(Object.keys(REWRITES))("have the same optimum with %s", (name) =>
    forSeeds(runs, async (seed) => {
      const [rewritten, factor] = REWRITES[name](make(seed), randomStream(seed + 1));
      const [before, after] = [await solved(make(seed)), await solved(rewritten)];
      expect(after.status).toBe(before.status);
      if (before.bound !== "n/a") expectClose(after.bound, factor * before.bound, 1e-9, 0);
    }),
  );
});
