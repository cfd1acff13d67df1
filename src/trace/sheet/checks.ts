// The formulas by which a model sheet checks itself against the user's own cells.
import { isRelation } from "../../model/cells/words";
import { addressOf, type Area, block, type Block, nameOf, referenceTo } from "../../workbook/area";
import { type Entry, formula, type Formula } from "../../workbook/draft";
import type { TracedLine, TracedModel } from "../traced-model";

/** The most that the sheet watches of each kind. The pane compares them all. */
const MOST_WATCHED = 5_000;

/** A line at the plan that is in the user's cells: its value, and the size of the terms that make it. */
function atPresentPlan({ lines }: TracedModel, k: number, table: Block, present: Block): [string, string] {
  const x = addressOf(present, "$");
  const rowOf = (line: number, rows = 1): string => addressOf(block(table.row + 1 + line, 1, rows, present.columns));
  const constantOf = (line: number): string => addressOf(block(table.row + 1 + line, table.columns - 1));
  const sumOf = (line: number): string => `SUMPRODUCT(${rowOf(line)},${x})`;
  const { role, divisor } = lines[k];
  const [size, constant] = [`SUMPRODUCT(ABS(${rowOf(k)}*${x}))`, constantOf(k)];
  if (isRelation(role) && divisor === undefined) return [`${sumOf(k)}-${constant}`, `${size}+ABS(${constant})`];
  const below = divisor
    ? lines.indexOf(divisor)
    : lines.findIndex((line) => line.role === "per" || line.role === "risk");
  const bottom =
    lines[below].role === "risk"
      ? `SQRT(SUMPRODUCT(MMULT(${x},${rowOf(below, present.columns)}),${x}))`
      : `(${sumOf(below)}+${constantOf(below)})`;
  return divisor === undefined
    ? [`(${sumOf(k)}+${constant})/${bottom}`, `(${size}+ABS(${constant}))/ABS(${bottom})`]
    : [`${sumOf(k)}/${bottom}-${constant}`, `${size}/ABS(${bottom})+ABS(${constant})`];
}

/** From row `top`: each line as the table has it and as the user's cells do. Where either is an error, there is no plan to compare at. */
export function lineChecks(
  traced: TracedModel,
  table: Block,
  present: Block,
  top: number,
  place: (text: string) => string,
): Entry[][] {
  const checked = traced.lines.flatMap(({ label, own }, k) => (own ? [{ label, own, k }] : []));
  return checked.map(({ label, own, k }, at) => {
    const [value, size] = atPresentPlan(traced, k, table, present);
    const [ours, theirs] = [1, 2].map((column) => addressOf(block(top + at, column)));
    const agrees = `IF(COUNT(${ours},${theirs})<2,"yes",IF(ABS(${ours}-${theirs})<=0.0000001*(${size})+0.000000001,"yes","no"))`;
    return [label, formula(`IFERROR(${value},"n/a")`), formula(`IFERROR(${place(own)},"n/a")`), formula(agrees)];
  });
}

/** True in a spreadsheet while a limit's gap, its left side less its right, is on the wrong side of 0. */
const isBroken = ({ role }: TracedLine, gap: string, allowed: string): string =>
  `${role === "<=" ? gap : role === ">=" ? `-${gap}` : `ABS(${gap})`}>${allowed}`;

/**
 * Helpers' values come from the user's formulas, so the lines agree with those even if the solver took another side of
 * a step. This is the last word on a bent model: once the best plan is in the user's cells, they give its goal and meet
 * every limit. It goes beside each of `lineChecks`. `isBest` is a cell that says whether the plan is there.
 */
export function planChecks(traced: TracedModel, table: Block, present: Block, top: number, isBest: string): Entry[][] {
  const checked = traced.lines.flatMap((line, k) => (line.own ? [{ line, k }] : []));
  return checked.map(({ line, k }, at) => {
    const theirs = addressOf(block(top + at, 2));
    const allowed = `0.000001*(${atPresentPlan(traced, k, table, present)[1]})+0.000000001`;
    const fails = isRelation(line.role)
      ? `IFERROR(${isBroken(line, theirs, allowed)},FALSE)`
      : `IF(ISNUMBER(${theirs}),IFERROR(ABS(${theirs}-LFP.RATIO(${addressOf(table)}))>${allowed},FALSE),TRUE)`;
    return [formula(`IF(${isBest}="yes",IF(${fails},"no","yes"),"n/a")`)];
  });
}

