// The margin that keeps a plan off a step must not decide the answer, whatever the sizes in the list.
import { LFP } from "../../src/index";

const cellOf = (text) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text));
const table = (...lines) => lines.map((line) => lines[0].split("|").map((_, k) => cellOf(line.split("|")[k] ?? "")));
const rules = (...lines) => table("Name|Total|Per|For|Each|Is|Value", ...lines);
const AMOUNTS = "|Units||||kind|amount";
const BREAKS = "|From||Item = Bulk|Item|tiers|all units";

async function answerOf(list, given) {
  const spill = await LFP.PLAN(list, given);
  return [spill[0][1], spill[2][1]];
}

test("a small amount with a fee survives beside a large break", async () => {
  const list = table("Item|From|Gain|Cost", "Ship|0|900000|1000000", "Bulk|0|2|1", "Bulk|1000000|2|0.9");
  const limits = ["|Gain||Ship||plus if used|-1000", "|Units||Bulk||<=|1000000", "|Cost||Ship||<=|5000000"];
  expect(await answerOf(list, rules(AMOUNTS, BREAKS, "|Gain||||max", ...limits))).toEqual(["Optimal", 6499000]);
});

test.each([
  [2, ["|Units||Bulk||<=|1000000"], ["Optimal", 51999000]],
  [1, ["|Units||Bulk||<=|1500000", "|Units||Plant||=|1"], ["Not attained", "n/a"]],
])("so does a yes/no row in a group with a fee, where the break's gain is %d", async (gain, limits, expected) => {
  const list = table(
    "Item|Area|From|Gain",
    "Plant|South|0|50000000",
    "Ads|South|0|-1",
    "Bulk|North|0|2",
    `Bulk|North|1000000|${gain}`,
  );
  const kinds = ["|Units||Plant||kind|yes/no", "|Units||Ads; Bulk||kind|amount", BREAKS];
  const goal = ["|Gain||||max", "|Gain||Area = South||plus if used|-1000", "|Units||Ads||<=|5"];
  expect(await answerOf(list, rules(...kinds, ...goal, ...limits))).toEqual(expected);
});

test("a narrow window below a break is not lost", async () => {
  const list = table("Offer|From|Profit", "A|0|10", "A|100000|1");
  const limits = ["|Units||||<=|150000", "|Units||||>=|99999.5"];
  const given = rules(AMOUNTS, "|From|||Offer|tiers|all units", "|Profit||||max", ...limits);
  expect((await answerOf(list, given))[0]).toBe("Not attained");
});

test("a trace bought for a rebate is not Optimal, however little it costs", async () => {
  const list = table("Item|Spend|Rev", "TV|100000000|200000000", "Web|1|1");
  const goal = ["|Rev||||max", "|Rev||Web||plus if used|1000", "|Spend||||<=|50000000"];
  expect((await answerOf(list, rules("|Spend||TV||curve", "|Units||Web||kind|amount", ...goal)))[0]).toBe(
    "Not attained",
  );
});

test("a tie beside a step is shown with real amounts", async () => {
  const list = table("S|Cost|Fee|Cap", "A|1|10|100", "B|1|5|100", "C|1|0|50");
  const goal = ["|Cost||||min", "|Cost|||row|plus if used|Fee"];
  const model = await LFP.LISTMODEL(list, rules(AMOUNTS, ...goal, "|Units|||row|<=|Cap", "|Units||||=|80"));
  const third = (await LFP.NEXTBEST(model))[3];
  expect(third[1]).toBe(95);
  expect(Math.min(third[6], third[7])).toBeGreaterThanOrEqual(1);
});

test("WHY finds a plan that is better by 20 in 115 million", async () => {
  const list = table("P|Cost|NPV", "A|10|25000000", "B|11|25000020", "C|5|90000000", "D|20|26000000");
  const model = await LFP.LISTMODEL(list, rules("|Units||||kind|yes/no", "|NPV||||max", "Budget|Cost||||<=|15"));
  expect((await LFP.WHY(model, "show=constraints"))[1].slice(0, 5)).toEqual(["Budget", 15, 166000020, 16, 115000020]);
});
