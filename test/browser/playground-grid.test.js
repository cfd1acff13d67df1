// The grid's own habits, where Univer's differ from Excel's. The tests share a page, and run in order.
const { strToU8, zipSync } = require("fflate");
const { workshopFile } = require("../support/xlsx");
const { startBrowser } = require("./support/browser");
const { openPlayground } = require("./support/playground");

let browser, tab, page;
beforeAll(async () => {
  browser = await startBrowser();
  tab = await openPlayground(browser);
  page = tab.page;
  await tab.context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await tab.addSheet("Mine");
});
afterEach(() => expect(tab.problems).toEqual([]));
afterAll(() => browser.close());

const run = (id, params) => page.evaluate(([id, params]) => univerAPI.executeCommand(id, params), [id, params]);
const cursor = () => page.evaluate(() => univerAPI.getActiveWorkbook().getActiveCell().getA1Notation());
const sheetName = () => page.evaluate(() => univerAPI.getActiveWorkbook().getActiveSheet().getSheetName());
const button = (name) => page.getByRole("button", { name });

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key, { delay: 30 });
}

async function pasteText(address, text) {
  await tab.focusOn(address);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await press("ControlOrMeta+V");
}

test("Enter goes back to where a run of Tabs began, unless a click has ended the run", async () => {
  await tab.focusOn("A1");
  await press("8", "Tab", "9", "Tab", "Enter");
  expect(await cursor()).toBe("A2");
  await press("8", "Tab", "9", "Tab");
  await tab.focusOn("F6");
  await press("3", "Enter");
  expect(await cursor()).toBe("F7");
});

test("comma-separated text is split on request, its dates are read by column, and a sort keeps its heading", async () => {
  await pasteText("A10", "Name,US,UK,Month\nZinc,1/1/2022,2/1/2022,1/22\nAsh,2/1/2022,13/1/2022,2/22");
  await button("Split into columns").click();
  await tab.waitForCell("A10", "Name");
  await tab.select("A11");
  await run("sheet.command.sort-range-asc-ext");
  await tab.waitForCell("A11", "Ash");
  expect(await tab.read("A10:D12")).toEqual([
    ["Name", "US", "UK", "Month"],
    ["Ash", 44593, 44574, "2/22"],
    ["Zinc", 44562, 44563, "1/22"],
  ]);
  await tab.type("B11", "3/22");
  await tab.type("B12", "25/12/2022", 44920);
  // The editor shows 02/01/2022, which this browser alone would read as February.
  await tab.write("C12", [[{ v: 44563, s: { n: { pattern: "dd/mm/yyyy" } } }]]);
  await tab.focusOn("C12");
  await press("F2", "Backspace", "3", "Enter");
  await tab.waitForCell("C12", 44563 + 365);
});

test("a spill is copied whole, as text, as values and as a formula", async () => {
  await tab.write("A20", [["=SEQUENCE(2,2)"]]);
  await tab.waitForCell("B21", 4);
  await tab.focusOn("A20:B21");
  await run("univer.command.copy");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("1\t2\n3\t4");
  await tab.select("D20");
  await run("sheet.command.paste-value");
  await tab.waitForCell("E21", 4);
  await tab.select("G20");
  await press("ControlOrMeta+V");
  await tab.waitForCell("H21", 4);
  const areas = [3, 6].map((column) => ({ sheet: "Mine", row: 19, column, rows: 1, columns: 1 }));
  expect(await page.evaluate((areas) => lfpWorkbook.spillAreas(areas), areas)).toEqual([
    undefined,
    { ...areas[1], rows: 2, columns: 2 },
  ]);
});

