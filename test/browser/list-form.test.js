// From a pasted list to a plan through the form alone, checked by what a real grid then calculates.
const { bestChannels, bestFeed, bestProjects, CHANNELS, PROJECTS } = require("../support/list-jobs");
const { FEED } = require("../support/lists");
const RELEASED_SHEET = require("../support/released-form-sheet.json");
const { openAddIn } = require("./support/office");
const { paneOf } = require("./support/pane");
const { sharePlayground } = require("./support/playground");

let browser, tab, pane;
sharePlayground((shared) => ({ browser, tab, pane } = shared));

const activeSheet = () => tab.page.evaluate(() => univerAPI.getActiveWorkbook().getActiveSheet().getSheetName());
const goTo = (name) =>
  tab.page.evaluate((name) => void univerAPI.getActiveWorkbook().getSheetByName(name).activate(), name);
const choose = (field, label) => pane.root.getByLabel(field, { exact: true }).selectOption({ label });
const fill = (field, text) => pane.root.getByLabel(field, { exact: true }).fill(text);
const tick = (box, name) =>
  pane.root.getByRole("group", { name: box, exact: true }).getByLabel(name, { exact: true }).check();

async function useMyData(name, rows) {
  await tab.addSheet(name);
  await tab.paste(rows);
  await tab.select("B3");
  await pane.open("Start");
  await pane.button("Use my data").click();
}

async function addRule(offer, choices = {}, value) {
  await choose("New rule", offer);
  await pane.button("Add the rule").click();
  for (const [field, label] of Object.entries(choices)) await choose(field, label);
  if (value) await fill("Value", value);
}

/** Adds a row, sorts the list and deletes a row. Each time the plan's `cell` must hold `best` of the list. */
async function expectToFollow({ sheet, rows, cell, best, added, deleted }) {
  const [header, ...body] = rows;
  const ratios = [rows, [...rows, added], [...rows, added].filter(([name]) => name !== deleted)].map(best);
  expect(new Set(ratios).size).toBe(3);
  await tab.waitForCell(cell, ratios[0]);
  const plan = await activeSheet();
  async function onList(edit, ...args) {
    const list = `univerAPI.getActiveWorkbook().getSheetByName(${JSON.stringify(sheet)})`;
    const result = await tab.page.evaluate(`(${edit})(${list}, ...${JSON.stringify(args)})`);
    await goTo(plan);
    return result;
  }
  const listNow = () =>
    onList((list, ...size) => list.getRange(0, 0, ...size).getValues(), body.length + 2, header.length);

  await onList((list, row) => void list.insertRowBefore(2).getRange(2, 0, 1, row.length).setValues([row]), added);
  await tab.waitForCell(cell, ratios[1]);

  const last = header.length - 1;
  await onList(
    (list, rows, last) => void list.getRange(1, 0, rows, last + 1).sort({ column: last, ascending: false }),
    body.length + 1,
    last,
  );
  const sorted = [...body, added].toSorted((a, b) => b[last] - a[last]).map(([name]) => name);
  expect((await listNow()).slice(1).map(([name]) => name)).toEqual(sorted);
  // The plan lists its picks in the list's order, which shows that it has seen the sort.
  await tab.page.waitForFunction(
    ([cell, sorted]) => {
      const picks = univerAPI.getActiveWorkbook().getActiveSheet().getRange(cell).offset(7, -1, sorted.length, 1);
      const names = picks.getValues().flat().filter(Boolean);
      return names.length > 1 && String(names) === String(sorted.filter((name) => names.includes(name)));
    },
    [cell, sorted],
  );
  await tab.waitForCell(cell, ratios[1]);

  await onList((list, row) => void list.deleteRow(row), sorted.indexOf(deleted) + 1);
  await tab.waitForCell(cell, ratios[2]);
}

