const { execFileSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const path = require("node:path");
const { types } = require("../package.json");
const { paperExample, withOptions } = require("./browser/support/models");

const ROOT = path.join(__dirname, "..");

test.each([
  ["commonjs", 'const { LFP } = require("lfp-excel");'],
  ["module", 'import { LFP } from "lfp-excel";'],
])("the package solves on HiGHS from %s code, and lets the process end", (type, load) => {
  const args = JSON.stringify(withOptions(paperExample(), "engine=highs"));
  const script = `${load} LFP.SOLVE(...${args}).then((spill) => console.log(String(spill[2][1])));`;
  expect(execFileSync(process.execPath, [`--input-type=${type}`, "-e", script], { cwd: ROOT, encoding: "utf8" })).toBe(
    "2\n",
  );
});

test("the package has its types", () => {
  expect(existsSync(path.join(ROOT, types))).toBe(true);
});
