import fc from "fast-check";
import { LFP } from "../../src/index";

const SEEDED = { seed: 21, numRuns: 150 };
const BIDS = [
  ["Part", "Acme", "Bolt", "Demand"],
  ["Nuts", 4.1, "no bid", 900],
  ["Pins", 2.2, 2, 400],
  ["Capacity", 1000, 600, null],
];
const LIST = [
  ["Part / Supplier", "Part", "Supplier", "Price", "Demand", "Capacity"],
  ["Nuts / Acme", "Nuts", "Acme", 4.1, 900, 1000],
  ["Nuts / Bolt", "Nuts", "Bolt", "not offered", 900, 600],
  ["Pins / Acme", "Pins", "Acme", 2.2, 400, 1000],
  ["Pins / Bolt", "Pins", "Bolt", 2, 400, 600],
];
const [HEADER, NUTS, PINS, CAPACITY] = BIDS;
const padded = (rows) =>
  rows.map((row) => Array.from({ length: Math.max(...rows.map((each) => each.length)) }, (_, j) => row[j] ?? null));
const withZeros = (rows) => rows.map((row) => row.map((cell) => cell ?? 0));
const unpivot = (rows, except = "Demand; Capacity", ...more) =>
  LFP.UNPIVOT(padded(rows), "Supplier", "Price", except, ...more);
const withColumn = (...cells) => BIDS.map((row, i) => [...row, cells[i]]);
const withBid = (cell) => [HEADER, NUTS.with(2, cell), PINS, CAPACITY];
const namesIn = (list) => list.slice(1).map(([name]) => name);

