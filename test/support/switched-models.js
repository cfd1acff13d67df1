// Seeded models in which yes/no choices switch rows on and off through a big M. Any M from 5,000 is large enough.
import { model, randomStream } from "./models";

/** `variables` are { c, d, type, lower, upper }, and `rows` are [{ variable: coefficient }, relation, limit]. */
function assemble(variables, rows, goal) {
  const each = (key, usual) => variables.map((variable) => variable[key] ?? usual);
  return model({
    ...goal,
    c: each("c", 0),
    d: each("d", 0),
    types: each("type", "continuous"),
    lower: each("lower", 0),
    upper: each("upper", Infinity),
    A: rows.map(([terms]) => variables.map((_, j) => terms[j] ?? 0)),
    relations: rows.map((row) => row[1]),
    b: rows.map((row) => row[2]),
  });
}

/** Products with set-up costs, under shared resources. */
function setUps(random, M, size) {
  const { whole, list, pick } = random;
  const type = pick("integer", "continuous");
  const fixed = list(size, () => whole(100, 900));
  const variables = [
    ...list(size, () => ({ c: whole(1000, 3000) / 100, d: whole(1500, 2500) / 100, type })),
    ...fixed.map((cost) => ({ c: -cost, d: cost, type: "binary" })),
  ];
  const resource = () => [list(size, () => whole(1, 9)), "<=", whole(300, 1500)];
  const link = pick(
    (j) => [{ [j]: 1, [size + j]: -M }, "<=", 0],
    (j) => [{ [j]: -1, [size + j]: M }, ">=", 0],
  );
  const smallestRun = (j) => [{ [j]: 1, [size + j]: -M }, ">=", whole(5, 40) - M];
  const rows = [...list(size, link), ...list(3, resource), ...list(pick(0, size), smallestRun)];
  return assemble(variables, rows, { beta: whole(3000, 9000) });
}

/** Jobs that may not overlap, for the least weighted start. Half of the models set no last start. */
function schedule(random, M, size) {
  const { whole, list, pick } = random;
  const [upper, type, count] = [pick(200, Infinity), pick("integer", "continuous"), Math.ceil(size / 2) + 1];
  const variables = list(count, () => ({ c: whole(1, 9), lower: whole(0, 20), upper, type }));
  const lengths = list(count, () => whole(2, 20));
  const rows = [];
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      const y = variables.push({ type: "binary" }) - 1;
      rows.push([{ [a]: 1, [b]: -1, [y]: M }, "<=", M - lengths[a]], [{ [b]: 1, [a]: -1, [y]: -M }, "<=", -lengths[b]]);
    }
  }
  return assemble(variables, rows, { sense: "min", beta: 40 });
}

/** Make, sell and stock in each period, for the least cost a unit sold. Only its cost limits what is made. */
function lotSizes(random, M, size) {
  const { whole, list } = random;
  const variables = list(size, () => whole(20, 200)).flatMap((demand) => [
    { c: whole(300, 800) / 100 },
    { c: whole(200, 1200), type: "binary" },
    { d: 1, lower: demand, upper: demand + 30 },
    { c: whole(30, 150) / 100 },
  ]);
  const rows = list(size, (t) => 4 * t).flatMap((j) => [
    [{ [j]: 1, [j + 2]: -1, [j + 3]: -1, [j - 1]: 1 }, "=", 0],
    [{ [j]: 1, [j + 1]: -M }, "<=", 0],
  ]);
  return assemble(variables, rows, { sense: "min", alpha: 1000 });
}

/** Depots, opened in whole numbers or not at all, that ship at least each customer's demand. */
function depots(random, M, size) {
  const { whole, list, pick } = random;
  const [sites, type] = [Math.ceil(size / 2), pick("binary", "integer")];
  const route = (site, customer) => sites + site * size + customer;
  const variables = [
    ...list(sites, () => ({ c: whole(200, 900), type })),
    ...list(sites * size, () => ({ c: whole(2, 20) })),
  ];
  const ones = (places) => Object.fromEntries(places.map((j) => [j, 1]));
  const rows = [
    ...list(sites, (site) => [{ ...ones(list(size, (k) => route(site, k))), [site]: -M }, "<=", 0]),
    ...list(size, (k) => [ones(list(sites, (site) => route(site, k))), ">=", whole(10, 60)]),
  ];
  return assemble(variables, rows, { sense: "min", beta: 100 });
}

/** Any two of several rules must hold, and one choice is already made. */
function someRules(random, M, size) {
  const { whole, list } = random;
  const variables = [
    ...list(3, () => ({ c: whole(1, 20), d: whole(1, 9), upper: 100 })),
    ...list(size, (k) => ({ type: "binary", lower: Number(k === 0) })),
  ];
  const rule = (k) => [{ ...list(3, () => whole(1, 9)), [3 + k]: M }, "<=", M + whole(20, 200)];
  const enough = [variables.map(({ type }) => Number(type === "binary")), ">=", 3];
  return assemble(variables, [...list(size, rule), enough], { beta: 500 });
}

const seeded = (family) => (seed, M, size) => family(randomStream(seed), M, size);

export const SWITCHED_MODELS = {
  "set-up costs": seeded(setUps),
  "either-or schedules": seeded(schedule),
  "lot sizes": seeded(lotSizes),
  depots: seeded(depots),
  "some of several rules": seeded(someRules),
};
