// The manual's examples, run as they are written.
import { readFileSync } from "node:fs";
import path from "node:path";
import { LFP } from "../../src/index";
import { parseNumber } from "../../src/model/cells/number-text";
import { NO_BOUND, ROLES, TYPES } from "../../src/model/cells/words";

const page = (name) => readFileSync(path.join(__dirname, "../../docs", name), "utf8");

function tableIn(text) {
  const lines = text.split("\n").filter((line) => line.startsWith("|") && !line.startsWith("|-"));
  return lines.map((line) =>
    line
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.trim()),
  );
}

/** The value with as many decimals as the page shows. */
const asShown = (value, shown = "") =>
  typeof value === "number" ? value.toFixed(shown.split(".")[1]?.length ?? 0) : value;

const tablesIn = (text) =>
  text
    .split("\n\n")
    .filter((paragraph) => paragraph.startsWith("|"))
    .map(tableIn);

test("every table in the tutorial is the start of what its formula spills", async () => {
  const text = page("tutorial.md");
  const [list, rules, model] = ["Channel", "Name", ""].map((corner) =>
    tablesIn(text).find(([[first]]) => first === corner),
  );
  const plan = await LFP.PLAN(list, rules);
  expect(text).toContain(`the ratio of ${plan[2][1].toFixed(3)},`);
  const checked = [];
  for (const [, name, range, rest, table] of text.matchAll(
    /^`=LFP\.(\w+)\((A1:F7|.*A4:H12\)?),?(.*)\)`\n\n((?:\|.*\n)+)/gm,
  )) {
    const others = JSON.parse(`[${rest.replace("{", "[[").replace("}", "]]")}]`);
    const spill =
      name === "PLAN"
        ? plan.slice(7)
        : await LFP[name](range === "A1:F7" ? model : await LFP.LISTMODEL(list, rules), ...others);
    const shown = tableIn(table);
    expect(shown.map((row, i) => row.map((cell, j) => asShown(spill[i][j], cell)))).toEqual(shown);
    checked.push(name);
  }
  expect(checked).toEqual(["PLAN", "SENSITIVITY", "SWEEP", "FRONTIER"]);
});

test("the README's first example gives what it says", async () => {
  const text = page("../README.md");
  const [list, rules] = ["Ingredient", "Total"].map((corner) => tablesIn(text).find(([[first]]) => first === corner));
  const plan = await LFP.PLAN(list, rules);
  const [ratio, first, second] = [2, 9, 10].map((row) => plan[row][1].toFixed(2));
  expect(text).toContain(
    `gives ${ratio} a tonne, from ${first} tonnes of ${plan[9][0]} and ${second} of ${plan[10][0]}.`,
  );
});

const samplesIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map((match) => match[1]);

test("the forms that cells.md lists are read, and those it says are refused are not", () => {
  const paragraphs = page("cells.md").split("\n\n");
  const [numbers, refused, words] = ["| Kind", "These are refused", "| Word"].map((start) =>
    samplesIn(paragraphs.find((text) => text.startsWith(start))),
  );
  expect(Math.min(numbers.length, refused.length, words.length)).toBeGreaterThan(5);
  expect(numbers.filter((text) => !parseNumber(text))).toEqual([]);
  expect(refused.filter(parseNumber)).toEqual([]);
  expect(words.filter((word) => ![ROLES, TYPES, NO_BOUND].some(({ find }) => find(word)))).toEqual([]);
});

test("the two funds in risk.md give what it says", async () => {
  const text = page("risk.md");
  const report = await LFP.REPORT(tablesIn(text).find(([[first]]) => first === ""));
  expect(text).toContain(`is ${report[2][1].toFixed(4)}, with ${(100 * report[8][1]).toFixed(1)}% in Bonds.`);
});
