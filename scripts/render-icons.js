// Draws assets/icon.svg at each size that the manifest names.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");
const { findBrowser } = require("./find-tools");

const assets = path.join(__dirname, "../assets");

async function main() {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage();
  await page.setContent(
    `<style>body{margin:0}svg{display:block}</style>${readFileSync(path.join(assets, "icon.svg"))}`,
  );
  for (const size of [16, 32, 64, 80]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: path.join(assets, `icon-${size}.png`), omitBackground: true });
  }
  await browser.close();
}

main();
