// Each kind of bend, held against a listing of every plan. The listing shares no code with the product.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import fc from "fast-check";
import { LFP } from "../../src/index";
import { kind, rulesOf } from "../support/lists";

const int = (min, max) => fc.integer({ min, max });
const several = (count, each) => fc.array(each, { minLength: count, maxLength: count });
const sum = (values) => values.reduce((total, each) => total + each, 0);
const upTo = (most) => Array.from({ length: most + 1 }, (_, k) => k);
const everyPlan = (options) =>
  options.reduce((plans, own) => plans.flatMap((plan) => own.map((each) => [...plan, each])), [[]]);
const holds = (property, numRuns = 60) => fc.assert(property, { seed: 21, numRuns });

/** `ratioOf` gives undefined for a plan that breaks a rule. PLAN and its table must both find the best. */
async function expectBest(list, rules, sense, plans, ratioOf) {
  const ratios = plans.map(ratioOf).filter(Number.isFinite);
  const best = Math[sense](...ratios);
  const cells = rulesOf(...rules);
  for (const spill of [await LFP.PLAN(list, cells), await LFP.REPORT(await LFP.LISTMODEL(list, cells))]) {
    expect(spill[0][1]).toBe(ratios.length > 0 ? "Optimal" : "Infeasible");
    if (ratios.length > 0) expect(spill[2][1]).toBeCloseTo(best, 8);
    expect(JSON.stringify(spill)).not.toContain("[LFP");
  }
}

const SENSE = fc.constantFrom("max", "min");
const RELATION = fc.constantFrom("<=", ">=", "=");
const meets = (value, relation, limit) =>
  relation === "<=" ? value <= limit : relation === ">=" ? value >= limit : value === limit;

test("fees, minimums, counts and needs", () =>
  holds(
    fc.asyncProperty(
      several(4, fc.record({ gain: int(-5, 30), cost: int(1, 9), fee: int(0, 12), least: int(0, 3) })),
      fc.record({
        sense: SENSE,
        groupFee: int(0, 15),
        budget: int(10, 70),
        cap: int(8, 40),
        count: int(0, 2),
        relation: RELATION,
        most: int(1, 4),
        needs: fc.boolean(),
      }),
      (rows, { sense, groupFee, budget, cap, count, relation, most, needs }) => {
        const list = [
          ["Bid", "Firm", "Gain", "Cost", "Fee", "Least"],
          ...rows.map((row, j) => ["PQRS"[j], "AB"[j % 2], ...Object.values(row)]),
        ];
        const rules = [
          kind("whole"),
          { Total: "Gain", Per: "Cost", Is: sense },
          { Total: "Cost", Is: "plus", Value: 5 },
          { Total: "Units", Each: "row", Is: "<=", Value: 3 },
          { Total: "Cost", Each: "row", Is: "plus if used", Value: "Fee" },
          { Total: "Cost", Each: "Firm", Is: "plus if used", Value: groupFee },
          { Total: "Units", Each: "row", Is: ">= if used", Value: "Least" },
          { Total: "Cost", Is: "<=", Value: budget },
          { Total: "Cost", Each: "row", Is: "<=", Value: cap },
          { Total: "Firm used", Is: relation, Value: count },
          { Total: "rows used", Is: "<=", Value: most },
          ...(needs ? [{ Total: "Units", For: "P", Is: "needs", Value: "Q or S" }] : []),
        ];
        return expectBest(list, rules, sense, everyPlan(rows.map(() => upTo(3))), (x) => {
          const own = rows.map(({ cost, fee }, j) => x[j] && cost * x[j] + fee);
          const firms = Number(x[0] + x[2] > 0) + Number(x[1] + x[3] > 0);
          const cost = sum(own) + groupFee * firms;
          const isAllowed =
            rows.every(({ least }, j) => (!x[j] || x[j] >= least) && own[j] <= cap) &&
            cost <= budget &&
            meets(firms, relation, count) &&
            x.filter(Boolean).length <= most &&
            !(needs && x[0] && !x[1] && !x[3]);
          return isAllowed ? sum(rows.map(({ gain }, j) => gain * x[j])) / (cost + 5) : undefined;
        });
      },
    ),
  ));

