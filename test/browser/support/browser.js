// Tabs on the built site. Plain CommonJS, so a benchmark can load it too.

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
    note(event, name) {
      log.push({ worker: this.id, event, name, at: performance.now() });
    }
    postMessage(...args) {
      this.note("sent", args[0].name);
      super.postMessage(...args);
    }
    terminate() {
      this.note("terminated");
      super.terminate();
    }
  };
}

async function startBrowser() {
  // A test borrows its Jest worker's browser. A script starts its own, so what it times is not warmed up.
  const chromium = await (globalThis.borrowChromium ?? require("./chromium").launch)();
  const inUse = new Set();
  const closeTab = async (release) => inUse.delete(release) && release();

  /** A blank page with its own storage. `problems` collects uncaught errors and requests to anywhere else. */
  async function newTab(viewport = { width: 1280, height: 720 }) {
    const { context, release } = await chromium.openContext();
    inUse.add(release);
    const requests = [];
    const problems = [];
    context.on("request", (request) => requests.push(request.url()));
    await context.route(
      (url) => !url.href.startsWith(chromium.url),
      (route) => {
        problems.push(`Request to ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    await page.setViewportSize(viewport);
    page.on("pageerror", (error) => problems.push(error.message));
    await page.addInitScript(logWorkers);
    const workerEvents = () => page.evaluate(() => window.workerLog.map(({ event }) => event));
    return { page, context, requests, problems, workerEvents, close: () => closeTab(release) };
  }

  return { newTab, close: () => Promise.all([...inUse].map(closeTab)).finally(chromium.close) };
}

module.exports = { startBrowser };
