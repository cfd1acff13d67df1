import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { serve, type ServerOptions } from "./server";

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
    options: { port: { type: "string", default: "3000" }, https: { type: "boolean" } },
  });
  const port = readPort(values.port);
  const tls = values.https ? readCertificate() : undefined;
  try {
    const { url } = await serve({ folder, port, tls });
    console.log(`The LFP playground is at ${url} (Ctrl+C stops it).`);
    if (tls) console.log(`To add it to Excel, use ${url}manifest.xml`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
  }
}
