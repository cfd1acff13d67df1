// Builds dist, unless it was built from these same files. npm runs "prepare" on every install, pack and git
// dependency, and "npm install && npm test" would otherwise build twice.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } = require("node:fs");
const path = require("node:path");

const ROOT = path.join(__dirname, "..");
const STAMP = path.join(ROOT, "dist/.inputs");
const INPUTS = [
  "src",
  "assets",
  "scripts",
  "LICENSE",
  "manifest.xml",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.types.json",
  "webpack.config.js",
];
const OUTPUTS = ["dist/site/functions.json", "dist/node/cli.js", "dist/types/index.d.ts"];

function filesIn(name) {
  const file = path.join(ROOT, name);
  if (!existsSync(file)) return [];
  return statSync(file).isDirectory()
    ? readdirSync(file)
        .sort()
        .flatMap((each) => filesIn(`${name}/${each}`))
    : [name];
}

function fingerprint() {
  const hash = createHash("sha256");
  for (const name of INPUTS.flatMap(filesIn)) hash.update(`${name}\0`).update(readFileSync(path.join(ROOT, name)));
  return hash.digest("hex");
}

function run(script, ...args) {
  // Their output goes to stderr, because "npm pack" is expected to print only the name of its file.
  const { status } = spawnSync(process.execPath, [require.resolve(script), ...args], {
    cwd: ROOT,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

const inputs = fingerprint();
const isWhole = OUTPUTS.every((name) => existsSync(path.join(ROOT, name)));
if (!isWhole || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== inputs) {
  rmSync(STAMP, { force: true });
  run("webpack/bin/webpack.js");
  run("typescript/bin/tsc", "-p", "tsconfig.types.json");
  writeFileSync(STAMP, inputs);
}
