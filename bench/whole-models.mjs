// Kinds of business model with whole numbers. `types` has a type word for each variable.
import { eachOnce, expertModel } from "./expert-model.mjs";
import { cents, list, projects, sum } from "./models.mjs";

/** `rows` are [coefficients, relation, limit]. */
const withRows = (model, rows) => ({
  alpha: 0,
  ...model,
  A: rows.map((row) => row[0]),
  relations: rows.map((row) => row[1]),
  b: rows.map((row) => row[2]),
});

/** Yes or no for each project. Each budget is `share` of what all would use, and the fixed cost `fixed` of their cost. */
export function pickProjects(random, { n, budgets, share, fixed }) {
  const { c, d } = projects(n, random);
  const uses = list(budgets, () => list(n, () => Math.round(random(1, 30))));
  const rows = uses.map((row) => [row, "<=", Math.round(share * sum(row))]);
  return withRows({ sense: "max", c, d, beta: fixed * sum(d), types: list(n, () => "binary") }, rows);
}

/** Exactly k accounts, for the best rate weighted by balance. */
export function pickSome(random, { n, k }) {
  const d = list(n, () => Math.round(random(10, 500)));
  const c = d.map((balance) => cents(balance * random(2, 9)));
  return withRows({ sense: "max", c, d, beta: 0, types: list(n, () => "binary") }, [[list(n, () => 1), "=", k]]);
}

/** Profit per cost. A product can be made, up to its demand, only if its set-up is paid for. Three machines are shared. */
export function setUps(random, { n }) {
  const demands = list(n, () => Math.round(random(40, 160)));
  const setUp = list(n, () => Math.round(random(100, 900)));
  const links = list(n, (i) => [list(2 * n, (j) => (j === i ? 1 : j === n + i ? -demands[i] : 0)), "<=", 0]);
  const machines = list(3, () => list(n, () => Math.round(random(1, 9)))).map((hours) => [
    [...hours, ...list(n, () => 0)],
    "<=",
    Math.round(random(0.2, 0.4) * sum(hours.map((each, j) => each * demands[j]))),
  ]);
  const model = {
    sense: "max",
    c: [...list(n, () => cents(random(10, 30))), ...setUp.map((cost) => -cost)],
    d: [...list(n, () => cents(random(15, 25))), ...setUp],
    beta: 500 * n,
    types: [...list(n, () => "integer"), ...list(n, () => "binary")],
  };
  return withRows(model, [...links, ...machines]);
}

/** Cost per revenue. Sites are opened or not, and ship any amounts within their capacity to meet each demand. */
export function sites(random, { count, customers }) {
  const n = count + count * customers;
  const [siteOf, customerOf] = [(j) => Math.floor((j - count) / customers), (j) => (j - count) % customers];
  const demands = list(customers, () => Math.round(random(10, 60)));
  const capacities = list(count, () => Math.round((sum(demands) / count) * random(1.8, 3.2)));
  const model = {
    sense: "min",
    c: list(n, (j) => cents(j < count ? random(400, 1200) : random(2, 20))),
    d: list(n, (j) => (j < count ? 0 : cents(random(30, 50)))),
    beta: 0,
    types: list(n, (j) => (j < count ? "binary" : "continuous")),
  };
  return withRows(model, [
    ...capacities.map((most, i) => [list(n, (j) => (j === i ? -most : Number(siteOf(j) === i))), "<=", 0]),
    ...demands.map((demand, i) => [list(n, (j) => Number(j >= count && customerOf(j) === i)), "=", demand]),
  ]);
}

/** Output per hour, with one job for each person and one person for each job. */
export function assignment(random, { size }) {
  const n = size * size;
  const figures = () => list(n, () => cents(random(10, 100)));
  return withRows({ sense: "max", c: figures(), d: figures(), beta: 0, types: list(n, () => "binary") }, [
    ...list(size, (i) => [list(n, (j) => Number(j % size === i)), "=", 1]),
    ...list(size, (i) => [list(n, (j) => Number(Math.floor(j / size) === i)), "=", 1]),
  ]);
}

/** Cost per benefit. Each need is met by at least one of the sets that are chosen. */
export function cover(random, { needs, sets }) {
  const [c, d] = [list(sets, () => Math.round(random(1, 100))), list(sets, () => cents(random(1, 5)))];
  const rows = list(needs, (i) => [list(sets, (j) => Number(j === i || random() < 10 / sets)), ">=", 1]);
  return withRows({ sense: "min", c, d, beta: sets, types: list(sets, () => "binary") }, rows);
}

/** Cost per revenue. Each batch pays a set-up, stock costs money, a line has its hours, and a fifth more could be sold. */
export function lotSizes(random, { products, periods }) {
  const { variable, row, finish } = expertModel("min", 0, 0);
  const made = list(products, () => {
    const [setUp, unit, holding, price] = [
      Math.round(random(200, 600)),
      random(4, 8),
      random(0.5, 1.5),
      random(12, 20),
    ].map(cents);
    const demands = list(periods, () => Math.round(random(20, 100)));
    let stock;
    return demands.map((demand, t) => {
      const [make, isSetUp, sell] = [variable(unit, 0), variable(setUp, 0, "binary"), variable(0, price)];
      const before = stock === undefined ? [] : [stock, 1];
      stock = variable(holding, 0);
      row([...before, make, 1, sell, -1, stock, -1], "=", 0);
      row([make, 1, isSetUp, -Math.min(130 * products, Math.ceil(1.2 * sum(demands.slice(t))))], "<=", 0);
      row([sell, 1], ">=", demand);
      row([sell, 1], "<=", cents(1.2 * demand));
      return make;
    });
  });
  for (let t = 0; t < periods; t++) row(eachOnce(made.map((each) => each[t])), "<=", 130 * products);
  return finish();
}

/** The k-th edit moves a return, a limit or a cost by up to a tenth. Zeros, and limits that must be met exactly, stay. */
export function editedWhole(model, k, random) {
  const placesIn = (key) =>
    model[key].flatMap((value, at) => (value !== 0 && (key !== "b" || model.relations[at] !== "=") ? at : []));
  const key = [["c", "b", "d"][k % 3], "c"].find((each) => placesIn(each).length > 0);
  const places = placesIn(key);
  const at = places[Math.floor(random(0, places.length))];
  return { ...model, [key]: model[key].with(at, cents(model[key][at] * random(0.9, 1.1))) };
}
