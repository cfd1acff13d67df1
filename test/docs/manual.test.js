// The manual's examples, run as they are written, and the links and paths that it gives.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { parse, parseA1Ref, tokenize } from "@borgar/fx";
import { LFP, solveWorkbook } from "../../src/index";
import { parseNumber } from "../../src/model/cells/number-text";
import { NO_BOUND, ROLES, TYPES } from "../../src/model/cells/words";
import { examplesOn, pagesIn, ROOT, textOf } from "./examples";

const TASKS = pagesIn("docs/tasks");
const PAGES = ["README.md", ...pagesIn("docs"), ...TASKS];

async function valueOf(node, rows) {
  if (node.type === "Literal") return node.value;
  if (node.type === "ArrayExpression") return node.elements.map((row) => row.map(({ value }) => value));
  if (node.type === "CallExpression") {
    const args = await Promise.all(node.arguments.map((each) => each && valueOf(each, rows)));
    return LFP[node.callee.name.replace("LFP.", "")](...args);
  }
  const { top, left, bottom, right } = parseA1Ref(node.value).range;
  return rows.slice(top, bottom + 1).map((row) => row.slice(left, right + 1));
}

async function solvedFile(file) {
  const [{ status, goal, plan }] = await solveWorkbook(file);
  const cells = Object.entries(plan).map(([cell, value]) => [cell.split("!")[1], value]);
  return [["Status", status], ["Ratio", goal.value], ["Cell", "Best"], ...cells];
}

/** The value with as many decimals as the page shows. */
const asShown = (value, shown) =>
  typeof value === "number" ? value.toFixed(shown.split(".")[1]?.length ?? 0).replace(/^-0$/, "0") : value;

test.each(["README.md", "docs/model-table.md", ...TASKS])("the examples in %s give what it says", async (page) => {
  const { rows, calls, file } = examplesOn(page);
  expect(calls).not.toEqual([]);
  for (const { call, figures, table } of calls) {
    const spill = await (call.startsWith("=") ? valueOf(parse(tokenize(call)), rows) : solvedFile(file));
    const labelled = (label) => spill.find(([first]) => first === label)?.[1];
    expect(figures.length + table.length).toBeGreaterThan(0);
    for (const figure of figures)
      expect([labelled("Status"), asShown(labelled("Ratio"), figure)]).toEqual(["Optimal", figure]);
    const top = Math.max(
      0,
      spill.findIndex(([first]) => first === table[0]?.[0]),
    );
    expect(table.map((row, i) => row.map((cell, j) => asShown(spill[top + i]?.[j], cell)))).toEqual(table);
  }
});

const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file, and to a heading in it", () => {
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)#?([^)"]*)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? path.join(path.dirname(page), file) : page;
        return !existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

const samplesIn = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map((match) => match[1]);

test("every source file and folder that a page names is the end of a real path", () => {
  const below = (folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`);
  const real = [...readdirSync(ROOT), ...["src", "test", "scripts", "bench", "docs"].flatMap(below)].map(
    (name) => `/${name.replaceAll(path.sep, "/")}`,
  );
  const built = ["functions.js"];
  const named = PAGES.flatMap((page) => samplesIn(textOf(page))).filter((text) =>
    /^[\w./-]+(\.(tsx?|m?js)|\/)$/.test(text),
  );
  const exists = (name) => real.some((each) => each.endsWith(`/${name.replace(/\/$/, "")}`));
  expect(named.length).toBeGreaterThan(50);
  expect(named.filter((name) => !built.includes(name) && !exists(name))).toEqual([]);
});

test("the forms that cells.md lists are read, and those it says are refused are not", () => {
  const paragraphs = textOf("docs/cells.md").split("\n\n");
  const [numbers, refused, words] = ["| Kind", "These are refused", "| Word"].map((start) =>
    samplesIn(paragraphs.find((text) => text.startsWith(start))),
  );
  expect(Math.min(numbers.length, refused.length, words.length)).toBeGreaterThan(5);
  expect(numbers.filter((text) => !parseNumber(text))).toEqual([]);
  expect(refused.filter(parseNumber)).toEqual([]);
  expect(words.filter((word) => ![ROLES, TYPES, NO_BOUND].some(({ find }) => find(word)))).toEqual([]);
});
