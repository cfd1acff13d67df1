// The build turns the JSDoc here into functions.json and registers each function with Excel.
// Workbooks store these names and argument orders, so they never change.
// Every argument is any[][], because Excel coerces other types before the add-in can say what is wrong.
import { invoke } from "./invoke";

/**
 * Finds the plan with the best ratio, such as return per cost, within your limits, and shows each iteration.
 * @customfunction SOLVE
 * @param c What one unit of each variable adds to the top of the ratio, such as profit. A row or a column.
 * @param d What one unit of each variable adds to the bottom of the ratio, such as cost. A row or a column.
 * @param alpha The fixed amount in the top of the ratio. Blank is 0.
 * @param beta The fixed amount in the bottom of the ratio, such as overheads. Blank is 0.
 * @param A How much of each limit one unit of each variable uses: a row per constraint, a column per variable.
 * @param b The limit of each constraint, such as the budget. A row or a column.
 * @param [relations] "<=", ">=" or "=" for each constraint, or one for all. Left out: "<=".
 * @param [sense] "max" for the highest ratio or "min" for the lowest. Left out: "max".
 * @param [lower] The least of each variable, or one number for all; "none" for no floor. Left out: 0.
 * @param [upper] The most of each variable, or one number for all; "none" for no cap. Left out: no cap.
 * @param [types] "continuous", "integer" or "binary" (yes/no) for each variable, or one for all. Left out: "continuous".
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function solve(
  c: any[][],
  d: any[][],
  alpha: any[][],
  beta: any[][],
  A: any[][],
  b: any[][],
  relations: any[][],
  sense: any[][],
  lower: any[][],
  upper: any[][],
  types: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("SOLVE", [c, d, alpha, beta, A, b, relations, sense, lower, upper, types, options], invocation);
}

/**
 * Gathers separate ranges into one model table, for the LFP functions that take a model.
 * @customfunction MODEL
 * @param c What one unit of each variable adds to the top of the ratio, such as profit. A row or a column.
 * @param d What one unit of each variable adds to the bottom of the ratio, such as cost. A row or a column.
 * @param alpha The fixed amount in the top of the ratio. Blank is 0.
 * @param beta The fixed amount in the bottom of the ratio, such as overheads. Blank is 0.
 * @param A How much of each limit one unit of each variable uses: a row per constraint, a column per variable.
 * @param b The limit of each constraint, such as the budget. A row or a column.
 * @param [relations] "<=", ">=" or "=" for each constraint, or one for all. Left out: "<=".
 * @param [sense] "max" for the highest ratio or "min" for the lowest. Left out: "max".
 * @param [lower] The least of each variable, or one number for all; "none" for no floor. Left out: 0.
 * @param [upper] The most of each variable, or one number for all; "none" for no cap. Left out: no cap.
 * @param [types] "continuous", "integer" or "binary" (yes/no) for each variable, or one for all. Left out: "continuous".
 * @param [variableNames] A name for each variable.
 * @param [constraintNames] A name for each constraint.
 * @cancelable
 * @requiresParameterAddresses
 */
export function model(
  c: any[][],
  d: any[][],
  alpha: any[][],
  beta: any[][],
  A: any[][],
  b: any[][],
  relations: any[][],
  sense: any[][],
  lower: any[][],
  upper: any[][],
  types: any[][],
  variableNames: any[][],
  constraintNames: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke(
    "MODEL",
    [c, d, alpha, beta, A, b, relations, sense, lower, upper, types, variableNames, constraintNames],
    invocation,
  );
}

