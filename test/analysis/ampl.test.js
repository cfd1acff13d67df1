// The model and data files, through GLPK's real MathProg translator. The loop here does what the run file does.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { LFP } from "../../src/index";
import { expectClose, model, PAPER, PAPER_ITERATIONS, solved, tableOf, tameModel } from "../support/models";

const folder = mkdtempSync(path.join(tmpdir(), "lfp-ampl-"));
afterAll(() => rmSync(folder, { recursive: true }));

const textOf = async (table, part) => (await LFP.AMPL(table, part)).map(([line]) => line).join("\n");

const PRINT = `
solve;
printf '%.17g\\n%.17g\\n', N, D > 'plan.txt';
printf {j in VARIABLES} '%.17g %s\\n', x[j], j >> 'plan.txt';
end;
`;

async function maximiseF(table, lambda, sign = 1) {
  writeFileSync(path.join(folder, "lfp.mod"), (await textOf(table, "model")) + PRINT);
  writeFileSync(path.join(folder, "lfp.dat"), `${await textOf(table, "data")}\n`);
  writeFileSync(path.join(folder, "step.dat"), `data; param lambda := ${lambda}; param sign := ${sign}; end;\n`);
  const log = execFileSync("glpsol", ["--math", "lfp.mod", "--data", "lfp.dat", "--data", "step.dat"], { cwd: folder });
  expect(String(log)).toMatch(/OPTIMAL (LP )?SOLUTION FOUND/);
  const lines = readFileSync(path.join(folder, "plan.txt"), "utf8").trimEnd().split("\n");
  const [N, D, ...x] = lines.map(parseFloat);
  return { lambda, F: N - lambda * D, ratio: N / D, x, names: lines.slice(2).map((line) => line.replace(/^\S+ /, "")) };
}

async function iterate(table, start, sign) {
  const steps = [await maximiseF(table, start, sign)];
  while (Math.abs(steps.at(-1).F) > 1e-9 && steps.length < 20)
    steps.push(await maximiseF(table, steps.at(-1).ratio, sign));
  return steps;
}

test.each([0, 1, 2, 3])("glpsol gives the paper's iterations for example %i", async (k) => {
  const steps = await iterate(tableOf(PAPER[k]), PAPER[k].alpha / PAPER[k].beta);
  expect(steps.map(({ lambda, F, x }) => [lambda, F, ...x])).toEqual(
    PAPER_ITERATIONS[k].map((step) => step.map((value) => expect.closeTo(value, 9))),
  );
});

test.each([1, 2, 3, 4, 5, 6])("senses, relations, signs, bounds and types carry over (model %i)", async (seed) => {
  const tame = tameModel(seed, { n: 6, dSign: seed % 2 ? 1 : -1 });
  const m = { ...tame, types: tame.types.with(0, "integer").with(1, seed > 3 ? "binary" : "continuous") };
  expectClose((await iterate(tableOf(m), 0, Math.sign(m.beta))).at(-1).ratio, (await solved(m)).ratio, 1e-7);
});

test("a model with no constraints and an open lower bound is read", async () => {
  const m = model({ c: [1, 2], d: [0, 1], beta: 1, lower: [-Infinity, 0], upper: [-1e-7, 3] });
  expectClose((await iterate(tableOf(m), 0)).at(-1).ratio, (6 - 1e-7) / 4);
});

test("any names are quoted safely and kept apart", async () => {
  const names = [`O'Brien "x"; end; #`, "two\nlines /* ", "é".repeat(200), "é".repeat(201), "12", "12"];
  const table = tableOf(tameModel(1, { n: 6, dSign: 1 }));
  const named = table.map((row, i) =>
    i === 0 ? ["", ...names, "", ""] : row[0][0] === "r" ? row.with(0, "it's :=") : row,
  );
  const [plain, step] = [await maximiseF(table, 1), await maximiseF(named, 1)];
  expect(step.x).toEqual(plain.x);
  expect(step.names).toEqual([names[0], "two lines /*", "é".repeat(44), `${"é".repeat(44)} (4)`, "12", "12 (6)"]);
});

test("the run file uses only what the model file or it declares, and says that AMPL has not run it", async () => {
  const [modelFile, run] = [await textOf(tableOf(PAPER[0])), await textOf(tableOf(PAPER[0]), " Run ")];
  const declared = [...`${modelFile}\n${run}`.matchAll(/^(?:param|var|maximize|minimize|subject to) (\w+)/gm)].map(
    (match) => match[1],
  );
  const used = [...run.matchAll(/\b(?:objective|drop|let(?: \{.*?\})?) (\w+)/g)].map((match) => match[1]);
  expect(declared).toEqual(expect.arrayContaining([...used, "F"]));
  expect(used).toEqual(expect.arrayContaining(["F", "lambda", "sign"]));
  expect(run).toContain("has not been run in AMPL itself");
  await expect(LFP.AMPL(tableOf(PAPER[0]), "all")).rejects.toThrow('part: "all" is not model, data or run.');
});
