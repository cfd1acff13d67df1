const { addressOf } = require("../../src/workbook/area");
const { Follower } = require("../../src/inspect/follow/follower");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

const table = (limit = 3) => [
  ["Mix", "A", "B", "Role", "Constant"],
  ["Return", 2, 3, "max", ""],
  ["Cost", 1, 1, "per", 1],
  ["Hours", 1, 2, "<=", limit],
];
const withSection = [["Title"], [], ...table(), [], ["Supplies"], ["Steel", 1, 1, "<=", 2]];
const turned = (rows) => Array.from({ length: 5 }, (_, field) => rows.map((row) => row[field] ?? ""));

let stop;
afterEach(() => stop());

async function follow(sheets, address = "A1") {
  const workbook = memoryWorkbook(sheets);
  await workbook.select(areaAt(address));
  const services = servicesFor(workbook);
  const follower = new Follower(services);
  const next = () =>
    new Promise((resolve) => follower.subscribe(() => !follower.get().isStale && resolve(follower.get())));
  stop = follower.start();
  return { ...services, follower, next, ...(await next()) };
}

describe("a table that no formula names", () => {
  test.each([
    ["across a blank row and a heading", withSection, "B4", "A3:E9"],
    ["from its last section", withSection, "E9", "A3:E9"],
    ["when only part of it is selected", withSection, "A3:E6", "A3:E9"],
    ["when a drag starts above it and stops short", withSection, "A1:E6", "A3:E9"],
    ["when a drag starts above it and ends in a gap beside it", [...withSection, Array(8).fill("")], "A1:G7", "A3:E9"],
    ["on its side", turned(withSection), "D2", "C1:I5"],
    ["above another", [...table(), [], ...table(9)], "B2", "A1:E4"],
    ["below another", [...table(), [], ...table(9)], "B7", "A6:E9"],
    ["beside another", table().map((row) => [...row, "", ...row]), "H2", "G1:K4"],
  ])("is found whole %s", async (_, Sheet, selected, found) => {
    const { subject } = await follow({ Sheet }, selected);
    expect([subject.kind, addressOf(subject.area)]).toEqual(["model", found]);
  });

  test.each([
    ["mistyped", "<==", /"<==" is not/],
    ["missing", "", /no role/],
  ])("is refused, not cut short, at a %s role", async (_, role, text) => {
    const { subject } = await follow({ Sheet: [...table(), ["Steel", 1, 1, role, 2]] });
    expect(subject).toMatchObject({
      kind: "unreadable",
      problems: [{ text: expect.stringMatching(text), area: areaAt("D5") }],
    });
  });

  test("is not guessed at when it runs beyond the part of the sheet that was read", async () => {
    const Sheet = [...table(), ...Array.from({ length: 9000 }, (_, at) => [`Limit ${at}`, 1, 1, "<=", 9])];
    expect((await follow({ Sheet })).subject).toBeUndefined();
    stop();
    expect((await follow({ Sheet }, "A1:E9004")).subject.table.model.b).toHaveLength(9001);
  });
});

describe("a formula", () => {
  test("lends its range and options to its table and to its results", async () => {
    const Sheet = [
      ...table(),
      [],
      [{ formula: "=LFP.SENSITIVITY(A1:E4,G6)" }, "", "", "", "", "", "seconds=5; show=variables"],
    ];
    for (const address of ["B2", "A6", "C9"]) {
      expect((await follow({ Sheet }, address)).subject).toMatchObject({ area: areaAt("A1:E4"), options: "seconds=5" });
      stop();
    }
  });

  test("is followed to a table on another sheet", async () => {
    const { subject } = await follow({ Sheet: [[{ formula: "=LFP.RATIO(Data!A1:E4)" }]], Data: table() });
    expect(subject.reference).toBe("'Data'!$A$1:$E$4");
  });

  test("with separate ranges becomes a nested LFP.MODEL", async () => {
    const { subject } = await follow({
      Sheet: [[{ formula: '=LFP.SOLVE(B1:C1,{1,1},0,1,{1,2},3,,"min",,,,"seconds=5")' }, 2, 3]],
    });
    expect(subject).toMatchObject({
      reference: `LFP.MODEL('Sheet'!$B$1:$C$1,{1,1},0,1,{1,2},3,,"min",,,)`,
      options: "seconds=5",
    });
    expect([subject.table.model.sense, ...subject.table.model.c]).toEqual(["min", 2, 3]);
  });

  test.each([
    "=LFP.RATIO(Plan)",
    "=LFP.RATIO(Data!A1:E4,Options)",
    '=LFP.SOLVE("1,200",1,0,1,1,3,,,,,,"decimal=comma")',
  ])("that the pane cannot match, %s, gets no answer", async (formula) =>
    expect((await follow({ Sheet: [[{ formula }]], Data: table() })).subject.kind).toBe("unreadable"),
  );
});

