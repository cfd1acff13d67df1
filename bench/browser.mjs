// npm run bench:browser. From the moment Office.js calls the function to the worker's result, copying included.
// Office.js then holds results for up to half a second, which is not ours to change and is not counted.
import { startBrowser } from "../test/browser/support/browser.js";
import { openAddIn } from "../test/browser/support/office.js";
import { check, machine, mean, printTable, round, timed } from "./measure.mjs";
import { argumentsOf, capitalBudget, edited, randomStream, tableOf } from "./models.mjs";
import { papersLoop, PEERS } from "./peers.mjs";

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

async function measure(browser, name, n) {
  const { argumentsFor, ratioIn, rival } = CALLS[name];
  const withTimer = async (route) =>
    route.fulfill({
      contentType: "text/javascript",
      body: `(${timeFunctions})();\n${await (await route.fetch()).text()}`,
    });
  const { page, call, close } = await openAddIn(browser, { routes: { "**/functions.js*": withTimer } });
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

const browser = await startBrowser();
try {
  const rows = [["Function", "n", "First call, ms", "Edit, ms", "Rival in Node, ms", "Rival / edit"]];
  for (const name of Object.keys(CALLS)) for (const n of [200, 1000, 2000]) rows.push(await measure(browser, name, n));
  console.log(machine());
  printTable("Through the worker", rows);
} finally {
  await browser.close();
}
