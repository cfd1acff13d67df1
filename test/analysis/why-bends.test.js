// WHY, NEXTBEST and SCENARIOS on curves and tiers speak of the user's rules, not of how they were stated for the solver.
import { LFP } from "../../src/index";
import { kind, rulesOf } from "../support/lists";

const listOf = (text) =>
  text.split(" | ").map((row) => row.split(",").map((cell) => (isNaN(cell) ? cell : Number(cell))));
const curve = { Total: "Spend", Each: "Channel", Is: "curve" };
const mostSales = { Total: "Sales", Is: "max" };
const units = (Is, Value) => ({ Name: "Order", Total: "Units", Is, Value });
const tiers = (Value) => [
  kind("whole"),
  { Total: "From", Each: "Offer", Is: "tiers", Value },
  { Total: "Price", Is: "min" },
];
const swapsIn = (spill) => spill.slice(1).map(([, ratio, , , adds, drops]) => [ratio, adds, drops]);

describe("a curve at its point at 0 is not used", () => {
  const model = () =>
    LFP.LISTMODEL(
      listOf("Channel,Spend,Sales | TV,0,0 | TV,10,30 | Web,0,0 | Web,10,20"),
      rulesOf(
        curve,
        mostSales,
        { Total: "Spend", Each: "row", Is: "plus if used", Value: 1 },
        { Name: "Budget", Total: "Spend", Is: "<=", Value: 11 },
      ),
    );

  test("in NEXTBEST", async () => {
    expect(swapsIn(await LFP.NEXTBEST(await model()))).toEqual([
      [30, "", ""],
      [20, "Web", "TV"],
      [0, "", "TV"],
    ]);
  });

  test("in WHY", async () => {
    expect((await LFP.WHY(await model(), "show=constraints")).slice(1)).toEqual([
      ["Budget", 11, 50, expect.any(Number), expect.any(Number)],
    ]);
    expect((await LFP.WHY(await model(), "show=variables")).slice(1)).toEqual([
      ["TV", 1, 20, "n/a", "Web", ""],
      ["Web", 0, "n/a", 30, "", ""],
    ]);
  });
});

test("a full tier's width is no limit of the user's", async () => {
  const model = await LFP.LISTMODEL(
    listOf("Offer,From,Price | A,0,5 | A,10,7"),
    rulesOf(...tiers("extra units"), units("=", 15)),
  );
  expect((await LFP.WHY(model, "show=constraints")).slice(1).map(([name]) => name)).toEqual(["Order"]);
});

test("a first break above 0 is a minimum order, and so a choice", async () => {
  const list = listOf("Offer,From,Price | A,10,5 | A,100,4 | B,20,6");
  const model = await LFP.LISTMODEL(list, rulesOf(...tiers("all units"), units("=", 50)));
  expect(swapsIn(await LFP.NEXTBEST(model))).toEqual([
    [250, "", ""],
    [270, "B", ""],
    [300, "B", "A"],
  ]);
});

test("a kept plan past a curve's end breaks the curve, and only the limits that it is known to", async () => {
  const list = listOf("Channel,Spend,Sales | TV,10,30 | TV,20,50");
  const limit = (Name, Total, Is, Value) => ({ Name, Total, Is, Value });
  const rules = rulesOf(
    curve,
    mostSales,
    limit("Floor", "Spend", ">=", 15),
    limit("Cap", "Spend", "<=", 20),
    limit("Stock", "Sales", "<=", 60),
  );
  const scenarios = listOf("Scenario,Change,By | Short,Spend,-0.5 | Tight,Spend,-0.2 | Tight,Cap,-0.1");
  expect((await LFP.SCENARIOS(list, rules, scenarios)).slice(2).map((row) => row[4])).toEqual([
    "the curve of TV",
    "the curve of TV, Cap",
  ]);
});
