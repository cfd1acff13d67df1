// Formulas whose changing cells are saved as 0, so that no saved value can catch a misreading.
const { solveWorkbook } = require("../../src/index");
const { solverNames, xlsxOf } = require("../support/xlsx");

/** B2:B4 change, and are held at 2, 3 and 5. The goal is in I3. */
async function solved(goal) {
  const List = [
    ["Item", "Amount", "Price", "Group", "Day", "Size", "Held at", "Spare"],
    ["Apple", 0, 10, "A", 45292, "2x4", 2, { formula: '=IF(J2="","",B2*J2)', value: "" }],
    ["Pear", 0, 20, "b", 45323, "2*4", 3, null, typeof goal === "string" ? { formula: goal } : goal],
    ["Plum", 0, 60, "a", 45352, "2*6", 5],
  ];
  const Other = [["Rate"], [1], [2], [3], [], [], [9]];
  const names = solverNames("List", { goal: "I3", changing: "B2:B4", limits: [["B2:B4", "=", "G2:G4"]] });
  return (await solveWorkbook(xlsxOf({ List, Other }, { names })))[0];
}
const array = (formula) => ({ formula, fills: "I3" });

test.each([
  ["=AVERAGE(B2:B3,H2)", 2.5],
  [array('=AVERAGE(IF(D2:D4="a",B2:B4))'), 3.5],
  ['=IF(H2="",B3,B2)', 3],
  ["=IF(ISNUMBER(H2),B2,B3)", 3],
  ["=IF(ISBLANK(B2),0,B2)", 2],
  ['=IF(OR(B2=0,B2=""),0,B3/B2)', 1.5],
  ['=B2*MAXIFS(C2:C4,D2:D4,"A")', 120],
  ['=SWITCH(D4,"b",B2,"A",B3,B4)', 3],
  ["=B2*MEDIAN(C1:C5)", 40],
  [array('=B2*MEDIAN(IF(D2:D4="a",C2:C4))'), 70],
  ["=B2*RANK(C2,C2:C4)+B3*SMALL(C1:C4,2)", 66],
  ["=B2*ROUNDUP(0.1*3,1)", 0.6],
  ['=SUMIF(E2:E4,">=2024-02-01",B2:B4)', 8],
  ['=SUMIF(E2:E4,">45,330",B2:B4)+SUMIF(C2:C4,"<$15",B2:B4)', 7],
  ["=SUMPRODUCT(B2:B4/COUNTIF(D2:D4,D2:D4))", 6.5],
  ["=SUM(IF(G2=1,B2:B4,B2))", 2],
  ["=SUM(CHOOSE(G2,B2,B2:B3,B2:B4))", 5],
  ['=B2*LOOKUP(2,1/(D2:D4="b"),C2:C4)', 40],
  ['=XLOOKUP("2*4",F2:F4,B2:B4)', 3],
  ["=XLOOKUP(25,C2:C4,B2:B4,0,-1)+XLOOKUP(25,C2:C4,B2:B4,0,1,1)", 8],
  ["=SUMPRODUCT(B:B,Other!A:A)", 23],
  ['=SUMPRODUCT(ISNUMBER(SEARCH("p*r",A2:A4))*B2:B4)', 3],
  ['=SUMIF(G2:G4,">"&2.125,B2:B4)+SUMIF(E2:E4,">1.125",B2:B4)', 18],
  ['=SUMIF(D2:D4,"a",B2)', 7],
  ["=B2*LOOKUP(4,{2,1,3,9,8},{1,2,3,4,5})", 6],
  ["=B2*(1+INDEX(Other!A:A,500))+B3*INDEX(Other!A:A,7)", 29],
  ['=IFNA(VLOOKUP("Fig",A2:B4,2,0),B3)+IF(ISNA(1/J2),0,B2)+IF(ISERR(MATCH(7,C2:C4,0)),0,B4)', 10],
  ["=IFERROR(IFNA(B2/J2,B3),B4)", 5],
  ['=IFERROR(VALUE("Q1"),4)*B2', 8],
  ['=B2*COUNTIF(Other!A:A,"<>9")+B3*COUNTBLANK(Other!A:A)', 2 * (2 ** 20 - 1) + 3 * (2 ** 20 - 5)],
  ["=B2*MEDIAN(Other!A:A)+B3*MAX(Other!A:A)+B4*COUNTA(Other!A:A)", 57],
  ["=IFERROR(0*(1/J2),1)*B2", 2],
  ["=IF(-B2>0,B3/-B2,0)", 0],
  ["=B2*(1+PRODUCT(J2:J4))", 2],
  // Microsoft's manual has these, where LibreOffice differs.
  ['=B2*MAX(TRUE)+B3*MAX("4",1)+B4*MAX({TRUE,-1})', 9],
  ['=B2*COUNT(TRUE,"3","x",1/0,{TRUE,"3",1})', 6],
  ["=B2*(CEILING(-2.5,2)+FLOOR(-2.5,2)+7)", 2],
  ["=B2*YEAR(DATE(124,1,1))+B3*MONTH(J2)", 4051],
  [`=B2*(ADDRESS(2,3,1,TRUE,"My plan")="'My plan'!$C$2")+B3*(ADDRESS(2,3,4,,"Plan")="Plan!C2")`, 5],
  // Outside an array, arithmetic takes the cell in the formula's own row.
  ["=SUM(B2:B4*C2:C4)", 60],
  ["=B2:B4*MAX(C2:C4-15,0)", 15],
  [array("=SUM(B2:B4*C2:C4)"), 380],
])("%j is %d", async (goal, value) => {
  expect(await solved(goal)).toMatchObject({ status: "Optimal", goal: { value: expect.closeTo(value, 9) } });
});

