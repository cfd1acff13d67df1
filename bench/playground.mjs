// What a person waits for in the playground: from an edit, or from loading the page, to the plan in the cells and the pane.
import { paneOf } from "../test/browser/support/pane.js";
import { openPlayground } from "../test/browser/support/playground.js";
import { check, median, round, withFirst } from "./measure.mjs";
import { list, randomStream, sum } from "./models.mjs";
import { LFP } from "./solves.mjs";

const [SIZES, EDITS, LOADS] = [[300, 3000], 6, 3];
const REGIONS = ["North", "South", "East", "West"];
/** The formulas on the sheet that a new visit opens and on the one that the form builds, and their ratios' cells. */
const EXAMPLE = { name: "REPORT", ratio: "B14" };
const PLAN = { name: "PLAN", ratio: "B15" };
const [RULES, LEAST_SPENDING] = ["A4:G9", "G8"];

function projectList(n) {
  const random = randomStream(n);
  const rows = list(n, (k) => {
    const cost = Math.round(random(10_000, 100_000));
    return [`Project ${k + 1}`, REGIONS[k % 4], cost, Math.round(cost * random(0.6, 1.8))];
  });
  return [["Project", "Region", "Cost", "NPV"], ...rows];
}

/** The best NPV per cost, spending a tenth to a fifth of the list's total, with two from each region. */
async function buildByForm(tab, rows) {
  const pane = paneOf(tab.page);
  const total = sum(rows.slice(1).map(([, , cost]) => cost));
  await tab.page.evaluate((rows) => void univerAPI.getActiveWorkbook().create("List", rows, 20), rows.length + 100);
  await tab.write("A1", rows);
  await tab.select("B3");
  await pane.open("Start");
  await pane.button("Use my data").click();
  for (const [offer, relation, value] of [
    ["Limit a column, such as a budget", "at most", total / 5],
    ["Limit a column, such as a budget", "at least", total / 10],
    ["Limit each group", "at least", 2],
  ]) {
    await pane.root.getByLabel("New rule", { exact: true }).selectOption({ label: offer });
    await pane.button("Add the rule").click();
    await pane.root.getByLabel("Must be", { exact: true }).selectOption({ label: relation });
    await pane.root.getByLabel("Value", { exact: true }).fill(String(Math.round(value)));
  }
  await pane.button("Build the plan").click();
  await pane.shows("Optimal");
}

/** Runs in a worker, before its script. The page cannot time a call, since it may be too busy to take the reply. */
function timeCalls() {
  const [channel, reply] = [new BroadcastChannel("calls"), self.postMessage];
  let name, start;
  addEventListener("message", ({ data }) => ([name, start] = [data.name, performance.now()]));
  self.postMessage = (message) => {
    if (message.kind === "solved") channel.postMessage({ name, took: performance.now() - start });
    reply(message);
  };
}

/**
 * Runs in the page, from its start. `shown` gives the times of the frames from which the formula's cell holds a new ratio,
 * the pane shows a current answer, and the pane has nothing left to work out.
 */
function watchFrames() {
  window.calls = [];
  new BroadcastChannel("calls").onmessage = ({ data }) => window.calls.push(data);
  window.shown = async ({ name, ratio }, start = 0, before = undefined) => {
    let cells, pane;
    for (;;) {
      await new Promise(requestAnimationFrame);
      const now = performance.now() - start;
      const value = window.univerAPI?.getActiveWorkbook().getActiveSheet().getRange(ratio).getValue();
      // A saved workbook opens with its old figures.
      const solve = window.calls.find((call) => call.name === name)?.took;
      if (solve && typeof value === "number" && value !== before) cells ??= now;
      // An answer that is withdrawn again does not count.
      const answer = document.querySelector("#pane [aria-busy=false] [aria-label=Answer]");
      pane = answer?.textContent.includes("Optimal") ? (pane ?? now) : undefined;
      if (cells && pane && !document.querySelector("#pane [aria-busy=true]"))
        return { solve, cells, pane, reasons: now, calls: window.calls.length, value };
    }
  };
}

/** Runs in the page. */
function edit({ sheet, address, value, formula }) {
  const workbook = univerAPI.getActiveWorkbook();
  const before = workbook.getActiveSheet().getRange(formula.ratio).getValue();
  window.calls = [];
  const start = performance.now();
  workbook.getSheetByName(sheet).getRange(address).setValue(value);
  return window.shown(formula, start, before);
}

async function watchedTab(browser) {
  const tab = await browser.newTab();
  await tab.page.addInitScript(watchFrames);
  await tab.context.route("**/chunks/worker.*.js", withFirst(timeCalls));
  return tab;
}

const untilSaved = (page) => page.getByText("Saved in this browser").waitFor();

/** In turn, the least spending rises, and a poor project becomes the best of all. */
async function measureEdits(tab, rows) {
  const { page, context } = tab;
  const session = await context.newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  async function threadTime() {
    await untilSaved(page);
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
  }
  const poor = [...rows.keys()].filter((row) => rows[row][3] < rows[row][2]);
  const edits = [];
  for (const [k, row] of poor.slice(0, EDITS).entries()) {
    const change =
      k % 2 === 0
        ? { sheet: "Plan", address: LEAST_SPENDING, value: Math.round(1.03 * (await tab.read(LEAST_SPENDING))[0][0]) }
        : { sheet: "List", address: `D${row + 1}`, value: (rows[row][3] = 2 * rows[row][2]) };
    const start = await threadTime();
    const times = await page.evaluate(edit, { ...change, formula: PLAN });
    edits.push({ ...times, thread: (await threadTime()) - start });
    check("The playground", times.value, (await LFP.PLAN(rows, await tab.read(RULES)))[2][1]);
  }
  return edits;
}

/** Times count from the start of the navigation. */
async function measureLoads(open) {
  const loads = [];
  for (let k = 0; k < LOADS; k++) loads.push(await open());
  return loads;
}

async function visit(browser) {
  const tab = await watchedTab(browser);
  await tab.page.goto("./", { waitUntil: "commit" });
  return tab.page.evaluate((formula) => window.shown(formula), EXAMPLE).finally(tab.close);
}

async function reload({ page }) {
  await page.reload({ waitUntil: "commit" });
  return page.evaluate((formula) => window.shown(formula), PLAN);
}

const COLUMNS = {
  "The solve": ({ solve }) => solve,
  "In the cells": ({ cells }) => cells,
  "In the pane": ({ pane }) => pane,
  "With reasons": ({ reasons }) => reasons,
  "In both / the solve": ({ cells, pane, solve }) => Math.max(cells, pane) / solve,
  "The page's thread": ({ thread }) => thread,
  Calls: ({ calls }) => calls,
};

const rowOf = (name, runs) => [
  name,
  ...Object.values(COLUMNS).map((of) => (of(runs[0]) === undefined ? "" : round(median(runs.map(of))))),
];

export async function playgroundTable(browser) {
  const table = [["ms", ...Object.keys(COLUMNS)], rowOf("a new visit", await measureLoads(() => visit(browser)))];
  for (const n of SIZES) {
    const [tab, rows] = [await openPlayground({ newTab: () => watchedTab(browser) }), projectList(n)];
    await buildByForm(tab, rows);
    table.push(rowOf(`an edit, ${round(n)} rows`, await measureEdits(tab, rows)));
    table.push(rowOf(`a reload, ${round(n)} rows`, await measureLoads(() => reload(tab))));
    await tab.close();
  }
  return table;
}
