// npm run bench:browser [-- PART...]. The parts are at the end of this file, and docs/performance.md has the method.
import { startBrowser } from "../test/browser/support/browser.js";
import { openAddIn } from "../test/browser/support/office.js";
import { check, chosenAmong, machine, mean, printTable, round, timed, withFirst } from "./measure.mjs";
import { argumentsOf, capitalBudget, edited, randomStream, tableOf } from "./models.mjs";
import { papersLoop, PEERS } from "./peers.mjs";
import { playgroundTable } from "./playground.mjs";

const EDITS = 18;

/** Runs in the page, before Office.js and the add-in. Times each function as Office.js sees it. */
function timeFunctions() {
  window.callTimes = [];
  const timedCall =
    (implementation) =>
    async (...args) => {
      const start = performance.now();
      const result = await implementation(...args);
      window.callTimes.push(performance.now() - start);
      return result;
    };
  const { associate } = window.CustomFunctions;
  window.CustomFunctions.associate = (id, implementation) =>
    associate.call(window.CustomFunctions, id, timedCall(implementation));
}

const CALLS = {
  RATIO: { argumentsFor: (model) => [tableOf(model)], ratioIn: (spill) => spill[0]?.[0] ?? spill, rival: PEERS.GLPK },
  SOLVE: { argumentsFor: argumentsOf, ratioIn: (spill) => spill[2][1], rival: papersLoop },
};

/** Office.js holds results for up to half a second more, which is not ours to change and is not counted. */
async function measure(browser, name, n) {
  const { argumentsFor, ratioIn, rival } = CALLS[name];
  const { page, call, close } = await openAddIn(browser, { routes: { "**/functions.js*": withFirst(timeFunctions) } });
  const random = randomStream(n);
  const rivalTimes = [];
  let model = capitalBudget(n, n);
  for (let k = 0; k <= EDITS; k++) {
    const { value } = await call(name, argumentsFor(model));
    const { answer, time } = await timed(() => rival(model));
    check(name, ratioIn(value), answer);
    rivalTimes.push(time);
    model = edited(model, k, random);
  }
  const [first, ...edits] = await page.evaluate(() => window.callTimes);
  await close();
  const rivalTime = mean(rivalTimes.slice(1));
  return [name, n, round(first), round(mean(edits)), round(rivalTime), round(rivalTime / mean(edits))];
}

const PARTS = {
  async worker(browser) {
    const rows = [["Function", "n", "First call, ms", "Edit, ms", "Rival in Node, ms", "Rival / edit"]];
    for (const name of Object.keys(CALLS))
      for (const n of [200, 1000, 2000]) rows.push(await measure(browser, name, n));
    printTable("Through the worker", rows);
  },
  async playground(browser) {
    printTable("In the playground", await playgroundTable(browser));
  },
};

const chosen = chosenAmong(PARTS);
const browser = await startBrowser();
try {
  console.log(machine());
  for (const part of chosen) await part(browser);
} finally {
  await browser.close();
}
