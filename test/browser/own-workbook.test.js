// "Use my workbook" from a file to linked cells and back, on a real grid.
const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const { mediaFile, solverNames, WORKSHOP, workshopFile, xlsxOf } = require("../support/xlsx");
const { sharePlayground } = require("./support/playground");

// The tests are the steps of one job, in order.
let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

const inGrid = (action, ...args) =>
  tab.page.evaluate(`(${action})(univerAPI.getActiveWorkbook(), ...${JSON.stringify(args)})`);
const cellOn = (sheet, address) =>
  inGrid((book, sheet, address) => book.getSheetByName(sheet).getRange(address).getValue(), sheet, address);
const formulasIn = (address) =>
  inGrid((book, address) => book.getActiveSheet().getRange(address).getFormulas().flat(), address);
const saved = () => tab.page.getByText("Saved in this browser").waitFor();

async function replaceCells(button) {
  await pane.button(button).click();
  await pane.button("Replace").click();
}

test("a file that cannot be read, or is not agreed to, leaves the workbook as it is", async () => {
  await tab.page.setInputFiles("#file", { name: "notes.xlsx", mimeType: "text/plain", buffer: Buffer.from("hello") });
  await tab.page.getByText("notes.xlsx could not be opened. The file is damaged").waitFor();
  const asked = tab.page.waitForEvent("dialog");
  await tab.page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], "dropped.xlsx"));
      document.querySelector("#sheet canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [...workshopFile()],
  );
  expect((await asked).message()).toMatch(/^Open dropped.xlsx in place of this workbook/);
  await (await asked).dismiss();
  expect(await inGrid((book) => book.getName())).toBe("LFP playground");
});

test("opens a file on its Solver model, and makes that live at one press", async () => {
  const names = solverNames("Plan", { ...WORKSHOP.setup, changing: "B3,C3" });
  await tab.openFile(
    "workshop.xlsx",
    xlsxOf({ Notes: [["Read me"], [{ value: "=1+1" }]], Plan: WORKSHOP.rows }, { names }),
  );
  await pane.shows("This sheet has a saved Solver model");
  expect(await cellOn("Notes", "A2")).toBe("=1+1");
  expect(await inGrid((book) => book.getActiveSheet().getRange("B13").getDisplayValue())).toBe("-15.63%");
  await pane.button("Use my workbook").click();
  await pane.shows("The plan now in your cells gives");
  await tab.waitForCell("B5", "Optimal");
  await tab.waitForCell("B6", 0.25);
  expect(await tab.read("A9:C11")).toEqual([
    ["Plan", "Chairs", "Tables"],
    ["In your cells", 10, 5],
    ["Best plan", 20, 20],
  ]);
});

test("linked cells move to the new optimum with a price, and are restored after reopening", async () => {
  await replaceCells("Keep my cells optimal");
  await pane.shows("They are linked");
  await tab.waitForCell("B13", 0.25);
  // At 45 a chair, 40 chairs alone make 600 on 1,200.
  await tab.type("B4", "45");
  await tab.waitForCell("B13", 0.5);
  expect(await tab.read("B3:C3")).toEqual([[40, 0]]);
  await saved();
  await tab.load();
  await tab.showSheet("Plan");
  await pane.button("Restore").click();
  await tab.waitForCell("B3", 10);
  expect([await tab.read("B3:C3"), await formulasIn("B3:C3")]).toEqual([[[10, 5]], ["", ""]]);
});

test("a changed formula is out of date even where today's plan hides it, until it is read again", async () => {
  await replaceCells("Keep my cells optimal");
  await tab.waitForCell("B3", 40);
  // No tables are made, so no cell changes its value.
  await tab.write("B11", [["=B3*B4+C3*C4*2"]]);
  await pane.shows("Out of date.");
  expect(await pane.root.innerText()).not.toContain("Optimal");
  expect(await cellOn("Plan model", "B5")).toBe("Out of date");
  await pane.button("Read it again").click();
  await pane.shows("They are linked");
  await tab.showSheet("Plan");
  // 30 tables bring 3,900 for 1,600.
  await tab.waitForCell("B13", 2300 / 1600);
  expect(await cellOn("Plan model", "B5")).toBe("Optimal");
});

test("after an inserted row it is read again, and Restore finds the cells where they now are", async () => {
  await inGrid((book) => void book.getActiveSheet().insertRowBefore(1));
  await pane.button("Read it again").click();
  await pane.shows("They are linked");
  await tab.showSheet("Plan");
  await tab.waitForCell("B14", 2300 / 1600);
  await replaceCells("Put the plan in my cells");
  await pane.shows("which is as good");
  expect([await tab.read("B4:C4"), await formulasIn("B4:C4")]).toEqual([[[0, 30]], ["", ""]]);
  await pane.button("Restore").click();
  await tab.waitForCell("B4", 10);
  expect(await tab.read("B3:C4")).toEqual([
    ["Chairs", "Tables"],
    [10, 5],
  ]);
});

