import { existsSync } from "node:fs";
import path from "node:path";
import { printable } from "./printable";
import { serveCommand } from "./serve";
import { siteCommand } from "./site";

const USAGE = `Usage: lfp-excel [--port N] [--https]
       lfp-excel site --url https://HOST/PATH --out DIR
       lfp-excel solve FILE.xlsx [--sheet NAME] [--seconds N] [--json]
                                 [--out NEW.xlsx [--force]]

The first form serves the playground and the Excel add-in to this computer.

  --port N    the port (default 3000; 0 takes any free one)
  --https     serve HTTPS, as Excel requires, with the certificate from
              "npx office-addin-dev-certs install", which lasts 30 days

The second writes them as static files, with a manifest, for any web host.

  --url URL   the address at which the files will be served
  --out DIR   the folder to write: new, empty, or an earlier site

The third solves each sheet's saved Solver model, and never changes the file.
It exits with 0 if all are Optimal (and, with --out, in the copy), 1 if not,
and 2 if the file cannot be read or has no model, or the copy cannot be written.

  --sheet NAME  only this sheet
  --seconds N   the time limit to read each model, and to solve it (default 30)
  --json        print the results as JSON
  --out NEW     also write a copy with each Optimal plan in its changing cells
  --force       replace NEW if it exists`;

async function main(args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return console.log(USAGE);
  if (args[0] === "solve") {
    const { solveCommand } = await import(/* webpackMode: "eager" */ "./solve");
    process.exitCode = await solveCommand(args.slice(1));
    return;
  }
  // This file is built to dist/node, beside dist/site.
  const folder = path.join(__dirname, "..", "site");
  if (!existsSync(folder)) throw new Error('The site has not been built. Run "npm run build" first.');
  return args[0] === "site" ? siteCommand(args.slice(1), folder) : serveCommand(args, folder);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`lfp-excel: ${printable(error.message)}`);
  process.exitCode = process.argv[2] === "solve" ? 2 : 1;
});
