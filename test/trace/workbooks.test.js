// Whole files through solveWorkbook. Each right answer can be found by hand from the corners of its few plans.
const { solveWorkbook } = require("../../src/index");
const { traceSetup } = require("../../src/trace/trace-setup");
const { solverNames, WORKSHOP, workshopFile, xlsxOf } = require("../support/xlsx");

/** The workshop with these cells changed, by address. */
function workshop(cells = {}, setup = {}, { sheets, names = [], tables } = {}) {
  const rows = WORKSHOP.rows.map((row) => [...row]);
  for (const [address, cell] of Object.entries(cells)) {
    const [row, column] = [address.slice(1) - 1, address.charCodeAt(0) - 65];
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push(null);
    rows[row][column] = cell;
  }
  return xlsxOf(
    { Plan: rows, ...sheets },
    { names: [...solverNames("Plan", { ...WORKSHOP.setup, ...setup }), ...names], tables },
  );
}
const solved = async (...args) => (await solveWorkbook(workshop(...args)))[0];
const BEST = { "Plan!B3": expect.closeTo(20, 9), "Plan!C3": expect.closeTo(20, 9) };

test("gives the contract's fields, with the saved value beside the best", async () => {
  expect(await solved({ B13: { formula: "=(B11-B12)/B12", value: -0.15625 } })).toEqual({
    sheet: "Plan",
    status: "Optimal",
    message: expect.stringContaining("best ratio"),
    goal: { cell: "Plan!B13", value: expect.closeTo(0.25, 12), saved: -0.15625 },
    plan: BEST,
    notes: [],
  });
});

test.each([
  ["=B11/B12-1", 0.25],
  ["=100*(B11-B12)/B12", 25],
  ["=1/B12*B11", 1.25],
  ["=B11*B12^-1", 1.25],
  ["=1-B12/B11", 0.2],
  ["=B11/B12-B12/B12", 0.25],
  ["=1/(B12/B11)", 1.25],
  ["=IFERROR(B11/B12,0)", 1.25],
  ['=IFERROR(B11/B12,"")', 1.25],
  ["=IF(B12=0,0,B11/B12)", 1.25],
  ['=IF(B12>0,B11/B12,"n/a")', 1.25],
  ["=IF(B12,B11/B12,0)", 1.25],
  ["=IF(ISERROR(B11/B12),0,B11/B12)", 1.25],
  ["=LET(gain,B11-B12,gain/B12)", 0.25],
  ["=B11-B12", 400],
])("reads the goal %s", async (B13, value) => {
  expect(await solved({ B13 })).toMatchObject({
    status: "Optimal",
    goal: { value: expect.closeTo(value, 9) },
    plan: BEST,
  });
});

const PRICES = {
  Prices: [
    ["Item", "Price"],
    ["Chairs", 35],
    ["Tables", 65],
  ],
};

test.each([
  ["a lookup on another sheet", "=B3*VLOOKUP(B2,Prices!A2:B3,2,FALSE)+C3*INDEX(Prices!B:B,MATCH(C2,Prices!A:A,0))"],
  ["a table and a name", "=SUMPRODUCT(MMULT(Make,List[Price]))"],
  ["TRANSPOSE", { formula: "=SUM(TRANSPOSE(B3:C3)*Prices!B2:B3)", fills: "B11" }],
  ["SUMIF and SUMIFS", '=35*SUMIF(B2:C2,"ch*",B3:C3)+65*SUMIFS(B3:C3,B4:C4,">50",B2:C2,"<>Chairs")'],
  ["AVERAGE", "=70*AVERAGE(B3:C3)+30*C3"],
  ["NPV", "=NPV(0.25,B3*43.75,C3*101.5625)"],
  ["CHOOSE and IF on constants", "=CHOOSE(B8,B3*35,B3^2)+IF(B6>100,C3*65,SQRT(C3))"],
  ["any function of constants", "=B3*ROUND(SQRT(1230),0)+C3*MAX(B4:C4)"],
  ["OFFSET", "=SUMPRODUCT(B3:C3,OFFSET(B3:C3,B8,0))"],
])("follows %s", async (_, B11) => {
  const more = {
    sheets: PRICES,
    names: [{ name: "Make", formula: "=Plan!$B$3:$C$3" }],
    tables: [{ name: "List", sheet: "Prices", ref: "A1:B3" }],
  };
  expect(await solved({ B11 }, {}, more)).toMatchObject({ goal: { value: expect.closeTo(0.25, 9) }, plan: BEST });
});

