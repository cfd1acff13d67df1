// The expected figures do not come from the product. The continuous models were solved as Charnes–Cooper LPs, and
// the branches as multiplier LPs, with SciPy's linprog, and the bids with its milp; the projects and the curves by
// trying every choice, as is done again here.
const { parseA1Ref } = require("@borgar/fx");
const { bestChannels } = require("../support/list-jobs");
const { LFP } = require("../../src/index");
const { callIn } = require("../../src/workbook/formula-calls");
const { EXAMPLES, PAPER_EXAMPLES } = require("../../src/inspect/examples/examples");

/** Runs the first LFP formula of an example on the cells that it names. */
function calculate(name) {
  const { rows } = [...EXAMPLES, ...PAPER_EXAMPLES].find((example) => example.name === name).sheet();
  const callAt = (cell) => callIn(cell?.formula ?? "", "");
  const run = async ({ name, args }) => LFP[name](...(await Promise.all(args.map(valueOf))));
  function valueOf({ kind, area, value, reference }) {
    if (kind === "value") return value;
    if (!area) {
      const { top, left } = parseA1Ref(reference.replace("#", "")).range;
      return run(callAt(rows[top][left]));
    }
    return Array.from({ length: area.rows }, (_, i) =>
      Array.from({ length: area.columns }, (_, j) => rows[area.row + i]?.[area.column + j] ?? null),
    );
  }
  const call = rows.flat().map(callAt).find(Boolean);
  return { args: call.args.map(valueOf), spill: run(call) };
}

const near = (values) => values.map((value) => expect.closeTo(value, 8));

test("Marketing budget has the best plan", async () => {
  const spill = await calculate("Marketing budget").spill;
  expect([spill[2][1], ...spill[8].slice(1, 4)]).toEqual(near([71800 / 85500, 30000, 25000, 15500]));
});

test.each([
  ["Blend a feed", 248, [40, 40, 20]],
  ["Cost per unit", 83575 / 3362.5, [1500, 1462.5, 400]],
  ["Debt to equity", 106 / 179, [3200 / 3, 2000, 5200 / 3, 1200]],
  ["Risk assets to capital", 497.5 / 101.8, [200, 500, 150, 150]],
])("%s has the best plan", async (name, ratio, plan) => {
  const spill = await calculate(name).spill;
  expect([spill[0][1], spill[2][1], ...spill.slice(9).map(([, units]) => units)]).toEqual([
    "Optimal",
    ...near([ratio, ...plan]),
  ]);
});

test("Share out a budget fills the best channels first", async () => {
  const { args, spill } = calculate("Share out a budget");
  expect([bestChannels(args[0]), (await spill)[2][1]]).toEqual(near([410100 / 150000, 410100 / 150000]));
});

test.each([2, 7 / 5, 9 / 5, 17 / 10].map((ratio, at) => [at + 1, ratio]))(
  "paper example %i gives %f",
  async (number, ratio) => {
    expect((await calculate(`Paper example ${number}`).spill)[2][1]).toBeCloseTo(ratio, 10);
  },
);

test("Pick projects matches the best of every choice", async () => {
  const { args, spill } = calculate("Pick projects");
  const projects = args[0].slice(1);
  const ratios = Array.from({ length: 2 ** projects.length }, (_, bits) => {
    const picks = projects.filter((_, at) => (bits >> at) & 1);
    const [cost, gain, staff] = [2, 3, 4].map((column) => picks.reduce((sum, row) => sum + row[column], 0));
    const has = (name) => picks.some((row) => row[0] === name);
    const isSpread = ["North", "South"].every((region) => picks.filter((row) => row[1] === region).length >= 2);
    const isAllowed =
      cost <= 900 && staff <= 14 && isSpread && has("Solar roof") && (has("Billing") || !has("Web shop"));
    return isAllowed ? gain / (cost + 250) : 0;
  });
  expect([Math.max(...ratios), (await spill)[2][1]]).toEqual(near([1330 / 1120, 1330 / 1120]));
});

test("Award bids has the least cost per unit", async () => {
  const spill = await calculate("Award bids").spill;
  expect([spill[0][1], spill[2][1]]).toEqual(["Optimal", ...near([58770 / 55500])]);
});

test("Response curves matches the best of every spend in tens, which is where all its corners are", async () => {
  const { args, spill } = calculate("Response curves");
  const rows = args[0].slice(1);
  // The most revenue for each number of tens, over the channels so far.
  let most = [0];
  for (const channel of new Set(rows.map(([name]) => name))) {
    const points = [[channel, 0, 0], ...rows.filter(([name]) => name === channel)];
    const next = [];
    points.slice(1).forEach(([, to, top], k) => {
      const [, from, bottom] = points[k];
      for (let spend = from; spend <= to; spend += 10) {
        const revenue = bottom + ((top - bottom) * (spend - from)) / (to - from);
        most.forEach((sum, tens) => (next[tens + spend / 10] = Math.max(next[tens + spend / 10] ?? 0, sum + revenue)));
      }
    });
    most = next;
  }
  expect((await spill)[2][1]).toBeCloseTo(most[40] / 400, 8);
});

test("Rank branches gives each branch's efficiency", async () => {
  const spill = await calculate("Rank branches").spill;
  expect(spill.slice(1).map((row) => row[1])).toEqual(
    near([0.9580093312597, 1, 0.8744525547445, 1, 0.7992700729927, 1]),
  );
});
