const metadata = require("../../dist/site/functions.json");

// Saved workbooks depend on these. They never change.
const RANGES = "c, d, alpha, beta, A, b, [relations], [sense], [lower], [upper], [types]";
const SIGNATURES = [
  `SOLVE(${RANGES}, [options])`,
  `MODEL(${RANGES}, [variableNames], [constraintNames])`,
  "REPORT(model, [options])",
  "RATIO(model, [options])",
  "SOLUTION(model, [options])",
  "STATUS(model, [options])",
  "ITERATIONS(model, [options])",
  "SENSITIVITY(model, [options])",
  "CONFLICT(model, [options])",
  "SWEEP(model, row, column, values, [options])",
  "GRID(model, row1, column1, values1, row2, column2, values2, [options])",
  "FRONTIER(model, [points], [options])",
  "COMPARE(model, [options])",
  "AMPL(model, [part])",
  "DEA(inputs, outputs, [names], [options])",
  "PLAN(list, rules, [options])",
  "LISTMODEL(list, rules, [options])",
  "UNPIVOT(table, across, figure, [except], [table2], [figure2], [table3], [figure3])",
  "TOTALS(list, rules, total, down, [across], [options])",
  "WHY(model, [options])",
  "NEXTBEST(model, [count], [options])",
  "SCENARIOS(list, rules, scenarios, [options])",
];

test("the signatures are the published ones", () => {
  const list = (parameters) => parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ");
  expect(metadata.functions.map(({ name, parameters }) => `${name}(${list(parameters)})`)).toEqual(SIGNATURES);
});

test("error cells and data-type cells reach the functions", () => {
  expect(metadata).toMatchObject({ allowErrorForDataTypeAny: true, allowCustomDataForDataTypeAny: true });
});

test.each(metadata.functions)("$name takes any range, can be cancelled, and explains itself", (entry) => {
  const description = expect.stringMatching(/^.{15,128}\.$/);
  expect(entry).toMatchObject({
    id: entry.name,
    description,
    options: { cancelable: true, requiresParameterAddresses: true },
    result: { dimensionality: "matrix" },
    parameters: entry.parameters.map(() => ({ type: "any", dimensionality: "matrix", description })),
  });
});
