// These assert the order of events, never how long they took.
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const { LFP } = require("../../dist/node");
const { startBrowser } = require("./support/browser");
const { capitalBudget, endlessTable, paperExample } = require("./support/models");
const { openAddIn } = require("./support/office");
const { paneOf } = require("./support/pane");

let browser;
let tab;
beforeAll(async () => (browser = await startBrowser()));
beforeEach(async () => (tab = await openAddIn(browser)));
afterEach(() => tab.close());
afterAll(() => browser.close());

test("what loads before the first answer stays within its budget, in gzipped kilobytes", async () => {
  await tab.call("SOLVE", paperExample());
  await tab.page.getByText("Use my data").waitFor();
  const sizes = { page: 0, worker: 0, pane: 0 };
  for (const { hostname, pathname } of tab.requests.map((url) => new URL(url))) {
    if (hostname !== "127.0.0.1") continue;
    const [part] = /worker|pane(?=\.\w+\.js)/.exec(pathname) ?? ["page"];
    sizes[part] += gzipSync(readFileSync(path.join(__dirname, "../../dist/site", pathname))).length / 1000;
  }
  expect(Math.min(...Object.values(sizes))).toBeGreaterThan(0);
  expect(sizes.page).toBeLessThan(22);
  expect(sizes.worker).toBeLessThan(110);
  expect(sizes.pane).toBeLessThan(345);
  expect(tab.requests.filter((url) => url.includes("charts"))).toEqual([]);
});

test("the charts stay within theirs", () => {
  const chunks = path.join(__dirname, "../../dist/site/chunks");
  const charts = readdirSync(chunks).find((name) => name.startsWith("charts."));
  expect(gzipSync(readFileSync(path.join(chunks, charts))).length / 1000).toBeLessThan(85);
});

test("a view that could not be fetched says so, and is fetched again when it is next opened", async () => {
  const pane = paneOf(tab.page);
  await tab.page.route("**/chunks/views.*", (route) => route.abort(), { times: 1 });
  await pane.open("Charts");
  await pane.shows("Part of the pane could not be loaded.");
  await pane.open("Start");
  await pane.open("Charts");
  await pane.shows("No model is selected");
});

test("the page keeps drawing frames while 1,000 projects are solved", async () => {
  await tab.page.evaluate(() => {
    const draw = () => requestAnimationFrame(() => (window.workerLog.push({ event: "frame" }), draw()));
    draw();
  });
  const { value } = await tab.call("SOLVE", capitalBudget(1000));
  expect(value[0][1]).toBe("Optimal");
  const events = await tab.workerEvents();
  expect(events.slice(events.lastIndexOf("started"), events.indexOf("solved"))).toContain("frame");
});

test("a burst of 20 edits solves the first and the last, and answers with the last", async () => {
  const args = capitalBudget(200);
  const fixedCosts = Array.from({ length: 20 }, (_, edit) => 500 + 100 * edit);
  // Holding HiGHS back keeps the first solve running for the whole burst, however fast the machine.
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.context.route("**/*.wasm", (route) => released.then(() => route.continue()));

  await tab.page.evaluate(
    async ([text, fixedCosts]) => {
      const args = JSON.parse(text);
      window.calls = fixedCosts.map((fixedCost, edit) => {
        const call = excelHost.start("SOLVE", args.with(3, [[fixedCost]]));
        if (edit < fixedCosts.length - 1) call.cancel();
        return call;
      });
      await new Promise((resolve) => setTimeout(resolve));
    },
    [JSON.stringify(args), fixedCosts],
  );
  release();
  const answers = await tab.page.evaluate(() => Promise.all(window.calls.map(({ answer }) => answer)));

  expect(answers.slice(0, -1).map(({ error }) => error)).toEqual(Array(19).fill("#N/A"));
  const expected = await LFP.SOLVE(...args.with(3, [[fixedCosts.at(-1)]]));
  expect(expected[0][1]).toBe("Optimal");
  expect(answers.at(-1).value[2][1]).toBeCloseTo(expected[2][1], 12);
  expect((await tab.workerEvents()).filter((event) => event === "sent").length).toBeLessThanOrEqual(2);
});

test("a quick formula is answered while five formulas wait on a 30-second integer solve", async () => {
  await tab.page.evaluate((table) => {
    window.slowAnswers = [];
    for (const name of ["REPORT", "RATIO", "SOLUTION", "STATUS", "ITERATIONS"]) {
      excelHost.start(name, [table, [["seconds=30"]]]).answer.then((answer) => window.slowAnswers.push(answer));
    }
  }, endlessTable());
  await tab.page.getByText("Solving 2 formulas").waitFor();
  expect((await tab.call("SOLVE", paperExample())).value[2][1]).toBe(2);
  expect(await tab.page.evaluate(() => window.slowAnswers)).toEqual([]);
});
