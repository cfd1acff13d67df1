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

test("every table in the tutorial is what its formula spills", async () => {
  const paragraphs = page("tutorial.md").split("\n\n");
  const model = tableIn(paragraphs.find((text) => text.startsWith("|")));
  const checked = [];
  for (const [at, text] of paragraphs.entries()) {
    model[4][5] = /type\s(\d+) in F5/.exec(text)?.[1] ?? model[4][5];
    const [, name, rest] = /^`=LFP\.(\w+)\(A1:F7,?(.*)\)`$/.exec(text) ?? [];
    if (!name) continue;
    const shown = tableIn(paragraphs[at + 1]);
    const spill = await LFP[name](model, ...JSON.parse(`[${rest.replace("{", "[[").replace("}", "]]")}]`));
    expect(spill.map((row, i) => row.map((value, j) => asShown(value, shown[i]?.[j])))).toEqual(shown);
    checked.push(name);
  }
  expect(checked).toEqual(["RATIO", "SOLUTION", "SENSITIVITY", "SWEEP", "CONFLICT", "FRONTIER"]);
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
