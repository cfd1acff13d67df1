// Builds .xlsx files, as Solver leaves them.
const { strFromU8, strToU8, unzipSync, zipSync } = require("fflate");
const { parseA1Ref } = require("@borgar/fx");

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escape = (text) => String(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const letters = (column) =>
  (column < 26 ? "" : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

const relationships = (targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(([type, target], k) => `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

/** A cell is a value, a formula, or { formula, value, fills, shared, isPercent }. */
function cellXml(address, given) {
  const cell = typeof given === "object" ? given : /^=./.test(given) ? { formula: given } : { value: given };
  const { formula, value, fills, shared, isPercent } = cell;
  const kind = fills
    ? ` t="array" ref="${fills}"`
    : shared
      ? ` t="shared" si="0"${formula ? ` ref="${shared}"` : ""}`
      : "";
  const type = { string: /^#/.test(value) ? "e" : "str", boolean: "b" }[typeof value] ?? "n";
  const f = formula || shared ? `<f${kind}>${escape(formula?.slice(1) ?? "")}</f>` : "";
  const v = value === undefined ? "" : `<v>${escape(type === "b" ? Number(value) : value)}</v>`;
  return `<c r="${address}" t="${type}"${isPercent ? ' s="1"' : ""}>${f}${v}</c>`;
}

function sheetXml(rows, tableCount) {
  const cellsOf = (row, i) => row.map((cell, j) => (cell === null ? "" : cellXml(letters(j) + (i + 1), cell))).join("");
  const parts = Array.from({ length: tableCount }, (_, k) => `<tablePart r:id="rId${k + 1}"/>`).join("");
  return `<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheetData>${rows.map((row, i) => `<row r="${i + 1}">${cellsOf(row, i)}</row>`).join("")}</sheetData>${parts && `<tableParts>${parts}</tableParts>`}</worksheet>`;
}

function tableXml({ name, ref }, rows, id) {
  const { top, left, right } = parseA1Ref(ref).range;
  const headings = rows[top]
    .slice(left, right + 1)
    .map((each, k) => `<tableColumn id="${k + 1}" name="${escape(each)}"/>`);
  return `<table xmlns="${MAIN}" id="${id}" name="${name}" displayName="${name}" ref="${ref}"><tableColumns>${headings.join("")}</tableColumns></table>`;
}

const CODES = { "<=": 1, "=": 2, ">=": 3, int: 4, bin: 5, dif: 6 };

/** Solver's hidden names. `aim` is max, min or a number, and a limit is [left, relation, right]. */
function solverNames(sheet, { goal, aim = "max", changing, limits = [], nonNegative = true }) {
  const full = (text) =>
    String(text).replace(
      /(^|[,(*+-])([A-Z]{1,2})(\d+)(?::([A-Z]{1,2})(\d+))?/g,
      (_, before, a, b, c, d) => `${before}'${sheet.replaceAll("'", "''")}'!$${a}$${b}${c ? `:$${c}$${d}` : ""}`,
    );
  const names = {
    adj: full(changing),
    ...(goal && { opt: full(goal) }),
    typ: { max: 1, min: 2 }[aim] ?? 3,
    val: Number(aim) || 0,
    num: limits.length,
    neg: nonNegative ? 1 : 2,
  };
  limits.forEach(([left, relation, right = relation], k) =>
    Object.assign(names, {
      [`lhs${k + 1}`]: full(left),
      [`rel${k + 1}`]: CODES[relation],
      [`rhs${k + 1}`]: full(right),
    }),
  );
  return Object.entries(names).map(([key, text]) => ({ name: `solver_${key}`, sheet, formula: `=${text}` }));
}

/** `sheets` has each sheet's rows from A1. A name is { name, sheet, formula }, and a table { name, sheet, ref }. [1] is another file. */
function xlsxOf(sheets, { names = [], tables = [], parts = {} } = {}) {
  const order = Object.keys(sheets);
  const defined = names.map(
    ({ name, sheet, formula }) =>
      `<definedName name="${name}"${sheet ? ` localSheetId="${order.indexOf(sheet)}"` : ""}>${escape(formula.slice(1))}</definedName>`,
  );
  const files = {
    "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${order.map((name, k) => `<sheet name="${escape(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`).join("")}</sheets><externalReferences><externalReference r:id="rId${order.length + 2}"/></externalReferences><definedNames>${defined.join("")}</definedNames></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...order.map((_, k) => ["worksheet", `worksheets/sheet${k + 1}.xml`]),
      ["styles", "styles.xml"],
      ["externalLink", "externalLinks/link.xml"],
    ]),
    "xl/externalLinks/link.xml": `<externalLink xmlns="${MAIN}" xmlns:r="${RELATIONS}"><externalBook r:id="rId1"><sheetNames><sheetName val="Prices"/></sheetNames></externalBook></externalLink>`,
    "xl/externalLinks/_rels/link.xml.rels": relationships([["externalLinkPath", "other.xlsx"]]),
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}"><fonts><font><sz val="11"/></font></fonts><cellXfs><xf numFmtId="0" fontId="0"/><xf numFmtId="10" fontId="0" applyNumberFormat="1"/></cellXfs></styleSheet>`,
  };
  order.forEach((name, k) => {
    const own = tables.filter(({ sheet }) => sheet === name);
    files[`xl/worksheets/sheet${k + 1}.xml`] = sheetXml(sheets[name], own.length);
    files[`xl/worksheets/_rels/sheet${k + 1}.xml.rels`] = relationships(
      own.map((table) => ["table", `../tables/${table.name}.xml`]),
    );
    for (const table of own)
      files[`xl/tables/${table.name}.xml`] = tableXml(table, sheets[name], tables.indexOf(table) + 1);
  });
  return zipSync({ ...Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])), ...parts });
}

/**
 * A workshop's plan, with its return on cost in B13. The corners are (10, 0), (40, 0), (20, 20), (0, 30) and (0, 10),
 * and the best is (20, 20): a profit of 400 on a cost of 1,600.
 */
const WORKSHOP = {
  rows: [
    ["Workshop plan"],
    [null, "Chairs", "Tables"],
    ["Make", 10, 5],
    ["Price", 35, 65],
    ["Unit cost", 20, 40],
    ["Overhead", 400],
    [null, null, null, "Used", "Limit"],
    ["Hours", 1, 2, "=SUMPRODUCT(B8:C8,$B$3:$C$3)", 60],
    ["Space", 1, 1, "=SUMPRODUCT(B9:C9,$B$3:$C$3)", 40],
    [],
    ["Revenue", "=SUMPRODUCT(B3:C3,B4:C4)"],
    ["Cost", "=SUMPRODUCT(B3:C3,B5:C5)+B6"],
    ["ROI", { formula: "=(B11-B12)/B12", isPercent: true }],
  ],
  setup: {
    goal: "B13",
    changing: "B3:C3",
    limits: [
      ["D8:D9", "<=", "E8:E9"],
      ["D9", ">=", 10],
    ],
  },
};

const workshopFile = (setup = WORKSHOP.setup) =>
  xlsxOf({ Plan: WORKSHOP.rows }, { names: setup ? solverNames("Plan", setup) : [] });

/** A small Solver workbook whose changing cells are in rows that can be sorted. */
function mediaFile() {
  const rows = [
    ["Search", 1, 3, 10, "=B1*C1"],
    ["Email", 2, 5, 20, "=B2*C2"],
    ["Radio", 3, 1, 30, "=B3*C3"],
    ["Total", "=SUM(B1:B3)+5", null, 30, "=SUM(E1:E3)/B4"],
  ];
  const names = solverNames("Media", { goal: "E4", changing: "B1:B3", limits: [["B1:B4", "<=", "D1:D4"]] });
  return xlsxOf({ Media: rows }, { names });
}

/** The file with `change` made to the text of these parts. */
function edited(bytes, changes) {
  const parts = unzipSync(bytes);
  for (const [path, change] of Object.entries(changes))
    parts[path] = strToU8(change(strFromU8(parts[path] ?? new Uint8Array())));
  return zipSync(parts, { level: 0 });
}

module.exports = { edited, mediaFile, letters, solverNames, WORKSHOP, workshopFile, xlsxOf };
