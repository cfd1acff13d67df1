// The tracer against a spreadsheet that shares no code with it: the playground's.
const { modelSheetOf } = require("../../src/trace/sheet/model-sheet");
const { traceSetup } = require("../../src/trace/trace-setup");
const { readSheet } = require("../../src/workbook/read-sheet");
const { randomStream } = require("../support/models");
const { FIRST, randomFormulas, randomInputs, randomPlan } = require("../support/random-sheets");
const { startBrowser } = require("./support/browser");
const { openPlayground } = require("./support/playground");

const COUNT = 120;

test("random formulas, once traced, agree with the sheet at other plans and other inputs", async () => {
  const browser = await startBrowser();
  try {
    const tab = await openPlayground(browser);
    const workbook = new Proxy(
      {},
      {
        get:
          (_, name) =>
          (...args) =>
            tab.page.evaluate(([name, args]) => lfpWorkbook[name](...args), [name, args]),
      },
    );
    const random = randomStream(13);
    const formulas = randomFormulas(random, COUNT);
    const own = { sheet: "Random", row: FIRST - 1, column: 1, rows: COUNT, columns: 1 };
    /** G1 is worked out with the rest, and so shows when they are done. */
    async function change(round) {
      const plan = randomPlan(random);
      await tab.write("B1", [[...plan, round, "=F1+0"], ...randomInputs(random).map((row) => [...row, "", ""])]);
      await tab.waitForCell("G1", round);
      return plan;
    }

    await tab.page.evaluate(() => void univerAPI.getActiveWorkbook().create("Random", 200, 20).activate());
    await tab.write(
      `B${FIRST}`,
      formulas.map((text) => [text]),
    );
    await change(1);
    const setup = {
      sheet: "Random",
      aim: "max",
      changing: "B1:E1",
      nonNegative: true,
      limits: [{ left: `B${FIRST}:B${FIRST + COUNT - 1}`, relation: "=", right: "0" }],
    };
    const traced = traceSetup({ sheets: [await readSheet(workbook, "Random")], names: [], tables: [] }, setup);
    const draft = modelSheetOf(traced, { setup, isFromSolver: false, id: "m", names: [] });
    await workbook.addSheet(draft);
    await tab.showSheet("Random");
    const top = draft.rows.findIndex(([label]) => label === "Denominator") + 1;

    for (const round of [2, 3, 4, 5, 6]) {
      const plan = await change(round);
      const theirs = (await workbook.read(own)).values;
      const table = (await workbook.read({ sheet: draft.name, row: top, column: 1, rows: COUNT, columns: 7 })).values;
      const misses = formulas.filter((_, k) => {
        const [fixed, , limit] = table[k].slice(plan.length);
        const terms = [...plan.map((x, j) => x * table[k][j]), fixed, -limit];
        const size = terms.reduce((total, term) => total + Math.abs(term), 1);
        return !(Math.abs(terms.reduce((total, term) => total + term) - theirs[k][0]) <= 1e-9 * size);
      });
      expect(misses).toEqual([]);
    }
  } finally {
    await browser.close();
  }
});