test("an empty upper bound is pointed out, but not that of a total which the table leaves out", async () => {
  const Sheet = [
    ["Mix", "A", "B", "C", "Total", "Role", "Constant"],
    ["Return", 2, 3, 7, 12, "max", ""],
    ["Cost", 1, 1, 4, 6, "per", 1],
    ["Hours", 1, 2, 5, 8, "<=", 9],
    ["Most", 4, "", 4, "", "upper", ""],
  ];
  const { subject } = await follow({ Sheet });
  expect(subject.table.model.names.variables).toEqual(["A", "B", "C"]);
  expect(subject.problems.map(({ area }) => addressOf(area))).toEqual(["C5"]);
});

describe("an empty cell in a formula's separate ranges", () => {
  const Data = [
    [2, 3, ""],
    [1, 2, "", 3],
    [1, 1, "", ""],
    [5, "", ""],
    ["", "", "", ""],
  ];
  const call = (name, A, b, upper) => `LFP.${name}(Data!A1:C1,{1,1},0,1,Data!${A},Data!${b},,,,${upper})`;
  async function problemsOf(formula) {
    const { subject } = await follow({ Sheet: [[{ formula: `=${formula}` }]], Data });
    return subject.problems.map(({ text, area, isFatal }) => [text.split(".")[0], addressOf(area), isFatal]);
  }

  test.each([
    ["SOLVE", call("SOLVE", "A2:B2", "D2", "Data!A4:C4")],
    ["MODEL", call("MODEL", "A2:B2", "D2", "Data!A4:C4")],
    ["MODEL inside RATIO", `LFP.RATIO(${call("MODEL", "A2:B2", "D2", "Data!A4:C4")})`],
  ])("is pointed out as an upper bound of %s, but not past the last variable", async (_, formula) =>
    expect(await problemsOf(formula)).toEqual([["The upper bound in Data!B4 is empty", "B4", false]]),
  );

  test("is pointed out once if it bounds every variable", async () =>
    expect(await problemsOf(call("SOLVE", "A2:B2", "D2", "Data!A5"))).toEqual([
      ["The upper bound in Data!A5 is empty", "A5", false],
    ]));

  test("is pointed out once as a limit, with its cell", async () =>
    expect(await problemsOf(call("SOLVE", "A2:B3", "D2:D3", ""))).toEqual([
      ["The limit in Data!D3 is empty", "D3", true],
    ]));

  test("is no problem as the limit of an empty row, nor is an upper bound that is left out", async () =>
    expect(await problemsOf(call("SOLVE", "A5:B5", "D5", ""))).toEqual([]));
});

test("is stale from the moment of an edit, and keeps the same subject if the model is unchanged", async () => {
  const { workbook, follower, next, subject } = await follow({ Sheet: table() });
  workbook.tell("cells");
  expect(follower.get().isStale).toBe(true);
  expect((await next()).subject).toBe(subject);
  await workbook.writeCell(areaAt("E4"), 7);
  expect([...(await next()).subject.table.model.b]).toEqual([7]);
});

test("never shows a reading that an edit has overtaken", async () => {
  const { workbook, next } = await follow({ Sheet: table() });
  const { read } = workbook;
  workbook.read = async (area) => {
    const cells = await read(area);
    if (area.rows === 4 && workbook.sheets.Sheet[3][4] === 5) await workbook.writeCell(areaAt("E4"), 6);
    return cells;
  };
  await workbook.writeCell(areaAt("E4"), 5);
  expect([...(await next()).subject.table.model.b]).toEqual([6]);
});