describe("UNPIVOT", () => {
  test.each([
    ["nothing else", BIDS],
    ["titles", [["Bids"], ["Round", 2, "Buyer", "Ann"], [], ...BIDS]],
    ["a band over the names", [[null, "North", "South"], ...BIDS]],
    ["margins", [["Bids"], [], ...BIDS.map((row) => [null, ...row, null]), []]],
    ["row numbers", BIDS.map((row, i) => [i || null, ...row])],
    ["sections and a footnote", [HEADER, ["Fasteners"], NUTS, [], ["Others"], PINS, CAPACITY, ["Prices exclude VAT"]]],
    ["a repeated header, units and a rule", [HEADER, [null, "€", "€"], NUTS, HEADER, PINS, ["---", "---"], CAPACITY]],
    ["totals", [...withColumn("Total", 4.1, 4.2), ["Grand total", 1, 2], ["Average", 3.15, 2]]],
    ["a subtotal", [HEADER, NUTS, ["Total fasteners", 4.1], PINS, ["Pins total", 2.2, 2], CAPACITY]],
    ["the lowest bid", withColumn("Lowest bid", 4.1, 2)],
    ["an edge over the header", [CAPACITY, HEADER, NUTS, PINS]],
    ["an edge before the names", BIDS.map((row) => [row[3], ...row.slice(0, 3)])],
    ...[null, "", "-", "–", "N/A", "TBD", "Not offered", { code: "#N/A" }].map((cell) => [
      `the bid ${JSON.stringify(cell)}`,
      withBid(cell),
    ]),
  ])("reads a grid with %s", async (name, rows) => {
    expect(await unpivot(rows)).toEqual(LIST);
    if (!name.includes("null")) expect(await unpivot(withZeros(padded(rows)))).toEqual(LIST);
  });

  test("keeps names that are numbers, under a title and an empty corner", async () => {
    const list = await unpivot(
      [
        ["Plan", "draft"],
        [null, 0, 1, 2],
        [101, 5, 6, 7],
        [102, 8, 9, 0],
      ],
      null,
    );
    expect([list[0], list[1], list[6]]).toEqual([
      ["Item / Supplier", "Item", "Supplier", "Price"],
      ["101 / 0", 101, 0, 5],
      ["102 / 2", 102, 2, 0],
    ]);
  });

  test("keeps names that only sound like totals, and a row with no offer at all", async () => {
    const list = await unpivot([["Job", "Total Energies", "Max", "Ann", "Bo"], ["Audit", 3, 4, 5, 6], ["Care"]], null);
    expect(list.slice(1, 5).map((row) => row[2])).toEqual(["Total Energies", "Max", "Ann", "Bo"]);
    expect(list[8]).toEqual(["Care / Bo", "Care", "Bo", "not offered"]);
  });

  test("gives PLAN rows that it takes for no totals", async () => {
    const list = await unpivot(
      [
        ["Tyre", "Total Energies", "Shell", "BP"],
        ["All weather", 6, 2, 4],
        ["Budget", 5, 4, 3],
        ["Combo", 2, 1, 3],
      ],
      null,
    );
    const rules = [
      ["Total", "Each", "Is", "Value"],
      ["Units", "", "kind", "yes/no"],
      ["Price", "", "max", ""],
      ["Units", "Tyre", "=", 1],
    ];
    expect((await LFP.PLAN(list, rules))[2][1]).toBe(14);
  });

  test("does not take a first row in even steps for the header", async () => {
    const list = await unpivot(
      [
        [null, "Acme", "Bolt"],
        ["Nuts", 4, 5],
        ["Pins", 1, 2],
        ["Clips", 7, 3],
      ],
      null,
    );
    expect(namesIn(list)).toHaveLength(6);
  });

  test("leaves text for PLAN to read, and an empty edge empty", async () => {
    const list = await unpivot([HEADER, ["Nuts", "4,1", "$1.2k", null], CAPACITY]);
    expect(list.slice(1).map((row) => row.slice(3, 5))).toEqual([
      ["4,1", ""],
      ["$1.2k", ""],
    ]);
  });

  const QUALITY = [
    ["", "Bolt", "Acme"],
    ["pins", 1, 2],
    ["Nuts", 3, 4],
  ];
  test.each([
    ["an unknown exception", [BIDS, "Demand; Capasity"], /"Capasity".*Did you mean "Capacity"/],
    ["a row twice", [[...BIDS, NUTS]], /row 5, column 1: "Nuts" names two rows/],
    ["a column twice", [withColumn("acme", 1, 2)], /"acme" names two columns/],
    ["a column with no name", [withColumn(null, 1, 2)], /column 5: this column has figures but no name/],
    ["a column of words", [withColumn("Finish", "Zinc", "Brass")], /"Finish" holds words.*except/],
    ["an error", [withBid({ code: "#DIV/0!" })], /"Nuts" and "Bolt": the cell holds the error #DIV\/0!/],
    [
      "a header that lacks half its names",
      [
        [
          ["Part", "Acme"],
          ["Nuts", 4.1, 3],
          ["Pins", 2, 3],
        ],
        null,
      ],
      /no name/,
    ],
    ["one cell", [[["Bids"]], null], /table is not a grid/],
    ["a figure called like an edge", [BIDS, undefined, QUALITY, "demand"], /"Demand" would head two columns/],
    ["a table with no figure", [BIDS, undefined, QUALITY], /figure2 is empty/],
    ["a figure with no table", [BIDS, undefined, null, "Quality"], /table2 is not a grid/],
    ["a name too few", [BIDS, undefined, QUALITY.slice(0, 2), "Quality"], /table has "Nuts", but table2 does not/],
    ["a name too many", [BIDS, undefined, [...QUALITY, ["Clips", 1, 1]], "Quality"], /table2 has "Clips", but table/],
  ])("refuses %s", (_, args, message) => expect(unpivot(...args)).rejects.toThrow(message));

  const namesOf = (...names) => fc.shuffledSubarray(names, { minLength: 2 });
  const turned = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

  test("gives each cell its own names, however the tables are ordered and dressed", () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({
          parts: namesOf("Nuts", "Pins", "Clips", 4711, "Team 1"),
          suppliers: fc.oneof(namesOf("Acme", "Bolt", "Cora", "Dyna"), namesOf(2025, 2026, 2027)),
          figures: fc.array(fc.option(fc.integer({ min: 1, max: 9 }), { nil: "-" }), { minLength: 40, maxLength: 40 }),
          corner: fc.constantFrom("Part", null),
          titles: fc.subarray([["Bids"], [], ["Spring round"]]),
          hasTotal: fc.boolean(),
          isTurned: fc.boolean(),
          sendsZeros: fc.boolean(),
        }),
        async ({ parts, suppliers, figures, corner, titles, hasTotal, isTurned, sendsZeros }) => {
          const at = (k, part, supplier) => figures[20 * k + 4 * parts.indexOf(part) + suppliers.indexOf(supplier)];
          const table = (k, down, across) => [
            [corner, ...across],
            ...down.map((part) => [part, ...across.map((each) => at(k, part, each))]),
          ];
          const sent = (rows) => (sendsZeros ? withZeros : padded)(padded([...titles, ...rows]));
          const first = [...table(0, parts, suppliers), [], ...(hasTotal ? [["Total", 5, 5]] : [])];
          const second = table(1, parts.toReversed(), suppliers.toReversed());
          const list = await unpivot(sent(first), null, sent(isTurned ? turned(second) : second), "Hours");
          const offered = (k, ...names) => (at(k, ...names) === "-" ? "not offered" : at(k, ...names));
          expect(list.slice(1)).toEqual(
            parts.flatMap((part) =>
              suppliers.map((each) => [
                `${part} / ${each}`,
                part,
                each,
                offered(0, part, each),
                offered(1, part, each),
              ]),
            ),
          );
        },
      ),
      SEEDED,
    ));
});

