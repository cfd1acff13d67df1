const { spawnSync } = require("node:child_process");
const { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { rootCertificates } = require("node:tls");
const { CLI, startServer } = require("../browser/support/chromium");
const { solverNames, WORKSHOP, workshopFile, xlsxOf } = require("../support/xlsx");

let server;
let home;
beforeAll(async () => {
  server = await startServer();
  home = mkdtempSync(path.join(tmpdir(), "lfp-home-"));
});
afterAll(() => {
  server.stop();
  rmSync(home, { recursive: true });
});

const head = (file) => fetch(server.url + file, { method: "HEAD" });
const run = (...args) =>
  spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    env: { ...process.env, HOME: home, USERPROFILE: home },
  });

test("serves the site on loopback with the headers that Office needs", async () => {
  const wasm = readdirSync(path.join(CLI, "../../site")).find((name) => name.endsWith(".wasm"));
  const headers = async (file) => Object.fromEntries((await head(file)).headers);
  expect(new URL(server.url).hostname).toBe("127.0.0.1");
  expect(await headers("")).toMatchObject({ "content-type": "text/html;charset=utf-8", "cache-control": "no-cache" });
  expect(await headers("functions.json")).toMatchObject({
    "content-type": "application/json",
    "access-control-allow-origin": "*",
  });
  expect(await headers(wasm)).toMatchObject({ "content-type": "application/wasm" });
  expect(await headers("assets/icon-32.png")).toMatchObject({ "cache-control": expect.stringContaining("max-age") });
});

test.each(["missing.js", "..%2fnode%2fcli.js", "..%5c..%5cpackage.json", "%"])("does not serve %s", async (file) => {
  expect((await head(file)).status).toBe(404);
});

test.each([
  [["--port", "eighty"], /--port must be a whole number/],
  [["--port", "70000"], /--port must be a whole number/],
  [["--colour"], /Unknown option '--colour'/],
  [["--https"], /needs a certificate/],
])("%j is refused in one line", (args, message) => {
  const { status, stderr } = run(...args);
  expect(status).toBe(1);
  expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(message)]);
});

test("says when the port is taken", () => {
  expect(run("--port", new URL(server.url).port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("is in use"),
  });
});

test.each([
  ["has expired", rootCertificates[0], /expired on \d{4}-\d\d-\d\d.*dev-certs install/],
  ["is damaged", "?", /is not a certificate.*dev-certs install/],
])("says what to run when the certificate %s", (_, cert, message) => {
  const own = mkdtempSync(path.join(home, "own-"));
  const folder = path.join(own, ".office-addin-dev-certs");
  mkdirSync(folder);
  writeFileSync(path.join(folder, "localhost.crt"), cert);
  writeFileSync(path.join(folder, "localhost.key"), "");
  const inTheYear3000 = "data:text/javascript,Date.now=()=>Date.UTC(3000)";
  const env = { ...process.env, HOME: own, USERPROFILE: own };
  const args = ["--import", inTheYear3000, CLI, "--https", "--port", "0"];
  expect(spawnSync(process.execPath, args, { encoding: "utf8", env })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test("npm run excel stops if its port is taken, and goes on if it is free", () => {
  const [, script] = /^node (\S+) 3000 &&/.exec(require("../../package.json").scripts.excel);
  const check = (port) =>
    spawnSync(process.execPath, [path.join(__dirname, "../..", script), port], { encoding: "utf8" });
  expect(check(new URL(server.url).port)).toMatchObject({ status: 1, stderr: expect.stringContaining('"npm start"') });
  expect(check("0")).toMatchObject({ status: 0, stderr: "" });
});

test("--help lists the options", () => {
  expect(run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--port N") });
});

test("the manifest that it serves names its own port", async () => {
  const manifest = await (await fetch(`${server.url}manifest.xml`)).text();
  const origins = new Set(manifest.match(/https:\/\/[^/]*/g));
  expect([...origins]).toEqual([`https://localhost:${new URL(server.url).port}`]);
});

describe("solve", () => {
  const file = (name, bytes) => (writeFileSync(path.join(home, name), bytes), path.join(home, name));

  test("reports in a few lines or as JSON, and leaves the file as it was", () => {
    const bytes = Buffer.from(workshopFile());
    const plan = file("plan.xlsx", bytes);
    const { status, stdout } = run("solve", plan);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^Plan: Optimal\n[^]*ROI, in Plan!B13: 0.25\n[^]*Plan!C3 +Tables +20 +5\n$/),
    ]);
    const [result] = JSON.parse(run("solve", plan, "--json", "--sheet", "Plan", "--seconds", "5").stdout);
    expect(result.plan).toEqual({ "Plan!B3": 20, "Plan!C3": 20 });
    expect(readFileSync(plan)).toEqual(bytes);
  });

  test("prints no control or format character from a file, in a report, JSON or an error", () => {
    const name = "P\u009b2J\u202el\u200b\u2028\u{e0041}n";
    const rows = WORKSHOP.rows.with(1, [null, name, "Tables"]);
    const odd = file("odd.xlsx", xlsxOf({ [name]: rows }, { names: solverNames(name, WORKSHOP.setup) }));
    const [report, json, error] = [[], ["--json"], ["--sheet", "\u001b[2J"]].map((more) => run("solve", odd, ...more));
    expect([report.status, json.status, error.status]).toEqual([0, 0, 2]);
    expect(report.stdout + json.stdout + error.stderr).not.toMatch(/(?!\n)[\p{C}\p{Zl}]/u);
    expect(JSON.parse(json.stdout)[0].sheet).toBe(name);
  });

  test("exits with 1 unless every model is Optimal, and with 2 where there is none", () => {
    const unlimited = run(
      "solve",
      file("unlimited.xlsx", workshopFile({ ...WORKSHOP.setup, goal: "B11", limits: [] })),
    );
    expect([unlimited.status, unlimited.stdout]).toEqual([1, expect.stringMatching(/^Plan: Unbounded/)]);
    const none = run("solve", file("none.xlsx", workshopFile(null)));
    expect([none.status, none.stderr]).toEqual([2, expect.stringContaining("No sheet has a saved Solver model")]);
    const missing = run("solve", path.join(home, "missing.xlsx"));
    expect([missing.status, missing.stderr]).toEqual([2, expect.stringContaining("no such file")]);
  });
});
