// What the boss asks about 30 projects, answered by clicks alone. The right answers come of listing every plan.
const { kind, rulesOf } = require("../support/lists");
const { sharePlayground } = require("./support/playground");

let tab, pane;
sharePlayground((shared) => ({ tab, pane } = shared));

const PROJECTS = Array.from({ length: 30 }, (_, at) => {
  const cost = 300 + ((at * 7) % 30) * 45;
  return { name: `Project ${at + 1}`, cost, npv: Math.round(cost * (0.4 + ((at * 17 + 5) % 31) / 27)) };
});
const [FIXED, MOST] = [3000, 4];
const totalOf = (picks, key) => picks.reduce((sum, each) => sum + each[key], 0);
const ratioOf = (picks) => totalOf(picks, "npv") / (FIXED + totalOf(picks, "cost"));

function plansWithin(budget) {
  const from = (picks, next) => [
    picks,
    ...PROJECTS.slice(picks.length < MOST ? next : Infinity).flatMap((each, at) =>
      from([...picks, each], next + at + 1),
    ),
  ];
  return from([], 0)
    .filter((picks) => totalOf(picks, "cost") <= budget)
    .sort((a, b) => ratioOf(b) - ratioOf(a));
}

const percent = (ratio) => `${Number((100 * ratio).toPrecision(3))}%`;
const dollars = (amount) => `$${amount.toLocaleString("en-US")}`;

async function showPlan(name, ...rules) {
  await tab.addSheet(name);
  await tab.write("A1", [["Project", "Cost", "NPV"], ...PROJECTS.map(Object.values)]);
  const cells = rulesOf(kind("yes/no"), { Total: "NPV", Per: "Cost", Is: "max" }, ...rules);
  await tab.write(
    "E1",
    cells.map((row) => row.map((cell) => cell ?? "")),
  );
  await tab.page.evaluate(
    () => void univerAPI.getActiveWorkbook().getActiveSheet().getRange("B2:C31").setNumberFormat("$#,##0"),
  );
  await tab.write("E12", [["=LFP.PLAN(A1:C31,E1:K9)"]]);
  await tab.select("F14");
  await pane.open("Result");
}

async function answerTo(section, name) {
  const link = pane.region(section).getByRole("button", { name, exact: true });
  await link.click();
  const note = pane.region(section).getByRole("note").locator("p");
  const text = await note.innerText();
  await link.click();
  return text;
}

test("why one is out, what would get it in, the second best, 10% more budget and a slump", async () => {
  await showPlan(
    "Capital",
    { Total: "Cost", Is: "plus", Value: FIXED },
    { Name: "Budget", Total: "Cost", Is: "<=", Value: 4000 },
    { Name: "Teams", Total: "Units", Is: "<=", Value: MOST },
  );
  const plans = plansWithin(4000);
  const [best, second] = plans;
  await pane.shows(
    `Budget Without it, the best ratio rises from ${percent(ratioOf(best))} to ${percent(ratioOf(plansWithin(Infinity)[0]))}.`,
  );

  const [richer] = plansWithin(4400);
  expect(richer).not.toEqual(best);
  expect(await answerTo("The rules", "Budget")).toContain(
    `With 10% more ($4,400), the best ratio rises from ${percent(ratioOf(best))} to ${percent(ratioOf(richer))}, and NPV goes from ${dollars(totalOf(best, "npv"))} to ${dollars(totalOf(richer, "npv"))}`,
  );

  await pane.root.getByText("Runners-up", { exact: true }).click();
  await pane.shows(`No. 2: ${percent(ratioOf(second))}. Add ${second.find((each) => !best.includes(each)).name}`);

  const out = PROJECTS.find((each) => !best.includes(each));
  const withIt = plans.filter((picks) => picks.includes(out));
  const lacks = (picks) => (ratioOf(best) - ratioOf(picks)) * (FIXED + totalOf(picks, "cost"));
  await pane.root.getByText(`Why not the other ${30 - best.length}?`).click();
  const reason = await answerTo("The plan", out.name);
  expect(reason).toContain(
    `is out. With it, the best ratio falls from ${percent(ratioOf(best))} to ${percent(ratioOf(withIt[0]))}`,
  );
  const breakEven = Number(/rose above \$([\d,.]+)\./.exec(reason)[1].replace(",", ""));
  expect(breakEven).toBeCloseTo(out.npv + Math.min(...withIt.map(lacks)), 1);

  await pane.open("What if");
  await pane.button("Add a scenario").click();
  await pane.region("Scenarios").getByLabel("Change", { exact: true }).selectOption({ label: "NPV" });
  await pane.region("Scenarios").getByLabel("Amount", { exact: true }).fill("20%");
  await pane.button("Add the scenario").click();
  await pane.shows("The plan is still the best.");
  const slump = await pane.root.getByRole("group", { name: "Scenario NPV −20%" }).innerText();
  expect(Number(/If the plan is kept\s+([\d.]+)%/.exec(slump)[1])).toBeCloseTo(80 * ratioOf(best), 1);
});

test("a best ratio that leaves the budget unspent says so, and one click spends it", async () => {
  await showPlan("Trap", { Name: "Budget", Total: "Cost", Is: "<=", Value: 12000 });
  const [top] = PROJECTS.toSorted((a, b) => b.npv / b.cost - a.npv / a.cost);
  await pane.shows(`uses only ${dollars(top.cost)} of the $12,000 allowed for Budget`);
  await pane.button("Spend at least $10,800").click();
  await pane.shows("must be at least $10,800");
  expect(await pane.region("Money beside the ratio").count()).toBe(0);
});
