// Chromium on the built site, served by the package's own command. Plain CommonJS, so a benchmark can load it too.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { chromium } = require("playwright-core");
const { findBrowser } = require("../../../scripts/find-tools");

const CLI = path.join(__dirname, "../../../dist/node/cli.js");

/** Chromium heeds only its last such list, so this repeats those of Playwright's that bear on the tests. */
const FEATURES_OFF = [
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding", "HttpsUpgrades"],
  ...["MediaRouter", "OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "AimEnabled"],
  // Each new window would load the address bar's own pages, which costs as much as loading the add-in.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"],
];

/** Runs `lfp-excel --port 0`, and gives its address. */
async function startServer(cli = CLI) {
  const child = spawn(process.execPath, [cli, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const [output] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  const [url] = /http:\S+/.exec(output) ?? [];
  if (!url) throw new Error('The server did not start. Run "npm run build" first.');
  return { url, stop: () => child.kill() };
}

/** Runs in the page. Logs what passes between the page and its workers in `workerLog`, in order. */
function logWorkers() {
  const log = (window.workerLog = []);
  let count = 0;
  window.Worker = class extends Worker {
    id = count++;
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => this.note(data.kind));
    }
    note(event) {
      log.push({ worker: this.id, event, at: performance.now() });
    }
    postMessage(...args) {
      this.note("sent");
      super.postMessage(...args);
    }
    terminate() {
      this.note("terminated");
      super.terminate();
    }
  };
}

async function startBrowser() {
  const server = await startServer();
  const browser = await chromium
    .launch({
      executablePath: findBrowser(),
      args: [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--disable-gpu",
        "--disable-quic",
        `--disable-features=${FEATURES_OFF}`,
      ],
    })
    .catch((error) => {
      server.stop();
      throw error;
    });

  /** A blank page with its own cache. `problems` collects uncaught errors and requests to anywhere else. */
  async function newTab(viewport = { width: 1280, height: 720 }) {
    const context = await browser.newContext({ baseURL: server.url, viewport });
    const requests = [];
    const problems = [];
    context.on("request", (request) => requests.push(request.url()));
    await context.route(
      (url) => !url.href.startsWith(server.url),
      (route) => {
        problems.push(`Request to ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on("pageerror", (error) => problems.push(error.message));
    await page.addInitScript(logWorkers);
    const workerEvents = () => page.evaluate(() => window.workerLog.map(({ event }) => event));
    return { page, context, requests, problems, workerEvents, close: () => context.close() };
  }

  return { newTab, close: () => browser.close().finally(server.stop) };
}

module.exports = { CLI, startBrowser, startServer };
