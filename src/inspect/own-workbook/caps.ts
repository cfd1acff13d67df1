// Where a bend needs a bound that the workbook's limits do not give: the cells to ask about, and the set-up with the answers.
import type { TracedModel } from "../../trace/traced-model";
import { addressOf, type Area } from "../../workbook/area";
import type { SolverSetup } from "../../workbook/solver-setup";

export interface Cap {
  readonly cell: Area;
  readonly name: string;
  readonly relation: "<=" | ">=";
}

/** `uncapped` are variables that nothing bounds. A helper among them stands for the changing cells that it is made of. */
export function capsWanted({ variables, lines }: TracedModel, uncapped: readonly number[]): Cap[] {
  const reached = new Set(uncapped.filter((j) => j < variables.length));
  const capsOf = (j: number): Cap[] => {
    const { origin: cell, name, isHelper, type, lower, upper } = variables[j];
    if (!cell || isHelper || type === "binary") return [];
    return [...(lower ? [] : [">=" as const]), ...(upper ? [] : ["<=" as const])].map((relation) => ({
      cell,
      name,
      relation,
    }));
  };
  const caps = (): Cap[] => [...reached].sort((a, b) => a - b).flatMap(capsOf);
  if (caps().length > 0) return caps();
  const linking = lines.flatMap(({ isHelper, terms }) => (isHelper ? [Array.from(terms.indices)] : []));
  for (const j of reached)
    if (variables[j].isHelper) for (const line of linking) if (line.includes(j)) line.forEach((k) => reached.add(k));
  return caps();
}

export const withCaps = (setup: SolverSetup, caps: readonly (Cap & { readonly value: number })[]): SolverSetup => ({
  ...setup,
  limits: [
    ...setup.limits,
    ...caps.map(({ cell, relation, value }) => ({ left: addressOf(cell), relation, right: String(value) })),
  ],
});