/** Whether the user's cells hold the best plan. One that is a hair off may be on the other side of a step. */
export function isBestCheck(present: Block, best: Block): Formula {
  const [ours, theirs] = [best, present].map((cells) => addressOf(cells));
  return formula(`IFERROR(IF(SUMPRODUCT(1*(${theirs}<>${ours}))=0,"yes","no"),"no")`);
}

/** A sort takes a link away from the cell whose part of the plan it follows. */
export function linkCheck(cell: Area, present: string, best: string): Formula {
  const isLink = `ISNUMBER(FIND(CHAR(34)&"LFP ",FORMULATEXT(${referenceTo(cell)})))`;
  return formula(`IF(IFERROR(AND(${isLink},ABS(${present}-${best})>0.000000001*ABS(${best})),FALSE),"no","yes")`);
}

/** Shows as a label. Its text changes with the language, and with the marks for decimals and lists. */
const LANGUAGE = formula('IF(ISNUMBER(SUM(0.5,1)),"Language of formulas","")');

/** A formula with no letters, such as =12*25, reads no cell. */
const readsNoCell = (text: string): string => `EXACT(UPPER(${text}),LOWER(${text}))`;

/**
 * Whether two formulas are the same apart from what Excel translates: separators, capitals other than an address's,
 * the 2 of ANZAHL2, and where there is a word such as [#Totals], small letters too.
 */
function alikeInAnyLanguage(both: string): string {
  const isKept =
    'ISERROR(FIND(ch,",;.\\|_ "))*IF(EXACT(ch,LOWER(ch)),ISERROR(FIND("[#",tx))+EXACT(ch,UPPER(ch)),' +
    'ISNUMBER(FIND(MID(tx&" ",ix+1,1),"0123456789$")))';
  return (
    `LET(tx,SUBSTITUTE(${both},"2(","("),ix,SEQUENCE(LEN(tx)),ch,MID(tx,ix,1),` +
    `kept,CONCAT(IF(${isKept},ch,"")),EXACT(kept,REPT(LEFT(kept,LEN(kept)/2),2)))`
  );
}

interface Watched {
  readonly label: Entry;
  readonly now: string;
  /** The verdict, where Then and Now differ. */
  readonly otherwise?: (then: string, now: string) => string;
}

/**
 * From row `top`: the language, then what must stay as it was read, since today's plan may hide a change in it. Column B
 * is left for the pane to copy column C into, because how a formula is shown differs from one spreadsheet to another.
 */
export function readChecks(
  { premises, formulaCells, inputs }: TracedModel,
  setupCells: string,
  top: number,
  place: (text: string) => string,
): Entry[][] {
  const textIn = (area: Area): string => `FORMULATEXT(${referenceTo(area)})`;
  const translated = (then: string, now: string): string =>
    `IF($D$${top + 1}="yes","no",IF(${alikeInAnyLanguage(`${then}&${now}`)},"yes","no"))`;
  const watched: Watched[] = [
    { label: LANGUAGE, now: `FORMULATEXT(A${top + 1})`, otherwise: () => '"another"' },
    { label: "Cells in the set-up", now: `SUM(${setupCells})` },
    // As text, a number or TRUE would be in the user's language.
    ...premises
      .slice(0, MOST_WATCHED)
      .map(place)
      .map((text) => ({
        label: "A label, or a figure that picks cells",
        now: `IF(ISNUMBER(${text}),${text},IF(ISLOGICAL(${text}),IF(${text},"true.","false."),"is "&(${text})))`,
      })),
    ...formulaCells
      .slice(-MOST_WATCHED)
      .map((cell) => ({ label: nameOf(cell), now: textIn(cell), otherwise: translated })),
    // An input may take any figure, but a new formula in it may read the changing cells.
    ...(inputs?.formulas ?? []).slice(-MOST_WATCHED).map((cell) => ({
      label: nameOf(cell),
      now: `IF(${readsNoCell(textIn(cell))},"none",${textIn(cell)})`,
      otherwise: (then: string, now: string) => `IF(${now}="none","yes",${translated(then, now)})`,
    })),
    ...(inputs?.typed ?? []).slice(0, MOST_WATCHED).map((area) => ({
      label: `Formulas in ${nameOf(area)}`,
      now: `SUMPRODUCT(1*ISFORMULA(${referenceTo(area)}))-SUMPRODUCT(IFERROR(1*${readsNoCell(textIn(area))},0))`,
    })),
  ];
  return watched.map(({ label, now, otherwise }, at) => {
    const cells = [`B${top + at + 1}`, `C${top + at + 1}`] as const;
    const verdict = `IF(EXACT(${cells.join()}),"yes",${otherwise?.(...cells) ?? '"no"'})`;
    return [label, null, formula(`IFERROR(${now},"none")`), formula(verdict)];
  });
}
