// The questions that turn a history of prices or returns into a portfolio.
import { Button, Checkbox, Link } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { someOf } from "../../model/cells/cells";
import type { Decimal } from "../../model/cells/number-text";
import { nameOf } from "../../workbook/area";
import { plural, readFigure } from "../../inspect/figures";
import { TickList } from "./fields/tick-list";
import { CellLink } from "../parts/cell-link";
import { ChoiceField } from "../parts/choice-field";
import { FigureField } from "../parts/figure-field";
import { InsertButton } from "../parts/insert-button";
import { Message } from "../parts/message";
import { Section } from "../parts/section";
import { useStyles } from "../parts/styles";
import { inWords, isSteady, likelyReading, type Order, orderOf, periodsInYear } from "../../inspect/history/dates";
import type { History } from "../../inspect/history/history";
import {
  areTooLarge,
  checkDates,
  gapsIn,
  isAside,
  type HistoryKind,
  kindOf,
  type Remark,
  sharedStretch,
  type Stretch,
} from "../../inspect/history/history-check";
import { MOST_FUNDS, historySheet } from "../../inspect/history/history-sheet";

const KINDS: Record<HistoryKind, string> = {
  prices: "Prices",
  returns: "Returns, such as 1.2% or 0.012",
  points: "Returns, with 1.2 for 1.2%",
};
const ORDERS: Record<Order, string> = { oldest: "The oldest", newest: "The newest" };
const MOST_REMARKS = 5;

export interface OpenHistory {
  readonly history: History;
  readonly decimal: Decimal;
  /** Reads the history again, after an edit. */
  reread(): void;
}

function Remarks({
  intent,
  remarks,
}: {
  intent: "error" | "warning";
  remarks: readonly Remark[];
}): ReactElement | null {
  const styles = useStyles();
  if (remarks.length === 0) return null;
  return (
    <Message intent={intent}>
      <ul className={styles.list}>
        {remarks.slice(0, MOST_REMARKS).map(({ text, cell }) => (
          <li key={text}>
            {text} {cell && <CellLink area={cell}>Show me</CellLink>}
          </li>
        ))}
        {remarks.length > MOST_REMARKS && <li>And {remarks.length - MOST_REMARKS} more.</li>}
      </ul>
    </Message>
  );
}

interface Props {
  readonly opened: OpenHistory;
  readonly onDone: () => void;
  readonly onBack: () => void;
}

