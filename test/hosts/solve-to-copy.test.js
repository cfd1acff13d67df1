// A copy of a file with its plans in the changing cells: what changes, and that nothing else does.
const { convertBinary } = require("@borgar/xlsx-convert");
const fc = require("fast-check");
const { strFromU8, unzipSync } = require("fflate");
// No option of a file's solve allows a gap, so one test has to give that status itself.
jest.mock("../../src/lfp", () => {
  const actual = jest.requireActual("../../src/lfp");
  return { ...actual, solveModel: jest.fn(actual.solveModel) };
});
const lfp = require("../../src/lfp");
const { reportOf } = require("../../src/cli/report");
const { solveSheetsToCopy } = require("../../src/solve-to-copy");
const { solveToCopy, solveWorkbook } = require("../../src/index");
const { edited, letters, solverNames, WORKSHOP, workshopFile, xlsxOf } = require("../support/xlsx");

const [BOOK, SHEET] = ["xl/workbook.xml", "xl/worksheets/sheet1.xml"];
const textOf = (bytes, path = SHEET) => Buffer.from(unzipSync(bytes)[path]).toString();
const copyOf = async (bytes) => (await solveToCopy(bytes)).copy;

/** Each sheet's cells, as the reader library alone finds them. */
async function cellsIn(bytes) {
  const { sheets } = await convertBinary(bytes.slice().buffer, "copy.xlsx", { cellFormulas: true, warn() {} });
  return Object.fromEntries(sheets.map(({ name, cells }) => [name, cells]));
}
const valuesIn = async (bytes, sheet, addresses) => {
  const cells = (await cellsIn(bytes))[sheet];
  return addresses.split(" ").map((address) => cells[address]?.v);
};

function changedParts(before, after) {
  const [a, b] = [unzipSync(before), unzipSync(after)];
  return Object.keys({ ...a, ...b }).filter((path) => !a[path] || !b[path] || Buffer.compare(a[path], b[path]) !== 0);
}

const modelsFile = (sheets, setups) =>
  xlsxOf(sheets, { names: Object.entries(setups).flatMap(([sheet, setup]) => solverNames(sheet, setup)) });

/** The most of A1 and B1, which are at most 3 and 4, in a sheet that is given as XML. */
const withSheet = (xml, setup) =>
  edited(modelsFile({ S: [] }, { S: { goal: "A2", changing: "A1:B1", limits: CAPS, ...setup } }), {
    [SHEET]: () => xml,
  });
const CAPS = [
  ["A1", "<=", 3],
  ["B1", "<=", 4],
];
const sheetOf = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
const totalRow = (saved = "") => `<row r="2"><c r="A2"><f>A1+B1</f>${saved}</c></row>`;
const PLANNED = '<row r="1"><c r="A1"><v>3</v></c><c r="B1"><v>4</v></c></row>';

test("has the plan and what follows from it, and every other part as it was", async () => {
  const parts = { "xl/vbaProject.bin": Uint8Array.of(0, 255, 13, 10), "xl/media/é.png": Uint8Array.of(137) };
  const rows = [...WORKSHOP.rows, [{ formula: "=B3*2", value: 20 }]];
  const file = xlsxOf({ Plan: rows, Other: [[1]] }, { names: solverNames("Plan", WORKSHOP.setup), parts });
  const { results, copy } = await solveToCopy(file);
  expect(results).toEqual([{ ...(await solveWorkbook(file))[0], written: true }]);
  expect(await valuesIn(copy, "Plan", "B3 C3 D8 D9 B11 B12 B13 A14")).toEqual([20, 20, 60, 40, 2000, 1600, 0.25, 20]);
  expect(changedParts(file, copy)).toEqual([BOOK, SHEET]);
  expect((await solveWorkbook(copy))[0].goal).toMatchObject({ value: 0.25, saved: 0.25 });
});

test.each([
  ["no row", "", PLANNED],
  ["an empty row", '<row r="1" ht="9" />', PLANNED.replace('r="1"', 'r="1" ht="9"')],
  ["a gap", '<row r="1" spans="2:2"><c r="B1"/></row>', PLANNED.replace('r="1"', 'r="1" spans="1:2"')],
  ["no addresses", "<row><c><v>1</v></c><c/></row>", "<row><c><v>3</v></c><c><v>4</v></c></row>"],
  ["text", '<row r="1"><c r="A1" t="inlineStr"><is><t>1</t></is></c><c r="B1" t="e"><v>#NUM!</v></c></row>', PLANNED],
  ["formulas", '<row r="1"><c r="A1"><f>1+2</f><v>3</v></c><c r="B1"><f>M!A1+N("LFP 1")</f></c></row>', PLANNED],
  ["a spill", '<row r="1"><c r="A1" cm="1"><f t="array" ref="A1:B1">{1,2}</f></c></row>', PLANNED],
  [
    "a comment, and single quotes",
    `<row r='1'><!-- <c r="A1"> --> <c s='1' r='A1' x='>'></c></row>`,
    `<row r='1'><!-- <c r="A1"> --> <c s='1' r='A1' x='>'><v>3</v></c><c r="B1"><v>4</v></c></row>`,
  ],
])("fills changing cells with %s", async (_, before, after) => {
  expect(textOf(await copyOf(withSheet(sheetOf(before + totalRow()))))).toBe(sheetOf(after + totalRow("<v>7</v>")));
});

