// What Solver's hidden names say, and what is done where they are silent.
const { solveWorkbook } = require("../../src/index");
const { solverNames, xlsxOf } = require("../support/xlsx");

/** Ten units, at most four of each: 4 × 5 + 4 × 4 + 2 × 3 = 42. The budget is under the changing cells. */
const ROWS = [
  ["Item", "Make", "Profit", "Total", "=SUMPRODUCT(B2:B4,C2:C4)"],
  ["a", 1, 5, "Used", "=SUM(B2:B4)"],
  ["b", 1, 4, "Items", "=COUNTA(A2:A4)"],
  ["c", 1, 3],
  [null, 10],
];
const SETUP = {
  goal: "E1",
  changing: "B2:B4",
  limits: [
    ["E2", "<=", "B5"],
    ["B2:B4", "<=", 4],
  ],
};

/** `changes` gives a name's text, or null to leave it out. */
async function solved(changes, { rows = ROWS, names = [] } = {}) {
  const own = Object.entries(changes).map(([key, text]) => ({ name: `solver_${key}`, sheet: "Plan", text }));
  const all = [
    ...solverNames("Plan", SETUP).filter(({ name }) => !own.some((each) => each.name === name)),
    ...own.filter(({ text }) => text !== null).map((each) => ({ ...each, formula: `=${each.text}` })),
  ];
  return (await solveWorkbook(xlsxOf({ Plan: rows }, { names: [...all, ...names] })))[0];
}

const BUILT = [
  "OFFSET(Plan!$B$2,0,0,COUNTA(Plan!$A:$A)-1,1)",
  "OFFSET(Plan!$B$2,0,0,COUNTA(Plan!$A$2:$A$9))",
  "OFFSET(Plan!$B$1,1,0,COUNT(Plan!$B:$B)-1)",
  "OFFSET(Plan!$B$2,0,0,Plan!$E$3,1)",
  "Plan!$B$2:INDEX(Plan!$B$2:$B$9,COUNTA(Plan!$A$2:$A$9))",
  'Plan!$B$2:INDEX(Plan!$B:$B,MATCH("c",Plan!$A:$A,0))',
  "Plan!$B$2:$B$3,INDEX(Plan!$B$2:$B$9,Plan!$E$3)",
  'INDIRECT("Plan!B2:B"&Plan!$E$3+1)',
];

test.each(BUILT)("the changing cells %s end where they do in the workbook", async (text) => {
  const names = [{ name: "Make", formula: `=${text}` }];
  for (const result of [await solved({ adj: text }), await solved({ adj: "Make", int: 1 }, { names })]) {
    expect(result).toMatchObject({ status: "Optimal", goal: { value: 42 } });
    expect(result.plan).toEqual({ "Plan!B2": 4, "Plan!B3": 4, "Plan!B4": 2 });
  }
});

test("changing cells that a failed run left as errors are solved for", async () => {
  const rows = ROWS.map((row, i) =>
    row.map((cell, j) => {
      if (j === 1 && i >= 1 && i <= 3) return "#NUM!";
      return j === 4 && i < 2 ? { formula: cell, value: "#NUM!" } : cell;
    }),
  );
  for (const adj of ["Plan!$B$2:$B$4", BUILT[0], BUILT[4]])
    expect((await solved({ adj }, { rows })).goal).toMatchObject({ value: 42, saved: null });
});

test("LibreOffice's option for whole numbers holds for every area", async () => {
  const changes = { adj: "Plan!$B$2,Plan!$B$3:$B$4", rhs2: 3.5 };
  expect(await solved({ ...changes, int: 0 })).toMatchObject({ goal: { value: 40.5 } });
  const whole = await solved({ ...changes, int: 1 });
  expect([whole.goal.value, whole.notes[0]]).toEqual([36, expect.stringContaining("whole number")]);
});

test("LibreOffice's target may be a cell", async () => {
  expect((await solved({ typ: 3, val: "Plan!$B$5" })).goal.value).toBeCloseTo(10, 9);
});

test.each([
  [{ neg: null, typ: 2 }, 0, /may be negative.*0 or more/],
  [{ typ: null }, 0, /highest or lowest.*minimised/],
  [{ num: null }, 42, /how many limits.*2 in all/],
  [{ typ: 3, val: null }, 0, /what value.*taken as 0/],
  [{ rhs2: "" }, 0, /B\$4 is compared with.*taken as 0/],
])("with %j, it says what it assumed", async (changes, value, note) => {
  const { goal, notes, message } = await solved(changes);
  expect(goal.value).toBeCloseTo(value, 9);
  expect([notes.join(" "), message]).toEqual([expect.stringMatching(note), expect.stringMatching(note)]);
});

test.each([
  [{ rhs1: null }, /Plan!E2 has no right side/],
  [{ rel1: null }, /Plan!E2 has no relation/],
  [{ rel1: 7 }, /Plan!E2 has no relation/],
  [{ rel1: 4 }, /Plan!E2 must be integer/],
])("a limit with %j is refused", async (changes, message) => {
  expect(await solved(changes)).toMatchObject({ status: "Not applicable", message: expect.stringMatching(message) });
});
