// Figures and words as a list has them, where $1.2M is a figure.
import { isShortened } from "../../model/cells/amounts";
import type { Cell } from "../../model/cells/cells";
import { holdsNumber, holdsWord } from "../../model/cells/contents";

export const holdsAmount = (cell: Cell): boolean => holdsNumber(cell) || isShortened(cell);
export const holdsText = (cell: Cell): boolean => holdsWord(cell) && !isShortened(cell);
