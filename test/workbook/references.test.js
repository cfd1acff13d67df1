const { inEnglish } = require("../../src/hosts/excel/english-formula");
const { choose } = require("../../src/inspect/selection/choose");
const { scanAround } = require("../../src/inspect/selection/scan");
const { readSubject } = require("../../src/inspect/selection/subject");
const { resolveReference } = require("../../src/workbook/references");
const { areaAt, memoryWorkbook, servicesFor } = require("../inspect/support/memory-workbook");

const named = {
  names: [
    { name: "Budget", formula: "=Other!$A$1" },
    { name: "Budget", sheet: "Sheet", formula: "=Sheet!$H$1" },
    { name: "Costs", formula: "=Items[Unit cost]" },
    { name: "Moving", formula: "=Sheet!A1" },
    { name: "Both", formula: "=Sheet!$A$1,Sheet!$C$1" },
    { name: "Circle", formula: "=Circle" },
  ],
  tables: [
    { name: "Items", area: areaAt("B2:D6"), columns: ["Item", "Unit cost", "Gain"], headerRows: 1, totalsRows: 1 },
  ],
};

test.each([
  ["budget", "H1"],
  ["Costs", "C3:C5"],
  ["items", "B3:D5"],
  ["Items[#All]", "B2:D6"],
  ["Items[[#Headers],[#Data],[Unit cost]:[Gain]]", "C2:D5"],
  ["Items[[#Totals],[Gain]]", "D6"],
  ["[@[Unit cost]]", "C4"],
  ["Items[@Gain]", "D4"],
])("%s is %s", (text, address) => expect(resolveReference(text, areaAt("D4"), named)).toEqual(areaAt(address)));

test.each(["Moving", "Both", "Circle", "Absent", "Items[Absent]", "Items[@Gain]", "[Book]Sheet!Budget"])(
  "%s is not guessed at",
  (text) => expect(resolveReference(text, areaAt("F9"), named)).toBeUndefined(),
);

test("a sheet's own name does not reach another sheet", () => {
  expect(resolveReference("Budget", areaAt("A5", "Other"), named)).toEqual(areaAt("A1", "Other"));
});

describe("a name's formula", () => {
  const english = (formulas, locale) =>
    inEnglish(
      formulas.map((formula) => ({ name: "Suma", formula })),
      { hasDecimalComma: true, isDesktop: true, ...locale },
    ).map(({ formula }) => formula);

  test.each([
    ["=S!$A$1;'a;b,c'!$B$2", "=S!$A$1,'a;b,c'!$B$2"],
    ["=0,000001", "=0.000001"],
    ['=WENN(A1;1,5;"a;b")', '=IF(A1,1.5,"a;b")'],
    ["={1,5\\2;3\\4}", "={1.5,2;3,4}"],
    ["={1.2;3.4}", "={1,2;3,4}"],
    ["=T[[#Alle];[a,b]]", "=T[[#All],[a,b]]"],
    ["=S!$A$1*(1+0,19)", "=S!$A$1*(1+0.19)"],
    ["=MAX(S!$A$1*1,5)", "=MAX(S!$A$1*1.5)"],
    ["=BEREICH.VERSCHIEBEN(Wahr!$A$1;0;0;ANZAHL2(Wahr!$A:$A))", "=OFFSET(Wahr!$A$1,0,0,COUNTA(Wahr!$A:$A))"],
    ['=SVERWEIS("SUMME(";Summe;2;FALSCH)+#BEZUG!', '=VLOOKUP("SUMME(",Summe,2,FALSE)+#REF!'],
    ["=Suma(1;2)", "=Suma(1,2)"],
    ...["=S!$A$1,S!$B$2", "=S!$1:$1,2:2", "=OFFSET(A1,1,5)", "=MAX(1,5,2)"].map((same) => [same, same]),
  ])("%s is %s in English", (given, wanted) => expect(english([given])).toEqual([wanted]));

  test("that could be either goes by the other names, and then by the host", () => {
    const either = ["=MAX(1,5)", "={1,2;3,4}"];
    expect(english(either, { hasDecimalComma: false })).toEqual(either);
    expect(english(either, { isDesktop: false })).toEqual(either);
    expect(english([either[0], "=0.5"])).toEqual([either[0], "=0.5"]);
    expect(english([either[0], "=0,5"], { isDesktop: false })).toEqual(["=MAX(1.5)", "=0.5"]);
  });
});

describe("the pane", () => {
  const columns = ["Mix", "A", "B", "Role", "Constant"];
  const Data = [columns, ["Return", 2, 3, "max", 0], ["Cost", 1, 1, "per", 1], ["Hours", 1, 2, "<=", 3]];
  const area = areaAt("A1:E4", "Data");

  async function subjectOf(formula) {
    const workbook = memoryWorkbook(
      { Sheet: [[{ formula }]], Data },
      {
        names: [
          { name: "Whole", formula: "=Data!$A$1:$E$4" },
          { name: "Own", sheet: "Sheet", formula: "=Data!$A$1#" },
        ],
        tables: [{ name: "Blend", area, columns, headerRows: 1, totalsRows: 0 }],
        spills: [area],
      },
    );
    const { store, solve } = servicesFor(workbook);
    const choice = choose(await scanAround(workbook, areaAt("A1")), areaAt("A1"));
    return readSubject(choice, { workbook, solve, settings: (await store.load()).settings });
  }

  test.each([
    ["Whole", "Whole"],
    ["Own", "'Sheet'!Own"],
    ["Blend[#All]", "Blend[#All]"],
    ["Data!A1#", "'Data'!$A$1#"],
  ])("follows %s, and names it %s", async (text, reference) => {
    expect(await subjectOf(`=LFP.REPORT(${text})`)).toMatchObject({ kind: "model", area, reference, problems: [] });
  });

  test("does not take LET's name for the workbook's", async () => {
    expect((await subjectOf("=LET(Whole,Data!A1:E3,LFP.REPORT(Whole))")).kind).toBe("unreadable");
  });

  test("says how to give a table its headers", async () => {
    const { problems } = await subjectOf("=LFP.REPORT(Blend)");
    expect(problems.map(({ text }) => text).join()).toContain("write Blend[#All]");
  });
});
