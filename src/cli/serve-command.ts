import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { serve, type ServerOptions } from "./server";

const USAGE = `Usage: lfp-excel [--port N] [--https]

Serves the playground and the Excel add-in to this computer.

  --port N   the port (default 3000, which the manifest names; 0 takes any free one)
  --https    serve HTTPS, as Excel requires, with the certificate from
             "npx office-addin-dev-certs install"
  --help     show this text`;

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port must be a whole number from 0 to 65535, not "${text}".`);
}

function readCertificate(): ServerOptions["tls"] {
  const [cert, key] = ["crt", "key"].map((type) =>
    path.join(homedir(), ".office-addin-dev-certs", `localhost.${type}`),
  );
  if (existsSync(cert) && existsSync(key)) return { cert: readFileSync(cert), key: readFileSync(key) };
  throw new Error('--https needs a certificate. Run "npx office-addin-dev-certs install" first.');
}

export async function serveCommand(args: string[], folder: string): Promise<void> {
  const { values } = parseArgs({
    args,
    options: { port: { type: "string", default: "3000" }, https: { type: "boolean" }, help: { type: "boolean" } },
  });
  if (values.help) return console.log(USAGE);
  const port = readPort(values.port);
  const tls = values.https ? readCertificate() : undefined;
  if (!existsSync(folder)) throw new Error('The site has not been built. Run "npm run build" first.');
  try {
    const { url } = await serve({ folder, port, tls });
    console.log(`The LFP playground is at ${url} (Ctrl+C stops it).`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
  }
}
