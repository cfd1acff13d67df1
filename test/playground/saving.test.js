const fc = require("fast-check");
const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const { CellCalls } = require("../../src/hosts/playground/cell-calls");
const { fileToSave } = require("../../src/hosts/playground/grid-to-file");
const { univerWorkbookOf } = require("../../src/hosts/playground/xlsx-workbook");
const { withIntersections, withoutIntersections } = require("../../src/hosts/xlsx/intersections");
const { needsArrayMark } = require("../../src/hosts/xlsx/plain-or-array");
const { storedFormula } = require("../../src/hosts/xlsx/stored-formula");
const { valuesOnly } = require("../../src/hosts/xlsx/values-only");
const { xlsxOf } = require("../../src/hosts/xlsx/write-xlsx");
const { edited, mediaFile, xlsxOf: fileOf } = require("../support/xlsx");

const ADD_IN = { id: "4b5d3864-a5fa-453e-be76-76e49def3c9c", version: "1.4.0.0", functions: ["RATIO", "SOLVE"] };
const [NAMES, RULES] = ["SHEET_DEFINED_NAME_PLUGIN", "SHEET_DATA_VALIDATION_PLUGIN"];
const argumentCounts = { IF: [2, 3] };
const range = (startRow, startColumn, endRow = startRow, endColumn = startColumn) => ({
  startRow,
  startColumn,
  endRow,
  endColumn,
});
const byCell = (rows) => ({ ...rows.map((row) => ({ ...row })) });
const resourcesOf = (data) => Object.entries(data).map(([name, each]) => ({ name, data: JSON.stringify(each) }));

/** `sheets` are Univer's, and get the ids that opening gives. */
function workbookOf(sheets, more = {}) {
  const entries = sheets.map((sheet, k) => [`sheet-${k}`, { id: `sheet-${k}`, cellData: {}, ...sheet }]);
  return {
    name: "Plan",
    styles: {},
    sheetOrder: entries.map(([id]) => id),
    sheets: Object.fromEntries(entries),
    ...more,
  };
}

const toSave = (workbook, more) => fileToSave({ workbook, spills: {}, spilled: {}, argumentCounts, ...more }, ADD_IN);
const reopened = async (book) => (await univerWorkbookOf(await xlsxOf(book), "Plan.xlsx")).workbook;
const partsOf = async (book) =>
  Object.fromEntries(Object.entries(unzipSync(await xlsxOf(book))).map(([path, bytes]) => [path, strFromU8(bytes)]));

/** As they are typed, and as a file holds them. */
const FORMULAS = {
  "=LFP.RATIO(A1:C7)": "_xldudf_LFP_RATIO(A1:C7)",
  '="LFP.RATIO(A1#) @ SORT("&A1': '"LFP.RATIO(A1#) @ SORT("&A1',
  "=SUM(Plan!$A$1#)*@B1:B3": "SUM(_xlfn.ANCHORARRAY(Plan!$A$1))*_xlfn.SINGLE(B1:B3)",
  "=@INDEX(A1#,2)+@A1#": "_xlfn.SINGLE(INDEX(_xlfn.ANCHORARRAY(A1),2))+_xlfn.SINGLE(_xlfn.ANCHORARRAY(A1))",
  "=SORT(FILTER(A1:A3,XLOOKUP(1,B:B,C:C)))": "_xlfn._xlws.SORT(_xlfn._xlws.FILTER(A1:A3,_xlfn.XLOOKUP(1,B:B,C:C)))",
  "=LET(cost,cost*2,cost+rate)+cost": "_xlfn.LET(_xlpm.cost,cost*2,_xlpm.cost+rate)+cost",
  "=MAP(A1:A3,LAMBDA(x,x+1))": "_xlfn.MAP(A1:A3,_xlfn.LAMBDA(_xlpm.x,_xlpm.x+1))",
  "=LAMBDA(x,x*x)(2)": "_xlfn.LAMBDA(_xlpm.x,_xlpm.x*_xlpm.x)(2)",
  '=IF(A1<2,{1,2;3,4},"_x000D_ & <b>")': 'IF(A1<2,{1,2;3,4},"_x000D_ & <b>")',
};

