import { LFP } from "../../src/index";
import { labelOf } from "../../src/model/cells/labels";
import { argumentsOf, dotProduct, forSeeds, model, randomStream, readReport, tableOf, turned } from "../support/models";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A budget model as an analyst keeps it, with a cap on each variable. */
function budget(random, n = random.whole(4, 7)) {
  const figures = () => random.list(n, () => random.whole(10, 99) / 10);
  const A = random.list(random.whole(2, 4), figures);
  const upper = random.list(n, () => random.whole(20, 90));
  return model({ c: figures(), d: figures(), beta: 900, A, b: A.map(() => random.whole(400, 900)), upper });
}

/** Adds a column before `at`. `cell` gets a line's figures and its constant. */
const withColumn = (table, at, name, cell, figuresOf = (row) => row.slice(1, -2)) =>
  table.map((row, i) => row.toSpliced(at, 0, i === 0 ? name : i > table.length - 4 ? null : cell(figuresOf(row, i), row.at(-1)))); // prettier-ignore

/** Either way round, with numbers as text or empty cells as 0. */
function asSent(random, table) {
  const send = random.pick(
    (cell) => cell,
    (cell) => cell ?? 0,
    (cell) => (typeof cell === "number" ? String(cell) : cell),
  );
  return random.pick(turned, (same) => same)(table.map((row) => row.map(send)));
}

/** The same report as for the clean table, but for a message that says what was left out. */
async function expectLeftOut(table, clean, ...words) {
  const [got, expected] = [await LFP.REPORT(table), await LFP.REPORT(clean)];
  expect(got.toSpliced(1, 1)).toEqual(expected.toSpliced(1, 1));
  for (const word of words) expect(got[1][1]).toContain(word);
}

const variablesOf = async (table) => (await LFP.REPORT(table))[7].slice(1, -3);
const TOTALS = [
  "Total",
  "Grand total",
  "SUMME",
  "Total général",
  "Итого",
  "合計",
  "Σ",
  "All channels",
  "Everything",
  null,
];

test("a total is left out and named, at either end and under any label", () =>
  forSeeds(120, async (seed) => {
    const random = randomStream(seed);
    const clean = tableOf(budget(random));
    const name = random.pick(...TOTALS);
    const table = withColumn(clean, random.pick(1, clean[0].length - 2), name, sum);
    const named = (grid) => grid.with(0, grid[0].map((cell) => cell?.replace(/^x/, "Item ") ?? null)); // prettier-ignore
    await expectLeftOut(asSent(random, named(table)), named(clean), "left out", name ?? '"x');
  }));

test("subtotals before or after their groups are left out, with their grand total", () =>
  forSeeds(60, async (seed) => {
    const random = randomStream(seed);
    const clean = tableOf(budget(random, 6));
    const [split, isAfter] = [random.whole(1, 4), random.pick(true, false)];
    const part = (from, to) => (_, i) => clean[i].slice(1 + from, 1 + to);
    let table = withColumn(clean, 7, "Grand total", sum);
    table = withColumn(table, isAfter ? 7 : 1 + split, "South total", sum, part(split, 6));
    table = withColumn(table, isAfter ? 1 + split : 1, "Subtotal", sum, part(0, split));
    await expectLeftOut(asSent(random, table), clean, "Grand total", "South total", "Subtotal");
  }));

test("an average is left out, and so is a total that sums the bounds or skips a line", async () => {
  const clean = tableOf(budget(randomStream(1), 4));
  await expectLeftOut(
    withColumn(clean, 5, "Average", (figures) => sum(figures) / 4),
    clean,
    "Average",
  );
  const table = withColumn(clean, 5, "Total", sum);
  await expectLeftOut(table.with(-2, table.at(-2).with(5, sum(clean.at(-2).slice(1, 5)))), clean, "Total");
  await expectLeftOut(table.with(1, table[1].with(5, null)), clean, "Total");
});

