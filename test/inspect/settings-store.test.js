import { DEFAULT_SETTINGS } from "../../src/model/call/options";
import { READ_WITHIN_MS, SettingsStore } from "../../src/inspect/settings/settings-store";

function fakeWorkbook(text, decimal = "point") {
  return {
    readStored: jest.fn(async () => text),
    writeStored: jest.fn(async (_, written) => void (text = written)),
    readDecimal: async () => decimal,
    recalculate: jest.fn(async () => {}),
  };
}

const stored = (settings, version = 1) => JSON.stringify({ version, settings });
const load = (...workbook) => new SettingsStore(fakeWorkbook(...workbook)).load();

afterEach(() => jest.useRealTimers());

test("formulas read the workbook once and never write to it", async () => {
  const workbook = fakeWorkbook(undefined, "comma");
  const store = new SettingsStore(workbook);
  const expected = { ...DEFAULT_SETTINGS, decimal: "comma" };
  expect(await Promise.all([store.current(), store.current()])).toEqual([expected, expected]);
  expect(workbook.readStored).toHaveBeenCalledTimes(1);
  expect(workbook.writeStored).not.toHaveBeenCalled();
});

test("a saved decimal mark wins over the reader's own", async () => {
  expect((await load(stored({ decimal: "point" }), "comma")).settings.decimal).toBe("point");
});

test("overlapping changes are all there after reopening", async () => {
  const workbook = fakeWorkbook();
  const store = new SettingsStore(workbook);
  await Promise.all([store.save({ iterations: 5 }), store.save({ engine: "highs" }), store.save({ iterations: 7 })]);
  expect(await new SettingsStore(workbook).current()).toEqual({ ...DEFAULT_SETTINGS, iterations: 7, engine: "highs" });
});

test("a change that cannot be saved is not used, and does not block the next", async () => {
  const workbook = fakeWorkbook();
  workbook.writeStored.mockRejectedValueOnce(new Error("read-only"));
  const store = new SettingsStore(workbook);
  await expect(store.save({ iterations: 5 })).rejects.toThrow("read-only");
  await store.save({ seconds: 9 });
  expect(await store.current()).toEqual({ ...DEFAULT_SETTINGS, seconds: 9 });
});

test.each(["", "{", "null", "7", '{"version":1}', '{"settings":{}}'])(
  "stored text %p gives the defaults, and a notice",
  async (text) => {
    expect(await load(text)).toMatchObject({
      settings: DEFAULT_SETTINGS,
      notice: expect.stringContaining("could not be read"),
    });
  },
);

test("one bad stored value is named, and the rest are kept", async () => {
  const { settings, notice } = await load(stored({ iterations: -1, seconds: 5, colour: "red" }));
  expect(settings).toEqual({ ...DEFAULT_SETTINGS, seconds: 5 });
  expect(notice).toContain("iterations must be");
});

test("settings from a newer version are used as far as they are understood", async () => {
  expect(await load(stored({ seconds: 5 }, 2))).toMatchObject({
    settings: { seconds: 5 },
    notice: expect.stringContaining("newer version"),
  });
});

test("a formula fails rather than guess at unread settings, and is recalculated once they are read", async () => {
  const workbook = fakeWorkbook(stored({ iterations: 3 }));
  workbook.readStored.mockRejectedValueOnce(new Error("busy"));
  const store = new SettingsStore(workbook);
  await expect(store.current()).rejects.toMatchObject({ code: "#N/A" });
  expect((await store.current()).iterations).toBe(3);
  expect(workbook.recalculate).toHaveBeenCalledTimes(1);
});

test("a read that never ends does not leave a cell busy", async () => {
  jest.useFakeTimers();
  const store = new SettingsStore({ ...fakeWorkbook(), readStored: () => new Promise(() => {}) });
  const failure = store.current().catch(({ code }) => code);
  await jest.advanceTimersByTimeAsync(READ_WITHIN_MS);
  expect(await failure).toBe("#N/A");
});

describe("with a co-author", () => {
  async function shared(text) {
    const workbook = fakeWorkbook(text);
    const store = new SettingsStore(workbook);
    await store.load();
    return { workbook, store, read: async () => JSON.parse(await workbook.readStored()) };
  }

  test("a save keeps a change that no event told of", async () => {
    const { workbook, store, read } = await shared(stored({ seconds: 5 }));
    await workbook.writeStored("", stored({ seconds: 9, decimal: "comma" }));
    const expected = { seconds: 9, decimal: "comma", iterations: 7 };
    expect((await store.save({ iterations: 7 })).settings).toMatchObject(expected);
    expect((await read()).settings).toMatchObject(expected);
  });

  test("a save keeps what a newer version stored", async () => {
    const { store, read } = await shared(stored({ method: "newer", colour: "red" }, 2));
    await store.save({ iterations: 7 });
    expect(await read()).toMatchObject({ version: 2, settings: { method: "newer", colour: "red", iterations: 7 } });
  });

  test("only a real change recalculates, and following it writes nothing", async () => {
    const { workbook, store } = await shared(stored({ seconds: 5 }));
    await store.refresh();
    expect(workbook.recalculate).not.toHaveBeenCalled();
    workbook.readStored.mockResolvedValue(stored({ seconds: 9 }));
    await Promise.all([store.refresh(), store.refresh()]);
    expect((await store.current()).seconds).toBe(9);
    expect(workbook.recalculate).toHaveBeenCalledTimes(1);
    expect(workbook.writeStored).not.toHaveBeenCalled();
  });

  test("the first decimal mark to be saved stays", async () => {
    const { workbook, store, read } = await shared();
    await workbook.writeStored("", stored({ decimal: "comma" }));
    await store.keepDecimalMark();
    expect(await read()).toEqual({ version: 1, settings: { decimal: "comma" } });
  });
});
