// From a history of prices to a portfolio through the pane, checked by what a real grid then calculates.
const { FUND_PRICES } = require("../../src/inspect/examples/funds");
const { bestOfTwo } = require("../support/portfolios");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

test("a history with dates, newest first and with a gap, becomes a live portfolio with its frontier", async () => {
  const [bonds, shares, gold] = ["Bonds", "Home shares", "Gold"].map((name) => FUND_PRICES[name]);
  const rows = bonds.map((price, at) => [44_196 + Math.round(91.3 * at), price, shares[at], at === 5 ? "" : gold[at]]);
  await tab.addSheet("Prices");
  await tab.write("A1", [["", "Bonds", "Shares", "Gold"], ...rows.toReversed()]);
  await tab.select("B3");
  await pane.open("Start");
  await pane.button("Use my history").click();
  await pane.shows("17 periods in Prices!A2:D18, newest first");
  await pane.shows("Gold has a gap in row 13.");
  await pane.root.getByLabel("Risk-free rate, % a year").fill("2");
  expect(await pane.root.getByLabel("Periods in a year").inputValue()).toBe("4");
  expect(await pane.button("Find the best mix").getAttribute("aria-disabled")).toBe("true");
  await pane.root.getByLabel("Gold", { exact: true }).uncheck();
  await pane.button("Find the best mix").click();

  const best = bestOfTwo([bonds, shares], 4, 0.02);
  const percent = (value, digits) => `${Number((100 * value).toPrecision(digits))}%`;
  await tab.waitForCell("B12", best.ratio);
  await pane.shows(`(Return ${percent(best.gain, 4)} − risk-free 2%) ÷ volatility ${percent(best.volatility, 4)}`);
  await pane.shows(`Bonds ${percent(best.weight, 3)} ${percent(best.share, 3)}`);
  await pane.open("Charts");
  expect(await pane.figuresOf("The efficient frontier")).toContainEqual([
    percent(best.volatility, 6),
    percent(best.gain, 6),
  ]);

  const onPrices = (address, values) =>
    tab.page.evaluate(
      ([address, values]) =>
        void univerAPI.getActiveWorkbook().getSheetByName("Prices").getRange(address).setValues(values),
      [address, values],
    );
  // Sorted the other way, and with a new last price.
  await onPrices("A2:D18", rows.with(-1, rows.at(-1).with(2, 150)));
  await tab.waitForCell("B12", bestOfTwo([bonds, shares.with(-1, 150)], 4, 0.02).ratio);
  await onPrices("C18", [[600]]);
  await pane.open("Result");
  await pane.shows("Shares returns +");
  expect(await pane.root.innerText()).toMatch(/Shares returns \+\d+% in the period to \d+ \w+ 20\d\d, far outside/);
  await onPrices("C18", [[150]]);
  await onPrices("A19:C19", [[46_000, 117, 151]]);
  await pane.shows("The history now has more rows than were read");
  await onPrices("A19:C19", [["", "", ""]]);
  await onPrices("A3", [[rows[0][0]]]);
  await tab.waitForCell("C24", "A date appears twice");
  await onPrices("A3", [[rows[1][0]]]);
  await onPrices("C7", [[""]]);
  await tab.waitForCell("C24", "Gap in row 7");
  await pane.shows('column "Shares": "Gap in row 7" is not a number');

  // The oldest period may be dropped, and one from the middle may not.
  const deleteRow = (row) =>
    tab.page.evaluate(
      (row) =>
        void univerAPI
          .getActiveWorkbook()
          .getSheetByName("Prices")
          .deleteRow(row - 1),
      row,
    );
  await onPrices("A2:D18", rows);
  await deleteRow(2);
  await tab.waitForCell("B12", bestOfTwo([bonds.slice(1), shares.slice(1)], 4, 0.02).ratio);
  await deleteRow(9);
  await pane.shows("A period is missing from the prices");

  await pane.insertExample("Mix funds");
  await pane.shows("0.611863 Optimal");
});

test("prices whose dates are text give no answer once they are sorted, or lose a period", async () => {
  const [bonds, shares] = ["Bonds", "Home shares"].map((name) => FUND_PRICES[name]);
  const rows = bonds.map((price, at) => [`Quarter "${at}"`, price, shares[at]]);
  await tab.addSheet("Quotes");
  await tab.write("A1", [["When", "Bonds", "Shares"], ...rows, ["Average", 114, 120]]);
  await tab.select("B3");
  await pane.open("Start");
  await pane.button("Use my history").click();
  await pane.root.getByLabel("Periods in a year").fill("4");
  await pane.root.getByLabel("Risk-free rate, % a year").fill("2");
  await pane.button("Find the best mix").click();
  await tab.waitForCell("B12", bestOfTwo([bonds, shares], 4, 0.02).ratio);
  await tab.page.evaluate(
    (sorted) => void univerAPI.getActiveWorkbook().getSheetByName("Quotes").getRange("A2:C18").setValues(sorted),
    rows.toSorted(),
  );
  await pane.shows("no longer in the order that they had");
  await tab.page.evaluate((rows) => {
    const sheet = univerAPI.getActiveWorkbook().getSheetByName("Quotes");
    sheet.getRange("A2:C18").setValues(rows);
    sheet.deleteRow(8);
  }, rows);
  await pane.shows("A period is missing from the prices");
});