test("each action of the pane is one Undo", async () => {
  const before = await tab.read("A1:B3");
  await page.evaluate(async () => {
    await lfpWorkbook.insertRows({ sheet: "Mine", row: 1, column: 0, rows: 1, columns: 1 });
    await lfpWorkbook.writeCells("Mine", [{ row: 1, column: 0, entry: "new" }]);
  });
  await press("Shift");
  const dropDowns = [[{ row: 0, column: 0, rows: 1, columns: 1 }, ["a", "b"]]];
  const draft = { name: "Added", rows: [["a"]], styles: [], widths: [], dropDowns };
  await page.evaluate((draft) => lfpWorkbook.addSheet(draft), draft);
  await run("univer.command.undo");
  expect(await page.evaluate(() => lfpWorkbook.sheetNames())).not.toContain("Added");
  await tab.showSheet("Mine");
  await tab.waitForCell("A2", "new");
  await run("univer.command.undo");
  expect(await tab.read("A1:B3")).toEqual(before);
});

test("no write of the pane cuts an entry short, or moves the selection or the editor", async () => {
  const insert = (sheet, row) =>
    page.evaluate((area) => lfpWorkbook.insertRows(area), { sheet, row, column: 0, rows: 1, columns: 1 });
  await tab.focusOn("J31");
  await press("1", "2");
  await page.evaluate(async () => {
    await lfpWorkbook.addSheet({ name: "Behind", rows: [["a"]], styles: [], widths: [], isInBackground: true });
    await lfpWorkbook.writeCells("Behind", [{ row: 8, column: 2, entry: "b" }]);
  });
  await insert("Behind", 50);
  await press("3", "Enter");
  expect(await tab.read("J31")).toEqual([[123]]);
  // The entry moves down, under the selection.
  await insert("Mine", 29);
  await insert("Behind", 50);
  expect([await sheetName(), await cursor()]).toEqual(["Mine", "J32"]);
  await page.locator("#sheet [data-u-comp=formula-bar] canvas").click();
  await press("End", "4", "Enter");
  await tab.waitForCell("J32", 1234);
});

test("a file that is no sound workbook is refused unasked, and opening one can be undone", async () => {
  const damaged = Buffer.from(workshopFile());
  for (let at = 0; (at = damaged.indexOf("PK\x01\x02", at + 1)) > 0;) damaged[at + 16] ^= 1;
  const files = { "letter.docx": zipSync({ "word/document.xml": strToU8("<document/>") }), "damaged.xlsx": damaged };
  for (const [name, bytes] of Object.entries(files)) {
    await page.setInputFiles("#file", { name, mimeType: "application/zip", buffer: Buffer.from(bytes) });
    await page.getByText(`${name} could not be opened.`).waitFor();
    if (name === "letter.docx") await button("Dismiss").click();
    else await tab.write("A30", [["work goes on"]]);
    await page.locator("#notice").waitFor({ state: "hidden" });
  }
  await tab.openFile("workshop.xlsx", workshopFile());
  expect(await page.evaluate(() => lfpWorkbook.sheetNames())).not.toContain("Mine");
  await tab.load(Promise.all([page.waitForEvent("load"), button("Previous workbook").click()]));
  const spilled = { sheet: "Mine", row: 20, column: 1, rows: 1, columns: 1 };
  expect((await page.evaluate((cell) => lfpWorkbook.read(cell), spilled)).values).toEqual([[4]]);
  await tab.showSheet("Mine");
  expect(await tab.read("A10")).toEqual([["Name"]]);
}, 120_000);

test("a reload stays on its sheet, and saves again after a workbook with no sheets", async () => {
  await page.evaluate(async () => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await settled(indexedDB.open("keyval-store"))).transaction("keyval", "readwrite");
    const empty = { version: 1, workbook: { id: "playground", sheetOrder: [], sheets: {} } };
    await settled(store.objectStore("keyval").put(empty, "lfp.playground"));
  });
  const [, second] = await page.evaluate(() => lfpWorkbook.sheetNames());
  await tab.showSheet(second);
  await tab.load(page.reload());
  expect(await sheetName()).toBe(second);
  await tab.write("Z1", [[1]]);
  await page.getByText("Saved in this browser").waitFor();
});
