import { LFP } from "../../src/index";
import { expectClose, readReport, turned } from "../support/models";
import { portfolio, riskTable, TWO_FUNDS, twoFunds } from "../support/portfolios";

const reportOf = async (table) => readReport(await LFP.REPORT(table));
const edited = (table, ...edits) => {
  const copy = table.map((row) => [...row]);
  for (const [row, column, value] of edits) copy[row][column] = value;
  return copy;
};
const blanksAsZeros = (table) => table.map((row) => row.map((cell) => (cell === null || cell === "" ? 0 : cell)));
const withColumn = (table, cells) => table.map((row, i) => [...row.slice(0, -2), cells[i] ?? null, ...row.slice(-2)]);
const renamed = (names) => twoFunds().map((row) => row.map((cell) => names[cell] ?? cell));

describe.each([
  ["as it is", (table) => table],
  ["on its side", turned],
  ["with blanks as 0", blanksAsZeros],
  ["on its side with blanks as 0", (table) => blanksAsZeros(turned(table))],
])("a table %s", (_, shape) => {
  test.each([
    ["a full matrix", twoFunds()],
    ["the lower triangle", edited(twoFunds(), [2, 2, null])],
    ["the upper triangle", edited(twoFunds(), [3, 1, ""])],
    ["lines in any order", [0, 3, 4, 1, 2].map((i) => twoFunds()[i])],
    [
      "labels in another case, and numbers as text",
      edited(twoFunds(), [2, 0, " BONDS "], [3, 2, "4%"], [3, 3, "Risk"]),
    ],
    ["the last bits of two formulas", edited(twoFunds(), [2, 2, 0.0010000000000000002])],
    ["funds known by number", renamed({ Bonds: 7203, Shares: 6758 })],
    ["funds named like totals and roles", renamed({ Bonds: "Risk", Shares: "Total" })],
    ["a Total column", withColumn(twoFunds(), ["Total", 0.13, 0.0035, 0.041, 2])],
    ["a column of notes", withColumn(twoFunds(), ["Notes", "yearly"])],
    [
      "a title and a heading",
      [["Pension", null, null, null, null], ...twoFunds()].toSpliced(3, 0, ["Covariances", null, null, null, null]),
    ],
  ])("is read with %s", async (_, table) => {
    const { status, ratio, x } = await reportOf(shape(table));
    expect(status).toBe("Optimal");
    expectClose(ratio, TWO_FUNDS.ratio);
    expect(x).toHaveLength(2);
  });
});

test("a triangle is mirrored in the order of its lines too, and the message says so", async () => {
  const table = riskTable(portfolio(3, 4));
  const order = [2, 0, 3, 1];
  const lines = order.map((i, at) => table[2 + i].map((cell, field) => (order.indexOf(field - 1) > at ? null : cell)));
  const { ratio, message } = await reportOf(table.toSpliced(2, 4, ...lines));
  expectClose(ratio, (await reportOf(table)).ratio);
  expect(message).toMatch(/mirrored/);
});

test("a fund whose figures are the sum of the others' stays, since it has a risk line", async () => {
  const table = [
    ...withColumn(twoFunds(), ["Sum", 0.13, 0.0035, 0.041, 2]),
    ["Sum", 0.0035, 0.041, 0.0445, "risk", null],
  ];
  expect((await reportOf(table)).x).toHaveLength(3);
});

test("tiny covariances beside ordinary ones are kept", async () => {
  const { ratio, message } = await reportOf(
    edited(twoFunds(), [1, 1, 0.020001], [2, 1, 1e-12], [2, 2, 1e-7], [3, 1, 1e-7]),
  );
  const [bonds, shares] = [1, 0.35];
  expect(message).not.toMatch(/read as 0/);
  // With a correlation of 0.5, shares are not worth holding beside so safe a fund.
  expect(shares).toBeLessThan(0.5 * bonds);
  expectClose(ratio, bonds);
});

test("a singular matrix that was rounded to seven digits is accepted", async () => {
  const m = portfolio(5, 12, { most: 0.2 });
  const exact = riskTable({ ...m, factors: m.factors.slice(0, 3) });
  const rounded = exact.map((row) =>
    row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(7)) : cell)),
  );
  const { ratio, message } = await reportOf(rounded);
  expectClose(ratio, (await reportOf(exact)).ratio, 1e-5);
  expect(message).toMatch(/put down to rounded covariances/);
});

