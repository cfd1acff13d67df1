// A yes/no helper for each group whose being used matters, tied to the Units of its rows.
import { addSwitch, compareSums, off, on, times } from "../bends/indicator";
import type { ModelBuilder } from "../build/builder";
import type { Group } from "./choices";
import type { ListProblem } from "./list-problem";
import type { RuleGroup } from "./rule-groups";
import { keyOfRows, Usedness } from "./usedness";

interface Switch extends Group {
  readonly variable: number;
  /** True if it must be 0 while its group is not used. Otherwise it only has to be 1 while it is. */
  isExact: boolean;
}

export class Switches {
  private readonly byRows = new Map<string, Switch>();
  private readonly usedness: Usedness;
  private readonly withFee: ReadonlySet<string>;

  constructor(
    private readonly builder: ModelBuilder<number>,
    private readonly problem: ListProblem,
  ) {
    this.usedness = new Usedness(problem);
    this.withFee = new Set(problem.fees.filter(({ amount }) => amount !== 0).map(({ rows }) => keyOfRows(rows)));
  }

  /** A yes/no row is its own switch, if a table could tell it from the others by its name. */
  private isOwnSwitch([j, other]: readonly number[]): boolean {
    const { choices, kinds } = this.problem;
    return other === undefined && kinds[j] === "binary" && choices.named(choices.names[j]).length === 1;
  }

  of({ name = "The rows", rows }: RuleGroup, isExact = false): number {
    if (this.isOwnSwitch(rows)) return rows[0];
    const key = keyOfRows(rows);
    const own = this.byRows.get(key) ?? {
      name,
      rows,
      variable: addSwitch(this.builder, `${name} used`, this.withFee.has(key) || this.usedness.hasMinimum(rows)),
      isExact,
    };
    own.isExact ||= isExact;
    this.byRows.set(key, own);
    return own.variable;
  }

  /** Groups go first, since each may ask for switches of its own rows. */
  link(): void {
    const isGroup = ({ rows }: Switch): boolean => this.problem.choices.among(rows).length > 1;
    const groups = [...this.byRows.values()].filter(isGroup);
    for (const group of groups) if (group.isExact) this.requireUseOfGroup(group);
    for (const group of groups)
      for (const choice of this.problem.choices.among(group.rows)) this.barUnless(group, choice);
    for (const own of [...this.byRows.values()].filter((each) => !isGroup(each))) {
      this.barUnless(own, own);
      if (own.isExact) this.requireUse(own);
    }
  }

  private mayBeNegative = ({ rows }: Group): boolean => this.problem.kinds[rows[0]] === "any";

  /** The strong form: each row is tied to the switch by itself, and through its own switch if it has one. */
  private barUnless({ variable, name }: Switch, choice: Group): void {
    const { builder } = this;
    const [own, active] = [this.byRows.get(keyOfRows(choice.rows))?.variable, this.usedness.activeAmong(choice.rows)];
    const label = `${choice.name} only if ${name === choice.name ? "" : `${name} is `}used`;
    if (active.length === 0) return;
    if (own !== undefined && own !== variable) compareSums(builder, label, [own], "<=", [variable]);
    else
      builder.addHelperLine(
        label,
        times(builder, 1, active),
        this.mayBeNegative(choice) ? "=" : "<=",
        0,
        off(variable),
      );
  }

  private requireUseOfGroup(group: Switch): void {
    const { usedness } = this;
    const choices = this.problem.choices.among(group.rows).filter(({ rows }) => usedness.activeAmong(rows).length > 0);
    if (usedness.hasMinimum(group.rows)) return;
    if (!usedness.isFirm(group.rows) && !choices.some(this.mayBeNegative)) return this.requireUse(group);
    const witnesses = choices.flatMap((choice) =>
      usedness.isWhole(choice.rows) ? choice.rows : [this.of(choice, true)],
    );
    compareSums(this.builder, `${group.name} used by a row`, [group.variable], "<=", witnesses);
  }

  /** An amount is used however small it is, so that side is open. */
  private requireUse(own: Switch): void {
    const { builder, usedness } = this;
    const { name, rows, variable } = own;
    const active = times(builder, 1, usedness.activeAmong(rows));
    const least = active.length === 0 ? 1 : usedness.leastUnits(rows);
    const step = `${name} gets a mere trace, just to count as used; give it a minimum if used`;
    if (usedness.hasMinimum(rows)) return;
    if (least > 0) builder.addHelperLine(`${name} used by its Units`, active, ">=", least, on(variable));
    else if (!this.mayBeNegative(own)) builder.addOpenLine(step, active, ">=", 0, on(variable));
    else {
      const [above, below] = ["above", "below"].map((side) => addSwitch(builder, `${name} ${side} 0`));
      compareSums(builder, `${name} on one side`, [above, below], "=", [variable]);
      builder.addOpenLine(step, active, ">=", 0, on(above));
      builder.addOpenLine(step, active, "<=", 0, on(below));
    }
  }
}
