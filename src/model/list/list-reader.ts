// A list, found with the help of its rules, and what every kind of rule needs to be read against it.
import type { Options } from "../call/options";
import type { Caution } from "../cautions";
import { amountReader } from "../cells/amounts";
import type { NumberReader } from "../cells/cell-reader";
import { type Cell, isBlank } from "../cells/cells";
import type { Range } from "../cells/range";
import { isRelation, type Kind, nameKey } from "../cells/words";
import { type Note, note } from "../notes";
import { memoized } from "../recall";
import { Choices, type Column, columnsOf, findListHeader } from "./choices";
import { findChoiceRows } from "./find-choices";
import { multipleIn } from "./group-figures";
import type { Fee, ListGoal, ListLimit, ListProblem, ListSum, TodaysPlan } from "./list-problem";
import { isMissing, saysNotOffered } from "./offers";
import { refuseRule, type Rule, type RuleColumn, type Rules } from "./rule";
import { isEachRow } from "./rule-groups";
import {
  columnNamed,
  conditionsIn,
  findColumn,
  isCountWord,
  headingsInFor,
  type Reading,
  refuseHeading,
  withoutAll,
} from "./rule-scope";
import { withoutUsed, withoutWorst } from "./rule-sums";
import { inStages, kindOf } from "./rules";

export interface ListOptions extends Pick<Options, "decimal">, Partial<Pick<Options, "missing">> {
  /** The same list with other figures, whose header and choices are taken as they are. */
  readonly rowsAsIn?: Pick<ListProblem, "choices" | "cautions">;
}

/** The words in the rules that may be headings: those that are totalled, the goal's first, and the others. */
const headingsIn = memoized((rules: readonly Rule[]): Record<"totalled" | "named", readonly string[]> => {
  const totalled = inStages(rules).flatMap(({ is, text: { Total = "", Per = "" } }) =>
    kindOf({ is }).addsUp ? [Total, ...(withoutWorst(Total)?.split(/[;；]/) ?? []), Per, withoutAll(Per) ?? ""] : [],
  );
  const others = rules.flatMap(({ is, text: { Total = "", For = "", Each = "", Value = "" } }) => [
    ...headingsInFor(For),
    Each,
    ...(Each.includes(";") ? Each.split(";") : []),
    withoutUsed(Total) ?? "",
    kindOf({ is }).stage === "bundles" ? Total : "",
    (Each || kindOf({ is }).valueNamesRows) && Number.isNaN(Number(Value)) ? Value : "",
    (Each && multipleIn(Value)?.heading) || "",
  ]);
  return { totalled: totalled.filter(Boolean), named: [...totalled, ...others].filter(Boolean) };
});

/** The keys of the rows that rules name: in a For, also as a value of the first column, or as what a row needs. */
function rowNamesIn(rules: readonly Rule[], first: Column): Set<string> {
  const texts = rules.flatMap(({ is, text: { For = "", Value = "" } }) => [
    For,
    ...conditionsIn(For).flatMap(({ heading, operator, rest }) =>
      operator[0] === "=" && nameKey(heading) === nameKey(first.heading) ? [rest] : [],
    ),
    kindOf({ is }).valueNamesRows ? Value : "",
  ]);
  const keys = new Set(
    texts.flatMap((text) => [text, ...text.split(/[;；]/), ...text.split(/[;；]|\sor\s/i)]).map(nameKey),
  );
  keys.delete("");
  return keys;
}

const adviceInLimit = (cell: Cell): string =>
  saysNotOffered(cell) ? " To leave the row out, type not offered in the goal's column too." : "";

const onesFor = memoized((rows: readonly number[]) => new Float64Array(rows.length).fill(1));

export class ListReader {
  readonly choices: Choices;
  /** By their text, since several rules may come to the same one. */
  readonly notes = new Map<string, Note>();
  readonly cautions: Caution[];
  /** Over the whole list, by column. */
  readonly sums = new Map<Column | undefined, ListSum>();
  private readonly divisors = new Map<Column | string, ListSum>();
  /** Each Value that has been read as a number. */
  readonly values = new Map<Rule, number>();
  readonly everyRow: readonly number[];
  readonly seesBlanks: boolean;
  readonly numbers: NumberReader;
  readonly missing: Options["missing"];
  // The rules fill these in, stage by stage.
  goal?: ListGoal;
  readonly kinds: (Kind | undefined)[];
  readonly limits: ListLimit[] = [];
  readonly fees: Fee[] = [];
  readonly secondGoals = new Map<Rule, ListSum>();
  today?: TodaysPlan;
  notOffered: ReadonlySet<number> = new Set();

