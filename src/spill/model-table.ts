import { draftOf } from "../model/build/assemble";
import { tableCells } from "../model/build/table-cells";
import type { Model } from "../model/model";
import { figure, type Spill } from "./spill";

/** The model as a table that the other functions read back. */
export const modelSpill = (model: Model): Spill => tableCells(draftOf(model), figure);
