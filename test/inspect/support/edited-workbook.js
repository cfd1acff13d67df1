// A memory workbook with a column of changing cells, a model sheet that follows them, and the edits that people make.
const { readModelSheet } = require("../../../src/trace/sheet/read-model-sheet");
const { memoryWorkbook } = require("./memory-workbook");

function modelSheet({ home, column, tracked }) {
  const cells = tracked.map((row) => ({
    formula: `=N('${home}'!$${"ABCDEFGHIJKLMNOPQRSTUVWXYZ"[column]}$${row + 1})`,
  }));
  // prettier-ignore
  return [
    ["Live model of Plan"], ["Check", "OK"], ["In your cells", ...cells], ["Best plan"],
    ["Traced cells", ...tracked, "Role", "Constant"], ["Agrees with your cells"],
    ["Set-up", 1, "Cells", "Against"], ["Identifier", "m1"], ["What was read", "Then"],
  ];
}

/** Column B of `rows` is the changing cells. A row keeps its other properties wherever it is sorted or copied to. */
function editedWorkbook(rows) {
  const workbook = memoryWorkbook({});
  const copyOf = (row) => Object.assign([], row);
  const copied = ({ sheets, ...rest }) => ({
    ...rest,
    sheets: Object.fromEntries(Object.entries(sheets).map(([name, all]) => [name, all.map(copyOf)])),
  });
  let [state, made] = [undefined, 0];
  const [past, future] = [[], []];
  function show(next) {
    state = next;
    for (const name of Object.keys(workbook.sheets)) delete workbook.sheets[name];
    Object.assign(workbook.sheets, state.sheets, { Model: modelSheet(state) });
  }
  function step(change) {
    past.push(copied(state));
    future.length = 0;
    change(state.sheets[state.home]);
    show(state);
  }
  const travel = (from, to) => from.length > 0 && (to.push(state), show(from.pop()));
  function insert(at, row) {
    state.sheets[state.home].splice(at, 0, row);
    state.tracked = state.tracked.map((each) => each + (each >= at));
  }
  show(copied({ sheets: { Plan: rows }, home: "Plan", column: 1, tracked: rows.map((_, at) => at) }));

  const { writeCells } = workbook;
  workbook.writeCells = async (sheet, edits) => step(() => writeCells(sheet, edits));
  workbook.writeCell = (cell, entry) => workbook.writeCells(cell.sheet, [{ ...cell, entry }]);
  // Each takes any whole number, to choose its row by.
  const edits = {
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    sort: (k) => step((all) => all.push(...all.splice(0, k % all.length).reverse())),
    copyRow: (k) => step((all) => insert((k >> 3) % (all.length + 1), copyOf(all[k % all.length]))),
    copySheet: () => step((all) => (state.sheets[`Copy ${++made}`] = all.map(copyOf))),
    insertRow: (k) => step((all) => insert(k % (all.length + 1), Object.assign([`New ${++made}`], { original: null }))),
    insertColumn: () =>
      step(() => {
        for (const row of Object.values(state.sheets).flat()) row.splice(1, 0, null);
        state.column++;
      }),
    renameLabel: (k) => step((all) => (all[k % all.length][0] = `Renamed ${++made}`)),
    renameSheet: () =>
      step((all) => {
        delete state.sheets[state.home];
        state.sheets[(state.home = `Plan ${++made}`)] = all;
      }),
  };
  return { workbook, edits, now: () => state, model: () => readModelSheet(workbook, "Model") };
}

module.exports = { editedWorkbook };
