// LFP's functions, called by the spreadsheet from its cells.
import { type FunctionName, PARAMETERS } from "../../../model/call/parameters";
import { addressOf } from "../../../workbook/area";
import { DAYS_TO_1904, dayNumberOf } from "../../../workbook/days";
import { formula, type Formula, quoted } from "../../../workbook/draft";
import { PAPER } from "../../examples/paper";
import { offered, type Probe } from "../probe";
import { OPTIONS, type Sandbox } from "../sandbox";
import { newSheet } from "./workbook";

/** Gives `work` the names of the calls that reach a worker while it runs. */
async function hearingCalls(sandbox: Sandbox, work: (calls: ReadonlySet<string>) => Promise<string>): Promise<string> {
  const [{ pool }, calls] = [sandbox.bench, new Set<string>()];
  const stop = pool.subscribe(() => pool.activity().forEach(({ name }) => calls.add(name)));
  return work(calls).finally(stop);
}

const NAMES = Object.keys(PARAMETERS) as FunctionName[];

export const registered: Probe = {
  title: "The functions are registered",
  expected: `All ${NAMES.length} reach the add-in`,
  affects: "Every LFP formula. #NAME? usually means that Office's cache needs clearing",
  needs: [newSheet],
  run(sandbox) {
    // Every argument is given, since an Excel that remembers an older list takes fewer. Each call then refuses them.
    const callOf = (name: FunctionName): Formula =>
      formula(`LFP.${name}(${PARAMETERS[name].map(() => quoted(sandbox.sheet))})`);
    return hearingCalls(sandbox, async (calls) => {
      await sandbox.put("A1", [NAMES.map(callOf)]);
      return sandbox.waitFor(async () => {
        const missing = NAMES.filter((name) => !calls.has(name));
        if (missing.length === 0) return this.expected;
        const shows = await sandbox.show(addressOf({ row: 0, column: NAMES.indexOf(missing[0]), rows: 1, columns: 1 }));
        return `No call of ${missing.length < NAMES.length ? missing.join(", ") : "any"}. ${missing[0]} shows ${shows}`;
      }, this.expected);
    });
  },
};

async function solved(sandbox: Sandbox): Promise<string> {
  if ((await sandbox.show("A7")) !== "Status") return sandbox.show("A7");
  return `${await sandbox.show("B7")}: ratio ${await sandbox.show("B9")} at ${await sandbox.show("B15:D15")}`;
}

export const spills: Probe = {
  title: "SOLVE spills the paper's example",
  expected: "Optimal: ratio 2 at 1, 2, 0, in a spill of 14 by 7",
  affects: "Every LFP formula",
  needs: [newSheet],
  async run(sandbox) {
    const call = formula(`LFP.SOLVE(A1:C1,A2:C2,D1,D2,A3:C5,D3:D5,,,,,,${OPTIONS})`);
    await sandbox.put("A1", [...PAPER[0], [], [call]]);
    return sandbox.waitFor(async () => {
      const [spill] = await sandbox.workbook.spillAreas([sandbox.at("A7")]);
      return `${await solved(sandbox)}, in ${spill ? `a spill of ${spill.rows} by ${spill.columns}` : "no spill"}`;
    }, this.expected);
  },
};

export const follows: Probe = {
  title: "SOLVE follows an edit",
  expected: "Optimal: ratio 1.81818 at 2, 0, 0",
  affects: "Every LFP formula, and sliders",
  continues: spills,
  async run(sandbox) {
    await sandbox.workbook.writeCell(sandbox.at("D3"), 2);
    return {
      came: await sandbox.waitFor(() => solved(sandbox), this.expected),
      habit: sandbox.bench.isManual ? "Calculation is manual, so the check calculated its own sheet." : undefined,
    };
  },
};

export const recalculates: Probe = {
  title: "Recalculate runs a formula again",
  expected: "A new call",
  affects: "Changes in Settings, which formulas would not take up",
  continues: follows,
  run(sandbox) {
    offered(sandbox.tools.calculate, "way to calculate one sheet alone");
    return hearingCalls(sandbox, async (calls) => {
      await sandbox.workbook.recalculate();
      return sandbox.waitFor(async () => (calls.has("SOLVE") ? this.expected : "No call"), this.expected);
    });
  },
};

/** UNPIVOT hands a figure back as it arrived, and says "not offered" of a blank or #N/A. */
async function arrivalOf(sandbox: Sandbox, entry: Formula | null, wanted: string[], format?: string): Promise<string> {
  // The cell comes before the formula, or an earlier result could be taken for the answer.
  if (entry) await sandbox.put("C2", [[entry]], format);
  // prettier-ignore
  await sandbox.put("A1", [["Item", "a", "b"], ["x", 1], ["y", 3, 7], [formula('LFP.UNPIVOT(A1:C3,"Kind","Figure")')]]);
  return sandbox.waitFor(async () => sandbox.show((await sandbox.show("B4")) === "Item" ? "D6" : "A4"), ...wanted);
}

export const blanks: Probe = {
  title: "How a blank arrives",
  expected: "As a blank, or as 0",
  affects: "Empty upper bounds, limits and offers",
  needs: [spills],
  async run(sandbox) {
    if ((await arrivalOf(sandbox, null, ["not offered", "0"])) !== "0") return { came: "As a blank", isRight: true };
    const habit = "This Excel sends an empty cell as 0, so an empty upper bound is a cap of 0. For no cap, type none.";
    return { came: "As 0", isRight: true, habit };
  },
};

export const errorsIn: Probe = {
  title: "How an error arrives",
  expected: "#N/A reaches the function",
  affects: "Messages that name a cell with an error, and #N/A in a grid",
  needs: [spills],
  run(sandbox) {
    return arrivalOf(sandbox, formula("NA()"), ["not offered"]).then(() => this.expected);
  },
};

export const errorsOut: Probe = {
  title: "A function's own errors",
  expected: "#VALUE! for bad input, #N/A for no plan",
  affects: "The errors that formulas show, and the pane's reading of them",
  needs: [spills],
  async run(sandbox) {
    await sandbox.put("A1", [
      [formula(`LFP.RATIO("tbc",${OPTIONS})`)],
      [formula(`LFP.RATIO(LFP.MODEL(1,1,0,1,1,-1),${OPTIONS})`)],
    ]);
    return sandbox.waitFor(async () => {
      const { values } = await sandbox.workbook.read(sandbox.at("A1:A2"));
      const [bad, none] = values.map(([value]) => (typeof value === "object" ? value.code : JSON.stringify(value)));
      return `${bad} for bad input, ${none} for no plan`;
    }, this.expected);
  },
};

const DAY = dayNumberOf(Date.UTC(2024, 0, 15));

export const dates: Probe = {
  title: "How a date arrives",
  expected: `${DAY} for 15 January 2024, or ${DAY - DAYS_TO_1904} where dates count from 1904`,
  affects: "Price histories, and dates in lists and in your own formulas",
  needs: [spills],
  async run(sandbox) {
    const is1904 = await sandbox.workbook.isDate1904?.();
    const day = String(is1904 ? DAY - DAYS_TO_1904 : DAY);
    return {
      came: await arrivalOf(sandbox, formula("DATE(2024,1,15)"), [day], "yyyy-mm-dd"),
      isRight: true,
      habit: is1904 ? "Dates count from 1904 here." : undefined,
    };
  },
};
