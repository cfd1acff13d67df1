// Restore after Ctrl+Z, copies and new names, on a real grid.
const { mediaFile } = require("../support/xlsx");
const { sharePlayground } = require("./support/playground");

// The tests are the steps of one job, in order.
let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

const onSheet = (action) => tab.page.evaluate(`void (${action})(univerAPI.getActiveWorkbook().getActiveSheet())`);
const linksIn = (address) =>
  tab.page.evaluate(
    (address) =>
      univerAPI
        .getActiveWorkbook()
        .getActiveSheet()
        .getRange(address)
        .getFormulas()
        .flat()
        .filter((text) => text.includes("LFP")),
    address,
  );

async function undo() {
  await tab.focusOn("H1");
  await tab.page.keyboard.press("ControlOrMeta+Z");
}

async function replaceCells(button) {
  await pane.button(button).click();
  await pane.button("Replace").click();
}

async function expectRestored() {
  await pane.button("Restore").click();
  await tab.waitForCell("B1", 1);
  expect([await tab.read("B1:B3"), await linksIn("B1:B9")]).toEqual([[[1], [2], [3]], []]);
}

test("one Ctrl+Z brings back the links after Restore or Put the plan, and Restore removes them", async () => {
  await tab.openFile("media.xlsx", mediaFile());
  await pane.button("Use my workbook").click();
  await replaceCells("Keep my cells optimal");
  await pane.shows("They are linked");
  await expectRestored();
  await undo();
  await pane.shows("They are linked");
  await replaceCells("Put the plan in my cells");
  await pane.shows("which is as good");
  await undo();
  await pane.shows("They are linked");
  expect(await linksIn("B1:B3")).toHaveLength(3);
});

test("Restore on a copy of the sheet leaves the original restorable, with a copied link", async () => {
  await tab.page.evaluate(() => {
    const book = univerAPI.getActiveWorkbook();
    book.duplicateActiveSheet().setName("Copy").activate();
  });
  await tab.select("H2");
  await pane.shows("Use my workbook");
  await expectRestored();
  await tab.showSheet("Media");
  await tab.write("A7", [["Email", (await linksIn("B2"))[0]]]);
  await pane.shows("They are linked");
  await expectRestored();
  expect(await tab.read("B7")).toEqual([[2]]);
});

test("Restore finds a number whose label has been renamed", async () => {
  await replaceCells("Put the plan in my cells");
  await pane.shows("which is as good");
  await tab.write("A2", [["Newsletter"]]);
  await pane.button("Read it again").waitFor();
  await expectRestored();
});

test("a slider on a percentage moves by a point, and restores after Ctrl+Z, a new name and a new column", async () => {
  await tab.write("A9", [["Cap", 0]]);
  await onSheet((sheet) => sheet.getRange("B9").setNumberFormat("0%"));
  await tab.select("B9");
  await pane.root.getByRole("tab", { name: "What if" }).click();
  await pane.button("Add for the selected cell").click();
  for (const value of [0.01, 0.02]) {
    await pane.root.getByRole("slider").press("ArrowRight");
    await tab.waitForCell("B9", value);
  }
  for (const [key, value] of [
    ["z", 0.01],
    ["y", 0.02],
    ["z", 0.01],
  ]) {
    await pane.root.getByRole("slider").press(`ControlOrMeta+${key}`);
    await tab.waitForCell("B9", value);
  }
  await onSheet((sheet) => sheet.setName("Spend").insertColumnBefore(1));
  await pane.shows("Spend!C9 was 0%");
  await pane.button("Restore").click();
  await tab.waitForCell("C9", 0);
});
