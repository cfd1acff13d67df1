// The expected figures do not come from the product. The continuous models were solved as Charnes–Cooper LPs, and
// the branches as multiplier LPs, with SciPy's linprog; the projects by trying all 256 choices, as is done again here.
const { LFP } = require("../../src/index");
const { callIn } = require("../../src/workbook/formula-calls");
const { EXAMPLES, PAPER_EXAMPLES } = require("../../src/taskpane/sheets/examples");

/** Runs the first LFP formula of an example on the cells that it names, following plain references. */
function calculate(name) {
  const { rows } = [...EXAMPLES, ...PAPER_EXAMPLES].find((example) => example.name === name).sheet();
  const valueOf = (cell) => {
    const [, letter, digits] = /^=([A-Z])(\d+)$/.exec(cell?.formula) ?? [];
    return letter ? rows[digits - 1][letter.charCodeAt(0) - 65] : (cell ?? null);
  };
  const call = rows
    .flat()
    .map((cell) => callIn(cell?.formula ?? "", ""))
    .find(Boolean);
  const args = call.args.map(({ area }) =>
    rows
      .slice(area.row, area.row + area.rows)
      .map((row) => Array.from({ length: area.columns }, (_, at) => valueOf(row[area.column + at]))),
  );
  return { args, spill: LFP[call.name](...args) };
}

const near = (values) => values.map((value) => expect.closeTo(value, 8));

test.each([
  ["Marketing budget", 71800 / 85500, [30000, 25000, 15500]],
  ["Cost per unit", 83575 / 3362.5, [1500, 1462.5, 400]],
  ["Debt to equity", 106 / 179, [3200 / 3, 2000, 5200 / 3, 1200]],
  ["Risk assets to capital", 497.5 / 101.8, [200, 500, 150, 150]],
])("%s has the best plan", async (name, ratio, plan) => {
  const spill = await calculate(name).spill;
  expect([spill[0][1], spill[2][1], ...spill[8].slice(1, 1 + plan.length)]).toEqual([
    "Optimal",
    ...near([ratio, ...plan]),
  ]);
});

test.each([2, 7 / 5, 9 / 5, 17 / 10].map((ratio, at) => [at + 1, ratio]))(
  "paper example %i gives %f",
  async (number, ratio) => {
    expect((await calculate(`Paper example ${number}`).spill)[2][1]).toBeCloseTo(ratio, 10);
  },
);

test("Pick projects matches the best of every choice", async () => {
  const { args, spill } = calculate("Pick projects");
  const projects = args[0].slice(1, -2);
  const ratios = Array.from({ length: 2 ** projects.length }, (_, picks) => {
    const [gain, cost, staff] = [1, 2, 4].map((column) =>
      projects.reduce((sum, row, at) => sum + ((picks >> at) & 1) * row[column], 0),
    );
    return cost <= 900 && staff <= 12 ? gain / (cost + 250) : 0;
  });
  expect([Math.max(...ratios), (await spill)[0][0]]).toEqual(near([1100 / 920, 1100 / 920]));
});

test("Rank branches gives each branch's efficiency", async () => {
  const spill = await calculate("Rank branches").spill;
  expect(spill.slice(1).map((row) => row[1])).toEqual(
    near([0.9580093312597, 1, 0.8744525547445, 1, 0.7992700729927, 1]),
  );
});
