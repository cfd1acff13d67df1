// A bid grid, response curves and price breaks, from pasted cells to a plan through the form's questions alone.
const { bestAward, bestOrder, bestSpend, BIDS, BREAKS, CURVES } = require("../support/bend-jobs");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

const field = (label) => pane.root.getByLabel(label, { exact: true });
const choose = (label, choice) => field(label).selectOption({ label: choice });

async function useMyData(name, rows) {
  await tab.addSheet(name);
  await tab.paste(rows);
  await tab.select("B4");
  await pane.open("Start");
  await pane.button("Use my data").click();
}

/** Builds the plan, changes a figure and adds a row. Each time the plan's `cell` must hold `best` of the rows. */
async function expectToFollow({ sheet, rows, cell, best, changed: [row, column, figure], added: [at, added] }) {
  const edited = rows.with(row, rows[row].with(column, figure));
  const ratios = await Promise.all([rows, edited, edited.toSpliced(at, 0, added)].map(best));
  expect(new Set(ratios).size).toBe(3);
  await pane.button("Build the plan").click();
  await tab.waitForCell(cell, ratios[0]);
  await tab.page.evaluate(
    ([sheet, row, column, figure]) =>
      void univerAPI.getActiveWorkbook().getSheetByName(sheet).getRange(row, column).setValue(figure),
    [sheet, row, column, figure],
  );
  await tab.waitForCell(cell, ratios[1]);
  await tab.page.evaluate(
    ([sheet, at, added]) => {
      const plan = univerAPI.getActiveWorkbook().getActiveSheet();
      univerAPI
        .getActiveWorkbook()
        .getSheetByName(sheet)
        .insertRowBefore(at)
        .getRange(at, 0, 1, added.length)
        .setValues([added]);
      plan.activate();
    },
    [sheet, at, added],
  );
  await tab.waitForCell(cell, ratios[2]);
}

test("a bid grid: the least cost per unit, with fees, a smallest order and at most 4 suppliers", async () => {
  await useMyData("Bids", BIDS);
  await pane.shows("6 across: Acme, Bolt & Co, Crest, Delta, Eagle and Apex Supply. 15 down, from Bracket to End cap.");
  await pane.button("Next").click();
  await pane.shows("For each Part, the number of units must be exactly its Annual qty.");
  await pane.shows("If a Supplier is used at all, its Setup fee is added to Price.");
  await pane.button("A smallest order?").click();
  await field("Value").fill("350");
  await pane.button("At most how many?").click();
  await field("Value").fill("4");
  await expectToFollow({
    sheet: "Bids",
    rows: BIDS,
    cell: "B17",
    best: (rows) => bestAward(rows, { smallest: 350, most: 4 }),
    changed: [14, 3, 1.5],
    added: [5, ["Cover", 3.1, "no bid", 2.9, 3.3, 3, 3.2, 600]],
  });

  await pane.shows("in fees.");
  await pane.button("Edit rules").click();
  await pane.shows("The number of Suppliers used must be at most 4.");
  await pane.button("Cancel").click();
}, 120_000);

test("eight channels' curves: the best return on a budget, beside today's", async () => {
  await useMyData("Channels", CURVES);
  await choose("What are the rows of one Channel?", "Points on a response curve");
  await pane.shows("Find the highest Revenue per Spend.");
  await pane.button("Add the rule").click();
  await choose("Must be", "exactly");
  await field("Value").fill("150k");
  await pane.button("Which column is today's plan?").click();
  await pane.shows("Current spend is each row's Spend today");
  await expectToFollow({
    sheet: "Channels",
    rows: CURVES,
    cell: "B14",
    best: (rows) => bestSpend(rows, 150_000),
    changed: [15, 2, 70_000],
    added: [14, ["TV", 50_000, 230_000, ""]],
  });
  // 110 + 66 + 8 + 70 + 45 + 47 + 27 + 27 thousand, on 150 thousand.
  await pane.shows("against 2.67× today");
}, 120_000);

test("buying with price breaks for the whole order, where a dash is no offer", async () => {
  await useMyData("Breaks", BREAKS);
  await choose("What are the rows of one Part and Supplier?", "Price breaks, for the whole order");
  await choose("What does a dash under Unit price mean?", "The row is not on offer");
  await pane.button("Is there a demand to meet?").click();
  await pane.shows("For each Part, the number of units must be exactly its Demand.");
  await expectToFollow({
    sheet: "Breaks",
    rows: BREAKS,
    cell: "B14",
    best: bestOrder,
    changed: [8, 3, 29],
    added: [3, ["Motor", "Acme", 200, 10, ""]],
  });
}, 120_000);
