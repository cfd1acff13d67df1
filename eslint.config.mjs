import { readdirSync } from "node:fs";
import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

const CORE = ["sparse", "model", "engine", "solve", "analysis", "answer", "spill", "definitions"];
const PARTS = [
  ...CORE,
  "lfp",
  "index",
  "solve-workbook",
  "solve-to-copy",
  "workbook",
  "trace",
  "worker",
  "functions",
  "inspect",
  "taskpane",
  "hosts",
  "cli",
];
const HOSTS = ["excel", "playground", "xlsx"];

/** What each part of src/ may import: the other parts in `code`, and only the types of those in `types`. */
const MAY_IMPORT = {
  model: { code: ["sparse"] },
  engine: { code: ["sparse"] },
  solve: { code: ["sparse", "model", "engine"] },
  analysis: { code: ["sparse", "model", "engine", "solve"] },
  answer: { code: ["sparse", "model"], types: ["solve", "analysis"] },
  spill: { code: ["sparse", "model", "answer"] },
  definitions: { code: ["sparse", "model", "solve", "analysis", "answer"] },
  workbook: { code: ["model"] },
  trace: { code: ["sparse", "model", "workbook"] },
  // Only the worker's own script loads the solvers, which keeps them out of the page.
  worker: { code: ["model", "answer", "spill"], types: ["lfp", "workbook", "trace"] },
  functions: { code: ["model", "worker"], types: ["lfp"] },
  inspect: { code: ["sparse", "model", "answer", "workbook", "trace", "worker"], types: ["lfp"] },
  taskpane: { code: ["model", "answer", "workbook", "trace", "worker", "inspect"], types: ["lfp"] },
  cli: { code: ["workbook", "hosts", "solve-workbook", "solve-to-copy"] },
};

/** The folders and files of two parts, in order. Each may import only those before it, types included. */
const LAYERS = {
  inspect:
    "figures settings services sheets meaning selection own-workbook follow list rules history examples result charts reports what-if check",
  taskpane: "parts own-workbook new-model result charts what-if settings tabs pane mount start",
};

/** Libraries that belong to some parts alone. */
const OWNERS = { "^@univerjs/": ["playground"], "^(react|@fluentui/)": ["taskpane"] };

function importRule(files, own, { code, types = [] }, more = []) {
  const others = [...PARTS, ...HOSTS].filter((part) => part !== own && !code.includes(part));
  const patterns = others.map((part) => ({
    regex: `^${own === "lfp" ? "\\./" : "(\\.\\./)+"}${part}(/|$)`,
    allowTypeImports: types.includes(part),
    message: `${own} may not depend on ${part}. See docs/development.md.`,
  }));
  for (const [regex, owners] of Object.entries(OWNERS)) {
    if (!owners.includes(own)) patterns.push({ regex, message: `This library belongs to ${owners.join(" and ")}.` });
  }
  return {
    files,
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [...patterns, ...more] }] },
  };
}

function layerRules(part) {
  const order = LAYERS[part].split(" ");
  return readdirSync(new URL(`src/${part}`, import.meta.url), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith("."))
    .map((entry) => {
      const name = entry.name.replace(/\.tsx?$/, "");
      if (!order.includes(name)) throw new Error(`Give src/${part}/${entry.name} a place in LAYERS.`);
      const later = order.slice(order.indexOf(name) + 1).map((other) => ({
        regex: `^${entry.isFile() ? "\\./" : "(\\.\\./)+"}${other}(/|$)`,
        message: `${name} may not depend on ${other}, which comes after it in LAYERS.`,
      }));
      const files = `src/${part}/${entry.name}${entry.isFile() ? "" : "/**/*.{ts,tsx}"}`;
      return importRule([files], part, MAY_IMPORT[part], later);
    });
}

export default [
  { ignores: ["dist/", "coverage/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-eval": "error", "no-new-func": "error" } },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    // Parts of these files run in the page.
    files: ["test/browser/**", "bench/{browser,playground}.mjs"],
    languageOptions: {
      globals: { ...globals.browser, univerAPI: "readonly", excelHost: "readonly", lfpWorkbook: "readonly" },
    },
  },

  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["src/**/*.{ts,tsx}"] })),
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    // Office's metadata generator reads `any[][]` as "a range of anything".
    files: ["src/functions/functions.ts"],
    rules: { "@typescript-eslint/no-explicit-any": "off", "@typescript-eslint/explicit-module-boundary-types": "off" },
  },
  {
    files: ["src/{functions,inspect,taskpane,hosts/excel}/**/*.{ts,tsx}"],
    plugins: { "office-addins": officeAddins, "react-hooks": reactHooks },
    rules: {
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-context-sync-in-loop": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
      "office-addins/no-office-initialize": "error",
      "office-addins/test-for-null-using-isNullObject": "error",
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
    },
  },

  ...Object.entries(MAY_IMPORT).map(([part, allowed]) => importRule([`src/${part}/**/*.{ts,tsx}`], part, allowed)),
  ...Object.keys(LAYERS).flatMap(layerRules),
  importRule(["src/worker/worker.ts"], "worker", { code: ["model", "lfp"] }),
  importRule(["src/worker/trace-worker.ts"], "worker", { code: ["workbook", "trace"] }),
  ...HOSTS.flatMap((host) => [
    importRule([`src/hosts/${host}/**/*.ts`], host, { code: ["model", "workbook", "xlsx"] }),
    // A host's entry starts the pane and the functions, and the playground opens with the pane's examples.
    importRule([`src/hosts/${host}/{main,examples}.ts`], host, {
      code: ["model", "workbook", "functions", "inspect", "taskpane"],
    }),
  ]),
  importRule(["src/*.ts"], "lfp", { code: CORE }),
  importRule(["src/{index,solve-workbook,solve-to-copy}.ts"], "lfp", {
    code: [...CORE, "solve-workbook", "solve-to-copy", "workbook", "trace", "hosts"],
  }),
  importRule(["src/sparse.ts"], "lfp", { code: [] }),
];
