// Putting a plan in the user's cells and taking it out again, on a model sheet and a record as version 1 stored them.
const { keptCells } = require("../../src/inspect/own-workbook/kept-cells");
const {
  formulasInTheWay,
  refuseToReplaceEntries,
  restore,
  writePlan,
} = require("../../src/inspect/own-workbook/own-cells");
const { addModelSheet } = require("../../src/inspect/own-workbook/read-workbook");
const { shownSetup, typedSetup } = require("../../src/inspect/own-workbook/typed-setup");
const { readModelSheet } = require("../../src/trace/sheet/read-model-sheet");
const { traceSetup } = require("../../src/trace/trace-setup");
const { readSheet } = require("../../src/workbook/read-sheet");
const { areaAt, memoryWorkbook } = require("./support/memory-workbook");

const f = (formula, value = 0) => ({ formula, value });
const held = (cells) => f(`=IFERROR(ROWS(${cells})*COLUMNS(${cells}),0)`);

// prettier-ignore
const MODEL_SHEET_1 = [
  ["Live model of Plan"], [], [],
  ["Check", f('=IF(COUNTIF(D26:D26,"yes")=1,"OK","Out of date")', "OK")],
  ["Plan", "A", "B", "C"],
  ["In your cells", f("=N(Plan!$A$1)"), f("=N(Plan!$B$1)"), f("=N(Plan!$C$1)")],
  ["Best plan", 4, 5, 6], [],
  ["Traced cells", "A", "B", "C", "Role", "Constant"],
  ["Profit", 1, 2, 3, "max", 0],
  ["Denominator", 0, 0, 0, "per", 1],
  ["Agrees with your cells", 0, 0, 0, "total", 0], [],
  ["Set-up", 1, "Cells", "Against"],
  ["Goal", "max", held("Plan!$D$1")],
  ["Changing cells", null, held("Plan!$A$1:$C$1")],
  ["Limit", "<=", held("Plan!$A$1:$C$1"), "6"],
  ["Never negative", "yes"], ["From Solver", "no"], ["Identifier", "m1"], [],
  ["What was read", "Then", "Now", "The same?"],
  ["Cells in the set-up", 7, 7, f('=IF(EXACT(B23,C23),"yes","no")', "yes")],
];

const CELLS_1 =
  '{"version":1,"cells":[{"key":1,"model":"m1","variable":0,"cell":{"sheet":"Plan","row":0,"column":0,"rows":1,"columns":1},"beside":"","was":{"formula":"=2+2"},"put":"link"},{"key":2,"model":"m1","variable":1,"cell":{"sheet":"Plan","row":0,"column":1,"rows":1,"columns":1},"beside":"","was":null,"put":5}]}';

async function opened(cells, options) {
  const workbook = memoryWorkbook({ Plan: [cells], Model: structuredClone(MODEL_SHEET_1) }, options);
  return { workbook, model: await readModelSheet(workbook, "Model"), cells };
}

test("a model sheet of version 1 gives back its table, its cells and its set-up", async () => {
  expect((await opened([1, 2, 3])).model).toMatchObject({
    id: "m1",
    agrees: true,
    table: areaAt("A9:F12", "Model"),
    cells: ["A1", "B1", "C1"].map((each) => areaAt(each, "Plan")),
    setup: {
      sheet: "Plan",
      goal: "Plan!$D$1",
      aim: "max",
      changing: "Plan!$A$1:$C$1",
      limits: [{ left: "Plan!$A$1:$C$1", relation: "<=", right: "6" }],
      nonNegative: true,
    },
  });
});

test.each([
  ["with its model sheet", '=Model!$B$7+N("LFP 1")', () => undefined],
  ["after its model sheet is deleted", '=#REF!$B$7+N("LFP 1")', (sheets) => delete sheets.Model],
])("a record of version 1 is restored %s", async (_, link, change) => {
  const { workbook, cells } = await opened([f(link), 5, 9]);
  await workbook.writeStored("lfp.cells", CELLS_1);
  change(workbook.sheets);
  await restore(workbook, "Plan");
  expect(cells).toEqual([{ formula: "=2+2" }, null, 9]);
  expect(await keptCells(workbook, "Plan")).toEqual([]);
});

test("Restore brings back what was there first, and leaves what the user has typed since", async () => {
  const { workbook, model, cells } = await opened([f("=1+1", 2), "tbc", 3]);
  expect(await formulasInTheWay(workbook, model)).toEqual([areaAt("A1", "Plan")]);
  await writePlan(workbook, model, [4, 5, 6]);
  await writePlan(workbook, model, "link");
  expect([cells[2], await formulasInTheWay(workbook, model)]).toEqual([
    { formula: expect.stringMatching(/^='Model'!\$D\$7\+N\("LFP \d+"\)$/) },
    [],
  ]);
  cells[2] = 77;
  expect(await restore(workbook, "Plan")).toMatch(
    /^Restored 2 cells.* Left alone, as changed or sorted since: C1 \(it held 3\)/,
  );
  expect(cells).toEqual([{ formula: "=1+1" }, "tbc", 77]);
});

