// A new sheet as plain data, which each host turns into its own cells.
import type { Position } from "../model/formula-error";
import type { Block } from "./area";

export interface Formula {
  readonly formula: string;
}

/** A string is always text, whatever it looks like. Null leaves the cell empty. */
export type Entry = string | number | Formula | null;

export interface Style {
  readonly bold?: boolean;
  readonly size?: number;
  readonly colour?: string;
  readonly fill?: string;
  readonly right?: boolean;
  readonly indent?: boolean;
  readonly wrap?: boolean;
  readonly numberFormat?: string;
}

/** Blue for numbers to type is the convention of financial models. */
export const STYLES = {
  title: { bold: true, size: 15 },
  note: { colour: "#57606a" },
  heading: { bold: true, colour: "#1b1b1b", fill: "#e3f1e8" },
  input: { colour: "#0b50b8", fill: "#f5f9ff", right: true },
  answer: { bold: true, colour: "#1b1b1b", fill: "#fff6d6" },
  figure: { right: true },
  amount: { numberFormat: "#,##0.00" },
  grouped: { numberFormat: "[>=1000]#,##0;[<=-1000]-#,##0;General" },
  ratio: { numberFormat: "0.000000" },
  percent: { numberFormat: "0.0%" },
} satisfies Record<string, Style>;

export interface SheetDraft {
  readonly name: string;
  /** From A1. Rows may differ in length. */
  readonly rows: readonly (readonly Entry[])[];
  /** Applied in order, each adding to those before. */
  readonly styles: readonly (readonly [Block, Style])[];
  readonly dropDowns?: readonly (readonly [Block, readonly string[]])[];
  /** In points, from column A. */
  readonly widths: readonly number[];
  /** For a sheet that is meant to be read: how it is scaled to print. It shows no gridlines. */
  readonly print?: "one page" | "one page wide";
  /** True to leave the user on the sheet that is showing. */
  readonly isInBackground?: boolean;
}

export interface CellEdit extends Position {
  readonly entry: Entry | boolean;
  readonly numberFormat?: string;
}

export interface ChartDraft {
  readonly kind: "columns" | "line";
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  /** A heading row over a column of x, a column of y, and perhaps a column of points to mark. */
  readonly data: Block;
  /** How many columns y is to the right of x, if not one. */
  readonly yColumn?: number;
  readonly markName?: string;
  readonly place: Block;
}

export const formula = (text: string): Formula => ({ formula: `=${text}` });

/** Text as a formula writes it. */
export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export const isFormula = (entry: Entry | undefined): entry is Formula => typeof entry === "object" && entry !== null;

export const widthOf = ({ rows }: SheetDraft): number => rows.reduce((most, row) => Math.max(most, row.length), 1);
