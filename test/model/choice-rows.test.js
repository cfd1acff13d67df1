// Which rows of a list are choices. The random tests do not know the best plan: they dress a list up, and ask for the
// plan of the plain list, or a refusal that names the row in doubt.
import fc from "fast-check";
import { LFP } from "../../src/index";
import { kind, rulesOf } from "../support/lists";

const HEADER = ["Project", "Cost", "NPV"];
const NAMES = "Depot Yard Kiosk Plant Shop Van Solar Portal Fleet Canteen Roof Lab Dock Mill".split(" ");
const FIVE = [["Depot", 130, 410], ["Solar", 95, 300], ["Portal", 112, 125], ["Fleet", 70, 118], ["Lab", 41, 90]]; // prettier-ignore

const pick = (count, Is = "max", Total = "NPV") => [
  kind("yes/no"),
  { Total, Is },
  { Total: "Units", Is: "=", Value: count },
];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const footer = (name, rows, of = sum) => [name, ...[1, 2].map((column) => of(rows.map((row) => row[column])))];

async function plan(cells, rules) {
  try {
    const spill = await LFP.PLAN(cells, rulesOf(...rules));
    return { status: spill[0][1], message: spill[1][1], best: spill[2][1] };
  } catch (error) {
    return { refusal: error.message };
  }
}

const figures = fc.tuple(fc.integer({ min: 101, max: 999 }), fc.integer({ min: 1001, max: 9999 }));
const lists = (minLength = 5) =>
  fc
    .uniqueArray(figures, { minLength, maxLength: NAMES.length, selector: ([cost]) => cost })
    .map((rows) => rows.map((row, k) => [NAMES[k], ...row]));
const goals = fc.constantFrom(pick(1), pick(2), pick(2, "min", "Cost"), [
  ...pick(3).with(1, { Total: "NPV", Per: "Cost", Is: "max" }),
]);
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 18, numRuns: 40 });

/** The best that the rows allow, under names that say nothing and that a rule keeps as choices. */
async function plainBest(rows, rules) {
  const plain = rows.map((row, k) => row.with(0, `Item ${k + 1}`));
  const keep = { Total: "Units", For: plain.map(([name]) => name).join("; "), Is: ">=", Value: 0 };
  const { status, best } = await plan([HEADER, ...plain], [...rules, keep]);
  expect(status).toBe("Optimal");
  return best;
}

async function expectSamePlan(cells, rows, rules, { names = [], mayRefuse = false } = {}) {
  const { refusal, best, message } = await plan(cells, rules);
  if (mayRefuse && refusal) return expect(names.filter((name) => refusal.includes(name))).not.toEqual([]);
  expect(refusal).toBeUndefined();
  expect(best).toBeCloseTo(await plainBest(rows, rules), 6);
  if (!mayRefuse) for (const name of names.slice(0, 3)) expect(message).toContain(name);
}

test("a row keeps its place under a name made of our own words", () =>
  holds(
    lists(),
    goals,
    fc.nat(),
    fc.constantFrom(
      "Max",
      "Total rebuild",
      "All-terrain van",
      "Count Basie",
      "Average Joe",
      "Budget",
      "On demand",
      "Used",
    ),
    (rows, rules, at, name) => {
      const renamed = rows.with(at % rows.length, rows[at % rows.length].with(0, name));
      return expectSamePlan([HEADER, ...renamed], rows, rules, { names: [name], mayRefuse: true });
    },
  ));

test.each(["Max", "Total rebuild", "All-terrain van", "Count Basie", "Target", "Maximum"])(
  "%s is a choice at either end, even as the largest row",
  async (name) => {
    for (const at of [0, 5])
      expect((await plan([HEADER, ...FIVE.toSpliced(at, 0, [name, 150, 500])], pick(1))).best).toBe(500);
  },
);

test("footers are left out and named, in any order and at any scale", () =>
  holds(
    lists(),
    goals,
    fc.shuffledSubarray(["Total", "Max", "Min", "Count", "Median", "Average"], { minLength: 1, maxLength: 3 }),
    fc.constantFrom(1, 0.01, 1000),
    (given, rules, names, scale) => {
      const rows = given.map(([name, cost, npv]) => [name, cost * scale, npv * scale]);
      const of = {
        Max: (values) => Math.max(...values),
        Min: (values) => Math.min(...values),
        Count: (values) => values.length,
        Median: (values) => values.toSorted((a, b) => a - b)[values.length >> 1],
        Average: (values) => sum(values) / values.length,
      };
      return expectSamePlan([HEADER, ...rows, ...names.map((name) => footer(name, rows, of[name]))], rows, rules, {
        names,
      });
    },
  ));

const halves = (rows) => [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)];