test("fees and minimums on amounts, whose corners are whole", () =>
  holds(
    fc.asyncProperty(
      several(4, fc.record({ price: int(1, 20), fee: int(0, 30), least: int(1, 3), most: int(1, 4) })),
      int(1, 12),
      int(1, 3),
      (rows, need, firms) => {
        const list = [
          ["Bid", "Price", "Fee", "Least", "Most"],
          ...rows.map((row, j) => ["PQRS"[j], ...Object.values(row)]),
        ];
        const rules = [
          kind("amount"),
          { Total: "Price", Per: "Units", Is: "min" },
          { Total: "Units", Is: ">=", Value: need },
          { Total: "Units", Each: "row", Is: "<=", Value: "Most" },
          { Total: "Units", Each: "row", Is: ">= if used", Value: "Least" },
          { Total: "Price", Each: "row", Is: "plus if used", Value: "Fee" },
          { Total: "rows used", Is: ">=", Value: firms },
        ];
        return expectBest(list, rules, "min", everyPlan(rows.map(({ most }) => upTo(most))), (x) =>
          sum(x) >= need && x.filter(Boolean).length >= firms && rows.every(({ least }, j) => !x[j] || x[j] >= least)
            ? sum(rows.map(({ price, fee }, j) => x[j] && price * x[j] + fee)) / sum(x)
            : undefined,
        );
      },
    ),
  ));

test("curves of any shape, with or without a start", () =>
  holds(
    fc.asyncProperty(
      several(
        3,
        fc.record({ at: fc.uniqueArray(int(0, 6), { minLength: 2, maxLength: 4 }), gains: several(4, int(0, 60)) }),
      ),
      fc.record({ sense: SENSE, spend: int(1, 12), relation: RELATION, most: int(1, 3), least: int(0, 3) }),
      (curves, { sense, spend, relation, most, least }) => {
        const list = [
          ["Channel", "Spend", "Gain"],
          ...curves.flatMap(({ at, gains }, c) => at.map((place, k) => [["TV", "Web", "Mail"][c], place, gains[k]])),
        ];
        const rules = [
          { Total: "Spend", Each: "Channel", Is: "curve" },
          { Total: "Gain", Per: "Spend", Is: sense },
          { Total: "Spend", Is: "plus", Value: 2 },
          { Total: "Spend", Is: relation, Value: spend },
          { Total: "rows used", Is: "<=", Value: most },
          { Total: "Spend", Each: "row", Is: ">= if used", Value: least },
        ];
        const gainAt = ({ at, gains }, place) => {
          const points = [...at.map((each, k) => [each, gains[k]]), ...(at.includes(0) ? [] : [[0, 0]])].sort(
            ([a], [b]) => a - b,
          );
          const k = Math.max(
            1,
            points.findIndex(([each]) => each >= place),
          );
          const [[from, low], [to, high]] = [points[k - 1], points[k]];
          return low + ((high - low) * (place - from)) / (to - from);
        };
        return expectBest(list, rules, sense, everyPlan(curves.map(({ at }) => upTo(Math.max(...at)))), (x) =>
          meets(sum(x), relation, spend) &&
          x.filter(Boolean).length <= most &&
          x.every((each) => !each || each >= least)
            ? sum(curves.map((curve, c) => gainAt(curve, x[c]))) / (sum(x) + 2)
            : undefined,
        );
      },
    ),
  ));

const OFFER = fc.record({ gaps: several(2, int(1, 4)), prices: several(3, int(1, 20)), first: int(0, 2) });

