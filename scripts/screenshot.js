// Retakes the pictures in docs/images from the last build.
const path = require("node:path");
const { startBrowser } = require("../test/browser/support/browser");
const { paneOf } = require("../test/browser/support/pane");
const { openPlayground } = require("../test/browser/support/playground");

const image = (name) => path.join(__dirname, "../docs/images", name);

async function main() {
  const browser = await startBrowser();
  try {
    const { page, select, waitForCell } = await openPlayground(browser, { width: 1520, height: 800 });
    const pane = paneOf(page);
    await pane.insertExample("Pick projects");
    await waitForCell("J4", "Optimal");
    // Selecting I4 puts its formula in the formula bar.
    await select("I4");
    await pane.button("Dismiss").click();
    await pane.shows("The rules");
    await page.waitForTimeout(500);
    await page.screenshot({ path: image("playground.png") });

    await page.setViewportSize({ width: 1400, height: 900 });
    await select("B5");
    const shots = [];
    for (const view of ["Start", "Result", "Charts", "What if"]) {
      await pane.open(view);
      if (view === "Start") {
        await pane.button("Use my data").click();
        await pane.button("Add the rule").click();
        await pane.root.getByLabel("Value").fill("900");
        await pane.button("Done").click();
      }
      if (view === "What if") {
        await select("G19");
        await pane.button("Add for the selected cell").click();
      }
      await pane.root.getByRole("tabpanel").evaluate((panel) => panel.scrollTo(0, 0));
      await page.mouse.move(0, 0);
      await page.waitForTimeout(1500);
      shots.push((await pane.root.screenshot()).toString("base64"));
    }
    const images = shots.map((shot) => `<img src="data:image/png;base64,${shot}">`).join("");
    await page.setContent(`<div style="display:inline-flex;border:1px solid #e0e0e0;border-left:0">${images}</div>`);
    await page.locator("div").screenshot({ path: image("pane.png") });
  } finally {
    await browser.close();
  }
}

main();
