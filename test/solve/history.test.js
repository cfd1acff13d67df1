// The same inputs give the same spill, to the last bit, whatever was solved before.
import { execFileSync } from "node:child_process";
import path from "node:path";
import fc from "fast-check";
import { LFP } from "../../src/index";
import { kind, rulesOf } from "../support/lists";
import { model, randomStream, tableOf, wildModel, withEntry } from "../support/models";

const FUNCTIONS = ["SOLUTION", "SENSITIVITY", "STATUS", "REPORT"];

/** Runs the built package's script anew for every call, so that no call has a past. It is compiled only once. */
const IN_A_NEW_PROCESS = `
  const { readFileSync } = require("node:fs");
  const entry = require.resolve(process.argv[1]);
  const run = require("node:vm").compileFunction(readFileSync(entry, "utf8"), ["exports", "require"]);
  (async () => {
    const spills = [];
    for (const [name, table] of JSON.parse(readFileSync(0, "utf8"))) {
      const fresh = {};
      run(fresh, require("node:module").createRequire(entry));
      spills.push(await fresh.LFP[name](table).catch((error) => error.message));
    }
    console.log(JSON.stringify(spills));
  })();`;

/** Round numbers make corners degenerate, and copied columns make plans tie. */
function budget(seed, { n, copies = 0, beta = 300, round = false }) {
  const random = randomStream(seed);
  const number = (least, most) => (round ? random.whole(least, most) : least + random() * (most - least));
  const copied = (row) => [...row, ...row.slice(0, copies)];
  const A = random.list(n / 2, () => copied(random.list(n, () => (random() < 8 / n ? number(1, 3) : 0))));
  const [c, d] = [copied(random.list(n, () => number(4, 12))), copied(random.list(n, () => number(3, 6)))];
  return model({ c, d, beta, A, b: A.map(() => number(8, 12)), upper: c.map(() => 6) });
}

function edit(m, random) {
  const key = random.pick("b", "b", "c", "d", "A");
  const [i, j] = [random.whole(0, m.b.length - 1), random.whole(0, m.c.length - 1)];
  const step = random.pick(-1, 1, 2);
  if (key === "A" && m.b.length > 0) return withEntry(m, "A", i, m.A[i].with(j, m.A[i][j] + Math.abs(step)));
  return key === "b" || key === "A" ? withEntry(m, "b", i, m.b[i] + step) : withEntry(m, key, j, m[key][j] + step);
}

const PAIRS = {
  "plain corners": [budget(1, { n: 90 }), budget(2, { n: 90 })],
  "duplicated columns": [budget(3, { n: 60, copies: 40 }), budget(4, { n: 60, copies: 40, round: true })],
  "round numbers, with and without a fixed cost": [
    budget(5, { n: 80, round: true }),
    budget(6, { n: 80, round: true, beta: 0 }),
  ],
  "whole numbers with many ties": [
    { ...budget(7, { n: 16, copies: 8, round: true }), types: Array(24).fill("integer") },
    {
      ...budget(8, { n: 16, copies: 8, round: true, beta: 0 }),
      types: Array(12).fill(["binary", "continuous"]).flat(),
    },
  ],
  "small models of every status": Array.from({ length: 24 }, (_, seed) => wildModel(seed, { whole: seed % 6 === 0 })),
};

test.each(Object.keys(PAIRS))("models edited in turn: %s", async (name) => {
  const random = randomStream(name.length);
  const models = [...PAIRS[name]];
  const calls = [];
  const spills = [];
  for (let turn = 0; turn < 6 * models.length; turn++) {
    const at = 2 * Math.floor(turn / 12) + (turn % 2);
    models[at] = edit(models[at], random);
    for (const called of [random.pick(...FUNCTIONS), random.pick(...FUNCTIONS)]) {
      calls.push([called, tableOf(models[at])]);
      spills.push(await LFP[called](tableOf(models[at])).catch((error) => error.message));
    }
  }
  const root = path.join(__dirname, "../..");
  const printed = execFileSync(process.execPath, ["-e", IN_A_NEW_PROCESS, root], {
    input: JSON.stringify(calls),
    maxBuffer: 1e8,
  });
  expect(spills).toEqual(JSON.parse(printed));
});

