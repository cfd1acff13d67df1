// Lists whose rules or figures could be taken for something else.
import fc from "fast-check";
import { LFP } from "../../src/index";
import { kind, rulesOf } from "../support/lists";

const cellsOf = (text) =>
  text
    .split(" | ")
    .map((row) => row.split(",").map((cell) => (cell === "" ? null : isNaN(cell) ? cell : Number(cell))));

async function planOf(list, rules, options) {
  const spill = await LFP.PLAN(typeof list === "string" ? cellsOf(list) : list, rulesOf(...rules), options);
  return { status: spill[0][1], message: spill[1][1], ratio: spill[2][1], rows: spill.slice(9) };
}

const saying = (words) => expect.stringContaining(words);
const PLAIN = "This plan has the best total, checked against your own numbers.";
const most = (Total, kindWord = "yes/no") => [kind(kindWord), { Total, Is: "max" }];
const units = (Is, Value, more) => ({ Total: "Units", Is, Value, ...more });

describe("a heading wins over a word of ours", () => {
  test("whatever a column of groups is called", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom("Row", "rows", "Each row", "Count", "Kind", "Any", "Max", "Total", "Name"),
        fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 4, maxLength: 4 }),
        async (heading, gains) => {
          const list = [["Seat", heading, "Gain"], ...gains.map((gain, k) => [`Seat ${k}`, "AB"[k % 2], gain])];
          const { ratio } = await planOf(list, [...most("Gain"), units("<=", 1, { Each: heading })]);
          expect(ratio).toBe(Math.max(gains[0], gains[2]) + Math.max(gains[1], gains[3]));
        },
      ),
      { seed: 18, numRuns: 40 },
    ));

  test("each row still means single rows beside a column called Row", async () => {
    const rules = [...most("Gain", "whole"), units("<=", 2, { Each: "each row" })];
    expect(await planOf("Seat,Row,Gain | P,A,10 | Q,A,9", rules)).toMatchObject({ ratio: 38, message: PLAIN });
  });

  test.each([
    ["Item,Gain,2025 | P,10,3 | Q,9,4", 2025, 66, "read as the column"],
    ["Item,Gain,2025 | P,10,3 | Q,9,4", "2025.0", 19 * 2025, PLAIN],
    ["Item,Gain,2 | P,10,3 | Q,9,4", 2, 38, "read as a number"],
    ["Item,Gain,2 | P,10,3 | Q,9,4", "2", 66, PLAIN],
  ])("%s capped at %p", async (list, Value, ratio, words) => {
    const plan = await planOf(list, [...most("Gain", "amount"), units("<=", Value, { Each: "row" })]);
    expect(plan).toMatchObject({ ratio, message: saying(words) });
  });
});

describe("For and Each", () => {
  const LIST = "Project,Team,Start,NPV | Portal,Web,46388,10 | Fleet,,46419,50 | Solar,Plant,46388,20";
  const none = (For) => [...most("NPV"), units("=", 0, { For })];

  test.each([
    ['Team <> ""', 50],
    ["Team <> (blank)", 50],
    ['Team = ""', 30],
    ['Team <> "Web"', 10],
    ["Start <> 46388", 30],
  ])("none of %s leaves %d", async (For, ratio) => expect((await planOf(LIST, none(For))).ratio).toBe(ratio));

  test.each([
    ["Start <> 2027-01-01", "DATE("],
    ["Start <> 1 Jan 2027", "DATE("],
    ["Team <> 1/1/2027", "DATE("],
    ["Team <> P*", "wildcards"],
    ["Team = Web; Pl*", "wildcards"],
  ])("%s is refused", (For, words) => expect(planOf(LIST, none(For))).rejects.toThrow(words));

  test.each([
    ["North", "North.", true],
    ["Plant 1", "Plant1", true],
    ["Zürich", "Zurich", true],
    ["Marketing", "Marketng", true],
    ["Sales", "Slaes", true],
    ["Sales", "Salse", true],
    ["Sales", "Saless", true],
    ["Plant 1", "Plant 2", false],
    ["Region A", "Region B", false],
    ["AA", "AA-", false],
  ])("%s beside %s is queried: %p", async (one, other, isQueried) => {
    const list = `Item,Area,Gain | P,${one},5 | Q,${other},3`;
    for (const rule of [{ Each: "Area" }, { For: `Area = ${one}` }]) {
      const { message } = await planOf(list, [...most("Gain"), units("<=", 1, rule)]);
      expect(message.includes(`"${other}" under Area`)).toBe(isQueried);
    }
  });

  test.each([{ For: "Post = C" }, { For: "Post <> C" }, { Each: "Post" }])(
    "two values in a cell, under %p",
    async (rule) => {
      const list = "Player,Post,Points | Ash,G,30 | Bo,F/C,28 | Cy,C,9";
      expect((await planOf(list, [...most("Points"), units("<=", 1, rule)])).message).toContain('"F/C"');
    },
  );

  test.each([
    [{ Total: "Unts", Is: "kind", Value: "whole" }, "Unts"],
    [{ Total: "Units", Each: "Tem", Is: "kind", Value: "whole" }, 'Did you mean "Team"'],
    [{ Total: "Cots", For: "Fleet", Is: "needs", Value: "Solar" }, "Cots"],
  ])("an unknown heading in %p is refused", (rule, words) =>
    expect(planOf(LIST, [...most("NPV"), rule])).rejects.toThrow(words),
  );
});

