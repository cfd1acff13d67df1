import { existsSync } from "node:fs";
import path from "node:path";
import { serveCommand } from "./serve";
import { siteCommand } from "./site";

const USAGE = `Usage: lfp-excel [--port N] [--https]
       lfp-excel site --url https://HOST/PATH --out DIR

The first form serves the playground and the Excel add-in to this computer.

  --port N    the port (default 3000; 0 takes any free one)
  --https     serve HTTPS, as Excel requires, with the certificate from
              "npx office-addin-dev-certs install", which lasts 30 days

The second writes them as static files, with a manifest, for any web host.

  --url URL   the address at which the files will be served
  --out DIR   the folder to write: new, empty, or an earlier site`;

async function main(args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return console.log(USAGE);
  // This file is built to dist/node, beside dist/site.
  const folder = path.join(__dirname, "..", "site");
  if (!existsSync(folder)) throw new Error('The site has not been built. Run "npm run build" first.');
  return args[0] === "site" ? siteCommand(args.slice(1), folder) : serveCommand(args, folder);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`lfp-excel: ${error.message}`);
  process.exitCode = 1;
});