test.each([
  [
    /B1 is locked/,
    (workbook) => (workbook.isLocked = async ({ column, columns }) => column <= 1 && column + columns > 1),
  ],
  [/cannot read the workbook's record/, (workbook) => workbook.writeStored("lfp.cells", '{"version":3,"cells":[]}')],
  [/A1 is part of a formula/, (workbook) => (workbook.spillAreas = async () => [areaAt("A1:C1", "Plan")])],
])("nothing is written where %s", async (message, change) => {
  const { workbook, model, cells } = await opened([f("=SEQUENCE(1,3)", 1), 2, 3]);
  await change(workbook);
  await expect(writePlan(workbook, model, [4, 5, 6])).rejects.toThrow(message);
  expect(cells).toEqual([f("=SEQUENCE(1,3)", 1), 2, 3]);
});

test("a sheet's arrays are found, whether they spill or repeat their formula in every cell", async () => {
  const rows = [
    [f("=A5:B5*2"), f("=A5:B5*2")],
    [f("=A5:B5*3"), 7],
    [f("=INDEX(A5:B5,COLUMN())"), f("=INDEX(A5:B5,COLUMN())")],
  ];
  const { cells } = await readSheet(memoryWorkbook({ Sheet: rows }, { spills: [areaAt("A2:B2")] }), "Sheet");
  expect(cells.map(({ formula, fills }) => (formula ? (fills?.columns ?? 1) : 0))).toEqual([2, 0, 2, 0, 1, 1]);
});

test("the form takes addresses and figures as people type them", () => {
  const limits = ["1.200,5", "18%", "=E5*2", "e5"].map((right) => ({ left: " d5 ", relation: "<=", right }));
  const typed = typedSetup({ sheet: "Plan", goal: "=B9", changing: "B4:C4; 'A; B'!E4 ,", limits }, "comma");
  expect([typed.goal, typed.changing, ...typed.limits.map(({ right }) => right)]).toEqual([
    "B9",
    "B4:C4,'A; B'!E4",
    "1200.5",
    "0.18",
    "E5*2",
    "e5",
  ]);
  expect(shownSetup({ ...typed, goal: "Plan!$B$9" }, "comma")).toMatchObject({
    goal: "B9",
    limits: [{ right: "1200,5" }, {}, {}, {}],
  });
  expect(typedSetup({ sheet: "Summary", goal: "B9", changing: "Plan!B4", limits: [] }, "point")).toMatchObject({
    sheet: "Plan",
    goal: "'Summary'!B9",
  });
});

test.each([
  ["AAA", '"AAA"'],
  [f("=2+2", 4), '"=2+2"'],
  [true, '"true"'],
])("reading again changes nothing where a new link would replace %j", async (entry, words) => {
  const { workbook, model, cells } = await opened([1, 2, 3, f("=A1+2*B1+3*C1", 14)]);
  await writePlan(workbook, model, "link");
  cells.splice(0, 3, cells[1], entry, 7);
  const before = JSON.stringify(workbook.sheets);
  const trace = async ({ snapshot, setup }) => ({ traced: traceSetup(snapshot, setup) });
  await expect(addModelSheet(workbook, model.setup, false, trace)).rejects.toMatchObject({
    message: expect.stringContaining(`Plan!B1 holds ${words}, which a new link would replace`),
    cell: areaAt("B1", "Plan"),
  });
  expect(JSON.stringify(workbook.sheets)).toBe(before);
});

test("a changing cell that is added to linked ones is named, and can be restored", async () => {
  const { workbook, model, cells } = await opened([1, 2, 3, f("=A1+2*B1+3*C1+E1", 514), 500]);
  await writePlan(workbook, model, "link");
  [1, 2, 3].forEach((value, j) => (cells[j].value = value));
  const calculated = (entry) => (entry?.formula ? { ...entry, value: 0 } : entry);
  workbook.addSheet = async ({ name, rows }) => void (workbook.sheets[name] = rows.map((row) => row.map(calculated)));
  const trace = async ({ snapshot, setup }) => ({ traced: traceSetup(snapshot, setup) });
  const said = await addModelSheet(workbook, { ...model.setup, changing: "Plan!$A$1:$C$1,Plan!$E$1" }, false, trace);
  expect(said).toContain("The plan now fills E1 too.");
  await restore(workbook, "Plan");
  expect(cells[4]).toBe(500);
});

test("links, numbers and empty cells may be linked again unasked", async () => {
  const { workbook, model, cells } = await opened([1, 2, 3]);
  await writePlan(workbook, model, "link");
  cells.splice(1, 2, null, 7);
  await expect(refuseToReplaceEntries(workbook, "Plan", [...model.cells, undefined])).resolves.toBeUndefined();
});
