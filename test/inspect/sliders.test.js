const { Sliders } = require("../../src/inspect/what-if/sliders");
const { stepOf } = require("../../src/inspect/what-if/span");
const { readSliders } = require("../../src/inspect/what-if/stored-sliders");
const { areaAt, memoryWorkbook } = require("./support/memory-workbook");

const CELL = areaAt("B3");

async function withSlider(content = 10) {
  const rows = [
    ["", "Search"],
    ["Spend", 10],
    ["Profit", content],
  ];
  const workbook = memoryWorkbook({ Sheet: rows });
  await workbook.select(CELL);
  const sliders = new Sliders(workbook);
  await sliders.add(await sliders.propose());
  return { rows, workbook, sliders };
}

test("a slider is named by its labels, and changes nothing until it is moved", async () => {
  const { rows, sliders } = await withSlider({ formula: "=B2", value: 10 });
  expect(sliders.get()).toMatchObject([{ label: "Profit, Search", original: 10, formula: "=B2", from: 5, to: 15 }]);
  expect(rows[2][1].formula).toBe("=B2");
});

test("a drag writes its last value, and Restore works after reopening", async () => {
  const { rows, workbook, sliders } = await withSlider();
  const write = jest.spyOn(workbook, "writeCell");
  await Promise.all([11, 12, 13].map((value) => sliders.slide(CELL, value)));
  expect(write.mock.calls).toEqual([[CELL, 13]]);
  await new Sliders(workbook).restore([CELL]);
  expect(rows[2][1]).toBe(10);
});

test.each([
  ["typed over", (rows) => (rows[2][1] = 99)],
  ["given a formula", (rows) => (rows[2][1] = { formula: "=11", value: 11 })],
])("a cell that has been %s is not written to", async (_, change) => {
  const { rows, sliders } = await withSlider();
  await sliders.slide(CELL, 11);
  change(rows);
  const before = JSON.stringify(rows);
  await sliders.slide(CELL, 12);
  await expect(sliders.restore([CELL])).rejects.toThrow("changed or moved");
  expect([JSON.stringify(rows), sliders.get()[0].isLost]).toEqual([before, true]);
});

test("a held slider writes each step, and saves once when it is let go", async () => {
  const { rows, workbook, sliders } = await withSlider();
  const save = jest.spyOn(workbook, "writeStored");
  sliders.hold(CELL);
  await sliders.release(areaAt("B2"));
  for (const value of [11, 12, 13]) {
    await sliders.slide(CELL, value);
    await sliders.check();
    expect(rows[2][1]).toBe(value);
  }
  await Promise.all([sliders.slide(CELL, 14), sliders.release(CELL), sliders.release(CELL)]);
  expect(save.mock.calls.map(([, text]) => readSliders(text)[0].written)).toEqual([14]);
});

test("a co-author's slider survives each kind of save", async () => {
  const { workbook, sliders } = await withSlider();
  const theirs = new Sliders(workbook);
  await workbook.select(areaAt("B2"));
  await theirs.add(await theirs.propose());
  await sliders.slide(CELL, 11);
  await theirs.slide(areaAt("B2"), 12);
  await sliders.setSpan(CELL, 0, 20);
  await theirs.restore([CELL]);
  await theirs.slide(areaAt("B2"), 13);
  await sliders.remove(CELL);
  expect(readSliders(await workbook.readStored("lfp.sliders"))).toMatchObject([{ original: 10, written: 13 }]);
});

test("a formula that spills gets no slider, and is not erased by one that it had before", async () => {
  const formula = { formula: "=SEQUENCE(B2)", value: 1 };
  const { rows, workbook, sliders } = await withSlider(formula);
  workbook.isSpilled = async () => true;
  await sliders.slide(CELL, 1.2);
  expect(rows[2][1]).toBe(formula);
  await sliders.remove(CELL);
  await expect(sliders.propose()).rejects.toThrow("formula's result");
});

test("a refused write is reported, and the slider goes back to the cell's value", async () => {
  const { workbook, sliders } = await withSlider();
  workbook.writeCell = () => Promise.reject(new Error("Protected."));
  await sliders.slide(CELL, 12);
  expect(sliders.get()).toMatchObject([
    { failure: "The workbook refused the change. Protected.", written: 10, wanted: undefined },
  ]);
});

test("a slider that cannot be kept in the workbook is not added", async () => {
  const workbook = memoryWorkbook({ Sheet: [[1]] });
  workbook.writeStored = () => Promise.reject(new Error("Read-only."));
  const sliders = new Sliders(workbook);
  await expect(sliders.add(await sliders.propose())).rejects.toThrow("Read-only.");
  expect(sliders.get()).toEqual([]);
});