describe("formulas", () => {
  const stored = (formula) => storedFormula(formula, { sheets: ["Plan", "Q1", "R2D2"], argumentCounts });

  test.each([
    ...Object.entries(FORMULAS),
    ["=lfp.solve(Q1!A1:B2)", "_xldudf_LFP_SOLVE('Q1'!A1:B2)"],
    ["=LET(f,LAMBDA(x,x),f(2))", "_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.x,_xlpm.x),_xlpm.f(2))"],
    ["=R2D2!A1+SUM(Plan:Q1!A1)", "'R2D2'!A1+SUM('Plan:Q1'!A1)"],
    ["=SUMIF(INDEX(A:B,0,1),{1,2},B1#)", "SUMIF(INDEX(A:B,0,1),{1,2},_xlfn.ANCHORARRAY(B1))"],
    ["=-A1#:B2", "-_xlfn.ANCHORARRAY(A1):B2"],
    ["=Plan!#REF!+#REF!A1:B2", "#REF!+#REF!"],
    ["=Plan!$A$1,Plan!$B$2:$B$3", "Plan!$A$1,Plan!$B$2:$B$3"],
  ])("%s is stored as %s", (typed, expected) => expect(stored(typed)).toBe(expected));

  test("what would have Excel repair the file is not stored", () => {
    const refused = [
      "=1+",
      "=IF(1)",
      "=Gone!A1",
      "=[other.xlsx]Plan!A1",
      "=Prices[Cost]",
      "=#SPILL!",
      "=1e400",
      "={1,2;3}",
      '=SUMIF(A1:A3*2,">1")',
      "=COUNTIFS(A:A,1,FILTER(B:B,C:C),2)",
      "=ISBETWEEN(A1,1,2)",
      `=SUM(1${",1".repeat(255)})`,
      `=${"ABS(".repeat(66)}1${")".repeat(66)}`,
      `="${"x".repeat(256)}"`,
      `=1${"+1".repeat(4100)}`,
    ];
    expect(refused.filter((formula) => stored(formula) !== undefined)).toEqual([]);
  });

  test("one is marked as an array unless Excel's old rules read it the same", () => {
    const names = [
      { name: "rate", formula: "=Plan!$A$1" },
      { name: "costs", formula: "=Plan!$A$1:$A$3" },
    ];
    const isMarked = (formula) =>
      needsArrayMark(formula, { sheet: "Plan", row: 0, column: 5, rows: 1, columns: 1 }, { names, tables: [] });
    const plain = [
      "=A1*-rate",
      "=SUMPRODUCT(A1:A3,costs)/SUM(B:B)",
      '=IF(A1>0,SUMIF(A:A,"x",B:B),VLOOKUP(A1,B1:C3,2,0))',
    ];
    const arrays = [
      "=SUM(A1:A3*B1:B3)",
      "=SUM(costs*2)",
      "=MAX(IF(A1:A3>0,B1:B3))",
      "=SUM(SUMIF(A:A,C1:C2,B:B))",
      "=LFP.RATIO(A1:C7)",
      "=A1#",
    ];
    expect([plain.filter(isMarked), arrays.filter(isMarked)]).toEqual([[], arrays]);
  });

  test.each([
    "=@A1:A3*@(costs)+B1-(@(costs))",
    "=SUM(@A1:A3*2,B1:B3)/SUMPRODUCT(A1:A3*2)",
    "=MAX(IF(@A:A>0,B1:B3))+IF(A1,@B1:B3)",
    "=VLOOKUP(A1,B1:C3,2)+ROUND(@A1:A3,0)+INDEX(A1:A3*2,1)",
  ])("one from before spills is shown as %s", (shown) => {
    const named = { names: [{ name: "costs", formula: "=Plan!$A$1:$A$3" }], tables: [] };
    const cell = { sheet: "Plan", row: 0, column: 5, rows: 1, columns: 1 };
    expect(withoutIntersections(shown)).not.toContain("@");
    expect(withIntersections(withoutIntersections(shown), cell, named)).toBe(shown);
  });

  test("one that was filled down is moved, and one that Excel would not take leaves its value and a warning", async () => {
    const cellData = byCell([[{ f: "=B1*$C$1", si: "a", v: 1 }], [{ si: "a", v: 2 }], [{ f: "=Gone!A1", v: 3 }]]);
    const { book, losses } = toSave(workbookOf([{ name: "Plan", cellData }]));
    const cells = (await reopened(book)).sheets["sheet-0"].cellData;
    expect([cells[1][0].f, cells[2][0], losses]).toEqual([
      "=B2*$C$1",
      { v: 3, t: 2 },
      [expect.stringMatching(/only their values.*Plan!A3/)],
    ]);
  });
});

