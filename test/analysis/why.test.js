// WHY, NEXTBEST, SCENARIOS and second goals, held against a listing of every plan.
import fc from "fast-check";
import { LFP } from "../../src/index";
import { kind, rulesOf } from "../support/lists";

const int = (min, max) => fc.integer({ min, max });
const sum = (values) => values.reduce((total, each) => total + each, 0);
const holds = (property, numRuns = 30) => fc.assert(property, { seed: 23, numRuns });

const N = 6;
const EVERY_PLAN = Array.from({ length: 2 ** N }, (_, bits) => Array.from({ length: N }, (_, j) => (bits >> j) & 1));
const NAMES = [..."PQRSTU"];

const JOB = fc.record({
  rows: fc.array(fc.record({ NPV: int(-5, 40), Cost: int(1, 12), Staff: int(0, 5) }), { minLength: N, maxLength: N }),
  sense: fc.constantFrom("max", "min"),
  fixed: int(0, 10),
  budget: int(12, 40),
  floor: int(1, 12),
});

const listOf = ({ rows }) => [
  ["Project", "NPV", "Cost", "Staff"],
  ...rows.map((row, j) => [NAMES[j], row.NPV, row.Cost, row.Staff]),
];
const rulesFor = ({ sense, fixed, budget, floor }, ...more) =>
  rulesOf(
    kind("yes/no"),
    { Total: "NPV", Per: "Cost", Is: sense },
    { Total: "Cost", Is: "plus", Value: fixed },
    { Name: "Budget", Total: "Cost", Is: "<=", Value: budget },
    { Name: "Floor", Total: "Cost", Is: ">=", Value: floor },
    ...more,
  );
const tableOf = (job, ...more) => LFP.LISTMODEL(listOf(job), rulesFor(job, ...more));

const total = ({ rows }, key, x) => sum(rows.map((row, j) => row[key] * x[j]));
const ratioAt = (job, x) => total(job, "NPV", x) / (total(job, "Cost", x) + job.fixed);
const plansOf = (job) =>
  EVERY_PLAN.filter(
    (x) =>
      total(job, "Cost", x) <= job.budget && total(job, "Cost", x) >= job.floor && Number.isFinite(ratioAt(job, x)),
  );
const bestOf = (job, test = () => true) => {
  const ratios = plansOf(job)
    .filter(test)
    .map((x) => ratioAt(job, x));
  return ratios.length === 0 ? "Infeasible" : Math[job.sense](...ratios);
};
const near = (value) => (typeof value === "number" ? expect.closeTo(value, 8) : value);
const isBetter = ({ sense }, a, b) => (sense === "max" ? a - b : b - a) > 1e-9;

test("WHY gives what each limit costs, and where a better plan appears", () =>
  holds(
    fc.asyncProperty(JOB, async (job) => {
      const best = bestOf(job);
      fc.pre(best !== "Infeasible");
      const expected = [["Budget", "budget", 1], ["Floor", "floor", -1]].map(([name, key, way]) => {
        const at = (limit) => bestOf({ ...job, [key]: limit });
        const limits = Array.from({ length: 80 }, (_, k) => job[key] + way * k);
        const better = limits.find((limit) => isBetter(job, at(limit), best));
        return [name, job[key], near(at(way * 1000)), better ?? "n/a", better === undefined ? "n/a" : near(at(better))];
      }); // prettier-ignore
      expect((await LFP.WHY(await tableOf(job), "show=constraints")).slice(1)).toEqual(expected);
    }),
  ));

test("WHY gives the ratio the other way, and the figure at which the two ways tie", () =>
  holds(
    fc.asyncProperty(JOB, async (job) => {
      fc.pre(bestOf(job) !== "Infeasible");
      const [, ...rows] = await LFP.WHY(await tableOf(job), "show=variables");
      rows.forEach(([, value, otherwise, breakEven], j) => {
        expect(otherwise).toEqual(near(bestOf(job, (x) => x[j] !== value)));
        if (otherwise === "Infeasible") return expect(breakEven).toBe("n/a");
        const even = { ...job, rows: job.rows.with(j, { ...job.rows[j], NPV: breakEven }) };
        expect(bestOf(even, (x) => x[j])).toBeCloseTo(
          bestOf(even, (x) => !x[j]),
          7,
        );
      });
    }),
  ));

test("NEXTBEST lists the best plans in order, as swaps against the first", () =>
  holds(
    fc.asyncProperty(JOB, int(1, 8), async (job, count) => {
      const ratios = plansOf(job)
        .map((x) => ratioAt(job, x))
        .sort((a, b) => (job.sense === "max" ? b - a : a - b));
      fc.pre(ratios.length > 0);
      const [, ...rows] = await LFP.NEXTBEST(await tableOf(job), count);
      const plans = rows.map((row) => row.slice(6));
      expect(rows.map((row) => row[1])).toEqual(ratios.slice(0, count).map(near));
      expect(new Set(plans.map(String)).size).toBe(plans.length);
      const only = (x, not) => NAMES.filter((_, j) => x[j] && !not[j]).join(", ");
      expect(rows.map((row) => row.slice(4, 6))).toEqual(plans.map((x) => [only(x, plans[0]), only(plans[0], x)]));
    }),
  ));

