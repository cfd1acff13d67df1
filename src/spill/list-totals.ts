// The layout of TOTALS.
import type { ListTotals } from "../answer/list-totals";
import { figure, type Spill } from "./spill";

export const totalsSpill = ({ total, down, across, rows, columns, amounts }: ListTotals): Spill => [
  [down, ...columns, across === undefined ? total : "Total"],
  ...[...rows, "Total"].map((name, i) => [name, ...amounts[i].map(figure)]),
];
