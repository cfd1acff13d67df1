// The benchmark's seeded models, as the 2-D arrays that every contestant starts from.

export function randomStream(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  return (least = 0, most = 1) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return least + ((most - least) * (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0)) / 2 ** 32;
  };
}

export const list = (length, item) => Array.from({ length }, (_, k) => item(k));
export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const cents = (value) => Math.round(100 * value) / 100;

export function projects(n, random) {
  const d = list(n, () => random(10, 100));
  return { d, c: d.map((cost) => cost * random(0.6, 1.8)) };
}

/** Return per cost. n/2 resources, about 12 a project, each enough for a share of the demand. */
const budgets = (fixedShare, least, most) => (n, seed) => {
  const random = randomStream(seed);
  const { c, d } = projects(n, random);
  const A = list(n / 2, () => list(n, () => (random() < 24 / n ? random(1, 10) : 0)));
  // Now and then a project draws no resource, and could grow for ever.
  for (let j = 0; j < n; j++) if (!A.some((row) => row[j] > 0)) A[0][j] = 5;
  const b = A.map((row) => 1 + sum(row) * random(least, most));
  return { sense: "max", c, d, alpha: 0, beta: fixedShare * sum(d), A, b, relations: b.map(() => "<=") };
};

export const capitalBudget = budgets(0.02, 0.2, 0.4);

/** A large fixed cost puts many more projects in the plan. */
export const hardCapitalBudget = budgets(0.35, 0.4, 0.8);

/** Shipping cost per revenue, from plants to stores. Few rows, two entries a column, and x = 0 is infeasible. */
export function transport(n, seed) {
  const random = randomStream(seed);
  const plants = { 200: 10, 1000: 20, 2000: 40 }[n];
  const stores = n / plants;
  const demands = list(stores, () => random(50, 150));
  const supplies = list(plants, () => (sum(demands) / plants) * random(1.1, 1.5));
  return {
    sense: "min",
    c: list(n, () => random(2, 30)),
    d: list(n, () => random(20, 60)),
    alpha: 5 * sum(demands),
    beta: 1000,
    A: [
      ...list(plants, (i) => list(n, (j) => Number(j % plants === i))),
      ...list(stores, (i) => list(n, (j) => Number(Math.floor(j / plants) === i))),
    ],
    b: [...supplies, ...demands],
    relations: [...supplies.map(() => "<="), ...demands.map(() => ">=")],
  };
}

/** Three variables and three constraints, like the paper's examples. */
export function threeByThree(_, seed) {
  const random = randomStream(seed);
  const row = () => list(3, () => random(1, 9));
  return {
    sense: "max",
    c: row(),
    d: row(),
    alpha: 1,
    beta: 7,
    A: list(3, row),
    b: row(),
    relations: list(3, () => "<="),
  };
}

/** One row a unit: three inputs, and three outputs that grow with them. */
export function branches(count, seed) {
  const random = randomStream(seed);
  const inputs = list(count, () => list(3, () => random(10, 100)));
  return { inputs, outputs: inputs.map((row) => list(3, () => sum(row) * random(0.2, 1))) };
}

/** The k-th edit moves one limit, return, cost or coefficient by up to a tenth, in turn. */
export function edited(model, k, random) {
  const moved = (values, at = Math.floor(random(0, values.length))) => values.with(at, values[at] * random(0.9, 1.1));
  const key = ["b", "c", "b", "d", "b", "A"][k % 6];
  if (key !== "A") return { ...model, [key]: moved(model[key]) };
  const i = Math.floor(random(0, model.A.length));
  return { ...model, A: model.A.with(i, moved(model.A[i], Math.max(0, model.A[i].findIndex(Boolean)))) };
}

export function argumentsOf({ c, d, alpha, beta, A, b, relations, sense, types }) {
  const column = (values) => values.map((value) => [value]);
  return [[c], [d], alpha, beta, A, column(b), column(relations), sense, null, null, types ? [types] : null];
}

/** An edit leaves a table's other rows as they are, just as it leaves the other rows of A that the peers read. */
const tableRows = new WeakMap();

function tableRow(row, i, relation, limit) {
  if (tableRows.get(row)?.at(-1) !== limit) tableRows.set(row, [`Resource ${i + 1}`, ...row, relation, limit]);
  return tableRows.get(row);
}

export function tableOf({ c, d, alpha, beta, A, b, relations, sense, types }) {
  return [
    ["", ...c.map((_, j) => `Project ${j + 1}`), "Role", "Constant"],
    ["Return", ...c, sense, alpha],
    ["Cost", ...d, "per", beta],
    ...A.map((row, i) => tableRow(row, i, relations[i], b[i])),
    ...(types ? [["Kind", ...types, "type", ""]] : []),
  ];
}
