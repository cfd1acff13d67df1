const { existsSync } = require("node:fs");
const path = require("node:path");

// The first is Chromium without its windows, which opens a page more quickly.
const BROWSER_NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
const BROWSER_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

function findOnPath(name) {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, file))
    .find(existsSync);
}

/** Playwright's own. `.ci/run` looks for a browser while npm is still installing Playwright. */
function findDownloadedBrowser() {
  try {
    return [require("playwright-core").chromium.executablePath()].find(existsSync);
  } catch {
    return undefined;
  }
}

/** The path of a Chromium-based browser, or undefined. CHROME_PATH comes first. */
function findBrowser() {
  const candidates = [process.env.CHROME_PATH, ...BROWSER_NAMES.map(findOnPath), ...BROWSER_PLACES];
  return candidates.find((file) => file && existsSync(file)) ?? findDownloadedBrowser();
}

module.exports = { findBrowser, findOnPath };
