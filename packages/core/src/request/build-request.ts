import { checkOption } from "../checks.ts";
import type { EngineRequest } from "../engine/request.ts";
import { inBrowser } from "../runtime.ts";
import { parseUrl } from "../text/urls.ts";
import { VERSION } from "../version.ts";
import type { Channel } from "./channel.ts";

export interface BuiltRequest {
  url: URL;
  init: { method: string; headers: Record<string, string>; body?: string };
}

type Parameters = EngineRequest["query"];

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -~\x80-\xff]*$/;

function setAll(target: URLSearchParams, parameters: Parameters): URLSearchParams {
  for (const [name, value] of Object.entries(parameters ?? {})) {
    if (value === undefined) continue;
    target.delete(name);
    for (const item of Array.isArray(value) ? value : [value]) target.append(name, `${item}`);
  }
  return target;
}

function bodyOf({ json, form }: EngineRequest, params: Parameters): { text: string; type: string } | undefined {
  if (json) return { text: JSON.stringify({ ...json, ...params }), type: "application/json" };
  if (!form) return undefined;
  const fields = setAll(new URLSearchParams(), { ...form, ...params });
  return { text: fields.toString(), type: "application/x-www-form-urlencoded" };
}

function userAgentOf({ options: { userAgent, contact }, warn }: Channel): string | undefined {
  if (inBrowser()) {
    if (userAgent) warn("degraded", "a browser sends its own User-Agent");
    return undefined;
  }
  const product = userAgent ?? `fossick/${VERSION}`;
  const identity = contact ? `${product} (${contact})` : product;
  // Header values are bytes, so any other character goes percent-encoded.
  return identity.replace(/[^ -~]+/g, formEncode);
}

/** `fetch` refuses credentials in a URL, so they are taken out of it, and returned as an Authorization header. */
function takeCredentials(url: URL): string | undefined {
  if (!url.username && !url.password) return undefined;
  const bytes = unescape(`${url.username}:${url.password}`);
  url.username = "";
  url.password = "";
  return `Basic ${btoa(bytes)}`;
}

const cookieName = (cookie: string): string | undefined => cookie.split("=")[0];

/** An engine's cookies may carry safe search or a region, so the caller's replace only those of the same name. */
function joinCookies(earlier: string, later: string): string {
  const replaced = later.split(/; */).map(cookieName);
  const kept = earlier.split(/; */).filter((cookie) => !replaced.includes(cookieName(cookie)));
  return [...kept, later].filter(Boolean).join("; ");
}

/** Of two headers with one name, the later wins. */
function joinHeaders(pairs: [string, unknown][]): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const [name, value] of pairs) {
    if (value === undefined) continue;
    const text = `${value}`.trim();
    checkOption(HEADER_NAME.test(name) && HEADER_VALUE.test(text), "a header or key", "Latin-1 text on one line");
    const key = name.toLowerCase();
    headers[key] = key === "cookie" ? joinCookies(headers.cookie ?? "", text) : text;
  }
  return headers;
}

/** Joins an engine's request with the caller's `params`, `headers` and identity. */
export function buildRequest(request: EngineRequest, channel: Channel): BuiltRequest {
  const url = parseUrl(request.url);
  checkOption(url && /^https?:/i.test(request.url), "url", "an http or https address");

  // The caller's params go where the query does: in the body if there is one.
  const params = request.auxiliary || request.includesParams ? undefined : channel.options.params;
  const body = bodyOf(request, params);
  setAll(url.searchParams, body ? request.query : { ...request.query, ...params });

  const ownHeaders = {
    "user-agent": userAgentOf(channel),
    "content-type": body?.type,
    ...request.headers,
  };
  // Apart, since an engine without a key may give this header as `undefined`.
  const login = { authorization: takeCredentials(url) };
  const headers = joinHeaders([login, ownHeaders, channel.options.headers].flatMap(pairsOf));
  return { url, init: { method: request.method ?? (body ? "POST" : "GET"), headers, body: body?.text } };
}

/** The names and values of headers or parameters, in any of the forms that `fetch` takes them. */
export function pairsOf(given: object | undefined): [name: string, value: unknown][] {
  if (!given) return [];
  return Symbol.iterator in given ? [...(given as Iterable<[string, unknown]>)] : Object.entries(given);
}

/** Text as it stands in a query string or a form. Unlike `encodeURIComponent`, this never throws. */
export const formEncode = (text: string): string => new URLSearchParams({ "": text }).toString().slice("=".length);
