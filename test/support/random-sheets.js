// Seeded sheets of random formulas that are linear in the changing cells B1:E1.

const LETTERS = ["B", "C", "D", "E"];
const GROUPS = ["North", "South", "East"];
/** The first row of formulas, which stand in column B. */
const FIRST = 7;

/** Rows 2 and 3 have figures, row 4 groups, and row 5 a rate, a place from 1 to 3, a switch and a group. */
function randomInputs({ whole, pick }) {
  const oneOf = (items) => pick(...items);
  const figures = () => LETTERS.map(() => whole(10, 400) / 8);
  return [
    figures(),
    figures(),
    [...GROUPS, ...GROUPS].slice(whole(0, 2)).slice(0, 4),
    [oneOf([0.05, 0.1, 0.25]), oneOf([1, 2, 3]), oneOf([0, 1]), oneOf(GROUPS)],
  ];
}

const randomPlan = ({ whole }) => LETTERS.map(() => whole(0, 200) / 4);

function randomFormulas({ whole, pick }, count) {
  const oneOf = (items) => pick(...items);
  const constant = (depth) =>
    oneOf([
      () => String(oneOf([2, 0.5, -3, 12])),
      () => oneOf(LETTERS) + oneOf([2, 3]),
      () => "(1-B5)",
      () => "20%",
      () => "SUM(B2:E3)",
      () => "MAX(B3:E3)",
      () => `ROUND(${oneOf(LETTERS)}2+1,0)`,
      () => "INDEX(B2:E2,MATCH(E5,B4:E4,0))",
      () => "COUNTIF(B4:E4,E5)",
      () => "(1+B5)^C5",
      () => "-B5^2",
      () => (depth > 0 ? `IF(D5=1,${constant(depth - 1)},${constant(depth - 1)})` : "7"),
    ])();
  const linear = (depth, made) => {
    const [a, k] = [() => linear(depth - 1, made), () => constant(1)];
    const leaves = [
      () => `${oneOf(LETTERS)}1`,
      () => (made > 0 ? `B${FIRST + whole(0, made - 1)}` : "C1"),
      () => (made > 1 ? `SUM(B${FIRST + made - 2}:B${FIRST + made - 1},B2:C2)` : "D1"),
      () => "SUM(B1:E2)",
      () => "SUMPRODUCT(B1:E1,B2:E2)",
      () => "SUMPRODUCT((B4:E4=E5)*B1:E1,B3:E3-B2:E2)",
      () => "SUMIF(B4:E4,E5,B1:E1)",
      () => 'SUMIFS(B1:E1,B4:E4,"<>East",B2:E2,">20")',
      () => "AVERAGE(B1:D1)",
      () => "NPV(B5,B1:E1)",
      () => "SUM(MMULT(B2:E3,TRANSPOSE(B1:E1)))",
      () => "INDEX(B1:E1,1,C5)",
      () => "INDEX(B1:E1,MATCH(E5,B4:E4,0))",
      () => "XLOOKUP(E5,B4:E4,B1:E1)",
      () => "SWITCH(C5,1,B1,2,C1,D1)",
      () => "B1*MAXIFS(B2:E2,B4:E4,E5)",
    ];
    const branches = [
      () => `${a()}+${a()}`,
      () => `${a()}-(${a()})`,
      () => `${k()}*(${a()})`,
      () => `(${a()})/${k()}`,
      () => `-(${a()})+${k()}`,
      () => `IF(D5,${a()},${a()})`,
      () => `IF(B2>C2,${a()},${k()})`,
      () => `CHOOSE(C5,${a()},${a()},${k()})`,
      () => `SUM(${a()},${k()})`,
    ];
    return oneOf(depth > 0 ? branches : leaves)();
  };
  return Array.from({ length: count }, (_, made) => `=${linear(oneOf([0, 1, 2, 3]), made)}`);
}

module.exports = { FIRST, randomFormulas, randomInputs, randomPlan };
