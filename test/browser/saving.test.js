// Work leaves the playground as a file, and goes on where it left off when that is opened.
const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const { mediaFile, xlsxOf } = require("../support/xlsx");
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

test("formulas from before spills come to what they do in Excel, and a table follows its rows", async () => {
  const array = (formula, fills) => ({ formula, fills });
  const rows = [
    [
      "Item",
      "Cost",
      "Twice",
      null,
      array("=B2:B4*2", "E1"),
      array("=B2:B3", "F1:G3"),
      null,
      "=B2#",
      null,
      "=SEQUENCE(2)",
      "=J1#*J1#",
    ],
    ["Ash", 1, "=Prices[[#This Row],[Cost]]*2", "=SUM(B2:B4*10)"],
    ["Elm", 2, null, "=1-Costs+-Costs*-2", "=INDEX(B2:C4,0,1)"],
    ["Oak", 3, null, "=SUM(-J1#)"],
  ];
  const names = [{ name: "Costs", formula: "=Plan!$B$2:$B$4" }];
  await tab.openFile(
    "old.xlsx",
    xlsxOf({ Plan: rows }, { names, tables: [{ name: "Prices", sheet: "Plan", ref: "A1:C4" }] }),
  );
  await tab.waitForCell("D3", 3);
  await tab.page.evaluate(() => void univerAPI.getActiveWorkbook().getActiveSheet().insertRowsBefore(0, 1));
  await tab.write("B4", [[5]]);
  await tab.waitForCell("D4", 6);
  expect(await tab.read("C2:H5")).toEqual([
    ["Twice", null, 2, 1, 1, "#REF!"],
    [2, 10, null, 5, 5, null],
    [null, 6, 5, "#N/A", "#N/A", null],
    [null, -3, null, null, null, null],
  ]);
  expect(await tab.read("K2:K3")).toEqual([[1], [4]]);
  const parts = unzipSync((await tab.saveFile()).bytes);
  expect(strFromU8(parts["xl/tables/table1.xml"])).toContain('displayName="Prices" ref="A2:C5"');
  expect(strFromU8(parts["xl/worksheets/sheet1.xml"]).match(/<f.*?<\/f>/g)).toEqual(
    expect.arrayContaining(['<f t="array" ref="F2:G4">B3:B4</f>', "<f>SUM(B3:B5*10)</f>", "<f>$B3*2</f>"]),
  );
});