describe("cells changed in place are read as if for the first time", () => {
  /** A second copy of the package, in which nothing that is read is kept. */
  let forgetful;
  beforeAll(async () => {
    // The first copy loads its code for lists now, while that is still the real one.
    await LFP.PLAN(...STARTS.list());
    jest.resetModules();
    jest.doMock("../../src/model/recall", () => ({
      ...jest.requireActual("../../src/model/recall"),
      interned: (items) => items,
      isPrimitive: () => false,
      memoized: (compute) => compute,
      memoizedByText: (compute) => compute,
    }));
    forgetful = require("../../src/index").LFP;
  });

  const STARTS = {
    list: () => [
      [
        ["Project", "Region", "NPV", "Cost", "Cap"],
        ...[31, 47, 12, 58, 23, 39, 71].map((npv, k) => [
          `Project ${k + 1}`,
          k % 2 ? "Marketing" : "North",
          npv,
          17 + ((k * 13) % 29),
          2 + (k % 2),
        ]),
      ],
      rulesOf(
        kind("amount"),
        { Total: "NPV", Per: "Cost", Is: "max" },
        { Total: "Cost", Is: "plus", Value: 60 },
        { Total: "Units", Each: "row", Is: "<=", Value: 1 },
        { Total: "Units", Each: "Region", Is: "<=", Value: "Cap" },
        { Total: "Cost", For: "Region = North", Is: "<=", Value: 70 },
      ),
    ],
    table: () => [tableOf(budget(9, { n: 6 }))],
    // A row is a variable only while it has a figure.
    "table on its side": () => [
      [
        ["", "Profit", "Spend", 2025, 2026],
        ["Chairs", 5, 3, 2, 1],
        ["Spare", null, null, 1, null],
        ["Garden", null, null, null, null],
        [7040, 9, 4, 3, 4],
        ["Role", "max", "per", "<=", "<="],
        ["Constant", 0, 6, 40, 30],
      ],
    ],
  };
  const callsOn = (start) => (start === "list" ? ["PLAN", "LISTMODEL"] : ["REPORT", "SOLUTION"]);

  const WORDS = [
    "Total",
    "Subtotal",
    "Average",
    "Used",
    "North",
    "Marketng",
    "Project 2",
    "Cost",
    "row",
    ">=",
    "curve",
  ];
  const ODD_CELLS = [null, "", 0, -0, NaN, true, "-", "not offered", "1,5", "$2K", "binary", { code: "#N/A" }];
  const sumOver = (cells) => cells.reduce((sum, cell) => sum + (Number.isFinite(cell) ? cell : 0), 0);

  /** Each changes a grid in place, at row i and column j. `k` picks among its variants. */
  const EDITS = {
    figure: (grid, i, j, k) => Number.isFinite(grid[i][j]) && (grid[i][j] *= 0.5 + (k % 16) / 8),
    "row of figures": (grid, i) => grid[i].forEach((cell, j) => Number.isFinite(cell) && (grid[i][j] *= 2)),
    "filled or cleared": (grid, i, j, k) => (grid[i][j] = grid[i][j] ? [null, 0][k % 2] : 1 + (k % 7)),
    word: (grid, i, j, k) => (grid[i][j] = WORDS[k % WORDS.length]),
    name: (grid, i, j, k) => (grid[i][0] = WORDS[k % WORDS.length]),
    odd: (grid, i, j, k) => (grid[i][j] = ODD_CELLS[k % ODD_CELLS.length]),
    "row as total": (grid, i) =>
      grid[i].forEach(
        (cell, j) => Number.isFinite(cell) && (grid[i][j] = sumOver(grid.slice(0, i).map((row) => row[j]))),
      ),
    "column as total": (grid, i, j) =>
      grid.forEach((row) => Number.isFinite(row[j]) && (row[j] = sumOver(row.slice(0, j)))),
    "data types": (grid, i, j) => grid.forEach((row) => (row[j] = { basicValue: row[j]?.basicValue ?? row[j] })),
    "inside data types": (grid, i, j, k) =>
      grid[i].forEach((cell) => cell?.basicValue && (cell.basicValue = Number.isFinite(cell.basicValue) ? k : "Total")),
    "blank row": (grid, i) =>
      grid.splice(
        i,
        0,
        grid[i].map(() => null),
      ),
    "copied row": (grid, i) => grid.splice(i, 0, [...grid[i]]),
    "deleted row": (grid, i) => grid.length > 2 && grid.splice(i, 1),
    "moved row": (grid, i, j, k) => grid.splice(k % grid.length, 0, ...grid.splice(i, 1)),
    "moved column": (grid, i, j) => grid.forEach((row) => row.push(...row.splice(j, 1))),
  };
  const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), ...Array(4).fill(fc.noBias(fc.nat(999)))), {
    minLength: 1,
    maxLength: 8,
    size: "max",
  });

  const outcomeOf = (call) =>
    call.catch((error) => (error.code ? { ...error, message: error.message } : Promise.reject(error)));

  test.each(Object.keys(STARTS))("in a %s", (start) =>
    fc.assert(
      fc.asyncProperty(edits, async (steps) => {
        const grids = STARTS[start]();
        await LFP[callsOn(start)[0]](...grids);
        for (const [edit, which, i, j, k] of steps) {
          const grid = grids[which % 4 === 0 ? grids.length - 1 : 0];
          const before = structuredClone(grid);
          EDITS[edit](grid, i % grid.length, j % grid[0].length, k);
          const name = callsOn(start)[k % 2];
          const outcome = await outcomeOf(LFP[name](...grids));
          expect(outcome).toEqual(await outcomeOf(forgetful[name](...grids)));
          // A refusal is undone, as its reader would undo it.
          if (outcome.code) grid.splice(0, grid.length, ...before);
        }
      }),
      { seed: 2016, numRuns: 120 },
    ),
  );
});
