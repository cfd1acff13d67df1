// A list's plan and its rules, for a decision sheet.
import { listPlanOf, type PlanRow, planRowsOf } from "../../../answer/list-plan";
import type { Summary } from "../../../answer/report";
import { usageOfLimits } from "../../../answer/rule-usage";
import { unwrap } from "../../../model/cells/cells";
import { nameKey, RELATION_WORDS } from "../../../model/cells/words";
import type { Usage } from "../../../model/lines";
import type { ListLimit, ListProblem, ListSum } from "../../../model/list/list-problem";
import { columnTellingApart } from "../../../model/list/slips";
import { groupBy } from "../../../model/model";
import { tidy } from "../../../model/tidy";
import { type Format, PLAIN } from "../../figures";
import { measureOfLimit, measureOfTotal } from "../../result/list/list-measures";
import { planGrid } from "../../result/list/plan-groups";
import { goalColumns, showsUnits, unitsWord } from "../../result/list/plan-table";
import { forcedPick, isAllPicks, nameOfRule, nameOfTotal, quantityOf } from "../../result/list/rule-words";
import { rulesReached } from "../../result/list/rules-reached";
import type { ListSubject } from "../../selection/list-subject";
import {
  AT_LIMIT,
  type DecisionCell,
  type DecisionPart,
  type DecisionRow,
  figuresOf,
  inWords,
  rowsFrom,
  RULE_HEADINGS,
} from "./content";
import type { OwnFormats } from "./own-formats";

/** Of a rule with more groups than this, only those at their limit are listed. */
const FEW_GROUPS = 4;
/** Up to this many fees stand by the total, even where the plan is cut short. */
const FEW_FEES = 8;
/** Enough to show an order that stays just short of a break. */
const EXACT = "#,##0.0#########";

const sumOf = (values: readonly number[]): number => tidy(values.reduce((sum, value) => sum + value, 0));

/** The rule's own name, or else what it limits, and its group. */
function nameOfLimit({ rule, group }: ListLimit, problem: ListProblem): string {
  const name = rule.text.Name ?? quantityOf({ ...rule, text: { ...rule.text, Each: undefined } }, problem);
  return group === undefined ? name : `${name}: ${group}`;
}

/** What the rule's name may not say. A limit leaves out a fixed amount that the plan's total has. */
function whatIsCounted({ rule, total, per }: ListLimit, problem: ListProblem): string {
  const { goal } = problem;
  const quantity = quantityOf({ ...rule, text: { ...rule.text, Each: undefined } }, problem);
  const fixed = per
    ? []
    : goal.plusRules.flat().filter(({ text }) => nameKey(text.Total ?? "") === nameKey(total.name));
  if (fixed.length > 0) return `${quantity}, without ${inWords(fixed.map((each) => nameOfRule(each)))}.`;
  return rule.text.Name && rule.text.Name !== quantity && quantity !== "Units" ? `${quantity}.` : "";
}

/** The goal's columns, those that place a curve's points, and any other whose plain total has a limit. */
function shownColumns(problem: ListProblem): ListSum[] {
  const { totalled, limits, choices } = problem;
  const places = choices.bundles.flatMap(({ shape, column }) => (shape === "curve" ? column : []));
  const needed = totalled.filter((sum) => goalColumns(problem).includes(sum) || places.includes(sum.column!));
  const limited = totalled.filter(({ column }) => limits.some(({ total, per }) => !per && total.column === column));
  const shown = [...new Set([...needed, ...limited])].slice(0, Math.max(needed.length, 3));
  return totalled.filter((sum) => shown.includes(sum));
}

