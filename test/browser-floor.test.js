// One piece of syntax that a browser lacks stops a whole script, and with it every function. No Safari runs here,
// so the built scripts are read instead. The versions are those in docs/installing.md.
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { transformSync } = require("esbuild");

const SITE = path.join(__dirname, "../dist/site");
const FLOOR = ["safari15.4", "chrome99", "edge99", "firefox97"];

/** Also in a string, from which a pattern may be made. Safari has it from 16.4. */
const LOOKBEHIND = /.{0,30}\(\?<[=!].{0,30}/g;

/** They all have \p{L} and the like. esbuild doubts it because newer versions of Unicode have added names. */
const supported = { "regexp-unicode-property-escapes": true };

function faultsIn(code) {
  const [asBuilt, lowered] = ["esnext", FLOOR].map(
    (target) => transformSync(code, { target, supported, minifyWhitespace: true }).code,
  );
  const lookbehinds = /\(\?<[=!]/.test(code) ? code.match(LOOKBEHIND) : [];
  return [...lookbehinds, ...(asBuilt === lowered ? [] : ["syntax that is too new"])];
}

test("the add-in's scripts have no syntax that the oldest supported browsers lack", () => {
  const scripts = readdirSync(SITE, { recursive: true }).filter(
    (name) => name.endsWith(".js") && name !== "playground.js",
  );
  expect(scripts).toEqual(expect.arrayContaining(["functions.js", expect.stringContaining("worker.")]));
  const faults = scripts.flatMap((name) =>
    faultsIn(readFileSync(path.join(SITE, name), "utf8")).map((fault) => `${name}: ${fault}`),
  );
  expect(faults).toEqual([]);
});

test.each(["/(?<=a)b/.test(x)", 'RegExp("(?<!a)b")', "/[a--b]/v.test(x)", "class A { static { f() } }"])(
  "the check finds %s",
  (code) => expect(faultsIn(code)).not.toEqual([]),
);
