// How the form reads rules back, and edits those on a sheet.
const { openRules } = require("../../src/inspect/rules/open-list");
const { askForNumber, noteOnDecimalMark, readAmount } = require("../../src/inspect/rules/amounts");
const { offered } = require("../../src/inspect/rules/offers");
const { readBack } = require("../../src/inspect/rules/read-back");
const { filterIn, textOf } = require("../../src/inspect/rules/row-filter");
const { rulesInForm, saveRules } = require("../../src/inspect/rules/sheet-rules");
const { kind, projectList, rulesOf } = require("../support/lists");
const { areaAt, memoryWorkbook, servicesFor } = require("./support/memory-workbook");

const LIST = [
  ["Project", "Type", "Cost", "NPV", "Risk", "Max cost", "After"],
  ["Portal", "IT", 100, 250, 0.2, 150, "Lake"],
  ["Lake", "IT", 300, 330, 0.5, 200, ""],
  ["Mill; east", "Plant", 600, 920, 0.2, "none", ""],
];
const START = [kind("yes/no"), { Total: "NPV", Per: "Cost", Is: "max" }];

async function open(Rules, List = LIST) {
  const workbook = memoryWorkbook({ List, Rules: structuredClone(Rules) });
  const whole = (sheet, cells) => ({ ...areaAt("A1", sheet), rows: cells.length, columns: cells[0].length });
  const { list, sheetRules } = await openRules(servicesFor(workbook), {
    list: whole("List", List),
    rules: whole("Rules", Rules),
  });
  const save = async (rules) => (await saveRules(workbook, sheetRules, rules, list), workbook.sheets.Rules);
  return { workbook, list, rules: rulesInForm(sheetRules, list), save };
}

async function readingOf(rule, start = START) {
  const { list, rules } = await open(rulesOf(...start, rule));
  const { readings, isReady } = readBack(rules, list);
  return { ...readings.get(rules.at(-1).id), isReady };
}

test.each([
  ["3M", "point", 3e6],
  ["$2.5m", "point", 2.5e6],
  ["1.1 k", "point", 1100],
  ["-250K", "point", -250_000],
  ["1,5 Mio. €", "comma", 1.5e6],
  ["2bn", "point", 2e9],
  ["18%", "point", 0.18],
  ["300 kr", "point", 300],
  ["1,5M", "point", 1.5e6],
  ["600.000,00 €", "point", 600_000],
  ["1.200.000", "point", 1.2e6],
  ["600,000.50", "comma", 600_000.5],
  ["18%k", "point", undefined],
  ["3 kg", "point", undefined],
  ["M", "point", undefined],
])("%s, with a decimal %s, is %s", (text, decimal, amount) => expect(readAmount(text, decimal)).toBe(amount));

test.each([
  ["600.000 €", "point", "Read as 600, not 600000.", true],
  ["600,000", "comma", "Read as 600, not 600000.", true],
  ["-1.250M", "point", "Read as -1250000, not -1250000000.", true],
  ["2,125%", "point", "Read as 2125%, not 2.125%.", true],
  ["2.125%", "point", "Read as 2.125%, not 2125%.", false],
  ["2.125", "comma", "Read as 2125, not 2,125.", false],
  ["600.000,50 €", "point", "Read as 600000.5, with a decimal comma.", false],
])("%s, with a decimal %s, is not read silently", (text, decimal, words, isWarning) =>
  expect(noteOnDecimalMark(text, decimal)).toEqual({ text: `${words} See Decimal mark in Settings.`, isWarning }),
);

test.each(["600000", "0.125", "2.5M", "1,200,000", "1,250.50", "B4", ""])("%j needs no word on its mark", (text) =>
  expect(noteOnDecimalMark(text, "point")).toBeUndefined(),
);

test("a refusal names the setting if the text has a mark", () =>
  expect(["1.2.3", "lots"].map((text) => /Decimal mark/.test(askForNumber(text, "2")))).toEqual([true, false]));

test.each([
  [{ Total: "cost", Is: "at most", Value: 3e3 }, "The total Cost must be at most 3,000.", "1,000"],
  [{ Total: "Risk", Per: "Units", Is: "<=", Value: 0.255 }, "The average Risk must be at most 25.5%.", "30%"],
  [
    { Total: "NPV", Per: "Cost", For: "Cost < 500", Is: ">=", Value: 2 },
    "For the rows where Cost is below 500 together, the NPV per Cost must be at least 2.",
    "1.45",
  ],
  [
    { Total: "Cost", Per: "all Cost", Each: "Type", Is: "<=", Value: 0.5 },
    "For each Type, the share of the total Cost must be at most 50%.",
    "40% to 60%",
  ],
  [
    { Total: "Cost", Each: "row", Is: "<=", Value: "Max cost" },
    "For each row, the Cost must be at most its Max cost.",
    "100 to 300. Max cost: 150 to 200. No limit for Mill; east",
  ],
  [{ Total: "Units", For: "Mill; east", Is: "=", Value: 1 }, "Mill; east must be picked.", "NPV 920, Cost 600"],
  [
    { Total: "Units", For: "Type = IT", Each: "row", Is: "=", Value: 1 },
    "Each of the rows where Type is IT must be picked.",
    "NPV 580, Cost 400",
  ],
  [
    { Total: "Units", For: "Portal; Lake", Is: "=", Value: 1 },
    "Pick exactly one of Portal and Lake.",
    "NPV 580, Cost 400",
  ],
  [{ Total: "Units", For: "Lake", Is: "<=", Value: 0 }, "Never pick Lake.", "NPV 330, Cost 300"],
  [
    { Total: "Units", Is: "needs", Value: "After" },
    "Each row can be picked only with the rows in its After.",
    "NPV 1,500, Cost 1,000",
  ],
  [kind("integer", "Lake"), "Lake is a whole number of units.", "NPV 330, Cost 300"],
  [
    { Total: "Cost", Is: "plus", Value: 50 },
    "A fixed 50 is added to Cost in the goal, whatever is chosen. It counts in no limit.",
    "Cost 1,000",
  ],
])("%j reads: %s", async (rule, sentence, today) => {
  expect(await readingOf(rule)).toEqual({ sentence, today: `The list today: ${today}`, isReady: true });
});