function planPart(subject: ListSubject, report: Summary, formats: OwnFormats): DecisionPart {
  const { problem } = subject;
  const { choices, totalled, goal, today } = problem;
  const { heading, rows: planned, totals = [] } = listPlanOf(problem, report, "both");
  const [hasUnits, shown] = [showsUnits(problem), shownColumns(problem)];
  const [chosen, fees] = [planned.filter(({ kind }) => kind !== "fee"), planned.filter(({ kind }) => kind === "fee")];
  const now = today ? planRowsOf(problem, today.x, "both") : [];
  const had = new Map(now.filter(({ kind }) => kind !== "fee").map((row) => [row.row, row]));
  const kept = new Set(chosen.map(({ row }) => row));
  const dropped = [...had.values()].filter(({ row }) => !kept.has(row));

  const placeOf = (sum: ListSum | undefined): number => totalled.findIndex(({ column }) => column === sum?.column);
  const along = choices.bundles.find(({ shape }) => shape === "curve")?.column;
  // What is decided is the Units, or a place along a curve. Picks are all 1, so they go by what they bring.
  const main = hasUnits ? -1 : along ? totalled.findIndex(({ column }) => column === along) : placeOf(goal.total);
  const sizeOf = ({ kind, units, amounts }: PlanRow): number =>
    main >= 0 ? amounts[main] : kind === "curve" ? 0 : units;
  chosen.sort((a, b) => Math.abs(sizeOf(b)) - Math.abs(sizeOf(a)));
  const none = totalled.map(() => 0);
  const rows = [...chosen, ...dropped.map((row) => ({ ...row, units: 0, amounts: none })), ...fees];

  const sides = [goal.cases ? undefined : goal.total, goal.per, ...(goal.cases ?? [])];
  const fixed = totalled.map((_, at) => {
    const side = sides.findIndex((sum, k) => goal.plus[k] && placeOf(sum) === at && sum?.scope === undefined);
    return side < 0 ? 0 : goal.plus[side];
  });
  const hasFixed = fixed.some(Boolean);
  const fixedNames = goal.plusRules.flat().map((rule) => nameOfRule(rule));
  const withFoot = (cells: (number | undefined)[], plus: number, total: number): (number | undefined)[] => [
    ...cells,
    ...(hasFixed ? [plus || undefined] : []),
    tidy(total + plus),
  ];
  const amounts = (at: number, cells: (number | undefined)[], total: number): DecisionCell[] => {
    const isPercent = subject.measures.columns[totalled[at].column!.index]?.kind === "percent";
    const own = isPercent ? undefined : formats.amounts[at];
    return figuresOf(withFoot(cells, fixed[at], total), measureOfTotal(subject, totalled[at]), own);
  };
  const units = (cells: (number | undefined)[]): DecisionCell[] =>
    figuresOf(
      withFoot(cells, 0, sumOf(cells.map((each) => each ?? 0))),
      PLAIN,
      report.status === "Not attained" ? EXACT : undefined,
    );

  function todayColumn(): DecisionCell[] {
    const isFee = ({ kind }: PlanRow): boolean => kind === "fee";
    if (isAllPicks(problem))
      return [
        "Against today",
        ...rows.map((row) => (isFee(row) ? null : !kept.has(row.row) ? "Dropped" : had.has(row.row) ? "Kept" : "New")),
      ];
    const cells = rows.map((row) =>
      isFee(row)
        ? undefined
        : today!.beyond.includes(row.name)
          ? NaN
          : had.has(row.row)
            ? sizeOf(had.get(row.row)!)
            : 0,
    );
    if (main < 0) return ["Today", ...units(cells)];
    const total = today!.beyond.length > 0 ? NaN : sumOf(now.map(sizeOf));
    return [`${nameOfTotal(totalled[main])} today`, ...amounts(main, cells, total)];
  }

  const mandatory = new Set(
    problem.limits.filter((limit) => forcedPick(limit, problem)).map(({ total }) => choices.rows[total.rows[0]]),
  );
  const apart = columnTellingApart(choices);
  function nameOf({ name, row, kind }: PlanRow): string {
    if (kind !== "row") return name;
    const other =
      apart && choices.named(name).length > 1 ? `, ${String(unwrap(subject.list[row][apart.index]) ?? "")}` : "";
    return name + other + (mandatory.has(row) ? " (mandatory)" : "");
  }
  const columns: DecisionCell[][] = [
    [heading, ...rows.map(nameOf), ...(hasFixed ? [inWords([...new Set(fixedNames)])] : []), "Total"],
    ...(today ? [todayColumn()] : []),
  ];
  let charted = hasUnits ? columns.length : undefined;
  if (hasUnits) {
    const cells = rows.map((row) =>
      row.kind === "curve" || (row.kind === "fee" && !row.units) ? undefined : row.units,
    );
    columns.push([unitsWord(problem), ...units(cells)]);
  }
  for (const at of shown.map(placeOf)) {
    if (at === main) charted = columns.length;
    const cells = rows.map((row) => (row.kind === "fee" && !row.amounts[at] ? undefined : row.amounts[at]));
    // Beside an amount, a heading such as Price would be read as the price of one.
    const name = nameOfTotal(totalled[at]);
    columns.push([hasUnits && !/^total\b/i.test(name) ? `Total ${name}` : name, ...amounts(at, cells, totals[at + 1])]);
  }
  const [headings, ...lines] = rowsFrom(columns);
  const body = rows.length - (fees.length <= FEW_FEES ? fees.length : 0);
  const table = { headings, rows: lines.slice(0, body), foot: lines.slice(body) };
  return {
    title: "The plan",
    table: { ...table, charted: charted ?? (shown.length > 0 ? columns.length - 1 : undefined) },
  };
}