describe("rows that are not on offer", () => {
  const bids = (price, other = 5) => [
    ["Bid", "Part", "Price", "Days", "Demand"],
    ["A bolts", "Bolts", other, 3, 10],
    ["B bolts", "Bolts", price, typeof price === "number" || price === "-" ? 2 : price, 10],
    ["A nuts", "Nuts", 2, 4, 30],
  ];
  const RULES = [
    kind("amount"),
    { Total: "Price", Is: "min" },
    units("=", "Demand", { Each: "Part" }),
    { Total: "Days", Per: "Units", Is: "<=", Value: 9 },
  ];

  test.each([null, "-", "$ -", "n/a", "No bid", { code: "#N/A" }, "not offered"])("%p is skipped", async (price) => {
    const plan = await planOf(bids(price), RULES, "missing=skip");
    expect(plan).toMatchObject({ ratio: 110, message: `${PLAIN} 1 row is not on offer: B bolts.` });
    expect(await LFP.RATIO(await LFP.LISTMODEL(bids(price), rulesOf(...RULES), "missing=skip"))).toEqual([[110]]);
  });

  test("not offered needs no option, and a part with no bid is Infeasible", async () => {
    expect((await planOf(bids("not offered"), RULES)).ratio).toBe(110);
    expect((await planOf(bids("not offered", "Not offered"), RULES)).status).toBe("Infeasible");
  });

  test.each(["1O.5", "free", { code: "#REF!" }])("%p is no missing figure", (price) =>
    expect(planOf(bids(price), RULES, "missing=skip")).rejects.toThrow('row "B bolts", column "Price"'),
  );

  test("without the option, a gap is refused with the way out, and a dash is 0 and named if it is chosen", async () => {
    for (const price of [null, "no bid"]) await expect(planOf(bids(price), RULES)).rejects.toThrow("missing=skip");
    expect(await planOf(bids("-"), RULES)).toMatchObject({
      ratio: 60,
      message: saying("B bolts was chosen with a dash"),
    });
    expect((await planOf(bids("-", -1), RULES)).message).toBe(PLAIN);
  });

  test("a chosen 0 is named only where gaps mean no offer", async () => {
    expect((await planOf(bids(0), RULES, "missing=skip")).message).toContain("B bolts was chosen with exactly 0");
    expect((await planOf(bids(0), RULES)).message).toBe(PLAIN);
  });
});

describe("figures", () => {
  test("one that no rule reads may hold anything", async () => {
    const list = "Fund,Type,Gain,Years | Long,Bond,5,12 | Short,Bond,3,4 | Shares,Equity,8,n/a";
    const years = { Total: "Years", Is: "<=", Value: 5 };
    const plan = await planOf(list, [...most("Gain"), { ...years, For: "Type = Bond" }]);
    expect(plan.rows).toEqual([["Short", 1, 3, 4], ["Shares", 1, 8, "n/a"]]); // prettier-ignore
    await expect(planOf(list, [...most("Gain"), years])).rejects.toThrow('"n/a" is not a number');
  });

  const budget = (Value) => [...most("NPV"), { Total: "Cost", Is: "<=", Value }];

  test("thousands and millions may be shortened", async () => {
    const list = "Project,Cost,NPV | Depot,$1.2M,€3m | Kiosk,800K,0.9 million | Shed,250000,($20k)";
    expect((await planOf(list, budget("1.5M"))).ratio).toBe(3e6);
    expect((await planOf(list, budget("$2m"))).ratio).toBe(3.9e6);
  });

  test.each([
    ["Project,Cost,NPV | Depot,$1.2M,3 | Kiosk,0.8,2", 1.5, "one scale"],
    ["Project,Cost,NPV | Depot,12m,3 | Kiosk,8m,2", 15, '"12m" is not a number'],
    ["In $ millions,, | Project,Cost,NPV | Depot,1.2,3 | Kiosk,0.8,2", "1.5M", "another scale"],
  ])("%s is refused", (list, Value, words) => expect(planOf(list, budget(Value))).rejects.toThrow(words));
});