test("25 projects: the best NPV per dollar, from 2M to 3M, two a region, one mandatory and one needing another", async () => {
  await useMyData("Candidates", PROJECTS);
  await pane.shows("25 rows in Candidates!A1:F26.");
  await pane.shows("Find the highest NPV per Cost.");
  await addRule("Limit a column, such as a budget", {}, "3M");
  await pane.shows("= 3,000,000");
  const total = PROJECTS.slice(1).reduce((sum, row) => sum + row[4], 0);
  await pane.shows(`The total Cost must be at most 3,000,000. The list today: ${total.toLocaleString("en-US")}`);
  await addRule("Limit a column, such as a budget", { "Must be": "at least" }, "2m");
  await addRule("Limit each group", {}, "2");
  await pane.shows("For each Region, the number picked must be at least 2. The list today: 6 to 7");
  await addRule("Must pick some rows");
  await tick("Rows", "Project 7");
  await addRule("One row needs another");
  await tick("Rows", "Project 22");
  await tick("Only with", "Project 9");
  await pane.shows("Project 22 can be picked only with Project 9.");
  await pane.button("Build the plan").click();

  const added = ["Project 26", 126, 46_300, "East", 250_000, 900_000];
  await expectToFollow({
    sheet: "Candidates",
    rows: PROJECTS,
    cell: "B17",
    best: bestProjects,
    added,
    deleted: "Project 14",
  });
}, 120_000);

test("channels: the best return on 150,000, with a least and a most each, and none above 40%", async () => {
  await useMyData("Last year", CHANNELS);
  await pane.shows("Find the highest Revenue per Spend.");
  await addRule("Limit a column, such as a budget", { "Must be": "exactly" }, "150k");
  await addRule("Limit each row", { "Take the limit from": "The column Min spend" });
  await addRule("Limit each row", { "Take the limit from": "The column Max spend" });
  await addRule("Limit a share of the whole", {}, "40%");
  await pane.open("Settings");
  await pane.open("Start");
  await pane.shows("For each row, the Spend must be at least its Min spend.");
  await pane.shows("For each row, the share of the total Spend must be at most 40%. The list today: 2.797% to 38.46%");
  await pane.button("Build the plan").click();

  const added = ["Podcasts", 6000, 18_000, 2000, 15_000];
  await expectToFollow({
    sheet: "Last year",
    rows: CHANNELS,
    cell: "B16",
    best: bestChannels,
    added,
    deleted: "Email",
  });
}, 120_000);

test("feed: 100 tonnes at the least cost, with 18% protein; then the rules are edited in their cells", async () => {
  const pasted = FEED.map((row, at) => (at > 0 ? row.with(2, `${Math.round(100 * row[2])}%`) : row));
  await useMyData("Ingredients", pasted);
  await pane.shows("Find the lowest average Price per unit.");
  await addRule("Limit how many in all", { "Must be": "exactly" }, "100");
  await addRule("Limit each row", { "Limit the": "Number of units", "Take the limit from": "The column Stock" });
  await addRule("Limit a column, such as a budget", { "Limit the": "Protein", "Must be": "at least" }, "18%");
  await pane.shows("The average Protein per unit must be at least 18%. The list today: 28.2%");
  await pane.button("Build the plan").click();
  await tab.waitForCell("B15", 1670 / 7);
  const added = ["Peas", 240, 0.23, 30];
  await expectToFollow({ sheet: "Ingredients", rows: FEED, cell: "B15", best: bestFeed, added, deleted: "Bran" });

  await tab.write("G7", [["=50*2", "One lorry"]]);
  await tab.write("H10", [["Ask Finance"]]);
  await tab.waitForCell("G7", 100);
  await tab.select("A5");
  await pane.open("Result");
  await pane.button("Edit rules").click();
  await pane.shows("The number of units must be exactly 100.");
  await addRule("Never pick some rows");
  await tick("Rows", "Peas");
  await addRule("Never pick some rows");
  await tick("Rows", "Fishmeal");
  await pane.button("Save the rules").click();
  // Two rows were inserted, since the one spare row before the last has a note.
  await tab.waitForCell("B17", bestFeed(FEED.slice(0, 4)));
  expect((await tab.read("D7:H12")).map((row) => row.filter((cell) => cell !== null))).toEqual([
    ["=", 100, "One lorry"],
    ["row", "<=", "Stock"],
    [">=", 0.18],
    ["Ask Finance"],
    ["Peas", "=", 0],
    ["Fishmeal", "=", 0],
  ]);
  expect(
    await tab.page.evaluate(() => univerAPI.getActiveWorkbook().getActiveSheet().getRange("G7").getFormula()),
  ).toBe("=50*2");
}, 120_000);