function gridPart(problem: ListProblem, x: Float64Array): DecisionPart[] {
  const grid = planGrid(problem, x);
  if (!grid) return [];
  const [headings, ...rows] = grid.cells.map((row) =>
    row.map((cell) => (typeof cell === "number" ? figuresOf([cell], PLAIN)[0] : cell || null)),
  );
  const table = { headings, rows: rows.slice(0, -1), foot: rows.slice(-1) };
  return [{ title: "Who gets what", table, sentences: [grid.winners] }];
}

function rulesPart(subject: ListSubject, x: Float64Array, formats: OwnFormats, format: Format): DecisionPart[] {
  const { problem } = subject;
  const usage = usageOfLimits(problem, x);
  const byRule = groupBy(
    problem.limits.map((limit, at) => ({ ...limit, ...usage[at] })),
    ({ rule }) => rule,
  );
  function rowOf(limit: ListLimit & Usage): DecisionRow {
    const { total, per, relation, used, slack } = limit;
    const measure = measureOfLimit(subject, limit);
    const own = per ? undefined : formats.amounts[problem.totalled.findIndex(({ column }) => column === total.column)];
    const [reached, allowed] = [used ?? NaN, limit.limit].flatMap((value) => figuresOf([value], measure, own));
    const remark = [whatIsCounted(limit, problem), slack === 0 && relation !== "=" && AT_LIMIT]
      .filter(Boolean)
      .join(" ");
    return [nameOfLimit(limit, problem), reached, RELATION_WORDS[relation], allowed, { remark }];
  }

  const [rows, sentences] = [new Array<DecisionRow>(), new Array<string>()];
  for (const { rule, title, demand, reached } of rulesReached(subject, x, format)) {
    const limits = (byRule.get(rule) ?? []).filter(({ isIfUsed, used }) => !isIfUsed || used !== undefined);
    const [first] = limits;
    if (!first || first.needs || forcedPick(first, problem) !== undefined) {
      const outcome = rule.is === "plus if used" ? ` In this plan: ${reached!.replace("None", "none")}.` : "";
      sentences.push(`${rule.text.Name ? `${title}: ` : ""}${demand}${outcome}`);
      continue;
    }
    const listed = limits.length > FEW_GROUPS ? limits.filter(({ slack }) => slack === 0) : limits;
    const isEverywhere = limits.length > FEW_GROUPS && first.relation === "=";
    if (!isEverywhere) rows.push(...listed.map(rowOf));
    if (isEverywhere || listed.length < limits.length) {
      const rest = isEverywhere ? "All are met." : listed.length > 0 ? "The others have room." : "All have room.";
      sentences.push(`${rule.text.Name ? `${title}: ` : ""}${demand} ${rest}`);
    }
  }
  const table = rows.length > 0 ? { headings: RULE_HEADINGS, rows } : undefined;
  return table || sentences.length > 0 ? [{ title: "The rules", table, sentences }] : [];
}

/** `report` has a plan. */
export function listParts(subject: ListSubject, report: Summary, formats: OwnFormats, format: Format): DecisionPart[] {
  const { x } = report.plan!;
  return [
    planPart(subject, report, formats),
    ...gridPart(subject.problem, x),
    ...rulesPart(subject, x, formats, format),
  ];
}
