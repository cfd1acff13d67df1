// Sparse rows with limits of 0 force variables to exactly 0, where rounding has nothing to be small against.
import { LFP } from "../../src/index";
import { dotProduct, expectFeasible, forSeeds, model, randomStream, solved, tableOf } from "../support/models";

/** Feasible by construction, at a plan that is mostly zeros. */
function sparseModel(seed) {
  const random = randomStream(seed);
  const { list, pick, whole } = random;
  const [n, m] = [whole(4, 20), whole(3, 16)];
  const x = list(n, () => (random() < 0.6 ? 0 : whole(1, 4)));
  const A = list(m, () => list(n, () => (random() < 0.25 ? pick(1, 1, 1, -1) * whole(1, 400) : 0)));
  const limits = { A, b: A.map((row) => dotProduct(row, x)), relations: A.map(() => pick("=", "<=", ">=")) };
  const ratio = { c: list(n, () => whole(-400, 400)), d: list(n, () => whole(1, 400)), beta: 93 };
  return model({ ...ratio, ...limits, sense: pick("max", "min"), upper: list(n, () => 5) });
}

test("such models are solved by every method, with no dust in any spill", () =>
  forSeeds(200, async (seed) => {
    const m = sparseModel(seed);
    const { status, x, ratio } = await solved(m);
    expect(status).toBe("Optimal");
    expectFeasible(m, x);
    const spills = [
      await LFP.COMPARE(tableOf(m)),
      await LFP.SENSITIVITY(tableOf(m)),
      await LFP.FRONTIER(tableOf(m), 4),
    ];
    expect(spills[0].slice(1).map((row) => row[2])).toEqual(Array(5).fill(ratio));
    expect(spills.flat(2).filter((cell) => typeof cell === "number" && cell !== 0 && Math.abs(cell) < 1e-17)).toEqual(
      [],
    );
  }));

test.each(["constant", "variable"])("DEA with half its data 0 gives exact zeros, with %s returns", (returns) =>
  forSeeds(12, async (seed) => {
    const random = randomStream(seed);
    const row = () => random.list(3, () => (random() < 0.5 ? 0 : random.whole(1, 400)));
    const inputs = random.list(150, row).map((values) => (values.some(Boolean) ? values : [50, 0, 0]));
    const rows = (await LFP.DEA(inputs, random.list(150, row), null, `returns=${returns}`)).slice(1);
    expect(rows.filter((cells, unit) => inputs[unit].some((value, i) => value === 0 && cells[4 + i] !== 0))).toEqual(
      [],
    );
  }),
);
