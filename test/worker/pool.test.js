import { MOST_WORKERS, WAIT_FOR_OTHER_MS, WAIT_FOR_SAME_MS } from "../../src/worker/placement";
import { CANCEL_GRACE_MS, Pool } from "../../src/worker/pool";
import { OVERRUN_MS, START_WITHIN_MS } from "../../src/worker/runner";

class FakeWorker {
  requests = [];
  isTerminated = false;
  postMessage(request) {
    this.requests.push(request);
  }
  terminate() {
    this.isTerminated = true;
  }
  reply(data) {
    this.onmessage?.({ data });
    return pass(0);
  }
  answer(value) {
    return this.reply({ kind: "solved", spill: [[value]] });
  }
}

const pass = (milliseconds) => jest.advanceTimersByTimeAsync(milliseconds);
let workers;
let pool;

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  pool = new Pool(() => workers[workers.push(new FakeWorker()) - 1]);
});
afterEach(() => jest.useRealTimers());

/** Starts a call on the table at this address. Its `spill` or `error` is filled in when it settles. */
function start(table, name = "STATUS") {
  const controller = new AbortController();
  const call = { cancel: () => controller.abort("cancelled") };
  pool.run({ name, args: [[[1]]], addresses: [table] }, controller.signal).then(
    (spill) => (call.spill = spill),
    (error) => (call.error = error),
  );
  return call;
}

const requestCounts = () => workers.map(({ requests }) => requests.length);

describe("placing calls", () => {
  test("quick calls share one worker, oldest first", async () => {
    const calls = [start("A"), start("B"), start("A")];
    for (const value of [1, 2, 3]) await workers[0].answer(value);
    expect(calls.map(({ spill }) => spill)).toEqual([[[1]], [[2]], [[3]]]);
    expect(requestCounts()).toEqual([3]);
  });

  test("another model moves to a second worker, and each then returns to its own", async () => {
    start("A");
    const quick = start("B");
    await pass(WAIT_FOR_OTHER_MS);
    await workers[1].answer(2);
    expect(quick.spill).toEqual([[2]]);
    await workers[0].answer(1);
    start("B");
    expect(requestCounts()).toEqual([1, 2]);
    start("A");
    expect(requestCounts()).toEqual([2, 2]);
  });

  test("formulas on one model wait for its solve, and never take more than two workers", async () => {
    for (let formula = 0; formula < 5; formula++) start("A");
    await pass(WAIT_FOR_SAME_MS - 1);
    expect(requestCounts()).toEqual([1]);
    await pass(10 * WAIT_FOR_SAME_MS);
    expect(requestCounts()).toEqual([1, 1]);
    start("B");
    expect(requestCounts()).toEqual([1, 1, 1]);
  });

  test("a formula and the pane share a worker, however each spells the address", async () => {
    start("'My list'!$A$1:$D$9");
    start("My list!A1:D9");
    await pass(WAIT_FOR_SAME_MS - 1);
    await workers[0].answer(1);
    expect(requestCounts()).toEqual([2]);
  });

  test.each([
    ["the one that has ended, which remembers it", 0, 2],
    ["that one too while the other is still loading", 0, 1],
    ["its own, where the other ran out of time", 1, 2],
  ])("a search that two workers make is answered by %s", async (_, winner, reporting) => {
    const [, second] = [start("A"), start("A")];
    await pass(WAIT_FOR_SAME_MS);
    for (const worker of workers.slice(0, reporting))
      await worker.reply({ kind: "progress", progress: { best: { key: "same" } } });
    await workers[0].answer(1);
    expect(requestCounts()).toEqual([2, 1]);
    await workers[winner].answer(2);
    expect(second.spill).toEqual([[2]]);
    await pass(CANCEL_GRACE_MS);
    expect(workers.map(({ isTerminated }) => isTerminated)).toEqual([winner !== 0, winner !== 1]);
    expect(requestCounts()).toEqual([2, 1]);
  });

  test("with every worker busy, a call takes the first to come free", async () => {
    for (let model = 0; model <= MOST_WORKERS; model++) start(`table ${model}`);
    await pass(20 * WAIT_FOR_OTHER_MS);
    expect(requestCounts()).toEqual([1, 1, 1, 1]);
    await workers[2].answer(1);
    expect(requestCounts()).toEqual([1, 1, 2, 1]);
  });
});

