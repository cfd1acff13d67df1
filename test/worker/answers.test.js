import { answer, evaluate } from "../../src/lfp";
import { PARAMETERS } from "../../src/model/call/parameters";
import { layOut } from "../../src/spill/layouts";

const TABLE = [
  ["", "Depot", "Fleet", "Role", "Constant"],
  ["Profit", 8, 9, "max", 4],
  ["Capital", 2, 3, "per", 7],
  ["Staff", 1, 1, "<=", 3],
];
const RANGES = [[[8, 9]], [[2, 3]], 4, 7, [[1, 1]], 3];
const LIST = [
  ["Site", "Profit", "Capital"],
  ["Depot", 8, 2],
  ["Fleet", 9, 3],
];
const RULES = [
  ["Total", "Per", "Is", "Value"],
  ["Profit", "Capital", "max", ""],
  ["Units", "", "=", 3],
  ["Units", "", "kind", "amount"],
];
const ARGUMENTS = {
  PLAN: [LIST, RULES],
  LISTMODEL: [LIST, RULES],
  UNPIVOT: [LIST, "Measure", "Figure"],
  TOTALS: [LIST, RULES, "Units", LIST[0][0]],
  NEXTBEST: [[...TABLE, ["Kind", "binary", "binary", "type", ""]]],
  SCENARIOS: [
    LIST,
    RULES,
    [
      ["Scenario", "Change", "By"],
      ["Slump", "Profit", -0.2],
    ],
  ],
  SOLVE: RANGES,
  MODEL: RANGES,
  SWEEP: [TABLE, "Staff", "Constant", [[2, 4]]],
  GRID: [TABLE, "Staff", "Constant", [[2, 4]], "Profit", "Depot", [[7, 9]]],
  DEA: [
    [[1], [2]],
    [[3], [4]],
  ],
};

test.each(Object.keys(PARAMETERS))("%s's answer can leave a worker, without the solver's workings", async (name) => {
  const call = { name, args: ARGUMENTS[name] ?? [TABLE] };
  const sent = structuredClone(await answer(call));
  expect(JSON.stringify(sent)).not.toMatch(/"(solved|problem|vertex)"/);
  expect(layOut(name, sent)).toEqual(await evaluate(call));
});

test("the pane's result has no iterations, and has the notes both apart and in its message", async () => {
  const withLeftover = [...TABLE, ["Space", 1, 0.1 + 0.2 - 0.3, "<=", 2]];
  const result = await answer({ name: "RESULT", args: [withLeftover] });
  expect(result).not.toHaveProperty("steps");
  expect(result.plan.ratio).toBeCloseTo(29 / 14, 12);
  expect(result.notes).toHaveLength(1);
  expect(result.message).toContain(result.notes[0].text);
});
