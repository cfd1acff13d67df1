// Work leaves the playground as a file, and goes on where it left off when that is opened.
const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const { mediaFile } = require("../support/xlsx");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

test("a linked workbook is saved, and opens live, with Restore", async () => {
  await tab.openFile("media.xlsx", zipSync({ ...unzipSync(mediaFile()), "xl/vbaProject.bin": strToU8("macros") }));
  await pane.button("Use my workbook").click();
  await pane.button("Keep my cells optimal").click();
  await pane.button("Replace").click();
  await pane.shows("They are linked");
  await tab.waitForCell("B2", 20);

  // The new limit is still in the cell's editor, and the plan that follows from it is slow to come.
  await tab.page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...args) {
      setTimeout(() => postMessage.apply(this, args), 900);
    };
  });
  await tab.focusOn("D2");
  await tab.page.keyboard.type("7");
  await tab.page.waitForFunction(() => univerAPI.getActiveWorkbook().isCellEditing());
  const { bytes, name, said } = await tab.saveFile();
  expect([name, said]).toEqual(["media (LFP).xlsx", expect.stringContaining("macros")]);
  const parts = unzipSync(bytes);
  expect(strFromU8(parts["xl/worksheets/sheet1.xml"])).toMatch(/<c r="B2"[^>]*><f[^>]*>[^<]*LFP[^<]*<\/f><v>7<\/v>/);
  expect(strFromU8(parts["xl/worksheets/sheet2.xml"])).toContain("_xldudf_LFP_SOLUTION(");

  await tab.openFile(name, bytes);
  await tab.write("D2", [[12]]);
  await tab.waitForCell("B2", 12);
  await pane.shows("They are linked");
  expect(await pane.root.innerText()).not.toContain("Out of date");
  await pane.button("Restore").click();
  await tab.waitForCell("B2", 2);
  expect(await tab.read("B1:B3")).toEqual([[1], [2], [3]]);
});
