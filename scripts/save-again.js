// Opens each file in the built playground and saves it into a folder, where other-readers.py then checks it.
// Usage: node scripts/save-again.js FOLDER FILE.xlsx...
const { spawnSync } = require("node:child_process");
const { mkdirSync, readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { startBrowser } = require("../test/browser/support/browser");
const { openPlayground } = require("../test/browser/support/playground");

async function saveAgain(folder, files) {
  const browser = await startBrowser();
  const saved = [];
  let tab;
  for (const file of files) {
    try {
      tab ??= await openPlayground(browser);
      await tab.openFile(path.basename(file), readFileSync(file));
      const { bytes, said } = await tab.saveFile();
      const copy = path.join(folder, `${path.parse(file).name}.xlsx`);
      writeFileSync(copy, bytes, { flag: "wx" });
      saved.push(copy);
      console.log(`${file}: saved. ${said.replace(/\s+/g, " ")}`);
    } catch (error) {
      console.log(`${file}: not saved. ${error.message.split("\n")[0]}`);
      await tab?.context.close();
      tab = undefined;
    }
  }
  await browser.close();
  return saved;
}

async function main([folder, ...files]) {
  if (files.length === 0) throw new Error("Usage: node scripts/save-again.js FOLDER FILE.xlsx...");
  mkdirSync(folder, { recursive: true });
  const saved = await saveAgain(folder, files);
  const { status } = spawnSync("python3", [path.join(__dirname, "other-readers.py"), ...saved], { stdio: "inherit" });
  process.exitCode = status === 0 && saved.length === files.length ? 0 : 1;
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
