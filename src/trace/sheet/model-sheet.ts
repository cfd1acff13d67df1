// A traced model as a new sheet: the answer, the table of live formulas, its checks, and the set-up that it was read from.
import { tableCells } from "../../model/build/table-cells";
import { isRelation } from "../../model/cells/words";
import { textsOf } from "../../model/notes";
import { addedLines, NO_ADDITIONS } from "../../model/table/added-lines";
import { addressOf, block, type Block, referenceTo, sheetPrefix, sizeOf } from "../../workbook/area";
import { type Entry, formula, type Formula, type SheetDraft, STYLES } from "../../workbook/draft";
import { withReferences } from "../../workbook/formula";
import { Page, TOP } from "../../workbook/page";
import { nameIn } from "../../workbook/references";
import type { SolverSetup } from "../../workbook/solver-setup";
import type { DefinedName } from "../../workbook/workbook";
import { changingCellsOf, isBent } from "./helpers";
import { placeWorkings, TRACED_LABELS, type TracedModel } from "../traced-model";
import { isBestCheck, lineChecks, planChecks, linkCheck, readChecks } from "./checks";
import { AGREES, cellCountOf, LABELS, SHEET_VERSIONS, TITLE, UNCONFIRMED } from "./layout";

const NOTE = "Every figure here is a formula on your own cells. Change your inputs there, and the answer follows.";
const OUT_OF_DATE =
  "Out of date: your formulas, rows or labels have changed. Open the LFP pane and read the workbook again.";
const GREY = { colour: "#8c959f", bold: false };
const [PLAN_ROW, TABLE_ROW] = [TOP + 5, TOP + 11];

interface SheetSource {
  readonly setup: SolverSetup;
  /** True if the set-up is the sheet's saved Solver model, and is to follow it. */
  readonly isFromSolver: boolean;
  /** Tells this sheet from others after it is renamed. */
  readonly id: string;
  readonly names: readonly DefinedName[];
  readonly goalFormat?: string;
}

function setupRows({ changing }: TracedModel, { setup, isFromSolver, id, names }: SheetSource): Entry[][] {
  const held = (text: string | undefined): Entry => {
    let hasCells = false;
    const anywhere = withReferences(text ?? "", (reference, isName) => {
      hasCells = true;
      const isOwn = isName ? nameIn(reference, setup.sheet, names)?.sheet !== undefined : !reference.includes("[");
      return isOwn && !reference.includes("!") ? sheetPrefix(setup.sheet) + reference : reference;
    });
    return hasCells ? formula(cellCountOf(anywhere)) : anywhere || null;
  };
  return [
    [LABELS.goal, setup.aim, held(setup.goal)],
    ...changing.map((area) => [LABELS.changing, null, held(referenceTo(area))]),
    ...setup.limits.map(({ left, relation, right }) => [
      LABELS.limit,
      relation,
      held(left),
      isRelation(relation) ? held(right) : null,
    ]),
    [LABELS.nonNegative, setup.nonNegative ? "yes" : "no"],
    [LABELS.fromSolver, isFromSolver ? "yes" : "no"],
    [LABELS.id, id],
  ];
}

/** For IF(D>0,N/D,0), which is not the ratio where D is below 0. The plan's row lacks any helpers. */
function bestDenominator(traced: TracedModel, table: Block): string {
  if (isBent(traced)) return `INDEX(LFP.REPORT(${addressOf(table)}),5,2)`;
  const [row, count] = [
    table.row + 1 + traced.lines.findIndex(({ role }) => role === "per"),
    changingCellsOf(traced).length,
  ];
  const [weights, plan] = [row, PLAN_ROW + 3].map((each) => addressOf(block(each, 1, 1, count)));
  return `SUMPRODUCT(${weights},${plan})+${addressOf(block(row, table.columns - 1))}`;
}