describe("a saved workbook opens as it was", () => {
  const PIECES = [
    "=",
    "+",
    "-",
    "'",
    "007",
    "1e3",
    "TRUE",
    "_x000D_",
    "_x005F_",
    "_x0041",
    "\r",
    "\n",
    "\t",
    " ",
    "\0",
    "\x1f",
    "😀",
    "\ud800",
    "\uffff",
    "<v>",
    "&amp;",
    '"',
    "$&",
    "é",
    "a",
  ];
  const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
  const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
  const colour = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)).map((parts) => ({ rgb: `rgb(${parts})` }));
  const line = fc.record({ s: fc.integer({ min: 1, max: 13 }), cl: colour });
  const style = some({
    ...{
      bl: fc.constant(1),
      it: fc.constant(1),
      ul: fc.constant({ s: 1 }),
      st: fc.constant({ s: 1 }),
      tb: fc.constant(3),
    },
    ...{
      ff: fc.constant("Georgia"),
      fs: fc.constantFrom(9, 14),
      cl: colour,
      bg: colour,
      bd: fc.record({ t: line, r: line }),
    },
    ...{
      ht: fc.constantFrom(1, 2, 3),
      vt: fc.constantFrom(1, 2),
      tr: fc.constantFrom({ a: 45 }, { a: -90 }, { a: 0, v: 1 }),
    },
    n: fc.record({ pattern: fc.constantFrom("0.0%", "yyyy-mm-dd", '#,##0 "<€>"', "@") }),
  });
  const value = fc.oneof(
    fc.record({
      v: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      t: fc.constant(2),
    }),
    fc.record({ v: fc.nat(1), t: fc.constant(3) }),
    fc.record({ v: fc.constantFrom("#N/A", "#DIV/0!"), t: fc.constant(1) }),
    fc.record({ v: text, t: fc.constant(1) }),
  );
  const cell = fc
    .tuple(value, some({ f: fc.constantFrom(...Object.keys(FORMULAS)), s: style }))
    .map(([held, more]) => ({ ...held, ...more }));
  const sheet = fc.record({
    cellData: fc
      .array(fc.array(fc.oneof({ arbitrary: cell, weight: 9 }, fc.constant({ v: "#N/A", t: 4 })), { maxLength: 3 }), {
        maxLength: 4,
      })
      .map(byCell),
    columnData: fc.constantFrom({}, { 1: { w: 120 }, 3: { hd: 1 } }, { 0: { w: 37 } }),
    rowData: fc.constantFrom({}, { 0: { h: 32 }, 9: { hd: 1 } }),
    mergeData: fc.constantFrom([], [range(5, 0, 6, 2)]),
    freeze: fc.constantFrom(
      undefined,
      { xSplit: 0, ySplit: 1, startRow: 1, startColumn: -1 },
      { xSplit: 2, ySplit: 3, startRow: 3, startColumn: 2 },
    ),
    defaultColumnWidth: fc.constantFrom(88, 132),
    showGridlines: fc.nat(1),
    tabColor: fc.constantFrom(undefined, "#12AB34"),
  });
  const names = fc.subarray([
    { name: "solver_adj", formulaOrRefString: "Plan!$A$1,Plan!$B$2:$B$3", localSheetId: "sheet-0", hidden: true },
    { name: "rate", formulaOrRefString: "=0.05", localSheetId: "AllDefaultWorkbook", hidden: false },
    { name: "rate", formulaOrRefString: "=LFP.RATIO(Plan!$A$1#)", localSheetId: "sheet-1", hidden: true },
  ]);
  const rules = fc.subarray([
    {
      type: "list",
      ranges: [range(1, 1, 4, 1), range(7, 2)],
      formula1: JSON.stringify(["<=", 'a "b"']),
      errorStyle: 2,
    },
    { type: "list", ranges: [range(0, 3)], formula1: "=Plan!$A$1:$A$3", errorStyle: 1 },
  ]);
  const custom = some({
    "lfp.settings": text.map((each) => JSON.stringify({ each })),
    "lfp.sliders": text,
    "lfp.cells": text,
  });
  const workbook = fc
    .tuple(sheet, sheet, fc.nat(1), names, rules, custom, fc.constantFrom(undefined, "date1904"))
    .map(([first, second, hidden, names, rules, custom, dateSystem]) =>
      workbookOf(
        [
          { ...first, name: "Plan", hidden: 0 },
          { ...second, name: 'Bob\'s <R&D> _x0041_ "é"\uffff', hidden },
        ],
        {
          ...{ custom, dateSystem },
          resources: resourcesOf({ [NAMES]: { ...names }, [RULES]: { "sheet-0": rules } }),
        },
      ),
    );

  /** What a user could tell apart. */
  function contentOf({ sheets, styles, resources, custom, dateSystem }) {
    const [names, rules] = [NAMES, RULES].map((name) => JSON.parse(resources.find((each) => each.name === name).data));
    const cellOf = ({ v, t, f, s }) => ({
      ...{ v, f, t: t === 4 && !v.startsWith("#") ? 1 : t },
      style: { ...(styles[s] ?? s), fs: (styles[s] ?? s)?.fs ?? 11 },
    });
    return {
      sheets: Object.values(sheets).map((sheet) => ({
        ...{ ...sheet, rowCount: undefined, columnCount: undefined },
        cellData: Object.entries(sheet.cellData).flatMap(([row, cells]) =>
          Object.entries(cells).map(([column, cell]) => [row, column, cellOf(cell)]),
        ),
      })),
      names: Object.values(names).map((name) => ({ ...name, id: undefined })),
      rules: rules["sheet-0"].map(({ type, ranges, formula1, errorStyle }) => [type, ranges, formula1, errorStyle]),
      custom: { ...custom, source: undefined },
      dateSystem,
    };
  }

  test("whatever it holds, and nothing is said to be lost", () =>
    fc.assert(
      fc.asyncProperty(workbook, async (before) => {
        const { book, losses } = toSave(before);
        const after = await reopened(book);
        expect([contentOf(after), losses, toSave(after).losses]).toEqual([contentOf(before), [], []]);
      }),
      { seed: 24, numRuns: 60 },
    ));
});

