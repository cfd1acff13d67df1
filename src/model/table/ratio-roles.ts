// What a constraint's role says besides its relation: that it is strict, that it limits a ratio, as
// ">= per Tonnes", or that it has a condition, as "<= unless Open".
import { quote, unwrap } from "../cells/cells";
import { refuseCell } from "../cells/range";
import { didYouMean } from "../cells/spelling";
import { conditionalRoleIn, isRelation, isStrict, nameKey, ratioRoleIn, type Role } from "../cells/words";
import { type Condition, groupBy, type Line, type Model, type VariableType } from "../model";
import type { RoleLine, TableLayout } from "./table-layout";

const HOLDS: Partial<Record<Role, string>> = { type: "types", risk: "covariances" };

export function readRatioRoles(
  layout: TableLayout,
  constraintLines: readonly RoleLine[],
  totalLines: readonly RoleLine[],
  types: readonly VariableType[],
): Pick<Model, "divisors" | "strictRows" | "conditions"> {
  let byLabel: Map<string, { own: RoleLine; line?: Line }[]> | undefined;

  function indexLabels(): NonNullable<typeof byLabel> {
    const index: NonNullable<typeof byLabel> = new Map();
    const add = (own: RoleLine, line?: Line): void => {
      const key = nameKey(own.label ?? "");
      if (key && !index.get(key)?.push({ own, line })) index.set(key, [{ own, line }]);
    };
    constraintLines.forEach((own, index) => add(own, { of: "constraint", index }));
    totalLines.forEach((own, index) => add(own, { of: "total", index }));
    for (const own of layout.roleLines) {
      if (own.role === "per") add(own, { of: "denominator" });
      else if (own.role === "max" || own.role === "min") add(own, { of: "numerator" });
      else if (!isRelation(own.role) && own.role !== "total") add(own);
    }
    return index;
  }

  function divisorOf(limit: RoleLine, label: string): Line {
    const fault = (cause: string): never =>
      refuseCell(layout.range, layout.position(limit.line, layout.roleField), `${quote(label)} ${cause}`);
    const part = layout.sideways ? "column" : "row";
    const all = (byLabel ??= indexLabels()).get(nameKey(label)) ?? [];
    const others = all.filter(({ own }) => own !== limit);
    if (others.length > 1)
      fault(`labels ${others.length} ${part}s, so it is not clear which to divide by. Rename one.`);
    if (others.length === 1)
      return others[0].line ?? fault(`holds ${HOLDS[others[0].own.role] ?? "bounds"}, and is no sum to divide by.`);
    if (all.length > 0) fault(`is this ${part} itself. Name the ${part} to divide it by.`);
    const labels = layout.roleLines.flatMap((each) => (each.label && each !== limit ? [each.label] : []));
    return fault(`labels no ${part} to divide by.${didYouMean(label, labels) || ` Add one with the role total.`}`);
  }

  let byName: Map<string, number[]> | undefined;
  const named = (name: string): number[] =>
    (byName ??= groupBy(layout.variableNames.keys(), (j) => nameKey(layout.variableNames[j]))).get(nameKey(name)) ?? [];

  function switchOf({ line }: RoleLine, name: string): number {
    const fault = (cause: string): never =>
      refuseCell(layout.range, layout.position(line, layout.roleField), `${quote(name)} ${cause}`);
    const [variable, other] = named(name);
    if (variable === undefined) fault(`is no variable of the table.${didYouMean(name, layout.variableNames)}`);
    if (other !== undefined) fault("names two variables. Rename one.");
    return types[variable] === "binary"
      ? variable
      : fault("is not binary, so it cannot switch a line. Give it that type.");
  }

  /** A ratio's condition follows its label, unless it is part of that label. */
  function partsOf(divisor: string): { label: string; condition?: ReturnType<typeof conditionalRoleIn> } {
    if ((byLabel ??= indexLabels()).has(nameKey(divisor))) return { label: divisor };
    for (const { index } of divisor.matchAll(/\s(?:if|unless)\s/gi)) {
      const label = divisor.slice(0, index);
      if (byLabel.has(nameKey(label))) return { label, condition: conditionalRoleIn(`=${divisor.slice(index)}`) };
    }
    return { label: divisor };
  }

  const [divisors, conditions, strictRows] = [
    new Map<number, Line>(),
    new Map<number, Condition>(),
    new Array<number>(),
  ];
  constraintLines.forEach((each, i) => {
    const cell = layout.cell(each.line, layout.roleField);
    if (cell === each.role) return;
    const text = String(unwrap(cell));
    const ratio = ratioRoleIn(text);
    const { label, condition } = ratio
      ? partsOf(ratio.divisor)
      : { label: undefined, condition: conditionalRoleIn(text) };
    if (isStrict((ratio ?? condition)?.sign ?? cell)) strictRows.push(i);
    if (label !== undefined) divisors.set(i, divisorOf(each, label));
    if (condition) conditions.set(i, { variable: switchOf(each, condition.name), when: condition.when });
  });
  return { divisors, conditions, strictRows };
}
