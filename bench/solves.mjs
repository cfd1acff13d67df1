// First solves and edits of one family at one size, against the peers and the paper's loop.
import { createRequire } from "node:module";
import { agree, check, mean, median, round, timed } from "./measure.mjs";
import { argumentsOf, edited, randomStream, tableOf } from "./models.mjs";
import { papersLoop, PEERS } from "./peers.mjs";
import { tryPeer } from "./trial.mjs";

export const { LFP } = createRequire(import.meta.url)("..");

const PEER_CAP_MS = 4000;

let lastSeed = 0;
/** A model that has not been solved before, so that nothing remembered can help. */
export const unseen = (family, n) => family(n, ++lastSeed);

/** These build their input first, so that only the call is timed. */
export function timeRatio(model) {
  const table = tableOf(model);
  return timed(async () => (await LFP.RATIO(table))[0][0]);
}

function timeSolve(model) {
  const given = argumentsOf(model);
  return timed(async () => (await LFP.SOLVE(...given))[2][1]);
}

/** The peers worth timing: right, and not far behind the best in a trial. `trials` says how each one did. */
async function contenders(model) {
  const expected = papersLoop(model);
  const tried = [];
  for (const name of Object.keys(PEERS)) tried.push({ name, ...(await tryPeer(name, model, PEER_CAP_MS)) });
  const right = tried.filter(({ ratio }) => agree(ratio, expected));
  const best = Math.min(...right.map(({ time }) => time));
  const verdict = (each) =>
    right.includes(each) ? round(each.time) : each.time ? "wrong" : `over ${round(PEER_CAP_MS)}`;
  return {
    names: right.filter(({ time }) => time <= 2 * best + 100).map(({ name }) => name),
    trials: tried.map((each) => `${each.name} ${verdict(each)}`).join(", "),
  };
}

/** Every edit is checked against a solve from scratch, after all have been timed. The mean counts the dear ones. */
async function meanEdit(timeCall, start, count, reference) {
  const random = randomStream(count);
  await timeCall(start);
  const calls = [];
  for (let [k, model] = [0, start]; k < count; k++) {
    model = edited(model, k, random);
    calls.push({ model, ...(await timeCall(model)) });
  }
  for (const { model, answer } of calls) check("An edit", answer, reference(model));
  return mean(calls.map(({ time }) => time));
}

/** Times in ms. First solves are medians over `repeats` models, with the contestants taking turns. */
export async function measureSolves(family, n, { repeats, edits }) {
  const { names, trials } = await contenders(unseen(family, n));
  const times = {};
  const note = (name, { answer, time }, expected) => {
    check(name, answer, expected);
    (times[name] ??= []).push(time);
  };
  for (let k = 0; k < repeats; k++) {
    // Each of our first calls needs a model of its own, and the rival it is compared with solves the same one.
    const [forRatio, forSolve] = [unseen(family, n), unseen(family, n)];
    const ours = await timeRatio(forRatio);
    for (const name of names) note(name, await timed(() => PEERS[name](forRatio)), ours.answer);
    note("firstRatio", ours, ours.answer);
    const loop = await timed(() => papersLoop(forSolve));
    note("loop", loop, loop.answer);
    note("firstSolve", await timeSolve(forSolve), loop.answer);
  }
  const typical = Object.fromEntries(Object.entries(times).map(([name, each]) => [name, median(each)]));
  const peerName = names.toSorted((a, b) => typical[a] - typical[b])[0];
  const reference = PEERS[peerName];
  return {
    ...typical,
    trials,
    peerName,
    peer: typical[peerName],
    editRatio: await meanEdit(timeRatio, unseen(family, n), edits, reference),
    editSolve: await meanEdit(timeSolve, unseen(family, n), edits, reference),
  };
}