test("keeps prefixes and a byte order mark, and gives a new cell the style that showed there", async () => {
  const sheet = (used, rows) =>
    `\ufeff<?xml version="1.0"?>\r\n<x:worksheet xmlns:x="urn:x"><x:dimension ref="${used}"/><x:cols><x:col min="2" max="9" style="1"/></x:cols>${rows}</x:worksheet>`;
  const setup = { goal: "B1", changing: "A1:B2", limits: [["A1:B2", "=", 4]] };
  const row = '<x:row r="2" s="0" customFormat="1"';
  expect(textOf(await copyOf(withSheet(sheet("A2", `<x:sheetData>${row}/></x:sheetData>`), setup)))).toBe(
    sheet(
      "A1:B2",
      `<x:sheetData><x:row r="1"><x:c r="A1"><x:v>4</x:v></x:c><x:c r="B1" s="1"><x:v>4</x:v></x:c></x:row>${row}><x:c r="A2" s="0"><x:v>4</x:v></x:c><x:c r="B2" s="0"><x:v>4</x:v></x:c></x:row></x:sheetData>`,
    ),
  );
  const empty = withSheet("<worksheet><sheetData/></worksheet>", { goal: "A1", changing: "A1", limits: [CAPS[0]] });
  expect(textOf(await copyOf(empty))).toBe(sheetOf('<row r="1"><c r="A1"><v>3</v></c></row>'));
});

test("takes a replaced formula out of the chain of calculation, and leaves it to the cells that shared it", async () => {
  const cells =
    '<c r="B1"><f t="shared" si="0" ref="B1:C1">IF(B5&lt;$A$5,1,2)</f></c><c r="C1"><f t="shared" si="0"/></c>';
  const withChain = (rows) =>
    edited(withSheet(sheetOf(rows + totalRow())), {
      "xl/calcChain.xml": () => '<calcChain><c r="B1" i="1"/></calcChain>',
      "[Content_Types].xml": () =>
        '<Types><Override PartName="/xl/calcChain.xml" ContentType="a.calcChain+xml"/></Types>',
      "xl/_rels/workbook.xml.rels": (xml) =>
        xml.replace("</", '<Relationship Id="c" Type="a/calcChain" Target="calcChain.xml"/></'),
    });
  const { results, copy } = await solveToCopy(withChain(`<row r="1">${cells}</row>`));
  expect(results[0].notes).toEqual(["In the copy, numbers replace the formulas, links or text in S!B1."]);
  expect(textOf(copy)).toContain('<c r="B1"><v>4</v></c><c r="C1"><f>IF(C5&lt;$A$5,1,2)</f></c>');
  expect(
    Object.entries(unzipSync(copy))
      .map(([path, part]) => path + strFromU8(part))
      .join(),
  ).not.toContain("calcChain");
  expect(changedParts(withChain(""), await copyOf(withChain("")))).toEqual([BOOK, SHEET]);
});

test("brings each kind of formula and result up to date, on any sheet", async () => {
  const stale = (formula, more) => ({ formula, value: 0, ...more });
  const sums = [
    [stale("=S!A1*2", { shared: "A1:B1" }), { shared: true, value: 0 }],
    [stale("=S!A1:B1*C1", { fills: "A2:B2" }), 0],
    [
      '=IF(S!A1>1," a<_x00"&"41_","b")',
      "=S!A1>1",
      "=1/(S!A1-3)",
      "=IF(S!A1>1,NA(),1)",
      "=5",
      stale("=BESSELJ(S!A1,1)"),
    ],
    [stale("=SUM(A1:B2)+INDEX(A3:F3,5)")],
  ];
  sums[0].push(stale("=5+5"));
  const file = modelsFile(
    { S: [[], ["=Sums!A4"]], Sums: sums },
    { S: { goal: "A2", changing: "A1:B1", limits: CAPS } },
  );
  const copy = await copyOf(file);
  expect(await valuesIn(copy, "Sums", "A1 B1 C1 A2 B2 A4")).toEqual([6, 8, 10, 30, 40, 89]);
  // What cannot be worked out here has no saved value, rather than a false one.
  expect(await valuesIn(copy, "Sums", "A3 B3 C3 D3 E3 F3")).toEqual([
    " a<_x0041_",
    true,
    "#DIV/0!",
    "#N/A",
    5,
    undefined,
  ]);
  expect(textOf(copy, "xl/worksheets/sheet2.xml").match(/<f.*?<\/f>/g)).toEqual(
    textOf(file, "xl/worksheets/sheet2.xml").match(/<f.*?<\/f>/g),
  );
});

