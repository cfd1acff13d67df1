// Excel's tables, which grow, and which copy a formula down a column.
import { RULE_COLUMNS } from "../../../model/list/rule";
import { formula } from "../../../workbook/draft";
import { offered, type Probe } from "../probe";
import { OPTIONS } from "../sandbox";
import { spills } from "./formulas";
import { newSheet } from "./workbook";

/** A table's name counts for the whole workbook, so it takes the sheet's, which no one else has. */
const tableName = (sheet: string, ending: string): string => `${sheet} ${ending}`.replaceAll(" ", "_");

export const tableGrows: Probe = {
  title: "A table that grows",
  expected: "4 rows, and ratio 5",
  affects: "Plans from a list that is a table",
  needs: [spills],
  async run(sandbox) {
    const { addTable, addTableRow } = sandbox.tools;
    const [add, name] = [offered(addTable, "tables"), tableName(sandbox.sheet, "list")];
    // prettier-ignore
    await sandbox.put("A1", [["Project", "Gain", "Cost"], ["Fleet", 6, 2], ["Depot", 8, 4]]);
    await add(sandbox.at("A1:C3"), name);
    await sandbox.put("E1", [
      RULE_COLUMNS,
      [null, null, null, null, null, "kind", "yes/no"],
      [null, "Gain", "Cost", null, null, "max"],
      [null, "Cost", null, null, null, ">=", 1],
      [formula(`INDEX(LFP.PLAN(${name}[#All],E1:K4,${OPTIONS}),3,2)`)],
    ]);
    const look = async (): Promise<string> => {
      const table = (await sandbox.workbook.tables()).find((each) => each.name === name);
      return `${table?.area.rows ?? "No"} rows, and ratio ${await sandbox.show("E5")}`;
    };
    await sandbox.waitFor(look, "3 rows, and ratio 3");
    await addTableRow!(name, ["Rebrand", 15, 3]);
    return sandbox.waitFor(look, this.expected);
  },
};

export const tableColumn: Probe = {
  title: "Formulas in a table's column",
  expected: "=1, =2, =3",
  affects: "Keep my cells optimal, where the changing cells are in a table",
  needs: [newSheet],
  async run(sandbox) {
    const { addTable, fill } = sandbox.tools;
    const add = offered(addTable, "tables");
    const formulasIn = async (address: string): Promise<string[]> =>
      (await sandbox.workbook.read(sandbox.at(address))).formulas.flat();
    await sandbox.put("A1", [["Channel", "Typed", "Linked"], ["Search"], ["Email"], ["Radio"]]);
    await add(sandbox.at("A1:C4"), tableName(sandbox.sheet, "plan"));
    await fill!(sandbox.at("B2"), "=1");
    const [copied] = await formulasIn("B4");
    await sandbox.put("C2", [[formula("1")], [formula("2")], [formula("3")]]);
    return {
      came: (await formulasIn("C2:C4")).join(", "),
      habit: copied ? "This Excel copies a formula down an empty column, which LFP works around." : undefined,
    };
  },
};
