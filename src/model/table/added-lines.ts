// The lines that LFP adds to a table of its own, for what the problem's lines cannot say. They are a stored format:
// a new role, or a new meaning for one, needs a new version.
import { type Caution, CAUTION_KINDS } from "../cautions";
import { readName } from "../cells/cell-reader";
import { type Cell, isEmpty, quote, unwrap } from "../cells/cells";
import { refuseCell } from "../cells/range";
import { groupBy } from "../model";
import type { TableLayout } from "./table-layout";

/** 2 adds helpers and open sides, known by the marks on their labels. A table with none is still written as 1. */
const VERSION = 2;

/** The label and role of the line that says whose table this is. Its constant is the version. */
export const SIGNATURE = { label: "Written by LFP", role: "LFP table" } as const;

const roleOfKind = (kind: Caution["kind"]): string => `caution: ${kind}`;
const kindIn = (role: string): Caution["kind"] | undefined => CAUTION_KINDS.find((kind) => roleOfKind(kind) === role);

export interface Additions {
  readonly notes: readonly string[];
  readonly cautions: readonly Caution[];
  /** The labels of the limits that were typed with < or >. */
  readonly strict: readonly string[];
  /** The labels of the lines from whose figures some bounds were worked out. */
  readonly inBounds: readonly string[];
}

export const NO_ADDITIONS: Additions = { notes: [], cautions: [], strict: [], inBounds: [] };

/** Each of these has a line to itself, and stands in its label. */
const ROLE_OF = { notes: "note", strict: "strict", inBounds: "in bounds" } as const;
const LABELLED = Object.keys(ROLE_OF) as (keyof typeof ROLE_OF)[];

export function isAddedRole(cell: Cell): boolean {
  const role = String(unwrap(cell));
  return role === SIGNATURE.role || kindIn(role) !== undefined || LABELLED.some((key) => ROLE_OF[key] === role);
}

/** Such as "#2: Price". The number keeps their order, and no spreadsheet takes this for a figure. */
const cellOfCaution = ({ about }: Caution, rank: number): string => `#${rank + 1}: ${about}`;
const CAUTION_CELL = /^#(\d+): ?(.*)$/s;

type Cells = (string | number)[];

/** Each line as its label, a cell for each of the n variables, its role and its constant. */
export function addedLines(additions: Additions, n: number, hasHelpers = false): Cells[] {
  const line = (label: string, role: string, constant: string | number = ""): Cells => {
    const cells: Cells = new Array<string>(n + 3).fill("");
    [cells[0], cells[n + 1], cells[n + 2]] = [label, role, constant];
    return cells;
  };
  // Cautions of one kind share a line, as far as they are about different variables.
  const cautions = [...groupBy(additions.cautions.entries(), ([, { kind }]) => kind)].flatMap(([kind, alike]) => {
    const lines: Cells[] = [];
    for (const [rank, caution] of alike) {
      const field = caution.variable + 1;
      if (lines.every((cells) => cells[field])) lines.push(line("Caution", roleOfKind(kind)));
      lines.find((cells) => !cells[field])![field] = cellOfCaution(caution, rank);
    }
    return lines;
  });
  const labelled = (key: keyof typeof ROLE_OF): Cells[] => additions[key].map((label) => line(label, ROLE_OF[key]));
  // The notes come last, where a sentence has room to be read.
  return [
    line(SIGNATURE.label, SIGNATURE.role, hasHelpers ? VERSION : 1),
    ...cautions,
    ...labelled("strict"),
    ...labelled("inBounds"),
    ...labelled("notes"),
  ];
}

/** Comes before all else is read, since a later version may have roles that this one would call mistakes. */
export function checkVersion(
  layout: Pick<TableLayout, "range" | "cell" | "position">,
  line: number,
  field: number,
): void {
  const version = unwrap(layout.cell(line, field));
  if (Number(version) === 1 || Number(version) === VERSION) return;
  const cause =
    Number(version) > VERSION
      ? `this table was written by a newer LFP, in version ${Number(version)} of its layout. Update LFP.`
      : `the table's version belongs here. Select the whole table.`;
  refuseCell(layout.range, layout.position(line, field), cause);
}

export function readAdditions(layout: TableLayout): Additions {
  const { range, addedLines: lines, variableFields } = layout;
  const ranked = lines.flatMap(({ line, role }) => {
    const kind = kindIn(role);
    if (!kind) return [];
    return variableFields.flatMap((field, variable): [number, Caution][] => {
      const cell = layout.cell(line, field);
      if (isEmpty(cell)) return [];
      const position = layout.position(line, field);
      const [, rank, about] =
        CAUTION_CELL.exec(readName(range, position) ?? "") ??
        refuseCell(range, position, `${quote(cell)} is not a caution as LFP writes them. Clear this cell.`);
      return [[Number(rank), { variable, kind, about }]];
    });
  });
  const [notes, strict, inBounds] = LABELLED.map((key) =>
    lines.flatMap(({ role, label }) => (role === ROLE_OF[key] ? (label ?? []) : [])),
  );
  return { notes, strict, inBounds, cautions: ranked.sort(([a], [b]) => a - b).map(([, caution]) => caution) };
}
