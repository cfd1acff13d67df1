// Slopes and ranges at degenerate and tied optima, against exact arithmetic.
import { LFP } from "../../src/index";
import { exactAnswer } from "../support/exact";
import { expectClose, forSeeds, model, randomStream, solved, tableOf, wildModel, withEntry } from "../support/models";

const STEP = 2 ** -22;

async function sensitivity(m, options) {
  const spill = await LFP.SENSITIVITY(tableOf(m), options);
  const rows = m.b.length;
  return { limits: spill.slice(1, 1 + rows), variables: spill.slice(rows + 3, -1), note: spill.at(-1) };
}

/** Several limits pass through one whole-number point, and N is often a multiple of D in some variables. */
function crowdedModel(seed) {
  const { whole, pick, list } = randomStream(seed);
  const n = whole(2, 3);
  const point = list(n, () => whole(0, 2));
  const A = list(whole(2, 5), () => list(n, () => whole(-1, 3)));
  const d = list(n, () => whole(0, 3));
  const beta = pick(0, 1, 4);
  return model({
    sense: pick("max", "min"),
    c: d.map((each) => 2 * each + pick(0, 0, -1, 1, 3)),
    d,
    alpha: pick(2 * beta, 0, 5),
    beta,
    A,
    b: A.map((row) => row.reduce((sum, a, j) => sum + a * point[j], 0)),
    relations: A.map(() => pick("<=", "<=", "<=", ">=", "=")),
    // Without a bound, a last column that equals the limits would be taken for Solver's Used column.
    upper: point.map((value, j) => (j === n - 1 ? pick(value || 1, 4) : pick(Infinity, Infinity, value, 4))),
  });
}

/** The side that is reported and its slope. Undefined if the move spoils D's sign, which no figure covers. */
async function trueSlope(answerAfter, ratio) {
  for (const way of [1, -1]) {
    const moved = await answerAfter(way * STEP);
    if (moved.status === "Infeasible") continue;
    if (moved.status.startsWith("Denominator")) return undefined;
    const jumps = moved.status === "Unbounded" || Math.abs(moved.ratio - ratio) > 1e-3;
    return { way, slope: jumps ? "n/a" : (moved.ratio - ratio) / (way * STEP), attained: moved.status === "Optimal" };
  }
  return { slope: "n/a" };
}

function expectSlope(shown, { slope }) {
  if (slope === "n/a") expect(shown).toBe(slope);
  else expectClose(shown, slope, 1e-4, 1e-6);
}

/** Checks every slope and range against `answerOf`, and counts the sides that were seen. */
async function checkReport(m, answerOf, seen) {
  const { status, ratio } = await answerOf(m);
  if (status !== "Optimal") return;
  const { limits, variables, note } = await sensitivity(m);
  if (note[0] !== "Note") return;
  for (const [i, [, , , , , price, ...range]] of limits.entries()) {
    const at = (limit) => answerOf(withEntry(m, "b", i, limit));
    const truth = m.A[i].some(Boolean) && (await trueSlope((step) => at(m.b[i] + step), ratio));
    if (!truth) continue;
    expectSlope(price, truth);
    seen[truth.slope === "n/a" ? "none" : truth.way > 0 ? "raised" : "lowered"]++;
    if (truth.slope !== "n/a" && truth.attained) expect(range[truth.way > 0 ? 1 : 0]).not.toBe(m.b[i]);
    for (const [side, way] of [-1, 1].entries()) {
      const [end, ratioThere] = [range[side], range[side + 2]];
      if (end === m.b[i]) expectClose(ratioThere, ratio);
      if (end === m.b[i] || ratioThere === "n/a") continue;
      const [near, far] = [await at(m.b[i] + way * STEP), await at(end - way * 2 ** -32)];
      if (!near.status.startsWith("Denominator")) expectClose(price, (near.ratio - ratio) / (way * STEP), 1e-4, 1e-6);
      if (!far.status.startsWith("Denominator")) expectClose(ratioThere, far.ratio, 1e-6, 1e-7);
    }
  }
  for (const [j, [, value, reducedCost]] of variables.entries()) {
    const held = ["lower", "upper"].filter((key) => m[key][j] === value);
    const moved = (step) => held.reduce((each, key) => withEntry(each, key, j, value + step), m);
    const truth = await trueSlope((step) => answerOf(moved(step)), ratio);
    if (truth) expectSlope(reducedCost, truth);
  }
}

test.each([
  ["crowded", crowdedModel, 200],
  ["small round", wildModel, 400],
])("slopes and ranges of %s models are those of exact arithmetic", async (_, make, runs) => {
  const seen = { raised: 0, lowered: 0, none: 0 };
  await forSeeds(runs, (seed) => checkReport(make(seed), exactAnswer, seen));
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

function assignment(seed, size, relation) {
  const { whole, list } = randomStream(seed);
  const A = list(2 * size, (i) =>
    list(size * size, (j) => Number(i === Math.floor(j / size) || i === size + (j % size))),
  );
  const [c, d] = [list(size * size, () => whole(1, 9)), list(size * size, () => whole(1, 3))];
  const relations = A.map((_, i) => (i < size ? relation : "="));
  return model({ sense: "min", c, d, beta: 2, A, b: A.map(() => 1), relations });
}

test("an assignment's slopes are confirmed by solving it again", async () => {
  const seen = { raised: 0, lowered: 0, none: 0 };
  for (const [seed, relation] of ["<=", "="].entries()) await checkReport(assignment(seed, 9, relation), solved, seen);
  expect(seen).toEqual({ raised: 9, lowered: 9, none: 18 });
});

test("of two limits that say the same, raising either alone is worth nothing", async () => {
  const m = model({ c: [3], d: [1], beta: 1, A: [[1], [2]], b: [1, 2] });
  expect((await sensitivity(m)).limits.map((row) => row.slice(5))).toEqual([
    [0, 1, "none", 1.5, "n/a"],
    [0, 2, "none", 1.5, "n/a"],
  ]);
});

test("slopes that the time does not reach are n/a, and the note says so", async () => {
  const m = assignment(3, 9, "<=");
  const whole = await sensitivity(m);
  let looks = 0;
  const now = jest.spyOn(performance, "now").mockImplementation(() => 0 * looks++);
  await sensitivity(m);
  const enough = looks - 20;
  looks = 0;
  now.mockImplementation(() => (looks++ < enough ? 0 : 1e6));
  const cut = await sensitivity(m).finally(() => now.mockRestore());
  expect(cut.limits).toEqual(whole.limits);
  expect([cut.variables[0], cut.variables.at(-1)[2]]).toEqual([whole.variables[0], "n/a"]);
  expect([whole.note[1], cut.note[1]].map((text) => text.includes("allow more seconds"))).toEqual([false, true]);
});