test("subtotals under their groups' names are left out, above or below, nested or not", () =>
  holds(lists(6), goals, fc.boolean(), fc.boolean(), fc.boolean(), (rows, rules, isAbove, isNested, hasGrand) => {
    const headed = (name, parts, lines = parts) =>
      isAbove ? [footer(name, parts), ...lines] : [...lines, footer(name, parts)];
    const towns = ["Leeds", "York", "Bath", "Kent"];
    const lines = halves(rows).flatMap((half, k) =>
      headed(
        ["North", "South"][k],
        half,
        isNested ? halves(half).flatMap((part, i) => headed(towns[2 * k + i], part)) : half,
      ),
    );
    const names = ["North", "South", ...(isNested ? towns : [])];
    const cells = [HEADER, ...lines, ...(hasGrand ? [footer("Grand Total", rows)] : [])];
    return expectSamePlan(cells, rows, rules, { names, mayRefuse: !hasGrand && isNested });
  }));

test("a pivot table with one column of figures, and a group of one row", async () => {
  const cells = [["Row Labels", "Sum of NPV"], ["North", 127], ["Depot", 70], ["Yard", 57], ["West", 95], ["Dock", 95], ["South", 99], ["Plant", 90], ["Van", 9]]; // prettier-ignore
  expect(await plan(cells, pick(2, "max", "Sum of NPV"))).toMatchObject({
    best: 185,
    message: expect.stringContaining("West"),
  });
});

const edits = fc.tuple(fc.nat(), fc.constantFrom([1.2, 1], [1, 0.8], [1.3, 1.1], "delete"));
function edited(rows, [at, edit]) {
  const k = at % rows.length;
  return edit === "delete"
    ? rows.toSpliced(k, 1)
    : rows.with(k, [rows[k][0], rows[k][1] * edit[0], rows[k][2] * edit[1]]);
}

test("a pasted total that an edit has left stale is never picked", () =>
  holds(
    lists(7),
    goals,
    edits,
    fc.constantFrom("Total portfolio", "All projects", "Portfolio total", "Overall", "Whole company", "Total"),
    fc.nat(),
    (before, rules, edit, name, at) => {
      const rows = edited(before, edit);
      const cells = [
        HEADER,
        ...rows.toSpliced(/total|all/i.test(name) ? at % (rows.length + 1) : rows.length, 0, footer(name, before)),
      ];
      return expectSamePlan(cells, rows, rules, { names: [name], mayRefuse: !/total/i.test(name) });
    },
  ));

test("nor is a pivot table's", () =>
  holds(lists(9), goals, edits, (before, rules, [at, edit]) => {
    const groups = [before.slice(0, 3), before.slice(3, 6), before.slice(6)];
    const after = groups.map((group, k) => (k === at % 3 ? edited(group, [at >> 2, edit]) : group));
    const names = ["North", "South", "West"];
    const cells = [HEADER, ...groups.flatMap((group, k) => [footer(names[k], group), ...after[k]])];
    return expectSamePlan(cells, after.flat(), rules, { names, mayRefuse: true });
  }));

test("sorting the header into the list loses no row", () =>
  holds(lists(), goals, fc.constantFrom(0, 1, 2), fc.constantFrom(1, -1), (rows, rules, column, way) => {
    const order = (a, b) => (typeof a === typeof b ? (a < b ? -1 : 1) : typeof a === "string" ? 1 : -1);
    return expectSamePlan(
      [HEADER, ...rows].toSorted((a, b) => way * order(a[column], b[column])),
      rows,
      rules,
    );
  }));

test("a header moved anywhere loses no row in silence", () =>
  holds(lists(), goals, fc.nat(), (rows, rules, at) =>
    expectSamePlan(rows.toSpliced(at % rows.length, 0, HEADER), rows, rules, { names: NAMES, mayRefuse: true }),
  ));

test("LISTMODEL has the rows above the header too", async () => {
  const cells = FIVE.toSpliced(3, 0, HEADER);
  expect((await LFP.REPORT(await LFP.LISTMODEL(cells, rulesOf(...pick(2)))))[2][1]).toBe(710);
});

test("titles, assumptions, units and separators change nothing", () =>
  holds(
    lists(),
    goals,
    fc.subarray([["Autumn review", null, null], ["Discount rate", 0.08, null], ["Budget", 500, null], ["Total", 4000, 40_000], [null, null, null]]), // prettier-ignore
    fc.subarray([[null, "$000", "$000"], ["Unit", "kg", "%"], [null, "(m)", "€000"]], { maxLength: 1 }), // prettier-ignore
    fc.constantFrom(["-", "-", "-"], ["----", "----", "----"], ["===", null, "==="], [null, "–", "–"], ["-- Old --", "-", "-"]), // prettier-ignore
    fc.nat(),
    (rows, rules, top, units, line, at) =>
      expectSamePlan([...top, HEADER, ...units, ...rows.toSpliced(at % rows.length, 0, line)], rows, rules),
  ));

test("a named row with only a dash is a choice", async () => {
  expect((await plan([["Item", "Cost"], ["Gift", "-"], ["Pump", 5]], pick(1, "min", "Cost"))).best).toBe(0); // prettier-ignore
});