test("a labelled subtotal with one stale figure is still left out", () =>
  forSeeds(30, async (seed) => {
    const random = randomStream(seed);
    const clean = tableOf(budget(random));
    const table = withColumn(clean, 4, "North total", sum, (row) => row.slice(1, 4));
    const line = random.whole(1, 4);
    await expectLeftOut(asSent(random, table.with(line, table[line].with(4, 7.25))), clean, "North total");
  }));

test("the results of some plan are never solved for: they are left out or refused, by name", () =>
  forSeeds(120, async (seed) => {
    const random = randomStream(seed);
    const m = budget(random);
    const size = random.pick(0, 1, 1, 50, 50);
    const plan = m.c.map(() => random.whole(0, size));
    const name = random.pick("Used", "LHS", "Total used", "Totals", "Left-hand side", "Verbraucht", "Slack");
    const cell = (figures, limit) => (name === "Slack" ? limit - dotProduct(figures, plan) : dotProduct(figures, plan));
    const table = asSent(random, withColumn(tableOf(m), m.c.length + 1, name, cell));
    const refusal = await LFP.REPORT(table).then(
      () => undefined,
      (error) => error,
    );
    if (refusal)
      expect(refusal).toMatchObject({ code: "#VALUE!", message: expect.stringContaining(`"${name}" looks like`) });
    // In a list, a name with only zeros beside it passes for a heading, and needs no mention.
    else await expectLeftOut(table, tableOf(m), ...(plan.some(Boolean) ? [name] : []));
  }));

test("a solved plan's results are refused under a heading that says nothing", async () => {
  const m = budget(randomStream(2));
  const clean = tableOf({ ...m, b: m.b.map((limit) => limit / 2) });
  const [plan] = await LFP.SOLUTION(clean);
  for (const name of ["Latest", null]) {
    const table = withColumn(clean, plan.length + 1, name, (figures) => dotProduct(figures, plan));
    await expect(LFP.RATIO(table)).rejects.toThrow(/looks like a total or a result/);
  }
});

test("results that reach no limit are refused under a suggestive heading, and mentioned under any other", async () => {
  const m = budget(randomStream(2));
  const clean = tableOf({ ...m, b: m.b.map(() => 1e6) });
  const headed = (name) => withColumn(clean, m.c.length + 1, name, (figures) => 999 * sum(figures));
  await expect(LFP.RATIO(headed("Total spend"))).rejects.toThrow(/"Total spend" looks like/);
  expect((await LFP.STATUS(headed("Latest")))[0][1]).toContain('"Latest" was kept as a variable');
});

test("a total in SOLVE's ranges is left out, and MODEL, which has no message, refuses it", () =>
  forSeeds(30, async (seed) => {
    const m = budget(randomStream(seed));
    const summed = (values) => [...values, sum(values)];
    const wide = model({ ...m, c: summed(m.c), d: summed(m.d), A: m.A.map(summed), upper: [...m.upper, Infinity] });
    const args = argumentsOf({ ...wide, lower: summed(m.lower), types: [...m.types, null] });
    const [got, expected] = [await LFP.SOLVE(...args), await LFP.SOLVE(...argumentsOf(m))].map(readReport);
    expect(got).toEqual({ ...expected, message: expect.stringContaining(`"x${m.c.length + 1}" was left out`) });
    await expect(LFP.MODEL(...args)).rejects.toThrow(/equals the total of "x1" to/);
  }));

test("a real variable stays, whatever its name suggests", () =>
  forSeeds(80, async (seed) => {
    const random = randomStream(seed);
    const clean = tableOf(budget(random));
    const name = random.pick("Total rebuild", "Used cars", "Average", "Value", "Media", "All terrain", "Source water");
    const names = clean[0].with(random.whole(1, clean[0].length - 3), name);
    const table = clean.with(0, names).slice(0, random.pick(-3, undefined));
    const report = await LFP.REPORT(asSent(random, table));
    expect(report[7].slice(1, -3)).toEqual(names.slice(1, -2));
    expect(report[1][1]).not.toContain(name);
  }));

