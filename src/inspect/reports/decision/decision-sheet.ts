// One page of values to decide from, which opens the same for a colleague without the add-in.
import { NumberReader } from "../../../model/cells/cell-reader";
import type { Decimal } from "../../../model/cells/number-text";
import { readOptions } from "../../../model/call/options";
import { toRange } from "../../../model/cells/range";
import { readUnits } from "../../../model/dea/read-units";
import { listOf } from "../../../model/model";
import { type Area, cellOf } from "../../../workbook/area";
import type { Format } from "../../figures";
import type { OwnModel } from "../../own-workbook/own-models";
import type { PaneResult } from "../../result/result";
import { asWritten } from "../../result/written";
import type { UnitsSubject } from "../../selection/subject";
import type { Services } from "../../services";
import type { Insertion } from "../../sheets/insert";
import { copyNote } from "../values-sheet";
import { layOutDecision } from "./layout";
import { otherPlans } from "./other-plans";
import { formatsAt, readOwnFormats } from "./own-formats";
import { namedGoal, planDecision } from "./plan-decision";
import { rankingDecision } from "./ranking-decision";

export interface DecisionContext extends Pick<Services, "workbook" | "ask"> {
  readonly format: Format;
  readonly when: Date;
  readonly decimal?: Decimal;
  /** Where the model was traced from the user's formulas. */
  readonly own?: OwnModel;
  /** Milliseconds for each part that takes further solves. */
  readonly patience?: number;
}

/** `explained` has a plan. */
export async function decisionSheet(explained: PaneResult, context: DecisionContext): Promise<Insertion> {
  const { workbook, ask, format, when, own, patience = 4000 } = context;
  const result = asWritten(explained, own);
  const decision = planDecision(result, await readOwnFormats(workbook, result.subject, own), format, own);
  const others = await otherPlans({ ask, result, format }, workbook, namedGoal(result, own), patience);
  const source = own?.verdict.isCurrent ? own.verdict.traced.goal?.cell : undefined;
  const note = copyNote((source ?? result.subject.area).sheet, when);
  return layOutDecision({ ...decision, parts: [...decision.parts, ...others] }, note, !!workbook.addChart);
}

export async function rankingDecisionSheet(subject: UnitsSubject, context: DecisionContext): Promise<Insertion> {
  const { workbook, ask, format, when, decimal } = context;
  const { args, addresses, areas } = subject;
  const ranking = await ask({ name: "DEA", args, addresses });
  const [inputs, outputs, names] = ["inputs", "outputs", "names"].map((name, at) => toRange(name, args[at]));
  const data = readUnits(
    inputs,
    outputs,
    names,
    new NumberReader(readOptions(args[3], decimal && { decimal }).decimal),
  );
  // The second row holds figures, whether or not the first has headings.
  const samples = (area: Area | undefined, count: number) =>
    listOf(count, (column) => area && cellOf(area, { row: Math.min(1, area.rows - 1), column }));
  const cells = [...samples(areas[0], data.inputNames.length), ...samples(areas[1], data.outputNames.length)];
  const decision = rankingDecision(subject, ranking, data, await formatsAt(workbook, cells), format);
  return layOutDecision(decision, copyNote(subject.area.sheet, when), !!workbook.addChart);
}
