// Installs the last commit from a git URL into an empty project. npm then installs every build tool and builds,
// which takes too long for the ordinary tests.
const { execSync } = require("node:child_process");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { checkInstalled } = require("./check-installed");

async function main() {
  const project = mkdtempSync(path.join(tmpdir(), "lfp-git-"));
  try {
    const dependencies = { "lfp-excel": `git+${pathToFileURL(path.join(__dirname, ".."))}` };
    writeFileSync(path.join(project, "package.json"), JSON.stringify({ private: true, dependencies }));
    execSync("npm install --no-audit --no-fund", { cwd: project, stdio: "inherit" });
    await checkInstalled(project);
    console.log("Installed from a git URL, the package solves and serves.");
  } finally {
    rmSync(project, { recursive: true });
  }
}

main();
