import { readFileSync } from "node:fs";
import path from "node:path";

export const MANIFEST = "manifest.xml";

/** The address that the manifest in the repository names. */
const DEVELOPMENT_URL = "https://localhost:3000/";

/** The built site's manifest, for a site at this address, which ends in a slash. */
export function manifestFor(folder: string, url: URL): string {
  // A URL has every other character that XML reserves percent-encoded already.
  const escaped = url.href.replaceAll("&", "&amp;");
  return readFileSync(path.join(folder, MANIFEST), "utf8").replaceAll(DEVELOPMENT_URL, () => escaped);
}
