// The browser's suites run first, since they are the longest and share a browser. Jest orders each group.
const path = require("node:path");
const { default: Sequencer } = require("@jest/test-sequencer");

const isBrowserSuite = (file) => file.startsWith(path.join(__dirname, "../browser/"));

module.exports = class extends Sequencer {
  static isBrowserSuite = isBrowserSuite;

  sort(suites) {
    return super.sort(suites).sort((a, b) => isBrowserSuite(b.path) - isBrowserSuite(a.path));
  }
};
