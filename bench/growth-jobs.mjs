// Jobs to be run at ten times their usual size. The yes/no ones have limits that do not bind, so that there is no search,
// and all their time goes on reading, building, scaling, checking and laying out.
import { timed } from "./measure.mjs";
import { edited, list, projects, randomStream, sum } from "./models.mjs";
import { routesOnHighs } from "./peers.mjs";
import { editedNetwork, network, timePlan } from "./routes.mjs";
import { LFP, timeRatio } from "./solves.mjs";

function picks(n, seed) {
  const random = randomStream(seed);
  const staff = list(n, () => random(1, 9));
  const types = list(n, () => "binary");
  return { sense: "max", ...projects(n, random), alpha: 0, beta: n, A: [staff], b: [3 * n], relations: ["<="], types };
}

/** With no limit binding, the best plan takes projects in the order of their own ratios. */
function bestOfPicks({ c, d, beta }) {
  let [top, bottom] = [0, beta];
  for (const j of [...c.keys()].sort((a, b) => c[b] / d[b] - c[a] / d[a]))
    if (c[j] / d[j] > top / bottom) [top, bottom] = [top + c[j], bottom + d[j]];
  return top / bottom;
}

function timeList({ c, d, beta, A: [staff], b }, withTotal) {
  const rows = [
    ["Project", "Region", "NPV", "Cost", "Staff"],
    ...c.map((npv, j) => [`Project ${j + 1}`, ["North", "South", "East", "West"][j % 4], npv, d[j], staff[j]]),
    ...(withTotal ? [["Total", "", ...[c, d, staff].map(sum)]] : []),
  ];
  const rules = [
    ["Total", "Per", "Each", "Is", "Value"],
    ["Units", "", "", "kind", "yes/no"],
    ["NPV", "Cost", "", "max", ""],
    ["Cost", "", "", "plus", beta],
    ["Staff", "", "Region", "<=", b[0] / 4],
  ];
  return timed(async () => (await LFP.PLAN(rows, rules))[2][1]);
}

const yesNo = (sizes, time) => ({ sizes, make: picks, edit: edited, time, best: bestOfPicks });

export const JOBS = {
  "PLAN, routes": { sizes: [2000, 20_000], make: network, edit: editedNetwork, time: timePlan, best: routesOnHighs },
  "PLAN, yes/no rows": yesNo([300, 3000, 30_000], (model) => timeList(model, false)),
  "PLAN, yes/no rows over a total": yesNo([300, 3000, 30_000], (model) => timeList(model, true)),
  "RATIO, yes/no columns": yesNo([1000, 10_000], timeRatio),
};
