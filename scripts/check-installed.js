const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { existsSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { startServer } = require("../test/browser/support/chromium");
const { paperExample, withOptions } = require("../test/browser/support/models");
const { workshopFile } = require("../test/support/xlsx");

/** Rejects unless the package, as installed in this project folder, both solves and serves. */
exports.checkInstalled = async (project) => {
  const args = JSON.stringify(withOptions(paperExample(), "engine=highs"));
  const script = `require("lfp-excel").LFP.SOLVE(...${args}).then((spill) => console.log(String(spill[2][1])))`;
  assert.equal(execFileSync(process.execPath, ["-e", script], { cwd: project, encoding: "utf8" }), "2\n");

  const cli = path.join(project, "node_modules/lfp-excel/dist/node/cli.js");
  writeFileSync(path.join(project, "plan.xlsx"), workshopFile());
  const report = execFileSync(process.execPath, [cli, "solve", "plan.xlsx"], { cwd: project, encoding: "utf8" });
  assert.match(report, /^Plan: Optimal/);

  assert.ok(existsSync(path.join(project, "node_modules/.bin/lfp-excel")));
  const { url, stop } = await startServer(cli);
  try {
    assert.equal((await (await fetch(`${url}functions.json`)).json()).functions.length, 22);
    for (const file of ["", "taskpane.html", "functions.js", "manifest.xml", "third-party-licences.txt"]) {
      assert.equal((await fetch(url + file, { method: "HEAD" })).status, 200, file);
    }
    assert.equal((await fetch(`${url}package.json`)).status, 404);
  } finally {
    stop();
  }
};
