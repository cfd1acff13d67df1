// The pane's result for a list and its rules, against what a real grid calculates.
const { FEED, FEED_RULES, projectList, rulesOf } = require("../support/lists");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

/** The list from A1, its rules from H1, and their PLAN in H14, whose ratio is in I16. */
async function addList(name, list, rules, formats) {
  await tab.addSheet(name);
  await tab.write("A1", list);
  // Type 4 is forced text, which keeps "=" from being read as a formula.
  await tab.write(
    "H1",
    rulesOf(...rules).map((row) => row.map((cell) => (cell === "=" ? { v: "=", t: 4 } : (cell ?? "")))),
  );
  await tab.page.evaluate((formats) => {
    const sheet = univerAPI.getActiveWorkbook().getActiveSheet();
    for (const [address, format] of Object.entries(formats)) sheet.getRange(address).setNumberFormat(format);
  }, formats);
  const last = String.fromCharCode(64 + list[0].length);
  await tab.write("H14", [[`=LFP.PLAN(A1:${last}${list.length},H1:N${rules.length + 1})`]]);
  await tab.select("I16");
  await pane.open("Result");
}

const badge = () => pane.region("Answer").locator("[data-colour]").getAttribute("data-colour");

test("a blend is told in its columns' units, is amber while a row is left out, and takes that row in on a click", async () => {
  await addList("Feed", FEED, FEED_RULES, { "B2:B7": "$#,##0", "C2:C7": "0%" });
  await pane.shows("Lowest Price per unit $238.57 Optimal");
  await pane.shows("Protein share 18% The average Protein per unit must be at least 18%. At its limit.");
  expect(await badge()).toBe("success");

  await tab.write("A7", [["Peas", 150, 0.22, 100]]);
  await pane.shows('"Peas" is just under A1:D6');
  expect(await badge()).toBe("warning");
  await pane.button("Extend to A1:D7").click();
  await tab.waitForCell("I16", 150);
  await pane.shows("$150 Optimal");
  expect(await badge()).toBe("success");

  await tab.write("C2", [[""]]);
  await pane.shows("The empty Protein of Maize was read as 0.");
  expect(await badge()).toBe("warning");
});

test("picks are counted and charted, and a rule for each region is swept and slid", async () => {
  const { cells, rules, best } = projectList(1);
  await addList("Projects", cells, rules, { "D2:E11": "$#,##0" });
  await tab.waitForCell("I16", best);
  const picks = (await tab.read("H23:K32")).filter(([name]) => name);
  await pane.shows(`${picks.length} of 10 picked.`);
  const money = (amount) => `$${amount.toLocaleString("en-US")}`;
  await pane.open("Charts");
  await pane.shows("The trade-off");
  expect(await pane.figuresOf("The plan")).toEqual(picks.map(([name, , cost, npv]) => [name, money(cost), money(npv)]));

  await pane.open("What if");
  const label = "Number picked in each Region, at least";
  await pane.root.getByLabel("Vary").selectOption({ label });
  await pane.shows("Paste the sweep as values");
  const swept = await pane.figuresOf("Sweep");
  expect(swept.at(-1)).toEqual(["5", "Infeasible"]);
  await pane.root.getByLabel("Rule", { exact: true }).selectOption({ label });
  await pane.button("Add for this rule").click();
  await pane.root.getByRole("slider", { name: label }).press("ArrowLeft");
  await tab.waitForCell("N6", 1);
  await pane.button("Restore and remove").click();
  await tab.waitForCell("N6", 2);

  await pane.root.getByLabel("Vary").selectOption({ label: "Budget" });
  await pane.button("Insert the sweep").click();
  await tab.waitForCell("E10", best);
  await pane.shows("for the list in Projects!A1:F11");
});

test("an edit is one call for the sheet and one for the pane, which reads a spilled list as the sheet does", async () => {
  const rules = [
    { Is: "kind", Value: "yes/no" },
    { Total: "NPV", Per: "Cost", Is: "max" },
    { Total: "Units", Is: ">=", Value: 1 },
  ];
  await addList(
    "Spilled",
    [
      ["=A11:C13", null, null],
      [null, null, null],
      [null, null, null],
    ],
    rules,
    {},
  );
  await tab.write("A11", [
    ["Name", "Cost", "NPV"],
    ["Mill", 1, "=1/3"],
    ["Dock", 1, 0.25],
  ]);
  await pane.shows("33.3% Optimal");
  await tab.page.evaluate(() => void (window.workerLog.length = 0));
  await tab.write("C12", [["=2/3"]]);
  await pane.shows("66.7% Optimal");
  const sent = await tab.page.evaluate(() => window.workerLog.filter(({ event }) => event === "sent"));
  expect(sent.map(({ name }) => name)).toEqual(["PLAN", "RESULT", "WHY_LIMITS"]);
  const cell = { sheet: "Spilled", row: 1, column: 2, rows: 1, columns: 1 };
  const { values } = await tab.page.evaluate((cell) => lfpWorkbook.read(cell), cell);
  expect(values[0][0]).toBeCloseTo(2 / 3, 14);
});

test("a ranking that grows outputs says so", async () => {
  await tab.addSheet("Ranked");
  await tab.write("A1", [['=LFP.DEA({1;2},{3;4},,"orientation=output")']]);
  await pane.open("Result");
  await pane.shows("a quarter more of each output from the same inputs");
});