test("SCENARIOS moves a figure in every rule", () =>
  holds(
    fc.asyncProperty(JOB, int(-2, 4), int(0, 40), async (job, quarters, budget) => {
      fc.pre(bestOf(job) !== "Infeasible");
      const by = quarters / 4;
      const changed = {
        ...job,
        budget,
        rows: job.rows.map((row) => (row.Staff > 1 ? { ...row, Cost: row.Cost * (1 + by) } : row)),
      };
      fc.pre(job.rows.some(({ Staff }) => Staff > 1));
      const scenarios = [["Scenario", "Change", "For", "By", "To"], ["Dear", "Cost", "Staff > 1", by, null], ["dear", "Budget", null, null, budget]]; // prettier-ignore
      const kept = (await LFP.SOLUTION(await tableOf(job))).flat();
      const [cost, best] = [total(changed, "Cost", kept), bestOf(changed)];
      const breaks = [...(cost > budget ? ["Budget"] : []), ...(cost < job.floor ? ["Floor"] : [])].join(", ");
      const [, , row] = await LFP.SCENARIOS(listOf(job), rulesFor(job), scenarios);
      const found = best === "Infeasible" ? [best, "n/a"] : ["Optimal", near(best)];
      expect(row.slice(0, 5)).toEqual(["Dear", ...found, near(ratioAt(changed, kept)), breaks]);
    }),
  ));

test("second goals decide among the best plans, in their order", () =>
  holds(
    fc.asyncProperty(JOB, fc.constantFrom("max", "min"), async (given, then) => {
      // Many plans tie.
      const job = {
        ...given,
        fixed: 0,
        floor: 0,
        rows: given.rows.map((row) => ({ ...row, NPV: row.Cost * (1 + (row.NPV & 1)) })),
      };
      const tied = plansOf(job).filter((x) => Math.abs(ratioAt(job, x) - bestOf(job)) < 1e-9);
      const staff = Math[then](...tied.map((x) => total(job, "Staff", x)));
      const cost = Math.min(...tied.filter((x) => total(job, "Staff", x) === staff).map((x) => total(job, "Cost", x)));
      const more = [{ Total: "Staff", Is: `then ${then}` }, { Total: "Cost", Is: "then min" }]; // prettier-ignore
      const plan = await LFP.PLAN(listOf(job), rulesFor(job, ...more));
      expect([plan[2][1], plan[8][3], plan[8][4]]).toEqual([near(bestOf(job)), cost, staff]);
      expect(total(job, "Staff", (await LFP.SOLUTION(await tableOf(job, ...more))).flat())).toBe(staff);
    }),
  ));

describe("amounts", () => {
  const TABLE = [
    ["", "A", "B", "Role", "Constant"],
    ["Profit", 6, 2, "max", 0],
    ["Cost", 2, 1, "per", 10],
    ["Hours", 1, 1, "<=", 20],
  ];

  test("any loosening of a binding limit helps, and an unused amount comes in at its break-even", async () => {
    const why = await LFP.WHY(TABLE);
    expect([why[1].slice(0, 5), why[5].slice(0, 4)]).toEqual([["Hours", 20, "Not attained", 20, 2.4], ["B", 0, "n/a", 3.6]]); // prettier-ignore
  });

  test("a bound that the plan sits on is explained under its variable's name", async () => {
    const [, , bound] = await LFP.WHY([...TABLE, ["Most", 15, "none", "upper", ""]], "show=constraints");
    expect(bound).toEqual(["A", 15, 2.4, 15, 2.25]);
  });

  test("have no runner-up", () =>
    expect(LFP.NEXTBEST(TABLE)).rejects.toMatchObject({ code: "#N/A", message: expect.stringContaining("no yes/no") }));

  test("a second goal with no best leaves the plan, and says so", async () => {
    const table = [
      TABLE[0],
      ["Profit", 6, 3, "max", 0],
      ["Cost", 2, 1, "per", 0],
      TABLE[3],
      ["Waste", 1, 4, "then min", ""],
    ];
    expect((await LFP.STATUS(table))[0]).toEqual([
      "Optimal",
      expect.stringContaining("No one of those plans was found to have the lowest Waste"),
    ]);
  });
});

describe("with fees", () => {
  const LIST = [["Channel", "Spend", "Revenue", "Fee"], ["Search", 1, 3, 100], ["TV", 1, 4, 300]]; // prettier-ignore
  const RULES = rulesOf(
    kind("amount"),
    { Total: "Revenue", Per: "Spend", Is: "max" },
    { Total: "Spend", Each: "row", Is: "plus if used", Value: "Fee" },
    { Name: "Budget", Total: "Spend", Is: "<=", Value: 800 },
  );

  test("a group opened for a trace is not another plan", async () => {
    const [, ...rows] = await LFP.NEXTBEST(await LFP.LISTMODEL(LIST, RULES));
    expect(rows.map((row) => [row[1], row[4], row[5]])).toEqual([[2.625, "", ""], [2.5, "TV", "Search"]]); // prettier-ignore
  });

  test("a limit that is the only cap still has its nearest better figure", async () => {
    const [, row] = await LFP.WHY(await LFP.LISTMODEL(LIST, RULES), "show=constraints");
    expect(row).toEqual(["Budget", 800, "Not applicable", 800, 2.625]);
  });

  test.each([
    [["Slump", "Revnue", null, -0.2, null], 'Did you mean "Revenue"'],
    [["Slump", "Revenue", null, -20, null], "-20%"],
    [["Slump", "Revenue", null, -0.2, 3], "not both"],
    [["Slump", "Budget", "TV", null, 3], "one Value"],
    [[null, "Budget", null, null, 3], "Name the scenario"],
  ])("the scenario %p is refused", (row, words) =>
    expect(LFP.SCENARIOS(LIST, RULES, [["Scenario", "Change", "For", "By", "To"], row])).rejects.toThrow(words),
  );
});
