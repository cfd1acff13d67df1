// Microsoft's validator works only online, so its rules are checked here.
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { execFileSync } = require("node:child_process");
const { parseStringPromise } = require("xml2js");

const MANIFEST = path.join(__dirname, "../manifest.xml");
const SITE = path.join(__dirname, "../dist/site");
const ORIGIN = "https://localhost:3000/";

let root;
beforeAll(async () => {
  const inOrder = { explicitRoot: false, explicitChildren: true, preserveChildrenOrder: true };
  root = await parseStringPromise(readFileSync(MANIFEST), inOrder);
});

const descendants = (node) => (node.$$ ?? []).flatMap((child) => [child, ...descendants(child)]);
const all = (name, within = root) => descendants(within).filter((node) => node["#name"] === name);
const one = (name, within) => all(name, within)[0];
const childNames = (node) => node.$$.map((child) => child["#name"]);
const resource = (id) => descendants(one("Resources")).find((node) => node.$?.id === id)?.$.DefaultValue;
const builtFile = (url) => path.join(SITE, url.slice(ORIGIN.length));

function pngSize(url) {
  const bytes = readFileSync(builtFile(url));
  return [bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
}

test("office-addin-manifest reads it as a task pane add-in for Excel", () => {
  // In a process of its own, because it loads ES modules that jest cannot.
  const script = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile(process.argv[1]).then((info) => console.log(JSON.stringify(info)))`;
  expect(JSON.parse(execFileSync(process.execPath, ["-e", script, MANIFEST], { cwd: __dirname }))).toMatchObject({
    id: expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/),
    version: expect.stringMatching(/^[1-9]\d*(\.\d+){3}$/),
    officeAppType: "TaskPaneApp",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
    displayName: expect.stringMatching(/^.{1,125}$/),
    providerName: expect.stringMatching(/^.{1,125}$/),
    description: expect.stringMatching(/^.{1,250}$/),
  });
});

test("one long-lived page serves the functions, the commands and the pane", () => {
  const { resid, lifetime } = one("Runtime").$;
  const users = [one("SourceLocation", one("Page")), one("FunctionFile"), one("SourceLocation", one("Action"))];
  expect(lifetime).toBe("long");
  expect(users.map((node) => node.$.resid)).toEqual([resid, resid, resid]);
  expect(all("TaskpaneId")).toEqual([]);

  const [head] = /<head>.*<\/head>/s.exec(readFileSync(builtFile(resource(resid)), "utf8"));
  expect([...head.matchAll(/<script[^>]* src="?([^"?> ]+)/g)].map(([, source]) => source)).toEqual([
    "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    resource(one("SourceLocation", one("Script")).$.resid).slice(ORIGIN.length),
  ]);
});

test("elements come in the schema's order, under the namespace LFP", () => {
  expect(childNames(one("Host", one("VersionOverrides")))).toEqual(["Runtimes", "AllFormFactors", "DesktopFormFactor"]);
  expect(childNames(one("ExtensionPoint"))).toEqual(["Script", "Page", "Metadata", "Namespace"]);
  expect(childNames(one("Resources"))).toEqual(["bt:Images", "bt:Urls", "bt:ShortStrings", "bt:LongStrings"]);
  expect(resource(one("Namespace").$.resid)).toBe("LFP");
});

test("it requires no more than perpetual Office has", () => {
  expect(Object.fromEntries(all("Set").map(({ $ }) => [$.Name, $.MinVersion]))).toEqual({
    SharedRuntime: "1.1",
    CustomFunctionsRuntime: "1.3",
    ExcelApi: "1.12",
  });
});

test("every resource is defined once, used, and short enough", () => {
  const used = new Set(descendants(root).flatMap((node) => node.$?.resid ?? []));
  const defined = descendants(one("Resources")).flatMap((node) => node.$?.id ?? []);
  expect(defined.toSorted()).toEqual([...used].sort());
  expect(defined.filter((id) => id.length > 32)).toEqual([]);
  for (const [list, most] of [
    ["bt:ShortStrings", 125],
    ["bt:LongStrings", 250],
    ["bt:Urls", 2048],
  ]) {
    expect(one(list).$$.filter(({ $ }) => $.DefaultValue.length > most)).toEqual([]);
  }
});

test("every URL is a built file, over HTTPS", () => {
  const urls = descendants(root).flatMap(({ $ }) => ($?.DefaultValue?.includes("://") ? $.DefaultValue : []));
  expect(urls).toContain(`${ORIGIN}functions.json`);
  expect(urls.filter((url) => !url.startsWith(ORIGIN) || !existsSync(builtFile(url)))).toEqual([]);
});

test("every icon is a PNG of the size that Office asks for", () => {
  const square = (size) => ["PNG", size, size];
  expect(pngSize(one("IconUrl").$.DefaultValue)).toEqual(square(32));
  expect(pngSize(one("HighResolutionIconUrl").$.DefaultValue)).toEqual(square(64));
  const ribbon = all("Icon").map((icon) => icon.$$.map(({ $ }) => [Number($.size), pngSize(resource($.resid))]));
  expect(ribbon).toEqual(Array(2).fill([16, 32, 80].map((size) => [size, square(size)])));
});
