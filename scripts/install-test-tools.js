// Installs what the tests need and npm cannot supply: a browser, and glpsol to check the AMPL export.
const { spawnSync } = require("node:child_process");
const { findBrowser, findOnPath } = require("./find-tools");

function run(command, ...args) {
  console.log(`> ${command} ${args.join(" ")}`);
  spawnSync(command, args, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

const missing = () => [...(findBrowser() ? [] : ["chromium"]), ...(findOnPath("glpsol") ? [] : ["glpk-utils"])];

if (missing().length > 0 && findOnPath("apt-get")) {
  const apt = process.getuid() === 0 ? ["apt-get"] : ["sudo", "apt-get"];
  run(...apt, "update", "-qq");
  const install = (names) => run(...apt, "install", "-y", "-qq", "--no-install-recommends", ...names);
  // Debian's Chromium without windows is the quicker one, but not every distribution has it.
  install(missing().map((name) => (name === "chromium" ? "chromium-headless-shell" : name)));
  if (missing().length > 0) install(missing());
}
if (!findOnPath("glpsol") && findOnPath("brew")) run("brew", "install", "glpk");
if (!findBrowser())
  run("node", require.resolve("playwright-core").replace(/index\.js$/, "cli.js"), "install", "chromium");

if (missing().length > 0) {
  console.error(`The tests need ${missing().join(" and ")}, which could not be installed. See docs/development.md.`);
  process.exitCode = 1;
}
