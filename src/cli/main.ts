import path from "node:path";
import { serveCommand } from "./serve-command";

// This file is built to dist/node, beside dist/site.
serveCommand(process.argv.slice(2), path.join(__dirname, "..", "site")).catch((error: Error) => {
  console.error(`lfp-excel: ${error.message}`);
  process.exitCode = 1;
});
