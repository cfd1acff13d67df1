// The paths on which the pane writes formulas, checked by what a real grid then calculates.
const { paneOf } = require("./support/pane");
const { openPlayground, sharePlayground } = require("./support/playground");

// The playground is slow to open, so the tests share one, each on sheets of its own.
let browser, tab, pane;
sharePlayground((shared) => ({ browser, tab, pane } = shared));

const MARKETING = 71800 / 85500;
const formulasIn = (address) =>
  tab.page.evaluate(
    (address) => univerAPI.getActiveWorkbook().getActiveSheet().getRange(address).getFormulas().flat().filter(Boolean),
    address,
  );
const goTo = (name) =>
  tab.page.evaluate((name) => void univerAPI.getActiveWorkbook().getSheetByName(name).activate(), name);

test("opens with the pane on the solved example, and follows a formula that has no table", async () => {
  await pane.shows("Model in Marketing!A4:F10 Highest Profit per Spend 0.839766");
  await tab.showSheet("Paper 2");
  await pane.shows("1.4 Optimal");
  await pane.button("Compare five methods").click();
  await tab.waitForCell("A9", "swarup");
  expect(await tab.read("C5:C9")).toEqual(Array(5).fill([expect.closeTo(1.4, 9)]));
});

// test/inspect/examples.test.js says where these figures come from.
test.each([
  ["Marketing budget", "B14", MARKETING, "0.839766"],
  ["Pick projects", "J6", 1330 / 1120, "1.19× Optimal"],
  ["Share out a budget", "J6", 410100 / 150000, "2.73× Optimal"],
  ["Blend a feed", "J6", 248, "248 Optimal"],
  ["Cost per unit", "J6", 83575 / 3362.5, "24.86 Optimal"],
  ["Debt to equity", "J6", 106 / 179, "= 0.592179"],
  ["Risk assets to capital", "J6", 497.5 / 101.8, "= 4.88703"],
  ["Rank branches", "B14", 1, "6. Riverside 79.9% Peers: Harbour"],
  ["Paper example 4", "B13", 1.7, "1.7 Optimal"],
])("the example %s solves on its sheet and in the pane", async (name, cell, figure, words) => {
  await pane.insertExample(name);
  await tab.waitForCell(cell, figure);
  await pane.shows(words);
  expect(await tab.page.locator("#errors").innerText()).toBe("");
});

test("an empty table is solved as it is filled in", async () => {
  await pane.open("Start");
  await pane.root.getByLabel("Choices").fill("2");
  await pane.root.getByLabel("Limits").fill("1");
  await pane.button("Insert the table").click();
  await pane.shows("Type your numbers in the Return and Cost cells");
  await tab.write("B5", [
    [2, 3],
    [1, 1],
    [1, 2],
  ]);
  await tab.write("E6", [[1]]);
  await pane.shows("The limit of Limit 1 is empty");
  await tab.type("E7", "3");
  await tab.waitForCell("B14", 1.8);
  await pane.shows("1.8 Optimal");
  expect(await tab.read("B20:C20")).toEqual([[0, 1.5]]);
});

