import { parseArgs } from "node:util";
import { INSTALL, readCertificate } from "./certificate";
import { serve } from "./server";

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(`--port must be a whole number from 0 to 65535, not "${text}".`);
}

export async function serveCommand(args: string[], folder: string): Promise<void> {
  const { values } = parseArgs({
    args,
    options: { port: { type: "string", default: "3000" }, https: { type: "boolean" } },
  });
  const port = readPort(values.port);
  const certificate = values.https ? readCertificate() : undefined;
  try {
    const { url } = await serve({ folder, port, tls: certificate?.tls });
    console.log(`The LFP playground is at ${url} (Ctrl+C stops it).`);
    if (!certificate) return;
    console.log(`To add it to Excel, use ${url}manifest.xml`);
    console.log(`The certificate expires on ${certificate.lastDay}. Then run ${INSTALL} and start this again.`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
  }
}
