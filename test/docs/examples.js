// Reads a page's examples from its Markdown, for the tests and the pictures. docs/development.md has the conventions.
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { parseA1Ref } = require("@borgar/fx");
const { solverNames, xlsxOf } = require("../support/xlsx");

const ROOT = path.join(__dirname, "../..");
const textOf = (page) => readFileSync(path.join(ROOT, page), "utf8");
const pagesIn = (folder) =>
  readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);

const cellsIn = (line) => line.split("|").slice(1, -1);
const tableIn = (paragraph = "") =>
  paragraph
    .split("\n")
    .filter((line) => /^\|[^-]/.test(line))
    .map((line) => cellsIn(line).map((cell) => cell.trim().replaceAll("`", "")));

/** What a spreadsheet holds once this is typed. */
function typed(text) {
  if (!/^-?[\d.]+%?$/.test(text)) return text || null;
  return text.endsWith("%") ? parseFloat(text) / 100 : Number(text);
}

function fileOf(rows, dialog) {
  const field = Object.fromEntries(dialog);
  const limits = field["Subject to"].split("; ").map((limit) => limit.split(" "));
  const setup = { goal: field["Set Objective"], aim: field.To, changing: field["By Changing"], limits };
  return xlsxOf({ Plan: rows }, { names: solverNames("Plan", setup) });
}

/** The page's sheet from A1, that sheet as a `file` if it has a Solver model, and each call with its stated answer. */
function examplesOn(page) {
  const paragraphs = textOf(page).split("\n\n");
  const [cells, calls] = [[], []];
  let dialog;
  paragraphs.forEach((text, at) => {
    const table = tableIn(paragraphs[at + 1]);
    const address = /\bin\s([A-Z]\d+:[A-Z]\d+):$/.exec(text)?.[1];
    const call = /^`(=LFP\.[^`]+|npx lfp-excel solve[^`]*)`/.exec(text)?.[1];
    if (address) {
      const { top, left, bottom, right } = parseA1Ref(address).range;
      if (table.length !== bottom - top + 1 || table.some((row) => row.length !== right - left + 1))
        throw new Error(`The table in ${page} does not fill ${address}.`);
      table.forEach((row, i) => row.forEach((cell, j) => ((cells[top + i] ??= [])[left + j] = typed(cell))));
    }
    if (call) calls.push({ call, table, figures: [...text.matchAll(/\*\*(-?[\d.]+)\*\*/g)].map((bold) => bold[1]) });
    if (text.startsWith("| Solver's dialog")) dialog = tableIn(text);
  });
  const width = Math.max(...cells.flatMap((row) => row.length));
  const rows = Array.from(cells, (row) => Array.from({ length: width }, (_, j) => row?.[j] ?? null));
  return { rows, calls, file: dialog && fileOf(rows, dialog) };
}

module.exports = { examplesOn, pagesIn, ROOT, textOf };
