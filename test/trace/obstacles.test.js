// What cannot be read is reported all at once, each cell with its remedy.
const { reportOf } = require("../../src/cli/report");
const { solveSheets } = require("../../src/solve-workbook");
const { solverNames, xlsxOf } = require("../support/xlsx");

/** A1:C1 change, and the other rows follow them. */
async function solved(rows, goal, limits = []) {
  const names = solverNames("Plan", { goal, changing: "A1:C1", limits: [["A1:C1", "<=", "100"], ...limits] });
  return (await solveSheets(xlsxOf({ Plan: [[1, 2, 3], ...rows] }, { names })))[0];
}
const cellsOf = ({ result }) => result.obstacles.map(({ cell }) => cell.replace("Plan!", "")).sort();

test("names each cell on the way to the goal and to every limit, and no other", async () => {
  const sheet = await solved(
    [
      ["=5*SQRT(A1)", "=4*SQRT(B1)", "=A1*C1", "=LN(C1)"],
      ["=SUM(A2:C2)", "=A1/B1+B1/C1", "=2*A1", "=EXP(A1+B1)"],
    ],
    "A3",
    [
      ["B3:C3", "<=", "9"],
      ["C3", "<=", "D3"],
    ],
  );
  const { status, message, obstacles } = sheet.result;
  expect([status, cellsOf(sheet)]).toEqual(["Not applicable", ["A2", "B2", "B3", "C2", "D3"]]);
  for (const { cell } of obstacles) expect(message).toContain(cell);
  expect(Object.fromEntries(obstacles.map(({ cell, remedy }) => [cell, remedy]))).toEqual({
    "Plan!A2": expect.stringMatching(/table of points.*VLOOKUP\(A1,.*curve/),
    "Plan!B2": expect.stringMatching(/VLOOKUP\(B1,/),
    "Plan!C2": expect.stringContaining("yes/no"),
    "Plan!B3": expect.stringContaining("one total over another"),
    "Plan!D3": expect.stringContaining("table of points"),
  });
  // The two roots share a paragraph.
  expect(reportOf(sheet).split("\n")).toHaveLength(1 + 4);
});

test("finds a cell that another would hide", async () => {
  expect(cellsOf(await solved([["=SQRT(A1)", "=A2*B1", "=LN(B2)+C1"]], "C2"))).toEqual(["A2", "B2", "C2"]);
});

test("a price that falls with the quantity is a curve of one cell", async () => {
  const { result } = await solved([["=50-A1/4", "=A2*A1"]], "B2");
  expect(result.obstacles).toEqual([
    { cell: "Plan!B2", reason: expect.stringContaining("multiplies"), remedy: expect.stringContaining("VLOOKUP(A1,") },
  ]);
});

test("faults of the set-up and of inputs come with those of formulas", async () => {
  const sheet = await solved([["=SQRT(A1)", "lots", "=B2*B1"]], "A2", [
    ["C2", "<=", "9"],
    ["A1:C1", "dif"],
  ]);
  expect(cellsOf(sheet)).toEqual(["A1", "A2", "B2"]);
});

test("the remedy for a curve can itself be read", async () => {
  const points = [
    [0, 0, 3],
    [10, 10, 2],
    [40, 70, 0.5],
  ];
  const { result } = await solved([...points, ["=VLOOKUP(A1,A2:C4,2)+VLOOKUP(A1,A2:C4,3)*A1-A1"]], "A5");
  expect(result).toMatchObject({ status: "Optimal", goal: { value: 50 }, plan: { "Plan!A1": 40 } });
});
