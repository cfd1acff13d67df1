// The file that `solve --out` writes, and those that it will not.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { checkNewFile, writeNewFile } = require("../../src/cli/new-file");
const { WORKSHOP, workshopFile } = require("../support/xlsx");

const CLI = path.join(__dirname, "../../dist/node/cli.js");
const BYTES = Buffer.from(workshopFile());
let folder;
const at = (name) => path.join(folder, name);
const solve = (...args) => spawnSync(process.execPath, [CLI, "solve", ...args], { cwd: folder, encoding: "utf8" });

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(tmpdir(), "lfp-out-"));
  fs.writeFileSync(at("plan.xlsx"), BYTES);
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test("writes a copy, and replaces a file only when told to", () => {
  expect(solve("plan.xlsx", "--out", "new.xlsx")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Plan: Optimal\n[^]*\nWrote new.xlsx.\n$/),
  });
  fs.renameSync(at("new.xlsx"), at("solved.xlsx"));
  fs.writeFileSync(at("new.xlsx"), "mine");
  const refused = solve("plan.xlsx", "--out", "new.xlsx");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/new.xlsx: This file exists.*--force/)]);
  expect(fs.readFileSync(at("new.xlsx"), "utf8")).toBe("mine");
  const forced = solve("solved.xlsx", "--out", "new.xlsx", "--force", "--json");
  expect(JSON.parse(forced.stdout)).toMatchObject([{ written: true, goal: { saved: 0.25 } }]);
  expect(fs.readFileSync(at("new.xlsx"), "latin1")).toMatch(/^PK/);
  expect(fs.readdirSync(folder).sort()).toEqual(["new.xlsx", "plan.xlsx", "solved.xlsx"]);
  expect(fs.readFileSync(at("plan.xlsx"))).toEqual(BYTES);
});

test("says what it takes, when it is given a .csv", () => {
  fs.writeFileSync(at("plan.csv"), "a,1");
  expect(solve("plan.csv")).toMatchObject({ status: 2, stderr: expect.stringContaining("takes an .xlsx or .xlsm") });
});

test("writes nothing without an Optimal plan", () => {
  fs.writeFileSync(at("plan.xlsx"), workshopFile({ ...WORKSHOP.setup, goal: "B11", limits: [] }));
  const { status, stderr } = solve("plan.xlsx", "--out", "new.xlsx");
  expect([status, stderr]).toEqual([1, expect.stringContaining("new.xlsx was not written")]);
  expect(fs.readdirSync(folder)).toEqual(["plan.xlsx"]);
});

test.each([
  ["plan.xlsx", "never replaced"],
  ["here/plan.xlsx", "never replaced"],
  ["symbolic.xlsx", "never replaced"],
  ["hard.xlsx", "never replaced"],
  ["missing/new.xlsx", "There is no folder"],
  ["folder.xlsx", "This is a folder"],
  ["new.xlsm", "must end in .xlsx."],
  ["new", "must end in .xlsx."],
])("refuses %s, even with --force", (name, reason) => {
  fs.symlinkSync(folder, at("here"));
  fs.symlinkSync(at("plan.xlsx"), at("symbolic.xlsx"));
  fs.linkSync(at("plan.xlsx"), at("hard.xlsx"));
  fs.mkdirSync(at("folder.xlsx"));
  expect(() => checkNewFile(at(name), at("plan.xlsx"), true)).toThrow(reason);
});

test("leaves nothing behind if the name was taken during the solve", () => {
  fs.writeFileSync(at("new.xlsx"), "mine");
  expect(() => writeNewFile(at("new.xlsx"), at("plan.xlsx"), false, BYTES)).toThrow("exists already");
  expect(fs.readdirSync(folder).sort()).toEqual(["new.xlsx", "plan.xlsx"]);
});
