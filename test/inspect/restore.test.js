// Restore after whatever people do in between, and after a failure at any write.
const fc = require("fast-check");
const { keptCells, linksAstray } = require("../../src/inspect/own-workbook/kept-cells");
const { restore, writePlan } = require("../../src/inspect/own-workbook/own-cells");
const { Sliders } = require("../../src/inspect/what-if/sliders");
const { editedWorkbook } = require("./support/edited-workbook");
const { areaAt } = require("./support/memory-workbook");

const ORIGINALS = [10, null, "tbc", { formula: "=2+2" }, 0];
const PLANS = [
  [0, 0, 7, 7, 1.5],
  [10, 3, 0, 0, 0],
  [4, 4, 4, 4, 4],
];
const rowsOf = (labelOf = (at) => `Item ${at}`) =>
  ORIGINALS.map((original, at) => Object.assign([labelOf(at), original, 100 + at], { original }));
const columnOf = ({ now }, sheet = now().home) => now().sheets[sheet].map((row) => row[now().column] ?? null);
const sequences = (names) => fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(63)), { maxLength: 14, size: "max" });
const RUNS = { seed: 19, numRuns: Number(process.env.RUNS ?? 100) };

// Linking and Restore remember nothing outside the workbook, so every step is as after a reload.
test.each([
  ["words", undefined],
  ["numbers", (at) => at + 1],
])("after any edits, Restore leaves no link and every original in its own row, labelled by %s", (_, labelOf) => {
  const names = [
    ...Object.keys(editedWorkbook(rowsOf()).edits),
    "link",
    "link",
    "put",
    "put",
    "restore",
    "undo",
    "undo",
  ];
  const property = fc.asyncProperty(sequences(names), async (steps) => {
    const book = editedWorkbook(rowsOf(labelOf));
    const { workbook, now } = book;
    const actions = {
      ...book.edits,
      link: async () => writePlan(workbook, await book.model(), "link"),
      put: async (k) => writePlan(workbook, await book.model(), PLANS[k % PLANS.length]),
      restore: (k) => restore(workbook, Object.keys(now().sheets).at(k % Object.keys(now().sheets).length)),
    };
    for (const [name, k] of steps) {
      const before = new Set(Object.values(now().sheets).flat());
      await actions[name](k);
      if (!name.startsWith("copy")) continue;
      // A copy of a plain number is the user's own. Within a sheet, nothing tells it from the row that was copied.
      for (const copy of Object.values(now().sheets)
        .flat()
        .filter((row) => !before.has(row))) {
        const alike =
          name === "copyRow" ? now().sheets[now().home].filter((row) => row.original === copy.original) : [copy];
        if (typeof copy[now().column] === "number")
          for (const row of alike) row.copied = [...(row.copied ?? []), copy[now().column]];
      }
    }
    for (const sheet of Object.keys(now().sheets).reverse()) {
      await restore(workbook, sheet);
      const cells = columnOf(book, sheet);
      const rows = now().sheets[sheet];
      expect(cells).toEqual(
        rows.map(({ original, copied }, at) => (copied?.includes(cells[at]) ? cells[at] : original)),
      );
    }
  });
  // prettier-ignore
  const examples = [
    [[["copyRow", 7], ["put", 0], ["sort", 63]]],
    [[["copyRow", 42], ["put", 0], ["renameLabel", 2], ["sort", 1]]],
  ];
  return fc.assert(property, { ...RUNS, examples });
});

test("after any edits, a slider gives its cell back, and changes no other", () => {
  const names = [
    "slide",
    "slide",
    "restore",
    "reload",
    "undo",
    "undo",
    "redo",
    "sort",
    "insertRow",
    "insertColumn",
    "renameLabel",
    "renameSheet",
  ];
  const property = fc.asyncProperty(sequences(names), async (steps) => {
    const book = editedWorkbook(
      [10, 20, 30].map((original, at) => Object.assign([`Item ${at}`, original], { original })),
    );
    let sliders = new Sliders(book.workbook);
    await sliders.add(await sliders.propose(areaAt("B2", "Plan")));
    const actions = {
      ...book.edits,
      slide: (k) => sliders.slide(sliders.get()[0].cell, 21 + (k % 5)),
      restore: () => sliders.get()[0].isLost || sliders.restore([sliders.get()[0].cell]),
      reload: () => (sliders = new Sliders(book.workbook)),
    };
    for (const [name, k] of [...steps, ["reload"]]) {
      await actions[name](k);
      await sliders.check();
    }
    const [{ cell, isLost, likely }] = sliders.get();
    if (!isLost || likely) await sliders.restore([cell]);
    expect(columnOf(book)).toEqual(book.now().sheets[book.now().home].map(({ original }) => original));
  });
  return fc.assert(property, RUNS);
});

/** Lets so many cells or settings be written. Then one write fails, or every one does. Gives a function that ends this. */
function failAfter(workbook, count, isLasting) {
  const { writeCells, writeStored } = workbook;
  const isFailing = () => count-- === 0 || (isLasting && count < 0);
  workbook.writeStored = (...args) => (isFailing() ? Promise.reject(new Error("Failed.")) : writeStored(...args));
  workbook.writeCells = async (sheet, edits) => {
    const at = edits.findIndex(isFailing);
    await writeCells(sheet, at < 0 ? edits : edits.slice(0, at));
    if (at >= 0) throw new Error("Failed.");
  };
  return () => (Object.assign(workbook, { writeCells, writeStored }), count < 0);
}

