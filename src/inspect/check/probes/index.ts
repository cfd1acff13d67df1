import type { Probe } from "../probe";
import { blanks, dates, errorsIn, errorsOut, follows, recalculates, registered, spills } from "./formulas";
import { localNames, solverNames } from "./names";
import { linking, modelSheet, restoring } from "./own-workbook";
import { room, settings } from "./settings";
import { wasm, worker } from "./solvers";
import { tableColumn, tableGrows } from "./tables";
import { chart, events, formats, insertedRow, largeWrite, newSheet, selection, text } from "./workbook";

/** In the order in which they run. Events come before any formula that could raise one, and the large write last. */
export const PROBES: readonly Probe[] = [
  ...[selection, worker, wasm, settings, room],
  ...[newSheet, events, text, formats, solverNames, localNames],
  ...[spills, follows, recalculates, modelSheet, linking, restoring, blanks, errorsIn, errorsOut, dates, registered],
  ...[tableGrows, tableColumn, insertedRow, chart, largeWrite],
];
