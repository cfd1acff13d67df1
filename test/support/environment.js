// Jest loads this once in each worker, outside the suites' sandboxes. It keeps what is slow to start for each suite.
const { readFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");
const { TestEnvironment } = require("jest-environment-node");
const { isBrowserSuite } = require("./sequencer");

// Each suite has its own copy of the source, and V8 would spend nearly as long optimising that as running it.
// So it waits for hotter code. The first flag is Node 20's alone.
if (process.version.startsWith("v20.")) setFlagsFromString("--interrupt-budget=1000000");
setFlagsFromString("--wasm-tiering-budget=20000000");

/** Long enough for Jest to hand over the next suite, and shorter than it waits for a worker to end. */
const IDLE_MILLISECONDS = 250;

let highs, chromium, closing;

async function borrowChromium() {
  chromium ??= require("../browser/support/warm-chromium").launchWarm();
  return { ...(await chromium), close: () => {} };
}

function closeChromium() {
  // A failure to start has been reported by the suite that met it.
  chromium?.then(({ close }) => close()).catch(() => {});
  chromium = undefined;
}

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    // While this is held, V8 gives its machine code to each suite's own instance of HiGHS.
    highs ??= new WebAssembly.Module(readFileSync(require.resolve("highs/runtime")));
    clearTimeout(closing);
    if (!isBrowserSuite(context.testPath)) closeChromium();
    this.global.borrowChromium = borrowChromium;
  }

  async teardown() {
    await super.teardown();
    if (chromium) closing = setTimeout(closeChromium, IDLE_MILLISECONDS);
  }
};
