const { startBrowser } = require("./support/browser");
const { endlessTable, paperExample, withOptions } = require("./support/models");
const { openAddIn } = require("./support/office");
const { paneOf } = require("./support/pane");

let browser;
let tab;
beforeAll(async () => (browser = await startBrowser()));
afterEach(() => tab.close());
afterAll(() => browser.close());

const open = async (options) => (tab = await openAddIn(browser, options));
const abort = (route) => route.abort();
const figure = ({ value }, label) => value.find((row) => row[0] === label)[1];
const saved = (settings) => ({ settings: { "lfp.settings": JSON.stringify({ version: 1, settings }) } });
const withLimit = (cell) => paperExample().with(5, [[3], [cell], [15]]);

describe("a formula called through Office.js", () => {
  test("spills the paper's first example without fetching HiGHS or calling anyone", async () => {
    const { call, requests, problems } = await open();
    const { value } = await call("SOLVE", paperExample());
    expect(value[0].slice(0, 2)).toEqual(["Status", "Optimal"]);
    expect(value[2].slice(0, 2)).toEqual(["Ratio", 2]);
    expect(value[8]).toEqual(["Solution", 1, 2, 0, "", "", ""]);
    expect(value.slice(11).map((row) => row[1])).toEqual([4 / 7, 1.9375, 2].map((lambda) => expect.closeTo(lambda, 9)));
    expect(requests.filter((url) => url.endsWith(".wasm"))).toEqual([]);
    expect(problems).toEqual([]);
  });

  test("reaches each of the fifteen functions", async () => {
    const { call } = await open();
    const model = (await call("MODEL", paperExample())).value;
    const limit = (row) => [[[row]], [["Constant"]], [[3, 4]]];
    const calls = [
      ["SOLVE", paperExample(), "Status"],
      ["REPORT", [model], "Status"],
      ["RATIO", [model], 2],
      ["SOLUTION", [model], 1],
      ["STATUS", [model], "Optimal"],
      ["ITERATIONS", [model], "Iteration"],
      ["SENSITIVITY", [model], "Constraint"],
      ["CONFLICT", [model], "No conflict"],
      ["SWEEP", [model, ...limit("Constraint 1")], "Value"],
      ["GRID", [model, ...limit("Constraint 1"), ...limit("Constraint 2")], expect.any(String)],
      ["FRONTIER", [model], "Denominator"],
      ["COMPARE", [model], "Method"],
      ["AMPL", [model], expect.any(String)],
      [
        "DEA",
        [
          [[1], [2]],
          [[1], [1]],
        ],
        "Unit",
      ],
    ];
    const answers = await Promise.all(calls.map(([name, args]) => call(name, args)));
    expect(answers.map((answer) => answer.value?.[0][0] ?? answer)).toEqual(calls.map(([, , corner]) => corner));
  });

  test("is #VALUE! with the cause when a cell is text or an error, and reads a data-type cell", async () => {
    const { call } = await open();
    const addresses = ["", "", "", "", "", "Plan!E7:E9"];
    const [text, error, formatted] = await Promise.all([
      call("SOLVE", withLimit("tbc"), addresses),
      call("SOLVE", withLimit({ type: "CustomFunctionError", code: "#DIV/0!" })),
      call("SOLVE", withLimit({ type: "FormattedNumber", basicValue: 4, numberFormat: "0.0" })),
    ]);
    expect(text).toEqual({ error: "#VALUE!", message: expect.stringMatching(/^b, row 2.*E8.*"tbc" is not a number/) });
    expect(error).toEqual({ error: "#VALUE!", message: expect.stringMatching(/^b, row 2.*#DIV\/0!/) });
    expect(figure(formatted, "Ratio")).toBe(2);
  });

  test("is stopped when Excel cancels it, and the next one is answered", async () => {
    const { page, call, workerEvents } = await open();
    await page.evaluate((table) => void (window.slow = excelHost.start("RATIO", [table])), endlessTable());
    await page.waitForFunction(() => window.workerLog.some(({ event }) => event === "started"));
    const answer = await page.evaluate(() => (window.slow.cancel(), window.slow.answer));
    expect(answer).toEqual({ error: "#N/A", message: "This calculation was cancelled." });
    await page.waitForFunction(() => window.workerLog.some(({ event }) => event === "terminated"));
    expect(await workerEvents()).not.toContain("solved");
    expect(figure(await call("SOLVE", paperExample()), "Ratio")).toBe(2);
  });
});

describe("when a download fails", () => {
  test("HiGHS gives a status, and works once it can be fetched", async () => {
    const { call, context } = await open({ routes: { "**/*.wasm": abort } });
    const args = withOptions(paperExample(), "engine=highs");
    expect(figure(await call("SOLVE", args), "Status")).toBe("Numerical trouble");
    await context.unroute("**/*.wasm");
    expect(figure(await call("SOLVE", args), "Ratio")).toBe(2);
  });

  test("the worker gives a status, and works once it can be fetched", async () => {
    const { call, context } = await open({ routes: { "**/worker.*.js": abort } });
    const answer = await call("SOLVE", paperExample());
    expect(figure(answer, "Status")).toBe("Numerical trouble");
    expect(figure(answer, "Message")).toMatch(/could not be loaded/);
    await context.unroute("**/worker.*.js");
    expect(figure(await call("SOLVE", paperExample()), "Ratio")).toBe(2);
  });

  test("formulas do not wait for the pane", async () => {
    const { page, call } = await open({ routes: { "**/pane.*.js": () => {} } });
    expect(figure(await call("SOLVE", paperExample()), "Ratio")).toBe(2);
    expect(await page.locator("#pane").innerText()).toBe("Loading…");
  });
});

describe("the Settings view", () => {
  async function openSettings(options) {
    await open(options);
    await tab.page.getByRole("tab", { name: "Settings" }).click();
    return tab;
  }
  const stored = () => tab.page.evaluate(() => JSON.parse(excelHost.workbook.settings["lfp.settings"]));
  const saves = () => tab.page.evaluate(() => excelHost.workbook.saves);

  test("refuses a bad value as it is typed, then saves a good one and recalculates every sheet", async () => {
    const { page, call, problems } = await openSettings();
    await page.getByLabel("Iterations").fill("0");
    await page.getByText("must be a whole number from 1 to 1,000").waitFor();
    await page.keyboard.press("Enter");
    expect(await saves()).toEqual([]);

    await page.getByLabel("Iterations").fill("1");
    await page.getByText("Saved in this workbook.").waitFor();
    expect(await stored()).toMatchObject({ version: 1, settings: { iterations: 1 } });
    expect(await page.evaluate(() => excelHost.recalculated)).toEqual(["first", "second"]);
    expect(figure(await call("SOLVE", paperExample()), "Status")).toBe("Iteration limit");
    expect(problems).toEqual([]);
  });

  test("applies saved settings to the first solve after reopening, and restores the defaults", async () => {
    const { page, call } = await openSettings({ workbook: saved({ iterations: 1 }) });
    expect(figure(await call("SOLVE", paperExample()), "Status")).toBe("Iteration limit");
    expect(await page.getByLabel("Iterations").inputValue()).toBe("1");
    await page.getByRole("button", { name: "Restore defaults" }).click();
    await page.getByText("Saved in this workbook.").waitFor();
    expect(await page.getByLabel("Iterations").inputValue()).toBe("100");
    expect(figure(await call("SOLVE", paperExample()), "Status")).toBe("Optimal");
  });

  test.each([
    ["the system's comma", { decimalSeparator: ",", decimalOverride: "." }, "comma"],
    ["the system's point", { decimalSeparator: ".", decimalOverride: "," }, "point"],
    ["Excel's own comma", { decimalSeparator: ".", decimalOverride: ",", useSystemSeparators: false }, "comma"],
  ])("takes %s as the decimal mark, and saves nothing until a sheet is inserted", async (_, workbook, decimal) => {
    const { page, call } = await openSettings({ workbook });
    const four = decimal === "comma" ? "4,000" : "4.000";
    expect(figure(await call("SOLVE", paperExample().with(2, [[four]])), "Ratio")).toBe(2);
    expect(await page.getByLabel("Decimal mark").inputValue()).toBe(decimal);
    expect(await saves()).toEqual([]);
    await paneOf(page).insertExample("Marketing budget");
    expect((await stored()).settings.decimal).toBe(decimal);
  });

  test("follows a co-author's change, and keeps it when saving another", async () => {
    const { page, call } = await openSettings({ workbook: saved({ iterations: 50 }) });
    expect(await page.getByLabel("Iterations").inputValue()).toBe("50");
    await page.evaluate(
      ({ settings }) => {
        Object.assign(excelHost.workbook.settings, settings);
        excelHost.notify("settings");
      },
      saved({ iterations: 1 }),
    );
    await page.waitForFunction(() => excelHost.recalculated.length > 0);
    expect(figure(await call("SOLVE", paperExample()), "Status")).toBe("Iteration limit");
    expect([await page.getByLabel("Iterations").inputValue(), await saves()]).toEqual(["1", []]);
    await page.getByLabel("Engine").selectOption("lp-solver");
    await page.getByText("Saved in this workbook.").waitFor();
    expect((await stored()).settings).toMatchObject({ iterations: 1, engine: "lp-solver" });
  });

  test("says when a change was not saved, and saves it with the next one", async () => {
    const { page, call } = await openSettings({ workbook: { isReadOnly: true } });
    await page.getByLabel("Iterations").fill("1");
    await page.getByText(/The change was not saved.*read-only/).waitFor();
    expect(figure(await call("SOLVE", paperExample()), "Status")).toBe("Optimal");

    await page.evaluate(() => (excelHost.workbook.isReadOnly = false));
    await page.getByLabel("Engine").selectOption("lp-solver");
    await page.getByText("Saved in this workbook.").waitFor();
    expect((await stored()).settings).toMatchObject({ iterations: 1, engine: "lp-solver" });
  });

  test("offers each of the five methods", async () => {
    const { page, call } = await openSettings();
    expect(await page.getByLabel("Method").locator("option").count()).toBe(5);
    await page.getByLabel("Method").selectOption("charnes-cooper");
    await page.getByText("Saved in this workbook.").waitFor();
    const { value } = await call("SOLVE", paperExample());
    // One LP, where Dinkelbach takes three.
    expect([value[2][1], value.slice(11).length]).toEqual([2, 1]);
  });

  test("stops a long solve", async () => {
    const { page, call } = await openSettings();
    const answer = call("STATUS", [endlessTable()]);
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await answer).toEqual({
      value: [["Time limit", expect.stringMatching(/^You stopped.*choose Recalculate/)]],
    });
  });
});
