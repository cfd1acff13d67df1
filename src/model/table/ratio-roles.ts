// What a constraint's role says besides its relation: that it is strict, or that it limits a ratio, as ">= per Tonnes".
import { quote, unwrap } from "../cells/cells";
import { refuseCell } from "../cells/range";
import { didYouMean } from "../cells/spelling";
import { isRelation, isStrict, nameKey, ratioRoleIn, type Role } from "../cells/words";
import type { Line, Model } from "../model";
import type { RoleLine, TableLayout } from "./table-layout";

const HOLDS: Partial<Record<Role, string>> = { type: "types", risk: "covariances" };

export function readRatioRoles(
  layout: TableLayout,
  constraintLines: readonly RoleLine[],
  totalLines: readonly RoleLine[],
): Pick<Model, "divisors" | "strictRows"> {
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

  const [divisors, strictRows] = [new Map<number, Line>(), new Array<number>()];
  constraintLines.forEach((each, i) => {
    const cell = layout.cell(each.line, layout.roleField);
    if (cell === each.role) return;
    const ratio = ratioRoleIn(String(unwrap(cell)));
    if (isStrict(ratio?.sign ?? cell)) strictRows.push(i);
    if (ratio) divisors.set(i, divisorOf(each, ratio.divisor));
  });
  return { divisors, strictRows };
}
