const { SavedResults } = require("../../src/hosts/playground/saved-results");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));
beforeAll(async () => {
  await tab.page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.drawn.add(text);
      fillText.call(this, text, ...rest);
    };
  });
});

const draws = (pattern) =>
  tab.page.waitForFunction((pattern) => [...window.drawn].some((text) => pattern.test(text)), pattern, {
    timeout: 10_000,
  });

const setWidth = (pixels) =>
  tab.page.evaluate((pixels) => {
    window.drawn.clear();
    univerAPI.getActiveWorkbook().getActiveSheet().setColumnWidths(0, 5, pixels);
  }, pixels);

async function paste(address, clipboard) {
  await tab.focusOn(address);
  await tab.page.evaluate((clipboard) => {
    const clipboardData = new DataTransfer();
    for (const [type, text] of Object.entries(clipboard)) clipboardData.setData(`text/${type}`, text);
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, clipboard);
}

async function setDecimal(decimal) {
  await pane.open("Settings");
  await pane.root.getByLabel("Decimal mark").selectOption(decimal);
}

test("SOLVE on a new sheet is readable at any width, and the pane and its inserts use the labels", async () => {
  await tab.addSheet("New");
  await tab.write("A1", [
    ["", "Depot", "Depot"],
    ["Profit", 65, 1],
    ["Capital", 64, 9],
    ['Staff, "core"', 7, 1],
  ]);
  await tab.write("A6", [["=LFP.SOLVE(B2:C2,B3:C3,0,1,B4:C4,450)"]]);
  await tab.waitForCell("B14", 450 / 7);
  await draws(/^64\.28\d+$/);
  await setWidth(200);
  await draws(/^64\.28571429$/);
  await setWidth(40);
  await draws(/^64(\.3|\.29)?$/);

  await tab.select("A6");
  await pane.shows("Highest Profit per Capital");
  await pane.shows('Staff, "core" is binding at 450');
  await pane.button("Report").click();
  await tab.waitForCell("C11", "Depot (2)");
});

test("numbers are pasted, typed, shown and edited with the decimal mark in Settings", async () => {
  await tab.addSheet("Marks");
  await paste("A1", { plain: "1,250\t12.5%\t1,2,3%" });
  await tab.waitForCell("A1", 1250);
  await paste("D1", { plain: "12,5%" });
  await tab.waitForCell("D1", 0.125);
  expect(await tab.read("A1:C1")).toEqual([[1250, 0.125, "1,2,3%"]]);

  await setDecimal("comma");
  await draws(/^12,5%$/);
  await paste("A2", { plain: "1.250\t12,5%\t1,125\r\n" });
  await tab.waitForCell("A2", 1250);
  await paste("D2", { plain: "1.250" });
  await tab.waitForCell("D2", 1250);
  // As Excel puts formatted cells on the clipboard.
  const style = String.raw`<style>.a{mso-number-format:"\#\,\#\#0";} .b{mso-number-format:"0\.0%";}</style>`;
  await paste("A3", {
    html: `${style}<table><tr><td class=a>1.250</td><td class=b>12,5%</td><td>1,125</td></tr></table>`,
  });
  await tab.waitForCell("A3", 1250);
  expect(await tab.read("A2:C3")).toEqual(Array(2).fill([1250, 0.125, 1.125]));

  await tab.type("A4", "1.250", 1250);
  await tab.type("B4", "12,5%", 0.125);
  await draws(/^1,125$/);
  await tab.focusOn("C2");
  await tab.page.keyboard.press("F2");
  await tab.page.keyboard.type("+", { delay: 20 });
  await tab.page.keyboard.press("Enter");
  await tab.waitForCell("C2", "1,125+");

  await paste("A5", { plain: "1.250\t4.5" });
  await tab.waitForCell("A5", "1.250");

  await tab.page.getByText("Saved in this browser").waitFor();
  await tab.load();
  await tab.showSheet("Marks");
  await tab.type("A6", "2.500", 2500);
});

test("the grid works out a saved result's stand-in, until an input changes", async () => {
  const own = { row: 39, column: 1, formula: "=RTD(A40:A42)", value: 9.5 };
  const cells = [{ row: 39, column: 0, value: 0.1 }, { row: 40, column: 0, value: "PME" }, own];
  const formula = new SavedResults({ sheets: [{ name: "S", cells }], names: [], tables: [] }).formulaFor("S", own);
  await tab.write("A40", [[0.1], ["PME"]]);
  await tab.write("B40", [[formula]]);
  await tab.waitForCell("B40", 9.5);
  await tab.write("A42", [[1]]);
  await tab.waitForCell("B40", "#N/A");
});