export function HistoryForm({ opened: { history: found, decimal, reread }, onDone, onBack }: Props): ReactElement {
  const styles = useStyles();
  const readings = found.dates?.readings ?? [];
  const [chosenDates, setChosenDates] = useState<string>();
  const reading = readings.find((each) => inWords(each) === chosenDates) ?? likelyReading(readings, navigator.language);
  const history = useMemo(
    () => ({ ...found, dates: found.dates && reading && { ...found.dates, ...reading } }),
    [found, reading],
  );
  const { area, dates, labels, notes } = history;
  const [unticked, setUnticked] = useState(history.funds.filter(isAside).map(({ name }) => name));
  const funds = useMemo(() => history.funds.filter(({ name }) => !unticked.includes(name)), [history, unticked]);
  const datedYear = dates && isSteady(dates.days) ? periodsInYear(dates.days) : undefined;
  const likelyKind = useMemo(() => {
    const guess = kindOf(funds);
    return guess === "returns" && datedYear && areTooLarge(funds, datedYear) ? "points" : guess;
  }, [funds, datedYear]);
  const [kind, setKind] = useState(likelyKind);
  const [chosenOrder, setOrder] = useState<Order>("oldest");
  const [isTrimmed, setTrimmed] = useState(false);
  const [typed, setTyped] = useState<Partial<Record<"year" | "riskFree" | "least" | "most", string>>>({});
  const texts = { year: String(datedYear ?? ""), riskFree: "", least: "0", most: "100", ...typed };
  const isUndecided = readings.length > 1 && !reading;

  const shared = sharedStretch(funds);
  const canTrim = (shared[0] > 0 || shared[1] < area.rows - 1) && funds.length > 0 && shared[1] - shared[0] >= 2;
  const stretch: Stretch = canTrim && isTrimmed ? shared : [0, area.rows - 1];
  const returns = stretch[1] - stretch[0] + (kind === "prices" ? 0 : 1);
  const hasOrder = dates !== undefined && new Set(dates.days).size === area.rows;
  const order = (hasOrder && orderOf(dates.days)) || chosenOrder;
  const gaps = gapsIn(history, funds, kind, stretch);
  const { faults, doubts } = useMemo(() => checkDates(history, kind), [history, kind]);

  const year = readFigure(texts.year, decimal);
  const [riskFree, least, most] = [texts.riskFree, texts.least, texts.most].map((text) =>
    readFigure(/%/.test(text) ? text : `${text}%`, decimal),
  );
  const problems = {
    year: year !== undefined && year <= 0 && "Type a number above 0.",
    riskFree: false,
    least: (least ?? 0) * funds.length > 1 + 1e-12 && `For ${funds.length} funds this adds up to more than 100%.`,
    most:
      (most ?? 1) * funds.length < 1 - 1e-12 && `For ${plural(funds.length, "fund")} this adds up to less than 100%.`,
  } as const;
  const field = (key: keyof typeof texts, label: string, placeholder?: string): ReactElement => (
    <FigureField
      {...{ label, placeholder, decimal }}
      text={texts[key]}
      problem={problems[key] || undefined}
      onChange={(text) => setTyped({ ...typed, [key]: text })}
    />
  );
  const say = (holds: boolean, text: string): Remark[] => (holds ? [{ text }] : []);
  const errors = [
    ...say(funds.length < 2 || funds.length > MOST_FUNDS, `Tick from 2 to ${MOST_FUNDS} funds.`),
    ...faults,
    ...gaps,
  ];
  const warnings = [
    ...notes.map((text) => ({ text })),
    ...doubts,
    ...say(
      !!year && !!datedYear && Math.abs(Math.log(year / datedYear)) > 0.5,
      `The dates suggest ${plural(datedYear ?? 0, "period")} in a year.`,
    ),
    ...say(funds.length > 0 && kind !== likelyKind, `The figures look more like this: ${KINDS[likelyKind]}.`),
    ...say(
      kind === "returns" && !!year && areTooLarge(funds, year),
      "Read this way, most funds move by over 100% a year. Check whether 0.5 means 0.5%.",
    ),
    ...say(
      returns <= funds.length,
      `With ${plural(returns, "return")} for ${funds.length} funds, some mix will look safer than it is. Use a longer history.`,
    ),
  ];
  const terms =
    isUndecided || year === undefined || riskFree === undefined || least === undefined || most === undefined
      ? undefined
      : { kind, order, periodsInYear: year, riskFree, least, most };

  return (
    <div className={styles.view}>
      <Section
        title="The history"
        hint={
          <>
            {plural(area.rows, "period")} in <CellLink area={area}>{nameOf(area)}</CellLink>
            {hasOrder && orderOf(dates.days) && `, ${order} first`}.
            {readings.length === 1 && hasOrder && ` ${inWords(readings[0])}.`}
            {labels.length > 0 && ` Not taken for funds: ${someOf(labels.map(({ name }) => name))}.`}
          </>
        }
      >
        <TickList
          label="Funds"
          items={history.funds.map(({ name }) => name)}
          ticked={funds.map(({ name }) => name)}
          onChange={(ticked) =>
            setUnticked(history.funds.map(({ name }) => name).filter((name) => !ticked.includes(name)))
          }
        />
        {readings.length > 1 && (
          <ChoiceField
            label="The dates run from"
            hint="They can be read in more than one way."
            choices={Object.fromEntries(readings.map(inWords).map((words) => [words, words]))}
            value={reading && inWords(reading)}
            onChange={setChosenDates}
          />
        )}
        <ChoiceField label="The figures are" choices={KINDS} value={kind} onChange={setKind} />
        {kind === "prices" && !hasOrder && !isUndecided && (
          <ChoiceField label="The first row is" choices={ORDERS} value={order} onChange={setOrder} />
        )}
        {field("year", "Periods in a year", "12 monthly, 52 weekly, 252 daily")}
        <Remarks intent="error" remarks={errors} />
        {gaps.length + faults.length > 0 && (
          <p className={styles.text}>
            {gaps.length > 0 ? "A gap is never read as 0. Untick the fund, or mend" : "Mend"} the cells and{" "}
            <Link inline onClick={reread}>
              read them again
            </Link>
            .
          </p>
        )}
        {canTrim && (
          <Checkbox
            label={`Use only rows ${area.row + shared[0] + 1} to ${area.row + shared[1] + 1}, which all the funds cover`}
            checked={isTrimmed}
            onChange={() => setTrimmed(!isTrimmed)}
          />
        )}
        <Remarks intent="warning" remarks={warnings} />
      </Section>
      <Section title="The portfolio" hint="The weights add up to 100%. A least weight below 0 allows short sales.">
        {field("riskFree", "Risk-free rate, % a year", "What cash earns, such as 3")}
        {riskFree !== undefined && riskFree > 0 && riskFree < 0.001 && (
          <Message intent="warning">That is under a tenth of 1% a year. For 3%, type 3.</Message>
        )}
        <div className={styles.pair}>
          {field("least", "Least weight, %")}
          {field("most", "Most weight, %")}
        </div>
        {!terms && <p className={styles.hint}>Fill in every box to go on.</p>}
      </Section>
      <div className={styles.buttons}>
        <InsertButton
          appearance="primary"
          disabledFocusable={!terms || errors.length > 0 || Object.values(problems).some(Boolean)}
          make={() => ({ sheet: historySheet(history, funds, stretch, terms!) })}
          onDone={onDone}
        >
          Find the best mix
        </InsertButton>
        <Button onClick={onBack}>Back</Button>
      </div>
    </div>
  );
}
