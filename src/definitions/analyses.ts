// The functions that go beyond the best plan. They are much code, which the first answer does without.
import { amplFile } from "../analysis/ampl";
import { compare } from "../analysis/compare";
import { findConflict } from "../analysis/conflict";
import { rateUnits } from "../analysis/dea";
import { frontierOf } from "../analysis/frontier";
import { riskFrontier, riskSlopes } from "../analysis/risk/on-demand";
import { sensitivityOf } from "../analysis/sensitivity";
import { grid, sweep } from "../analysis/sweep";
import { costOfLimit, limitsToExplain } from "../analysis/why/limits";
import { nextBest } from "../analysis/why/next-best";
import { inquiryFrom } from "../analysis/why/other-plans";
import { explainVariables } from "../analysis/why/variables";
import type { Answers } from "../answer/answers";
import { methodsOf } from "../answer/compare";
import { rankingOf } from "../answer/dea";
import { sensitivityReport } from "../answer/sensitivity";
import { readWord } from "../model/cells/cell-reader";
import { onlyCell } from "../model/cells/range";
import { AMPL_PARTS } from "../model/cells/words";
import { hasChoices } from "../model/choices";
import { readUnits } from "../model/dea/read-units";
import { unavailable } from "../model/formula-error";
import { type Model, ownVariables } from "../model/model";
import { isListTable } from "../model/table/own-table";
import { readCount, readGrid, readPoints, readSweep, type WhatIf } from "../model/table/what-if";
import { clearOfSteps, withWholeStepsClosed } from "../solve/open-sides";
import { type Definition, optimumOf, prepared, provedBest } from "./definition";
import { onModel, onTable } from "./on-models";

function declineRisk({ risk }: Model, subject: string): void {
  if (risk) throw unavailable("Not applicable", `${subject} for a ratio of two sums, and this model divides by risk.`);
}

const notesOf = (...whatIfs: WhatIf[]): string[] => whatIfs.flatMap(({ note }) => note ?? []);

type Analysis =
  "SENSITIVITY" | "CONFLICT" | "SWEEP" | "GRID" | "FRONTIER" | "COMPARE" | "AMPL" | "DEA" | "WHY" | "NEXTBEST";

export const ANALYSES: { [Name in Analysis]: Definition<Answers[Name]> } = {
  SENSITIVITY: onModel((read) => (context) => {
    const optimum = optimumOf(read.model, context);
    const { model } = optimum;
    const { show } = context.options;
    const { risk } = optimum.solved;
    const found = risk
      ? riskSlopes().slopesOf(model, optimum, risk, context.solver, show)
      : sensitivityOf(model, optimum, context.solver.clock, show);
    return sensitivityReport(found, model, optimum.plan, show);
  }),

  CONFLICT: onTable(
    ({ model, layout }) =>
      (context) =>
        findConflict(model, () => prepared(model, context), context, isListTable(layout)),
  ),

  SWEEP: onTable((table, given) => {
    const whatIf = readSweep(table, given);
    const variables = ownVariables(table.model);
    const notes = notesOf(whatIf);
    return (context) => ({ values: whatIf.values, points: sweep(table.model, whatIf, context), variables, notes });
  }),

  GRID: onTable((table, given) => {
    const [down, across] = readGrid(table, given);
    return (context) => ({
      down: down.values,
      across: across.values,
      ratios: grid(table.model, down, across, context),
      notes: notesOf(down, across),
    });
  }),

  FRONTIER: onModel(({ model }, given) => {
    const points = readPoints(model, given);
    const variables = ownVariables(model);
    return (usual) => {
      const context = { ...usual, keepsSwitches: true };
      let best = provedBest(model, context);
      // No row may stand on the open side of a step.
      if (model.openRows.length > 0)
        best = provedBest({ ...withWholeStepsClosed(clearOfSteps(model, best)), openRows: [] }, context);
      const { risk } = best.solved;
      if (risk) return { rows: riskFrontier().efficientFrontier(risk, best.plan, points, context.solver), variables };
      return { rows: frontierOf(best, points, context.solver), variables };
    };
  }),

  COMPARE: onTable(({ model }) => {
    declineRisk(model, "The methods that COMPARE sets side by side are");
    return (context) => methodsOf(compare(model, context), context.options);
  }),

  AMPL: onModel(({ model }, { range }) => {
    declineRisk(model, "The AMPL files are");
    const part = readWord(range("part"), onlyCell(range("part")), AMPL_PARTS) ?? "model";
    return (context) => amplFile(part === "data" ? prepared(model, context).linear : model, part);
  }),

  DEA: ({ range, numbers }) => {
    const data = readUnits(range("inputs"), range("outputs"), range("names"), numbers);
    return ({ options, solver }) => rankingOf(rateUnits(data.units, options, solver), data);
  },

  WHY: onModel((read) => (context) => {
    const { model, plan } = provedBest(read.model, context);
    const [{ show }, inquiry] = [context.options, inquiryFrom(context, plan)];
    const limits =
      show === "variables" ? [] : limitsToExplain(model, plan).map((each) => costOfLimit(model, plan, each, inquiry));
    const variables = show === "constraints" ? [] : explainVariables(model, plan, inquiry);
    return { limits, variables, show };
  }),

  NEXTBEST: onModel((read, given) => {
    const count = readCount(given);
    return (context) => {
      const { model, plan } = provedBest(read.model, context);
      if (!hasChoices(model))
        throw unavailable(
          "Not applicable",
          "This model has no yes/no choice, fee or minimum, so every other plan has a better one just beside it; try LFP.WHY or LFP.FRONTIER.",
        );
      return { ...nextBest(model, plan, count, context), variables: ownVariables(model) };
    };
  }),
};