test.each([
  [["1 month", "2 months", "3 months", "6 months"]],
  [[7001, 7002, 7003, 7004]],
  [["Search 10k", "Search 20k", "Search 30k", "Search 60k"]],
  [["Plan A", "Plan B", "Plan C", "Plan D"]],
  [["Desk", "Chair", "Lamp", "Office bundle"]],
])("the last of %j is a choice, though it is the sum of the others", (names) =>
  holds(lists(), async (given) => {
    const rows = [...given.slice(0, 3), footer("", given.slice(0, 3))].map((row, k) => row.with(0, names[k]));
    expect((await plan([HEADER, ...rows], pick(1))).best).toBe(rows[3][2]);
  }),
);

test("a sum that could be either is refused only if the plan depends on it, and a rule settles it", async () => {
  const cells = [HEADER, ["Bronze", 100, 300], ["Silver", 250, 700], ["Gold", 400, 1100], ["Platinum", 750, 2100]]; // prettier-ignore
  expect((await plan(cells, pick(1))).refusal).toContain("Platinum");
  expect(await plan(cells, pick(1, "min"))).toMatchObject({ best: 300, message: expect.stringContaining("Platinum") });
  expect((await plan(cells, [...pick(1), { Total: "Units", For: "Platinum", Is: "<=", Value: 1 }])).best).toBe(2100);
});

test.each(["Total demand", "Required", "Needed", "Staff needed", "Minimum"])(
  "%s under the patterns is no pattern",
  async (name) => {
    const cells = [["Shift", "Morning", "Noon", "Evening"], ["Early", 1, 1, 0], ["Late", 0, 1, 1], ["Split", 1, 0, 1], [name, 6, 9, 5]]; // prettier-ignore
    const demands = [1, 2, 3].map((k) => ({ Total: cells[0][k], Is: ">=", Value: cells[4][k] }));
    const rules = [kind("whole"), { Total: "Units", Is: "min" }, ...demands];
    expect(await plan(cells, rules)).toMatchObject({ best: 10, message: expect.stringContaining(name) });
  },
);

const ABC = [["A", 10, 30], ["B", 20, 50], ["C", 35, 60]]; // prettier-ignore
const WITHIN = [kind("yes/no"), { Total: "NPV", Is: "max" }, { Total: "Cost", Is: "<=", Value: 70 }];

test.each([
  ["Last year", [HEADER, ...ABC, ["Total", 65, 140], ["Last year", 58, 131]]],
  ["of which phase 1", [HEADER, ...ABC.toSpliced(1, 0, ["of which phase 1", 4, 20])]],
  ["IT", [[...HEADER, "Dept"], ...ABC.map((row) => [...row, "IT"]), ["IT", 60, 135, null], ["D", 40, 50, "Ops"], ["E", 30, 40, "Ops"]]], // prettier-ignore
])("%s is not picked", async (name, cells) => expect((await plan(cells, WITHIN)).refusal).toContain(`"${name}"`));

test("a number after Total does not make a small row a total", async () => {
  expect((await plan([HEADER, ...ABC, ["Total 2", 15, 55]], WITHIN)).best).toBe(165);
});

test.each(["All-day", "Long day"])("%s covers what the other shifts do, and is a choice", async (name) => {
  const cells = [["Shift", "Cost", "AM", "PM", "Eve"], ["Early", 100, 1, 0, 0], ["Late", 100, 0, 1, 0], ["Night", 100, 0, 0, 1], [name, 250, 1, 1, 1]]; // prettier-ignore
  const demands = ["AM", "PM", "Eve"].map((Total) => ({ Total, Is: ">=", Value: 2 }));
  expect((await plan(cells, [kind("whole"), { Total: "Cost", Is: "min" }, ...demands])).best).toBe(500);
});

test("figures such as $1.2M are read under a title and a row of units", async () => {
  const cells = [["Review", "2027 plan", null], HEADER, [null, "(USD)", "(USD)"], ["Depot", "$1.2M", "$3M"], ["Kiosk", "$800K", "$900K"]]; // prettier-ignore
  expect((await plan(cells, pick(2))).best).toBe(3_900_000);
});

describe("DEA", () => {
  const rate = (rows) => LFP.DEA(...[1, 2, 0].map((k) => [HEADER, ...rows].map((row) => [row[k]])), "returns=variable");

  test("a stale total or a footer is left out or refused, and never scored", () =>
    holds(lists(7), edits, fc.constantFrom("Total portfolio", "All branches", "Count"), async (before, edit, name) => {
      const rows = edited(before, edit);
      const last = name === "Count" ? footer(name, rows, ({ length }) => length) : footer(name, before);
      const spill = await rate([...rows, last]).catch(({ message }) => message);
      if (typeof spill === "string") return expect(spill).toContain(`"${name}" looks like a total`);
      expect(spill.slice(0, -1)).toEqual(await rate(rows));
      expect(spill.at(-1)[3]).toContain("Left out");
    }));

  test("an empty output is 0, and its row says so", async () => {
    const [empty, zero] = await Promise.all([null, 0].map((cell) => rate(FIVE.with(2, ["Portal", 112, cell]))));
    expect(empty).toEqual(zero.with(3, zero[3].with(3, `${zero[3][3]}. Its empty NPV was read as 0.`)));
  });
});
