/** The arguments of SOLVE for the paper's first example. Its best ratio is 2, at x = (1, 2, 0). */
const paperExample = () => [
  [[8, 9, 4]],
  [[2, 3, 2]],
  [[4]],
  [[7]],
  [
    [1, 1, 2],
    [2, 1, 4],
    [5, 3, 1],
  ],
  [[3], [4], [15]],
];

const withOptions = (args, options) => [...args, ...Array(11 - args.length).fill(null), [[options]]];

function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

const list = (length, make) => Array.from({ length }, (_, at) => make(at));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The arguments of SOLVE for capital budgeting: half as many resource limits as projects, about 12 a project. */
function capitalBudget(projects) {
  const random = seeded(projects);
  const costs = list(projects, () => 10 + 90 * random());
  const returns = costs.map((cost) => cost * (0.6 + 1.2 * random()));
  const uses = list(projects / 2, () => list(projects, () => (random() < 24 / projects ? 1 + 9 * random() : 0)));
  const limits = uses.map((row) => [1 + 0.3 * sum(row)]);
  return [[returns], [costs], [[0]], [[0.1 * sum(costs)]], uses, limits, null, null, null, [[1]]];
}

/** A model table that no solver finishes: split 60 items evenly on 7 measures at once, missing by the least. */
function endlessTable() {
  const [items, measures] = [60, 7];
  const random = seeded(7);
  const rows = list(measures, (measure) => {
    const weights = list(items, () => Math.floor(100 * random()));
    const misses = list(2 * measures, (at) => (at === measure ? 1 : at === measures + measure ? -1 : 0));
    return [`Measure ${measure}`, ...weights, ...misses, "=", Math.floor(sum(weights) / 2)];
  });
  const line = (label, item, miss, ...end) => [
    label,
    ...list(items, () => item),
    ...list(2 * measures, () => miss),
    ...end,
  ];
  return [
    ["Split", ...list(items + 2 * measures, (at) => `v${at}`), "Role", "Constant"],
    line("Miss", 0, 1, "min", 1),
    line("Items", 1, 0, "per", 1000),
    ...rows,
    line("Kind", "binary", "continuous", "type", ""),
  ];
}

module.exports = { capitalBudget, endlessTable, paperExample, withOptions };
