// Seeded random calls of spreadsheet functions, for scripts/second-source.js. They keep clear of what LibreOffice is
// known to do otherwise than Excel, such as TRUE in a range; test/trace/excel-rules.test.js has those.
const NA = { formula: "=NA()", value: "#N/A" };
const DIV = { formula: "=1/0", value: "#DIV/0!" };

/** A rises, B and C are full, D is mixed, E has errors, F is labels, G days, H cash flows, and I is empty. */
const DATA = [
  [-4, 3, 0.5, 7, 1, "apple", 45292, -1000, null],
  [0, -2.5, 12, null, NA, "Banana", 45351, 300, null],
  [1, 8, 3, "tbc", 5, "cherry pie", 45382, 250, null],
  [2.5, 3, -1, -3, null, "Date", 45657, 0, null],
  [2.5, 14, 6, 2.5, DIV, "fig", 45716, 420, null],
  [10, 0, 9.25, null, "x", "FIG", 46022, 380, null],
  [40, 5, 2, 7, 2, "pear", 46100, 90, null],
];

const list = (text) => text.split(/\s+/);
const NUMBERS = list("0 1 2 3 -1 -4 7 12 0.3 0.1 2.5 -2.5 1.005 -0.75 17.49 1234.567 B1 B2 C6 I1");
const ODD = list('I1 TRUE "3" D3 E2 E5');
const TEXTS = [
  '"a"',
  '"an"',
  '"FIG"',
  '""',
  '"  two  words "',
  '"o\'neil mc-kay 2nd"',
  ...list("F2 F3 F3 F6 I1 B2 120"),
];

/** What each word of a pattern may become. */
const KINDS = {
  n: [...NUMBERS, ...NUMBERS, ...NUMBERS, ...ODD],
  num: NUMBERS,
  unit: list("0.3 -0.75 1 0 0.1 2 I1"),
  pos: list("1 2 3 0.5 0.1 7 12 2.5"),
  k: list("1 1 2 2 3 4 5 7 9"),
  i: list("0 1 2 3 -1 -2 1.9 I1"),
  count: list("0 1 2 3 5 20 1.9"),
  p: list("0.05 0.25 0.5 0.9 0.975 0.6 0 1"),
  flag: list("0 1 TRUE FALSE"),
  t: [...TEXTS, ...TEXTS, "E2"],
  sought: list('"a" "an" "E" "p" "i" "z"'),
  pattern: list('"a" "AN" "p*e" "?i" "r?y" "~*" "z" "g"'),
  v: list('1 0 -2.5 "a" "" F1 I1 D3 E2 E5 1/0 NA() B1 D3*2 SQRT(-1) MATCH(99,A1:A7,0) VLOOKUP("z",F1:G7,2,0)*2'),
  test: list('TRUE FALSE 1 0 B1>2 B2>2 I1 F1="APPLE" 1>0 E2'),
  r: list("A1:A7 B1:B7 C1:C7 D1:D7 B1:C7 A1:D3 D1:D7 B1:B7 I1:I7 E1:E4 E3:E7 D2 D3 {1,5,2}"),
  cells: list("A1:A7 B1:B7 D1:D7 B1:D7 I1:I7 E1:E7 F1:F7 D2"),
  full: list("A1:A7 B1:B7 C1:C7 H1:H7"),
  column: list("A1:A7 B1:B7 C1:C7 D1:D7"),
  amounts: list("B1:B7 C1:C7 D1:D7 H1:H7"),
  square: list("A1:B2 B1:C2 A1:C3 A4:C6 A2:C4"),
  criterion: list('3 2.5 ">2" "<=2.5" "<>3" "=7" ">=0" "<0" "7" B1 ">"&C3 "<>" ">50%" "tbc"'),
  label: list('"fig" "<>fig" "*e*" "?ig" "b*" "=pear" ">d" "<=date" F1 "none" "<>*a*"'),
  key: list("-9 -4 0 1 2 2.5 3 10 39 99"),
  word: list('"fig" "APPLE" "ch*" "?ate" "cat" "zebra" F7'),
  day: list("G1 G2 G3 G4 G5 G6 G7 45000 45322.75 44985 36585 43890 45688"),
  year: list("2024 2025 1999 2100"),
  month: list("1 2 6 12 13 0 -3 26"),
  dom: list("1 15 29 31 0 45 -2"),
  time: list("0 0.25 0.5104166667 45322.75 0.999 0.0423"),
  rate: list("0.05 0.01 0.12 0.004 0 -0.02"),
  term: list("5 10 12 36"),
  money: list("1000 -250 20000 7500.5"),
  cost: list("1000 20000 7500.5"),
  salvage: list("0 100 500"),
  due: list("0 1"),
};