/** `confirmations` may each say "no" of the best plan. */
function putAnswer(
  page: Page,
  traced: TracedModel,
  table: Block,
  agreements: readonly Block[],
  confirmations?: Block,
): void {
  const { goal } = traced;
  const variables = isBent(traced) ? traced.variables.slice(0, changingCellsOf(traced).length) : traced.variables;
  // The last line of the table depends on the changing cells, so the plan that they are linked to must not read it.
  const [guarded, bare] = [addressOf({ ...table, rows: table.rows + 1 }), addressOf(table)];
  const allAgree = [...agreements, block(PLAN_ROW + 4, 1, 1, variables.length)]
    .map((cells) => `COUNTIF(${addressOf(cells)},"yes")=${sizeOf(cells)}`)
    .join(",");
  const isNoRatio = goal?.isAboveZeroOnly && `$E$${TOP + 2}="yes"`;
  if (isNoRatio) {
    const isBelow = formula(`IF(IFERROR(${bestDenominator(traced, table)}<0,FALSE),"yes","no")`);
    page.put(TOP + 1, 3, [["Divisor below 0", isBelow]], STYLES.note);
  }
  const ifRatio = (call: string, otherwise: string): string =>
    isNoRatio ? `IF(${isNoRatio},${otherwise},${call})` : call;
  const ifAgreed = (call: string): Formula =>
    formula(`IF(B${TOP + 1}="${AGREES}",${ifRatio(call, '"Not applicable"')},"Out of date")`);
  const agreed = confirmations
    ? `IF(COUNTIF(${addressOf(confirmations)},"no")=0,"${AGREES}","${UNCONFIRMED}")`
    : `"${AGREES}"`;
  page.put(TOP, 0, [
    [LABELS.check, formula(`IF(AND(${allAgree}),${agreed},"${OUT_OF_DATE}")`)],
    ["Status", ifAgreed(`INDEX(LFP.STATUS(${guarded}),1,1)`)],
    ...(goal
      ? [
          [`${goal.label}: best`, ifAgreed(`LFP.RATIO(${guarded})`)],
          [`${goal.label}: in your cells`, formula(referenceTo(goal.cell))],
        ]
      : []),
  ]);
  page.style(block(TOP + 1, 0, 2, 2), STYLES.answer);
  page.style(block(TOP + 1, 1, 3), STYLES.figure);
  const solved = (j: number): string => addressOf(block(PLAN_ROW + 3, j + 1), j === 0 ? "$" : "");
  const inPlan = (row: number, j: number): string => addressOf(block(PLAN_ROW + row, j + 1));
  page.put(PLAN_ROW, 0, [
    ["Plan", ...variables.map(({ name }) => name)],
    [LABELS.present, ...variables.map(({ origin }) => (origin ? formula(`N(${referenceTo(origin)})`) : 1))],
    // An error fills only the first cell of a spill, and the rest would pass for a plan of zeros.
    [
      LABELS.best,
      ...variables.map((_, j) => formula(`IF(ISNUMBER(${solved(0)}),${ifRatio(solved(j), "NA()")},${solved(0)})`)),
    ],
    ["From the solver", formula(`LFP.SOLUTION(${bare})`)],
    [
      "Links are in place",
      ...variables.map(({ origin }, j) => (origin ? linkCheck(origin, inPlan(1, j), inPlan(2, j)) : "yes")),
    ],
  ]);
  page.heading(PLAN_ROW, 0, variables.length + 1);
  page.style(block(PLAN_ROW + 2, 0, 1, variables.length + 1), STYLES.answer);
  page.style(block(PLAN_ROW + 3, 0, 2, variables.length + 1), STYLES.note);
  page.style(block(PLAN_ROW + 4, 1, 1, variables.length), STYLES.figure);
}

/** Every variable at the plan that is in the user's cells, and whether that is the best plan. */
function helperRows(traced: TracedModel, place: (text: string) => string): Entry[][] {
  const own = changingCellsOf(traced).length;
  const values = traced.variables.map((_, j): Entry => (j < own ? formula(addressOf(block(PLAN_ROW + 1, j + 1))) : 1));
  for (const { variable, present } of traced.helpers ?? []) values[variable] = formula(place(present.text));
  return [
    ["At the plan in your cells", ...values],
    ["That is the best plan", isBestCheck(block(PLAN_ROW + 1, 1, 1, own), block(PLAN_ROW + 2, 1, 1, own))],
  ];
}

/** They come after the user's own columns and lines, and are there only for the solver. */
function greyHelpers(page: Page, traced: TracedModel, table: Block, section: Block): void {
  const [own, { variables, lines }] = [changingCellsOf(traced).length, traced];
  const first = lines.filter(({ isHelper }) => !isHelper).length;
  page.put(
    table.row - 1,
    0,
    [["The grey columns and lines state your MAX, IF and the like for the solver."]],
    STYLES.note,
  );
  page.style(block(table.row, own + 1, lines.length + 4, variables.length - own), GREY);
  page.style(block(table.row + 1 + first, 0, lines.length - first, table.columns), GREY);
  page.style(section, GREY);
}

