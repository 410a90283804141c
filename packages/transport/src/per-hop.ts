import type { Fetch } from "@fossick/core";
import { checkOption, followRedirects, inBrowser } from "@fossick/core/internal";

/** A whole `fetch`: it takes a string, a `URL` or a `Request`, and works outside `search` too. */
export type FullFetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** One request of a chain of redirects. Header names are in lower case, and the body can be sent twice. */
export interface Hop extends RequestInit {
  method: string;
  headers: Record<string, string>;
  body?: string | Uint8Array<ArrayBuffer>;
}

export type SendHop = (url: string, hop: Hop) => Promise<Response>;

/** For each fetch that can keep traffic off the open network, whether it would for a URL. Gopher has to ask. */
export const detours: WeakMap<Fetch, (url: URL) => boolean | Promise<boolean>> = new WeakMap();

/** Looks the global up at each call, so that a later replacement is honoured. */
export const globalFetch: Fetch = (url, init) => fetch(url, init);

/** Where a response redirects to, as it wrote it. */
export const redirectOf = ({ status, headers }: Response): string | undefined =>
  ([301, 302, 303, 307, 308].includes(status) && headers.get("location")) || undefined;

export function entriesOf(headers: Headers): [string, string][] {
  const entries: [string, string][] = [];
  headers.forEach((value, name) => void entries.push([name, value]));
  return entries;
}

/** Builds a response as `fetch` gives one: with its URL, and with any status that a server can send, such as 999. */
export function toResponse(
  url: string,
  body: BodyInit | null,
  { status, statusText, headers }: { status: number; statusText?: string; headers: HeadersInit },
): Response {
  const response = new Response([204, 205, 304].includes(status) ? null : body, {
    status: status >= 200 && status < 600 ? status : 500,
    statusText: statusText?.replace(/[^ -~]/g, ""),
    headers,
  });
  const fixed = Object.entries({ url, status, type: "basic" }).map(([name, value]) => [name, { value }]);
  return Object.defineProperties(response, Object.fromEntries(fixed));
}

/** Makes a whole `fetch` of a function that sends one hop by way of `inner`, so that it sees every redirect. */
export function perHop(inner: Fetch, send: SendHop): FullFetch {
  checkOption(typeof inner === "function", "fetch", "a function such as the global fetch");
  const wrapped: FullFetch = async (input, init = {}) => {
    const given = input instanceof Request ? input : undefined;
    const signal = init.signal === undefined ? given?.signal : init.signal;
    signal?.throwIfAborted();
    const mode = init.redirect ?? given?.redirect ?? "follow";
    const request = new Request(input, { ...init, signal: null, redirect: "manual" });
    const hasBody = init.body ?? given?.body;
    const hop: Hop = {
      ...(inBrowser() && { credentials: request.credentials, mode: request.mode, cache: request.cache }),
      ...init,
      method: request.method,
      headers: Object.fromEntries(entriesOf(request.headers)),
      body:
        typeof init.body === "string" ? init.body : hasBody ? new Uint8Array(await request.arrayBuffer()) : undefined,
      signal,
      // A browser hides a redirect's target, so it is left to follow them.
      redirect: inBrowser() ? mode : "manual",
    };
    if (mode === "follow") {
      let hops = 0;
      const counted: Fetch = (url, next) => {
        hops++;
        return send(url, next as Hop);
      };
      const { response } = await followRedirects(counted, request.url, hop);
      return hops > 1 ? Object.defineProperty(response, "redirected", { value: true, configurable: true }) : response;
    }
    const response = await send(request.url, hop);
    if (mode === "manual" || !redirectOf(response)) return response;
    await response.body?.cancel();
    throw new TypeError('The reply is a redirect, and redirect is "error".');
  };
  const detour = detours.get(inner);
  if (detour) detours.set(wrapped, detour);
  return wrapped;
}
