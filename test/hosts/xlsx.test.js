// Reading a file: what it says about itself, which of its parts are read, and what is refused.
const { univerWorkbookOf } = require("../../src/hosts/playground/xlsx-workbook");
const { openXlsx, openXlsxBySheet, snapshotOfXlsx } = require("../../src/hosts/xlsx/read-xlsx");
const { solveWorkbook } = require("../../src/index");
const { edited, solverNames, WORKSHOP, workshopFile, xlsxOf } = require("../support/xlsx");

const withSetting = (xml, bytes = workshopFile()) =>
  edited(bytes, { "xl/workbook.xml": (text) => text.replace("<sheets>", `${xml}<sheets>`) });
const LONG = Array.from({ length: 8000 }, (_, k) => [k + 400]);

test.each([
  ["", false, false],
  ['<workbookPr date1904="1"/>', true, false],
  ['<workbookPr date1904="true"/>', true, false],
  ['<workbookPr date1904="false"/><calcPr fullCalcOnLoad="false"/>', false, false],
  ['<calcPr fullCalcOnLoad="1"/>', false, true],
  ['<calcPr fullCalcOnLoad="true"/>', false, true],
  ['<calcPr calcMode="manual"/>', false, true],
  ['<calcPr calcCompleted="0"/>', false, true],
])("reads the settings %s", async (xml, date1904, savedValuesInDoubt) => {
  expect((await openXlsxBySheet(withSetting(xml))).snapshot).toMatchObject({ date1904, savedValuesInDoubt });
});

test.each(["1", "true"])("a row with hidden=%s is hidden", async (flag) => {
  const hide = (xml) => xml.replace('<row r="3"', `$& hidden="${flag}"`);
  const file = await openXlsx(edited(workshopFile(), { "xl/worksheets/sheet1.xml": hide }));
  expect(snapshotOfXlsx(file).sheets[0].hiddenRows).toEqual([[2, 2]]);
});

test("a large sheet is read only if the model needs it", async () => {
  const rows = WORKSHOP.rows.with(5, ["Overhead", "=Needed!A1"]);
  const file = xlsxOf({ Other: LONG, Plan: rows, Needed: LONG }, { names: solverNames("Plan", WORKSHOP.setup) });
  const spoilt = edited(file, { "xl/worksheets/sheet1.xml": (xml) => xml.replace('t="n"', 't="?"') });
  expect((await solveWorkbook(spoilt))[0].goal.value).toBeCloseTo(0.25, 12);
  await expect((await openXlsxBySheet(spoilt)).read("Other")).rejects.toThrow(/damaged/);
});

test.each([
  ['t="s"><v>', "as Excel writes them"],
  ["t='s'><v>", "written another way"],
])("each sheet gets its own shared texts, with cells %s %s", async (cell) => {
  const share = (xml) => xml.replace(/t="n"><v>(?=\d<)/g, cell);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings";
  const file = await openXlsxBySheet(
    edited(xlsxOf({ Small: [[3, 0, 3]], Large: [[2], [3], ...LONG] }), {
      "xl/worksheets/sheet1.xml": share,
      "xl/worksheets/sheet2.xml": share,
      "xl/_rels/workbook.xml.rels": (xml) =>
        xml.replace("</Rel", `<Relationship Id="s" Type="${type}" Target="/xl/strings.xml"/>$&`),
      "xl/strings.xml": () =>
        "<sst><si><t>a</t></si><si/><si><r><t>b</t></r><r><t>c</t></r></si><si><t>&lt;si&gt;</t></si></sst>",
    }),
  );
  await file.read("Large");
  expect(file.snapshot.sheets.map(({ cells }) => cells.slice(0, 3).map(({ value }) => value))).toEqual([
    ["<si>", "a", "<si>"],
    ["bc", "<si>", 400],
  ]);
});

describe.each([openXlsx, solveWorkbook])("%p refuses", (open) => {
  test("a document with no sheets", async () => {
    const document = edited(workshopFile(), {
      "_rels/.rels": (xml) => xml.replace("xl/workbook", "word/document"),
      "word/document.xml": () => "<document><body/></document>",
    });
    await expect(open(document)).rejects.toThrow(/not a workbook/);
  });

  test("a file with one digit changed", async () => {
    const bytes = Buffer.from(edited(workshopFile(), {}));
    bytes.write("7", bytes.indexOf("<v>60</v>") + 3);
    await expect(open(bytes)).rejects.toThrow(/damaged/);
  });
});

describe("in the playground, a file that counts dates from 1904", () => {
  const opened = async (cell) => {
    const bytes = withSetting('<workbookPr date1904="1"/>', xlsxOf({ Plan: [[44000, 44010, cell]] }));
    return (await univerWorkbookOf(bytes, "old.xlsx")).workbook;
  };

  test.each(["=B1-A1", "1/2/2024", "Payday(s)"])("keeps its system, with %s", async (cell) => {
    expect((await opened(cell)).dateSystem).toBe("date1904");
  });

  test.each(["=YEAR(A1)", "=A1>DATE(2024,1,1)", '=TEXT(A1,"yyyy")', '=COUNTIF(A1:B1,">1/2/2024")', ">=2024-01-02"])(
    "is refused where the grid would get %s wrong",
    (cell) => expect(opened(cell)).rejects.toThrow(/1904.*Plan!C1/),
  );
});

test("the time limit stops the tracing too", async () => {
  const rows = Array.from({ length: 500 }, (_, k) => [0, `=SUM($A$1:A${k + 1})`]);
  const names = solverNames("Plan", { goal: "B500", changing: "A1:A500", limits: [["B1:B500", "<=", 10]] });
  expect(await solveWorkbook(xlsxOf({ Plan: rows }, { names }), { seconds: 1e-9 })).toMatchObject([
    { status: "Time limit", message: expect.stringContaining("formulas were being read"), plan: null },
  ]);
});
