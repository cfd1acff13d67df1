import { invoke } from "../../src/functions/invoke";
import { solve } from "../../src/worker/solver";

jest.mock("../../src/worker/solver", () => ({ solve: jest.fn() }));

class CellError {
  constructor(code, message) {
    Object.assign(this, { code, message });
  }
}
globalThis.CustomFunctions = { Error: CellError, ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" } };

const untilAborted = (_, signal) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("a cancellation in the same turn as the call is heard", async () => {
  solve.mockImplementation(untilAborted);
  const invocation = {};
  const result = invoke("RATIO", [], invocation);
  invocation.onCanceled();
  await expect(result).rejects.toStrictEqual(new CellError("#N/A", "This calculation was cancelled."));
});

test("a slow solve is given up in a value preview, and only there", async () => {
  solve.mockImplementation(untilAborted);
  const settled = [];
  for (const isInValuePreview of [true, false]) {
    invoke("RATIO", [], { isInValuePreview }).catch(({ message }) => settled.push(message));
  }
  await jest.runAllTimersAsync();
  expect(settled).toEqual([expect.stringContaining("too long to preview")]);
});

test("an unforeseen error still shows its text", async () => {
  solve.mockRejectedValue(new RangeError("too big"));
  await expect(invoke("RATIO", [], {})).rejects.toStrictEqual(
    new CellError("#VALUE!", "LFP failed: RangeError: too big"),
  );
});

describe("a large result", () => {
  afterEach(() => delete globalThis.Office);
  const answer = (platform, rows, cell) => {
    globalThis.Office = { context: { platform } };
    solve.mockResolvedValue(Array(rows).fill(Array(100).fill(cell)));
    return invoke("SWEEP", [], {});
  };

  test.each([
    ["numbers", 3000, 1 / 3],
    ["text of three bytes a letter", 1000, "円".repeat(20)],
  ])("of %s is refused on the web, where it would stay busy, and nowhere else", async (_, rows, cell) => {
    await expect(answer("OfficeOnline", rows, cell)).rejects.toMatchObject({
      code: "#VALUE!",
      message: expect.stringMatching(/,000 rows and 100 columns, is over the 5 MB/),
    });
    expect((await answer("PC", rows, cell)).length).toBe(rows);
  });

  test("is returned on the web while it fits", async () =>
    expect((await answer("OfficeOnline", 2500, 1 / 3)).length).toBe(2500));
});