/** Functions, and the patterns of their arguments. A word that is no kind stands for itself. */
const PATTERNS = {
  "ABS SIGN SQRT EXP LN LOG10 SIN COS TAN ATAN DEGREES RADIANS INT EVEN ODD FACT N NORMSDIST": ["n"],
  "ASIN ACOS SINH COSH TANH": ["unit"],
  "PI TRUE FALSE NA": [""],
  "ISEVEN ISODD": ["pos", "-pos", "B2"],
  LOG: ["n", "n,pos"],
  ATAN2: ["n,pos", "-pos,n", "pos,n"],
  "MOD QUOTIENT": ["n,n", "num,pos"],
  POWER: ["pos,n", "num,k"],
  "ROUND ROUNDUP ROUNDDOWN TRUNC": ["n,i"],
  "CEILING FLOOR": ["n,pos", "-pos,-pos"],
  MROUND: ["pos,pos", "-pos,-pos", "17.49,pos"],
  "CEILING.MATH FLOOR.MATH": ["num", "num,pos", "num,pos,due"],
  "CEILING.PRECISE FLOOR.PRECISE": ["num", "num,pos", "num,-pos"],
  "COMBIN PERMUT GCD LCM": ["term,k"],
  "SUM PRODUCT AVERAGE SUMSQ MIN MAX MEDIAN VAR VAR.S VARP VAR.P STDEV STDEV.S STDEVP STDEV.P DEVSQ AVEDEV": [
    "r",
    "r,num",
    "r,full",
  ],
  "COUNT COUNTA": ["cells", "cells,num"],
  "MODE MODE.SNGL": ["A1:A7", "B1:B7", "D1:D7", "D1:D7,7"],
  "GEOMEAN HARMEAN": ["pos,pos,G1:G3", "A3:A7", "r"],
  "SMALL LARGE": ["r,k"],
  "PERCENTILE PERCENTILE.INC": ["r,p"],
  "PERCENTILE.EXC": ["full,0.25", "full,0.6", "full,0.5"],
  "QUARTILE QUARTILE.INC QUARTILE.EXC": ["full,1", "full,2", "full,3", "D1:D7,2"],
  "RANK RANK.EQ RANK.AVG": ["B1,B1:B7", "2.5,A1:A7,due", "7,D1:D7,due", "C2,C1:C7,due"],
  "SUMXMY2 SUMX2MY2 SUMX2PY2 COVAR COVARIANCE.P COVARIANCE.S CORREL PEARSON RSQ SLOPE INTERCEPT": ["full,full"],
  "FORECAST FORECAST.LINEAR": ["num,full,full"],
  MDETERM: ["square"],
  "INDEX(MINVERSE": ["square),1,2", "square),2,1", "square),2,2"],
  "SUM(MMULT": ["A1:C2,A3:C5)", "A1:C1,full)", "square,square)"],
  "INDEX(TRANSPOSE": ["A1:C7),2,k"],
  STANDARDIZE: ["num,num,pos"],
  "NORM.DIST NORMDIST": ["num,num,pos,flag"],
  "NORM.S.DIST": ["num,flag"],
  "NORM.INV NORMINV LOGNORM.INV": ["p,unit,pos"],
  "NORM.S.INV NORMSINV": ["p"],
  "LOGNORM.DIST": ["pos,unit,pos,flag"],
  "EXPON.DIST EXPONDIST POISSON.DIST POISSON": ["count,pos,flag"],
  "BINOM.DIST BINOMDIST": ["count,term,p,flag"],
  "CONFIDENCE CONFIDENCE.NORM": ["p,pos,term"],
  "PMT PV FV": ["rate,term,money", "rate,term,money,salvage,due", "rate,term,money,,due"],
  "IPMT PPMT": ["rate,k,term,money", "rate,k,term,money,salvage,due"],
  "CUMIPMT CUMPRINC": ["rate,term,cost,1,k,due", "0.01,36,cost,k,12,due"],
  NPER: ["rate,-3000,cost", "rate,-3000,cost,salvage,due"],
  RATE: ["term,-250,1000", "12,-100,1000,-salvage,due", "term,0,-1000,cost"],
  IRR: ["H1:H7", "H1:H5", "H1:H6,rate", "{-100,60,70}"],
  XIRR: ["H1:H7,G1:G7", "H1:H6,G1:G6", "H1:H6,G2:G7", "H1:H7,G1:G7,0.2"],
  MIRR: ["full,rate,rate"],
  NPV: ["rate,column", "rate,money,amounts"],
  XNPV: ["rate,full,G1:G7"],
  "EFFECT NOMINAL": ["0.05,k", "0.12,term", "-0.02,k"],
  RRI: ["term,cost,cost"],
  PDURATION: ["rate,1000,cost"],
  SLN: ["cost,salvage,term"],
  "SYD DB": ["cost,salvage,term,k"],
  DDB: ["cost,salvage,term,k", "cost,salvage,term,k,1.5"],
  TIME: ["k,term,term", "term,k,75"],
  "HOUR MINUTE SECOND": ["time"],
  "LEN UPPER LOWER PROPER TRIM CLEAN CODE T": ["t"],
  "LEFT RIGHT": ["t", "t,count"],
  MID: ["t,k,count"],
  REPLACE: ["t,k,count,t"],
  "EXACT CONCATENATE": ["t,t", "F5,F5"],
  FIND: ["sought,t", "sought,F3", "sought,F2,k"],
  SEARCH: ["pattern,t", "pattern,F3", "pattern,F2,k"],
  SUBSTITUTE: ["t,sought,t", "F2,sought,t,k"],
  REPT: ["t,count"],
  CONCAT: ["t,column", "F1:F3,t"],
  TEXTJOIN: ['"-",flag,column,t'],
  CHAR: ["65", "97", "32", "57.5"],
  VALUE: ['"12"', '" 2.5 "', '"15%"', '"1e3"', "B2", "F1"],
  ADDRESS: ["k,term", "k,term,2", "k,term,3,TRUE", "k,100,4"],
  NOT: ["test"],
  "AND OR XOR": ["test,test", "test,column", "I1:I7"],
  "ISNUMBER ISTEXT ISNONTEXT ISBLANK ISERROR ISERR ISNA": ["v"],
  ISLOGICAL: ["v", "B1>2"],
  COUNTBLANK: ["cells"],
  SUBTOTAL: ["k,column", "109,amounts", "11,column"],
  IF: ["test,num,t", "test,num"],
  IFS: ["test,num,test,F1"],
  SWITCH: ["k,1,num,2,F1", "k,1,num,2,F1,9", 'word,"fig",1,2'],
  CHOOSE: ["k,num,F2,num,7"],
  "IFERROR IFNA": ["v,9"],
  SUMPRODUCT: ["column,amounts", "(full>2)*full", "--(F1:F7=word),amounts", "A1:A7,B1:B6"],
  "SUMIF AVERAGEIF": [
    "column,criterion",
    "column,criterion,amounts",
    "F1:F7,label,amounts",
    "full,criterion,C1",
    "F1:F7,label,B1:B2",
  ],
  "SUMIFS AVERAGEIFS MAXIFS MINIFS": ["amounts,column,criterion", "amounts,F1:F7,label,full,criterion"],
  COUNTIF: ["column,criterion", "F1:F7,label"],
  COUNTIFS: ["column,criterion,F1:F7,label", "full,criterion,full,criterion"],
  INDEX: ["full,k", "A1:C7,k,k", "A2:C2,k", "F1:F7,k,1"],
  MATCH: ["key,A1:A7", "key,column,0", "word,F1:F7,0", "key,{40,10,2.5,0},-1", "key,full,1"],
  VLOOKUP: ["key,A1:C7,2", "key,A1:C7,3,flag", "word,F1:H7,3,FALSE", "key,B1:C7,2,flag"],
  HLOOKUP: ["key,{0,2,10;5,6,7},2,flag", "key,A3:C5,3,0"],
  XMATCH: ["key,full,0", "key,full,1", "key,full,-1"],
  XLOOKUP: ["key,full,G1:G7,9,0", "key,full,F1:F7,9,1", "key,full,G1:G7,9,-1"],
  LOOKUP: ["key,A1:A7,full", "key,A1:A7", "key,full,G1:G7"],
};

