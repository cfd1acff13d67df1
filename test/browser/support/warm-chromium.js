// A Chromium that serves one test after another, and keeps the scripts that it has compiled.
const { launch } = require("./chromium");

const V8_FLAGS = [
  "--no-flush-bytecode",
  // Otherwise the first stack trace has the playground's 8 MB parsed three more times.
  "--no-enable-lazy-source-positions",
  // A test's page does not live long enough to repay optimising its code, or collecting its garbage.
  "--no-maglev --invocation-count-for-turbofan=100000",
  "--min-semi-space-size=32 --initial-old-space-size=512",
];

/** As `launch`, but a context that is released is emptied and used again. */
async function launchWarm() {
  const chromium = await launch({
    flags: ["--process-per-site", `--js-flags=${V8_FLAGS.join(" ")}`],
    // It parses a script as it arrives, even one that has been compiled already.
    featuresOff: ["ScriptStreaming"],
  });
  const spare = [];

  async function openReusable() {
    const { context } = await chromium.openContext({ reducedMotion: "reduce" });
    // A context's pages share a process, which this one keeps alive between tests.
    const keeper = await context.newPage();
    await keeper.goto("assets/icon-16.png");
    const devTools = await context.newCDPSession(keeper);

    async function release() {
      await Promise.all(context.pages().map((page) => page !== keeper && page.close()));
      context.removeAllListeners("request");
      await context.unrouteAll();
      await context.clearPermissions();
      await devTools.send("Storage.clearDataForOrigin", { origin: new URL(chromium.url).origin, storageTypes: "all" });
      spare.push({ context, release });
    }
    return { context, release };
  }

  return { ...chromium, openContext: async () => spare.pop() ?? openReusable() };
}

module.exports = { launchWarm };