describe("rules that do not do what they seem to", () => {
  const FUNDS = "Fund,Gain,Current | Bonds,2,400 | Shares,8,200";
  const trade = [units("=", 0), units(">=", -100, { Each: "row" }), units("<=", 100, { Each: "row" })];

  test("only the kind any goes below 0", async () => {
    expect(await planOf(FUNDS, [...most("Gain", "any"), ...trade])).toMatchObject({ ratio: 600, message: PLAIN });
    expect(await planOf(FUNDS, [...most("Gain", "amount"), ...trade])).toMatchObject({
      ratio: 0,
      message: saying("kind any"),
    });
  });

  test.each([
    [{ Total: "Count", Is: "<=", Value: 2 }, "rows used"],
    [units("<=", 1.2, { Per: "Current", Each: "row" }), "put Current in Value"],
    [{ Total: "Gain", Per: "all Gain", Is: "<=", Value: 2 }, "limits nothing"],
    [units("<", 3, { Each: "row" }), "< is read as <="],
    [{ Total: "Gain", Each: "row", Is: ">", Value: 2 }, "> is read as >="],
  ])("%p is pointed out", async (rule, words) => {
    expect((await planOf(FUNDS, [...most("Gain", "amount"), units("<=", 8), rule])).message).toContain(words);
  });

  test("a hurdle rate for each row bars rows, and is not queried", async () => {
    const hurdle = { Total: "Gain", Per: "Current", Each: "row", Is: ">=", Value: 0.01 };
    expect(await planOf(FUNDS, [...most("Gain"), hurdle])).toMatchObject({ ratio: 8, message: PLAIN });
  });

  test("a plan of nothing that divides by 0 is named as the cause", async () => {
    const rules = [
      kind("yes/no"),
      { Total: "Gain", Per: "Current", Is: "max" },
      { Total: "Gain", Is: "plus", Value: 5 },
    ];
    expect((await planOf(FUNDS, rules)).message).toMatch(/choosing nothing makes Current 0.*Units >= 1/);
    expect((await planOf(FUNDS, [...rules, units(">=", 1)])).ratio).toBe(13 / 200);
  });
});

test.each([
  ["Player,Points | Marlow,31 | Nerys,20 | Marlow,31", "Marlow is on several rows with the same figures"],
  [
    "Post,Points,Name | QB,22,Ash | QB,19,Bo | WR,15,Cy",
    "QB is on several rows, so a name does not show which was chosen; Name tells",
  ],
])("a repeated name is pointed out: %s", async (list, words) => {
  expect((await planOf(list, most("Points"))).message).toContain(words);
});

test("a repeated name that a rule tells apart is mentioned, with no advice on curves", async () => {
  const bids = "Part,Supplier,Gain | Nuts,Acme,3 | Nuts,Bolt,4";
  expect((await planOf(bids, most("Gain"))).message).toContain("add a curve rule");
  for (const scope of [{ Each: "Supplier" }, { For: "Supplier = Acme" }])
    expect((await planOf(bids, [...most("Gain"), units("<=", 1, scope)])).message).toMatch(
      /Supplier tells them apart\.$/,
    );
});

test("a curve or tiers may be picked by the name that their rows share", async () => {
  const list = "Channel,Spend,Sales | TV,10,30 | TV,20,50 | Web,5,9 | Web,8,10";
  const [curve, goal] = [
    { Total: "Spend", Is: "curve" },
    { Total: "Sales", Is: "max" },
  ];
  expect((await planOf(list, [{ ...curve, For: "TV" }, { ...curve, For: "Web" }, goal])).ratio).toBe(60);
  expect((await planOf(list, [{ ...curve, For: "TV; Web", Each: "Channel" }, goal])).ratio).toBe(60);
  await expect(planOf(list, [{ ...curve, For: "TV; Web" }, goal])).rejects.toThrow('"TV" names 2 rows');
  const tiers = { Total: "From", For: "A", Is: "tiers", Value: "all units" };
  expect(
    (await planOf("Offer,From,Gain | A,0,2 | A,10,3", [...most("Gain", "whole"), tiers, units("<=", 12)])).ratio,
  ).toBe(36);
});

describe("a choice with the name of a footer", () => {
  const budget = (Value) => ({ Total: "Cost", Is: "<=", Value });

  test.each(["Demand,50,20 | Basic,30,10 | Plus,40,5", "Basic,30,10 | Plus,40,5 | Demand,50,20"])(
    "is asked about if it has a figure in the goal too: %s",
    (rows) =>
      expect(planOf(`Item,Cost,Gain | ${rows}`, [...most("Gain", "whole"), budget(50)])).rejects.toThrow(
        '"Demand" may be',
      ),
  );

  test("is a choice if it is called Min and has the highest figure", async () => {
    expect(
      (await planOf("Name,Cost,Gain | Bob,40,5 | Max,50,5 | Min,40,15", [...most("Gain"), budget(140)])).ratio,
    ).toBe(25);
  });
});
