// Three ordinary jobs as lists, each with a way to its best ratio that shares nothing with the product.

const REGIONS = ["North", "South", "East", "West"];

const PROJECTS = [
  ["Project", "ID", "Start", "Region", "Cost", "NPV"],
  ...Array.from({ length: 25 }, (_, k) => {
    const cost = 1000 * (230 + ((k * 137) % 370));
    const npv = Math.round(cost * (0.6 + ((k * 53) % 140) / 100));
    return [`Project ${k + 1}`, 101 + k, 46_030 + 9 * k, REGIONS[k % 4], cost, npv];
  }),
];

/** Tries every set within 3M: at least 2M spent, two from each region, Project 7 in, and Project 22 only with 9. */
function bestProjects([, ...rows]) {
  let best = -Infinity;
  const picks = [];
  const has = (number) => picks.some(([name]) => name === `Project ${number}`);
  const isSpread = () => REGIONS.every((region) => picks.filter((row) => row[3] === region).length >= 2);
  (function extend(from, cost, npv) {
    if (cost >= 2e6 && npv / cost > best && has(7) && (!has(22) || has(9)) && isSpread()) best = npv / cost;
    for (let at = from; at < rows.length; at++) {
      if (cost + rows[at][4] > 3e6) continue;
      picks.push(rows[at]);
      extend(at + 1, cost + rows[at][4], npv + rows[at][5]);
      picks.pop();
    }
  })(0, 0, 0);
  return best;
}

const CHANNELS = [
  ["Channel", "Spend", "Revenue", "Min spend", "Max spend"],
  ["Search", 42_000, 147_000, 10_000, 90_000],
  ["Social", 30_000, 66_000, 5000, 50_000],
  ["Email", 4000, 36_000, 1000, 8000],
  ["TV", 55_000, 71_500, 20_000, 70_000],
  ["Radio", 12_000, 20_400, 0, 25_000],
];

/** Gives each its least, then fills from the best return down, to its most or 40% of the 150,000. */
function bestChannels([, ...rows]) {
  let left = 150_000 - rows.reduce((sum, row) => sum + row[3], 0);
  let revenue = 0;
  for (const [, spend, earned, least, most] of rows.toSorted((a, b) => b[2] / b[1] - a[2] / a[1])) {
    const extra = Math.min(left, Math.min(most, 60_000) - least);
    left -= extra;
    revenue += ((least + extra) * earned) / spend;
  }
  return revenue / 150_000;
}

/** Tries every corner: two ingredients make up the 100 tonnes and the 18%, and each other is unused or used up. */
function bestFeed([, ...rows]) {
  let best = Infinity;
  for (const [a, b] of rows.flatMap((one, at) => rows.slice(at + 1).map((other) => [one, other]))) {
    const others = rows.filter((row) => row !== a && row !== b);
    for (let bits = 0; bits < 2 ** others.length; bits++) {
      const full = others.filter((_, at) => (bits >> at) & 1);
      const sum = (figure) => full.reduce((total, row) => total + row[3] * figure(row), 0);
      const [tonnes, protein] = [100 - sum(() => 1), 18 - sum((row) => row[2])];
      const x = (protein - tonnes * b[2]) / (a[2] - b[2]);
      const y = tonnes - x;
      if (Math.min(x, y, a[3] - x, b[3] - y) >= 0) best = Math.min(best, sum((row) => row[1]) + x * a[1] + y * b[1]);
    }
  }
  return best / 100;
}

export { bestChannels, bestFeed, bestProjects, CHANNELS, PROJECTS };