describe("the file", () => {
  const plan = {
    name: "Plan",
    cellData: byCell([
      [{ f: "=LFP.SOLVE(D1:F7)", v: "Status" }, { s: { bl: 1 } }, { v: "secret column" }],
      [],
      [{ f: "=1/0", v: "#DIV/0!" }, { v: "secret under a merge" }],
      [{ v: "secret row" }],
      [{ v: "secret filtered" }],
      [
        { v: "secret by format", s: { n: { pattern: ";;;" } } },
        { v: 7654321, s: { n: { pattern: '[Red]"";0' } } },
        {},
        { v: 1234567, s: { n: { pattern: '0";";;' } } },
      ],
    ]),
    ...{ columnData: { 2: { hd: 1 } }, rowData: { 3: { hd: 1 } }, mergeData: [range(2, 0, 2, 1)] },
  };
  const workbook = workbookOf([{ name: "secret sheet", hidden: 1 }, plan], {
    custom: { "lfp.cells": '{"secret":1}' },
    resources: resourcesOf({
      [NAMES]: { a: { name: "secret", formulaOrRefString: "=1" } },
      [RULES]: {
        "sheet-1": [
          { type: "list", ranges: [range(0, 4)], formula1: "secret,choices" },
          { type: "date", ranges: [range(0, 5)] },
        ],
      },
      SHEET_FILTER_PLUGIN: { "sheet-1": { cachedFilteredOut: [4] } },
    }),
  });
  const { book, losses } = toSave(workbook, {
    activeSheet: "Plan",
    spills: { "sheet-1": { 0: { 0: range(0, 0, 1, 1) } } },
    spilled: {
      "sheet-1": byCell([
        [{ v: "Status" }, { v: "Optimal" }],
        [{ v: "Ratio" }, { v: 0.25 }],
      ]),
    },
  });

  test("has spills, errors and the add-in as Excel writes them, and asks for no recalculation", async () => {
    const parts = await partsOf(book);
    const sheet = parts["xl/worksheets/sheet2.xml"];
    expect(sheet).toContain(
      '<c r="A1" cm="1" t="str"><f t="array" ref="A1:B2">_xldudf_LFP_SOLVE(D1:F7)</f><v>Status</v>',
    );
    expect(sheet).toContain('<c r="B2"><v>0.25</v></c>');
    expect(sheet).toContain('<c r="A3" t="e"><f ca="1">1/0</f><v>#DIV/0!</v>');
    expect(parts["xl/metadata.xml"]).toContain('fDynamic="1"');
    expect(parts["xl/workbook.xml"]).not.toContain("fullCalcOnLoad");
    expect(parts["xl/webextensions/webextension1.xml"]).toMatch(
      new RegExp(`id="${ADD_IN.id}" version="1.4.0.0".*_xldudf_LFP_SOLVE<`),
    );
    const typed = [...parts["[Content_Types].xml"].matchAll(/PartName="\/([^"]*)"/g)].map(([, path]) => path);
    expect(typed.sort()).toEqual(
      Object.keys(parts)
        .filter((path) => /^[^[].*\.xml$/.test(path))
        .sort(),
    );
    expect(parts["_rels/.rels"]).toContain('Target="xl/webextensions/taskpanes.xml"');
    expect(losses).toEqual([expect.stringContaining("Filters"), expect.stringMatching(/validation.*Plan!F1/)]);
  });

  test("of values only has what is on show, and nothing else", async () => {
    const [whole, values] = await Promise.all(
      [book, valuesOnly(book)].map(async (each) => JSON.stringify(await partsOf(each))),
    );
    expect(whole.match(/secret/g).length).toBeGreaterThanOrEqual(8);
    expect(values).not.toMatch(/secret|7654321|<f[ >]|webextension|LFP|metadata\.xml/);
    const { cellData } = (await reopened(valuesOnly(book))).sheets["sheet-0"];
    expect([cellData[0][0].v, cellData[0][1].v, cellData[1][1].v]).toEqual(["Status", "Optimal", 0.25]);
    expect(cellData[5][3].v).toBe(1234567);
  });

  test("of values only has a model sheet's plan, and not its workings", () => {
    const rows = ["Live model of Plan", "Best plan", "Traced cells", "Cost", "Agrees with your cells", "=Secret!B1"];
    const sheets = [rows, rows.slice(0, 4)].map((texts, k) => ({
      name: `Model ${k}`,
      cellData: byCell(texts.map((v) => [{ v }])),
    }));
    const kept = valuesOnly(toSave(workbookOf(sheets)).book).sheets.map(({ cells }) => cells.map(({ value }) => value));
    expect(kept).toEqual([rows.slice(0, 2), rows.slice(0, 4)]);
  });

  test("keeps typed lines apart, and has Excel keep text as text when it is edited", async () => {
    const typed = (ed) => ({
      p: { body: { dataStream: "two\rlines\r\n", paragraphs: [{}, {}], textRuns: [{ st: 0, ed }] } },
    });
    const { book, losses } = toSave(
      workbookOf([{ name: "Plan", cellData: byCell([[typed(10), typed(3), { v: "=A1", t: 4 }]]) }]),
    );
    const { sheets, styles } = await reopened(book);
    const [lines, , quoted] = Object.values(sheets["sheet-0"].cellData[0]);
    expect([lines.v, styles[lines.s].tb, losses]).toEqual([
      "two\nlines",
      3,
      [expect.stringMatching(/saved: Plan!B1\.$/)],
    ]);
    const formats = (await partsOf(book))["xl/styles.xml"].split("<cellXfs")[1].match(/<xf [^>]*/g);
    expect(formats.flatMap((xml, k) => (xml.includes('quotePrefix="1"') ? `style-${k}` : []))).toEqual([quoted.s]);
  });

  test("has no name that looks like a cell, and none twice", () => {
    const names = ["rate", "RATE", "TAX2024", "R2C3", "rc", "a`b", "TRUE", "Q1_x", "Прибыль"].map((name) => ({ name }));
    const all = [...names, { name: "rate", localSheetId: "sheet-0" }].map((each) => ({
      ...each,
      formulaOrRefString: "=1",
    }));
    const { book, losses } = toSave(
      workbookOf([{ name: "Plan" }], { resources: resourcesOf({ [NAMES]: { ...all } }) }),
    );
    expect(book.names.map(({ name }) => name)).toEqual(["rate", "Q1_x", "Прибыль", "rate"]);
    expect(losses).toEqual([expect.stringMatching(/not saved: RATE, TAX2024/)]);
  });

  test("is refused while a formula is busy", () => {
    const saving = (cell) => toSave(workbookOf([{ name: "Plan", cellData: byCell([[cell]]) }]));

    expect(() => saving({ f: "=LFP.RATIO(B1:D7)", v: "#GETTING_DATA" })).toThrow("Plan!A1 has not been worked out");
  });

  test("is refused if Excel does not allow a sheet's name", () =>
    expect(xlsxOf(toSave(workbookOf([{ name: "a/b" }])).book)).rejects.toThrow('"a/b"'));
});

describe("a workbook that came from a file", () => {
  async function open(more, afterCells = "") {
    const parts = unzipSync(mediaFile());
    const sheet = strFromU8(parts["xl/worksheets/sheet1.xml"]).replace("</sheetData>", `$&${afterCells}`);
    const added = Object.entries({ ...more, "xl/worksheets/sheet1.xml": sheet }).map(([path, xml]) => [
      path,
      strToU8(xml),
    ]);
    return (await univerWorkbookOf(zipSync({ ...parts, ...Object.fromEntries(added) }), "media.xlsx")).workbook;
  }

  test("says what that really held and the grid did not keep", async () => {
    const workbook = await open(
      { "xl/charts/chart1.xml": "", "xl/comments1.xml": "" },
      '<conditionalFormatting sqref="A1"/>',
    );
    expect(workbook.custom.source.version).toBe(1);
    expect(toSave(workbook).losses).toEqual([
      "media.xlsx had more than the playground keeps: charts, comments and notes, links to other files, conditional formats.",
    ]);
  });

  test("says on opening what will be missed at a glance, and only that", async () => {
    const noteOn = async (parts) => (await univerWorkbookOf(fileOf({ Plan: [[1]] }, { parts }), "a.xlsx")).note;
    expect([await noteOn({ "xl/charts/chart1.xml": strToU8("") }), await noteOn({})]).toEqual([
      "The playground does not show or save this file's charts.",
      undefined,
    ]);
  });

  test("keeps formulas from before spills as they were, until they are changed", async () => {
    const array = (fills) => ({ formula: "=H1:H3*2", fills });
    const rows = [[array("A1"), "=SUM(H1:H3*2)", "=H1:H3*3", array("D1:D2"), array("E1:E2"), "=SEQUENCE(2)"]];
    const { workbook } = await univerWorkbookOf(fileOf({ Plan: rows }), "old.xlsx");
    const cells = workbook.sheets["sheet-0"].cellData[0];
    expect(cells[1].f).toBe("=SUM(@H1:H3*2)");
    Object.assign(cells[2], { f: "=@H1:H3*4" });
    Object.assign(cells[3], { f: "=H2:H4*2" });
    Object.assign(cells[4], { f: "=H1:H4*2" });
    const spills = { "sheet-0": { 0: { 3: range(0, 3, 1, 3), 4: range(0, 4, 3, 4), 5: range(0, 5, 1, 5) } } };
    const sheet = (await partsOf(toSave(workbook, { spills }).book))["xl/worksheets/sheet1.xml"];
    expect(sheet.match(/<c r="\w1".*?<\/f>/g)).toEqual([
      '<c r="A1"><f t="array" ref="A1">H1:H3*2</f>',
      '<c r="B1"><f>SUM(H1:H3*2)</f>',
      '<c r="C1" cm="1"><f t="array" ref="C1">_xlfn.SINGLE(H1:H3)*4</f>',
      '<c r="D1"><f t="array" ref="D1:D2">H2:H4*2</f>',
      '<c r="E1" cm="1"><f t="array" ref="E1:E4">H1:H4*2</f>',
      '<c r="F1" cm="1"><f t="array" ref="F1:F2">_xlfn.SEQUENCE(2)</f>',
    ]);
  });

  describe("with a table", () => {
    const rows = [
      ["Item", "Unit\ncost", "Twice", null, "=SUM(Prices[Twice])", "=LFP.RATIO(Prices[#All])"],
      ["Ash", 2, "=Prices[[#This Row],[Item]]&Prices[@[Item]:[Item]]"],
      ["Elm", 3, 6],
    ];
    const file = edited(fileOf({ "Bob's": rows }, { tables: [{ name: "Prices", sheet: "Bob's", ref: "A1:C3" }] }), {
      "xl/tables/Prices.xml": (xml) =>
        xml.replace("\n", "_x000a_").replace("</table>", '<tableStyleInfo showRowStripes="0"/>$&'),
    });
    const opened = async () => (await univerWorkbookOf(file, "prices.xlsx")).workbook;

    test("has it again, and addresses that follow a row that is sorted or copied", async () => {
      const { book, losses } = toSave(await reopened(toSave(await opened()).book));
      const parts = await partsOf(book);
      expect(parts["xl/tables/table1.xml"]).toMatch(
        /displayName="Prices" ref="A1:C3".*name="Unit_x000A_cost".*<tableStyleInfo showF.*showRowStripes="0"/,
      );
      expect(book.sheets[0].cells.flatMap(({ formula }) => formula ?? [])).toEqual([
        "SUM($C$2:$C$3)",
        "_xldudf_LFP_RATIO($A$1:$C$3)",
        "$A2&$A2",
      ]);
      expect([book.names, losses]).toEqual([[], []]);
      expect(JSON.stringify(await partsOf(valuesOnly(book)))).not.toContain("Prices");
    });

    test.each([
      ["a heading twice", ({ cellData }) => (cellData[0][2] = { v: "ITEM" })],
      ["a number for a heading", ({ cellData }) => (cellData[0][2] = { v: 2026 })],
      ["a formula for a heading", ({ cellData }) => (cellData[0][2] = { f: '="a"', v: "a" })],
      ["no heading", ({ cellData }) => delete cellData[0][2]],
      ["merged cells", (sheet) => (sheet.mergeData = [range(2, 2, 2, 3)])],
    ])("has plain cells, and says so, once it has %s", async (_, change) => {
      const workbook = await opened();
      change(workbook.sheets["sheet-0"]);
      const { book, losses } = toSave(workbook);
      expect([book.sheets[0].tables, losses.at(-1)]).toEqual([[], expect.stringMatching(/plain cells.*Prices/)]);
    });
  });

  test("keeps the date format that follows each user's country", async () => {
    const styles = strFromU8(unzipSync(mediaFile())["xl/styles.xml"]).replace('numFmtId="10"', 'numFmtId="14"');
    const bytes = fileOf(
      { Plan: [[{ value: 45000, isPercent: true }]] },
      { parts: { "xl/styles.xml": strToU8(styles) } },
    );
    const { book } = toSave((await univerWorkbookOf(bytes, "dates.xlsx")).workbook);
    expect((await partsOf(book))["xl/styles.xml"]).toContain('<xf numFmtId="14"');
  });

  test("says what it may have held, if an earlier version opened it", () => {
    expect(toSave(workbookOf([{ name: "Plan" }], { name: "old.xlsx" })).losses).toEqual([
      expect.stringContaining("no charts"),
    ]);
  });

  test("has the drop-down lists that Excel keeps apart", async () => {
    const rule =
      '<x14:dataValidation type="list"><x14:formula1><xm:f>Media!$A$1:$A$3</xm:f></x14:formula1><xm:sqref>F:F</xm:sqref></x14:dataValidation>';
    const workbook = await open(
      {},
      `<extLst><ext><x14:dataValidations count="1">${rule}</x14:dataValidations></ext></extLst>`,
    );
    expect(toSave(workbook).book.sheets[0].dataValidations).toMatchObject([
      { range: "F1:F504", formula1: "Media!$A$1:$A$3" },
    ]);
  });

  test("takes only LFP's own keys from it, and only as text", async () => {
    const values = { "lfp.settings": "{&quot;version&quot;:9}", "lfp.cells": "[", source: "1", ["__proto__"]: "{}" };
    const properties = Object.entries(values).map(([name, value]) => `<we:property name="${name}" value="${value}"/>`);
    const { custom } = await open({
      "xl/webextensions/webextension1.xml": `<we:webextension>${properties.join("")}</we:webextension>`,
      "xl/webextensions/webextension2.xml": "<a><b",
    });
    expect(custom).toEqual({
      "lfp.settings": '{"version":9}',
      "lfp.cells": "[",
      source: expect.objectContaining({ version: 1 }),
    });
  });
});

test("a slow call is busy until its cell has the result, so that saving waits for it", async () => {
  let finish;
  const request = {
    place: { sheetId: "a", row: 0, column: 0 },
    args: [],
    addresses: [],
    implementation: () => new Promise((resolve) => (finish = resolve)),
  };
  let calls;
  const ended = new Promise((resolve) => (calls = new CellCalls(resolve)));
  expect([await calls.resultOf(request), calls.isAnyBusy()]).toEqual([undefined, true]);
  finish([[1]]);
  await ended;
  expect(calls.isAnyBusy()).toBe(true);
  expect([await calls.resultOf(request), calls.isAnyBusy()]).toEqual([[[1]], false]);
});
