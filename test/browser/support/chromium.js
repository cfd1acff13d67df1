// Starts Chromium, and the package's own command to serve it the built site.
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

/** `openContext` gives a context with its own storage, and the way to be done with it. */
async function launch({ flags = [], featuresOff = [] } = {}) {
  const server = await startServer();
  const browser = await chromium
    .launch({
      executablePath: findBrowser(),
      args: [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--disable-gpu",
        "--disable-quic",
        `--disable-features=${[...FEATURES_OFF, ...featuresOff]}`,
        ...flags,
      ],
    })
    .catch((error) => {
      server.stop();
      throw error;
    });

  async function openContext(options) {
    const context = await browser.newContext({ baseURL: server.url, ...options });
    return { context, release: () => context.close() };
  }

  return { url: server.url, openContext, close: () => browser.close().finally(server.stop) };
}

module.exports = { CLI, launch, startServer };
