// The pane at 320 px under Office.js. The simulated Excel runs no formulas; pane-playground.test.js covers those.
const { startBrowser } = require("./support/browser");
const { endlessTable } = require("./support/models");
const { openAddIn } = require("./support/office");
const { paneOf } = require("./support/pane");

let browser;
let tab;
let pane;
beforeAll(async () => (browser = await startBrowser()));
afterEach(async () => {
  expect(tab.problems).toEqual([]);
  await tab.close();
});
afterAll(() => browser.close());

async function open(options) {
  tab = await openAddIn(browser, options);
  pane = paneOf(tab.page);
}
async function openMarketing(options) {
  await open(options);
  await pane.insertExample("Marketing budget");
}

const placeOf = (address) => [address.slice(1) - 1, address.charCodeAt(0) - 65];
const type = (address, rows, sheet = "Marketing") =>
  tab.page.evaluate((args) => excelHost.type(...args), [sheet, ...placeOf(address), rows]);
const select = (address, sheet = "Marketing") =>
  tab.page.evaluate((args) => excelHost.select(...args, 1, 1), [sheet, ...placeOf(address)]);
const sheet = (name) => tab.page.evaluate((name) => excelHost.sheetNamed(name), name);
const cell = async (address, name = "Marketing") => (await sheet(name)).cells[placeOf(address)];
const selected = () =>
  tab.page.evaluate(() =>
    window.Excel.run(async (context) => {
      const range = context.workbook.getSelectedRanges().areas.getItemAt(0).load("rowIndex, columnIndex");
      await context.sync();
      return String.fromCharCode(65 + range.columnIndex) + (range.rowIndex + 1);
    }),
  );
const text = async () => (await pane.root.innerText()).replace(/\s+/g, " ");

