// npm run bench [-- PART...]. The parts are budget, others, dea, risk and growth. docs/performance.md has the method.
import { measureDea, measureSweep, measureTogether } from "./analyses.mjs";
import { memoryTable, readingTable } from "./growth.mjs";
import { geometricMean, machine, printTable, round } from "./measure.mjs";
import { capitalBudget, pickProjects, threeByThree, transport } from "./models.mjs";
import { riskTable } from "./risk.mjs";
import { measureSolves } from "./solves.mjs";

const SIZES = [200, 1000, 2000];

const RATIOS = {
  "first RATIO / peer": (t) => t.firstRatio / t.peer,
  "first SOLVE / paper's loop": (t) => t.firstSolve / t.loop,
  "peer / edited RATIO": (t) => t.peer / t.editRatio,
  "paper's loop / edited SOLVE": (t) => t.loop / t.editSolve,
};

async function family(title, make, sizes, effort) {
  // Loads the wasm and warms every contestant's code.
  await measureSolves(make, sizes[0], effort(sizes[0]));
  const all = [];
  for (const n of sizes) all.push(await measureSolves(make, n, effort(n)));
  const times = (name, key) => [name, ...all.map((t) => round(t[key])), ""];
  printTable(title, [
    ["n", ...sizes, "Geometric mean"],
    ["peer", ...all.map((t) => t.peerName ?? "paper's loop"), ""],
    times("peer, ms", "peer"),
    times("paper's loop, ms", "loop"),
    times("first RATIO, ms", "firstRatio"),
    times("first SOLVE, ms", "firstSolve"),
    times("edited RATIO, ms", "editRatio"),
    times("edited SOLVE, ms", "editSolve"),
    ...Object.entries(RATIOS).map(([name, of]) => [name, ...all.map(of).map(round), round(geometricMean(all.map(of)))]),
  ]);
  all.forEach(({ trials }, k) => trials && console.log(`Trial at n = ${sizes[k]}, ms: ${trials}`));
  return all;
}

const bySize = (n) => (n <= 200 ? { repeats: 21, edits: 300 } : { repeats: 5, edits: 60 });

const PARTS = {
  async budget() {
    const { peerName } = (await family("Capital budgeting", capitalBudget, SIZES, bySize))[1];
    const { ours, peer } = await measureSweep(peerName);
    console.log(`\nA 100-point SWEEP at n = 1,000: ${round(ours)} ms, or ${round(ours / peer)} peer solves`);
    const together = [];
    for (const n of SIZES) together.push(await measureTogether(n, n <= 200 ? 21 : 3));
    console.log(`Five formulas together / the slowest alone: ${together.map((each) => each.toFixed(2)).join(", ")}`);
    console.log(`Their geometric mean: ${geometricMean(together).toFixed(2)}`);
  },
  async others() {
    await family("Transport", transport, SIZES, bySize);
    await family("Pick the projects (binary)", pickProjects, [20, 50, 100], () => ({ repeats: 5, edits: 6 }));
    await family("3 × 3", threeByThree, [3], () => ({ repeats: 501, edits: 600 }));
  },
  async dea() {
    const { ours, peer } = await measureDea();
    console.log(
      `\nDEA, 1,000 units: ${round(ours)} ms; a new HiGHS LP a unit: ${round(peer)} ms; ratio ${round(ours / peer)}`,
    );
  },
  async risk() {
    printTable("Return over risk", await riskTable());
  },
  async growth() {
    printTable("Memory", await memoryTable());
    printTable("Reading and spilling", await readingTable());
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(PARTS).join(", ")}.`);
console.log(machine());
for (const name of chosen) await PARTS[name]();
