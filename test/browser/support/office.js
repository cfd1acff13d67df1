const { readFileSync } = require("node:fs");
const path = require("node:path");

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_FILES = path.join(__dirname, "../../../node_modules/@microsoft/office-js/dist");
const METADATA = path.join(__dirname, "../../../dist/site/functions.json");

/**
 * Opens the add-in's page under the real Office.js, read from node_modules, with excel-host.js in Excel's place.
 * `workbook` overrides what that host holds; `routes` maps URL patterns to Playwright route handlers.
 */
async function openAddIn(browser, { workbook = {}, routes = {}, address = "taskpane.html" } = {}) {
  const tab = await browser.newTab({ width: 320, height: 720 });
  const { page, context } = tab;
  await context.route(`${OFFICE_CDN}**`, (route) =>
    route.fulfill({ path: path.join(OFFICE_FILES, new URL(route.request().url()).pathname.split("/hosted/")[1]) }),
  );
  for (const [pattern, handler] of Object.entries(routes)) await context.route(pattern, handler);
  const setup = {
    metadata: JSON.parse(readFileSync(METADATA, "utf8")),
    workbook: { settings: {}, decimalSeparator: ".", sheets: ["first", "second"], ...workbook },
  };
  const hostScript = ["excel-grid.js", "excel-host.js"]
    .map((file) => readFileSync(path.join(__dirname, file)))
    .join("\n");
  await page.addInitScript(`window.excelHostSetup = ${JSON.stringify(setup)};\n${hostScript}`);
  await page.goto(address, { waitUntil: "domcontentloaded" });
  await page.waitForFunction(() => excelHost.isReady);

  // As text, because Playwright copies a large array very slowly.
  const call = (...request) =>
    page.evaluate((text) => excelHost.start(...JSON.parse(text)).answer, JSON.stringify(request));
  return { ...tab, call };
}

/** The habits of Excel that can all be on at once, as `workbook`. */
const HABITS = {
  isGerman: true,
  sendsBlanksAsZero: true,
  fillsColumns: true,
  payloadLimit: 5_000_000,
  settingsLimit: 1_000_000,
};

module.exports = { HABITS, openAddIn };
