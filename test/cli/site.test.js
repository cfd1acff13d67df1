const { spawnSync } = require("node:child_process");
const { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { parseStringPromise } = require("xml2js");
const { startBrowser } = require("../browser/support/browser");
const { CLI } = require("../browser/support/chromium");
const { paperExample, withOptions } = require("../browser/support/models");
const { openAddIn } = require("../browser/support/office");
const { paneOf } = require("../browser/support/pane");

const URL = "https://tools.example/r&d/lfp";
let folder;
let out;
const run = (...args) => spawnSync(process.execPath, [CLI, "site", ...args], { encoding: "utf8", cwd: folder });
const read = (name) => readFileSync(path.join(out, name), "utf8");

beforeAll(() => {
  folder = mkdtempSync(path.join(tmpdir(), "lfp-site-"));
  out = path.join(folder, "site");
  expect(run("--url", URL, "--out", "site")).toMatchObject({ status: 0, stderr: "" });
});
afterAll(() => rmSync(folder, { recursive: true }));

test("every address in the manifest is a file of the site", async () => {
  const addresses = JSON.stringify(await parseStringPromise(read("manifest.xml"))).match(/https:[^"]*/g);
  expect(addresses.length).toBeGreaterThan(8);
  expect(
    addresses.filter(
      (address) => !address.startsWith(`${URL}/`) || !existsSync(path.join(out, address.slice(URL.length))),
    ),
  ).toEqual([]);
});

test("the site works under its sub-path, with HiGHS and charts, and asks for nothing outside it", async () => {
  const browser = await startBrowser();
  try {
    // Playwright answers from the folder, so nothing is sent to that host.
    const answer = (route) =>
      route.fulfill({ path: path.join(out, route.request().url().slice(URL.length).split("?")[0]) });
    const { page, call, problems } = await openAddIn(browser, {
      routes: { [`${URL}/**`]: answer },
      address: `${URL}/taskpane.html`,
    });
    expect((await call("SOLVE", withOptions(paperExample(), "engine=highs"))).value[2][1]).toBe(2);
    const pane = paneOf(page);
    await pane.insertExample("Marketing budget");
    await Promise.all([page.waitForResponse(/chunks\/charts/), pane.open("Charts")]);
    expect(problems).toEqual([]);
  } finally {
    await browser.close();
  }
});

test("it carries the licence of each bundled package, and nothing under the GPL", () => {
  const licences = read("third-party-licences.txt");
  for (const name of [
    "highs",
    "javascript-lp-solver",
    "react",
    "chart.js",
    "@fluentui/react-button",
    "@univerjs/core",
  ]) {
    expect(licences).toContain(`\n${name} `);
  }
  expect(licences).not.toMatch(/glpk|GPL/i);
  const scripts = readdirSync(out, { recursive: true }).filter((name) => name.endsWith(".js"));
  expect(scripts.filter((name) => read(name).includes("glp_simplex"))).toEqual([]);
});

test("an earlier site is updated, but a folder of other files is left alone", () => {
  expect(run("--url", `${URL}/`, "--out", "site").status).toBe(0);
  mkdirSync(path.join(folder, "mine"));
  writeFileSync(path.join(folder, "mine/index.html"), "mine");
  expect(run("--url", URL, "--out", "mine")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("holds other files"),
  });
  expect(readdirSync(path.join(folder, "mine"))).toEqual(["index.html"]);
});

test.each([
  [["--url", "http://tools.example", "--out", "new"], /must start with https/],
  [["--url", "tools.example", "--out", "new"], /must start with https/],
  [["--url", "https://tools.example/?v=1", "--out", "new"], /address of a folder/],
  [["--url", URL], /needs both/],
])("%j is refused, and writes nothing", (args, message) => {
  expect(run(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(existsSync(path.join(folder, "new"))).toBe(false);
});