test("names and headings stay text, and the list stays as it was", async () => {
  const text = (v) => ({ v, t: 4 });
  await tab.addSheet("Q1 'draft' list");
  await tab.write("B2", [
    ["Project", "Return", "Cost", text("=1+1")],
    [text("=2+2"), 90, 30, 2],
    ["<b>B</b>", 100, 50, 2],
    ["C", 60, 40, 1],
    ["D", 20, 40, 1],
    ["Summe", "=SUM(C3:C6)", "=SUM(D3:D6)", 6],
  ]);
  await tab.waitForCell("C7", 270);
  const before = await tab.read("A1:H10");
  await tab.select("C4");
  await pane.open("Start");
  await pane.button("Use my data").click();
  await pane.shows("4 rows in Q1 'draft' list!B2:E7.");
  await pane.shows('"Summe" was left out, as a total.');
  await addRule("Add a fixed amount to the goal", {}, "100");
  await addRule("Must pick some rows");
  await tick("Rows", "=2+2");
  await addRule("Limit a column, such as a budget", { "Limit the": "=1+1" }, "4");
  await pane.button("Build the plan").click();
  await pane.shows("Does =1+1 add up, as a cost does, or average out, as a score does?");
  await pane.shows("Finish this rule, or remove it.");
  await choose("Counted as", "Total");
  await pane.button("Build the plan").click();
  await tab.waitForCell("B15", 190 / 180);
  await goTo("Q1 'draft' list");
  expect(await tab.read("A1:H10")).toEqual(before);
});

test("ranks a list whose inputs stand apart", async () => {
  await useMyData("Shops", [
    ["Shop", "Staff", "Sales", "Rent"],
    ["A", 2, 10, 8],
    ["B", 8, 10, 2],
    ["C", 10, 10, 10],
  ]);
  await choose("I want to", "Rank the rows by efficiency");
  await tick("What each row uses", "Staff");
  await tick("What each row uses", "Rent");
  await pane.shows("Rank the rows by how much Sales they get from their Staff and Rent.");
  await pane.button("Rank the rows").click();
  // Half of A and half of B sell as much as C with 5 of each.
  await tab.waitForCell("B7", 0.5);
  await pane.shows("3. C 50%");
  const ranking = await activeSheet();
  await goTo("Shops");
  await tab.write("C4", [[15]]);
  await goTo(ranking);
  await tab.waitForCell("B7", 0.75);
});

test("a sheet made by the form of version 0.1 still solves, and follows its list", async () => {
  await tab.addSheet("Old list");
  await tab.write("A1", [
    ["Project", "Return", "Cost", "Staff"],
    ["A", 90, 30, 2],
    ["B", 100, 50, 2],
    ["C", 60, 40, 1],
    ["D", 20, 40, 1],
  ]);
  await tab.page.evaluate((sheet) => lfpWorkbook.addSheet(sheet), RELEASED_SHEET);
  await tab.waitForCell("B4", 190 / 180);
  await pane.open("Result");
  await pane.shows("Model in Model!A7:E13");
  await goTo("Old list");
  await tab.write("B4", [[160]]);
  await goTo("Model");
  await tab.waitForCell("B4", 250 / 170);
  await tab.waitForCell("G10", 1);
  expect(await tab.read("G8:G11")).toEqual([[1], [0], [1], [0]]);
});

test("in Excel, a table is referred to by name, and a rule is mended after its row is renamed", async () => {
  const area = { sheet: "first", row: 0, column: 0, rows: 6, columns: 4 };
  const tables = [{ name: "Feed", area, columns: FEED[0], headerRows: 1, totalsRows: 0 }];
  const excel = await openAddIn(browser, { workbook: { tables } });
  const { root, button, shows } = paneOf(excel.page);
  const cell = (...place) => excel.page.evaluate((place) => excelHost.sheetNamed("Plan").cells[place], place);
  await excel.page.evaluate((rows) => excelHost.type("first", 0, 0, rows), FEED);
  await button("Use my data").click();
  await shows("5 rows in the table Feed.");
  await root.getByLabel("Each row is").selectOption("yes/no");
  await root.getByLabel("New rule").selectOption("must");
  await button("Add the rule").click();
  await root.getByLabel("Soy").check();
  await button("Build the plan").click();
  await shows("Price 1,020 ÷");
  expect(await cell(10, 0)).toEqual({ formula: "=LFP.PLAN(Feed[#All],$A$4:$H$9)" });

  await excel.page.evaluate(() => excelHost.type("first", 2, 0, [["Soya"]]));
  await shows('"Soy" is not a row of the list.');
  await button("Edit rules").click();
  await button("Change").click();
  await root.getByLabel("Soya").check();
  await root.getByLabel("Soy", { exact: true }).click();
  await button("Save the rules").click();
  await shows("Price 1,020 ÷");
  expect([await cell(6, 3), await cell(6, 4), excel.problems]).toEqual([{ value: "Soya" }, undefined, []]);
  await excel.close();
});
