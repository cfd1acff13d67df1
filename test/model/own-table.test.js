// A table that LFP wrote reads back as the problem that it was written from, with its warnings.
import fc from "fast-check";
import { LFP } from "../../src/index";
import { CAUTION_KINDS } from "../../src/model/cautions";
import { NumberReader } from "../../src/model/cells/cell-reader";
import { toRange } from "../../src/model/cells/range";
import { addedLines } from "../../src/model/table/added-lines";
import { readTable } from "../../src/model/table/read-table";
import { guessTable } from "../../src/inspect/selection/guess-table";
import { FEED, FEED_RULES, kind, rulesOf } from "../support/lists";
import { turned } from "../support/models";

const read = (cells) => readTable(toRange("model", cells), new NumberReader("point"));
const eachCell = (change) => (table) => table.map((row) => row.map(change));
const blanksAsZeros = eachCell((cell) => (cell === "" ? 0 : cell));
const retyped = eachCell((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell === "TRUE" ? true : cell));
const withMargin = (table) => [table[0].map(() => null), ...table].map((row) => [null, ...row, null]);

// Version 1 of the added lines, as workbooks keep it. Never edit this sample.
// prettier-ignore
const VERSION_1 = [
  ["Car", "2027", "Denominator", "Budget", "Lower", "Upper", "Type", "Written by LFP", "Caution", "Caution", "Caution", "Budget", "2027", "A note."],
  ["Total", 10, 0, 5, 0, 2, "continuous", "", "#3: 2027", "", "#2: Cap", "", "", ""],
  ["", "", "", "", "", "", "", "", "", "", "", "", "", ""],
  ["Used", 45, 0, 20, 0, "none", "continuous", "", "#1: Cost", "#4: 2027", "", "", "", ""],
  ["Role", "max", "per", "<=", "lower", "upper", "type", "LFP table", "caution: dash", "caution: dash", "caution: below", "strict", "in bounds", "note"],
  ["Constant", 0, 1, 20, "", "", "", 1, "", "", "", "", "", ""],
];
const CAUTIONS = [
  { variable: 1, kind: "dash", about: "Cost" },
  { variable: 0, kind: "below", about: "Cap" },
  { variable: 0, kind: "dash", about: "2027" },
  { variable: 1, kind: "dash", about: "2027" },
];

describe("version 1", () => {
  test.each([
    ["as it is", (table) => table],
    ["with blanks as 0", blanksAsZeros],
    ["with text turned into numbers", retyped],
    ["turned", turned],
    ["with a margin", (table) => blanksAsZeros(withMargin(table))],
  ])("is read %s", (_, shape) => {
    const { model, inBounds } = read(shape(VERSION_1));
    expect(model).toMatchObject({ notes: [{ text: "A note." }], cautions: CAUTIONS, strictRows: [0] });
    expect(model.names).toMatchObject({ numerator: "2027", variables: ["Total", "Used"] });
    expect(inBounds).toEqual(["2027"]);
  });

  test("is what is written", () => {
    const additions = { notes: ["A note."], cautions: CAUTIONS, strict: ["Budget"], inBounds: ["2027"] };
    expect(addedLines(additions, 2)).toEqual(turned(VERSION_1.toSpliced(2, 1)).slice(7));
  });

  test("is found whole by the pane", () => {
    const area = { sheet: "S", row: 0, column: 0, rows: 6, columns: 14 };
    expect(guessTable(VERSION_1, area, { ...area, rows: 1, columns: 1 })).toEqual(area);
  });

  test("has these kinds of caution, and another kind needs a new version", () => {
    expect(CAUTION_KINDS).toEqual(["dash", "zero", "doubt", "not offered", "below", "above", "curve start"]);
  });

  test("a later version is refused", () => {
    expect(() => read(VERSION_1.with(5, VERSION_1[5].with(7, 3)))).toThrow(/newer LFP/);
  });
});

test("a plain list's table has no added lines", async () => {
  expect((await LFP.LISTMODEL(FEED, rulesOf(...FEED_RULES)))[0].at(-1)).toBe("Type");
});

test("a total that is added to a pasted table is still no variable", async () => {
  const table = await LFP.LISTMODEL(FEED, rulesOf(...FEED_RULES.with(4, { ...FEED_RULES[4], Is: ">" })));
  const sumOf = (k) => table.slice(1, 6).reduce((sum, row) => sum + row[k], 0);
  const total = table[0].map((_, k) => (k === 0 ? "Total" : k < 6 ? sumOf(k) : ""));
  expect(table[0]).toContain("Written by LFP");
  expect(read(table.toSpliced(6, 0, total)).model.names.variables).toHaveLength(5);
});

test("a traced table is not guessed at", () => {
  const { model } = read([
    ["Traced cells", "kg", "Used", "Total", "Role", "Constant"],
    ["2027", 1, 2, 3, "max", 0],
    ["Max", 1, 1, 2, "per", 1],
    ["Kind", "continuous", "continuous", "continuous", "type", ""],
  ]);
  expect(model).toMatchObject({ notes: [], names: { numerator: "2027", variables: ["kg", "Used", "Total"] } });
});

