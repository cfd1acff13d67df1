const { LFP } = require("../../../src/index");
const { SettingsStore } = require("../../../src/inspect/settings/settings-store");

/** An area from an address such as "B2" or "B2:D9". */
function areaAt(address, sheet = "Sheet") {
  const [from, to = from] = address.split(":").map((cell) => [cell.slice(1) - 1, cell.charCodeAt(0) - 65]);
  return { sheet, row: from[0], column: from[1], rows: to[0] - from[0] + 1, columns: to[1] - from[1] + 1 };
}

/** A workbook of plain arrays, for the logic above the port. A cell is a value or { formula, value }. */
function memoryWorkbook(sheets, { names = [], tables = [], spills = [], formats = {} } = {}) {
  const stored = new Map();
  const listeners = new Set();
  const tell = (change) => listeners.forEach((listener) => listener(change));
  let selection = areaAt("A1", Object.keys(sheets)[0]);
  const each = ({ sheet, row, column, rows, columns }, read) =>
    Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (_, j) => read(sheets[sheet][row + i]?.[column + j])),
    );
  return {
    sheets,
    listeners,
    tell,
    readStored: async (key) => stored.get(key),
    writeStored: async (key, text) => void stored.set(key, text),
    readDecimal: async () => "point",
    isCalculationManual: async () => false,
    sheetNames: async () => Object.keys(sheets),
    usedArea: async (sheet) => ({
      sheet,
      row: 0,
      column: 0,
      rows: sheets[sheet].length || 1,
      columns: Math.max(1, ...sheets[sheet].map((row) => row.length)),
    }),
    selection: async () => selection,
    async select(area) {
      selection = area;
      tell("selection");
    },
    read: async (area) => ({
      values: each(area, (cell) => (cell?.formula ? (cell.value ?? "") : (cell ?? ""))),
      formulas: each(area, (cell) => cell?.formula ?? ""),
    }),
    // `formats` has one for each column, by its letter.
    numberFormats: async ({ column, rows, columns }) =>
      Array(rows).fill(
        Array.from({ length: columns }, (_, j) => formats[String.fromCharCode(65 + column + j)] ?? "General"),
      ),
    isSpilled: async () => false,
    spillAreas: async (cells) =>
      cells.map((cell) => spills.find((area) => ["sheet", "row", "column"].every((key) => area[key] === cell[key]))),
    isLocked: async () => false,
    names: async () => names,
    tables: async () => tables,
    async writeCell({ sheet, row, column }, content) {
      sheets[sheet][row][column] = content;
      tell("cells");
    },
    async writeCells(sheet, edits) {
      for (const { row, column, entry } of edits) (sheets[sheet][row] ??= [])[column] = entry;
      tell("cells");
    },
    async insertRows({ sheet, row, rows }) {
      sheets[sheet].splice(row, 0, ...Array.from({ length: rows }, () => []));
      tell("cells");
    },
    async watch(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

const servicesFor = (workbook) => ({
  workbook,
  store: new SettingsStore(workbook),
  solve: ({ name, args }) => LFP[name](...args),
});

module.exports = { areaAt, memoryWorkbook, servicesFor };
