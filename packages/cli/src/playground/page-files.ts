import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The page loads its own files and results' pictures, and calls its own server. Trusted types make any write of markup throw. */
const POLICY = [
  "default-src 'none'",
  ...["script", "style", "connect"].map((kind) => `${kind}-src 'self'`),
  "img-src http: https:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join("; ");

/** The built page, by path. It is read once, so no request's path ever reaches the file system. */
export function pageFiles(): Map<string, () => Response> {
  // This module is built into dist/chunks, and examples/browser into dist/playground.
  const folder = new URL("../playground/", import.meta.url);
  return new Map(
    readdirSync(folder).map((name) => {
      const text = readFileSync(new URL(name, folder), "utf8");
      const headers = { "content-type": `${TYPES[extname(name)]}; charset=utf-8`, "content-security-policy": POLICY };
      return [name === "index.html" ? "/" : `/${name}`, () => new Response(text, { headers })];
    }),
  );
}