test.each([
  ["text", "none", /does not hold a number/],
  ["nothing", "", /does not hold a number/],
  ["a result", { formula: "=LFP.RATIO(A1:E4)", value: 2 }, /formula's result/],
])("a cell that holds %s gets no slider", (_, content, reason) => expect(withSlider(content)).rejects.toThrow(reason));

test.each(["", "null", '{"version":3,"sliders":[]}', '{"version":1,"sliders":[null,{"cell":{}}]}'])(
  "stored text %j gives no sliders",
  (text) => expect(readSliders(text)).toEqual([]),
);

describe("beside a list", () => {
  const sheets = () => ({
    Sheet: [
      ["Project", "Region", "Cost", "", "Total", "Each", "Value", "Is"],
      ["Mill", "North", 40, "", "Units", "", "yes/no", "kind"],
      ["Dock", "North", 40, "", "Units", "Region", 2, ">="],
      ["", "", "", "", "Units", "", 2, "<="],
    ],
  });

  test.each([
    ["a rule's value", "G3", "Units in each Region, at least", 4],
    ["a row's figure", "C2", "Mill, Cost", 0],
  ])("a slider on %s is named for it, and stops when a sort puts its like there", async (_, address, label, column) => {
    const workbook = memoryWorkbook(sheets());
    const sliders = new Sliders(workbook);
    const cell = areaAt(address);
    await sliders.add(await sliders.propose(cell));
    await sliders.check();
    expect(sliders.get()).toMatchObject([{ label, isLost: false }]);
    const [own, next] = workbook.sheets.Sheet.slice(cell.row);
    own.splice(column, 4, ...next.slice(column, column + 4));
    await sliders.check();
    expect(sliders.get()[0].isLost).toBe(true);
  });

  test("a slider stored under the nearest words still restores its cell", async () => {
    const workbook = memoryWorkbook(sheets());
    const cell = '{"sheet":"Sheet","row":1,"column":2,"rows":1,"columns":1}';
    const slider = `{"cell":${cell},"label":"North, Cost","original":30,"written":40,"from":15,"to":45}`;
    await workbook.writeStored("lfp.sliders", `{"version":1,"sliders":[${slider}]}`);
    await new Sliders(workbook).restore([areaAt("C2")]);
    expect(workbook.sheets.Sheet[1][2]).toBe(30);
  });
});

test.each([
  ["a sort", ({ Sheet }) => Sheet.splice(1, 2, ["Profit", 13], ["Spend", 13]), areaAt("B2")],
  ["a new row with an equal number", ({ Sheet }) => Sheet.splice(2, 0, ["Tax", 13]), areaAt("B4")],
  ["a new column", ({ Sheet }) => Sheet.forEach((row) => row.splice(1, 0, null)), areaAt("C3")],
  ["a new name for its sheet", (all) => delete Object.assign(all, { New: all.Sheet }).Sheet, areaAt("B3", "New")],
])("a slider follows its cell through %s, and restores that alone", async (_, change, cell) => {
  const { workbook, sliders } = await withSlider();
  await sliders.slide(CELL, 13);
  change(workbook.sheets);
  const expected = structuredClone(workbook.sheets);
  expected[cell.sheet][cell.row][cell.column] = 10;
  await sliders.check();
  expect(sliders.get()).toMatchObject([{ isLost: false, cell }]);
  await new Sliders(workbook).restore([cell]);
  expect(workbook.sheets).toEqual(expected);
});

test("Ctrl+Z after a slide, or after Restore and remove, leaves a slider that restores", async () => {
  const { rows, workbook, sliders } = await withSlider();
  for (const value of [11, 12]) await sliders.slide(CELL, value);
  for (const undone of [11, 12]) {
    rows[2][1] = undone;
    const reopened = new Sliders(workbook);
    await reopened.check();
    expect(reopened.get()).toMatchObject([{ isLost: false, written: undone }]);
    await reopened.restore([CELL], { isRemoved: true });
    await reopened.check();
    expect([rows[2][1], reopened.get()]).toEqual([10, []]);
  }
});

test.each([
  ["typed over", (row) => (row[1] = 99)],
  ["given another label", (row) => (row[0] = "Margin")],
])("a cell that has been %s is restored once the pane has offered that", async (_, change) => {
  const { rows, sliders } = await withSlider();
  await sliders.slide(CELL, 13);
  change(rows[2]);
  await sliders.check();
  expect(sliders.get()).toMatchObject([{ isLost: true, likely: CELL }]);
  await sliders.restore([CELL]);
  expect([rows[2][1], sliders.get()]).toEqual([10, []]);
});

test("Restore all is one write, and a formula that has moved is to be checked", async () => {
  const { rows, workbook, sliders } = await withSlider({ formula: "=B2", value: 10 });
  await sliders.add(await sliders.propose(areaAt("B2")));
  await Promise.all([sliders.slide(CELL, 13), sliders.slide(areaAt("B2"), 14)]);
  rows.forEach((row) => row.splice(1, 0, null));
  const write = jest.spyOn(workbook, "writeCells");
  expect(await sliders.restore([CELL, areaAt("B2")])).toMatch(/^Sheet!C3 has moved/);
  expect([write.mock.calls.length, rows[1][2], rows[2][2]]).toEqual([1, 10, { formula: "=C2" }]);
});

test("a slider of version 2 is read as it was stored", async () => {
  const workbook = memoryWorkbook({ Sheet: [["Cap", 0.3]] });
  await workbook.writeStored(
    "lfp.sliders",
    '{"version":2,"sliders":[{"cell":{"sheet":"Sheet","row":0,"column":1,"rows":1,"columns":1},"label":"Cap","original":0.4,"written":0.5,"trail":[0.3,0.5],"from":0.2,"to":0.6,"isPercent":true}]}',
  );
  await new Sliders(workbook).restore([areaAt("B1")]);
  expect(workbook.sheets.Sheet).toEqual([["Cap", 0.4]]);
});

test.each([
  [0, 0, 1],
  [1, 0, 1],
  [0.4, 0.2, 0.6],
  [0.8, 0.4, 1],
])("a slider on the share %d runs from %d to %d, by one point", async (share, from, to) => {
  const slider = await new Sliders(memoryWorkbook({ Sheet: [[share]] }, { formats: { A: "0.0%" } })).propose();
  expect([slider, stepOf(from, to)]).toMatchObject([{ from, to, isPercent: true }, 0.01]);
});
