// PLAN on a list of routes, against one Charnes–Cooper LP on HiGHS.
import { check, mean, median, round, timed } from "./measure.mjs";
import { list, randomStream, sum } from "./models.mjs";
import { routesOnHighs } from "./peers.mjs";
import { LFP, unseen } from "./solves.mjs";

const PLANTS = { 2000: 40, 10000: 100, 20000: 125 };

/** Shipping cost per revenue, with a route from every plant to every store. */
export function network(n, seed) {
  const random = randomStream(seed);
  const plants = PLANTS[n];
  const demands = list(n / plants, () => Math.round(random(50, 150)));
  const supplies = list(plants, () => Math.round((sum(demands) / plants) * random(1.1, 1.5)));
  const routes = list(n, (j) => {
    const [plant, store] = [j % plants, Math.floor(j / plants)];
    const [cost, revenue] = [random(2, 30), random(20, 60)];
    return {
      from: `Plant ${plant + 1}`,
      to: `Store ${store + 1}`,
      cost,
      revenue,
      supply: supplies[plant],
      demand: demands[store],
    };
  });
  return { routes, fixedCost: 5 * sum(demands) };
}

export function timePlan({ routes, fixedCost }) {
  const rows = [
    ["Route", "From", "To", "Cost", "Revenue", "Supply", "Demand"],
    ...routes.map((route) => [[route.from, route.to].join(" to "), ...Object.values(route)]),
  ];
  const rules = [
    ["Total", "Per", "Each", "Is", "Value"],
    ["Units", "", "", "kind", "continuous"],
    ["Cost", "Revenue", "", "min", ""],
    ["Cost", "", "", "plus", fixedCost],
    ["Units", "", "From", "<=", "Supply"],
    ["Units", "", "To", ">=", "Demand"],
  ];
  return timed(async () => (await LFP.PLAN(rows, rules))[2][1]);
}

/** The k-th edit moves a route's cost or revenue, a plant's supply or a store's demand by up to a tenth, in turn. */
export function editedNetwork(model, k, random) {
  const [key, shared] = [["cost"], ["supply", "from"], ["revenue"], ["demand", "to"]][k % 4];
  const chosen = model.routes[Math.floor(random(0, model.routes.length))];
  const value = chosen[key] * random(0.9, 1.1);
  const isEdited = (route) => (shared ? route[shared] === chosen[shared] : route === chosen);
  return { ...model, routes: model.routes.map((route) => (isEdited(route) ? { ...route, [key]: value } : route)) };
}

async function timeBoth(model) {
  const [ours, peer] = [await timePlan(model), await timed(() => routesOnHighs(model))];
  check("PLAN", ours.answer, peer.answer);
  return { ours: ours.time, peer: peer.time };
}

async function measure(n, { repeats, edits }) {
  const [firsts, edited] = [[], []];
  let model;
  for (let k = 0; k < repeats; k++) firsts.push(await timeBoth((model = unseen(network, n))));
  const random = randomStream(n);
  for (let k = 0; k < edits; k++) edited.push(await timeBoth((model = editedNetwork(model, k, random))));
  const [peer, first] = ["peer", "ours"].map((who) => median(firsts.map((times) => times[who])));
  const [editedPeer, edit] = ["peer", "ours"].map((who) => mean(edited.map((times) => times[who])));
  return [n, peer, first, edit, first / peer, editedPeer / edit].map(round);
}

export async function routesTable() {
  const effort = { repeats: 7, edits: 40 };
  // Loads the wasm and warms both contestants' code.
  await measure(2000, { ...effort, edits: 120 });
  return [
    ["Routes", "HiGHS, ms", "first PLAN, ms", "edited, ms", "first / HiGHS", "HiGHS / edited"],
    await measure(2000, effort),
    await measure(10000, { repeats: 5, edits: 8 }),
  ];
}
