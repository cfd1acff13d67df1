// What a reader left out, assumed or doubts. A view picks notes by their kind and place, never by their words.
import type { Position } from "./formula-error";

export interface Note {
  /**
   * "told apart" is of a repeated name whose rows the rules tell apart.
   * "stored" is any note that came back from a table, which keeps only the words.
   */
  readonly kind:
    | "left out"
    | "kept"
    | "read as"
    | "not offered"
    | "slip"
    | "idle rule"
    | "in the plan"
    | "today"
    | "told apart"
    | "stored";
  /** A whole sentence. */
  readonly text: string;
  /** The cell that it is about, or the first of several: an argument's name, and the place within it. */
  readonly place?: Position & { readonly argument: string };
}

export const note = (kind: Note["kind"], text: string, place?: Note["place"]): Note => ({ kind, text, place });

export const textsOf = (notes: readonly Note[]): string[] => notes.map(({ text }) => text);
