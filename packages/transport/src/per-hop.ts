import type { Fetch } from "@fossick/core";
import { checkOption, inBrowser } from "@fossick/core/internal";
import { findFetch, followRedirects } from "@fossick/core/request";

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
export const globalFetch: Fetch = (url, init) => findFetch()(url, init);

const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);
const STATUSES_WITHOUT_BODY = new Set([204, 205, 304]);

/** Where a response redirects to, as it wrote it. */
export function redirectOf({ status, headers }: Response): string | undefined {
  if (!REDIRECT_STATUSES.has(status)) return undefined;
  return headers.get("location") || undefined;
}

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
  const response = new Response(STATUSES_WITHOUT_BODY.has(status) ? null : body, {
    status: status >= 200 && status < 600 ? status : 500,
    statusText: statusText?.replace(/[^ -~]/g, ""),
    headers,
  });
  return Object.defineProperties(response, {
    url: { value: url },
    status: { value: status },
    type: { value: "basic" },
  });
}

/** A call of `fetch` in any of its forms, as its first hop. */
async function readCall(
  input: string | URL | Request,
  init: RequestInit,
): Promise<{ url: string; hop: Hop; mode: RequestRedirect }> {
  const given = input instanceof Request ? input : undefined;
  const signal = init.signal === undefined ? given?.signal : init.signal;
  signal?.throwIfAborted();
  const mode = init.redirect ?? given?.redirect ?? "follow";
  const request = new Request(input, { ...init, signal: null, redirect: "manual" });
  let body: Hop["body"];
  if (typeof init.body === "string") body = init.body;
  else if (init.body ?? given?.body) body = new Uint8Array(await request.arrayBuffer());
  const forBrowser = inBrowser() ? { credentials: request.credentials, mode: request.mode, cache: request.cache } : {};
  const hop: Hop = {
    ...forBrowser,
    ...init,
    method: request.method,
    headers: Object.fromEntries(entriesOf(request.headers)),
    body,
    signal,
    // A browser hides a redirect's target, so it is left to follow them.
    redirect: inBrowser() ? mode : "manual",
  };
  return { url: request.url, hop, mode };
}

async function sendAndFollow(send: SendHop, url: string, hop: Hop): Promise<Response> {
  let hops = 0;
  const counted: Fetch = (address, next) => {
    hops++;
    return send(address, next as Hop);
  };
  const { response } = await followRedirects(counted, url, hop);
  return hops > 1 ? Object.defineProperty(response, "redirected", { value: true, configurable: true }) : response;
}

/** Makes a whole `fetch` of a function that sends one hop by way of `inner`, so that it sees every redirect. */
export function perHop(inner: Fetch, send: SendHop): FullFetch {
  checkOption(typeof inner === "function", "fetch", "a function such as the global fetch");
  const wrapped: FullFetch = async (input, init = {}) => {
    const { url, hop, mode } = await readCall(input, init);
    if (mode === "follow") return sendAndFollow(send, url, hop);
    const response = await send(url, hop);
    if (mode === "manual" || !redirectOf(response)) return response;
    await response.body?.cancel();
    throw new TypeError('The reply is a redirect, and redirect is "error".');
  };
  const detour = detours.get(inner);
  if (detour) detours.set(wrapped, detour);
  return wrapped;
}
