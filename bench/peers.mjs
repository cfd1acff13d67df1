// What someone would write without this package. Each takes a model's dense arrays and gives its best ratio.
import loadGlpk from "glpk.js/node";
import loadHighs from "highs";
import lpSolver from "javascript-lp-solver";
import { solve as yalps } from "yalps";

const [highs, glpk] = await Promise.all([loadHighs(), loadGlpk()]);

/** For one search. Now and then an engine would take minutes where the other takes a moment. */
const MOST_SECONDS = 5;

const dot = (a, x) => a.reduce((sum, value, j) => sum + value * x[j], 0);

function sparseRow(dense, relation, limit) {
  const [indices, values] = [[], []];
  for (let j = 0; j < dense.length; j++) {
    if (dense[j] === 0) continue;
    indices.push(j);
    values.push(dense[j]);
  }
  return { indices, values, lower: relation === "<=" ? -Infinity : limit, upper: relation === ">=" ? Infinity : limit };
}

const rowsOf = ({ A, b, relations }) => A.map((row, i) => sparseRow(row, relations[i], b[i]));

/** The Charnes–Cooper LP, with t as its last variable. `rows` are the model's own, and are used up. */
function charnesCooper(model, rows = rowsOf(model)) {
  const { sense, c, d, alpha, beta, types = [] } = model;
  const withT = (row, value) => (row.indices.push(c.length), row.values.push(value), row);
  const atZero = (limit) => (Number.isFinite(limit) ? 0 : limit);
  const caps = types.flatMap((type, j) =>
    type === "binary" ? { indices: [j], values: [1], lower: -Infinity, upper: 1 } : [],
  );
  const scaled = [...rows, ...caps].map(({ lower, upper, ...terms }) =>
    withT({ ...terms, lower: atZero(lower), upper: atZero(upper) }, -(upper < Infinity ? upper : lower)),
  );
  return { sense, cost: [...c, alpha], rows: [...scaled, withT(sparseRow(d, "=", 1), beta)] };
}

function packed(rows, numCols) {
  const starts = [0];
  const [indices, values] = [[], []];
  for (const row of rows) {
    starts.push(indices.push(...row.indices));
    values.push(...row.values);
  }
  return { format: "csr", numRows: rows.length, numCols, starts, indices, values };
}

function onHighs({ sense, cost, rows, types, matrix = packed(rows, cost.length) }) {
  const data = {
    numCols: cost.length,
    numRows: rows.length,
    sense: sense === "max" ? -1 : 1,
    colCost: cost,
    colLower: new Float64Array(cost.length),
    colUpper: types?.map((type) => (type === "binary" ? 1 : Infinity)) ?? new Float64Array(cost.length).fill(Infinity),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix,
    integrality: types && Int32Array.from(types, (type) => type !== "continuous"),
  };
  return highs.withModel(data, (model) => {
    model.options.set({
      output_flag: false,
      ...(types && { mip_rel_gap: 0, mip_abs_gap: 0, time_limit: MOST_SECONDS }),
    });
    model.run();
    if (model.getModelStatus() === highs.constants.modelStatus.timeLimit) return {};
    return { value: model.getObjectiveValue(), x: model.getSolution().colValue };
  });
}

function onGlpk({ sense, cost, rows, types }) {
  const named = (wanted) => types?.flatMap((type, j) => (type === wanted ? `x${j}` : []));
  const kind = ({ lower, upper }) => (lower === upper ? glpk.GLP_FX : lower === -Infinity ? glpk.GLP_UP : glpk.GLP_LO);
  const lp = {
    name: "lp",
    objective: {
      name: "goal",
      direction: sense === "max" ? glpk.GLP_MAX : glpk.GLP_MIN,
      vars: cost.map((coef, j) => ({ name: `x${j}`, coef })),
    },
    subjectTo: rows.map((row, i) => ({
      name: `r${i}`,
      vars: row.indices.map((j, k) => ({ name: `x${j}`, coef: row.values[k] })),
      bnds: { type: kind(row), lb: row.lower, ub: row.upper },
    })),
    ...(types && { binaries: named("binary"), generals: named("integer") }),
  };
  const options = { msglev: glpk.GLP_MSG_OFF, presol: true, ...(types && { tmlim: MOST_SECONDS }) };
  const { z, vars, status } = glpk.solve(lp, options).result;
  if (types && status !== glpk.GLP_OPT) return {};
  return { value: z, x: types && cost.map((_, j) => vars[`x${j}`]) };
}