function tiersOf(offers, Value) {
  const starts = offers.map(({ gaps, first }) =>
    [0, gaps[0], sum(gaps)].map((start) => start + (Value === "all units" ? first : first % 2)),
  );
  const list = [
    ["Offer", "From", "Price"],
    ...offers.flatMap(({ prices }, o) => starts[o].map((start, k) => [["Acme", "Bolt"][o], start, prices[k]])),
  ];
  const costOf = (o, units) => {
    const [own, { prices }] = [starts[o], offers[o]];
    if (Value === "all units") return units && units * prices[own.findLastIndex((start) => start <= units)];
    return sum(
      own.map(
        (start, k) => prices[k] * Math.max(0, Math.min(units, (own[k + 1] ?? Infinity) - own[0]) - (start - own[0])),
      ),
    );
  };
  return { list, costOf, rule: { Total: "From", Each: "Offer", Is: "tiers", Value } };
}

test.each(["all units", "extra units"])("whole Units in tiers for %s", (Value) =>
  holds(
    fc.asyncProperty(several(2, OFFER), SENSE, int(1, 14), (offers, sense, need) => {
      const { list, costOf, rule } = tiersOf(offers, Value);
      const rules = [
        kind("whole"),
        rule,
        { Total: "Price", Per: "Units", Is: sense },
        { Total: "Units", Is: ">=", Value: need },
        { Total: "Units", Each: "row", Is: "<=", Value: 9 },
      ];
      return expectBest(list, rules, sense, everyPlan([upTo(9), upTo(9)]), (x) =>
        sum(x) >= need ? (costOf(0, x[0]) + costOf(1, x[1])) / sum(x) : undefined,
      );
    }),
  ),
);

test("amounts in tiers are Not attained just when a plan beside a break beats every plan on one", () =>
  holds(
    fc.asyncProperty(several(2, OFFER), int(1, 14), async (offers, need) => {
      const { list, costOf, rule } = tiersOf(offers, "all units");
      const spill = await LFP.PLAN(
        list,
        rulesOf(kind("amount"), rule, { Total: "Price", Is: "min" }, { Total: "Units", Is: "=", Value: need }),
      );
      const bestAt = (shifts) =>
        Math.min(
          ...upTo(need)
            .flatMap((units) => shifts.map((shift) => units + shift))
            .filter((units) => units >= 0 && units <= need)
            .map((units) => costOf(0, units) + costOf(1, need - units))
            .filter(Number.isFinite),
        );
      const [reached, neared] = [bestAt([0, 0.5]), bestAt([1e-7, -1e-7])];
      if (reached === Infinity) return expect(spill[0][1]).toBe("Infeasible");
      const isOpen = neared < reached - 1e-4;
      expect(spill[0][1]).toBe(isOpen ? "Not attained" : "Optimal");
      expect(spill[isOpen ? 5 : 2][1]).toBeCloseTo(isOpen ? neared : reached, 4);
    }),
    100,
  ));

test("the worst of several columns, or of several groups", () =>
  holds(
    fc.asyncProperty(
      several(6, fc.record({ low: int(-9, 30), high: int(0, 40), cost: int(1, 9) })),
      fc.record({ sense: SENSE, byGroup: fc.boolean(), plus: int(-9, 9), floor: int(0, 40), count: int(1, 4) }),
      (rows, { sense, byGroup, plus, floor, count }) => {
        const list = [
          ["Site", "Area", "Low", "High", "Cost"],
          ...rows.map((row, j) => ["PQRSTU"[j], "AB"[j % 2], ...Object.values(row)]),
        ];
        const rules = [
          kind("yes/no"),
          { Total: "worst of Low; High", Per: "all Cost", Each: byGroup ? "Area" : undefined, Is: sense },
          { Total: "Low", Is: "plus", Value: plus },
          { Total: "worst of Low; High", Is: ">=", Value: floor },
          { Total: "Units", Is: ">=", Value: count },
        ];
        return expectBest(list, rules, sense, everyPlan(rows.map(() => [0, 1])), (x) => {
          const total = (key, area) =>
            sum(rows.map((row, j) => (area === undefined || j % 2 === area ? row[key] * x[j] : 0)));
          const cases = (byGroup ? [0, 1] : [undefined]).flatMap((area) => [
            total("low", area) + plus,
            total("high", area),
          ]);
          const isAllowed = Math.min(total("low"), total("high")) >= floor && sum(x) >= count;
          return isAllowed ? Math[sense === "max" ? "min" : "max"](...cases) / total("cost") : undefined;
        });
      },
    ),
  ));

