// Runs in the page. The workbook behind excel-host.js: sheets, cells, formats, charts and the selection, under the
// names that Office.js sends. A member that is not modelled here is refused, so a misspelt call cannot pass.
// Of formulas it works out only =A1, =1/0 and =SEQUENCE(n); any other stays #BUSY!, unless excel-formulas.js is loaded.
// `state` switches on the habits reported of Excel, which docs/development.md lists.
window.createExcelGrid = (state, notify) => {
  const fail = (Code, Message) => {
    throw Object.assign(new Error(Message), { Code });
  };
  const checkWritable = () => {
    if (state.isReadOnly) fail("AccessDenied", "The workbook is read-only.");
    if (state.staysBroken && state.writes >= state.failsAfterWrite)
      fail("GeneralException", "There was an internal error.");
  };
  const checkStructure = () => {
    checkWritable();
    if (state.isStructureProtected) fail("AccessDenied", "The workbook's structure is protected.");
  };
  state.writes = 0;
  /** Follows each write. What a batch wrote before it failed stays written. */
  function wrote() {
    const count = ++state.writes;
    if (count === state.failsAfterWrite) fail("GeneralException", "There was an internal error.");
  }
  const newSheet = (name) => ({ name, cells: {}, formats: [], charts: [] });
  const sheets = state.sheets.map(newSheet);
  const selection = { sheet: sheets[0], row: 0, column: 0, rows: 1, columns: 1 };
  const named = (name) => sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  const sheetNamed = (name) => named(name) ?? fail("ItemNotFound", "The requested resource doesn't exist.");

  let hasSpills = false;
  /** What Excel makes of something typed into a cell. */
  function enter(typed) {
    if (typeof typed !== "string") return { value: typed };
    hasSpills ||= typed.startsWith("=SEQUENCE");
    if (typed.startsWith("'")) return { value: typed.slice(1) };
    if (/^[=+-]./.test(typed) && Number.isNaN(Number(typed))) return { formula: typed.replace(/^(?!=)/, "=") };
    if (/^(true|false)$/i.test(typed)) return { value: /^t/i.test(typed) };
    return { value: Number.isNaN(Number(typed)) ? typed : Number(typed) };
  }

  const spillSize = (cell) => Number(/^=SEQUENCE\((\d+)\)$/.exec(cell?.formula)?.[1] ?? 0);
  function spillParent(sheet, row, column) {
    for (let top = row; hasSpills && top >= 0 && top > row - 20; top--)
      if (spillSize(sheet.cells[[top, column]]) > row - top) return top;
  }

  const inGerman = (text, words) =>
    !state.isGerman ? text : text.replace(/"[^"]*"|'[^']*'|\[[^\]]*\]|[A-Za-z]+|\d\.\d|./g, words);
  const GERMAN_FORMATS = { General: "Standard", ".": ",", ",": ".", $: "€", '"$"': "€", yyyy: "JJJJ", dd: "TT" };
  const GERMAN_NAMES = { ",": ";", OFFSET: "BEREICH.VERSCHIEBEN", COUNTA: "ANZAHL2", SUM: "SUMME", PMT: "RMZ" };
  const localFormat = (format) => inGerman(format, (part) => GERMAN_FORMATS[part] ?? part.replace(/^(\d)\./, "$1,"));
  const localFormula = (formula) => inGerman(formula, (part) => GERMAN_NAMES[part] ?? part.replace(/^(\d)\./, "$1,"));

  /** The rows that a formula typed here is copied to: those of a table's column that is otherwise empty. */
  function calculatedColumn(sheet, row, column) {
    for (const { area, headerRows, totalsRows } of state.fillsColumns ? (state.tables ?? []) : []) {
      if (area.sheet !== sheet.name || column < area.column || column >= area.column + area.columns) continue;
      const rows = Array.from({ length: area.rows - headerRows - totalsRows }, (_, i) => area.row + headerRows + i);
      const isEmpty = state.fillsColumns === "always" || rows.every((i) => i === row || !sheet.cells[[i, column]]);
      if (rows.includes(row) && isEmpty) return rows;
    }
    return [];
  }

  function valueAt(sheet, row, column) {
    if (window.excelFormulas) return window.excelFormulas.valueAt(sheet, row, column);
    const cell = sheet.cells[[row, column]];
    const parent = spillParent(sheet, row, column);
    if (parent !== undefined) return row - parent + 1;
    if (!cell?.formula) return cell?.value ?? "";
    const [, name, letter, digits] = /^=(?:'(.+)'!)?\$?([A-Z])\$?(\d+)$/.exec(cell.formula) ?? [];
    if (!letter) return { error: cell.formula === "=1/0" ? "#DIV/0!" : "#BUSY!" };
    return valueAt(name ? sheetNamed(name.replaceAll("''", "'")) : sheet, digits - 1, letter.charCodeAt(0) - 65) || 0;
  }

  const typeOf = (value) =>
    value === "" ? "Empty" : { number: "Double", string: "String", boolean: "Boolean", object: "Error" }[typeof value];

  /** An object whose properties are only written. Each write is logged. */
  const recorder = (log, properties, members = {}) =>
    Object.defineProperties(
      members,
      Object.fromEntries(properties.map((name) => [name, { set: (value) => log(name, value) }])),
    );

  function range(sheet, row, column, rows, columns) {
    if (![row, column, rows - 1, columns - 1].every((at) => Number.isInteger(at) && at >= 0)) {
      fail("InvalidArgument", "The argument is invalid or missing or has an incorrect format.");
    }
    const block = { row, column, rows, columns };
    const each = (read) => {
      if (rows * columns > 100_000) fail("ResponsePayloadSizeLimitExceeded", "The response is too large.");
      return Array.from({ length: rows }, (_, i) =>
        Array.from({ length: columns }, (_, j) => read(row + i, column + j)),
      );
    };
    const checkShape = (cells) => {
      if (cells.length !== rows || cells.some((line) => line.length !== columns)) {
        fail("InvalidArgument", "The number of rows or columns in the input array doesn't match the range.");
      }
    };
    const log = (name, value, where = block) => sheet.formats.push({ ...where, [name]: value });
    const covers = (i, j) => (set) =>
      set.NumberFormat && i >= set.row && i < set.row + set.rows && j >= set.column && j < set.column + set.columns;
    const formatAt = (i, j) => sheet.formats.findLast(covers(i, j))?.NumberFormat ?? "General";
    const shown = (i, j) => valueAt(sheet, i, j).error ?? valueAt(sheet, i, j);
    return {
      block,
      get Worksheet() {
        return worksheet(sheet);
      },
      RowIndex: row,
      ColumnIndex: column,
      RowCount: rows,
      ColumnCount: columns,
      get Values() {
        return each(shown);
      },
      get ValueTypes() {
        return each((i, j) => typeOf(valueAt(sheet, i, j)));
      },
      get Formulas() {
        return each((i, j) => sheet.cells[[i, j]]?.formula ?? sheet.cells[[i, j]]?.value ?? "");
      },
      set Formulas(cells) {
        checkWritable();
        checkShape(cells);
        const fills = each((i, j) => (/^=/.test(cells[i - row][j - column]) ? calculatedColumn(sheet, i, j) : []));
        each((i, j) => {
          const typed = cells[i - row][j - column];
          if (typed === "") delete sheet.cells[[i, j]];
          else if (typed !== null) sheet.cells[[i, j]] = enter(typed);
          for (const other of fills[i - row][j - column]) sheet.cells[[other, j]] = enter(typed);
        });
        notify("changed");
        wrote();
      },
      get NumberFormatLocal() {
        return each((i, j) => localFormat(formatAt(i, j)));
      },
      get NumberFormat() {
        return each(formatAt);
      },
      set NumberFormat(formats) {
        checkWritable();
        checkShape(formats);
        if (new Set(formats.flat()).size === 1) log("NumberFormat", formats[0][0]);
        else
          each((i, j) => log("NumberFormat", formats[i - row][j - column], { row: i, column: j, rows: 1, columns: 1 }));
        wrote();
      },
      Format: recorder(log, ["ColumnWidth", "HorizontalAlignment", "IndentLevel", "WrapText"], {
        Font: recorder(log, ["Bold", "Size", "Color"]),
        Fill: recorder(log, ["Color"]),
        Protection: { Locked: true },
      }),
      DataValidation: recorder(log, ["Rule", "ErrorAlert"]),
      // Office.js splits a large write with these three.
      _ValidateArraySize: (height, width) => checkShape(Array(height).fill({ length: width })),
      GetRow: (down) => range(sheet, row + down, column, 1, columns),
      GetBoundingRect: ({ block: last }) => range(sheet, row, column, last.row + last.rows - row, columns),
      GetEntireRow: () => ({
        Insert() {
          checkWritable();
          const moved = Object.entries(sheet.cells).map(([key, cell]) => {
            const [i, j] = key.split(",").map(Number);
            return [[i < row ? i : i + rows, j], cell];
          });
          sheet.cells = Object.fromEntries(moved);
          window.excelFormulas?.moveRows(sheet, row, rows);
          notify("changed");
          wrote();
          return range(sheet, row, column, rows, columns);
        },
      }),
      Select() {
        Object.assign(selection, { sheet }, block);
        notify("selected");
      },
      GetSpillParentOrNullObject() {
        const parent = spillParent(sheet, row, column);
        return parent === undefined ? null : range(sheet, parent, column, 1, 1);
      },
      GetSpillingToRangeOrNullObject() {
        const calculated = window.excelFormulas?.spillAt(sheet, row, column);
        if (calculated) return range(sheet, row, column, ...calculated);
        const size = spillSize(sheet.cells[[row, column]]);
        return size ? range(sheet, row, column, size, 1) : null;
      },
    };
  }

  function addChart(sheet, type, source) {
    const chart = { type, series: [{ y: source.block }] };
    sheet.charts.push(chart);
    const titled = (key) => ({ Title: recorder((_, text) => (chart[key] = text), ["Text"]) });
    const series = (data) =>
      recorder((name, value) => (data[name] = value), ["MarkerStyle", "MarkerSize"], {
        SetXAxisValues: ({ block }) => void (data.x = block),
        SetValues: ({ block }) => void (data.y = block),
      });
    return {
      ...titled("title"),
      Axes: { CategoryAxis: titled("xTitle"), ValueAxis: titled("yTitle") },
      Legend: recorder((_, isShown) => (chart.hasLegend = isShown), ["Visible"]),
      Series: {
        GetItemAt: (at) => series(chart.series[at]),
        Add: (name) => series(chart.series[chart.series.push({ name }) - 1]),
      },
      SetPosition: (from, to) => void (chart.place = [from.block, to.block]),
    };
  }

  /** A chart as it is read back. */
  function drawnChart(sheet, { title, series }) {
    const valuesIn = ({ row, column, rows }) =>
      range(sheet, row, column, rows, 1)
        .Values.flat()
        .filter((value) => typeof value === "number");
    const drawn = ({ x, y }) => ({
      GetDimensionValues: (axis) => valuesIn({ XValues: x, YValues: y }[axis]).map(String),
    });
    return { Title: { Text: title }, Series: { GetItemAt: (at) => drawn(series[at]) } };
  }

  const collection = (items) => ({ items, GetItem: (key) => items().find(({ Id, Name }) => key === (Id ?? Name)) });
  // As some versions of Excel do, the workbook lists the sheets' names too.
  const namesOf = (scope) =>
    collection(() =>
      (state.names ?? [])
        .filter(({ sheet }) => !scope || sheet === scope.name)
        .map(({ name, sheet, formula }) => ({
          Id: name,
          Name: name,
          Formula: localFormula(formula),
          Scope: sheet ? "Worksheet" : "Workbook",
        })),
    );
  function addName(sheet, name, formula) {
    checkWritable();
    const added = { name, sheet: sheet.name, formula };
    (state.names ??= []).push(added);
    wrote();
    return recorder((_, isVisible) => (added.isHidden = !isVisible), ["Visible"]);
  }
  function table(own) {
    const { name, area, columns, headerRows, totalsRows } = own;
    const sheet = sheetNamed(area.sheet);
    return {
      Id: name,
      get Name() {
        return own.name;
      },
      set Name(text) {
        own.name = text;
      },
      ShowHeaders: headerRows > 0,
      ShowTotals: totalsRows > 0,
      Worksheet: worksheet(sheet),
      Columns: collection(() => columns.map((Name, at) => ({ Id: at + 1, Name }))),
      GetRange: () => range(sheet, area.row, area.column, area.rows, area.columns),
      Rows: {
        Add(_, values) {
          range(sheet, area.row + area.rows++, area.column, 1, area.columns).Formulas = values;
          return {};
        },
      },
    };
  }
  function addTable({ block, Worksheet, Values: [columns] }) {
    checkWritable();
    const name = `Table${(state.tables ??= []).length + 1}`;
    state.tables.push({ name, area: { sheet: Worksheet.Name, ...block }, columns, headerRows: 1, totalsRows: 0 });
    wrote();
    return table(state.tables.at(-1));
  }

  const worksheet = (sheet) => ({
    get Names() {
      if (state.sheetNamesThrow) fail("GeneralException", "There was an internal error.");
      return { ...namesOf(sheet), Add: (name, formula) => addName(sheet, name, formula) };
    },
    Delete() {
      checkStructure();
      sheets.splice(sheets.indexOf(sheet), 1);
      state.names &&= state.names.filter((name) => name.sheet !== sheet.name);
      state.tables &&= state.tables.filter(({ area }) => area.sheet !== sheet.name);
      if (selection.sheet === sheet)
        Object.assign(selection, { sheet: sheets[0], row: 0, column: 0, rows: 1, columns: 1 });
      notify("deleted");
    },
    Protection: { Protected: Boolean(sheet.isProtected) },
    Id: sheet.name,
    Name: sheet.name,
    set Gridlines(isShown) {
      sheet.showsGridlines = isShown;
    },
    PageLayout: recorder((_, zoom) => (sheet.zoom = zoom), ["Zoom"]),
    Charts: {
      Add: (type, source) => addChart(sheet, type, source),
      GetItemAt: (at) => drawnChart(sheet, sheet.charts[at]),
    },
    GetRangeByIndexes: (...block) => range(sheet, ...block),
    GetUsedRange() {
      const places = Object.keys(sheet.cells).map((key) => key.split(",").map(Number));
      if (places.length === 0) return range(sheet, 0, 0, 1, 1);
      const ends = (pick) => [0, 1].map((axis) => places.map((place) => place[axis]).reduce((a, b) => pick(a, b)));
      const [[top, left], [bottom, right]] = [ends(Math.min), ends(Math.max)];
      return range(sheet, top, left, bottom - top + 1, right - left + 1);
    },
    Activate() {
      if (selection.sheet !== sheet) Object.assign(selection, { sheet, row: 0, column: 0, rows: 1, columns: 1 });
      notify("activated");
    },
    Calculate(markAllDirty) {
      if (markAllDirty) state.recalculated.push(sheet.name);
      window.excelFormulas?.calculate(markAllDirty);
    },
  });

  const registered = new Set();
  const events = {
    DataChanged: "changed",
    SelectionChanged: "selected",
    Activated: "activated",
    Calculated: "calculated",
    Deleted: "deleted",
    RowSorted: "sorted",
  };
  function removeSetting(key) {
    checkWritable();
    delete state.settings[key];
    notify("settings");
  }
  const setting = (Key) =>
    Key in state.settings ? { Key, Value: state.settings[Key], Delete: () => removeSetting(Key) } : null;
  const root = {
    get ReadOnly() {
      return Boolean(state.isReadOnly);
    },
    get Protection() {
      return { Protected: Boolean(state.isStructureProtected) };
    },
    Application: {
      UseSystemSeparators: state.useSystemSeparators ?? true,
      get CultureInfo() {
        return { NumberFormat: { NumberDecimalSeparator: state.isGerman ? "," : state.decimalSeparator } };
      },
      SuspendApiCalculationUntilNextSync: () => void (state.suspensions = (state.suspensions ?? 0) + 1),
      DecimalSeparator: state.decimalOverride ?? ".",
      get CalculationMode() {
        return state.calculationMode ?? "Automatic";
      },
    },
    Functions: {
      Date: (year, month, day) => ({
        Value: Date.UTC(year, month - 1, day) / 86_400_000 + (state.date1904 ? 24_107 : 25_569),
      }),
    },
    Names: namesOf(),
    Tables: { ...collection(() => (state.tables ?? []).map(table)), Add: addTable },
    Settings: {
      GetItemOrNullObject: setting,
      GetItem: (key) => setting(key) ?? fail("ItemNotFound", "The requested resource doesn't exist."),
      Add(key, value) {
        checkWritable();
        if (JSON.stringify({ ...state.settings, [key]: value }).length > (state.settingsLimit ?? Infinity))
          fail("GeneralException", "There was an internal error.");
        state.settings[key] = value;
        state.saves.push(key);
        notify("settings");
        wrote();
        return setting(key);
      },
    },
    Worksheets: {
      ...Object.fromEntries(
        Object.entries(events).map(([name, event]) => [`_Register${name}Event`, () => void registered.add(event)]),
      ),
      items: () => sheets.map(worksheet),
      GetItem: (name) => worksheet(sheetNamed(name)),
      GetItemOrNullObject: (name) => (named(name) ? worksheet(named(name)) : null),
      GetActiveWorksheet: () =>
        state.isOnChartSheet
          ? fail("ItemNotFound", "The requested resource doesn't exist.")
          : worksheet(selection.sheet),
      Add(name) {
        checkStructure();
        if (named(name)) fail("ItemAlreadyExists", "A resource with the same name or identifier already exists.");
        if (!/^[^\\/?*[\]:]{1,31}$/.test(name)) fail("InvalidArgument", "The sheet's name is not valid.");
        sheets.push(newSheet(name));
        wrote();
        return worksheet(sheets.at(-1));
      },
    },
    GetSelectedRanges() {
      if (state.isChartSelected || state.isOnChartSheet)
        fail("InvalidSelection", "The current selection is invalid for this operation.");
      const { sheet, row, column, rows, columns } = selection;
      return { Areas: { GetItemAt: () => range(sheet, row, column, rows, columns) } };
    },
  };

  return { root, registered, sheets, sheetNamed, selection };
};
