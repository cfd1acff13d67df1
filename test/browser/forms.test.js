// Jobs that step off the usual path: a change of tab, an inserted row, a new name, an impossible rule.
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

const field = (name) => pane.root.getByLabel(name, { exact: true }).filter({ visible: true });
const choose = (name, label) => field(name).selectOption({ label });
const onSheet = (name, edit) =>
  tab.page.evaluate(`void (${edit})(univerAPI.getActiveWorkbook().getSheetByName(${JSON.stringify(name)}))`);
const goTo = (name) => onSheet(name, (sheet) => sheet.activate());
async function sheetWith(name, rows, selected) {
  await tab.addSheet(name);
  await tab.write("A1", rows);
  await tab.select(selected);
}
async function lookAwayFrom(view) {
  await pane.open("Charts");
  await pane.open(view);
}
async function addRule(offer) {
  await choose("New rule", offer);
  await pane.button("Add the rule").click();
}

test("a list in millions, from the form to a sweep of a renamed budget", async () => {
  const list = [
    ["Project", "Cost ($M)", "NPV ($M)"],
    ["CRM", 1, 2],
    ["Portal", 2, 9],
    ["Mill", 3, 4],
  ];
  await sheetWith("Bids", list, "A1:C4");
  await pane.open("Start");
  await pane.button("Use my data").click();
  await choose("I want to", "Rank the rows by efficiency");
  await lookAwayFrom("Start");
  expect(await field("I want to").inputValue()).toBe("rank");
  await choose("I want to", "Find the best plan");
  await field("Per").selectOption("");
  await addRule("Limit a column, such as a budget");
  await field("Value").fill("$4M");
  await field("Name (optional)").fill("Budget");
  await pane.open("Result");
  await onSheet("Bids", (sheet) =>
    sheet
      .insertRowBefore(2)
      .getRange("A3:C3")
      .setValues([["Lab", 1, 3]]),
  );
  await pane.open("Start");
  await pane.shows("4 rows in Bids!A1:C5.");
  await pane.shows("The total Cost ($M) must be at most 4 ($4M).");
  await addRule("Must pick some rows");
  await field("CRM").check();
  await pane.button("Build the plan").click();
  await tab.waitForCell("B14", 14);

  await pane.open("What if");
  await field("From").fill("1");
  await field("To").fill("6");
  await pane.button("Insert the sweep").click();
  await tab.waitForCell("E5", 2);
  await lookAwayFrom("What if");
  expect([await field("From").inputValue(), await field("To").inputValue()]).toEqual(["1", "6"]);
  await onSheet("Plan", (sheet) => sheet.getRange("A7").setValue("Capex"));
  await onSheet("Bids", (sheet) => sheet.getRange("C2").setValue(2.5));
  await tab.waitForCell("A4", "Try for Capex");
  await tab.waitForCell("E5", 2.5);

  await goTo("Plan");
  await tab.select("A7");
  await onSheet("Bids", (sheet) => sheet.getRange("A2").setValue("Sales"));
  await pane.open("Result");
  await pane.shows("row 8");
  await pane.button("Edit rules").click();
  await pane.shows("CRM must be picked.");
  await onSheet("Bids", (sheet) =>
    sheet
      .insertRowBefore(2)
      .getRange("A3:C3")
      .setValues([["CRM", 1, 1]]),
  );
  await pane.shows("5 rows in Bids!A1:C6");
  await pane.button("Cancel").click();
  await pane.shows("Optimal");

  await sheetWith("Other bids", list, "B2");
  await pane.shows("No model is selected");
  await goTo("Plan");
  await tab.write("K1", [["=LFP.PLNA(Bids!A1:C6,A4:H10)"]]);
  await tab.select("K1");
  await pane.shows("is not one of LFP's functions");
  expect(await pane.root.innerText()).not.toContain("Optimal");
  await tab.select("A7");
  await tab.page.evaluate(
    () => void univerAPI.getActiveWorkbook().deleteSheet(univerAPI.getActiveWorkbook().getSheetByName("Bids")),
  );
  await pane.shows("deleted");
});

test("a blend with rules that cannot be met", async () => {
  const cells = [
    ["Feed", "Cost per kg", "Protein", "", ""],
    ["Corn", 2, 9, "", ""],
    ["Soy", 5, 44, "", ""],
    ["", "", "", "", ""],
    ["Name", "Total", "Per", "Is", "Value"],
    ["Every row", "Units", "", "kind", "amount"],
    ["Goal", "Cost per kg", "Units", "min", ""],
    ["Rich enough", "Protein", "Units", ">=", 50],
    ["", "", "", "", ""],
    ["", "", "", "", ""],
  ];
  await sheetWith("Blend", cells, "A7");
  await tab.write("H1", [["=LFP.PLAN(A1:C3,A5:E10)"]]);
  await pane.open("Result");
  await pane.shows("Only choosing nothing meets all the rules");
  await pane.shows("Rich enough");
  await tab.write("A9", [
    ["Batch", "Units", "", "=", 100],
    ["Spend", "Cost per kg", "", "<=", 10],
  ]);
  await pane.shows("One way to get a plan:");
  await tab.write("E8", [[20], [100], [1000]]);
  await pane.shows("Optimal");
  await pane.shows("Total Cost");
});
