// WHY on 100 yes/no projects with 10 rules, against asking each of its questions as a RATIO of its own.
import { createRequire } from "node:module";
import { check, geometricMean, round, timed } from "./measure.mjs";
import { list, randomStream } from "./models.mjs";
import { pickProjects } from "./whole-models.mjs";

const { LFP } = createRequire(import.meta.url)("..");
const [PROJECTS, RULES, MODELS] = [100, 10, 3];
const OPTIONS = "seconds=600";

function tableOf({ c, d, alpha, beta, A, b, relations, sense }, fixed = new Map()) {
  const bounds = (otherwise) => list(c.length, (j) => fixed.get(j) ?? otherwise);
  return [
    ["", ...list(c.length, (j) => `Project ${j + 1}`), "Role", "Constant"],
    ["NPV", ...c, sense, alpha],
    ["Cost", ...d, "per", beta],
    ...A.map((row, i) => [`Rule ${i + 1}`, ...row, relations[i], b[i]]),
    ["Least", ...bounds(0), "lower", ""],
    ["Most", ...bounds("none"), "upper", ""],
    ["Kind", ...list(c.length, () => "binary"), "type", ""],
  ];
}

const solved = async (model, fixed) => (await LFP.RATIO(tableOf(model, fixed), OPTIONS))[0][0];
const total = (model, sense, c, alpha = 0) => ({ ...model, sense, c, alpha, d: c.map(() => 0), beta: 1 });
const lead = ({ c, d }, ratio) => c.map((figure, j) => figure - ratio * d[j]);

/** One solve for each figure, each checked against WHY's. */
async function askAfresh(model, why) {
  const best = await solved(model);
  for (let i = 0; i < RULES; i++) {
    const [, , without, betterAt, there] = why[1 + i];
    const others = {
      ...model,
      ...Object.fromEntries(["A", "b", "relations"].map((key) => [key, model[key].toSpliced(i, 1)])),
    };
    check("WHY", without, await solved(others));
    if (betterAt === "n/a") continue;
    const better = best * (1 + 2e-7);
    const beating = {
      ...others,
      A: [...others.A, lead(model, better)],
      b: [...others.b, better * model.beta],
      relations: [...others.relations, ">="],
    };
    check("WHY", betterAt, await solved(total(beating, "min", model.A[i])));
    check("WHY", there, await solved({ ...model, b: model.b.with(i, betterAt) }));
  }
  for (let j = 0; j < PROJECTS; j++) {
    const [, value, otherwise, breakEven] = why[RULES + 3 + j];
    check("WHY", otherwise, await solved(model, new Map([[j, 1 - value]])));
    const ratio = value ? otherwise : best;
    const most = await solved(total(model, "max", lead(model, ratio), -ratio * model.beta), new Map([[j, 1]]));
    check("WHY", breakEven, model.c[j] - most);
  }
}

export async function whyTable() {
  const rows = [];
  // The first model only warms both contestants' code.
  for (let seed = 0; seed <= MODELS; seed++) {
    const model = pickProjects(randomStream(seed + 1), { n: PROJECTS, budgets: RULES, share: 0.3, fixed: 0.1 });
    const ours = await timed(() => LFP.WHY(tableOf(model), OPTIONS));
    const afresh = await timed(() => askAfresh(model, ours.answer));
    if (seed > 0) rows.push([ours.time, afresh.time, ours.time / afresh.time]);
  }
  return [
    ["Model", "WHY, ms", "each question afresh, ms", "WHY / afresh"],
    ...rows.map((row, k) => [k + 1, ...row.map(round)]),
    ["Geometric mean", "", "", round(geometricMean(rows.map((row) => row[2])))],
  ];
}