describe("Result", () => {
  test("reads the model back, says what binds, and follows edits and settings", async () => {
    await openMarketing();
    await pane.shows("0.839766 Optimal Profit 71,800 ÷ Spend 85,500");
    // One more person takes 1/20 of a dollar of TV: (0.6 − 71,800 / 85,500) / 20 / 85,500.
    await pane.shows(
      "People reached is binding at 600,000. Raising that hurts: the ratio falls by 0.00000014 per unit",
    );
    expect(await text()).toContain("Budget has 9,500 to spare");
    expect(await text()).toContain("People reached: 3 × Search + 8 × Social + 20 × TV must be at least 600,000.");

    await type("F8", [[290000]]);
    await pane.shows("Profit 62,500 ÷ Spend 70,000");
    await pane.open("Settings");
    await pane.root.getByLabel("Decimal mark").selectOption("comma");
    await pane.shows("Saved in this workbook.");
    await pane.open("Result");
    await pane.shows("0,892857 Optimal Profit 62.500 ÷ Spend 70.000");
  });

  test("makes a decision sheet with a chart, set to print on one page", async () => {
    await openMarketing();
    await pane.shows("People reached is binding");
    await pane.pressWhenReady("Decision sheet");
    await pane.shows("Added the sheet “Decision”.");
    const { zoom, charts, cells } = await sheet("Decision");
    expect([zoom, charts.length]).toMatchObject([{ horizontalFitToPages: 1, verticalFitToPages: 1 }, 1]);
    expect(JSON.stringify(cells)).toContain("Which plan gives the highest Profit per Spend?");
  });

  test("uses the options of the sheet's formula, and warns of a row that the formula leaves out", async () => {
    await openMarketing();
    await type("A12", [['=LFP.REPORT(A4:F10,"iterations=1")']]);
    await pane.shows("options: iterations=1");
    await pane.shows("Iteration limit");
    await type("A11", [["TV cap", 0, 0, 1, "<=", 100]]);
    await pane.shows("outside A4:F10, the range in the formula");
    expect(await text()).toContain("The best plan so far");
  });

  test("names each problem and goes to its cell, showing no figures meanwhile", async () => {
    await openMarketing();
    await type("C5", [["<b>tbc"]]);
    await type("F7", [[""]]);
    await type("D10", [[""]]);
    await pane.shows("The upper bound of TV is empty");
    expect(await text()).toMatch(/"<b>tbc" is not a number.*The limit of Budget is empty/);
    expect(await text()).not.toContain("Optimal");
    for (const address of ["C5", "F7", "D10"]) {
      await pane.button(`Go to ${address}`).click();
      while ((await selected()) !== address);
    }
  });

  test("shows a conflict with a limit that mends it", async () => {
    await openMarketing();
    await type("F7", [[30000]]);
    // The least Search, and TV for the rest of the reach: 5,000 + 585,000 / 20.
    await pane.shows("Budget must be at most 30,000. Changing only this to 34,250 gives a plan.");
    expect(await text()).toContain("There is no plan to put on a decision sheet.");
    await pane.button("Insert the conflict").click();
    await pane.shows("Added the sheet “Conflict”");
    expect(await cell("A4", "Conflict")).toEqual({ formula: "=LFP.CONFLICT('Marketing'!$A$4:$F$10)" });
  });

  test("withdraws its figures while a slow solve runs, which can be stopped", async () => {
    await open();
    const table = endlessTable();
    const quick = table.map((row) => row.map((each) => (each === "binary" ? "continuous" : each)));
    await type("A1", quick, "first");
    await pane.open("Result");
    await pane.shows("Optimal");
    await type("A1", table, "first");
    await pane.region("Answer").waitFor({ state: "hidden" });
    expect(await pane.button("Decision sheet").getAttribute("aria-disabled")).toBe("true");
    await pane.button("Stop").click();
    await pane.shows("You stopped this solve");
    expect(await text()).not.toContain("Optimal");
  });

  test("offers the best plan so far in a long search, and gives it to formulas once it is accepted", async () => {
    await open();
    // Beside this constant the misses are small, so any fair plan is near the best.
    const table = endlessTable().map((row) => (row[0] === "Miss" ? row.with(-1, 5000) : row));
    await type("A1", table, "first");
    await pane.open("Result");
    const soFar = pane.region("Best so far");
    await soFar.getByText(/within [\d.]+% of the best/).waitFor();
    await soFar.getByText("Its plan").click();
    await soFar.getByRole("rowheader").first().waitFor();
    await pane.button("Accept this plan").click();
    await pane.shows("You accepted this plan");
    expect((await tab.call("STATUS", [table])).value[0][0]).toBe("Within gap");
  });

  test("says when there is no model, when calculation is manual, and when a sheet cannot be added", async () => {
    await open({ workbook: { calculationMode: "Manual", isReadOnly: true, isChartSelected: true } });
    await pane.open("Result");
    await pane.button("Start a model").click();
    await pane.button(/^Marketing budget/).click();
    await pane.shows("The new sheet could not be finished. The workbook is read-only.");
    await tab.page.evaluate(() => (excelHost.workbook.isReadOnly = false));
    await pane.button(/^Marketing budget/).click();
    await pane.shows("Calculation is set to manual");
    expect(await text()).not.toContain("read-only");
  });

  test("copies each AMPL file", async () => {
    await openMarketing();
    await tab.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await pane.root.getByText("AMPL files").click();
    const table = await tab.page.evaluate(() => {
      const { cells } = excelHost.sheetNamed("Marketing");
      return [3, 4, 5, 6, 7, 8, 9].map((row) => [0, 1, 2, 3, 4, 5].map((column) => cells[[row, column]]?.value ?? ""));
    });
    const parts = ["model", "data", "run"];
    const files = await Promise.all(parts.map((part) => tab.call("AMPL", [table, [[part]]])));
    for (const [at, part] of parts.entries()) {
      await pane.root.getByLabel("AMPL file").selectOption(part);
      await pane.button("Copy").click();
      await pane.shows(`Copied the ${part} file.`);
      expect(await tab.page.evaluate(() => navigator.clipboard.readText())).toBe(`${files[at].value.join("\n")}\n`);
    }
  });
});

describe("Charts", () => {
  test("draws the plan, the frontier and lambda, and inserts Excel's own chart", async () => {
    await openMarketing();
    await pane.open("Charts");
    expect(await pane.figuresOf("The plan")).toEqual([
      ["Search", "30,000"],
      ["Social", "25,000"],
      ["TV", "15,500"],
    ]);
    expect(await pane.figuresOf("The trade-off")).toContainEqual(["85,500", "71,800"]);
    expect((await pane.figuresOf("How it converged")).at(-1)[1]).toBe("0.839766");
    await tab.page.waitForFunction(() => {
      const isDrawn = (canvas) =>
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
      return [...document.querySelectorAll("canvas")].filter(isDrawn).length === 3;
    });

    await pane.button("Insert the frontier and its chart").click();
    await pane.shows("Added the sheet “Frontier”");
    const column = (at, row = 21, rows = 24) => ({ row, column: at, rows, columns: 1 });
    expect((await sheet("Frontier")).charts).toMatchObject([
      {
        type: "XYScatterLines",
        xTitle: "Spend",
        yTitle: "Profit",
        series: [
          { x: column(0), y: column(1, 20, 25) },
          { name: "Best ratio", x: column(0), y: column(2) },
        ],
      },
    ]);
    expect(await cell("E21", "Frontier")).toEqual({ formula: "=LFP.FRONTIER('Marketing'!$A$4:$F$10)" });
    expect(await cell("B22", "Frontier")).toEqual({ formula: "=IF(ISNUMBER(F22),F22,NA())" });
  });

  test("says so when the charts cannot be downloaded, and still gives their figures", async () => {
    await openMarketing({ routes: { "**/charts.*.js": (route) => route.abort() } });
    await pane.open("Charts");
    await pane.shows("The chart could not be drawn");
    expect(await pane.figuresOf("The plan")).toContainEqual(["TV", "15,500"]);
  });
});

