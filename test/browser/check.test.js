// Check this Excel, from the pane: under the real Office.js, and in the playground. inspect/check.test.js has its faults.
const path = require("node:path");
const { buildSync } = require("esbuild");
const { startBrowser } = require("./support/browser");
const { HABITS, openAddIn } = require("./support/office");
const { paneOf } = require("./support/pane");
const { openPlayground } = require("./support/playground");

let browser;
beforeAll(async () => (browser = await startBrowser()));
afterAll(() => browser.close());

async function openCheck(page) {
  const pane = paneOf(page);
  await pane.open("Settings");
  await pane.root.getByText("Check this Excel").click();
  await pane.shows("can clear the undo list");
  return pane;
}

test("in an Excel with every habit, and no HiGHS", async () => {
  const routes = { "**/*.wasm": (route) => route.abort() };
  const tab = await openAddIn(browser, { workbook: { ...HABITS, isStructureProtected: true }, routes });
  const { page } = tab;
  const entryPoints = [path.join(__dirname, "support/excel-formulas.js")];
  await page.addScriptTag({ content: buildSync({ entryPoints, bundle: true, write: false }).outputFiles[0].text });
  await page.evaluate(() => excelHost.select("second", 2, 1, 3, 2));
  const whole = () =>
    page.evaluate(() => {
      const { sheets, selection, workbook } = excelHost;
      return JSON.stringify([sheets, selection, workbook.settings, workbook.names ?? [], workbook.tables ?? []]);
    });
  const [before, pane] = [await whole(), await openCheck(page)];

  await pane.button("Start the check").click();
  await pane.shows("This workbook's structure is protected");
  await page.evaluate(() => (excelHost.workbook.isStructureProtected = false));
  await pane.button("Start the check").click();
  await page.waitForFunction(() => excelHost.sheets.length === 3);
  await pane.open("Start");
  await page.waitForFunction(() => Object.keys(excelHost.workbook.settings).length === 0);
  expect(await whole()).toBe(before);

  await openCheck(page);
  await pane.button("Start the check").click();
  await pane.shows(
    "1 failed, 26 passed. Copy the report Failed: The solver for large models Expected: Optimal: ratio 1.4",
  );
  await pane.shows("Passed, with a note (6) Passed (20)");
  expect(await whole()).toBe(before);

  await page.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("Denied"));
    document.execCommand = () => false;
  });
  await pane.button("Copy the report").click();
  await pane.shows("press Ctrl+C");
  const selected = await page.evaluate(() => getSelection().toString());
  expect(selected).toContain("Platform: PC\nOffice version: 16.0.18000.20000");
  expect(selected).toContain("Requirement sets: ExcelApi 1.12, CustomFunctionsRuntime 1.3, SharedRuntime none");
  expect(selected).toContain("Found: As 0\n  Note: This Excel sends an empty cell as 0");
  expect([tab.problems, await page.evaluate(() => window.excelFormulas.missing)]).toEqual([[], []]);
  await tab.close();
});

test("in the playground, which says that it is not Excel", async () => {
  const tab = await openPlayground(browser);
  const { page } = tab;
  await tab.select("C5:D7");
  await page.evaluate(() => lfpWorkbook.writeStored("lfp.settings", '{"version":1,"settings":{"decimal":"comma"}}'));
  const whole = () =>
    page.evaluate(async () => {
      const { sheets, sheetOrder, custom = {}, resources } = univerAPI.getActiveWorkbook().save();
      const kept = resources.filter(({ data }) => data && data !== "{}");
      return { sheets, sheetOrder, custom, kept, selection: await lfpWorkbook.selection() };
    });
  await tab.waitForCell("B14", 71800 / 85500);
  const [pane, before] = [await openCheck(page), await whole()];
  await pane.button("Start the check").click();
  await pane.shows("20 passed, 7 not available. This is the playground, not Excel");
  await tab.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await pane.button("Copy the report").click();
  await pane.shows("Copied the report.");
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toMatch(
    /This is the playground[^]*NOT AVAILABLE: A chart\n.*\n {2}Found: The playground has no charts/,
  );
  await page.evaluate(() => univerAPI.undo());
  expect([await whole(), tab.problems]).toEqual([before, []]);
  await tab.typeInFormulaBar("77");
  await tab.waitForCell("C5", 77);
});
