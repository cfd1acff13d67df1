import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { MANIFEST, manifestFor } from "./manifest";

function readUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") throw new Error(`--url must start with https://, as Excel requires, not "${text}".`);
  if (/[?#]/.test(url.href) || url.username || url.password) {
    throw new Error("--url must be the address of a folder, with no ?, # or user name.");
  }
  if (!url.pathname.endsWith("/")) url.pathname += "/";
  return url;
}

function idIn(folder: string): string | undefined {
  const manifest = path.join(folder, MANIFEST);
  return existsSync(manifest) ? /<Id>(.*?)<\/Id>/.exec(readFileSync(manifest, "utf8"))?.[1] : undefined;
}

/** Files of an earlier site stay, because a pane that is open during an update still asks for them. */
export function siteCommand(args: string[], folder: string): void {
  const { values } = parseArgs({ args, options: { url: { type: "string" }, out: { type: "string" } } });
  if (!values.url || !values.out) throw new Error("site needs both --url and --out. See --help.");
  const url = readUrl(values.url);
  const out = path.resolve(values.out);
  const holdsFiles = existsSync(out) && readdirSync(out).some((name) => !name.startsWith("."));
  if (holdsFiles && idIn(out) !== idIn(folder))
    throw new Error(`${out} holds other files. Choose a new or empty folder.`);

  cpSync(folder, out, { recursive: true });
  writeFileSync(path.join(out, MANIFEST), manifestFor(folder, url));
  console.log(`Wrote ${out}. Publish it at ${url.href}, then add its ${MANIFEST} to Excel.`);
}
