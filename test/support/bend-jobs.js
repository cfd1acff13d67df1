// Three jobs as people paste them, each with its best ratio worked out without the product.
const loadHighs = require("highs");

function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
  return groups;
}

const SUPPLIERS = ["Acme", "Bolt & Co", "Crest", "Delta", "Eagle", "Apex Supply"];
const PARTS = "Bracket,Bush,Clamp,Flange,Gasket,Hinge,Nut,Pin,Rivet,Seal,Shaft,Spring,Valve,Washer,End cap".split(",");
const NO_BIDS = ["no bid", "-", "", "n/a"];

const bidOf = (i, j) =>
  (5 * i + 3 * j) % 7 === 0 ? NO_BIDS[(i + j) % 4] : (200 + 45 * i + ((37 * i * (j + 1) + 53 * j) % 90)) / 100;

const BIDS = [
  ["Bids for 2027", "", "", "", "", "", "", ""],
  ["Part", ...SUPPLIERS, "Annual qty"],
  ...PARTS.map((part, i) => [part, ...SUPPLIERS.map((_, j) => bidOf(i, j)), 400 + 100 * ((7 * i) % 11)]),
  ["Capacity", 3650, 3420, 4050, 3330, 3540, 3710, ""],
  ["Setup fee", 300, 150, 450, 100, 250, 200, ""],
];

/** The textbook model, with a switch for each bid and each supplier. */
async function bestAward(grid, { smallest, most }) {
  const [parts, [capacity, fee]] = [grid.slice(2, -2), grid.slice(-2)];
  const columns = SUPPLIERS.map((_, j) => j + 1);
  const bids = parts.flatMap((row, i) =>
    columns.filter((j) => typeof row[j] === "number").map((j) => ({ i, j, id: `${i}_${j}`, price: row[j] })),
  );
  const bought = (test) =>
    bids
      .filter(test)
      .map(({ id }) => `x${id}`)
      .join(" + ");
  const model = [
    "Minimize",
    [...bids.map(({ id, price }) => `${price} x${id}`), ...columns.map((j) => `${fee[j]} y${j}`)].join(" + "),
    "Subject To",
    ...parts.map((row, i) => `${bought((bid) => bid.i === i)} = ${row.at(-1)}`),
    ...columns.map((j) => `${bought((bid) => bid.j === j)} - ${capacity[j]} y${j} <= 0`),
    ...bids.flatMap(({ id, i }) => [`x${id} - ${parts[i].at(-1)} z${id} <= 0`, `x${id} - ${smallest} z${id} >= 0`]),
    `${columns.map((j) => `y${j}`).join(" + ")} <= ${most}`,
    "Binary",
    ...bids.map(({ id }) => `z${id}`),
    ...columns.map((j) => `y${j}`),
    "End",
  ];
  const { Status, ObjectiveValue } = (await loadHighs()).solve(model.join("\n"), { mip_rel_gap: 0 });
  if (Status !== "Optimal") throw new Error(`The reference model is ${Status}.`);
  // Every price is in cents, and every quantity is whole.
  return Math.round(100 * ObjectiveValue) / 100 / parts.reduce((sum, row) => sum + row.at(-1), 0);
}

const STEP = 10_000;
/** Revenue in thousands at each step of spend, and today's steps. TV is S-shaped. */
const RESPONSES = {
  Search: [[52, 88, 110, 121], 3],
  Social: [[38, 66, 84, 93], 2],
  TV: [[8, 30, 125, 170], 1],
  Radio: [[24, 41, 52, 58], 2],
  Email: [[45, 56, 60, 61], 1],
  Display: [[19, 35, 47, 55], 3],
  Print: [[15, 27, 36, 42], 2],
  Outdoor: [[27, 50, 63, 70], 1],
};

const CURVES = [
  ["Response by channel", "", "", ""],
  ["Channel", "Spend", "Revenue", "Current spend"],
  ...Object.entries(RESPONSES).flatMap(([name, [revenues, today]]) =>
    revenues.map((revenue, k) => [name, STEP * (k + 1), 1000 * revenue, k === 0 ? STEP * today : ""]),
  ),
];

/** The best sum of one value from each list, where their places add up to `size`. */
function bestSplit(lists, size, better) {
  const none = -better(Infinity, -Infinity);
  const merge = (best, values) =>
    best.map((_, n) => values.slice(0, n + 1).reduce((so, value, k) => better(so, best[n - k] + value), none));
  return lists.reduce(merge, [0, ...Array(size).fill(none)])[size];
}

/** Every point is on a step, and so is the budget, so a best plan is too. */
function bestSpend(rows, budget) {
  const lists = [...groupBy(rows.slice(2), ([name]) => name).values()].map((points) => [
    0,
    ...points.toSorted((a, b) => a[1] - b[1]).map((point) => point[2]),
  ]);
  return bestSplit(lists, budget / STEP, Math.max) / budget;
}

const BREAKS = [
  ["Part", "Supplier", "From qty", "Unit price", "Demand"],
  ["Motor", "Acme", 1, "$12.00", 260],
  ["Motor", "Acme", 100, "$11.00", ""],
  ["Motor", "Acme", 300, "$9.50", ""],
  ["Motor", "Crest", 50, "$11.50", ""],
  ["Motor", "Crest", 250, "$10.75", ""],
  ["", "", "", "", ""],
  ["Pump", "Acme", 1, "$30.00", 90],
  ["Pump", "Acme", 80, "$27.00", ""],
  ["Pump", "Crest", 1, "$28.00", ""],
  ["Pump", "Crest", 60, "-", ""],
  ["Pump", "Crest", 120, "$24.00", ""],
];

/** Tries every split of each part's demand. A break with no price cannot be bought at. */
function bestOrder(rows) {
  const parts = [
    ...groupBy(
      rows.slice(1).filter(([part]) => part),
      ([part]) => part,
    ).values(),
  ];
  const demandOf = (own) => Math.max(...own.map((row) => Number(row[4])));
  const costOf = (breaks, units) => {
    const price = Number(String(breaks.findLast((row) => row[2] <= units)?.[3]).replace("$", ""));
    return units === 0 ? 0 : units * price || Infinity;
  };
  const costs = parts.map((own) => {
    const offers = [...groupBy(own, (row) => row[1]).values()];
    const lists = offers.map((breaks) =>
      Array.from({ length: demandOf(own) + 1 }, (_, units) => costOf(breaks, units)),
    );
    return bestSplit(lists, demandOf(own), Math.min);
  });
  return costs.reduce((a, b) => a + b) / parts.map(demandOf).reduce((a, b) => a + b);
}

module.exports = { BIDS, bestAward, CURVES, bestSpend, BREAKS, bestOrder };
