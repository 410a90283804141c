import { checkOption } from "../checks.ts";
import type { EngineRequest } from "../engine.ts";
import { inBrowser } from "../in-browser.ts";
import { parseUrl } from "../text/parse-url.ts";
import { VERSION } from "../version.ts";
import type { Channel } from "./exchange.ts";

export interface BuiltRequest {
  url: URL;
  init: { method: string; headers: Record<string, string>; body?: string };
}

function setAll(target: URLSearchParams, parameters: EngineRequest["query"]): URLSearchParams {
  for (const [name, value] of Object.entries(parameters ?? {})) {
    if (value === undefined) continue;
    target.delete(name);
    for (const item of Array.isArray(value) ? value : [value]) target.append(name, `${item}`);
  }
  return target;
}

/** Header values are bytes, so any other character goes percent-encoded. */
const asAscii = (text: string): string =>
  text.replace(/[^ -~]+/g, (run) => `${new URLSearchParams({ "": run })}`.slice(1));

/** Joins an engine's request with the caller's `params`, `headers` and identity. */
export function buildRequest(request: EngineRequest, { options, warn }: Channel): BuiltRequest {
  const url = parseUrl(request.url);
  checkOption(url && /^https?:/i.test(request.url), "url", "an http or https address");
  const { form, json } = request;
  const params = request.auxiliary ? undefined : options.params;
  setAll(url.searchParams, form || json ? request.query : { ...request.query, ...params });
  const body = json
    ? JSON.stringify({ ...json, ...params })
    : form && `${setAll(new URLSearchParams(), { ...form, ...params })}`;

  const { userAgent, contact, headers: given = {} } = options;
  const identity = asAscii(`${userAgent ?? `fossick/${VERSION}`}${contact ? ` (${contact})` : ""}`);
  if (inBrowser() && userAgent) warn("degraded", "a browser sends its own User-Agent");
  const login = url.username || url.password;
  const all = Object.entries({
    "user-agent": inBrowser() ? undefined : identity,
    "content-type": json ? "application/json" : form && "application/x-www-form-urlencoded",
    // fetch refuses credentials in a URL.
    authorization: login ? `Basic ${btoa(unescape(`${url.username}:${url.password}`))}` : undefined,
    ...request.headers,
  });
  if (login) url.username = url.password = "";
  const headers: Record<string, string> = {};
  for (const [name, value] of [
    ...all,
    ...(Symbol.iterator in given ? (given as [string, string][]) : Object.entries(given)),
  ]) {
    if (value === undefined) continue;
    const text = `${value}`.trim();
    checkOption(
      /^[\w!#-'*+.^`|~-]+$/.test(name) && /^[\t -~\x80-\xff]*$/.test(text),
      "a header or key",
      "Latin-1 text on one line",
    );
    headers[name.toLowerCase()] = text;
  }
  return { url, init: { method: request.method ?? (body === undefined ? "GET" : "POST"), headers, body } };
}
