import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { MANIFEST, manifestFor } from "./manifest";

interface ServerOptions {
  readonly folder: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
}

/** Serves the files that are in the folder now, and no others, to this computer only. */
export async function serve({ folder, port, tls }: ServerOptions): Promise<{ server: http.Server; url: string }> {
  const files = sirv(folder, {
    etag: true,
    setHeaders(response, path) {
      // Excel on the web fetches functions.json from its own origin.
      response.setHeader("Access-Control-Allow-Origin", "*");
      // Office shows no icon that it may not cache.
      response.setHeader("Cache-Control", path.endsWith(".png") ? "public, max-age=86400" : "no-cache");
    },
  });
  const boundPort = (): number => (server.address() as AddressInfo).port;
  const answer: http.RequestListener = (request, response) => {
    if (request.url?.split("?")[0] !== `/${MANIFEST}`) return files(request, response);
    // Excel takes only HTTPS, so the manifest names it even while this server speaks HTTP.
    response.writeHead(200, { "Content-Type": "application/xml", "Cache-Control": "no-cache" });
    return void response.end(manifestFor(folder, new URL(`https://localhost:${boundPort()}/`)));
  };
  const server = tls ? https.createServer(tls, answer) : http.createServer(answer);
  await once(server.listen(port, "127.0.0.1"), "listening");
  // The development certificate and the manifest both name localhost.
  const origin = tls ? "https://localhost" : "http://127.0.0.1";
  return { server, url: `${origin}:${boundPort()}/` };
}