test.each([
  ["a helper", ["A", "B", "Total"], [3, 2, 0], [0, 0, 1], [1, 1, -1, "=", 0]],
  ["a helper that nets", ["In", "Out", "Total"], [3, 2, 5], [1, 1, 1], [1, -1, -1, "=", 0]],
  ["a slack variable", ["A", "B", "Slack"], [3, 2, 0], [1, 2, 0], [2, 5, 1, "=", 10]],
  ["used beside new", ["New", "Lease", "Used"], [9, 7, 4], [8, 5, 3], [2, 3, 4, "<=", 10]],
])("%s stays", async (_, names, c, d, row) => {
  const table = [["", ...names, "", ""], ["N", ...c, "max", 0], ["D", ...d, "per", 4], ["Row", ...row]]; // prettier-ignore
  expect(await variablesOf(table)).toEqual(names);
});

test("a variable that equals a sum by chance stays, and the message says so", async () => {
  const table = tableOf(model({ c: [3, 2, 5], d: [1, 2, 3], beta: 4, A: [[1, 1, 2]], b: [6] }));
  expect(await variablesOf(table)).toEqual(["x1", "x2", "x3"]);
  expect((await LFP.STATUS(table))[0][1]).toContain('"x3" was kept as a variable, though it equals the total of');
});

test("SOLUTION and SWEEP stay in line with the table", async () => {
  const clean = tableOf(budget(randomStream(3), 4));
  const table = withColumn(clean, 1, "Total", sum);
  expect(await LFP.SOLUTION(table)).toEqual([["", ...(await LFP.SOLUTION(clean))[0]]]);
  expect(await LFP.SWEEP(table, "N", "x2", [[1, 50]])).toEqual(await LFP.SWEEP(clean, "N", "x2", [[1, 50]]));
});

test.each([
  ["Sous-total", { meaning: "total", isPlain: true }],
  ["Total rebuild", { meaning: "total", isPlain: false }],
  ["東日本小計", { meaning: "total", isPlain: false }],
  ["Ø", { meaning: "average", isPlain: true }],
  ["Amount used", { meaning: "result", isPlain: true }],
  ["Summer", undefined],
])("the label %s", (name, label) => expect(labelOf(name)).toEqual(label));

test("a line of units never replaces the names", () =>
  forSeeds(80, async (seed) => {
    const random = randomStream(seed);
    const plain = tableOf(budget(random, 4));
    const names = random.pick([2024, 2025, 2026, 2027], ["Maize", "Soy", "Barley", "Bran"]);
    const clean = plain.with(0, [
      random.pick(null, "Item"),
      ...names,
      ...random.pick([null, null], ["Role", "Constant"]),
    ]);
    const units = random.pick(["EUR", "EUR", "EUR", "EUR"], ["kg", "t", "hours", "€/t"], ["sacks", "drums", "vats", "kegs"], ["€000", "€000", "%", "(net)"]); // prettier-ignore
    const table = clean.toSpliced(1, 0, [random.pick(null, "Unit"), ...units, null, null]);
    await expectLeftOut(random.pick(table, turned(table)), clean);
  }));

test("a column of the lines' units is skipped", async () => {
  const clean = tableOf(budget(randomStream(4)));
  await expectLeftOut(
    withColumn(clean, 1, "Unit", () => "sacks"),
    clean,
    '"Unit" was skipped',
  );
  await expectLeftOut(turned(withColumn(clean, 1, null, () => "EUR")), clean);
});

test("notes and results after the roles are skipped and named, and other numbers there are refused", () =>
  forSeeds(60, async (seed) => {
    const random = randomStream(seed);
    const clean = tableOf(budget(random));
    const end = clean[0].length;
    const remark = () => random.pick("see memo", "max", 2024, null);
    const noted = withColumn(withColumn(clean, end, "Notes", remark), end, "Why", () => "agreed");
    await expectLeftOut(asSent(random, noted), clean, '"Why" was skipped');
    await expectLeftOut(asSent(random, withColumn(clean, end - random.whole(0, 1), "Used", sum)), clean, "Used");
    await expect(LFP.RATIO(asSent(random, withColumn(clean, end, "Next year", sum)))).rejects.toThrow(/"Next year"/);
  }));

