// A workbook with MAX, IF, a lookup and an on/off cell, kept live. The best plans were found by trying every whole one.
const { examplesOn } = require("../docs/examples");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

test("the product mix follows its overtime rate and a price break, and is restored", async () => {
  await tab.openFile("mix.xlsx", examplesOn("docs/tasks/product-mix.md").file);
  await pane.button("Use my workbook").click();
  await pane.shows("The plan now in your cells gives");
  const shown = await pane.root.innerText();
  expect(shown).toMatch(/0\.389587\s+Optimal/);
  expect(shown).not.toMatch(/\[LFP|helper|NaN/i);

  await pane.button("Keep my cells optimal").click();
  await pane.button("Replace").click();
  await tab.waitForCell("B24", 0.38958707360861755);
  await tab.write("B19", [[5]]);
  await tab.waitForCell("D2", 133);
  await tab.waitForCell("B24", 0.41482697981310035);
  await tab.write("A15", [[3000]]);
  await tab.waitForCell("B24", 0.4799235181644359);
  await pane.shows("0.479924 Optimal");
  await tab.showSheet("Plan model");
  await tab.waitForCell("B5", "Optimal");
  await tab.waitForCell("B6", 0.4799235181644359);

  // Without the lines that charge a set-up fee, the table's best plan is not what the user's formulas make of it.
  const rows = await tab.read("A1:AZ80");
  const blank = Array(rows.find(([first]) => first === "Traced cells").indexOf("Role") - 1).fill(0);
  for (const [i, [label]] of rows.entries()) if (/^\[LFP.*!B11/.test(label)) await tab.write(`B${i + 1}`, [blank]);
  await pane.shows("Not confirmed");
  await tab.waitForCell("B5", "Out of date");

  await pane.button("Restore").click();
  await tab.showSheet("Plan");
  await tab.waitForCell("D2", 100);
  expect(await tab.read("B2:D3")).toEqual([
    [400, 150, 100],
    [0, 0, 0],
  ]);
});
