const { execSync } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { dependencies } = require("../../package.json");
const { checkInstalled } = require("../../scripts/check-installed");

const ROOT = path.join(__dirname, "../..");

test("the packed package holds only the build, and solves and serves when installed elsewhere", async () => {
  const project = mkdtempSync(path.join(tmpdir(), "lfp-pack-"));
  const npm = (command) => execSync(`npm ${command} --offline --ignore-scripts`, { cwd: project, encoding: "utf8" });
  try {
    const [{ filename, files }] = JSON.parse(npm(`pack "${ROOT}" --json`));
    expect(
      files
        .map((file) => file.path)
        .filter((name) => !name.startsWith("dist/"))
        .sort(),
    ).toEqual(["LICENSE", "README.md", "package.json"]);
    // Its dependencies are linked from this clone, so that the test needs no network.
    const linked = Object.keys(dependencies).map((name) => [name, `file:${path.join(ROOT, "node_modules", name)}`]);
    const wanted = { "lfp-excel": `file:${filename}`, ...Object.fromEntries(linked) };
    writeFileSync(path.join(project, "package.json"), JSON.stringify({ private: true, dependencies: wanted }));
    npm("install --no-audit --no-fund");
    await checkInstalled(project);
  } finally {
    rmSync(project, { recursive: true });
  }
}, 120_000);
