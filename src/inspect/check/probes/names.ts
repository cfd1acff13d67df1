// Defined names, which desktop Excel gives in the user's language.
import { sheetPrefix } from "../../../workbook/area";
import { savedSetupOf } from "../../../workbook/solver-setup";
import { offered, type Probe } from "../probe";
import { newSheet } from "./workbook";

const withoutSheet = (text: string, sheet: string): string => text.replaceAll(sheetPrefix(sheet), "");

export const solverNames: Probe = {
  title: "Solver's hidden names",
  expected: "max $D$1 by $A$1,$C$1 with $A$1 <= 2.5",
  affects: "Use my workbook, which would not find a saved Solver model",
  needs: [newSheet],
  async run({ workbook, tools, sheet }) {
    const on = sheetPrefix(sheet);
    const saved = {
      opt: `${on}$D$1`,
      typ: 1,
      adj: `${on}$A$1,${on}$C$1`,
      num: 1,
      lhs1: `${on}$A$1`,
      rel1: 1,
      rhs1: 2.5,
    };
    await tools.addNames(
      sheet,
      Object.entries(saved).map(([key, text]) => ({ name: `solver_${key}`, formula: `=${text}` })),
    );
    const setup = savedSetupOf(sheet, await workbook.names());
    if (!setup) return "No saved model";
    const limits = setup.limits.map(({ left, relation, right }) => `${left} ${relation} ${right}`);
    return withoutSheet(`${setup.aim} ${setup.goal} by ${setup.changing} with ${limits.join(" and ")}`, sheet);
  },
};

export const localNames: Probe = {
  title: "Local formulas in names",
  expected: "=SUM($A$1*1.5,2)",
  affects: "Use my workbook, where a name holds a formula",
  needs: [newSheet],
  async run({ workbook, tools, sheet }) {
    const [name, localName] = ["LFP_check", offered(tools.localName, "local formulas")];
    await tools.addNames(sheet, [{ name, formula: this.expected.replace("(", `(${sheetPrefix(sheet)}`) }]);
    const english = (await workbook.names()).find((each) => each.name === name)?.formula;
    if (english === undefined) return "No such name";
    const local = withoutSheet(await localName(sheet, name), sheet);
    return {
      came: withoutSheet(english, sheet),
      habit: local === this.expected ? undefined : `This Excel gives it as ${local}, which LFP translates.`,
    };
  },
};