test.each([
  ["<pivotCaches/><extLst/>", '<calcPr fullCalcOnLoad="1"/><pivotCaches/><extLst/>', []],
  ['<calcPr fullCalcOnLoad="0" calcId="9"></calcPr>', '<calcPr fullCalcOnLoad="1" calcId="9"/>', []],
  ['<calcPr calcMode="manual"/>', '<calcPr calcMode="manual" fullCalcOnLoad="1"/>', [expect.stringContaining("F9")]],
])("asks for a recalculation, given %s", async (before, after, notes) => {
  const fileWith = (end) => edited(workshopFile(), { [BOOK]: (xml) => xml.replace("</workbook>", `${end}$&`) });
  const { results, copy } = await solveToCopy(fileWith(before));
  expect([textOf(copy, BOOK), results[0].notes]).toEqual([textOf(fileWith(after), BOOK), notes]);
});

test("says that a signature does not hold for the copy", async () => {
  const link = '<Relationship Id="s" Type="a/digital-signature/origin" Target="_xmlsignatures/origin.sigs"/>';
  const { results } = await solveToCopy(
    edited(workshopFile(), { "_rels/.rels": (xml) => xml.replace("</", `${link}</`) }),
  );
  expect(results[0].message).toMatch(/signature is not valid for the copy/);
});

test("there is no copy without an Optimal plan, or where it would cut into an array", async () => {
  expect(await solveToCopy(workshopFile(null))).toEqual({ results: [], copy: null });
  expect(await solveToCopy(workshopFile({ ...WORKSHOP.setup, goal: "B11", limits: [] }))).toMatchObject({
    results: [{ status: "Unbounded", written: false }],
    copy: null,
  });
  const array = '<row r="1"><c r="B1"><f t="array" ref="B1:C1">{1,2}</f></c></row>';
  expect(await solveToCopy(withSheet(sheetOf(array + totalRow())))).toMatchObject({
    results: [{ status: "Optimal", written: false, notes: [expect.stringContaining("fills S!B1:C1")] }],
    copy: null,
  });
});

test("a plan that is only within a gap of the best is shown, and not written", async () => {
  const { solveModel } = jest.requireActual("../../src/lfp");
  lfp.solveModel.mockImplementationOnce(async (...given) => ({
    ...(await solveModel(...given)),
    status: "Within gap",
  }));
  expect(await solveToCopy(workshopFile())).toMatchObject({
    results: [{ status: "Within gap", plan: { "Plan!B3": 20 }, written: false }],
    copy: null,
  });
});

