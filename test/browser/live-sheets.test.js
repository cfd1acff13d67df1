// The portfolio's and the ranking's sheets stay true as the user's cells change under them.
const { FUND_PRICES } = require("../../src/inspect/examples/funds");
const { bestOfTwo } = require("../support/portfolios");
const { startBrowser } = require("./support/browser");
const { paneOf } = require("./support/pane");
const { openPlayground } = require("./support/playground");

let browser, tab, pane;
beforeAll(async () => {
  browser = await startBrowser();
  tab = await openPlayground(browser);
  pane = paneOf(tab.page);
});
afterAll(() => browser.close());

const onSheet = (name, method, ...args) =>
  tab.page.evaluate(
    ([name, method, args]) => {
      const sheet = univerAPI.getActiveWorkbook().getSheetByName(name);
      if (method === "write") sheet.getRange(args[0]).setValues(args[1]);
      else sheet[method](...args);
    },
    [name, method, args],
  );
const field = (label) => pane.root.getByLabel(label, { exact: true });

test("a history's dates are asked about, its funds are followed by name, and its frontier is an investor's", async () => {
  const [bonds, shares, gold] = ["Bonds", "Home shares", "Gold"].map((name) => FUND_PRICES[name].slice(0, 12));
  const best = bestOfTwo([bonds, shares], 12, 0.02);
  await tab.addSheet("Prices");
  // The first of each month of 2022, entered day first.
  const rows = bonds.map((price, at) => [44_562 + at, price, shares[at], gold[at]]);
  await tab.write("A1", [["Date", "Bonds", "Shares*", "Gold"], ...rows]);
  await tab.select("B3");
  await pane.open("Start");
  await pane.button("Use my history").click();
  await field("Risk-free rate, % a year").fill("2");
  await field("Gold").uncheck();
  expect(await field("Periods in a year").inputValue()).toBe("");
  await field("The dates run from").selectOption("Jan 2022 to Dec 2022, monthly");
  await pane.open("Result");
  await pane.open("Start");
  expect(await field("Periods in a year").inputValue()).toBe("12");
  await pane.button("Find the best mix").click();
  await tab.waitForCell("B12", best.ratio);

  const exported = rows.map(([date, bond, share, ounce]) => [date, ounce, bond, share]);
  await onSheet("Prices", "write", "A1:D13", [["Date", "Gold", "Bonds", "Shares*"], ...exported]);
  await tab.waitForCell("B33", 3);
  await tab.waitForCell("B12", best.ratio);
  await tab.waitForCell("B17", "Bonds");
  await tab.waitForCell("B18", best.weight);
  await onSheet("Prices", "write", "C1", [["Gilts"]]);
  await pane.shows("no longer found under its heading");
  await tab.write("B32", [["Gilts"]]);
  await tab.waitForCell("B17", "Gilts");

  await pane.open("Charts");
  await pane.root.getByRole("button", { name: /the frontier/ }).click();
  await tab.waitForCell("A4", "Volatility");
  expect(await tab.read("B4:F4")).toEqual([["Return less risk-free", "Sharpe ratio", "Note", "Gilts", "Shares*"]]);
  expect((await tab.read("C5:D28")).find(([, note]) => /Best ratio/.test(note))[0]).toBeCloseTo(best.ratio, 6);
  expect(tab.problems).toEqual([]);
});

test("a ranking ignores a new column, takes in a new unit, and follows columns that change places", async () => {
  await tab.addSheet("Shops");
  await tab.write("A1", [
    ["Shop", "Staff", "Sales", "Revenue"],
    ["Northern Quarter", 2, 10, 2],
    ["Southern Retail Park", 2, 2, 10],
    ["Corner", 4, 6, 6],
  ]);
  await tab.select("A2");
  await pane.open("Start");
  await pane.button("Use my data").click();
  await field("I want to").selectOption({ label: "Rank the rows by efficiency" });
  const tick = (group, name) => pane.root.getByRole("group", { name: group }).getByLabel(name, { exact: true }).check();
  await tick("What each row uses", "Staff");
  for (const name of ["Sales", "Revenue"]) await tick("What each row produces", name);
  await pane.open("Result");
  await pane.open("Start");
  await pane.button("Rank the rows").click();
  await tab.waitForCell("B7", 0.5);

  await onSheet("Shops", "insertColumnAfter", 2);
  await onSheet("Shops", "write", "D1:D4", [["Phone"], [1], [1], [900]]);
  await onSheet("Shops", "write", "A5:E5", [["Kiosk", 1, 6, 1, 6]]);
  await onSheet("Ranking", "activate");
  await tab.waitForCell("A8", "Kiosk");
  await tab.waitForCell("B7", 0.25);
  await onSheet("Shops", "write", "B1:C5", [["Sales", "Staff"], [10, 2], [2, 2], [6, 8], [6, 1]]); // prettier-ignore
  await tab.waitForCell("B7", 0.125);
  await onSheet("Shops", "write", "B1", [["Takings"]]);
  await pane.shows("Heading not found");
  expect(tab.problems).toEqual([]);
});
