import { type ReactElement, useMemo } from "react";
import { usageOfLimits } from "../../../answer/rule-usage";
import { SPARE_MAY_LIMIT } from "../../../answer/sensitivity";
import { someOf } from "../../../model/cells/cells";
import type { Usage } from "../../../model/lines";
import type { ListLimit } from "../../../model/list/list-problem";
import { isEachRow } from "../../../model/list/rule-groups";
import { groupBy, hasWholeVariables } from "../../../model/model";
import { TYPED } from "../../../inspect/figures";
import { FigureTable } from "../../parts/figure-table";
import { LongList } from "../../parts/long-list";
import { Section } from "../../parts/section";
import { useStyles } from "../../parts/styles";
import { useFormat } from "../../parts/following";
import type { ListSubject } from "../../../inspect/selection/list-subject";
import { gapInWords } from "../../../inspect/result/findings";
import { measureOfLimit } from "../../../inspect/result/list/list-measures";
import { forcedPick, kindsInWords, wordsOfRule } from "../../../inspect/result/list/rule-words";

/** A limit, with what the plan makes of it if there is a plan. */
type Reached = ListLimit & Partial<Usage>;

/** Enough to tell 39.96% from its limit of 40%. */
const REACHED_DIGITS = 4;
const RULES_SHOWN = 30;
const ALLOWED = { "<=": "At most", ">=": "At least", "=": "Exactly" };

interface Props {
  readonly subject: ListSubject;
  readonly x: Float64Array | undefined;
}

function RuleReached({ subject, x, limits }: Props & { limits: readonly Reached[] }): ReactElement {
  const styles = useStyles();
  const format = useFormat();
  const [first] = limits;
  const { rule } = first;
  const { title, demand } = wordsOfRule(subject, rule, limits, format);
  const measure = measureOfLimit(subject, first);
  const digits = measure.kind === "percent" || measure.kind === "times" ? REACHED_DIGITS : undefined;
  const figure = (value: number | undefined): string => format(value ?? "n/a", digits, measure);
  const picked = (j: number): string => (x![j] ? "Picked" : "Not picked");
  const neededPicks = ({ total, needs }: ListLimit): string =>
    x![total.rows[0]]
      ? "Both picked"
      : needs!.some(({ rows }) => rows.some((j) => x![j]))
        ? "Only the second"
        : "Neither picked";
  const isGrouped = rule.is === "needs" ? limits.length > 1 : rule.text.Each !== undefined;

  function single(): [reached: string, room: string] {
    if (first.needs !== undefined) return [neededPicks(first), ""];
    if (forcedPick(first, subject.problem) !== undefined) return [picked(first.total.rows[0]), ""];
    if (first.slack === undefined) return ["n/a", "The plan has none of these rows, so it holds."];
    if (first.slack === 0) return [figure(first.used), first.relation === "=" ? "" : "At its limit."];
    return [figure(first.used), `${gapInWords(first.slack, measure, format, digits)} to spare.`];
  }

  function grouped(): [room: string, table: ReactElement] {
    if (rule.is === "needs") {
      const rows = limits.map((limit) => [
        `${limit.group} needs ${limit.needs!.map(({ name }) => name).join(" or ")}`,
        neededPicks(limit),
      ]);
      return ["", <FigureTable key="" headings={["Rows", "In the plan"]} rows={rows} />];
    }
    const binding = limits.filter(({ slack }) => slack === 0);
    const room =
      rule.is === "="
        ? ""
        : binding.length === 0
          ? "None is at the limit."
          : `At the limit: ${someOf(binding.map(({ group }) => group!))}.`;
    const heading = isEachRow(rule.text.Each, subject.problem.choices)
      ? subject.problem.choices.columns[0].heading
      : rule.text.Each!;
    const ordered = limits.length > 10 ? [...binding, ...limits.filter(({ slack }) => slack !== 0)] : limits;
    const rows = ordered.map(({ group, used, limit }) => [group!, figure(used), format(limit, TYPED, measure)]);
    return [room, <FigureTable key="" headings={[heading, "Reached", ALLOWED[first.relation]]} rows={rows} />];
  }

  const [reached, ownRoom] = x && !isGrouped ? single() : [];
  const [groupRoom, table] = x && isGrouped ? grouped() : [];
  return (
    <li>
      <div className={styles.spread}>
        <strong>{title}</strong>
        {reached && <span style={{ whiteSpace: "nowrap" }}>{reached}</span>}
      </div>
      <p className={styles.hint}>
        {demand} {ownRoom ?? groupRoom}
      </p>
      {table}
    </li>
  );
}

/** Each rule as reached against allowed. With no plan, it is only read back. */
export function RulesReached({ subject, x }: Props): ReactElement {
  const styles = useStyles();
  const { problem } = subject;
  const rules = useMemo(() => {
    const usage = x && usageOfLimits(problem, x);
    const limits = problem.limits.map((limit, at): Reached => ({ ...limit, ...usage?.[at] }));
    return [...groupBy(limits, ({ rule }) => rule).values()];
  }, [problem, x]);
  return (
    <Section title="The rules" hint={kindsInWords(problem)}>
      <LongList items={rules} first={RULES_SHOWN}>
        {(shown) => (
          <ul className={styles.list}>
            {shown.map((limits) => (
              <RuleReached key={limits[0].rule.row} subject={subject} x={x} limits={limits} />
            ))}
          </ul>
        )}
      </LongList>
      {hasWholeVariables(subject.model) && rules.flat().some(({ slack, needs }) => slack && needs === undefined) && (
        <p className={styles.hint}>{SPARE_MAY_LIMIT}</p>
      )}
    </Section>
  );
}