describe("with several models", () => {
  /** A1 is as large as B1 allows, and C1 is the goal. */
  const capped = (cap) => [[1, cap, "=A1*10"]];
  const SETUP = { goal: "C1", changing: "A1", limits: [["A1", "<=", "B1"]] };
  const outcome = async (sheets, setups = { P: SETUP, Q: SETUP }, options) => {
    const { results, copy } = await solveToCopy(modelsFile(sheets, setups), options);
    const rows = await Promise.all(["P", "Q"].map((sheet) => valuesIn(copy, sheet, "A1 B1 C1")));
    return { rows, said: results.map(({ goal, written, notes }) => [goal.value, written, ...notes]), copy };
  };

  test("each Optimal plan is written, or only that of the sheet asked for", async () => {
    expect((await outcome({ P: capped(2), Q: capped(5) })).rows.flat()).toEqual([2, 2, 20, 5, 5, 50]);
    expect((await outcome({ P: capped(-1), Q: capped(5) })).rows.flat()).toEqual([1, -1, undefined, 5, 5, 50]);
    const alone = await outcome({ P: capped(2), Q: capped(5) }, undefined, { sheet: "P" });
    expect(alone.rows.flat()).toEqual([2, 2, 20, 1, 5, undefined]);
  });

  test.each(["=Q!A1+1", "=SUM(Q!A:A)+1", '=INDIRECT("Q!A1")+1'])(
    "one that reads %s follows the other's plan",
    async (formula) => {
      const { rows, said } = await outcome({ P: capped({ formula, value: 2 }), Q: capped(5) });
      expect(rows.flat()).toEqual([6, 6, 60, 5, 5, 50]);
      expect(said).toEqual([
        [60, true, "It was solved with the new plan of Q in place."],
        [50, true],
      ]);
    },
  );

  test("one that can be read only with the other's plan in place is solved then", async () => {
    const sheets = { P: capped("=8/(Q!A1-1)"), Q: capped(5) };
    expect((await solveWorkbook(modelsFile(sheets, { P: SETUP })))[0].status).toBe("Not applicable");
    const { rows, said } = await outcome(sheets);
    expect(rows.flat()).toEqual([2, 2, 20, 5, 5, 50]);
    expect(said[0]).toEqual([20, true, "It was solved with the new plan of Q in place."]);
  });

  test.each([
    "=Q!A1+B1",
    "=BESSELJ(Q!A1,1)",
    "=INDIRECT(A1)",
    "=Gone!A1+Q!A1",
    "=IF(Q!A1>1,B1,1/0)",
    "=IF(Q!A1>1,B1,1)",
  ])("one that reads %s, and has no plan, does not keep the other's out", async (formula) => {
    const { rows, said } = await outcome({ P: capped({ formula, value: 1 }), Q: capped(5) });
    expect([rows[0][0], rows[1], said.map(([, written]) => written)]).toEqual([1, [5, 5, 50], [false, true]]);
  });

  test("the report has what the file holds, and no figure for a formula without a saved value", async () => {
    const file = modelsFile({ P: capped("=Q!B1+Q!A1*0+1"), Q: [["=5*2", 5, "=A1*10"]] }, { P: SETUP, Q: SETUP });
    expect((await solveSheetsToCopy(file)).solved.map(reportOf)).toEqual([
      expect.stringMatching(/new plan of Q.* 6 +1$/s),
      expect.stringMatching(/ 5 +no number$/),
    ]);
  });

  test("a plan that would make a written one stale is left out", async () => {
    const { rows, said } = await outcome({ P: capped("=Q!A1+1"), Q: capped("=P!A1+1") });
    expect(rows.flat()).toEqual([2, 2, 20, 1, 3, 10]);
    expect(said[1]).toEqual([30, false, expect.any(String), expect.stringContaining("the plan of P rests on Q!A1")]);
  });

  test.each([
    [2, [20, true]],
    [5, [50, false, expect.stringContaining("the plan of P has another figure in P!A1")]],
  ])("a shared changing cell takes one figure, where the second would have %d", async (cap, said) => {
    const shared = { goal: "C1", changing: "P!$A$1", limits: [["P!$A$1", "<=", "B1"]] };
    const found = await outcome({ P: capped(2), Q: [[null, cap, "=P!A1*10"]] }, { P: SETUP, Q: shared });
    expect([found.rows.flat(), found.said[1]]).toEqual([[2, 2, 20, undefined, cap, 20], said]);
  });
});

test("wherever the changing cells are, and however the sheet is spelled, only they and the goal change", async () => {
  const grids = fc.array(fc.array(fc.constantFrom(null, null, 1.5, "text", true, "=1+1"), { maxLength: 5 }), {
    minLength: 5,
    maxLength: 5,
  });
  const places = fc.uniqueArray(fc.nat(24), { minLength: 1, maxLength: 6 });
  const spellings = fc.subarray([
    (xml) => xml.replace(/<row r="\d+"><\/row>/g, ""),
    (xml) => xml.replace(/ r="A\d+"/g, ""),
    (xml) => xml.replace(/><(row|c)\b/g, ">\n  <$1"),
    (xml) => xml.replace(/<(\/?)(?=\w)/g, "<$1x:").replace("xmlns=", "xmlns:x="),
  ]);
  const holds = async (grid, cells, changes, cap, isWhole) => {
    const addresses = cells.map((k) => letters(k % 5) + (Math.floor(k / 5) + 1));
    const limits = addresses.flatMap((address) => [[address, "<=", cap], ...(isWhole ? [[address, "int"]] : [])]);
    const plain = modelsFile(
      { S: [...grid, [`=${addresses.join("+")}`]] },
      { S: { goal: "A6", changing: addresses.join(","), limits } },
    );
    const file = edited(plain, { [SHEET]: (xml) => changes.reduce((text, change) => change(text), xml) });
    const copy = await copyOf(file);
    const best = isWhole ? Math.floor(cap) : cap;
    const { S: before } = await cellsIn(plain);
    // The library cannot place a row's first cell without its address.
    const addressed = (xml) => xml.replace(/(row r="(\d+)">\s*<(?:x:)?c)(?! r=)/g, '$1 r="A$2"');
    expect((await cellsIn(edited(copy, { [SHEET]: addressed }))).S).toEqual({
      ...before,
      ...Object.fromEntries(addresses.map((address) => [address, { v: best }])),
      A6: { ...before.A6, v: best * cells.length },
    });
    expect(changedParts(file, copy)).toEqual([BOOK, SHEET]);
  };
  const caps = fc.constantFrom(0, 0.5, 7.25, 2 ** 40);
  await fc.assert(fc.asyncProperty(grids, places, spellings, caps, fc.boolean(), holds), { seed: 24, numRuns: 60 });
});