test.each([
  ['=SUMPRODUCT((TEXT(E2:E4,"mmm")="Feb")*B2:B4)', /uses TEXT .* a cell of its own/],
  ["=B2*BESSELJ(1,1)", /uses BESSELJ .* a cell of its own/],
  [array('=B2*AVERAGE(IF(Other!A:A="",1,2))'), /whole columns or rows whose empty cells would count/],
  [array("=B2*MIN(IF(G:G=0,1,2))*MEDIAN(IF(G:G=0,1,2))"), /whole columns or rows whose empty cells would count/],
  ["=B2*MOD(0.3,0.1)", /uses MOD/],
  ["=B2*LOOKUP(4,{1,9,2,8,3},{1,2,3,4,5})", /keys, which are not in rising order/],
  ['=VLOOKUP("a",D2:D4,1)*B2', /List!D2:D4, which is not in rising order/],
  ['=SUMIF(G2:G4,">2,5",B2:B4)', /">2,5", whose number depends on the country/],
  ['=SUMIF(G2:G4,">1.000",B2:B4)', /">1.000", whose number depends on the country/],
  ['=SUMIF(G2:G4,"<2,125",B2:B4)', /depends on the country/],
  ['=SUMIF(E2:E4,">2024-02-30",B2:B4)', /date written as text/],
  ['=IFERROR(B2*"$12",0)', /takes the text "\$12" for a number/],
  ["=SUMPRODUCT(B2:B4*D2:D4)", /^List!D2 holds the text "A", where List!I3 needs a number/],
  ['=B2*VLOOKUP("Pear",A2:D4,4,0)', /^List!D3 holds the text "b"/],
  ['=SUMIF(E2:E4,">=2/1/2024",B2:B4)', /date written as text/],
  ['=IF(LEFT(B2)="2",B3,B4)', /uses LEFT/],
  ["=IF(B2-9>0,B3/(B2-9),0)", /only where the denominator is above 0/],
])("%s is refused", async (goal, reason) => {
  expect(await solved(goal)).toMatchObject({ status: "Not applicable", message: expect.stringMatching(reason) });
});

describe("text that counts as 0", () => {
  async function notesOn(goal) {
    const Bids = [
      ["Supplier", "Amount", "Price", "Cost", null, goal],
      ["North", 0, 4, "=B2*C2"],
      ["South", 0, "no bid", "none"],
      ["East", 0, "7", "=B4*C4"],
      ["West", 0, 5, "=B5*C5"],
    ];
    const names = solverNames("Bids", { goal: "F1", changing: "B2:B5", limits: [["B2:B5", "<=", 1]] });
    const [{ status, notes }] = await solveWorkbook(xlsxOf({ Bids }, { names }));
    expect(status).toBe("Optimal");
    return notes.join().match(/Bids!\w+(?= \(")/g) ?? [];
  }

  test.each([
    ["=SUMPRODUCT(B2:B5,C2:C5)", ["C3", "C4"]],
    ["=SUMPRODUCT(C:C,B:B)", ["C3", "C4"]],
    ["=SUM(D:D)", ["D3"]],
    ["=SUM(D1:D5)", ["D3"]],
    ['=SUMIF(A:A,"*th",D:D)', ["D3"]],
    ['=B3*SUMIF(A2:A5,"South",C2:C5)', ["C3"]],
    ["=B2*SUM(C:C)", ["C3", "C4"]],
    ["=IFERROR(B3*C3,0)+B2", ["C3"]],
    ['=SUMIF(A:A,"West",D:D)', []],
    ["=SUM(B:B)+SUM(C:C)", []],
  ])("%s names %j", async (goal, cells) => {
    expect(await notesOn(goal)).toEqual(cells.map((cell) => `Bids!${cell}`));
  });
});

test("a limit that divides by 0 at the best plan is pointed out", async () => {
  const names = solverNames("Mix", {
    goal: "A2",
    changing: "A1:B1",
    limits: [
      ["A1:B1", "<=", 10],
      ["B2", ">=", 2],
    ],
  });
  const Mix = [
    [0, 0],
    ["=A1-B1", "=IF(B1=0,0,A1/B1)"],
  ];
  const [{ status, notes }] = await solveWorkbook(xlsxOf({ Mix }, { names }));
  expect([status, notes]).toEqual(["Optimal", [expect.stringContaining("B2 divides by 0")]]);
});
