// Five made-up funds, with four years of prices.
import { addressOf, block } from "../../workbook/area";
import { type SheetDraft, STYLES } from "../../workbook/draft";
import { endOfPortfolio, portfolioPage, putPortfolio } from "../history/portfolio-sheet";

// prettier-ignore
export const FUND_PRICES: Readonly<Record<string, readonly number[]>> = {
  "Bonds": [100, 103.2, 104.5, 108.2, 108.2, 113.4, 114.5, 118.3, 119.9, 116.2, 124.4, 118.5, 119.5, 116.7, 117.3, 118.3, 116.9],
  "Home shares": [100, 118.2, 102.1, 110.5, 120.8, 118.3, 120.2, 120.7, 119.8, 112.8, 119.2, 127.6, 124.9, 132.8, 142.8, 140.6, 134.4],
  "World shares": [100, 116.2, 103.7, 116.7, 127.4, 128.1, 130.6, 122.2, 106.9, 100.9, 103.7, 102.4, 107.5, 112.0, 129.2, 132.9, 140.9],
  "Property": [100, 108.7, 101.9, 118.8, 124.9, 126.9, 134.4, 131.1, 121.8, 125.9, 130.0, 131.6, 112.9, 116.5, 122.0, 120.6, 123.3],
  "Gold": [100, 85.4, 90.4, 96.6, 98.7, 89.2, 100.8, 96.2, 101.3, 94.9, 101.9, 108.6, 112.2, 108.0, 118.9, 126.9, 116.2],
};

export function fundsSheet(): SheetDraft {
  const names = Object.keys(FUND_PRICES);
  const periods = FUND_PRICES.Bonds.length;
  const top = endOfPortfolio(names.length, periods);
  const page = portfolioPage("Funds", `The funds are made up, and their prices start in row ${top + 1}.`);
  const funds = names.map((name, j) => ({ name, index: j, cells: addressOf(block(top + 1, j + 1, periods), "$") }));
  const history = {
    cells: addressOf(block(top + 1, 1, periods, names.length), "$"),
    headings: { cells: addressOf(block(top, 1, 1, names.length), "$"), values: names },
  };
  const terms = { kind: "prices", order: "oldest", periodsInYear: 4, riskFree: 0.02, least: 0, most: 0.5 } as const;
  putPortfolio(page, { history, funds, periods }, terms);
  page.put(top, 0, [
    ["Prices", ...names],
    ...FUND_PRICES.Bonds.map((_, at) => [
      at ? `Quarter ${at}` : "Start",
      ...names.map((name) => FUND_PRICES[name][at]),
    ]),
  ]);
  page.heading(top, 0, names.length + 1);
  page.style(block(top + 1, 1, periods, names.length), STYLES.input, STYLES.amount);
  return page.draft();
}
