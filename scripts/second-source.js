// Remakes test/trace/second-source.json: seeded random calls of every function that the tracer works out, with
// LibreOffice's answer to each. It needs `soffice` on the path.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { strFromU8, unzipSync } = require("fflate");
const { DATA, randomCalls } = require("../test/support/random-calls");
const { xlsxOf } = require("../test/support/xlsx");

/** A file has these under a prefix, which LibreOffice needs. */
const NEWER =
  /\b(?:[A-Z]+(?:\.[A-Z]+)+|CONCAT|TEXTJOIN|IFS|IFNA|SWITCH|M(?:AX|IN)IFS|XOR|DAYS|ISOWEEKNUM|RRI|PDURATION)\(/g;

/** LibreOffice opens no file that does not declare its parts. */
const TYPES = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>
</Types>`;

/** LibreOffice 7.4 has no XMATCH or XLOOKUP, so it is asked the same thing in older functions. */
function inOlderFunctions(formula) {
  const [name, key, among, ...rest] = formula.slice(0, -1).split(/[(,]/);
  if (name !== "XMATCH" && name !== "XLOOKUP") return formula;
  const nearest = {
    0: key,
    1: `SMALL(${among},COUNTIF(${among},"<"&${key})+1)`,
    "-1": `LARGE(${among},COUNTIF(${among},">"&${key})+1)`,
  }[rest.at(-1)];
  const place = `MATCH(${nearest},${among},0)`;
  return name === "XMATCH" ? `IFERROR(${place},NA())` : `IFERROR(INDEX(${rest[0]},${place}),${rest[1]})`;
}

const unescaped = (text) =>
  text.replace(/&(lt|gt|quot|apos|amp);/g, (_, name) => ({ lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" })[name]);

function answersTo(formulas, date1904) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "second-source-"));
  const rows = formulas.map((formula, i) => [
    ...(DATA[i] ?? DATA[0].map(() => null)),
    `=${inOlderFunctions(formula).replace(NEWER, "_xlfn.$&")}`,
  ]);
  const files = unzipSync(xlsxOf({ Data: rows }));
  const book = strFromU8(files["xl/workbook.xml"]).replace("<sheets>", `<workbookPr date1904="${date1904}"/><sheets>`);
  const parts = { "xl/workbook.xml": Buffer.from(book), "[Content_Types].xml": Buffer.from(TYPES) };
  fs.writeFileSync(path.join(folder, "in.xlsx"), xlsxOf({ Data: rows }, { parts }));
  const options = ["--headless", `-env:UserInstallation=file://${folder}/profile`, "--convert-to", "xlsx"];
  execFileSync("soffice", [...options, "--outdir", "out", "in.xlsx"], {
    cwd: folder,
    env: { ...process.env, LC_ALL: "en_US.UTF-8" },
  });
  const sheet = strFromU8(unzipSync(fs.readFileSync(path.join(folder, "out/in.xlsx")))["xl/worksheets/sheet1.xml"]);
  fs.rmSync(folder, { recursive: true });
  const answers = [...sheet.matchAll(/<c r="J\d+"[^>]* t="(\w+)"><f[^>]*>[^<]*<\/f><v>([^<]*)<\/v>/g)].map(
    ([, type, text]) => {
      if (type === "e") return { error: text };
      return type === "str" ? unescaped(text) : Number(Number(text).toPrecision(12));
    },
  );
  if (answers.length !== formulas.length) throw new Error(`${answers.length} answers to ${formulas.length} calls`);
  return answers;
}

function linesFor(date1904) {
  const calls = Object.entries(randomCalls(date1904));
  const answers = answersTo(
    calls.flatMap(([, formulas]) => formulas),
    date1904,
  );
  const line = ([name, formulas]) =>
    `"${name}": ${JSON.stringify(formulas.map((formula) => [formula, answers.shift()]))}`;
  return `{\n${calls.map(line).join(",\n")}\n}`;
}

const source = JSON.stringify(String(execFileSync("soffice", ["--version"])).trim());
fs.writeFileSync(
  path.join(__dirname, "../test/trace/second-source.json"),
  `{"source": ${source},\n"1900": ${linesFor(false)},\n"1904": ${linesFor(true)}}\n`,
);
