// One contract for the Workbook port, run on both hosts. Excel's side goes through the real Office.js.
const path = require("node:path");
const { buildSync } = require("esbuild");
const { startBrowser } = require("./support/browser");
const { openAddIn } = require("./support/office");
const { openPlayground } = require("./support/playground");

async function openExcel(browser) {
  const tab = await openAddIn(browser);
  const resolveDir = path.join(__dirname, "../../src/hosts/excel");
  const contents = 'import { excelWorkbook } from "./excel-workbook"; window.lfpWorkbook = excelWorkbook;';
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false });
  await tab.page.addScriptTag({ content: outputFiles[0].text });
  return tab;
}

let browser;
beforeAll(async () => (browser = await startBrowser()));
afterAll(() => browser.close());

const area = (sheet, row, column, rows = 1, columns = 1) => ({ sheet, row, column, rows, columns });

describe.each([
  ["Excel", openExcel],
  ["the playground", openPlayground],
])("the workbook of %s", (host, open) => {
  let tab;
  beforeAll(async () => (tab = await open(browser)));
  afterEach(() => expect(tab.problems).toEqual([]));
  afterAll(() => tab.close());

  // As text, because Playwright copies a large array very slowly.
  const call = async (method, ...args) => {
    const send = async ([method, text]) => JSON.stringify([await lfpWorkbook[method](...JSON.parse(text))]);
    return JSON.parse(await tab.page.evaluate(send, [method, JSON.stringify(args)]))[0] ?? undefined;
  };
  const addSheet = (name, rows, rest) => call("addSheet", { name, rows, styles: [], widths: [100], ...rest });
  const whenRead = (cell, expected) =>
    tab.page.evaluate(
      async ([cell, expected]) => {
        while (JSON.stringify((await lfpWorkbook.read(cell)).values) !== expected)
          await new Promise((go) => setTimeout(go, 20));
      },
      [cell, JSON.stringify(expected)],
    );

  test("keeps text under a key", async () => {
    expect(await call("readStored", "absent")).toBeUndefined();
    await call("writeStored", "key", "one");
    await call("writeStored", "key", '{"two":2}');
    expect(await call("readStored", "key")).toBe('{"two":2}');
  });

  test("says how it calculates and writes decimals", async () => {
    expect([await call("readDecimal"), await call("isCalculationManual")]).toEqual(["point", false]);
  });

  test("says which day its dates count from", async () => {
    expect(await call("isDate1904")).toBe(false);
    if (host !== "Excel") return;
    await tab.page.evaluate(() => (window.excelHost.workbook.date1904 = true));
    expect(await call("isDate1904")).toBe(true);
  });

  test("adds a sheet and shows it, but never over another", async () => {
    await addSheet("Bob's data", [[1]]);
    expect(await call("sheetNames")).toContain("Bob's data");
    expect(await call("selection")).toEqual(area("Bob's data", 0, 0));
    await expect(addSheet("Bob's data", [[2]])).rejects.toThrow(/already/);
    expect((await call("read", area("Bob's data", 0, 0))).values).toEqual([[1]]);
  });

  test("keeps text as text, whatever it looks like", async () => {
    const labels = ["=1+1", "<b>", "=", "<=", "+A1", "-x", "007", "1/2", "TRUE", "5%", "'quoted"];
    await addSheet("Labels", [labels]);
    expect(await call("read", area("Labels", 0, 0, 1, labels.length))).toEqual({
      values: [labels],
      formulas: [labels.map(() => "")],
    });
  });

  test("reads numbers unformatted, and tells apart blanks, zeros, formulas and errors", async () => {
    const styles = [[area("", 0, 0), { numberFormat: "0.0%", bold: true, fill: "#ffffff", right: true }]];
    await addSheet("Kinds", [[0.123456789012, 0, null, { formula: "=A1" }, { formula: "=1/0" }]], { styles });
    const cells = area("Kinds", 0, 0, 2, 5);
    await whenRead(area("Kinds", 0, 4), [[{ code: "#DIV/0!" }]]);
    expect(await call("read", cells)).toEqual({
      values: [[0.123456789012, 0, "", 0.123456789012, { code: "#DIV/0!" }], Array(5).fill("")],
      formulas: [["", "", "", "=A1", "=1/0"], Array(5).fill("")],
    });
  });

  test("gives the number formats of cells", async () => {
    await addSheet("Formats", [[0.5, 2]], { styles: [[area("", 0, 0), { numberFormat: "0.0%" }]] });
    expect(await call("numberFormats", area("Formats", 0, 0, 1, 2))).toEqual([["0.0%", "General"]]);
  });

  test("writes and reads more cells than fit in one request", async () => {
    const rows = Array.from({ length: 1100 }, (_, row) => [row, ...Array(98).fill(null), -row - 1]);
    await addSheet("Large", rows);
    const { values } = await call("read", area("Large", 0, 0, 1100, 100));
    expect(values.map((row) => [row[0], row[99]])).toEqual(rows.map((row) => [row[0], row[99]]));
  });

  test("gives a used area that holds every filled cell, and reads beyond it", async () => {
    await addSheet("Used", [[], [null, "a"], [], [null, null, 3]]);
    const { row, column, rows, columns } = await call("usedArea", "Used");
    expect([row <= 1, column <= 1, row + rows, column + columns]).toEqual([true, true, 4, 3]);
    expect((await call("read", area("Used", 9000, 500))).values).toEqual([[""]]);
  });

  test("selects on another sheet, and refuses a sheet that is not there", async () => {
    await addSheet("There", [[1]]);
    await addSheet("Here", [[1]]);
    await call("select", area("There", 2, 1, 3, 2));
    expect(await call("selection")).toEqual(area("There", 2, 1, 3, 2));
    await expect(call("read", area("Nowhere", 0, 0))).rejects.toThrow();
  });

  test("replaces a formula with a number and back, leaving its neighbours", async () => {
    await addSheet("Write", [[5, { formula: "=A1" }, 7]]);
    await whenRead(area("Write", 0, 1), [[5]]);
    await call("writeCell", area("Write", 0, 1), 1.5);
    expect(await call("read", area("Write", 0, 0, 1, 3))).toEqual({ values: [[5, 1.5, 7]], formulas: [["", "", ""]] });
    await call("writeCell", area("Write", 0, 1), { formula: "=C1" });
    await whenRead(area("Write", 0, 1), [[7]]);
    expect((await call("read", area("Write", 0, 1))).formulas).toEqual([["=C1"]]);
  });

  test("inserts rows, then writes text and numbers and clears cells, leaving those between", async () => {
    await addSheet("Edits", [
      ["a", "b", "c"],
      [1, 2, 3],
    ]);
    await call("insertRows", area("Edits", 1, 0));
    await call("writeCells", "Edits", [
      { row: 0, column: 0, entry: null },
      { row: 0, column: 2, entry: "=" },
      { row: 1, column: 1, entry: 0.185, numberFormat: "0.0%" },
    ]);
    expect((await call("read", area("Edits", 0, 0, 3, 3))).values).toEqual([
      ["", "b", "="],
      ["", 0.185, ""],
      [1, 2, 3],
    ]);
  });

  test("reads a spill, and knows its cells, the first included", async () => {
    await addSheet("Spill", [[{ formula: "=SEQUENCE(3)" }, 4, { formula: "=B1" }]]);
    await whenRead(area("Spill", 0, 0, 4), [[1], [2], [3], [""]]);
    const cells = [
      area("Spill", 0, 0),
      area("Spill", 2, 0),
      area("Spill", 0, 1),
      area("Spill", 3, 0),
      area("Spill", 0, 2),
    ];
    expect(await Promise.all(cells.map((cell) => call("isSpilled", cell)))).toEqual([true, true, false, false, false]);
    expect(await call("spillAreas", [cells[2], cells[0]])).toEqual([null, area("Spill", 0, 0, 3)]);
  });

  test("writes several cells at once, with anything that a cell can hold", async () => {
    await addSheet("Several", [[1, 2, 3, 4, 5, 6]]);
    const contents = [null, "=1+1", true, { formula: "=F1" }, 0.5];
    await call(
      "writeCells",
      "Several",
      contents.map((entry, column) => ({ row: 0, column, entry })),
    );
    await whenRead(area("Several", 0, 0, 1, 6), [["", "=1+1", true, 6, 0.5, 6]]);
    expect((await call("read", area("Several", 0, 0, 1, 4))).formulas).toEqual([["", "", "", "=F1"]]);
  });

  test("says when protection keeps a cell from being changed", async () => {
    await addSheet("Locked", [[1]]);
    expect(await call("isLocked", area("Locked", 0, 0))).toBe(false);
    await tab.page.evaluate(async (isExcel) => {
      if (isExcel) return void (excelHost.sheetNamed("Locked").isProtected = true);
      const permission = univerAPI.getActiveWorkbook().getSheetByName("Locked").getWorksheetPermission();
      await permission.protect();
      await permission.setReadOnly();
    }, host === "Excel");
    expect(await call("isLocked", area("Locked", 0, 0))).toBe(true);
  });

  test("lists names with their scope in English syntax, and tables", async () => {
    await addSheet("Named", [[1]]);
    const table = { name: "Items", area: area("Named", 2, 1, 4, 2), columns: ["a", "b"], headerRows: 1, totalsRows: 0 };
    const define = {
      Excel: (table) => {
        excelHost.workbook.tables = [table];
        excelHost.workbook.names = [
          { name: "Budget", formula: "=Named!$A$1" },
          { name: "Uplift", sheet: "Named", formula: "=1,5" },
        ];
      },
      "the playground": () => {
        const workbook = univerAPI.getActiveWorkbook();
        workbook.insertDefinedName("Budget", "Named!$A$1");
        workbook.getSheetByName("Named").insertDefinedName("Uplift", "=1.5");
      },
    };
    await tab.page.evaluate(define[host], table);
    expect(await call("names")).toEqual([
      { name: "Budget", formula: "=Named!$A$1" },
      { name: "Uplift", sheet: "Named", formula: "=1.5" },
    ]);
    expect(await call("tables")).toEqual(host === "Excel" ? [table] : []);
  });

  test("tells of edits and selections until told to stop", async () => {
    await addSheet("Watched", [[1]]);
    await tab.page.evaluate(async () => {
      [window.heard, window.witnessed] = [[], []];
      window.stopWatching = await lfpWorkbook.watch((change) => window.heard.push(change));
      await lfpWorkbook.watch((change) => window.witnessed.push(change));
    });
    await call("select", area("Watched", 3, 3));
    await tab.page.waitForFunction(() => window.heard.includes("selection"));
    await tab.page.evaluate(() => (window.heard = []));
    await call("writeCell", area("Watched", 0, 0), 2);
    await tab.page.waitForFunction(() => window.heard.includes("cells"));

    await tab.page.evaluate(() => (window.stopWatching(), (window.heard = []), (window.witnessed = [])));
    await call("writeCell", area("Watched", 0, 0), 3);
    await tab.page.waitForFunction(() => window.witnessed.includes("cells"));
    expect(await tab.page.evaluate(() => window.heard)).toEqual([]);
  });

  test("adds drop-downs", async () => {
    await addSheet("Lists", [["max"]], { dropDowns: [[area("", 0, 0, 2), ["max", "<=", "="]]] });
    const choices = {
      Excel: () =>
        excelHost
          .sheetNamed("Lists")
          .formats.find(({ Rule }) => Rule)
          .Rule.list.source.split(","),
      "the playground": () => {
        const [, list] = univerAPI
          .getActiveWorkbook()
          .getActiveSheet()
          .getRange("A2")
          .getDataValidation()
          .getCriteriaValues();
        return JSON.parse(list);
      },
    };
    expect(await tab.page.evaluate(choices[host])).toEqual(["max", "<=", "="]);
  });
});

test("the simulated Excel refuses a read before load and sync", async () => {
  const { page } = await openAddIn(browser);
  const codes = await page.evaluate(() =>
    window.Excel.run(async (context) => {
      const range = context.workbook.worksheets.getActiveWorksheet().getRangeByIndexes(0, 0, 1, 1);
      const read = (name) => {
        try {
          return range[name];
        } catch (error) {
          return error.code;
        }
      };
      range.load("values");
      const early = read("values");
      await context.sync();
      return [early, read("formulas"), read("values")];
    }),
  );
  expect(codes).toEqual(["PropertyNotLoaded", "PropertyNotLoaded", [[""]]]);
});
