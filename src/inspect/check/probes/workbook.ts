// Sheets, cells and events, with no LFP formula.
import { listOf } from "../../../model/model";
import { formula } from "../../../workbook/draft";
import { measureInFormat } from "../../selection/measures";
import { offered, type Probe } from "../probe";
import { markCell, markOn, scratchDraft } from "../scratch";

export const newSheet: Probe = {
  title: "A new sheet",
  expected: "A sheet with its text",
  affects: "Examples, new models, and all that the pane inserts",
  async run({ workbook, sheet }) {
    await workbook.addSheet(scratchDraft(sheet));
    const { values } = await workbook.read(markCell(sheet));
    return values[0][0] === markOn(sheet) ? this.expected : "A sheet without its text";
  },
};

export const selection: Probe = {
  title: "The selection",
  expected: "Cells on a worksheet",
  affects: "Result, Charts and What if, which follow the selected model",
  async run({ workbook, whole }) {
    const { sheet } = await workbook.selection();
    return (await whole.sheetNames()).includes(sheet) ? this.expected : "Cells on no known sheet";
  },
};

export const events: Probe = {
  title: "The pane hears of an edit",
  expected: "An event",
  affects: "The pane, which could go on showing old figures",
  needs: [newSheet],
  async run(sandbox) {
    let heard = "No event";
    const stop = await sandbox.workbook.watch((change) => change === "cells" && (heard = this.expected));
    try {
      await sandbox.put("A1", [[1]]);
      return await sandbox.waitFor(async () => heard, this.expected);
    } finally {
      stop();
    }
  },
};

const TEXTS = ["=", "<=", "=1+1", "+A1", "-x", "1/2", "007", "TRUE"];

export const text: Probe = {
  title: "Text that starts with =",
  expected: TEXTS.map((each) => JSON.stringify(each)).join(" "),
  affects: "Labels and relations on inserted sheets, and Restore",
  needs: [newSheet],
  async run(sandbox) {
    await sandbox.put("A1", [TEXTS]);
    const { values, formulas } = await sandbox.workbook.read({ ...sandbox.at("A1"), columns: TEXTS.length });
    return values[0].map((value, j) => (formulas[0][j] ? "a formula" : JSON.stringify(value))).join(" ");
  },
};

const GROUPED = "#,##0.00";

export const formats: Probe = {
  title: "Local number formats",
  expected: `${GROUPED}, 0.0%, General, money`,
  affects: "Percentages, money and decimals, in the pane and on inserted sheets",
  needs: [newSheet],
  async run(sandbox) {
    const localFormat = offered(sandbox.tools.localFormat, "local formats");
    await sandbox.put("A1", [[1234.5]], GROUPED);
    await sandbox.put("B1", [[0.5]], "0.0%");
    await sandbox.put("D1", [[1234.5]], "$#,##0");
    const [[grouped, percent, general, money]] = await sandbox.workbook.numberFormats!(sandbox.at("A1:D1"));
    const [local, decimal] = [await localFormat(sandbox.at("A1")), await sandbox.workbook.readDecimal()];
    return {
      came: [grouped, percent, general, measureInFormat(money)?.kind ?? money].join(", "),
      habit:
        local !== GROUPED || decimal !== "point"
          ? `This Excel has a decimal ${decimal}, and writes ${GROUPED} as ${local}.`
          : undefined,
    };
  },
};

export const insertedRow: Probe = {
  title: "An inserted row",
  expected: "A range of 3 rows",
  affects: "Edit rules, where a new rule needs a row",
  needs: [newSheet],
  async run(sandbox) {
    await sandbox.put("A1", [[formula("ROWS(A2:A3)")]]);
    await sandbox.workbook.insertRows(sandbox.at("A3"));
    return sandbox.waitFor(async () => `A range of ${await sandbox.show("A1")} rows`, this.expected);
  },
};

export const chart: Probe = {
  title: "A chart",
  expected: "Frontier, with x 1, 2, 4 and y 10, 30, 40",
  affects: "Inserted frontiers and sweeps, and the decision sheet",
  needs: [newSheet],
  async run(sandbox) {
    const firstChart = offered(sandbox.tools.firstChart, "charts on its sheets");
    // prettier-ignore
    await sandbox.put("A1", [["Cost", "Gain", "Best"], [1, 10], [2, 30, 30], [4, 40]]);
    await sandbox.workbook.addChart!(sandbox.sheet, {
      ...{ kind: "line", title: "Frontier", xTitle: "Cost", yTitle: "Gain", markName: "Best" },
      ...{ data: sandbox.at("A1:C4"), place: sandbox.at("E1:J12") },
    });
    const { title, x, y } = await firstChart(sandbox.sheet);
    return `${title}, with x ${x.join(", ")} and y ${y.join(", ")}`;
  },
};

/** Just over the 5 MB that Excel on the web takes in one request. */
const [LONG_TEXT, LONG_ROWS] = ["x".repeat(30_000), 180];

/** Nothing can read the whole sheet after this. */
export const largeWrite: Probe = {
  title: "A large write",
  expected: "30000 characters in the first and the last cell",
  affects: "Large model sheets, and plans of many cells",
  needs: [newSheet],
  seconds: 60,
  async run(sandbox) {
    const fill = offered(sandbox.tools.fill, "requests, and so no limit on their size");
    await sandbox.put(
      "A1",
      listOf(LONG_ROWS, () => [LONG_TEXT]),
    );
    const [first, last] = [(await sandbox.show("A1")).length, (await sandbox.show(`A${LONG_ROWS}`)).length];
    return {
      came: `${first === last ? first : `${first} and ${last}`} characters in the first and the last cell`,
      habit: await fill(sandbox.at(`A1:A${LONG_ROWS}`), LONG_TEXT).then(
        () => undefined,
        (error: unknown) => `This Excel refused 5.4 MB in one request. LFP sends several. (${sandbox.describe(error)})`,
      ),
    };
  },
};