describe("cancelling", () => {
  test("a burst of edits solves only the first and the last, on the same worker", async () => {
    const calls = [start("A")];
    for (let edit = 1; edit < 20; edit++) {
      calls.push(start("A"));
      calls[edit - 1].cancel();
    }
    await workers[0].answer("first");
    await pass(CANCEL_GRACE_MS);
    await workers[0].answer("last");
    expect(calls.map(({ spill, error }) => spill ?? error)).toEqual([...Array(19).fill("cancelled"), [["last"]]]);
    expect(requestCounts()).toEqual([2]);
    expect(workers[0].isTerminated).toBe(false);
  });

  test("a cancelled solve that runs on is terminated, and its late answer reaches no one", async () => {
    start("A").cancel();
    const next = start("A");
    await pass(CANCEL_GRACE_MS);
    expect(workers[0].isTerminated).toBe(true);
    await workers[0].answer("outdated");
    await workers[1].answer("current");
    expect(next.spill).toEqual([["current"]]);
  });

  test("an edit does not wait out a cancelled question, and its calls share one solve", async () => {
    const reasons = start("A", "WHY");
    await pass(WAIT_FOR_OTHER_MS);
    start("A");
    reasons.cancel();
    await pass(0);
    expect(requestCounts()).toEqual([1, 1]);
    await workers[0].answer("outdated");
    await workers[1].answer("current");
    start("A");
    expect(requestCounts()).toEqual([1, 2]);
  });

  test("cancelling a finished call leaves the next one alone", async () => {
    const finished = start("A");
    await workers[0].answer(1);
    start("A");
    finished.cancel();
    await pass(2 * CANCEL_GRACE_MS);
    expect(workers[0].isTerminated).toBe(false);
  });

  test("a call cancelled beforehand starts nothing", async () => {
    await expect(pool.run({ name: "RATIO", args: [] }, AbortSignal.abort("early"))).rejects.toBe("early");
    expect(workers).toEqual([]);
  });

  test("accepting a plan runs that model's calls again with it, and leaves other models alone", async () => {
    const [slow, other] = [start("A"), start("B")];
    await pass(WAIT_FOR_OTHER_MS);
    const best = { key: "a" };
    await workers[0].reply({ kind: "progress", progress: { step: 0, ratio: 2, best } });
    pool.accept(best);
    await pass(0);
    expect(workers.map(({ isTerminated }) => isTerminated)).toEqual([true, false, false]);
    expect(workers[2].requests[0].accepted).toEqual([best]);
    await workers[2].answer(2);
    expect([slow.spill, other.spill]).toEqual([[[2]], undefined]);

    pool.forgetAccepted();
    start("A");
    expect(workers[2].requests[1].accepted).toBeUndefined();
  });

  test("stop ends running and waiting calls with a status", async () => {
    const calls = [start("A"), start("A")];
    await workers[0].reply({ kind: "progress", progress: { step: 3, ratio: 2 } });
    expect(pool.activity()).toEqual([{ name: "STATUS", progress: { step: 3, ratio: 2 } }]);
    pool.stop();
    await pass(0);
    expect(calls.map(({ spill }) => spill[0][0])).toEqual(["Time limit", "Time limit"]);
    expect(pool.activity()).toEqual([]);
    expect(workers[0].isTerminated).toBe(true);
  });
});

describe("failures", () => {
  test.each([
    ["throws", (worker) => worker.reply({ kind: "crashed", reason: "out of memory" }), /out of memory/],
    ["raises an error", (worker) => worker.onerror({ message: "unreachable" }), /unreachable/],
    ["cannot be fetched", (worker) => worker.onerror({}), /could not be loaded/],
    ["sends something unreadable", (worker) => worker.onmessageerror({}), /could not be read/],
  ])("a worker that %s is replaced, and the call behind it finishes", async (_, fail, message) => {
    const [first, second] = [start("A"), start("A")];
    fail(workers[0]);
    await pass(0);
    await workers[1].answer(2);
    expect(first.spill).toEqual([["Numerical trouble", expect.stringMatching(message)]]);
    expect(second.spill).toEqual([[2]]);
    expect(workers[0].isTerminated).toBe(true);
  });

  test("a hung solve ends after its own time limit, counted from its latest start", async () => {
    const call = start("A", "RATIO");
    await workers[0].reply({ kind: "started", seconds: 100 });
    await pass(90_000);
    await workers[0].reply({ kind: "started", seconds: 100 });
    await pass(100_000 + OVERRUN_MS - 1);
    expect(workers[0].isTerminated).toBe(false);
    await pass(1);
    expect(call.error).toMatchObject({ code: "#N/A", message: expect.stringContaining("Time limit") });
    expect(workers[0].isTerminated).toBe(true);
  });

  test("a worker that never starts does not leave its cell busy", async () => {
    const call = start("A");
    await pass(START_WITHIN_MS);
    expect(call.spill[0][0]).toBe("Numerical trouble");
  });

  test("every call settles where workers are forbidden", async () => {
    pool = new Pool(() => {
      throw new Error("SecurityError");
    });
    pool.warmUp();
    const calls = [start("A"), start("A"), start("B")];
    await pass(0);
    expect(calls.map(({ spill }) => spill[0][0])).toEqual(Array(3).fill("Numerical trouble"));
  });

  test("bad input is the formula's error, and costs no worker", async () => {
    const call = start("A");
    await workers[0].reply({ kind: "refused", code: "#VALUE!", message: "c is empty." });
    await pass(2 * START_WITHIN_MS);
    expect(call.error).toMatchObject({ code: "#VALUE!", message: "c is empty." });
    expect(workers[0].isTerminated).toBe(false);
  });
});

test("the pane is given the answer itself, or a status where its answer has a place for one", async () => {
  const ask = (name) => pool.ask({ name, args: [[[1]]] });
  const asked = Promise.allSettled([ask("RATIO"), ask("RESULT"), ask("FRONTIER")]);
  expect(workers[0].requests[0].wants).toBe("answer");
  await workers[0].reply({ kind: "solved", answer: 2 });
  pool.stop();
  const [ratio, result, frontier] = await asked;
  expect([ratio.value, result.value.status, frontier.reason.code]).toEqual([2, "Time limit", "#N/A"]);
});