test("conditions in a table", () =>
  holds(
    fc.asyncProperty(
      several(4, int(-9, 20)),
      several(
        3,
        fc.record({
          row: several(4, int(-2, 3)),
          relation: RELATION,
          when: fc.constantFrom("if", "unless"),
          on: int(0, 1),
          limit: int(0, 5),
        }),
      ),
      async (gains, lines) => {
        const table = [
          ["", "A", "B", "Open", "Late", "Role", "Constant"],
          ["Gain", ...gains, "max", 0],
          ["Cost", 1, 2, 1, 1, "per", 3],
          // Neither of these caps anything by itself.
          ["Mix", 2, -1, 0, 0, "<=", 4],
          ["Other mix", -1, 2, 0, 0, "<=", 4],
          ...lines.map(({ row, relation, when, on, limit }, i) => [
            `Rule ${i}`,
            ...row,
            `${relation} ${when} ${["Open", "Late"][on]}`,
            limit,
          ]),
          ["Kind", "integer", "integer", "binary", "binary", "type", ""],
        ];
        const dot = (row, x) => sum(row.map((each, j) => each * x[j]));
        const ratios = everyPlan([upTo(4), upTo(4), [0, 1], [0, 1]])
          .filter((x) => 2 * x[0] - x[1] <= 4 && 2 * x[1] - x[0] <= 4)
          .filter((x) =>
            lines.every(
              ({ row, relation, when, on, limit }) =>
                x[2 + on] !== Number(when === "if") || meets(dot(row, x), relation, limit),
            ),
          )
          .map((x) => dot(gains, x) / (dot([1, 2, 1, 1], x) + 3));
        const spill = await LFP.REPORT(table);
        expect(spill[0][1]).toBe(ratios.length > 0 ? "Optimal" : "Infeasible");
        if (ratios.length > 0) expect(spill[2][1]).toBeCloseTo(Math.max(...ratios), 9);
        else expect((await LFP.CONFLICT(table))[0][0]).toBe("Constraint");
      },
    ),
  ));