test("reads nothing while the sheet is half calculated", async () => {
  const { workbook, next } = await follow({ Sheet: table() });
  const read = jest.spyOn(workbook, "read");
  const calculation = new Promise((resolve) => {
    workbook.untilCalculated = () => new Promise((end) => resolve(end));
  });
  const shown = next();
  await workbook.writeCell(areaAt("E4"), 7);
  const end = await calculation;
  await workbook.writeCell(areaAt("E4"), 8);
  expect(read).not.toHaveBeenCalled();
  end();
  expect((await shown).subject.table.model.b[0]).toBe(8);
});

test("a recheck finds a change that had no event", async () => {
  const { workbook, follower, next } = await follow({ Sheet: table() });
  workbook.sheets.Sheet[3][4] = 7;
  follower.recheck();
  expect([...(await next()).subject.table.model.b]).toEqual([7]);
});

test("a change of settings makes a new subject, so that it is solved again", async () => {
  const { store, next, subject } = await follow({ Sheet: table() });
  await store.save({ iterations: 1 });
  expect((await next()).subject).not.toBe(subject);
});

test("stays with the model while the selection is elsewhere, until its sheet is deleted", async () => {
  const { workbook, next } = await follow({ Sheet: table(), Notes: [["x"]] });
  await workbook.select(areaAt("A1", "Notes"));
  expect((await next()).subject.area).toEqual(areaAt("A1:E4"));
  delete workbook.sheets.Sheet;
  workbook.tell("cells");
  expect((await next()).subject).toBeUndefined();
});

test("drops its figures when the workbook cannot be read, and stops listening when stopped", async () => {
  const { workbook, next } = await follow({ Sheet: table() });
  workbook.read = () => Promise.reject(new Error("Busy."));
  workbook.tell("cells");
  expect(await next()).toEqual({ isStale: false, failure: "Busy." });
  stop();
  await Promise.resolve();
  expect(workbook.listeners.size).toBe(0);
});

describe("away from the last model", () => {
  const RULES = [["Total", "Is", "Value"], ["Units", "kind", "yes/no"], ["NPV", "max", ""]]; // prettier-ignore
  const LIST = [["Project", "NPV"], ["Portal", 10], ["Fleet", 8]]; // prettier-ignore
  const sheets = () => ({
    Sheet: table({ formula: "=Workings!B1", value: 3 }),
    Workings: [["Hours", { formula: "='Our inputs'!B1", value: 3 }]],
    "Our inputs": [["Hours", 3]],
    Plan: [...RULES, [], [{ formula: "=LFP.PLAN(List!A1:B3,A1:C3)" }]],
    List: LIST,
    Draft: LIST,
  });

  test.each([
    ["a list that another formula reads", "B2", "List", "list"],
    ["a list that none reads", "B2", "Draft", undefined],
    ["the cell under such a list", "B4", "Draft", undefined],
    ["an input that leads to it", "B1", "Our inputs", "model"],
  ])("%s", async (_, address, sheet, kind) => {
    const { workbook, next } = await follow(sheets());
    const shown = next();
    await workbook.select(areaAt(address, sheet));
    expect((await shown).subject?.kind).toBe(kind);
  });

  test.each([
    ["=LFP.PLNA(A1:B3,A5:C7)", 'Did you mean "LFP.PLAN"'],
    ["=LPF.RATIO(A1:E4)", 'Did you mean "LFP.RATIO"'],
    ["=RATIO(A1:E4)", 'Did you mean "LFP.RATIO"'],
    ["=LFP.RATIO(A1:E4", "cannot be read"],
    ["=LFP.PLAN(#REF!A1:B3,A1:C3)", "have been deleted"],
    ["=LFP.PLAN(#REF!,A1:C3)", "have been deleted"],
    ["=LFP.PLAN(Lsit!A1:B3,A1:C3)", 'a sheet called "Lsit"'],
  ])("%s shows its own fault", async (formula, words) => {
    const { subject } = await follow({ Sheet: [...table(), [], [{ formula }]] }, "A6");
    expect(subject).toMatchObject({ kind: "unreadable", problems: [{ text: expect.stringContaining(words) }] });
  });

  test("a rule's row is numbered as on the sheet", async () => {
    const Sheet = [[{ formula: "=LFP.PLAN(List!A1:B3,A4:C7)" }], [], [], ...RULES, ["Cots", "<=", 5]];
    expect((await follow({ Sheet, List: LIST })).subject.problems[0].text).toMatch(/^Rules, row 7, Total/);
  });
});