/** The JSON form that YALPS and javascript-lp-solver share. */
function byName({ cost, rows }) {
  const columns = cost.map((goal) => ({ goal }));
  rows.forEach(({ indices, values }, i) => indices.forEach((j, k) => (columns[j][`r${i}`] = values[k])));
  const limit = ({ lower, upper }) =>
    lower === upper ? { equal: lower } : lower === -Infinity ? { max: upper } : { min: lower };
  return {
    constraints: Object.fromEntries(rows.map((row, i) => [`r${i}`, limit(row)])),
    variables: Object.fromEntries(columns.map((column, j) => [`x${j}`, column])),
  };
}

export const PEERS = {
  HiGHS: (model) => onHighs(charnesCooper(model)).value,
  GLPK: (model) => onGlpk(charnesCooper(model)).value,
  YALPS: (model) =>
    yalps(
      { direction: `${model.sense}imize`, objective: "goal", ...byName(charnesCooper(model)) },
      { maxPivots: Infinity },
    ).result,
  "javascript-lp-solver": (model) =>
    lpSolver.Solve({ optimize: "goal", opType: model.sense, ...byName(charnesCooper(model)) }).result,
};

/** Dinkelbach's loop from `start`, with a new model each iteration. It reads the dense arrays only once. */
function loop(engine, model, start) {
  const { sense, c, d, alpha, beta, types } = model;
  const rows = rowsOf(model);
  const matrix = engine === onHighs ? packed(rows, c.length) : undefined;
  for (let lambda = start; ;) {
    const { x } = engine({ sense, cost: c.map((value, j) => value - lambda * d[j]), rows, matrix, types });
    if (!x) return undefined;
    const ratio = (dot(c, x) + alpha) / (dot(d, x) + beta);
    if (Math.abs(ratio - lambda) <= 1e-9 * Math.abs(ratio)) return ratio;
    lambda = ratio;
  }
}

export const papersLoop = (model) => loop(onHighs, model, model.alpha / model.beta);

const fromFractionalOptimum = (engine) => (model) => loop(engine, model, engine(charnesCooper(model)).value);

/** For whole numbers: Dinkelbach as an expert would write it. */
export const WHOLE_PEERS = { HiGHS: fromFractionalOptimum(onHighs), GLPK: fromFractionalOptimum(onGlpk) };

/** One Charnes–Cooper LP on HiGHS, from a list of routes. */
export function routesOnHighs({ routes, fixedCost }) {
  const rows = new Map();
  const add = (place, j, lower, upper) => {
    if (!rows.has(place)) rows.set(place, { indices: [], values: [], lower, upper });
    rows.get(place).indices.push(j);
    rows.get(place).values.push(1);
  };
  routes.forEach(({ from, to, supply, demand }, j) => {
    add(from, j, -Infinity, supply);
    add(to, j, demand, Infinity);
  });
  const [c, d] = [routes.map(({ cost }) => cost), routes.map(({ revenue }) => revenue)];
  return onHighs(charnesCooper({ sense: "min", c, d, alpha: fixedCost, beta: 0 }, [...rows.values()])).value;
}

/** DEA scores by a new HiGHS LP for each unit, without the second LP that finds slacks. */
export function deaByFreshLps({ inputs, outputs }) {
  const measure = (data, i, relation) =>
    sparseRow(
      data.map((row) => row[i]),
      relation,
      0,
    );
  const [used, made] = [
    inputs[0].map((_, i) => measure(inputs, i, "<=")),
    outputs[0].map((_, i) => measure(outputs, i, ">=")),
  ];
  const cost = [...inputs.map(() => 0), 1];
  return inputs.map((own, unit) => {
    const rows = [
      ...used.map((row, i) => ({ ...row, indices: [...row.indices, inputs.length], values: [...row.values, -own[i]] })),
      ...made.map((row, i) => ({ ...row, lower: outputs[unit][i] })),
    ];
    return onHighs({ sense: "min", cost, rows }).value;
  });
}
