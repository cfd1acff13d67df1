// RATIO and PLAN with whole numbers, first and after edits, against an expert's Dinkelbach loop on their own model.
import { award, curves, portfolio, tiers } from "./list-jobs.mjs";
import { check, geometricMean, mean, round, timed } from "./measure.mjs";
import { randomStream } from "./models.mjs";
import { WHOLE_PEERS } from "./peers.mjs";
import { LFP, timeRatio, unseen } from "./solves.mjs";
import { assignment, cover, editedWhole, lotSizes, pickProjects, pickSome, setUps, sites } from "./whole-models.mjs";

const EDITS = 6;

const asTable = (make, shape) => ({
  figures: (random) => make(random, shape),
  edit: editedWhole,
  expert: (model) => model,
  time: timeRatio,
});

/** RATIO on the expert's own model. */
const asExpertsTable = (job) => ({ ...job, time: (figures) => timeRatio(job.expert(figures)) });

const asList = (job) => ({
  ...job,
  time(figures) {
    const cells = job.cells(figures);
    return timed(async () => (await LFP.PLAN(...cells))[2][1]);
  },
});

const [AWARD, TIERS] = [award({ parts: 25, suppliers: 12 }), tiers({ offers: 60, items: 6 })];
const CURVES = curves({ count: 30, points: 12, sShaped: 30 });

export const FAMILIES = {
  small: {
    "200 projects, 10 budgets that do not bind": asTable(pickProjects, {
      n: 200,
      budgets: 10,
      share: 0.5,
      fixed: 0.02,
    }),
    "50 projects, 5 tight budgets": asTable(pickProjects, { n: 50, budgets: 5, share: 0.25, fixed: 0.2 }),
    "30 of 300, for the best weighted average": asTable(pickSome, { n: 300, k: 30 }),
    "20 products in whole units, with set-up costs": asTable(setUps, { n: 20 }),
    "6 sites serving 15 customers": asTable(sites, { count: 6, customers: 15 }),
    "assignment, 20 × 20": asTable(assignment, { size: 20 }),
  },
  large: {
    "300 of 3,000, for the best weighted average": asTable(pickSome, { n: 3000, k: 300 }),
    "award with fees, 12 suppliers × 25 parts": asExpertsTable(AWARD),
    "cover 300 needs from 500 sets": asTable(cover, { needs: 300, sets: 500 }),
    "60 offers of 3 tiers": asExpertsTable(TIERS),
    "lot sizes, 4 products × 12 periods": asTable(lotSizes, { products: 4, periods: 12 }),
    "30 S-shaped curves of 12 points": asExpertsTable(CURVES),
    "300 projects, 5 tight budgets": asTable(pickProjects, { n: 300, budgets: 5, share: 0.25, fixed: 0.2 }),
    "15 sites serving 50 customers": asTable(sites, { count: 15, customers: 50 }),
  },
  lists: {
    "award with fees, 12 suppliers × 25 parts": asList(AWARD),
    "award with fees and smallest orders, 6 × 15": asList(award({ parts: 15, suppliers: 6, minimums: true })),
    "30 S-shaped curves of 12 points": asList(CURVES),
    "8 curves of 10 points, one S-shaped": asList(curves({ count: 8, points: 10, sShaped: 1 })),
    "60 offers of 3 tiers": asList(TIERS),
    "yes or no for 300 rows": asList(portfolio({ rows: 300 })),
    "yes or no for 3,000 rows": asList(portfolio({ rows: 3000 })),
  },
};

async function timePeer(name, model, ours) {
  const { answer, time } = await timed(() => WHOLE_PEERS[name](model));
  // A peer that runs out of time has no answer to compare.
  if (answer !== undefined) check("LFP", ours, answer);
  return time;
}

/** Times in ms for one new model. Its peer is whichever engine is the faster on it, and goes on to solve the edits. */
async function measureModel(family) {
  let figures = unseen((_, seed) => family.figures(randomStream(seed)));
  const [first, model] = [await family.time(figures), family.expert(figures)];
  const [HiGHS, GLPK] = [await timePeer("HiGHS", model, first.answer), await timePeer("GLPK", model, first.answer)];
  const random = randomStream(Math.round(1e6 * first.answer));
  const [ours, theirs] = [[], []];
  for (let k = 0; k < EDITS; k++) {
    figures = family.edit(figures, k, random);
    const { answer, time } = await family.time(figures);
    ours.push(time);
    theirs.push(await timePeer(HiGHS < GLPK ? "HiGHS" : "GLPK", family.expert(figures), answer));
  }
  const shares = [first.time / Math.min(HiGHS, GLPK), mean(ours) / mean(theirs)];
  return [HiGHS, GLPK, first.time, mean(ours), ...shares];
}

const columnMeans = (rows) => rows[0].map((_, k) => geometricMean(rows.map((row) => row[k])));

export async function wholeTable(group, count) {
  const families = Object.values(FAMILIES[group]);
  // Loads the wasm and warms every contestant's code.
  for (const family of [...Object.values(FAMILIES.small), ...families]) await measureModel(family);
  const rows = [];
  for (const family of families) {
    const models = [];
    for (let k = 0; k < count; k++) models.push(await measureModel(family));
    rows.push(columnMeans(models));
  }
  return [
    ["Family", "HiGHS, ms", "GLPK, ms", "first, ms", "edited, ms", "first / peer", "edited / peer"],
    ...Object.keys(FAMILIES[group]).map((name, k) => [name, ...rows[k].map(round)]),
    ["Geometric mean", ...columnMeans(rows).map(round)],
  ];
}
