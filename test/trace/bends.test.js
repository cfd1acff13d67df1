// Bends on amounts that need not be whole, and what is said where there is no best plan. bends-random.test.js has the rest.
const { solveWorkbook } = require("../../src/index");
const { solverNames, xlsxOf } = require("../support/xlsx");

/** A1:C1 change, and the goal is in A2. D1 is empty, A3:B5 are price breaks and C3:C5 are out of order. */
async function solved(goal, limits = [["A1:C1", "<=", 10]], { aim = "max", more = [] } = {}) {
  const S = [
    [0, 0, 0],
    [goal, ...more],
    [2, 9, 5],
    [4, 7, 1],
    [8, 4, 3],
  ];
  const names = solverNames("S", { goal: "A2", aim, changing: "A1:C1", limits });
  return (await solveWorkbook(xlsxOf({ S }, { names })))[0];
}
const optimal = (value) => ({ status: "Optimal", goal: { value: expect.closeTo(value, 7) } });
const declined = (message, status = "Not applicable") => ({
  status,
  plan: null,
  message: expect.stringMatching(message),
});

test.each([
  ["=-VLOOKUP(A1,A3:B5,2)*A1", -18],
  ["=-IFERROR(VLOOKUP(A1,A3:B5,2),3)-A1", -3],
  ["=-IF(A1>=1,VLOOKUP(A1,A3:B5,2),1)", -1],
  ["=-IFNA(LOOKUP(A1,A3:B5),20)*10-A1", -48],
  ["=HLOOKUP(A1,{0,3,6;1,5,2},2)-A1", 2],
  ["=XLOOKUP(A1,C3:C5,B3:B5,0,-1)-A1/10", 8.5],
  ["=XLOOKUP(A1,C3:C5,B3:B5,0,1)+A1/10", 9.5],
  ["=INDEX(B3:B5,MATCH(A1,{8,4,2},-1))+A1", 17],
  ["=IF(ISNUMBER(MATCH(A1,C3:C5,0)),A1,0)", 5],
  ["=SWITCH(A1,3,20,7,5,0)+A1", 23],
  ["=SUMPRODUCT(INDEX(A3:C5,MATCH(A1,A3:A5),0))", 16],
  ["=A1/VLOOKUP(A1,A3:B5,2)+B1", 12.5],
  ["=ROUND(VLOOKUP(A1,A3:B5,2)*0.33,1)*A1-A1*1.3-2*MAX(A1-3,0)", 5.1],
  ["=MAX(A1:D1)-SUM(A1:C1)*2-MAX(D1,A1-20)", 20],
  ["=MEDIAN(A1,B1,C1,4)-C1", 7],
  ['=SUM(IF(A1>=3,5,0),A1>=9)-A1/10+N(B1>=2)-COUNTIFS(A1:C1,">=1",A3:C3,">4")/2', 5.6],
  ["=SUMPRODUCT(A1:C1>=0,A3:C3)+A1", 10],
  ["=IF(A1/(B1+1)>=4,10,0)+B1", 11.5],
  ["=IF(A1>=5,(B1+20)/(A1+1),1)", 5],
  ["=FLOOR(A1,0.75)-ROUNDUP(B1,-1)+ROUNDDOWN(C1*0.123,1)", 10.95],
])("the most of %s is %d", async (goal, value) => {
  expect(await solved(goal)).toMatchObject(optimal(value));
});

test("a cell that shows a word or nothing is counted as Excel counts it", async () => {
  const more = ['=IF(A1>=4,"Yes","No")', '=IF(B1>=2,B1,"")'];
  expect(await solved('=5*COUNTIF(B2,"yes")-A1+SUM(B2:C2)', undefined, { more })).toMatchObject(optimal(11));
  expect(await solved("=-C2*1", undefined, { more })).toMatchObject(optimal(-2));
  expect(await solved("=AVERAGE(C2,1)", undefined, { more })).toMatchObject(declined(/^S!A2/));
});