/**
 * Solves a model table and shows the status, the best ratio, the plan and each iteration, with your names.
 * @customfunction REPORT
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function report(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("REPORT", [model, options], invocation);
}

/**
 * Gives the best ratio of a model table in one cell, or #N/A with the reason if there is no best plan.
 * @customfunction RATIO
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function ratio(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("RATIO", [model, options], invocation);
}

/**
 * Gives the best amount of each variable, lined up with the model table, or #N/A if there is no best plan.
 * @customfunction SOLUTION
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function solution(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("SOLUTION", [model, options], invocation);
}

/**
 * Says whether a model table has a best plan and, if not, what to do about it.
 * @customfunction STATUS
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function status(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("STATUS", [model, options], invocation);
}

/**
 * Lists the steps that led to the best ratio, with the plan at each step.
 * @customfunction ITERATIONS
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function iterations(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("ITERATIONS", [model, options], invocation);
}

/**
 * Shows which limits hold the ratio back, what one more unit of each is worth, and how far numbers can move.
 * @customfunction SENSITIVITY
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Such as "show=constraints" or "show=variables" for one block only, or any setting of the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function sensitivity(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("SENSITIVITY", [model, options], invocation);
}

/**
 * Lists limits that cannot all be met together, and the value of each that would make a plan possible.
 * @customfunction CONFLICT
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function conflict(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("CONFLICT", [model, options], invocation);
}

/**
 * Tries a list of values in one cell of a model table and shows the best ratio and plan for each.
 * @customfunction SWEEP
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param row The label of the row that holds the number to vary, such as "Budget".
 * @param column The name of the variable whose number to vary, or "Constant" for the row's limit or fixed amount.
 * @param values The values to try in that cell. A row or a column.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function sweep(
  model: any[][],
  row: any[][],
  column: any[][],
  values: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("SWEEP", [model, row, column, values, options], invocation);
}

/**
 * Tries values in two cells of a model table and shows the best ratio for every pair.
 * @customfunction GRID
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param row1 The label of the row that holds the first number to vary.
 * @param column1 The first number's column: a variable's name, or "Constant".
 * @param values1 The values to try for the first number. They run down the result.
 * @param row2 The label of the row that holds the second number to vary.
 * @param column2 The second number's column: a variable's name, or "Constant".
 * @param values2 The values to try for the second number. They run across the result.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function grid(
  model: any[][],
  row1: any[][],
  column1: any[][],
  values1: any[][],
  row2: any[][],
  column2: any[][],
  values2: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("GRID", [model, row1, column1, values1, row2, column2, values2, options], invocation);
}

/**
 * Shows the trade-off between the top and the bottom of the ratio, such as the most return at each cost.
 * @customfunction FRONTIER
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [points] About how many plans to list. Left out: 21.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function frontier(
  model: any[][],
  points: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("FRONTIER", [model, points, options], invocation);
}

/**
 * Solves a model table by each of five methods and shows their answers side by side.
 * @customfunction COMPARE
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function compare(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("COMPARE", [model, options], invocation);
}

/**
 * Writes a model table as AMPL text, a line per cell, to check or solve it in another tool.
 * @customfunction AMPL
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [part] Which file to write: "model", "data" or "run". Left out: "model".
 * @cancelable
 * @requiresParameterAddresses
 */
export function ampl(
  model: any[][],
  part: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("AMPL", [model, part], invocation);
}

/**
 * Scores how efficiently branches, stores or other units turn inputs into outputs, with peers and targets.
 * @customfunction DEA
 * @param inputs What each unit uses, such as staff and cost: a row per unit, with or without a header row.
 * @param outputs What each unit produces, such as sales: a row per unit, in the same order.
 * @param [names] The name of each unit.
 * @param [options] "returns=variable" to compare units of like size, "orientation=output" to grow outputs, or any setting of the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function dea(
  inputs: any[][],
  outputs: any[][],
  names: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("DEA", [inputs, outputs, names, options], invocation);
}

/**
 * Finds the best plan for a list under your rules, such as a budget, shares, averages and dependencies.
 * @customfunction PLAN
 * @param list The list with its headings: a row for each project, product or channel, named in the first column.
 * @param rules The rules with their header: Name, Total, Per, For, Each, Is and Value.
 * @param [options] "show=all" lists every row; "missing=skip" passes over rows with no figure. Or any pane setting.
 * @cancelable
 * @requiresParameterAddresses
 */