describe("two channels with fees", () => {
  const LIST = [["Channel", "Spend", "Revenue", "Fee", "Now"], ["Search", 1, 3, 100, 900], ["TV", 1, 4, 900, 300]]; // prettier-ignore
  const GOAL = [
    kind("amount"),
    { Total: "Revenue", Per: "Spend", Is: "max" },
    { Total: "Spend", Each: "row", Is: "plus if used", Value: "Fee" },
  ];
  const BUDGET = { Name: "Budget", Total: "Spend", Is: "<=", Value: 1000 };
  const tableOf = (...rules) => LFP.LISTMODEL(LIST, rulesOf(...GOAL, ...rules));

  test("PLAN lists the fee that is paid, and counts it in the total", async () => {
    expect((await LFP.PLAN(LIST, rulesOf(...GOAL, BUDGET))).slice(8)).toEqual([
      ["Total", 900, 1000, 2700],
      ["Search", 900, 900, 2700],
      ["Search: Fee", 0, 100, 0],
    ]);
  });

  test("a sweep of the budget outgrows no hidden bound", async () => {
    const sweep = await LFP.SWEEP(await tableOf(BUDGET), "Budget", "Constant", [[1000, 1e4, 1e9]]);
    expect(sweep.map((row) => row[2])).toEqual(["Ratio", 2.7, 3.64, 3.9999964]);
  });

  test("no function shows a helper", async () => {
    const table = await tableOf(BUDGET);
    expect(await LFP.SOLUTION(table)).toEqual([[900], [0]]);
    const spills = await Promise.all(
      ["REPORT", "ITERATIONS", "SENSITIVITY", "FRONTIER", "COMPARE"].map((name) => LFP[name](table)),
    );
    expect(JSON.stringify(spills)).not.toContain("[LFP");
    expect(spills[0][7].filter(Boolean)).toEqual(["Variable", "Search", "TV"]);
  });

  test("a conflict is in the user's own rules", async () => {
    const table = await tableOf(BUDGET, { Name: "Reach", Total: "Revenue", Is: ">=", Value: 3000 });
    expect((await LFP.CONFLICT(table)).slice(1)).toEqual([
      ["Budget", "<=", 1000, 1100],
      ["Reach", ">=", 3000, 2700],
    ]);
  });

  test("AMPL's files solve in GLPK", async () => {
    const [table, folder] = [await tableOf(BUDGET), mkdtempSync(path.join(tmpdir(), "lfp-"))];
    const [model, data] = await Promise.all(
      ["model", "data"].map(async (part) => (await LFP.AMPL(table, part)).flat().join("\n")),
    );
    writeFileSync(path.join(folder, "lfp.mod"), `${model}\n`);
    writeFileSync(path.join(folder, "lfp.dat"), `${data.replace("end;", "param lambda := 2;\nend;")}\n`);
    const { stdout } = spawnSync("glpsol", ["-m", "lfp.mod", "-d", "lfp.dat", "-o", "/dev/stdout"], {
      cwd: folder,
      encoding: "utf8",
    });
    rmSync(folder, { recursive: true });
    // 2,700 less twice 1,000.
    expect(stdout).toMatch(/INTEGER OPTIMAL[^]*= 700 \(MAX/);
  });

  test("with no cap, the rows are named", async () => {
    expect((await LFP.PLAN(LIST, rulesOf(...GOAL))).slice(0, 2).map((row) => row[1])).toEqual([
      "Not applicable",
      expect.stringContaining("Nothing caps Search and TV"),
    ]);
  });

  test("a fee is never paid for nothing", async () => {
    const rules = [kind("amount"), { Total: "Revenue", Is: "min" }, GOAL[2], { Total: "Spend", Is: "=", Value: 1000 }];
    const spill = await LFP.PLAN(LIST, rulesOf(...rules));
    expect([spill[0][1], spill[2][1]]).toEqual(["Optimal", 400]);
    const traced = await LFP.PLAN(LIST, rulesOf(...rules.with(3, { Total: "Spend", Is: "=", Value: 1500 })));
    expect([traced[0][1], traced[1][1], traced[5][1]]).toEqual([
      "Not attained",
      expect.stringMatching(/TV gets a mere trace.*minimum/),
      1500,
    ]);
  });

  test("a trade in either direction pays its fee", async () => {
    const caps = [-500, 500].map((Value) => ({ Total: "Units", Each: "row", Is: Value < 0 ? ">=" : "<=", Value }));
    const rules = [
      kind("any"),
      { Total: "Revenue", Is: "max" },
      { Total: "Revenue", Each: "row", Is: "plus if used", Value: -100 },
      ...caps,
    ];
    expect((await LFP.PLAN(LIST, rulesOf(...rules, { Total: "Units", Is: "=", Value: 0 })))[2][1]).toBe(300);
  });

  test("a share may have a minimum if used", async () => {
    const share = { Total: "Units", Per: "all Units", Each: "row", Is: ">= if used", Value: 0.4 };
    const rules = [
      kind("amount"),
      { Total: "Revenue", Is: "max" },
      { Total: "Units", Is: "=", Value: 100 },
      { Total: "Units", For: "TV", Is: "<=", Value: 90 },
      share,
    ];
    expect(await LFP.RATIO(await LFP.LISTMODEL(LIST, rulesOf(...rules)))).toEqual([[360]]);
  });

  test("today's plan is given its ratio, and what it breaks", async () => {
    const [, [, message]] = await LFP.PLAN(
      LIST,
      rulesOf(...GOAL, BUDGET, { Total: "Spend", Each: "row", Is: "today", Value: "Now" }),
    );
    expect(message).toContain("Today's plan has a ratio of 1.77273, and breaks Budget.");
  });

  test("a stored table of version 2 reads back", async () => {
    const stored = [
      ["Channel", "Revenue", "Spend", "Budget", "[LFP] TV only if used", "[LFP step] TV gets a mere trace", "Lower", "Upper", "Type", "Written by LFP"],
      ["TV", 4, 1, 1, 1, 1, 0, "none", "continuous", ""],
      ["[LFP choice] TV used", 0, 900, 900, 0, 0, 0, "none", "binary", ""],
      ["Role", "max", "per", "<=", "<= unless [LFP choice] TV used", ">= if [LFP choice] TV used", "lower", "upper", "type", "LFP table"],
      ["Constant", 0, 0, 1000, 0, 0, "", "", "", 2],
    ]; // prettier-ignore
    expect([await LFP.RATIO(stored), await LFP.SOLUTION(stored)]).toEqual([[[0.4]], [[100]]]);
  });
});

describe("more words in the rules", () => {
  const STAFF = [
    ["Person", "Skills", "Site", "Wage", "Hours"],
    ["Eli", "Till", "Research and Development", 100, 10],
    ["Flo", "Till, First aid", "West", 110, 20],
    ["Gus", "First aid", "East", 190, 30],
    ["Hal or Ivy", "Stock/Tiller", "East", 95, 40],
  ];
  const cheapest = async (...rules) =>
    (await LFP.PLAN(STAFF, rulesOf(kind("yes/no"), { Total: "Wage", Is: "min" }, ...rules)))[2][1];
  const oneOf = (For) => ({ Total: "Units", For, Is: ">=", Value: 1 });

  test.each([
    ["Skills has till", 100],
    ["Skills has First aid", 110],
    ["Skills has First aid and Site = East", 190],
    ["Wage > 95 and Site <> West and Hours >= 20", 190],
    ["Site = Research and Development", 100],
    ["Site = Research and Development and Wage > 1", 100],
  ])("one of %s costs %d", async (For, wage) => expect(await cheapest(oneOf(For))).toBe(wage));

  test.each([
    ["Flo or Gus", 210],
    ["Hal or Ivy", 195],
    ["Gus or Hal or Ivy; Flo", 305],
  ])("needing %s costs %d", async (Value, wage) =>
    expect(await cheapest(oneOf("Eli"), { Total: "Units", For: "Eli", Is: "needs", Value })).toBe(wage),
  );

  test.each(["150% Hours", "1.5 * Hours", "Hours*1.5", "150% of hours"])("a cap of %s", async (Value) => {
    const rules = [kind("amount"), { Total: "Units", Is: "max" }, { Total: "Units", Each: "row", Is: "<=", Value }];
    expect((await LFP.PLAN(STAFF, rulesOf(...rules)))[2][1]).toBe(150);
  });

  test.each([
    [{ Total: "Units", For: "Skills has Frist aid", Is: ">=", Value: 1 }, 'Did you mean "First aid"'],
    [{ Total: "Units", Each: "row", Is: "<=", Value: "120% Huors" }, 'Did you mean "Hours"'],
    [{ Total: "worst of Wage; Hours", Is: "=", Value: 1 }, "which way is worse"],
    [{ Total: "Hours", Each: "Site", Is: "tiers", Value: "all units" }, "whole or amount"],
  ])("%p is refused", (rule, words) => expect(cheapest(rule)).rejects.toThrow(words));

  test.each([
    [{ Total: "Units", Is: "<=", Value: 1 }, "has no Units"],
    [{ Total: "Wage", For: "Gus", Is: "<=", Value: 1 }, "only some rows"],
  ])("on a curve, %p is refused", (rule, words) =>
    expect(cheapest({ Total: "Hours", Each: "Site", Is: "curve" }, rule)).rejects.toThrow(words),
  );
});
