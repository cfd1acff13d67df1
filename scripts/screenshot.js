// Retakes the README's picture from the last build.
const path = require("node:path");
const { startBrowser } = require("../test/browser/support/browser");
const { openPlayground } = require("../test/browser/support/playground");

async function main() {
  const browser = await startBrowser();
  try {
    const { page, waitForCell } = await openPlayground(browser, { width: 1280, height: 800 });
    await waitForCell("B12", "Optimal");
    // Selecting A12 puts its formula in the formula bar.
    await page.mouse.click(110, 414);
    await page.getByLabel("Iterations").waitFor();
    await page.waitForTimeout(500);
    await page.screenshot({ path: path.join(__dirname, "../docs/images/playground.png") });
  } finally {
    await browser.close();
  }
}

main();
