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
  // Outside an array, arithmetic takes the cell in the formula's own row.
  ["=SUM(B2:B4*C2:C4)", 60],
  ["=B2:B4*MAX(C2:C4-15,0)", 15],
  [array("=SUM(B2:B4*C2:C4)"), 380],
])("%j is %d", async (goal, value) => {
  expect(await solved(goal)).toMatchObject({ status: "Optimal", goal: { value: expect.closeTo(value, 9) } });
});

test.each([
  ['=SUMPRODUCT((TEXT(E2:E4,"mmm")="Feb")*B2:B4)', /uses TEXT .* a cell of its own/],
  ['=SUMPRODUCT(ISNUMBER(SEARCH("p*r",A2:A4))*B2:B4)', /uses SEARCH/],
  ['=SUMIF(E2:E4,">=2/1/2024",B2:B4)', /date written as text/],
  ['=IF(LEFT(B2)="2",B3,B4)', /uses LEFT/],
  ["=IF(-B2>0,B3/-B2,0)", /tests a value/],
  ["=IF(B2-9>0,B3/(B2-9),0)", /only where the denominator is above 0/],
])("%s is refused", async (goal, reason) => {
  expect(await solved(goal)).toMatchObject({ status: "Not applicable", message: expect.stringMatching(reason) });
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