test("one unit of an amount is not called a pick", async () => {
  const { sentence } = await readingOf({ Total: "Units", For: "Lake", Is: "=", Value: 1 }, [kind("amount"), START[1]]);
  expect(sentence).toBe("For Lake, the number of units must be exactly 1.");
});

test.each([
  [{ Total: "Risk", Per: "Units", Is: "<=", Value: 25 }, /runs from 20% to 50%, so its average is never 2,500%/],
  [{ Total: "Cost", Per: "all Cost", Each: "row", Is: "<=", Value: 40 }, /For 40%, type the % sign/],
  [{ Total: "Cost", Per: "all Cost", Is: "<=", Value: 0.4 }, /always 100%/],
  [{ Total: "Units", Each: "row", Is: "<=", Value: "Max cost" }, /in the units of Cost/],
  [{ Total: "Units", Each: "row", Is: "<=", Value: 8000 }, /limit that column/],
])("%j is doubted", async (rule, doubt) => expect((await readingOf(rule)).doubt).toMatch(doubt));

test.each([
  [{ Total: "Units", For: "Portl", Is: "=", Value: 1 }, /^"Portl" is not a row of the list.*Portal/],
  [{ Total: "Risk", Is: "plus", Value: 1 }, /^"Risk" is not in the goal/],
  [{ Total: "Risk", Is: "min" }, /^Only one rule may be the goal/],
])("%j gets its fault, and holds the form back", async (rule, fault) => {
  expect(await readingOf(rule)).toMatchObject({ fault: expect.stringMatching(fault), isReady: false });
});

test.each(["total", "average"])("a percentage cannot limit the %s of a column of plain figures", async (offer) => {
  const { list, rules } = await open(rulesOf(...START));
  const rule = { ...offered(offer, rules[1], list), Total: "Cost", Value: "18%" };
  const { readings, isReady } = readBack([...rules, rule], list);
  expect([readings.get(rule.id).fault, isReady]).toEqual([expect.stringContaining("18% would be just 0.18"), false]);
});

test.each(["Portal; Mill; east", "Type = IT; Plant", "Type <> IT", "Cost >= 1,500.5"])(
  "the rows %s survive the form",
  async (text) => {
    const { list } = await open(rulesOf(...START));
    expect(textOf(filterIn(text, list), list)).toBe(text);
  },
);

describe("saving", () => {
  const BLOCK = [
    ["Why", "Is", "Value", "Total", "Per", "For"],
    ["", "kind", "binary", "Units", "", ""],
    ["Agreed in May", "maximise", "", "npv", "Cost", ""],
    ["From Finance", "at most", { formula: "=Budget", value: 2000 / 3 }, "Cost", "", ""],
    ["The board's wish", "=", 1, "Count", "", "Lake"],
  ];
  const answered = (offer, list, cells) => ({ ...offered(offer, undefined, list), ...cells });

  test("changes no cell if no rule changed", async () => {
    const { cells, rules } = projectList(1);
    for (const [block, list] of [[BLOCK], [rulesOf(...rules), cells]]) {
      const form = await open(block, list);
      expect(await form.save(form.rules)).toEqual(block);
    }
  });

  test("keeps notes, formulas and spellings, and gives no new rule the note of a removed one", async () => {
    const { rules, list, save } = await open(BLOCK);
    const saved = await save([
      rules[0],
      { ...rules[1], Per: "" },
      { ...rules[2], Is: "=" },
      answered("count", list, { Value: "2" }),
    ]);
    expect(saved).toEqual([
      ...BLOCK.slice(0, 2),
      BLOCK[2].with(4, null),
      BLOCK[3].with(1, "="),
      [undefined, "<=", 2, "Units"],
      ["The board's wish", null, null, null, "", null],
    ]);
  });

  test("leaves a limit that was typed on the sheet as 3M, which PLAN reads", async () => {
    const { rules, save } = await open(BLOCK.with(3, BLOCK[3].with(2, "3M")));
    expect((await save(rules))[3]).toEqual(BLOCK[3].with(2, "3M"));
  });

  test("puts a new kind after the one that it overrides", async () => {
    const { rules, list, save } = await open([BLOCK[0], [], ...BLOCK.slice(1, 3), [], []]);
    const saved = await save([...rules, answered("kind", list, { For: "Lake", Value: "amount" })]);
    expect(saved.map((row) => row[2])).toEqual(["Value", undefined, "binary", "", "amount", undefined]);
  });

  test("writes nothing if the block has changed, lacks a column or is a formula's result", async () => {
    const { workbook, rules, list, save } = await open(BLOCK);
    const changed = rules.with(2, { ...rules[2], Value: "1k" });
    await expect(save([...changed, answered("group", list, { Value: "1" })])).rejects.toThrow("no Each column");
    workbook.isSpilled = async () => true;
    await expect(save(changed)).rejects.toThrow("result of a formula");
    workbook.sheets.Rules.unshift(["A title"]);
    await expect(save(changed)).rejects.toThrow("changed after the form was opened");
    expect(workbook.sheets.Rules.slice(1)).toEqual(BLOCK);
  });
});
