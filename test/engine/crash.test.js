import loadHighs from "highs";
import { highsEngine } from "../../src/engine/highs";
import { buildLp } from "../../src/engine/lp";

test("after the wasm aborts, the engine says so once and is not used again", async () => {
  const highs = await loadHighs();
  const withModel = jest.fn(() => {
    throw new WebAssembly.RuntimeError("Aborted()");
  });
  const onCrash = jest.fn();
  const engine = highsEngine({ constants: highs.constants, errors: highs.errors, withModel }, onCrash);
  const solve = () => engine.solveLp(buildLp([0], [1], []), Float64Array.of(1), 1);
  expect([solve(), solve()]).toEqual([{ status: "failed" }, { status: "failed" }]);
  expect([withModel.mock.calls.length, onCrash.mock.calls.length]).toEqual([1, 1]);
});
