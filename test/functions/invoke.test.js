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