const JOBS = {
  link: async (book) => writePlan(book.workbook, await book.model(), "link"),
  put: async (book) => writePlan(book.workbook, await book.model(), PLANS[0]),
  other: async (book) => writePlan(book.workbook, await book.model(), PLANS[2]),
  restore: (book) => restore(book.workbook, "Plan"),
  undo: (book) => book.edits.undo(),
};

test.each([
  "link",
  "put",
  "link put",
  "put link",
  "put other",
  "link restore",
  "put restore",
  "put restore undo restore",
  "put restore undo link",
])("a failure at any write of the last of %s says what is true, and loses nothing", async (jobs) => {
  for (const isLasting of [false, true]) {
    let count = 0;
    for (let hasFailed = true; hasFailed; count++) {
      const [book, names] = [editedWorkbook(rowsOf()), jobs.split(" ")];
      for (const name of names.slice(0, -1)) await JOBS[name](book);
      const before = columnOf(book);
      const mend = failAfter(book.workbook, count, isLasting);
      const message = await JOBS[names.at(-1)](book).then(
        () => undefined,
        (error) => error.message,
      );
      hasFailed = mend();
      if (message && !/Restore/.test(message)) expect(columnOf(book)).toEqual(before);
      await JOBS.restore(book);
      expect(columnOf(book)).toEqual(ORIGINALS);
    }
    expect(count).toBeGreaterThan(ORIGINALS.length);
  }
});

test("a column that is filled with one link is noticed, and taken back", async () => {
  const book = editedWorkbook(rowsOf());
  book.edits.insertRow(5);
  const { writeCells } = book.workbook;
  jest.spyOn(book.workbook, "writeCells").mockImplementationOnce((sheet, [first]) =>
    writeCells(
      sheet,
      columnOf(book).map((_, row) => ({ ...first, row })),
    ),
  );
  await expect(JOBS.link(book)).rejects.toThrow(
    "Plan!B2 did not come out as it was meant to. Your cells are as they were.",
  );
  expect(columnOf(book)).toEqual([...ORIGINALS, null]);
});

test("a link that was left as text is restored", async () => {
  const book = editedWorkbook(rowsOf());
  await JOBS.link(book);
  await book.workbook.writeCell(areaAt("B2", "Plan"), columnOf(book)[1].formula);
  await JOBS.restore(book);
  expect(columnOf(book)).toEqual(ORIGINALS);
});

test("a copied link is not astray, and a sorted one is", async () => {
  const book = editedWorkbook(rowsOf());
  const astray = async () => linksAstray(await keptCells(book.workbook, "Plan"), await book.model()).length;
  await JOBS.link(book);
  book.edits.copyRow(5 * 8 + 2);
  expect(await astray()).toBe(0);
  book.edits.sort(1);
  expect(await astray()).toBeGreaterThan(0);
});

test("numbers typed after Restore are the user's, even where some are an earlier plan's", async () => {
  const book = editedWorkbook(rowsOf());
  for (const name of ["put", "restore"]) await JOBS[name](book);
  const typed = [0, 0, 7, 0, 0];
  await book.workbook.writeCells(
    "Plan",
    typed.map((entry, row) => ({ row, column: 1, entry })),
  );
  expect(await keptCells(book.workbook, "Plan")).toEqual([]);
  for (const name of ["link", "restore"]) await JOBS[name](book);
  expect(columnOf(book)).toEqual(typed);
});

test("a link whose record is gone becomes its number, and its key is not given to another", async () => {
  const link = { formula: '=Model!$B$4+N("LFP 1")', value: 6 };
  const book = editedWorkbook([
    ["A", 3],
    ["B", link],
  ]);
  await book.workbook.writeStored("lfp.cells", '{"version":1,"cells":[]}');
  for (const name of ["link", "undo"]) await JOBS[name](book);
  expect(await JOBS.restore(book)).toMatch("the link in B2 became its number");
  expect(columnOf(book)).toEqual([3, 6]);
});

test("a record of version 2 is read as it was stored", async () => {
  const book = editedWorkbook([
    ["B", 5],
    ["A", { formula: '=Model!$B$4+N("LFP 1")' }],
  ]);
  await book.workbook.writeStored(
    "lfp.cells",
    '{"version":2,"keys":[1,1],"originals":[["=C1",0,1],"tbc"],"puts":[{"model":"m1","sheet":"Plan","isOpen":true,"counts":[[0,1],[0,1],[1,0],[1,1]],"marks":"eghzje980ctntfpoayy288139tntfp"}]}',
  );
  await JOBS.restore(book);
  expect(columnOf(book)).toEqual(["tbc", { formula: "=C2" }]);
});

test("10,000 cells with figures of full length fit the settings, however often they change", async () => {
  const figures = (round) => Array.from({ length: 10_000 }, (_, at) => Math.sqrt(at + 0.5) + round);
  const book = editedWorkbook(figures(0).map((figure, at) => [`Item ${at}`, figure]));
  const model = await book.model();
  for (const round of [1, 2, 3]) {
    await book.workbook.writeCells(
      "Plan",
      figures(round).map((entry, row) => ({ row, column: 1, entry })),
    );
    await writePlan(book.workbook, model, "link");
    const { length } = await book.workbook.readStored("lfp.cells");
    expect(length).toBeLessThan(round === 1 ? 450_000 : 710_000);
  }
  await JOBS.restore(book);
  expect(columnOf(book)).toEqual(figures(3));
});