test("a whole number from 0 to 1 is a yes/no cell", async () => {
  const limits = (most) => [
    ["A1", "int"],
    ["A1", "<=", most],
    ["B1:C1", "<=", 10],
  ];
  expect(await solved("=A1*B1-4*A1", limits(1))).toMatchObject(optimal(6));
  expect(await solved("=A1*B1-4*A1", limits(2))).toMatchObject(declined(/^S!A2 multiplies/));
});

test.each([
  ["=5*MIN(A1,30)-A1-MAX(0,B1-A1)-ABS(C1-4)", 120],
  ["=IF(A1>30,30,A1)*5-A1", 120],
  ["=(MIN(A1,30)+1)/(2+MAX(0,A1-10))", 5.5],
  ["=MIN(A1,25)-3*ROUNDUP(A1/10,0)", 16],
])("%s needs no cap", async (goal, value) => {
  expect(await solved(goal, [])).toMatchObject(optimal(value));
});

test("a maximum in a slack limit has its true value", async () => {
  const result = await solved("=MIN(A1,3)-A1/2", [["B2", "<=", 100]], { more: ["=MAX(A1,B1)"] });
  expect(result).toMatchObject(optimal(1.5));
});

test.each(["=IF(B1>=5,9,0)-B1-A1", "=IF(ROUNDUP(B1/4,0)>=2,9,0)-B1-A1"])("%s asks for a cap", async (goal) => {
  expect(await solved(goal, [["A1", "<=", 3]])).toMatchObject(declined(/Nothing caps S!B1, /));
});

test("a cap that only several limits give together is found", async () => {
  const limits = [
    ["B2", "<=", 4],
    ["C2", "<=", 4],
  ];
  expect(await solved("=MAX(A1,B1+1)", limits, { more: ["=2*A1-B1", "=2*B1-A1"] })).toMatchObject(optimal(5));
});

test.each([
  ["=B1/MIN(A1,4)", 2],
  ["=B1/(IF(A1>=5,0.5,1)*A1)", 2.5],
])("a limit on %s knows the sign of its divisor", async (ratio, value) => {
  const limits = [
    ["A1:C1", "<=", 10],
    ["B2", "<=", 0.5],
  ];
  expect(await solved("=B1", limits, { more: [ratio] })).toMatchObject(optimal(value));
});

test("the open side of a step is Not attained", async () => {
  expect(await solved("=IF(A1-3>0,9,0)-A1")).toMatchObject(declined(/to 6, but never .* step in S!A2/, "Not attained"));
  expect(await solved("=IF(A1-3>=0,9,0)-A1")).toMatchObject(optimal(6));
});

test("a plan on a step is on the side that the formulas see", async () => {
  for (let k = 1; k <= 6; k++) {
    const [rate, fixed] = [0.07 * k + 0.013, 1000.1 * k];
    const result = await solved(`=IF((A1*${rate}+${fixed})*3-${3 * fixed}-1>=0,50,0)-A1`);
    expect(result).toMatchObject(optimal(50 - 1 / 3 / rate));
  }
});

test("a limit that IF turns to 0 below a negative divisor is not shown as met", async () => {
  const limits = [
    ["A1:C1", "<=", 5],
    ["B2", "<=", -1],
  ];
  const result = await solved("=A1", limits, { more: ["=IF(B1-9>0,C1/(B1-9),0)"] });
  expect(result).toMatchObject(declined(/S!B2 comes to 0, and must be <= -1/));
});

test.each([
  ["=VLOOKUP(A1,C3:C5,1)", /S!C3:C5, which is not in rising order/],
  ['=COUNTIF(A1:C1,">1.000")', /^S!A2/],
  ["=CEILING(A1,-2)", /^S!A2 uses CEILING/],
  ["=MAX(A1,2)*B1", /^S!A2 multiplies/],
])("%s is refused", async (goal, reason) => {
  expect(await solved(goal)).toMatchObject(declined(reason));
});
