// RATIO on whole-number models, first and after edits, against an expert's Dinkelbach loop.
import { check, geometricMean, mean, round, timed } from "./measure.mjs";
import { randomStream } from "./models.mjs";
import { WHOLE_PEERS } from "./peers.mjs";
import { timeRatio, unseen } from "./solves.mjs";
import { editedWhole, WHOLE_FAMILIES } from "./whole-models.mjs";

const [MODELS, EDITS] = [9, 6];

async function timePeer(name, model, ours) {
  const { answer, time } = await timed(() => WHOLE_PEERS[name](model));
  check("RATIO", ours, answer);
  return time;
}

/** Times in ms for one new model. Its peer is whichever engine is the faster on it, and goes on to solve the edits. */
async function measureModel(family) {
  let model = unseen((_, seed) => family(seed));
  const first = await timeRatio(model);
  const [HiGHS, GLPK] = [await timePeer("HiGHS", model, first.answer), await timePeer("GLPK", model, first.answer)];
  const random = randomStream(Math.round(1e6 * first.answer));
  const [ours, theirs] = [[], []];
  for (let k = 0; k < EDITS; k++) {
    model = editedWhole(model, k, random);
    const { answer, time } = await timeRatio(model);
    ours.push(time);
    theirs.push(await timePeer(HiGHS < GLPK ? "HiGHS" : "GLPK", model, answer));
  }
  const shares = [first.time / Math.min(HiGHS, GLPK), mean(ours) / mean(theirs)];
  return [HiGHS, GLPK, first.time, mean(ours), ...shares];
}

const columnMeans = (rows) => rows[0].map((_, k) => geometricMean(rows.map((row) => row[k])));

export async function wholeTable() {
  const families = Object.values(WHOLE_FAMILIES);
  // Loads the wasm and warms every contestant's code.
  for (const family of [...families, ...families]) await measureModel(family);
  const rows = [];
  for (const family of families) {
    const models = [];
    for (let k = 0; k < MODELS; k++) models.push(await measureModel(family));
    rows.push(columnMeans(models));
  }
  return [
    ["Family", "HiGHS, ms", "GLPK, ms", "first RATIO, ms", "edited, ms", "first / peer", "edited / peer"],
    ...Object.keys(WHOLE_FAMILIES).map((name, k) => [name, ...rows[k].map(round)]),
    ["Geometric mean", ...columnMeans(rows).map(round)],
  ];
}
