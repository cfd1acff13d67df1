import { LFP } from "../../src/index";
import { exactAnswer } from "../support/exact";
import { dotProduct, expectClose, expectFeasible, forSeeds, model, PAPER, tableOf, wildModel } from "../support/models";

/** The exact best of sign × N over the model, with sign × D held to one side of a level if one is given. */
function bestNumerator(m, sign, level) {
  const signed = (values) => values.map((value) => sign * value + 0);
  const linear = { ...m, c: signed(m.c), alpha: sign * m.alpha + 0, d: m.d.map(() => 0), beta: 1 };
  if (level === undefined) return exactAnswer(linear);
  // A hair's breadth more, since the level is a rounded figure.
  const [relation, room] = m.sense === "max" ? ["<=", 1e-11] : [">=", -1e-11];
  const limit = level - sign * m.beta + room;
  return exactAnswer({
    ...linear,
    A: [...m.A, signed(m.d)],
    b: [...m.b, limit],
    relations: [...m.relations, relation],
  });
}

test.each([false, true])("each row is the best at its level (whole numbers: %s)", async (whole) => {
  const seen = new Set();
  await forSeeds(150, async (seed) => {
    const m = wildModel(seed, { whole });
    const exact = exactAnswer(m);
    if (exact.status !== "Optimal") return;
    const rows = (await LFP.FRONTIER(tableOf(m), 5)).slice(1);
    const marked = (mark) => rows.filter((row) => row[3].includes(mark));
    expect(marked("Best ratio")).toHaveLength(1);
    expectClose(marked("Best ratio")[0][2], exact.ratio);
    const sign = Math.sign(marked("Best ratio")[0][0]);
    const levels = rows.map(([D]) => sign * D);
    expect(levels).toEqual(levels.toSorted((a, b) => a - b));

    for (const [D, N, ratio, note, ...x] of rows) {
      note.split(", ").forEach((mark) => seen.add(mark));
      expectFeasible(m, x);
      expectClose(N, dotProduct(m.c, x) + m.alpha);
      expectClose(D, dotProduct(m.d, x) + m.beta);
      expect(ratio).toEqual(D === 0 ? "n/a" : expect.closeTo(N / D, 9));
      const best = bestNumerator(m, sign, sign * D);
      if (best.status === "Optimal" && !note.includes("Best ratio")) expectClose(sign * N, best.ratio, 1e-8, 1e-8);
    }
    const overall = bestNumerator(m, sign);
    if (overall.status === "Unbounded") expect(marked("Cut off")).toHaveLength(1);
    else if (marked("Cut off").length === 0) expectClose(sign * marked("Best numerator")[0][1], overall.ratio);
  });
  expect([...seen].sort()).toEqual(["", "Best numerator", "Best ratio", "Cut off"]);
});

test("it runs from the least D to the most N in 21 even levels, and adds the best ratio", async () => {
  const [head, ...rows] = await LFP.FRONTIER(tableOf(PAPER[0]));
  expect(head).toEqual(["Denominator", "Numerator", "Ratio", "Note", "x1", "x2", "x3"]);
  expect(rows).toHaveLength(22);
  expect(rows[0].slice(0, 2)).toEqual([7, 4]);
  expect(rows[1][0]).toBe(7.45);
  expect(rows).toContainEqual([15, 30, 2, "Best ratio", 1, 2, 0]);
  expect(rows.at(-1)).toEqual([16, 31, 1.9375, "Best numerator", 0, 3, 0]);
});

test("a fixed cost that dwarfs the rest loses no level", async () => {
  const rows = await LFP.FRONTIER(tableOf(model({ c: [1, 2], d: [0.001, 0.004], beta: 3e7, upper: [1, 1] })), 6);
  expect(rows.slice(1).map((row) => row[1])).toEqual([0, 1, 1.5, 2, 2.5, 3]);
});

test.each([1, 2.5, "many", 10_001])("points = %s is refused", (points) =>
  expect(LFP.FRONTIER(tableOf(PAPER[0]), points)).rejects.toMatchObject({ code: "#VALUE!" }),
);
