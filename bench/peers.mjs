// What someone would write without this package. Each takes a model's dense arrays and gives its best ratio.
import loadGlpk from "glpk.js/node";
import loadHighs from "highs";
import lpSolver from "javascript-lp-solver";
import { solve as yalps } from "yalps";

const [highs, glpk] = await Promise.all([loadHighs(), loadGlpk()]);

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

/** The Charnes–Cooper LP, with t as its last variable. */
function charnesCooper({ sense, c, d, alpha, beta, A, b, relations }) {
  const withT = (row, value) => (row.indices.push(c.length), row.values.push(value), row);
  const rows = A.map((row, i) => withT(sparseRow(row, relations[i], 0), -b[i]));
  return { sense, cost: [...c, alpha], rows: [...rows, withT(sparseRow(d, "=", 1), beta)] };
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

function onHighs({ sense, cost, rows, binary, matrix = packed(rows, cost.length) }) {
  const data = {
    numCols: cost.length,
    numRows: rows.length,
    sense: sense === "max" ? -1 : 1,
    colCost: cost,
    colLower: new Float64Array(cost.length),
    colUpper: new Float64Array(cost.length).fill(binary ? 1 : Infinity),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix,
    integrality: binary ? new Int32Array(cost.length).fill(1) : undefined,
  };
  return highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, ...(binary && { mip_rel_gap: 0, mip_abs_gap: 0 }) });
    model.run();
    return { value: model.getObjectiveValue(), x: model.getSolution().colValue };
  });
}

function onGlpk({ sense, cost, rows }) {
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
  };
  return glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF, presol: true }).result.z;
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
  GLPK: (model) => onGlpk(charnesCooper(model)),
  YALPS: (model) =>
    yalps(
      { direction: `${model.sense}imize`, objective: "goal", ...byName(charnesCooper(model)) },
      { maxPivots: Infinity },
    ).result,
  "javascript-lp-solver": (model) =>
    lpSolver.Solve({ optimize: "goal", opType: model.sense, ...byName(charnesCooper(model)) }).result,
};

/** Dinkelbach from x = 0, with a new HiGHS model each iteration. It reads the dense arrays only once. */
export function papersLoop({ sense, c, d, alpha, beta, A, b, relations, binary }) {
  const rows = A.map((row, i) => sparseRow(row, relations[i], b[i]));
  const matrix = packed(rows, c.length);
  for (let lambda = alpha / beta; ;) {
    const { x } = onHighs({ sense, cost: c.map((value, j) => value - lambda * d[j]), rows, matrix, binary });
    const ratio = (dot(c, x) + alpha) / (dot(d, x) + beta);
    if (Math.abs(ratio - lambda) <= 1e-9 * Math.abs(ratio)) return ratio;
    lambda = ratio;
  }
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
