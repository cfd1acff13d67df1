// npm run bench [-- PART... --cpu]. The parts are at the end of this file, and docs/performance.md has the method.
import { measureAgainstHighs, measureDea, measureSweep, measureTogether, SWEPT } from "./analyses.mjs";
import { filesTable } from "./files.mjs";
import { memoryTable, readingTable, tenfoldTable } from "./growth.mjs";
import { chosenAmong, geometricMean, machine, printTable, round } from "./measure.mjs";
import { capitalBudget, hardCapitalBudget, threeByThree, transport } from "./models.mjs";
import { riskTable } from "./risk.mjs";
import { routesTable } from "./routes.mjs";
import { measureSolves } from "./solves.mjs";
import { wholeTable } from "./whole.mjs";
import { whyTable } from "./why.mjs";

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
    ["peer", ...all.map((t) => t.peerName), ""],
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

async function printSweep(make, peerName) {
  for (const [cell, findCell] of Object.entries(SWEPT)) {
    const { ours, peer } = await measureSweep(make, peerName, findCell);
    console.log(
      `\nA 100-point SWEEP of ${cell}, at n = 1,000: ${round(ours)} ms, or ${round(ours / peer)} peer solves`,
    );
  }
}

const PARTS = {
  async budget() {
    const { peerName } = (await family("Capital budgeting", capitalBudget, SIZES, bySize))[1];
    await printSweep(capitalBudget, peerName);
    const together = [];
    for (const n of SIZES) together.push(await measureTogether(n, n <= 200 ? 21 : 3));
    console.log(`Five formulas together / the slowest alone: ${together.map((each) => each.toFixed(2)).join(", ")}`);
    console.log(`Their geometric mean: ${geometricMean(together).toFixed(2)}`);
  },
  async hard() {
    await measureAgainstHighs(hardCapitalBudget, SIZES[0], 21);
    const all = [];
    for (const n of SIZES) all.push(await measureAgainstHighs(hardCapitalBudget, n, bySize(n).repeats));
    const shares = all.map(({ ours, peer }) => ours / peer);
    printTable("Capital budgeting with a large fixed cost", [
      ["n", ...SIZES, "Geometric mean"],
      ["HiGHS, ms", ...all.map(({ peer }) => round(peer)), ""],
      ["first RATIO, ms", ...all.map(({ ours }) => round(ours)), ""],
      ["first RATIO / HiGHS", ...shares.map(round), round(geometricMean(shares))],
    ]);
    await printSweep(hardCapitalBudget, "HiGHS");
  },
  async whole() {
    printTable("Whole numbers", await wholeTable("small", 9));
  },
  async large() {
    printTable("Large whole-number models", await wholeTable("large", 5));
  },
  async why() {
    printTable("WHY", await whyTable());
  },
  async routes() {
    printTable("PLAN on a list of routes", await routesTable());
  },
  async lists() {
    printTable("PLAN on lists with whole numbers", await wholeTable("lists", 5));
  },
  async others() {
    await family("Transport", transport, SIZES, bySize);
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
  async files() {
    printTable("Saved workbooks", filesTable());
  },
  async growth() {
    printTable("Memory", await memoryTable());
    printTable("Reading and spilling", await readingTable());
    printTable("At ten times the size", tenfoldTable());
  },
};

const chosen = chosenAmong(PARTS);
console.log(machine());
for (const part of chosen) await part();
