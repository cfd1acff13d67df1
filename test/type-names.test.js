const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const SOURCE = join(__dirname, "../src");

test("no two types that the source exports share a name", () => {
  // The package's entry has released names, in the namespace of the programs that use it.
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.tsx?$/.test(file) && file !== "index.ts");
  const homes = new Map();
  for (const file of files) {
    const text = readFileSync(join(SOURCE, file), "utf8");
    for (const [, name] of text.matchAll(/^export (?:abstract )?(?:type|interface|class|enum) (\w+)/gm)) {
      homes.set(name, [...(homes.get(name) ?? []), file]);
    }
  }
  expect(homes.has("Model")).toBe(true);
  const shared = [...homes].filter(([, places]) => places.length > 1);
  expect(shared.map(([name, places]) => `${name}: ${places.join(", ")}`)).toEqual([]);
});