describe("TOTALS", () => {
  const rulesOf = (...rules) => padded([["Total", "Per", "Each", "Is", "Value"], ...rules]);
  const AWARD = rulesOf(
    ["Units", null, null, "kind", "amount"],
    ["Price", "Units", null, "min"],
    ["Units", null, "Part", "=", "Demand"],
    ["Price", null, "Supplier", "plus if used", 50],
  );

  test("counts a fee only where its whole group is", async () => {
    expect(await LFP.TOTALS(LIST, AWARD, "price", "Part", "Supplier")).toEqual([
      ["Part", "Acme", "Bolt", "Total"],
      ["Nuts", 3690, 0, 3690],
      ["Pins", 0, 800, 800],
      ["Total", 3740, 850, 4590],
    ]);
  });

  test("totals a column that no rule reads, with n/a where a chosen row has text", async () => {
    const list = LIST.map((row, i) => [...row, ["Kg", 2, "?", "heavy", i === 4 && "light"][i]]);
    expect(await LFP.TOTALS(list, AWARD, "Kg", "Supplier")).toEqual([
      ["Supplier", "Kg"],
      ["Acme", 1800],
      ["Bolt", "n/a"],
      ["Total", "n/a"],
    ]);
  });

  test("reads a curve at its place, and has no Units for it", async () => {
    const list = [
      ["Channel", "Spend", "Sales", "Leads"],
      ["TV", 10, 40, 2],
      ["TV", 20, 50, 8],
      ["Web", 10, 5, 1],
    ];
    const rules = rulesOf(
      ["Spend", null, "Channel", "curve"],
      ["Sales", "Spend", null, "max"],
      ["Spend", null, null, "=", 15],
    );
    expect(await LFP.TOTALS(list, rules, "Leads", "Channel")).toEqual([
      ["Channel", "Leads"],
      ["TV", 5],
      ["Web", 0],
      ["Total", 5],
    ]);
    await expect(LFP.TOTALS(list, rules, "Units", "Channel")).rejects.toThrow('"TV" is a curve, and has no Units');
  });

  test("adds up the tiers of an offer", async () => {
    const list = [
      ["Offer", "From", "Price"],
      ["Acme", 0, 5],
      ["Acme", 10, 3],
    ];
    const rules = rulesOf(
      AWARD[1],
      AWARD[2],
      ["From", null, "Offer", "tiers", "extra units"],
      ["Units", null, null, "=", 14],
    );
    expect((await LFP.TOTALS(list, rules, "Price", "Offer"))[1]).toEqual(["Acme", 62]);
    expect((await LFP.TOTALS(list, rules, "Units", "Offer"))[1]).toEqual(["Acme", 14]);
  });

  test.each([
    [["Prise", "Part"], /^total: "Prise" is not a heading.*"Price"/],
    [["Supplier", "Part"], /^total: "Supplier" holds no numbers/],
    [["Units", null], /^down is empty/],
    [["Units", "Part", "Vendor"], /^across: "Vendor"/],
    [["Units", "Part", "part"], /both "Part"/],
  ])("refuses %j", (args, message) => expect(LFP.TOTALS(LIST, AWARD, ...args)).rejects.toThrow(message));

  test("is #N/A with no best plan", () =>
    expect(LFP.TOTALS(LIST, [...AWARD, ["Units", null, null, "<=", 5]], "Units", "Part")).rejects.toMatchObject({
      code: "#N/A",
      message: expect.stringMatching(/^Infeasible/),
    }));

  test("gives PLAN's own Units, and each supplier's cost with its fee", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 9, maxLength: 9 }), async (prices) => {
        const [parts, suppliers] = [
          ["Nuts", "Pins", "Clips"],
          ["Acme", "Bolt", "Cora"],
        ];
        const rows = parts.map((part, i) => [part, ...prices.slice(3 * i, 3 * i + 3), 20]);
        const list = await unpivot([["Part", ...suppliers, "Demand"], ...rows], "Demand");
        const plan = new Map(await LFP.PLAN(list, AWARD));
        const units = parts.map((part) => suppliers.map((each) => plan.get(`${part} / ${each}`) ?? 0));
        const grid = await LFP.TOTALS(list, AWARD, "Units", "Part", "Supplier");
        expect(grid.slice(1, 4)).toEqual(parts.map((part, i) => [part, ...units[i], 20]));
        const bought = suppliers.map((_, j) => units.reduce((sum, row, i) => sum + row[j] * prices[3 * i + j], 0));
        const costs = await LFP.TOTALS(list, AWARD, "Price", "Supplier");
        expect(costs.slice(1, 4)).toEqual(suppliers.map((each, j) => [each, bought[j] && bought[j] + 50]));
      }),
      { ...SEEDED, numRuns: 40 },
    ));
});
