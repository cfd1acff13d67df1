// Retakes the picture of each page in docs/tasks, or of those named, from its own example and the last build.
/* global univerAPI */
const path = require("node:path");
const { startBrowser } = require("../test/browser/support/browser");
const { paneOf } = require("../test/browser/support/pane");
const { openPlayground } = require("../test/browser/support/playground");
const { examplesOn, pagesIn, ROOT } = require("../test/docs/examples");

let sheets = 0;

async function show(tab, pane, { rows, calls, file }) {
  if (file) {
    await tab.openFile("plan.xlsx", file);
    await pane.button("Use my workbook").click();
    return pane.shows("The plan now in your cells gives");
  }
  const formulaCell = `A${rows.length + 2}`;
  await tab.addSheet(`Plan ${++sheets}`);
  await tab.write(
    "A1",
    rows.map((row) => row.map((cell) => cell ?? "")),
  );
  await tab.page.evaluate(
    () => void univerAPI.getActiveWorkbook().getActiveSheet().getRange("A1:Z1").setFontWeight("bold"),
  );
  await tab.write(formulaCell, [[calls[0].call]]);
  await tab.select(formulaCell);
  await pane.open("Result");
  await pane.shows(`Plan ${sheets}`);
  const scenarios = calls.find(({ call }) => call.includes("SCENARIOS"));
  if (!scenarios) return;
  await tab.write(`F${rows.length + 2}`, [[scenarios.call]]);
  await pane.open("What if");
  await pane.shows("If the plan is kept");
  await pane.region("Scenarios").evaluate((section) => section.scrollIntoView());
}

async function main(wanted) {
  const names = pagesIn("docs/tasks").map((page) => path.basename(page, ".md"));
  const browser = await startBrowser();
  try {
    const tab = await openPlayground(browser, { width: 1500, height: 720 });
    for (const name of wanted.length > 0 ? wanted : names) {
      await show(tab, paneOf(tab.page), examplesOn(`docs/tasks/${name}.md`));
      await tab.page.mouse.move(0, 0);
      await tab.page.waitForTimeout(1500);
      await tab.page.screenshot({ path: path.join(ROOT, `docs/images/${name}.png`) });
    }
  } finally {
    await browser.close();
  }
}

main(process.argv.slice(2));