test.each([
  [
    "a shared formula",
    { B15: { formula: "=B3*B4", shared: "B15:C15" }, C15: { shared: "B15:C15" }, B11: "=SUM(B15:C15)" },
  ],
  ["an array formula", { B15: { formula: "=B3:C3*B4:C4", fills: "B15:C15", value: 350 }, C15: 325, B11: "=B15+C15" }],
  [
    "a spill",
    { B15: { formula: "=B3:C3*B4:C4", fills: "B15:C15", value: 350 }, C15: 325, B11: "=SUM(_xlfn.ANCHORARRAY(B15))" },
  ],
  [
    "subtotals, each counted once",
    { B15: "=B3*B4", B16: "=SUBTOTAL(9,B15:B15)", B17: "=C3*C4", B11: "=SUBTOTAL(109,B15:B17)" },
  ],
  ["a product of which one side is all zeros today", { B15: 0, B11: "=B3*(B4-B15*C3)+C3*C4" }],
  ["changing cells that hold formulas", { B3: "=C3*2", C3: "=B6/80" }],
])("follows %s", async (_, cells) => expect((await solved(cells)).plan).toEqual(BEST));

test("follows a sum across sheets", async () => {
  const sheets = { Jan: [["=Plan!B3*35"]], Feb: [["label"]], Mar: [["=Plan!C3*65"]] };
  expect((await solved({ B11: "=SUM(Jan:Mar!A1)" }, {}, { sheets })).plan).toEqual(BEST);
});

describe("Solver's set-up", () => {
  const limited = (...limits) => ({ limits: [...WORKSHOP.setup.limits, ...limits] });

  test("a limit on a ratio", async () => {
    const { plan } = await solved({ B15: "=IF(D9=0,0,C3/D9)" }, limited(["B15", "<=", 0.25]));
    expect(plan).toEqual({ "Plan!B3": expect.closeTo(30, 9), "Plan!C3": expect.closeTo(10, 9) });
  });

  test("a right side that changes, and whole numbers", async () => {
    const { plan } = await solved({}, limited(["C3", ">=", "B3*1.5"], ["B3:C3", "int"]));
    expect(plan).toEqual({ "Plan!B3": 14, "Plan!C3": 23 });
  });

  test("value of is an equality", async () => {
    const { plan } = await solved({}, { aim: 0.1 });
    const [chairs, tables] = Object.values(plan);
    expect((35 * chairs + 65 * tables) / (20 * chairs + 40 * tables + 400)).toBeCloseTo(1.1, 9);
  });

  test("cells may be negative unless Solver was told otherwise, or they have a floor of their own", async () => {
    const lowest = (setup) => solved({}, { goal: "B3", aim: "min", ...setup });
    expect((await lowest({})).goal.value).toBe(0);
    expect((await lowest({ nonNegative: false })).goal.value).toBeCloseTo(-40, 9);
    expect((await lowest(limited(["B3", ">=", -5]))).goal.value).toBe(-5);
  });

  test("limits beyond solver_num are left over", async () => {
    const names = [{ name: "solver_lhs3", sheet: "Plan", formula: "=Plan!#REF!" }];
    expect((await solved({}, {}, { names })).status).toBe("Optimal");
  });

  test("points out a limit or a goal that the changing cells do not reach", async () => {
    expect((await solved({}, limited(["B6", "<=", 500]))).notes).toEqual([
      expect.stringMatching(/Plan!B6 does not depend/),
    ]);
    expect((await solved({ B13: 0.3 })).notes).toEqual([expect.stringMatching(/goal, Plan!B13, does not depend/)]);
  });

  test("points out a cell that is counted with the changing cells but is none", async () => {
    expect((await solved({ D2: "Stools", D3: 0, B11: "=SUMPRODUCT(B3:D3,B4:D4)" })).notes).toEqual([
      expect.stringMatching(/count Plan!D3 along with/),
    ]);
  });

  test("a limit on a total with a fixed amount in it keeps the user's figure", async () => {
    expect((await solved({}, limited(["B12", "<=", 500]))).message).toMatch(/Cost \(at most\) <= 500/);
  });

  test("names the limits that cannot hold together", async () => {
    expect(await solved({}, limited(["B11", ">=", 9000]))).toMatchObject({
      status: "Infeasible",
      plan: null,
      message: expect.stringMatching(/Revenue >= 9000/),
    });
  });
});