test("< and > give the plan of <= and >=, and the message names just the rows that bind", () =>
  forSeeds(40, async (seed) => {
    const random = randomStream(seed);
    const m = budget(random);
    const sign = random.pick(1, -1);
    const signed = { ...m, A: m.A.map((row) => row.map((a) => sign * a)), b: m.b.map((limit) => (sign * limit) / 2) };
    const [strict, loose] = sign > 0 ? ["<", "<="] : [">", ">="];
    const row = random.whole(0, m.b.length - 1);
    const relations = m.b.map(() => loose);
    const [clean, typed] = [relations, relations.with(row, strict)].map((each) => ({ ...signed, relations: each }));
    const binds = (await LFP.SENSITIVITY(tableOf(clean)))[1 + row][4] === "Yes";
    await expectLeftOut(tableOf(typed), tableOf(clean), ...(binds ? [`limit of r${row + 1},`] : []));
    for (const report of [await LFP.SOLVE(...argumentsOf(typed)), await LFP.REPORT(tableOf(typed))])
      expect(report[1][1].includes(`${strict} is read as ${loose}`)).toBe(binds);
  }));

describe("a real product is never dropped", () => {
  // prettier-ignore
  const shop = (name, [profit, cost, shelf], cap = null) => [
    ["", "Desk", "Chair", name, "Role", "Constant"],
    ["Profit", 120.5, 45.25, profit, "max", 0],
    ["Cost", 310.4, 99.9, cost, "per", 5000],
    ["Shelf", 3, 2, shelf, "<=", 100],
    ["Cap", 10, 10, cap, "upper", null],
  ];

  test.each([
    ["a bundle of two others", shop("Bundle", [165.75, 410.3, 5])],
    ["a large one with none for its cap", shop("Kitchen", [60000, 25000, 100], "none")],
  ])("%s stays", async (_, table) => expect((await LFP.SOLUTION(table))[0][2]).toBeGreaterThan(0));

  test.each(["Used", "Spent"])("one that may be results, headed %s, is asked about", (name) =>
    expect(LFP.RATIO(shop(name, [2000, 2500, 40]))).rejects.toThrow(`"${name}" looks like a total or a result`),
  );
});

// prettier-ignore
test.each([
  [["Wash", "Dry", "Combined"], [125, 85, 210], [62, 41, 103], [3, 2, 5, "<=", 500], [1, 1, 0, "<=", 10]],
  [["Basic", "Plus", "Total"], [10, 18, 60], [4, 7, 15], [1, 2, 5, "<=", 200]],
  [["Poor", "Good", "Average"], [20, 40, 30], [10, 14, 12], [1, 1, 1, "<=", 100], [50, 20, 60, "upper", null]],
  [["Small", "Medium", "Value pack"], [1, 2, 7], [2, 3, 9], [0.5, 1, 3, "<=", 400]],
  [["Radio", "Print", "TV"], [800, 2000, 90000], [200, 450, 10000], [200, 450, 10000, "<=", 10000]],
  [["Teams", "Slack", "Zoom"], [120, 150, 90], [60, 80, 70], ["binary", "binary", "binary", "type", null]],
])("%j are all variables", async (names, c, d, ...rows) => {
  const table = [["", ...names, "", ""], ["N", ...c, "max", 0], ["D", ...d, "per", 700], ...rows.map((row, k) => [`R${k}`, ...row])];
  expect(await variablesOf(table)).toEqual(names);
});

test("Total may head the roles", async () => {
  const table = [["", "A", "B", "Total", ""], ["N", 1, 2, "max", 0], ["D", 1, 1, "per", 5], ["R", 2, 1, "<=", 10]]; // prettier-ignore
  expect(await variablesOf(table)).toEqual(["A", "B"]);
});

test("a unit whose figures look like a year and a date is no header", async () => {
  const scores = await LFP.DEA([[2000], [4000]], [[50000], [55000]], [["Plant"], ["Web"]]);
  expect(scores.slice(1).map((row) => row.slice(0, 2))).toEqual([
    ["Plant", 1],
    ["Web", expect.closeTo(0.55, 9)],
  ]);
});