const DATE_PATTERNS = {
  DATE: ["year,month,dom"],
  "YEAR MONTH DAY ISOWEEKNUM": ["day"],
  WEEKDAY: ["day", "day,2", "day,3", "day,13"],
  WEEKNUM: ["G2", "G5,2", "day,21", "45000,15", "G7,2"],
  "EDATE EOMONTH": ["day,month"],
  DAYS: ["G4,G1", "G2,45000", "G1,G7"],
  DAYS360: ["day,G7", "day,G7,flag", "day,day,1"],
  YEARFRAC: ["day,day", "day,day,1", "day,day,2", "day,day,3", "day,day,4"],
  DATEDIF: ['44985,day,"d"', 'day,G7,"M"', 'day,G7,"y"', 'day,G7,"YM"'],
  NETWORKDAYS: ["day,day", "day,day,G1:G7"],
  WORKDAY: ["day,month", "day,term,G1:G7"],
  "SUM(SUMIF": ['G1:G7,">=2024-12-31",amounts)', 'G1:G7,"<2028-03-01",amounts)', 'G1:G7,"<"&DATE(2029,1,1),amounts)'],
};

/** The calls of each function, without "=". Under the 1904 date system, only those about days. */
function randomCalls(date1904) {
  let seed = 1;
  const oneOf = (options) => options[(seed = (seed * 48271) % 2147483647) % options.length];
  const filled = (pattern) =>
    pattern.replace(/"[^"]*"|\b[a-z]+\b/g, (word) => (KINDS[word] ? oneOf(KINDS[word]) : word));
  const calls = {};
  for (const [names, patterns] of Object.entries({ ...(!date1904 && PATTERNS), ...DATE_PATTERNS })) {
    for (const name of list(names)) {
      const made = Array.from({ length: 16 + 6 * patterns.length }, () => `${name}(${filled(oneOf(patterns))})`);
      (calls[name.split("(").pop()] ??= []).push(...new Set(made));
    }
  }
  return calls;
}

module.exports = { DATA, randomCalls };
