import { randomUUID } from "node:crypto";
import type { Engine, TransportOptions } from "@fossick/core";
import { parseUrl } from "@fossick/core/text";
import type { ServeHandler } from "@fossick/node-adapter";
import { createRelay, createSearchHandler } from "@fossick/worker-adapter";
import { pageFiles } from "./page-files.ts";

export interface PlaygroundOptions extends Omit<TransportOptions, "signal"> {
  engines: Record<string, Engine>;
  /** Other pages that may call the endpoint and the relay. */
  origins: string[];
  /** Local documents by path. Each gives its text, or `undefined` if it can no longer be read. */
  documents: Map<string, () => Promise<string | undefined>>;
}

/** Stands for the server's own origin, which varies with the name and the forwarded port that it is reached by. */
const OWN_ORIGIN = "fossick://playground";

const GUARDS = {
  "cache-control": "no-store",
  "content-security-policy": "sandbox; default-src 'none'; frame-ancestors 'none'",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

const plainText = (status: number, text: string, headers?: object): Response =>
  new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers } });

/** Any other name is a site that has pointed its DNS at this machine, to pass for the page's own origin. */
const isLoopback = (host: string): boolean => /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host);

/** From the page itself, the address bar, or a program such as curl; not from another site's page. */
function isOwn({ headers, url }: Request): boolean {
  const from = headers.get("origin") ?? headers.get("referer");
  if (from !== null) return parseUrl(from)?.origin === new URL(url).origin;
  const site = headers.get("sec-fetch-site") ?? "none";
  return site === "same-origin" || site === "none";
}

/** The search page at `/`, the search endpoint at `/search`, the relay at `/relay`, and the local documents. */
export function playground({ engines, origins, documents, ...network }: PlaygroundOptions): ServeHandler {
  // Every caller is on this machine, and each service's own rate is still kept.
  const guards = { origins: [OWN_ORIGIN, ...origins], rateLimit: false as const };
  const deadline = Math.max(55_000, network.timeout ?? 0);
  const { fetch, userAgent, contact, pace, timeout, maxBytes, maxWait } = network;
  const relayed = { fetch, userAgent, contact, pace, timeout, maxBytes, maxWait };
  const services = new Map([
    ["/search", createSearchHandler({ ...network, ...guards, engines, deadline, secret: randomUUID() })],
    ["/relay", createRelay({ ...relayed, ...guards, engines: Object.values(engines) })],
  ]);
  const files = pageFiles();

  async function route(request: Request): Promise<Response> {
    const { host, pathname } = new URL(request.url);
    if (![host, request.headers.get("host") ?? host].every(isLoopback)) {
      return plainText(403, "The playground answers only as 127.0.0.1 or localhost.\n");
    }
    const service = services.get(pathname);
    if (service) {
      if (isOwn(request)) request.headers.set("origin", OWN_ORIGIN);
      return service(request);
    }
    if (!["GET", "HEAD"].includes(request.method)) return plainText(405, "Send GET.\n", { allow: "GET, HEAD" });
    const text = await documents.get(pathname)?.();
    if (text !== undefined) return plainText(200, text);
    return files.get(pathname)?.() ?? plainText(404, "There is nothing here. The playground is at /.\n");
  }

  return async (request) => {
    const response = await route(request);
    for (const [name, value] of Object.entries(GUARDS)) {
      if (!response.headers.has(name)) response.headers.set(name, value);
    }
    return response;
  };
}