describe("What if", () => {
  test("a slider changes its cell by keyboard, and Restore puts it back", async () => {
    await openMarketing();
    await pane.open("What if");
    await select("F8");
    await pane.button("Add for the selected cell").click();
    await pane.root.getByRole("slider", { name: "People reached" }).press("ArrowRight");
    await pane.shows("Profit 72,100 ÷ Spend 86,000");
    expect(await cell("F8")).toEqual({ value: 610000 });
    await pane.button("Restore").click();
    await pane.shows("Profit 71,800 ÷ Spend 85,500");
    expect(await cell("F8")).toEqual({ value: 600000 });
  });

  test("a drag writes the cell at each step, and saves once", async () => {
    await openMarketing();
    const { page } = tab;
    await pane.open("What if");
    await select("F8");
    await pane.button("Add for the selected cell").click();
    await pane.root.getByRole("slider").hover();
    const { x, y, width, height } = await pane.root.getByRole("slider").boundingBox();
    await page.evaluate(() => (excelHost.workbook.saves.length = 0));
    await page.mouse.down();
    for (const share of [0.6, 0.7, 0.8]) {
      const { value } = await cell("F8");
      await page.mouse.move(x + share * width, y + height / 2);
      await page.waitForFunction((was) => excelHost.sheetNamed("Marketing").cells[[7, 5]].value > was, value);
    }
    // Off the track, as a hand often is by the end.
    await page.mouse.move(x + 0.8 * width, y - 60);
    await page.mouse.up();
    await page.waitForFunction(() => excelHost.workbook.saves.length > 0);
    const { saves, settings } = await page.evaluate(() => excelHost.workbook);
    expect(saves).toEqual(["lfp.sliders"]);
    expect(JSON.parse(settings["lfp.sliders"]).sliders[0].written).toBe((await cell("F8")).value);
  });

  test("a formula is replaced only when the user agrees, and comes back", async () => {
    await openMarketing();
    await type("H1", [[600000]]);
    await type("F8", [["=H1"]]);
    await select("F8");
    await pane.open("What if");
    await pane.button("Add for the selected cell").click();
    await pane.shows("holds the formula =H1");
    await pane.button("Cancel").click();
    expect(await pane.root.getByRole("slider").count()).toBe(0);

    await pane.button("Add for the selected cell").click();
    await pane.button("Replace the formula").click();
    await pane.root.getByRole("slider").press("ArrowRight");
    await pane.shows("Profit 72,100");
    await pane.button("Restore and remove").click();
    await pane.root.getByRole("slider").waitFor({ state: "hidden" });
    expect(await cell("F8")).toEqual({ formula: "=H1" });
  });

  test("a sweep leaves the cells alone, and gives the reason for each gap", async () => {
    await openMarketing();
    const before = (await sheet("Marketing")).cells;
    await pane.open("What if");
    await pane.region("Sweep").getByLabel("From").fill("20,000");
    await pane.shows("no best plan at 2 of the 11 values");
    const figures = await pane.figuresOf("Sweep");
    expect([figures[0], figures[10]]).toEqual([
      ["20,000", "Infeasible"],
      ["120,000", "0.839766"],
    ]);
    await pane.region("Sweep").getByLabel("To").fill("10");
    await pane.shows("To must be above From.");
    expect(await pane.root.locator("canvas").count()).toBe(0);
    expect((await sheet("Marketing")).cells).toEqual(before);
  });
});

test("a button pressed while a cell is being edited says what it waits for, then does its work", async () => {
  await open();
  await pane.shows("Use my data");
  await tab.page.evaluate(() => void (window.endEdit = excelHost.beginEdit()));
  await pane.button(/^Marketing budget/).click();
  await pane.shows("If you are editing a cell, press Enter or Esc");
  await tab.page.evaluate(() => window.endEdit());
  await pane.shows("0.839766");
  expect(await text()).not.toContain("Waiting for Excel");
});