export function modelSheetOf(traced: TracedModel, origin: SheetSource): SheetDraft {
  const { variables, lines, workings, notes } = traced;
  const { sheet } = origin.setup;
  const page = new Page(`${sheet.trim().slice(0, 20).trim()} model`, TITLE + sheet, NOTE);
  const bent = isBent(traced);
  const added =
    bent || notes.length > 0 ? addedLines({ ...NO_ADDITIONS, notes: textsOf(notes) }, variables.length, bent) : [];
  const table = block(TABLE_ROW, 0, lines.length + 4 + added.length, variables.length + 3);
  let row = table.row + table.rows + 3;
  /** Puts a heading and the rows that `make` gives for the place under it. */
  const section = (heading: Entry[], make: (top: number) => Entry[][]): Block => {
    page.heading(row, 0, page.put(row, 0, [heading]).columns);
    const filled = page.put(row + 1, 0, make(row + 1));
    row += filled.rows + 2;
    return filled;
  };

  const setup = section([LABELS.setup, SHEET_VERSIONS[bent ? "bent" : "straight"], "Cells", "Against"], () =>
    setupRows(traced, origin),
  );
  page.style(block(setup.row, 1, setup.rows, 3), STYLES.figure);
  page.style(block(setup.row - 1, 1), { numberFormat: '"Version "0' });
  const workingsRow = row + 1;
  const place = (text: string): string =>
    placeWorkings(text, (first, count) => addressOf(block(workingsRow + first, 1, count), "$"));
  const entryOf = (text: string): Entry => (Number.isFinite(Number(text)) ? Number(text) : formula(place(text)));
  if (workings.length > 0) section(["Workings", null], () => workings.map((text) => [null, entryOf(text)]));

  const cells = tableCells(traced, ({ text }) => entryOf(text), TRACED_LABELS);
  const guard = [
    LABELS.guard,
    ...variables.map(() => 0),
    "total",
    formula(`IF(B${TOP + 1}="${AGREES}",0,"Out of date")`),
  ];
  page.put(table.row, 0, [...cells, ...added.map((line) => line.map((cell) => cell || null)), guard]);
  page.heading(table.row, 0, table.columns);
  page.style(block(table.row + 1, table.columns - 2, table.rows, 2), STYLES.figure);
  page.style(block(table.row + lines.length + 1, 1, 3, variables.length), STYLES.figure);

  const helpers = bent
    ? section(["Helpers", ...variables.map(({ name }) => name)], () => helperRows(traced, place))
    : undefined;
  if (helpers) greyHelpers(page, traced, table, helpers);
  const present = block(helpers?.row ?? PLAN_ROW + 1, 1, 1, variables.length);
  const checks = [
    section(["At the plan in your cells", "This table", "Your cells", "The same?"], (top) =>
      lineChecks(traced, table, present, top, place),
    ),
    section([LABELS.read, "Then", "Now", "The same?"], (top) =>
      readChecks(traced, addressOf({ ...setup, column: 2, columns: 2 }), top, place),
    ),
  ];
  for (const { row: top, rows } of checks) page.style(block(top, 3, rows), STYLES.figure);
  let confirmations: Block | undefined;
  if (helpers && checks[0].rows > 0) {
    const [top, isBest] = [checks[0].row, addressOf(block(helpers.row + 1, 1), "$")];
    page.put(top - 1, 4, [["Best plan holds?"]], STYLES.heading, STYLES.figure);
    confirmations = page.put(top, 4, planChecks(traced, table, present, top, isBest), STYLES.figure);
  }
  // The first thing that was read is the language, which may differ.
  const verdicts = [block(checks[0].row, 3, checks[0].rows), block(checks[1].row + 1, 3, checks[1].rows - 1)];
  putAnswer(
    page,
    traced,
    table,
    verdicts.filter(({ rows }) => rows > 0),
    confirmations,
  );
  if (origin.goalFormat) page.style(block(TOP + 2, 1, 2), { numberFormat: origin.goalFormat });
  variables.forEach(({ name }, j) => page.width(j + 1, Math.min(180, Math.max(88, 6.5 * name.length))));
  page.fit(0, [
    `${traced.goal?.label}: in your cells`,
    "At the plan in your cells",
    ...lines.flatMap(({ label, isHelper }) => (isHelper ? [] : label)),
  ]);
  return page.draft();
}
