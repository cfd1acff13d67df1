const { existsSync, readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { transformSync } = require("@swc/core");

const SRC = path.join(__dirname, "../src");

/** The files of ours that must run before this one. Types are compiled away, and `import()` runs later. */
function importsOf(file) {
  const filename = path.join(SRC, file);
  const { code } = transformSync(readFileSync(filename, "utf8"), { filename, jsc: { target: "es2022" } });
  return [...code.matchAll(/^(?:import|export)(?: .* from)? "(\..*)";$/gm)].flatMap(([, name]) =>
    [".ts", ".tsx", "/index.ts"]
      .map((ending) => path.join(path.dirname(file), name + ending))
      .filter((each) => existsSync(path.join(SRC, each))),
  );
}

function circlesIn(imports) {
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return [[...trail.slice(trail.indexOf(file)), file].join(" > ")];
    if (done.has(file)) return [];
    done.add(file);
    return imports[file].flatMap((next) => visit(next, [...trail, file]));
  };
  return Object.keys(imports).flatMap((file) => visit(file, []));
}

test("a circle is found, but not two ways to one file", () => {
  expect(circlesIn({ a: ["b", "c"], b: ["c"], c: [] })).toEqual([]);
  expect(circlesIn({ a: ["b"], b: ["c"], c: ["b"] })).toEqual(["b > c > b"]);
});

test("no files of src/ import each other in a circle", () => {
  const files = readdirSync(SRC, { recursive: true }).filter((file) => /(?<!\.d)\.tsx?$/.test(file));
  const imports = Object.fromEntries(files.map((file) => [file, importsOf(file)]));
  expect(Object.values(imports).flat().length).toBeGreaterThan(files.length);
  expect(circlesIn(imports)).toEqual([]);
});