describe("a what-if on a row's figure", () => {
  const LIST = [["Project", "NPV", "Cost", "Cap"], ["Portal", 10, 4, 20], ["Fleet", 8, 5, 15]]; // prettier-ignore
  const tableWith = (...limits) =>
    LFP.LISTMODEL(LIST, rulesOf(kind("amount"), { Total: "NPV", Per: "Cost", Is: "max" }, ...limits));
  const lastRow = async (table, row = "Cost", column = "Portal") => (await LFP.SWEEP(table, row, column, [[9]])).at(-1);
  const BUDGET = { Name: "Budget", Total: "Cost", Is: "<=", Value: 30 };

  test("says which other lines have the figure", async () => {
    const table = await tableWith(BUDGET);
    const note = expect.stringMatching(/Portal was changed in Cost only.* in Budget,/);
    expect((await lastRow(table)).slice(0, 2)).toEqual(["Note", note]);
    expect((await LFP.GRID(table, "Cost", "Portal", [[9]], "Budget", "Constant", [[5]])).at(-1)).toEqual([
      "Note",
      note,
    ]);
  });

  test.each([
    [{ Total: "Cost", Value: 20 }, "Type"],
    [{ Total: "Cost", Value: "Cap" }, "Cost"],
    [{ Total: "Units", Value: "Cost" }, "Cost"],
  ])("says so where the figure went into a bound: %j", async (limit, lastLine) => {
    const table = await tableWith({ Each: "row", Is: "<=", ...limit });
    expect(table[0].at(-1)).toBe(lastLine);
    expect((await lastRow(table))[1]).toMatch(/Lower and Upper bounds/);
  });

  test("adds nothing for a figure that stands once, or for a limit", async () => {
    const table = await tableWith(BUDGET, { Total: "Units", Each: "row", Is: "<=", Value: "Cap" });
    expect((await lastRow(table, "NPV"))[0]).toBe(9);
    expect((await lastRow(table, "Budget", "Constant"))[0]).toBe(9);
  });
});

test("PLAN and REPORT of LISTMODEL agree on the status, the plan and the warnings", async () => {
  const WORDS = [
    "Total",
    "Used",
    "Slack",
    "max",
    "Role",
    "Constant",
    "Lower",
    "Type",
    "Note",
    "note",
    "per",
    "<=",
    "kg",
  ];
  const name = fc.constantFrom("A", "B", "C", ...WORDS, "Written by LFP", "Traced cells", "LFP table", 2027, "0", true);
  const figure = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(1, 2, 3, 5, 20, 45, 0) },
    fc.constantFrom(null, "-", "not offered"),
  );
  const row = fc.tuple(name, fc.oneof({ weight: 6, arbitrary: fc.tuple(figure, figure) }, fc.constant([0, 0])));
  const limit = fc.record({
    Name: fc.option(name, { freq: 2 }),
    column: fc.nat(2),
    per: fc.constantFrom(null, null, null, 1, 2),
    Each: fc.constantFrom(null, null, "row"),
    Is: fc.constantFrom("<=", "<=", "<", ">=", ">"),
    Value: fc.constantFrom(1, 2, 5, 20),
  });
  const lists = fc.record({
    headings: fc.uniqueArray(name, { minLength: 2, maxLength: 3, selector: (each) => String(each).toLowerCase() }),
    rows: fc.array(row, { minLength: 1, maxLength: 6 }),
    type: fc.constantFrom("yes/no", "amount", "whole"),
    isRatio: fc.boolean(),
    options: fc.constantFrom("", "", "missing=skip"),
    limits: fc.array(limit, { maxLength: 3 }),
  });
  const outcomeOf = (call) => call().catch((error) => (error.code ? error.message : Promise.reject(error)));
  const seen = { plans: 0, signed: 0, plain: 0 };

  const agree = async ({ headings, rows, type, isRatio, options, limits }) => {
    const list = [headings, ...rows.map((cells) => cells.flat().slice(0, headings.length))];
    const columnAt = (k) => (k === null ? null : ([...headings.slice(1), "Units"][k] ?? "Units"));
    const rules = rulesOf(
      kind(type),
      { Total: columnAt(0), Per: isRatio ? columnAt(1) : null, Is: "max" },
      { Total: "Units", Is: "<=", Value: 4 },
      ...limits.map(({ column, per, ...rule }) => ({ ...rule, Total: columnAt(column), Per: columnAt(per) })),
    );
    const plan = await outcomeOf(() => LFP.PLAN(list, rules, `show=all; ${options}`));
    const table = await outcomeOf(() => LFP.LISTMODEL(list, rules, options));
    if (typeof table === "string") return expect(plan).toBe(table);
    const isSigned = table.at(-2).includes("LFP table");
    seen[isSigned ? "signed" : "plain"]++;
    for (const cells of [table, blanksAsZeros(table), ...(isSigned ? [retyped(table)] : [])]) {
      const report = await outcomeOf(() => LFP.REPORT(cells));
      if (typeof plan === "string" || typeof report === "string") {
        expect(report).toEqual(plan);
        continue;
      }
      const summary = (spill) => spill.slice(0, 6).map((each) => each[1]);
      expect(summary(report)).toEqual(summary(plan));
      const chosen = plan.slice(9).map((each) => each.slice(0, 2));
      expect(chosen.map((_, j) => [report[7][j + 1], report[8][j + 1]])).toEqual(chosen);
      seen.plans += Number(cells === table && chosen.length > 0);
    }
  };
  await fc.assert(fc.asyncProperty(lists, agree), { seed: 2016, numRuns: 300 });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(30);
});
