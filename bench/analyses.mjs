// A sweep, five formulas on one table, and DEA.
import { check, median, timed } from "./measure.mjs";
import { branches, capitalBudget, tableOf, threeByThree } from "./models.mjs";
import { deaByFreshLps, PEERS } from "./peers.mjs";
import { LFP, timeRatio, unseen } from "./solves.mjs";

/** The package remembers the last eight models, so eight others push them out. */
export async function forgetModels() {
  for (let other = 0; other < 8; other++) await LFP.RATIO(tableOf(unseen(threeByThree, 3)));
}

const largestOf = (values) => values.indexOf(Math.max(...values.filter(Number.isFinite)));

/** Each finds a cell that the plan depends on: its labels, its figure, and the model with another there. */
export const SWEPT = {
  async "the limit that is worth most"(model, table) {
    const i = largestOf((await LFP.SENSITIVITY(table, "show=constraints")).slice(1).map((row) => row[2] * row[5]));
    const changed = (value) => ({ ...model, b: model.b.with(i, value) });
    return { labels: [`Resource ${i + 1}`, "Constant"], figure: model.b[i], changed };
  },
  async "the return of the largest project"(model, table) {
    const j = largestOf((await LFP.SOLUTION(table)).flat());
    const changed = (value) => ({ ...model, c: model.c.with(j, value) });
    return { labels: ["Return", `Project ${j + 1}`], figure: model.c[j], changed };
  },
};

/** 100 values, from half to one and a half times the cell's figure. The table is new to the sweep. */
export async function measureSweep(family, peerName, findCell) {
  const [times, peerTimes] = [[], []];
  for (let k = 0; k < 5; k++) {
    const model = unseen(family, 1000);
    const table = tableOf(model);
    const { labels, figure, changed } = await findCell(model, table);
    await forgetModels();
    const values = Array.from({ length: 100 }, (_, point) => [figure * (0.5 + point / 99)]);
    const { answer, time } = await timed(() => LFP.SWEEP(table, ...labels, values));
    for (const [value, , ratio] of answer.filter((_, row) => row % 11 === 1)) {
      const peer = await timed(() => PEERS[peerName](changed(value)));
      check("SWEEP", ratio, peer.answer);
      peerTimes.push(peer.time);
    }
    times.push(time);
  }
  return { ours: median(times), peer: median(peerTimes) };
}

const FIVE = ["REPORT", "RATIO", "SOLUTION", "STATUS", "SENSITIVITY"];

/** Together over the slowest alone. The table is new to each run. */
export async function measureTogether(n, repeats) {
  const ratios = [];
  for (let k = 0; k < repeats; k++) {
    const model = unseen(capitalBudget, n);
    const table = tableOf(model);
    const run = async (names) => {
      await forgetModels();
      return timed(() => Promise.all(names.map((name) => LFP[name](table))));
    };
    const alone = [];
    for (const name of FIVE) alone.push((await run([name])).time);
    const { answer, time } = await run(FIVE);
    for (const ratio of [answer[0][2][1], answer[1][0][0]]) check("Five formulas", ratio, PEERS.HiGHS(model));
    ratios.push(time / Math.max(...alone));
  }
  return median(ratios);
}

/** First RATIOs against one Charnes–Cooper LP on HiGHS: medians over `repeats` models. */
export async function measureAgainstHighs(family, n, repeats) {
  const [ours, peer] = [[], []];
  for (let k = 0; k < repeats; k++) {
    const model = unseen(family, n);
    const [own, theirs] = [await timeRatio(model), await timed(() => PEERS.HiGHS(model))];
    check("RATIO", own.answer, theirs.answer);
    ours.push(own.time);
    peer.push(theirs.time);
  }
  return { ours: median(ours), peer: median(peer) };
}

export async function measureDea() {
  const data = branches(1000, 1);
  const peer = await timed(() => deaByFreshLps(data));
  const ours = await timed(() => LFP.DEA(data.inputs, data.outputs));
  peer.answer.forEach((score, unit) => check("DEA", ours.answer[unit + 1][1], score));
  return { ours: ours.time, peer: peer.time };
}
