// What counts towards `seconds`, and that long loops look at the clock. Time here is a number that the test moves.
import loadHighs from "highs";
import { factorise } from "../../src/engine/basis/lu";
import { simplexPivots } from "../../src/engine/basis/simplex";
import { gainsOf, vertexOf } from "../../src/engine/basis/vertex";
import { highsEngine } from "../../src/engine/highs";
import { withHighs } from "../../src/engine/highs-loader";
import { buildLp, rowOf, slackBasis } from "../../src/engine/lp";
import { lpSolver } from "../../src/engine/lp-solver";
import { Clock, OutOfTime } from "../../src/engine/stops";
import { objectiveOf } from "../../src/engine/sums";
import { LFP } from "../../src/index";
import { randomStream, tableOf, tameModel } from "../support/models";

let now;
beforeEach(() => {
  now = 0;
  jest.spyOn(performance, "now").mockImplementation(() => now);
});
afterEach(() => jest.restoreAllMocks());

function denseLp(size) {
  const random = randomStream(size);
  const row = () => ({ terms: random.list(size, (j) => [j, random()]), lower: -Infinity, upper: 1 });
  return buildLp(Array(size).fill(0), Array(size).fill(Infinity), random.list(size, row));
}

const ones = ({ matrix }) => new Float64Array(matrix.n).fill(1);

test("the time spent reading cells counts", async () => {
  const table = tableOf(tameModel(1));
  const [, cell] = table[3];
  Object.defineProperty(table[3], 1, { get: () => ((now = 4000), cell) });
  expect((await LFP.STATUS(table, "seconds=3"))[0][0]).toBe("Time limit");
});

test("the work before HiGHS loads counts, and the wait for it does not", async () => {
  const clock = new Clock(3);
  const left = withHighs((highs) => {
    now += 1000;
    highs();
    return clock.secondsLeft();
  }, clock);
  now += 60_000;
  expect(await left).toBe(1);
});

test.each([
  ["factorising", (lp) => factorise(lp.matrix.rows, lp.matrix.n)],
  ["copying rows", (lp) => ones(lp).forEach((_, i) => rowOf(lp, i))],
  ["building javascript-lp-solver's model", (lp) => lpSolver.solveLp(lp, ones(lp), 1)],
  [
    "a run of pivots",
    (lp) => {
      const vertex = vertexOf(lp, slackBasis(lp));
      simplexPivots(vertex, gainsOf(vertex.system, objectiveOf(ones(lp))));
    },
  ],
])("%s stops when time is up, unless the model is small", (_, work) => {
  const [small, large, clock] = [denseLp(20), denseLp(400), new Clock(1)];
  now = 2000;
  clock.during(() => work(small));
  expect(() => clock.during(() => work(large))).toThrow(OutOfTime);
});

test("HiGHS gets the time that is left once it has the model, and is not started without enough", async () => {
  const { constants, errors } = await loadHighs();
  const solve = (seconds) => {
    const seen = { passes: 0, runs: 0, options: {} };
    const model = {
      options: { set: (options) => Object.assign(seen.options, options) },
      passModel: () => ((now += 1000), seen.passes++),
      raw: { run: () => seen.runs++, getBasis: () => ({}) },
      getModelStatus: () => constants.modelStatus.timeLimit,
    };
    const lp = denseLp(100);
    const engine = highsEngine({ constants, errors, withModel: (use) => use(model) }, () => {});
    expect(engine.solveLp(lp, ones(lp), seconds).status).toBe("time limit");
    return [seen.passes, seen.runs, seen.options.time_limit];
  };
  expect([3, 1.5, 0.001].map(solve)).toEqual([
    [1, 1, 2],
    [1, 0, undefined],
    [0, 0, undefined],
  ]);
});