export function plan(
  list: any[][],
  rules: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("PLAN", [list, rules, options], invocation);
}

/**
 * Turns a list and its rules into a model table, for the LFP functions that take a model.
 * @customfunction LISTMODEL
 * @param list The list with its headings: a row for each project, product or channel, named in the first column.
 * @param rules The rules with their header: Name, Total, Per, For, Each, Is and Value.
 * @param [options] "missing=skip" to pass over rows with no figure in the goal, or "decimal=comma".
 * @cancelable
 * @requiresParameterAddresses
 */
export function listModel(
  list: any[][],
  rules: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  // An Excel that has cached the declaration without options passes the invocation in their place.
  if (!invocation) return invoke("LISTMODEL", [list, rules], options as unknown as typeof invocation);
  return invoke("LISTMODEL", [list, rules, options], invocation);
}

/**
 * Turns a grid, such as prices by part and supplier, into a list for LFP.PLAN, with a row for each cell.
 * @customfunction UNPIVOT
 * @param table The grid, with the names down its side and across its top.
 * @param across What the names across the top are, such as "Supplier".
 * @param figure What the cells hold, such as "Price".
 * @param [except] The columns and rows that are not part of the grid, such as "Demand; Capacity".
 * @param [table2] A second grid with the same names, in any order.
 * @param [figure2] What the second grid's cells hold, such as "Quality".
 * @param [table3] A third grid with the same names, in any order.
 * @param [figure3] What the third grid's cells hold.
 * @cancelable
 * @requiresParameterAddresses
 */
export function unpivot(
  table: any[][],
  across: any[][],
  figure: any[][],
  except: any[][],
  table2: any[][],
  figure2: any[][],
  table3: any[][],
  figure3: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("UNPIVOT", [table, across, figure, except, table2, figure2, table3, figure3], invocation);
}

/**
 * Totals the best plan for a list by group, or as a grid, or gives #N/A if there is no best plan.
 * @customfunction TOTALS
 * @param list The list with its headings: a row for each project, product or channel, named in the first column.
 * @param rules The rules with their header: Name, Total, Per, For, Each, Is and Value.
 * @param total What to add up: "Units", or a heading such as "Cost".
 * @param down The heading whose values run down the result, such as "Part".
 * @param [across] The heading whose values run across it, such as "Supplier".
 * @param [options] The same as in the list's LFP.PLAN, such as "missing=skip".
 * @cancelable
 * @requiresParameterAddresses
 */
export function totals(
  list: any[][],
  rules: any[][],
  total: any[][],
  down: any[][],
  across: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("TOTALS", [list, rules, total, down, across, options], invocation);
}

/**
 * Shows what each limit costs, and why each choice is in or out: the ratio the other way, and its break-even.
 * @customfunction WHY
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [options] Such as "show=constraints" or "show=variables" for one block only, or any setting of the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function why(
  model: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("WHY", [model, options], invocation);
}

/**
 * Lists the best plan and the runners-up, with what each adds and drops.
 * @customfunction NEXTBEST
 * @param model The model table with its labels: a "max" or "min" row, a "per" row or "risk" rows, and the limits. Or LFP.LISTMODEL.
 * @param [count] How many plans to list, up to 100. Left out: 5.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function nextBest(
  model: any[][],
  count: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("NEXTBEST", [model, count, options], invocation);
}

/**
 * Solves a list again under each scenario, and shows how the best plan of today would fare.
 * @customfunction SCENARIOS
 * @param list The list with its headings: a row for each project, product or channel, named in the first column.
 * @param rules The rules with their header: Name, Total, Per, For, Each, Is and Value.
 * @param scenarios The changes with their header: Scenario, Change, For, By and To.
 * @param [options] Settings for this formula alone, such as "seconds=60; engine=highs". Left out: those in the LFP pane.
 * @cancelable
 * @requiresParameterAddresses
 */
export function scenarios(
  list: any[][],
  rules: any[][],
  scenarios: any[][],
  options: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return invoke("SCENARIOS", [list, rules, scenarios, options], invocation);
}