  constructor(
    list: Range,
    readonly rules: Rules,
    { decimal, missing = "refuse", rowsAsIn }: ListOptions,
  ) {
    const numbers = (this.numbers = amountReader(decimal));
    this.missing = missing;
    const words = headingsIn(rules.rules);
    const headerRow = rowsAsIn?.choices.headerRow ?? findListHeader(list, words.named);
    const columns = columnsOf(list, headerRow);
    const among = (headings: readonly string[]): Column[] => [
      ...new Set(headings.flatMap((each) => columnNamed(columns, each) ?? [])),
    ];
    this.seesBlanks = rules.range.grid.some((cells) => cells.some(isBlank));
    let rowNames: Set<string> | undefined;
    const use = {
      totalled: among(words.totalled),
      named: among(words.named),
      seesBlanks: this.seesBlanks,
      namesRow: (name: string) => (rowNames ??= rowNamesIn(rules.rules, columns[0])).has(nameKey(name)),
      limits: rules.rules.flatMap(({ is, text: { Total = "", Per, For, Each, Value = "" } }) => {
        const [column, limit] = [columnNamed(columns, Total), numbers.inText(Value)];
        return isRelation(is) && column && limit !== undefined && !(Per ?? For ?? Each) ? [{ column, limit }] : [];
      }),
    };
    const { rows, notes, doubts } = rowsAsIn
      ? { rows: rowsAsIn.choices.rows, notes: [], doubts: [] }
      : findChoiceRows(list, headerRow, columns, use, numbers);
    this.cautions = doubts.map(({ row, cause }) => ({ variable: rows.indexOf(row), kind: "doubt", about: cause }));
    for (const caution of rowsAsIn?.cautions ?? []) if (caution.kind === "doubt") this.cautions.push(caution);
    this.choices = new Choices(list, headerRow, columns, rows, numbers);
    for (const each of notes) this.addNote(each);
    this.kinds = new Array<Kind | undefined>(rows.length).fill(undefined);
    this.everyRow = this.choices.all;
  }

  reading(rule: Rule): Reading {
    const { choices, numbers, rules } = this;
    return {
      choices,
      numbers,
      cell: (column) => [rules.range, rule.position(column)],
      isOff: (cell) => saysNotOffered(cell) || (this.missing === "skip" && isMissing(cell)),
      note: (kind, text, cell) => this.addNote(note(kind, text, cell && { argument: choices.range.name, ...cell })),
    };
  }

  addNote(each: Note): void {
    this.notes.set(each.text, each);
  }

  placeOf(rule: Rule, column: RuleColumn): Note["place"] {
    return { argument: this.rules.range.name, ...rule.position(column) };
  }

  /** For a rule that is about single rows' Units whatever its other cells say. An unknown word there is still a mistake. */
  checkUnusedHeadings(rule: Rule): void {
    const reading = this.reading(rule);
    for (const field of ["Total", "Per", "Each"] as const) {
      const word = rule.text[field];
      if (word === undefined || [word, withoutAll(word) ?? word].some((each) => findColumn(reading, field, each)))
        continue;
      const isOurs = isEachRow(word, this.choices) || (field !== "Each" && isCountWord(withoutAll(word) ?? word));
      if (!isOurs) refuseHeading(reading, field, word, field === "Each" ? "row" : "Units");
    }
  }

  /** The sum that a heading, or the word for Units, stands for. */
  sumNamed(rule: Rule, field: "Total" | "Per", heading: string | undefined): ListSum {
    const reading = this.reading(rule);
    if (heading === undefined)
      refuseRule(this.rules, rule, field, "the cell is empty. Give a heading of the list, or Units.");
    const column = findColumn(reading, field, heading);
    const countWord = columnNamed(this.choices.columns, "Units") ? "Count" : "Units";
    const countedBy = column ? undefined : withoutUsed(heading);
    if (countedBy !== undefined)
      return { column, name: heading, figures: new Float64Array(this.everyRow.length), rows: this.everyRow, countedBy };
    if (!column && !isCountWord(heading)) refuseHeading(reading, field, heading, countWord);
    const known = this.sums.get(column);
    if (known) return known;
    let figures = column ? this.choices.figures(column) : onesFor(this.everyRow);
    if (column && this.choices.hasGaps(column)) figures = figures.map((figure) => figure || 0);
    const sum = { column, name: column?.heading ?? countWord, figures, rows: this.everyRow };
    this.sums.set(column, sum);
    return sum;
  }

  /** Rules that divide by the same total over the whole list share one line for it. */
  overAllRows(sum: ListSum): ListSum {
    const key = sum.column ?? sum.name;
    return this.divisors.get(key) ?? this.divisors.set(key, sum).get(key)!;
  }

  /** The rows of a sum whose cells are empty. Refuses one that holds anything else but a number. */
  emptyIn({ column, rows }: Pick<ListSum, "column" | "rows">, advise = adviceInLimit): number[] {
    if (!column) return [];
    const { choices, notOffered } = this;
    const figures = choices.figures(column);
    if (!choices.hasGaps(column)) return [];
    const gaps = rows.filter((j) => Number.isNaN(figures[j]) && !notOffered.has(j));
    for (const j of gaps)
      if (!isBlank(choices.cell(j, column))) choices.refuseFigure(j, column, advise(choices.cell(j, column)));
    return gaps;
  }

  forbid(rule: Rule, columns: readonly RuleColumn[], why: string): void {
    const filled = columns.find((column) => rule.text[column] !== undefined);
    if (filled) refuseRule(this.rules, rule, filled, `${why} Clear this cell.`);
  }

  number(rule: Rule, expected?: string): number {
    const value = this.numbers.optional(this.rules.range, rule.position("Value"), expected);
    if (value === undefined)
      refuseRule(this.rules, rule, "Value", "the cell is empty. Type a number, 0 if you mean 0.");
    this.values.set(rule, value);
    return value;
  }
}
