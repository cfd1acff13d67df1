// The model as AMPL's three files, a line of text at a time.
import { boundsOf, listOf, type Model } from "../model/model";
import { MODEL_FILE, RUN_FILE } from "./ampl-text";

export type AmplPart = "model" | "data" | "run";

/** GNU MathProg allows 100 bytes in a name. This leaves room to tell duplicates apart. */
const MOST_BYTES = 88;

function truncated(name: string): string {
  const encoder = new TextEncoder();
  let bytes = 0;
  const oneLine = name.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ").slice(0, 2 * MOST_BYTES);
  return [...oneLine].filter((character) => (bytes += encoder.encode(character).length) <= MOST_BYTES).join("");
}

/** Names as quoted strings, each different from the others. */
function quoted(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, index) => {
    const base = truncated(name);
    let unique = base;
    for (let copy = index + 1; taken.has(unique); copy++) unique = `${base} (${copy})`;
    taken.add(unique);
    return `'${unique.replaceAll("'", "''")}'`;
  });
}

function dataFile(model: Model): string[] {
  const { A, b, c, d, relations, types } = model;
  const [variables, constraints] = [quoted(model.names.variables), quoted(model.names.constraints)];
  const { lower, upper } = boundsOf(model);
  const statement = (head: string, lines: readonly string[]): string[] => [
    `${head} :=`,
    ...lines.map((line) => `  ${line}`),
    ";",
  ];
  const bounds = (name: string, values: Float64Array): string[] => {
    const lines = variables.flatMap((variable, j) => (Number.isFinite(values[j]) ? [`${variable} ${values[j]}`] : []));
    return lines.length > 0 ? statement(`param ${name}`, lines) : [];
  };
  const entries = constraints.flatMap((constraint, i) =>
    listOf(
      A.starts[i + 1] - A.starts[i],
      (k) => `${constraint} ${variables[A.indices[A.starts[i] + k]]} ${A.values[A.starts[i] + k]}`,
    ),
  );
  return [
    ["# lfp.dat", "data;", `param goal := ${model.sense === "max" ? 1 : -1};`],
    [`param alpha := ${model.alpha};`, `param beta := ${model.beta};`],
    statement(
      "param : VARIABLES : c d",
      variables.map((variable, j) => `${variable} ${c[j]} ${d[j]}`),
    ),
    statement(
      "set WHOLE",
      variables.filter((_, j) => types[j] !== "continuous"),
    ),
    bounds("lower", lower),
    bounds("upper", upper),
    statement(
      "param : CONSTRAINTS : relation b",
      constraints.map((constraint, i) => `${constraint} '${relations[i]}' ${b[i]}`),
    ),
    statement("param : ENTRIES : A", entries),
    ["end;"],
  ].flat();
}

export function amplFile(model: Model, part: AmplPart): string[] {
  return part === "data" ? dataFile(model) : (part === "model" ? MODEL_FILE : RUN_FILE).split("\n");
}
