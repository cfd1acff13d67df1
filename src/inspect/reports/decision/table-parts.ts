// The plan and the limits of a model table, a traced workbook or a portfolio, for a decision sheet.
import { RELATION_WORDS } from "../../../model/cells/words";
import { sumOf, usageOf } from "../../../model/lines";
import { boundsOf, listOf, type Model, ownVariables } from "../../../model/model";
import { lineOf } from "../../../sparse";
import { type Measure, PLAIN } from "../../figures";
import type { OwnModel } from "../../own-workbook/own-models";
import { conditionInWords, isInForce } from "../../result/conditions";
import { byWeight, isWhole, measuresOf, PERCENT, sharesOfRisk } from "../../result/portfolio";
import type { PaneResult } from "../../result/result";
import { limitsAsWritten } from "../../result/written";
import { measureInFormat } from "../../selection/measures";
import type { ModelSubject } from "../../selection/subject";
import { AT_LIMIT, type DecisionPart, type DecisionRow, figuresOf, rowsFrom, RULE_HEADINGS } from "./content";
import type { OwnFormats } from "./own-formats";

type TableResult = PaneResult<ModelSubject>;

/** That a portfolio's weights add up to 1 is no choice. */
export const isSumOfWeights = (model: Model, i: number): boolean =>
  !!model.risk &&
  model.relations[i] === "=" &&
  Array.from(lineOf(model.A, i).values).filter((value) => value === 1).length === model.own.variables;

const measureOfVariable = ({ subject, report }: TableResult, formats: OwnFormats, j: number): Measure =>
  subject.table.model.risk
    ? measuresOf(subject, report.plan!).weight
    : (measureInFormat(formats.amounts[j] ?? "") ?? PLAIN);

function measureOfConstraint({ subject, report, written }: TableResult, formats: OwnFormats, i: number): Measure {
  const { model } = subject.table;
  if (isSumOfWeights(model, i) && isWhole(report.plan!.x)) return PERCENT;
  return written?.limits[i]?.measure ?? subject.limitMeasures[i] ?? measureInFormat(formats.limits[i] ?? "") ?? PLAIN;
}

function weightsPart({ subject, report }: TableResult): DecisionPart {
  const [{ model }, plan] = [subject.table, report.plan!];
  const funds = byWeight(plan).filter((j) => j < model.own.variables);
  const { weight } = measuresOf(subject, plan);
  const column = (values: ArrayLike<number>, measure: Measure) => {
    const cells = funds.map((j) => values[j]);
    return figuresOf([...cells, cells.reduce((sum, value) => sum + value, 0)], measure);
  };
  const lines = rowsFrom([
    [...funds.map((j) => model.names.variables[j]), "Total"],
    column(plan.x, weight),
    column(sharesOfRisk(model, plan), PERCENT),
  ]);
  const headings = ["Fund", weight === PERCENT ? "Weight" : "Amount", "Share of risk"];
  return { title: "The mix", table: { headings, rows: lines.slice(0, -1), foot: lines.slice(-1), charted: 1 } };
}

function planPart(result: TableResult, formats: OwnFormats, own: OwnModel | undefined): DecisionPart {
  const [{ model }, { x }] = [result.subject.table, result.report.plan!];
  const { names, types, c } = model;
  const present = own?.verdict.isCurrent ? own.verdict.traced.present : undefined;
  const order = [...ownVariables(model).keys()].sort((a, b) => Number(x[a] === 0) - Number(x[b] === 0));
  const isPicks = order.every((j) => types[j] === "binary");
  // Picks are all 1, so they are drawn by what they bring. A traced goal's top line has no name of the user's.
  const brought =
    isPicks && !own
      ? figuresOf(
          Array.from(x, (units, j) => units * c[j] + 0),
          PLAIN,
        )
      : undefined;
  const rows = order.map((j): DecisionRow => {
    const values = [...(present ? [present[j]] : []), x[j]];
    const cells =
      types[j] === "binary"
        ? values.map((value) => (value ? "Yes" : "No"))
        : figuresOf(values, measureOfVariable(result, formats, j), formats.amounts[j]);
    const isMandatory = types[j] === "binary" && model.lower[j] > 0;
    return [names.variables[j] + (isMandatory ? " (mandatory)" : ""), ...cells, ...(brought ? [brought[j]] : [])];
  });
  const headings = [
    "Choice",
    ...(present ? ["Today"] : []),
    isPicks ? "Picked" : "Plan",
    ...(brought ? [names.numerator] : []),
  ];
  return { title: "The plan", table: { headings, rows, charted: headings.length - 1 } };
}