test("two figures for a pair that differ by rounding are forgiven, with a note", async () => {
  const { ratio, message } = await reportOf(edited(twoFunds(), [2, 2, 0.001234567], [3, 1, 0.00123457]));
  expectClose(ratio, (await reportOf(edited(twoFunds(), [2, 2, 0.00123457], [3, 1, 0.00123457]))).ratio, 1e-6);
  expect(message).toMatch(/Shares with Bonds differ by rounding/);
});

test.each([
  [[[1, 2]], /return of Shares is empty/],
  [[[2, 2], [3, 1]], /covariance of Bonds with Shares is empty/], // prettier-ignore
  [[[2, 1], [2, 2], [3, 1]], /variance of Bonds is empty/], // prettier-ignore
])("an empty figure is named, also where it arrives as 0, and a typed 0 is not: %j", async (places, note) => {
  const filled = (value) => edited(twoFunds(), ...places.map((place) => [...place, value]));
  for (const table of [filled(null), turned(filled("")), blanksAsZeros(filled(null))])
    expect((await reportOf(table)).message).toMatch(note);
  expect((await reportOf(filled(0))).message).not.toMatch(/empty/);
});

test("an empty triangle is no gap", async () => {
  expect((await reportOf(edited(twoFunds(), [2, 2, null]))).message).not.toMatch(/read as 0/);
});

test("correlations in place of covariances are pointed out", async () => {
  expect((await reportOf(edited(twoFunds(), [2, 1, 1], [3, 2, 1]))).message).toMatch(/if these are correlations/);
});

// prettier-ignore
const IMPOSSIBLE = [
  ["", "A", "B", "C", "Role", "Constant"],
  ["Return", 1, 1, 1, "max", 0],
  ["A", 1, 0.9, 0.9, "risk", null],
  ["B", 0.9, 1, -0.9, "risk", null],
  ["C", 0.9, -0.9, 1, "risk", null],
];

test.each([
  [edited(twoFunds(), [3, 1, 0.002]), /"Shares" with "Bonds" is 0.002 here, but 0.001.*symmetric/],
  [edited(IMPOSSIBLE, [2, 2, null]), /"B" with "A".*symmetric/],
  [edited(twoFunds(), [3, 2, -0.04]), /row "Shares", column "Shares".*variance cannot be negative/],
  [edited(twoFunds(), [2, 2, 0.0101], [3, 1, 0.0101]), /"Bonds" and "Shares" would have a negative variance/],
  [edited(twoFunds(), [2, 1, null]), /"Bonds" and "Shares" would have a negative variance/],
  [IMPOSSIBLE, /mix of "[ABC]", "[ABC]" and "[ABC]" would have a negative variance/],
  [edited(twoFunds(), [3, 0, "Share"]), /"Share" is not a variable. Did you mean "Shares"/],
  [edited(twoFunds(), [3, 0, null]), /needs the name of its variable/],
  [edited(twoFunds(), [3, 0, "Bonds"]), /"Bonds" has two risk rows/],
  [edited(twoFunds(), [0, 2, "Bonds"]), /two variables are named "Bonds"/],
  [withColumn(twoFunds(), ["Cash", 0.01, 0, 0, 1]), /"Cash" has no row with the role risk/],
  [twoFunds().toSpliced(3, 1), /"Shares" has no row with the role risk/],
  [edited(twoFunds(), [2, 4, 0.1]), /no constant/],
  [edited(twoFunds(), [2, 2, { code: "#DIV/0!" }]), /row "Bonds", column "Shares".*#DIV\/0!/],
  [[...twoFunds(), ["Cost", 1, 2, "per", 0]], /not both/],
  [[...twoFunds(), ["Share", 1, 0, "<= per Shares", 2]], /"Shares" holds covariances/],
])("refusal %#", (table, message) =>
  expect(LFP.REPORT(table)).rejects.toMatchObject({ code: "#VALUE!", message: expect.stringMatching(message) }),
);

test("more than 1,000 variables are refused", () => {
  const names = Array.from({ length: 1001 }, (_, j) => `F${j}`);
  const zeros = names.map(() => 0);
  const table = [
    ["", ...names, "Role"],
    ["Return", ...zeros.map(() => 1), "max"],
    ...names.map((name) => [name, ...zeros, "risk"]),
  ];
  return expect(LFP.REPORT(table)).rejects.toThrow(/1,001 risk lines; the limit is 1,000/);
});

test.each([(table) => table, turned])("Risk is still an ordinary label in a linear model", async (shape) => {
  const table = [
    ["", "A", "B", "Role", "Constant"],
    ["Cost", 1, 1, "per", 1],
    ["Risk", 2, 3, "min", 4],
  ];
  expect((await reportOf(shape(table))).status).toBe("Not attained");
});
