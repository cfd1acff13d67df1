// RATIO takes shortcuts on large models that SOLVE, which lists the paper's iterations, does not.
import { LFP } from "../../src/index";
import { expectClose, model, randomStream, solved, tableOf } from "../support/models";

async function expectSameByBothRoutes(m) {
  const [[ratio]] = await LFP.RATIO(tableOf(m));
  expectClose(ratio, (await solved(m, "method=charnes-cooper")).ratio);
}

test.each(["likely", "unlikely"])("many routes under few rows, where the %s routes alone can meet demand", (which) => {
  const { list, whole } = randomStream(which.length);
  const [plants, stores] = [25, 40];
  const n = plants * stores;
  const cost = (j) => whole(20, 300) + (which === "unlikely" && j % plants > 3 ? 500 : 0);
  const A = [
    ...list(plants, (i) => list(n, (j) => Number(j % plants === i))),
    ...list(stores, (i) => list(n, (j) => Number(Math.floor(j / plants) === i))),
  ];
  const [b, relations] = [
    A.map((_, i) => (i < plants ? 200 : whole(50, 150))),
    A.map((_, i) => (i < plants ? "<=" : ">=")),
  ];
  return expectSameByBothRoutes(
    model({ sense: "min", c: list(n, cost), d: list(n, () => whole(200, 600)), A, b, relations }),
  );
});

function budgets() {
  const random = randomStream(1);
  const d = random.list(700, () => random.whole(10, 100));
  const A = random.list(400, (i) => d.map((_, j) => (j % 400 === i || random() < 0.005 ? random.whole(1, 9) : 0)));
  return model({ c: d.map((cost) => cost * (1 + random())), d, beta: 1e6, A, b: A.map(() => random.whole(5, 20)) });
}

test("many budgets with a large fixed cost", () => expectSameByBothRoutes(budgets()));

test("a project that uses none of many budgets is named", async () => {
  const m = budgets();
  const [[status, message]] = await LFP.STATUS(tableOf({ ...m, A: m.A.map((row) => row.with(7, 0)) }));
  expect([status, message]).toEqual(["Not attained", expect.stringContaining("as x8 grows")]);
});