test("a sort is out of date, a cap of empty text is no missing cap, and Restore outlasts the model sheet", async () => {
  await tab.openFile("media.xlsx", mediaFile());
  await pane.button("Use my workbook").click();
  await pane.shows("it comes to 25, and must be at most 30");
  await replaceCells("Keep my cells optimal");
  await tab.waitForCell("E4", 4);
  await inGrid((book) => void book.getActiveSheet().getRange("A1:E3").sort(0));
  await pane.shows("Out of date.");
  expect(await cellOn("Media model", "B5")).toBe("Out of date");
  await pane.button("Read it again").click();
  await pane.shows("They are linked");
  await tab.waitForCell("B1", 20);

  await tab.write("D1", [['=""']]);
  await pane.shows("Media!D1 holds the text");
  expect(await cellOn("Media model", "B5")).not.toBe("Optimal");
  await tab.write("D1", [[20]]);
  await inGrid((book) => void book.deleteSheet(book.getSheetByName("Media model").getSheetId()));
  await pane.button("Use my workbook").click();
  await pane.shows("They are linked");
  await tab.showSheet("Media");
  await tab.waitForCell("E4", 4);
  await inGrid((book) => void book.deleteSheet(book.getSheetByName("Media model").getSheetId()));
  await pane.button("Restore").click();
  await tab.waitForCell("B1", 2);
  expect(await tab.read("A1:B3")).toEqual([
    ["Email", 2],
    ["Radio", 3],
    ["Search", 1],
  ]);
});

test("without a saved model it asks as Solver does, and names what is not linear", async () => {
  await tab.addSheet("Own");
  await tab.write("A1", [
    ["Hours", 1],
    ["Pay", "=B1*B1"],
    ["Cost", "=B1+10"],
    ["Return", "=B2/B3"],
  ]);
  await tab.select("B4");
  await pane.shows("This sheet has no LFP model");
  await pane.button("Use my workbook").click();
  expect(await pane.root.getByLabel("Goal cell", { exact: true }).inputValue()).toBe("B4");
  await tab.select("B1");
  await pane.button("Add the selection: Changing cells").click();
  await pane.button("Add a limit").click();
  await pane.root.getByLabel("These cells", { exact: true }).fill("b3");
  await pane.root.getByLabel("Number or cells", { exact: true }).fill("1,000");
  await pane.button("Make it live").click();
  await pane.shows("Not applicable. Own!B2 multiplies two amounts");
  await tab.write("B2", [["=B1*3"]]);
  await tab.waitForCell("B2", 3);
  await pane.button("Make it live").click();
  await pane.shows("The plan now in your cells gives");
  await tab.waitForCell("B6", 2.97);
});

test("a LibreOffice file keeps its whole numbers and its dates from 1904, and what it leaves unsaid is shown", async () => {
  const changing = "OFFSET(B3,0,0,1,COUNTA(B2:E2))";
  const names = solverNames("Plan", { goal: "B11", changing, limits: [["D8", "<=", 60.5]] });
  const kept = names.filter(({ name }) => name !== "solver_neg");
  const whole = { name: "solver_int", sheet: "Plan", formula: "=1" };
  const parts = unzipSync(xlsxOf({ Plan: WORKSHOP.rows }, { names: [...kept, whole] }));
  const xml = strFromU8(parts["xl/workbook.xml"]).replace("<sheets>", '<workbookPr date1904="true"/>$&');
  await tab.openFile("libre.xlsx", zipSync({ ...parts, "xl/workbook.xml": strToU8(xml) }));
  await pane.button("Use my workbook").click();
  await pane.shows("does not say whether changing cells may be negative");
  await tab.waitForCell("B6", 2100);
  expect(await tab.page.evaluate(() => window.lfpWorkbook.isDate1904())).toBe(true);
  await inGrid((book) => void book.getSheetByName("Plan").getRange("B3").setNumberFormat("yyyy"));
  expect(await inGrid((book) => book.getSheetByName("Plan").getRange("B3").getDisplayValue())).toBe("1904");
});

test("a .csv opens with its figures and its text, and says what it leaves open", async () => {
  const csv = "Name;Code;Cost;Due;Paid\r\n=1+1;007;1.250,50 \x80;2026-04-13;03/04/2026\r\n";
  await tab.openFile("costs.csv", Buffer.from(csv, "latin1"));
  await tab.page.getByText('"03/04/2026" in E2 stays text').waitFor();
  expect(await tab.read("A2:E2")).toEqual([["=1+1", "007", 1250.5, 46125, "03/04/2026"]]);
  expect(await inGrid((book) => book.getSheetByName("costs").getRange("C2:D2").getDisplayValues())).toEqual([
    ["1,250.50 €", "13 Apr 2026"],
  ]);
});
