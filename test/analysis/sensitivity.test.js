import { LFP } from "../../src/index";
import {
  dotProduct,
  expectClose,
  forSeeds,
  model,
  PAPER,
  solved,
  tableOf,
  tameModel,
  wildModel,
  withEntry,
} from "../support/models";

async function sensitivity(m) {
  const spill = await LFP.SENSITIVITY(tableOf(m));
  const [rows, n] = [m.b.length, m.c.length];
  return {
    limits: spill.slice(1, 1 + rows),
    variables: spill.slice(rows + 3, rows + 3 + n),
    note: spill[rows + 3 + n],
  };
}

/** Which constraints and bounds are binding. */
function pattern(m, x) {
  const rows = m.A.map((row, i) => Math.abs(dotProduct(row, x) - m.b[i]) < 1e-9);
  return [
    ...rows,
    ...x.map((value, j) => (value === m.lower[j] ? "lower" : value === m.upper[j] ? "upper" : "")),
  ].join();
}

const ratioOf = (m, x) => (dotProduct(m.c, x) + m.alpha) / (dotProduct(m.d, x) + m.beta);

/** Each end of a range, as a value just inside it and one just outside, where it is not open. */
function probes(now, from, to) {
  return [from, to].map((end, side) => {
    const outwards = side === 0 ? -1 : 1;
    if (end === "none") return { inside: now + 50 * outwards };
    return { end, inside: end + 1e-4 * (now - end), outside: end + 1e-4 * outwards * (1 + Math.abs(end)) };
  });
}

test("each slope is confirmed by solving a slightly moved model", () =>
  forSeeds(60, async (seed) => {
    const m = tameModel(seed);
    const { limits, variables, note } = await sensitivity(m);
    expect(note).toBeUndefined();
    const slope = async (moved) => ((await solved(moved(1e-6))).ratio - (await solved(moved(-1e-6))).ratio) / 2e-6;
    for (const [i, row] of limits.entries()) {
      expectClose(row[5], await slope((step) => withEntry(m, "b", i, m.b[i] + step)), 1e-5, 1e-8);
    }
    for (const [j, [, value, reducedCost]] of variables.entries()) {
      const side = value === m.upper[j] ? "upper" : "lower";
      expectClose(reducedCost, await slope((step) => withEntry(m, side, j, m[side][j] + step)), 1e-5, 1e-8);
    }
  }));

test("each limit's range holds just inside its ends and not just outside", () =>
  forSeeds(60, async (seed) => {
    const m = tameModel(seed);
    const binding = pattern(m, (await solved(m)).x);
    const patternAt = async (i, limit) => {
      const moved = withEntry(m, "b", i, limit);
      const { status, x } = await solved(moved);
      return status === "Optimal" ? pattern(moved, x) : status;
    };
    for (const [i, [, , , , , , from, to, ...ratios]] of (await sensitivity(m)).limits.entries()) {
      for (const [side, { end, inside, outside }] of probes(m.b[i], from, to).entries()) {
        expect(await patternAt(i, inside)).toBe(binding);
        if (end === undefined) continue;
        expect(await patternAt(i, outside)).not.toBe(binding);
        expectClose(ratios[side], (await solved(withEntry(m, "b", i, end + 1e-9 * (m.b[i] - end)))).ratio, 1e-6, 1e-8);
      }
    }
  }));

/** Undefined where D changes sign on other plans, which the ranges do not cover. D starts with the sign of beta. */
async function staysBest(m, x) {
  if ((dotProduct(m.d, x) + m.beta) * m.beta <= 0) return false;
  const { status, ratio } = await solved(m);
  if (status === "Denominator changes sign") return undefined;
  return status === "Optimal" && Math.abs(ratioOf(m, x) - ratio) <= 1e-11 * (1 + Math.abs(ratio));
}

test("each coefficient's range holds just inside its ends and not just outside", async () => {
  let confirmed = 0;
  await forSeeds(50, async (seed) => {
    const m = tameModel(seed);
    const { x } = await solved(m);
    for (const [j, row] of (await sensitivity(m)).variables.entries()) {
      for (const [key, ends] of Object.entries({ c: row.slice(3, 5), d: row.slice(5, 7) })) {
        for (const { inside, outside } of probes(m[key][j], ...ends)) {
          expect(await staysBest(withEntry(m, key, j, inside), x)).not.toBe(false);
          const beyond = outside === undefined ? undefined : await staysBest(withEntry(m, key, j, outside), x);
          expect(beyond).not.toBe(true);
          if (beyond === false) confirmed++;
        }
      }
    }
  });
  expect(confirmed).toBeGreaterThan(400);
});

test("without the last row's warning, a slope holds on both sides, even in small round models", async () => {
  let warned = 0;
  await forSeeds(400, async (seed) => {
    const m = wildModel(seed);
    const { status, ratio } = await solved(m);
    if (status !== "Optimal") return;
    const { limits, note } = await sensitivity(m);
    if (note) return void warned++;
    for (const [i, row] of limits.entries()) {
      for (const step of m.A[i].some(Boolean) ? [1e-7, -1e-7] : []) {
        const moved = await solved(withEntry(m, "b", i, m.b[i] + step));
        if (moved.status === "Optimal") expectClose((moved.ratio - ratio) / step, row[5], 1e-4, 1e-6);
      }
    }
  });
  expect(warned).toBeGreaterThan(10);
});

test("the ratio example in lp_solve's manual has its published shadow prices", async () => {
  const m = model({ c: [1.8, 1.7], d: [4, 4.1], beta: 10, A: [[1.5, 1], [3, 4]], b: [6, 20] }); // prettier-ignore
  const { limits } = await sensitivity(m);
  expect(limits[0][5]).toBeCloseTo(0.01079, 5);
  expect(limits[1][5]).toBeCloseTo(0.0013307, 7);
});

test("the layout has two blocks, or the one that is asked for", async () => {
  const both = await LFP.SENSITIVITY(tableOf(PAPER[0]));
  expect(both[0].join()).toBe(
    "Constraint,Used,Limit,Slack,Binding,Shadow price,Limit from,Limit to,Ratio at from,Ratio at to",
  );
  expect(both[3]).toEqual(["r3", 11, 15, 4, "No", 0, 11, "none", 2, "n/a"]);
  expect(both[4]).toEqual(Array(10).fill(""));
  expect(both[5].join()).toBe(
    "Variable,Value,Reduced cost,Numerator from,Numerator to,Denominator from,Denominator to,,,",
  );
  expect(await LFP.SENSITIVITY(tableOf(PAPER[0]), "show=constraints")).toEqual(both.slice(0, 4));
  expect(await LFP.SENSITIVITY(tableOf(PAPER[0]), "show=variables")).toEqual(
    both.slice(5).map((row) => row.slice(0, 7)),
  );
});

test("a degenerate optimum says that slopes are one-sided", async () => {
  expect((await sensitivity(withEntry(PAPER[0], "b", 2, 11))).note[1]).toMatch(/degenerate.*one-sided/);
});

test("a whole-number model shows what is used, no slopes, and why", async () => {
  const { limits, variables, note } = await sensitivity({ ...PAPER[0], types: Array(3).fill("integer") });
  expect(limits[0]).toEqual(["r1", 3, 3, 0, "Yes", ...Array(5).fill("n/a")]);
  expect(variables[1].slice(0, 7)).toEqual(["x2", 2, ...Array(5).fill("n/a")]);
  expect(note[1]).toMatch(/integer or binary/);
});
