const { readFile } = require("node:fs/promises");
const { startBrowser } = require("./browser");
const { paneOf } = require("./pane");

/** Opens the playground, with ways to use its grid as a person does. */
async function openPlayground(browser, viewport) {
  const tab = await browser.newTab(viewport);
  const { page } = tab;
  async function load(arrive = page.goto("./")) {
    await arrive;
    await page.waitForFunction(
      () => window.univerAPI && univerAPI.getCurrentLifecycleStage() >= univerAPI.Enum.LifecycleStages.Rendered,
    );
    // Univer starts its last parts three seconds after it has drawn, by a plain timer.
    await page.evaluate(() => void (univerAPI._lifecycleService.stage = univerAPI.Enum.LifecycleStages.Steady));
  }
  await load();

  async function openFile(name, bytes) {
    page.once("dialog", (dialog) => dialog.accept());
    const reloaded = page.waitForEvent("load");
    await page.setInputFiles("#file", { name, mimeType: "application/zip", buffer: Buffer.from(bytes) });
    await load(reloaded);
  }

  /** Presses one of the buttons in the dialog of Save as .xlsx. Gives the file, and what the dialog said first. */
  async function saveFile(button = "Save the workbook") {
    await page.click("#save");
    await page.locator("#saving button:enabled", { hasText: button }).waitFor();
    const said = await page.locator("#saving [role=status]").innerText();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: button }).click(),
    ]);
    return { said, name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  const read = (address) =>
    page.evaluate((address) => univerAPI.getActiveWorkbook().getActiveSheet().getRange(address).getValues(), address);

  /** Waits for a cell to hold a value, and fails with what it holds instead. */
  async function waitForCell(address, expected) {
    const holds = ([address, expected]) => {
      const value = univerAPI.getActiveWorkbook().getActiveSheet().getRange(address).getValue();
      return value === expected || (typeof value === "number" && Math.abs(value - expected) < 1e-9);
    };
    await page.waitForFunction(holds, [address, expected], { timeout: 20_000 }).catch(async () => {
      throw new Error(`${address} holds ${JSON.stringify((await read(address))[0][0])}, not ${expected}.`);
    });
  }

  let clicks = 0;
  /** Each click is somewhere else, since two quick ones in one place would open the cell's editor. */
  async function focusOn(address) {
    const position = { x: 700, y: 60 + 30 * (clicks++ % 4) };
    await page.locator("#sheet canvas[id^=univer-sheet-main]").click({ position });
    await select(address);
  }

  /** On a loaded machine Univer's editor can miss a key, so this looks at what arrived, as a person would. */
  async function type(address, text, arrives = text, attempts = 3) {
    await focusOn(address);
    await page.keyboard.type(text, { delay: 20 });
    await page.keyboard.press("Enter");
    const hasArrived = ([address, text]) => {
      const cell = univerAPI.getActiveWorkbook().getActiveSheet().getRange(address);
      return (cell.getFormula() || String(cell.getValue())) === text;
    };
    await page.waitForFunction(hasArrived, [address, String(arrives)], { timeout: 4_000 }).catch(async () => {
      if (attempts === 1) throw new Error(`${text} could not be typed into ${address}.`);
      await page.keyboard.press("Escape");
      await type(address, text, arrives, attempts - 1);
    });
  }

  /** Replaces what the formula bar shows, without a click on the grid first. */
  async function typeInFormulaBar(text) {
    await page.locator("#sheet [data-u-comp=formula-bar] canvas").click();
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.type(text, { delay: 20 });
    await page.keyboard.press("Enter");
  }

  /** Puts rows of values or formulas on the sheet, from this cell on. */
  const write = (address, rows) =>
    page.evaluate(
      ([address, rows]) => {
        const corner = univerAPI.getActiveWorkbook().getActiveSheet().getRange(address);
        corner.offset(0, 0, rows.length, rows[0].length).setValues(rows);
      },
      [address, rows],
    );

  /** Pastes rows into A1 from the clipboard, in the form that Excel copies them. */
  async function paste(rows) {
    const cellOf = (cell) => `<td>${String(cell).replace("<", "&lt;")}</td>`;
    const html = `<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta name=ProgId content=Excel.Sheet></head><body><table>${rows.map((row) => `<tr>${row.map(cellOf).join("")}</tr>`).join("")}</table></body></html>`;
    await tab.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.locator("#sheet canvas[id^=univer-sheet-main]").click({ position: { x: 80, y: 32 } });
    await page.evaluate(
      (flavours) => {
        const blobs = Object.entries(flavours).map(([type, text]) => [type, new Blob([text], { type })]);
        return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
      },
      { "text/html": html, "text/plain": rows.map((row) => row.join("\t")).join("\r\n") },
    );
    await page.keyboard.press("ControlOrMeta+V");
    await waitForCell("A1", rows[0][0]);
  }

  const showSheet = (name) => page.locator("#sheet").getByRole("tab", { name, exact: true }).click();
  const select = (address) =>
    page.evaluate(
      (address) => void univerAPI.getActiveWorkbook().getActiveSheet().getRange(address).activate(),
      address,
    );
  const addSheet = (name) =>
    page.evaluate((name) => void univerAPI.getActiveWorkbook().create(name, 100, 100).activate(), name);
  return {
    ...tab,
    load,
    openFile,
    saveFile,
    select,
    focusOn,
    addSheet,
    read,
    waitForCell,
    type,
    typeInFormulaBar,
    write,
    paste,
    showSheet,
  };
}

/** Opens one playground for all of a file's tests, and hands it to `receive`. A test fails if the page reports a problem. */
function sharePlayground(receive) {
  let browser, tab;
  beforeAll(async () => {
    browser = await startBrowser();
    tab = await openPlayground(browser);
    receive({ browser, tab, pane: paneOf(tab.page) });
  });
  afterEach(() => expect(tab.problems).toEqual([]));
  afterAll(() => browser.close());
}

module.exports = { openPlayground, sharePlayground };