function limitRows(result: TableResult, formats: OwnFormats): DecisionRow[] {
  const { subject, report, written } = result;
  const [{ model }, { x }] = [subject.table, report.plan!];
  // The plan may be unproved, and so have no sensitivity report to take these from.
  const reached = listOf(model.own.constraints, (i) => {
    const usage = usageOf(model, x, i);
    return { ...usage, name: model.names.constraints[i], limit: model.b[i], isBinding: usage.slack === 0 };
  });
  const limits = limitsAsWritten({ constraints: reached, variables: [], show: "both" }, written?.limits ?? [], x);
  const constraints = limits.map(({ name, used, limit, against, isBinding }, i): DecisionRow => {
    const divisor = written?.limits[i] ? undefined : model.divisors.get(i);
    const measure = measureOfConstraint(result, formats, i);
    const [reached, allowed] = [used ?? NaN, limit].flatMap((value) => figuresOf([value], measure, formats.limits[i]));
    const isAtLimit = isBinding && model.relations[i] !== "=";
    const remark = [
      against ? `(${against})` : divisor ? `(per ${sumOf(model, divisor).name})` : "",
      !isInForce(model, i, x) ? "Does not apply." : isAtLimit ? AT_LIMIT : "",
    ];
    const relation = RELATION_WORDS[model.relations[i]];
    return [name + conditionInWords(model, i), reached, relation, allowed, { remark: remark.join(" ").trim() }];
  });

  const { lower, upper } = boundsOf(model);
  const all = [...ownVariables(model).keys()].filter((j) => model.types[j] !== "binary");
  const bound = (name: string, j: number, relation: "<=" | ">=", limit: number): DecisionRow => {
    const measure = measureOfVariable(result, formats, j);
    const [reached, allowed] = [x[j], limit].flatMap((value) => figuresOf([value], measure, formats.amounts[j]));
    return [name, reached, RELATION_WORDS[relation], allowed, { remark: x[j] === limit ? AT_LIMIT : "" }];
  };
  const bounds = all.flatMap((j) => {
    const name = model.names.variables[j];
    if (x[j] === upper[j]) return [bound(name, j, "<=", upper[j])];
    return x[j] === lower[j] && x[j] !== 0 ? [bound(name, j, ">=", lower[j])] : [];
  });
  // A reader wants to know of a portfolio's cap even where no fund reaches it.
  const hasOneCap = model.risk && Number.isFinite(upper[0]) && all.every((j) => upper[j] === upper[0]);
  const largest = all.reduce((best, j) => (x[j] > x[best] ? j : best), 0);
  return [...constraints, ...(hasOneCap ? [bound("Cap on any one fund", largest, "<=", upper[0])] : []), ...bounds];
}

/** `result` has a plan. */
export function tableParts(result: TableResult, formats: OwnFormats, own: OwnModel | undefined): DecisionPart[] {
  const { model } = result.subject.table;
  const rows = limitRows(result, formats);
  const plan = model.risk ? weightsPart(result) : planPart(result, formats, own);
  return rows.length > 0 ? [plan, { title: "The rules", table: { headings: RULE_HEADINGS, rows } }] : [plan];
}