test("every tab is whole and in view, however wide the font, and at 200% zoom", async () => {
  await open();
  const { page } = tab;
  await pane.shows("Use my data");
  const cutOff = (tabs) =>
    tabs
      .filter((each) => {
        const { left, right } = each.getBoundingClientRect();
        const isClipped = [each, ...each.children].some((part) => part.scrollWidth > part.clientWidth);
        return left < 0 || right > window.innerWidth || isClipped;
      })
      .map((each) => each.innerText);
  await pane.open("Settings");
  await pane.shows("Decimal mark");
  await page.setViewportSize({ width: 160, height: 360 });
  expect(await page.getByRole("tabpanel").evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);
  // Spacing out the letters makes a wide font of whichever one the machine has.
  for (const spacing of [0, 3, 8]) {
    await page.addStyleTag({ content: `#pane * { letter-spacing: ${spacing}px }` });
    for (const width of [320, 160]) {
      await page.setViewportSize({ width, height: 360 });
      expect(await page.getByRole("tab").count()).toBe(5);
      expect([spacing, width, await page.getByRole("tab").evaluateAll(cutOff)]).toEqual([spacing, width, []]);
    }
  }
});

test("an example can be inserted and its views opened by keyboard alone", async () => {
  await open();
  const { keyboard } = tab.page;
  const focused = () => tab.page.evaluate(() => document.activeElement.innerText);
  await pane.shows("Use my data");
  for (let presses = 0; presses < 30 && !(await focused()).startsWith("Marketing"); presses++)
    await keyboard.press("Tab");
  await keyboard.press("Enter");
  await pane.shows("0.839766");
  await keyboard.press("Shift+Tab");
  await keyboard.press("ArrowRight");
  await pane.shows("The trade-off");
  expect(await focused()).toContain("Charts");
});

test.each([
  ["light", {}, "none", "rgb(255, 255, 255)"],
  ["dark", { background: 0x262626 }, "none", "rgb(41, 41, 41)"],
  ["high contrast", { background: 0 }, "active", "rgb(0, 0, 0)"],
])(
  "every view fits 320 px and passes axe in the %s theme",
  async (_, workbook, forcedColors, background) => {
    await open({ workbook });
    const { page } = tab;
    await page.emulateMedia({
      forcedColors,
      colorScheme: "background" in workbook ? "dark" : "light",
      reducedMotion: "reduce",
    });
    await page.addScriptTag({ path: require.resolve("axe-core/axe.min.js") });
    const faults = [];
    async function check(words) {
      await pane.shows(words);
      const found = await page.evaluate(async (isForced) => {
        // A button that has just been enabled keeps its faded colour until its transition ends.
        const transitions = document.getAnimations().filter((each) => each instanceof CSSTransition);
        await Promise.allSettled(transitions.map(({ finished }) => finished));
        // axe reads the colours that a page asks for, not those that a high-contrast theme paints.
        const { violations } = await window.axe.run({
          resultTypes: ["violations"],
          rules: { "color-contrast": { enabled: !isForced } },
        });
        const wide = [document.documentElement, document.querySelector("[role=tabpanel]")].filter(
          (each) => each.scrollWidth > each.clientWidth,
        );
        const serious = violations.filter(({ impact }) => impact !== "minor");
        return [...serious.map(({ id, nodes }) => `${id} ${nodes[0].html}`), ...wide.map(() => "too wide")];
      }, forcedColors === "active");
      faults.push(...found.map((fault) => `${words}: ${fault}`));
    }

    await check("From an example");
    await type(
      "A1",
      [
        ["Name", "Return", "A_very_long_heading_with_no_spaces_in_it_at_all"],
        ["a", 3, 2],
        ["b", 5, 4],
      ],
      "first",
    );
    await pane.button("Use my data").click();
    await pane.button("Add the rule").click();
    await pane.root.getByLabel("Which rows").selectOption("name");
    await pane.button("Build the plan").click();
    await check("Finish or mend the rules");
    await pane.button("Back").click();
    await pane.insertExample("Marketing budget");
    await type("B4", [["A_very_long_name_with_no_spaces_in_it_at_all_anywhere"]]);
    await pane.shows("A_very_long_name_with_no_spaces");
    await pane.root.getByText("AMPL files").click();
    await check("Insert all three");
    await pane.open("Charts");
    await check("How it converged");
    await pane.open("What if");
    await select("F7");
    await pane.button("Add for the selected cell").click();
    await check("was 80,000");
    await type("F7", [[1]]);
    await pane.open("Result");
    await check("The conflict");
    await pane.open("Settings");
    await check("Decimal mark");
    expect(faults).toEqual([]);
    expect(
      await page.evaluate(() => getComputedStyle(document.querySelector(".fui-FluentProvider")).backgroundColor),
    ).toBe(background);
  },
  120_000,
);