test.each([
  ["Result", "Report", "B6", MARKETING],
  ["Result", "Sensitivity", "D5", 9500],
  ["Charts", "Insert the frontier", "A5", 34250 + 15000],
  ["Charts", "Insert the iterations", "D7", MARKETING],
  ["What if", "Insert the sweep", "E15", MARKETING],
])("%s: %s adds a live formula on a new sheet", async (view, name, cell, figure) => {
  await goTo("Marketing");
  await pane.open(view);
  await pane.shows("Model in Marketing!A4:F10");
  await pane.button(name).click();
  await tab.waitForCell(cell, figure);
  const calls = (await formulasIn("A1:H5")).filter((formula) => formula.includes("LFP."));
  expect(calls).toEqual([expect.stringMatching(/^=LFP\..*Marketing'?!\$A\$4:\$F\$10/)]);
});

test("a grid varies two numbers", async () => {
  await goTo("Marketing");
  await pane.open("What if");
  await pane.root.getByText("Vary a second number too").click();
  await pane.button("Insert the grid").click();
  await tab.waitForCell("J10", MARKETING);
  expect([await tab.read("D10"), await tab.read("J4")]).toEqual([[[80000]], [[600000]]]);
});

test("a decision sheet writes no formula", async () => {
  await goTo("Marketing");
  await pane.open("Result");
  await pane.shows("People reached is binding");
  await pane.pressWhenReady("Decision sheet");
  await tab.waitForCell("A1", "Which plan gives the highest Profit per Spend?");
  expect(await tab.read("A1:B40")).toEqual(
    expect.arrayContaining([
      ["TV", 15500],
      ["Budget", 70500],
    ]),
  );
  expect((await tab.read("A1:A60")).join(" ")).toMatch(
    /The rule “People reached”\. Without it, the best .* rises from/,
  );
  expect(await formulasIn("A1:J60")).toEqual([]);
});

test("dragging a slider moves its cell, the sheet's formula and the pane together", async () => {
  await pane.insertExample("Marketing budget");
  await tab.select("F7");
  await pane.open("What if");
  await pane.button("Add for the selected cell").click();
  const { x, y, width, height } = await pane.root.getByRole("slider").boundingBox();
  const { mouse } = tab.page;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x - 10, y + height / 2, { steps: 12 });
  await mouse.up();
  await tab.waitForCell("F7", 40000);
  // All 40,000 is spent and the reach is just met: 200,000 / 17 on Search, the rest on TV.
  await tab.waitForCell("B14", (22000 + (0.8 * 200000) / 17) / 55000);
  await pane.shows("0.571123");
  await pane.button("Restore and remove").click();
  await tab.waitForCell("B14", MARKETING);
  expect(await tab.read("F7")).toEqual([[80000]]);
});

test("Go to brings a distant cell into view", async () => {
  await tab.addSheet("Distant");
  await tab.write("A80", [
    ["Mix", "A", "Role", "Constant"],
    ["Return", 2, "max", 0],
    ["Cost", "tbc", "per", 1],
  ]);
  await tab.write("A1", [["=LFP.RATIO(A80:D82)"]]);
  await pane.open("Result");
  await pane.button("Go to B82").click();
  await tab.page.waitForFunction(() => univerAPI.getActiveWorkbook().getActiveSheet().getVisibleRange().endRow >= 81);
  expect(await tab.page.evaluate(() => lfpWorkbook.selection())).toMatchObject({
    sheet: "Distant",
    row: 81,
    column: 1,
  });
});

test("a table pasted from Excel is solved without a formula", async () => {
  const rows = [
    ["Mix", "A", "B", "Role", "Constant"],
    ["Return", "2", "3", "max", ""],
    ["Cost", "1", "1", "per", "1,000.00"],
    ["Hours", "100%", "2", "<=", "$3,000"],
    ["Same", "1", "-1", "=", "0"],
  ];
  await tab.addSheet("Pasted");
  await pane.open("Result");
  await tab.paste(rows);
  await pane.shows("Return 5,000 ÷ Cost 3,000");
  expect(await tab.read("A1:C2")).toEqual([
    ["Mix", "A", "B"],
    ["Return", 2, 3],
  ]);
});

test("edits, settings and a slider's Restore survive a reload, until the user starts over", async () => {
  const own = await openPlayground(browser);
  const ownPane = paneOf(own.page);
  await own.select("F8");
  await ownPane.open("What if");
  await ownPane.button("Add for the selected cell").click();
  await ownPane.root.getByRole("slider").press("ArrowRight");
  await own.waitForCell("B14", 72100 / 86000);
  await ownPane.open("Settings");
  await ownPane.root.getByLabel("Seconds").fill("45");
  await ownPane.shows("Saved in this workbook.");
  await own.page.getByText("Saved in this browser").waitFor();

  await own.load();
  await own.waitForCell("B14", 72100 / 86000);
  // Merely opening it saves nothing, or a second tab would stop the first from saving.
  expect(await own.page.locator("#saved").innerText()).toBe("");
  await ownPane.open("What if");
  await ownPane.button("Restore").click();
  await own.waitForCell("B14", MARKETING);
  await ownPane.open("Settings");
  expect(await ownPane.root.getByLabel("Seconds").inputValue()).toBe("45");

  own.page.once("dialog", (dialog) => dialog.accept());
  await Promise.all([own.page.waitForEvent("load"), own.page.getByRole("button", { name: "Start over" }).click()]);
  await ownPane.open("Settings");
  expect(await ownPane.root.getByLabel("Seconds").inputValue()).toBe("30");
  expect(own.problems).toEqual([]);
  await own.close();
}, 120_000);

test("a workbook saved by a later version is left as it is", async () => {
  const stored = (value) =>
    tab.page.evaluate(async (value) => {
      const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const store = (await settled(indexedDB.open("keyval-store")))
        .transaction("keyval", "readwrite")
        .objectStore("keyval");
      return settled(value ? store.put(value, "lfp.playground") : store.get("lfp.playground"));
    }, value);
  await tab.page.getByText("Saved in this browser").waitFor();
  expect((await stored()).version).toBe(1);
  await stored({ version: 2 });
  await tab.load();
  await tab.write("F8", [[610000]]);
  await tab.waitForCell("B14", 72100 / 86000);
  expect(await tab.page.locator("#saved").innerText()).toMatch(/^Not saving/);
  expect(await stored()).toEqual({ version: 2 });
});
