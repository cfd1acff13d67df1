// The certificate for localhost that Microsoft's office-addin-dev-certs makes and trusts.
import { X509Certificate } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

export const INSTALL = '"npx office-addin-dev-certs install"';

interface Certificate {
  readonly tls: { readonly cert: Buffer; readonly key: Buffer };
  /** The day on which it expires, such as 2030-01-31. */
  readonly lastDay: string;
}

function endOf(cert: Buffer, file: string): Date {
  try {
    return new Date(new X509Certificate(cert).validTo);
  } catch (cause) {
    throw new Error(`${file} is not a certificate. Run ${INSTALL} to replace it.`, { cause });
  }
}

/** Refuses one that has expired, for which Excel would only say that the add-in cannot load. */
export function readCertificate(): Certificate {
  const files = ["crt", "key"].map((type) => path.join(homedir(), ".office-addin-dev-certs", `localhost.${type}`));
  if (!files.every(existsSync)) throw new Error(`--https needs a certificate. Run ${INSTALL} first.`);
  const [cert, key] = files.map((file) => readFileSync(file));
  const end = endOf(cert, files[0]);
  const lastDay = end.toISOString().slice(0, 10);
  if (end.getTime() < Date.now()) {
    throw new Error(`The certificate for localhost expired on ${lastDay}. Run ${INSTALL} for another 30 days.`);
  }
  return { tls: { cert, key }, lastDay };
}