test.each([
  [{ B11: "=B3*C3" }, /^Plan!B11 multiplies two amounts .*: =B3\*C3\. Make one/],
  [{ B13: "=B11/B12+B3/D9" }, /^Plan!B13 adds ratios/],
  [{ B11: "=B3*[1]Prices!$A$1" }, /^Plan!B11 links to another file/],
  [{ B11: "=B3*B4+B12", B12: "=B11*0.5+400" }, /^Plan!B1[12] is part of a circular reference/],
  [{ B11: { formula: "=B3*B4+C3*C4", value: 700 } }, /^Plan!B11 shows 700, but .* works out here to 675/],
  [{ B4: "tbc", B11: "=B3*B4" }, /^Plan!B4 holds the text "tbc", where Plan!B11 needs a number/],
  [{ B11: "=MAX(B3/C3,1)" }, /^Plan!B11 uses MAX on a ratio/],
  [{ B11: "=ROUND(B3,C3)" }, /^Plan!B11 uses ROUND/],
  [{ B11: "=MATCH(20,B3:C3)" }, /^Plan!B11 looks something up/],
  [{ B4: { formula: "=MATCH(7,B8:C8,0)", value: "#N/A" }, B11: "=B3*B4" }, /^Plan!B4 comes to an error/],
])("%j is Not applicable, naming the first cell in the way", async (cells, message) => {
  expect(await solved(cells)).toMatchObject({
    status: "Not applicable",
    message: expect.stringMatching(message),
    plan: null,
    goal: { value: null },
  });
});

test("a constant from another file, or from a circle of constants, is taken as it was saved", async () => {
  const cells = {
    B4: { formula: "=[1]Prices!$A$1", value: 35 },
    B6: { formula: "=C6/2+200", value: 400 },
    C6: { formula: "=B6", value: 400 },
  };
  expect((await solved(cells)).plan).toEqual(BEST);
});

test("follows a chain of 5,000 formulas", async () => {
  const chain = Array.from({ length: 5000 }, (_, k) => [k === 0 ? "=Plan!B3*35+Plan!C3*65" : `=A${k}*Plan!$B$8`]);
  expect((await solved({ B11: "=Chain!A5000" }, {}, { sheets: { Chain: chain } })).plan).toEqual(BEST);
});

test("refuses more changing cells than it takes", async () => {
  expect((await solved({}, { changing: "A1:Z900000" })).message).toMatch(/more than the 10,000 changing cells/);
});

test("changing cells are named from the column that tells them apart", () => {
  const rows = [
    ["Search", "Digital", 0],
    ["Social", "Digital", 0],
    ["Radio", "Offline", 0],
  ];
  const cells = rows.flatMap((values, row) => values.map((value, column) => ({ row, column, value })));
  const { variables } = traceSetup(
    { sheets: [{ name: "S", cells }], names: [], tables: [] },
    { sheet: "S", aim: "max", changing: "C1:C3", limits: [] },
  );
  expect(variables.map(({ name }) => name)).toEqual(["Search", "Social", "Radio"]);
});

describe("the file", () => {
  const container = (text) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(text, "utf16le")]);

  test.each([
    [() => Buffer.alloc(0), /empty/],
    [() => Buffer.from("a,b\n1,2"), /damaged/],
    [() => workshopFile().slice(0, 900), /damaged/],
    [() => container("Workbook"), /old \.xls/],
    [() => container("EncryptedPackage"), /encrypted/],
    [() => Buffer.alloc(21 * 2 ** 20), /limit is 20 MB/],
    [
      () => xlsxOf({ Plan: [] }, { parts: { "xl/media/a.bin": [new Uint8Array(101 * 2 ** 20), { level: 1 }] } }),
      /unzips to more than/,
    ],
  ])("is refused with the cause, %#", (bytes, message) => expect(solveWorkbook(bytes())).rejects.toThrow(message));

  test("gives an item for each sheet with a model, or for the one asked for", async () => {
    const names = ["Plan", " It's "].flatMap((sheet) => solverNames(sheet, WORKSHOP.setup));
    const bytes = xlsxOf({ Plan: WORKSHOP.rows, Notes: [["none"]], " It's ": WORKSHOP.rows }, { names });
    const sheetsOf = async (options) =>
      (await solveWorkbook(bytes, options)).map(({ sheet, status }) => `${sheet}: ${status}`);
    expect(await sheetsOf()).toEqual(["Plan: Optimal", " It's : Optimal"]);
    expect(await sheetsOf({ sheet: "it's" })).toEqual([" It's : Optimal"]);
    expect(await sheetsOf({ sheet: "Notes" })).toEqual([]);
    await expect(sheetsOf({ sheet: "Plna" })).rejects.toThrow('no sheet named "Plna"');
  });
});
