// The same inputs give the same spill, to the last bit, whatever was solved before.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { LFP } from "../../src/index";
import { model, randomStream, tableOf, wildModel, withEntry } from "../support/models";

const FUNCTIONS = ["SOLUTION", "SENSITIVITY", "STATUS", "REPORT"];

/** Runs the built package's script anew for every call, so that no call has a past. It is compiled only once. */
const IN_A_NEW_PROCESS = `
  const { readFileSync } = require("node:fs");
  const entry = require.resolve(process.argv[1]);
  const run = require("node:vm").compileFunction(readFileSync(entry, "utf8"), ["exports", "require"]);
  (async () => {
    const spills = [];
    for (const [name, table] of JSON.parse(readFileSync(0, "utf8"))) {
      const fresh = {};
      run(fresh, require("node:module").createRequire(entry));
      spills.push(await fresh.LFP[name](table).catch((error) => error.message));
    }
    console.log(JSON.stringify(spills));
  })();`;

/** Round numbers make corners degenerate, and copied columns make plans tie. */
function budget(seed, { n, copies = 0, beta = 300, round = false }) {
  const random = randomStream(seed);
  const number = (least, most) => (round ? random.whole(least, most) : least + random() * (most - least));
  const copied = (row) => [...row, ...row.slice(0, copies)];
  const A = random.list(n / 2, () => copied(random.list(n, () => (random() < 8 / n ? number(1, 3) : 0))));
  const [c, d] = [copied(random.list(n, () => number(4, 12))), copied(random.list(n, () => number(3, 6)))];
  return model({ c, d, beta, A, b: A.map(() => number(8, 12)), upper: c.map(() => 6) });
}

function edit(m, random) {
  const key = random.pick("b", "b", "c", "d", "A");
  const [i, j] = [random.whole(0, m.b.length - 1), random.whole(0, m.c.length - 1)];
  const step = random.pick(-1, 1, 2);
  if (key === "A" && m.b.length > 0) return withEntry(m, "A", i, m.A[i].with(j, m.A[i][j] + Math.abs(step)));
  return key === "b" || key === "A" ? withEntry(m, "b", i, m.b[i] + step) : withEntry(m, key, j, m[key][j] + step);
}

const PAIRS = {
  "plain corners": [budget(1, { n: 90 }), budget(2, { n: 90 })],
  "duplicated columns": [budget(3, { n: 60, copies: 40 }), budget(4, { n: 60, copies: 40, round: true })],
  "round numbers, with and without a fixed cost": [
    budget(5, { n: 80, round: true }),
    budget(6, { n: 80, round: true, beta: 0 }),
  ],
  "whole numbers with many ties": [
    { ...budget(7, { n: 16, copies: 8, round: true }), types: Array(24).fill("integer") },
    {
      ...budget(8, { n: 16, copies: 8, round: true, beta: 0 }),
      types: Array(12).fill(["binary", "continuous"]).flat(),
    },
  ],
  "small models of every status": Array.from({ length: 24 }, (_, seed) => wildModel(seed, { whole: seed % 6 === 0 })),
};

test.each(Object.keys(PAIRS))("models edited in turn: %s", async (name) => {
  const random = randomStream(name.length);
  const models = [...PAIRS[name]];
  const calls = [];
  const spills = [];
  for (let turn = 0; turn < 6 * models.length; turn++) {
    const at = 2 * Math.floor(turn / 12) + (turn % 2);
    models[at] = edit(models[at], random);
    for (const called of [random.pick(...FUNCTIONS), random.pick(...FUNCTIONS)]) {
      calls.push([called, tableOf(models[at])]);
      spills.push(await LFP[called](tableOf(models[at])).catch((error) => error.message));
    }
  }
  const root = path.join(__dirname, "../..");
  const printed = execFileSync(process.execPath, ["-e", IN_A_NEW_PROCESS, root], {
    input: JSON.stringify(calls),
    maxBuffer: 1e8,
  });
  expect(spills).toEqual(JSON.parse(printed));
});
