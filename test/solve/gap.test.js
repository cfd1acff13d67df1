import { LFP } from "../../src/index";
import { evaluate } from "../../src/lfp";
import { expectFeasible, forSeeds, model, randomStream, solved, tableOf, withEntry } from "../support/models";

/** Projects under tight budgets: a good plan is soon found, and the proof is long. */
function projects(seed, n, sense = "max") {
  const random = randomStream(seed);
  const d = random.list(n, () => 10 + 90 * random());
  const A = random.list(8, () => random.list(n, () => random.whole(1, 30)));
  const c = d.map((cost) => (sense === "max" ? 1 : -1) * cost * (1.1 + 0.2 * random()));
  return model({ sense, c, d, beta: 40 * n, A, b: A.map(() => 4 * n), types: d.map(() => "binary") });
}

const rows = (spill) => Object.fromEntries(spill.slice(0, 6).map(([name, value]) => [name, value]));

test.each([
  ["auto", "max"],
  ["lp-solver", "min"],
  ["highs", "max"],
])("the best ratio lies between Ratio and Bound, which are within the gap (engine=%s, %s)", (engine, sense) =>
  forSeeds(2, async (seed) => {
    const m = projects(seed, 45, sense);
    const best = Math.abs((await solved(m)).ratio);
    const spill = await LFP.REPORT(tableOf(m), `gap=3%; engine=${engine}`);
    const { Status, Ratio, Bound } = rows(spill);
    const [ratio, bound] = [Ratio, Bound].map(Math.abs);
    expectFeasible(m, spill[8].slice(1, 46));
    expect(Status).toBe(ratio === bound ? "Optimal" : "Within gap");
    expect(ratio).toBeLessThanOrEqual(best);
    expect(bound).toBeGreaterThanOrEqual(best);
    expect(bound).toBeLessThanOrEqual(1.03 * ratio);
  }),
);

test("Within gap is an answer for every formula that gives the plan", async () => {
  const m = projects(1, 200);
  const [table, gap] = [tableOf(m), "gap=0.02"];
  const spill = await LFP.REPORT(table, gap);
  const { Status, Message, Ratio } = rows(spill);
  expect(Status).toBe("Within gap");
  expect(Message).toMatch(/within [\d.]+% of the best/);
  expect(await LFP.RATIO(table, gap)).toEqual([[Ratio]]);
  expect(await LFP.SOLUTION(table, gap)).toEqual([spill[8].slice(1, 201)]);
  const at = ["r1", "Constant", [[m.b[0]]]];
  expect((await LFP.SWEEP(table, ...at, gap))[1].slice(1, 3)).toEqual(["Within gap", Ratio]);
  expect((await LFP.GRID(table, ...at, "r2", "Constant", [[m.b[1]]], gap))[1][1]).toBe(Ratio);
});

test("a proof that is soon complete, or a model without whole numbers, is still Optimal", async () => {
  const small = projects(1, 8);
  for (const m of [small, { ...small, types: small.c.map(() => "continuous") }])
    expect(await solved(m, "gap=20%")).toEqual(await solved(m));
});

test("a plan from a long search can be accepted, as the answer to that model alone", async () => {
  const m = projects(2, 200);
  const run = (name, given, listener) => evaluate({ name, args: [tableOf(given), "gap=0.5%"] }, listener);
  const offered = [];
  await run("RATIO", m, { onProgress: ({ best }) => best && offered.push(best) });
  const accepted = offered.slice(0, 1);
  const [{ plan, bound }] = accepted;
  expectFeasible(m, [...plan.x]);

  const report = rows(await run("REPORT", m, { accepted }));
  expect(report).toMatchObject({ Status: "Within gap", Ratio: plan.ratio, Bound: bound });
  expect(report.Message).toMatch(/^You accepted/);
  expect(await run("SOLUTION", m, { accepted })).toEqual([[...plan.x]]);
  expect((await run("SENSITIVITY", m, { accepted })).flat()).toContain("r1");
  expect((await run("STATUS", withEntry(m, "b", 0, 1), { accepted }))[0][0]).toBe("Optimal");
});

test("a gap is a share below 1", async () => {
  await expect(LFP.RATIO(tableOf(projects(1, 8)), "gap=1")).rejects.toThrow("gap must be a share from 0 to below 1");
});

test.each(["auto", "highs"])("a gain at no cost is Unbounded, and not within any gap (engine=%s)", async (engine) => {
  const options = `gap=1%; engine=${engine}`;
  const spill = await LFP.SOLVE([[500, 400]], [[10, 20]], 1, 0, [[3, 4]], 5, "<=", "max", 0, 1, "binary", options);
  expect(rows(spill).Status).toBe("Unbounded");
});
