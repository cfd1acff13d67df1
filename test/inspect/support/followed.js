import { answer } from "../../../src/lfp";
import { formatMeasured, PLAIN } from "../../../src/inspect/figures";
import { Follower } from "../../../src/inspect/follow/follower";
import { pack, unpack } from "../../../src/worker/packing";
import { areaAt, memoryWorkbook, servicesFor } from "./memory-workbook";

/** What the pane follows with this selection, which is an address on the first sheet or an area. */
export async function subjectIn(workbook, selection = "A1") {
  await workbook.select(selection.sheet ? selection : areaAt(selection, Object.keys(workbook.sheets)[0]));
  const follower = new Follower(servicesFor(workbook));
  const read = new Promise((resolve) => follower.subscribe(() => !follower.get().isStale && resolve(follower.get())));
  const stop = follower.start();
  const { subject, failure } = await read.finally(stop);
  if (failure) throw new Error(failure);
  return subject;
}

/** A list, its rules and their PLAN, each on a sheet of its own. `formats` are the list's. */
export function listSubject(list, rules, formats) {
  const range = (rows) => `A1:${String.fromCharCode(64 + rows[0].length)}${rows.length}`;
  const Plan = [[{ formula: `=LFP.PLAN(List!${range(list)},Rules!${range(rules)})` }]];
  return subjectIn(memoryWorkbook({ Plan, List: list, Rules: rules }, { formats }));
}

/** Packed and cloned, as to and from a worker. */
export const ask = (question) =>
  answer({ ...question, args: question.args.map((arg) => unpack(pack(arg))) }).then(structuredClone);

export const format = (value, digits, measure = PLAIN) => formatMeasured(value, measure, "point", digits);
