import type { Engine } from "@fossick/core";
import { callsEndpoint, parseUrl } from "@fossick/core/internal";
import { Refusal } from "./answer.ts";

/** A request that the relay has agreed to make. */
export interface Target {
  engine: Engine;
  url: URL;
  method: string;
  headers: Headers;
  body: string | undefined;
}

const ALWAYS_FORWARDED = ["accept", "accept-language", "content-type"];

/** The core sends a login in an engine's `url` as a header, which the engine does not list. */
function headersOf({ url = "", headers = [] }: Engine): readonly string[] {
  const address = parseUrl(url);
  return address?.username || address?.password ? [...headers, "authorization"] : headers;
}

const notForwarded = (what: string): Refusal =>
  new Refusal(403, "unsupported", `the relay does not forward ${what}`, {
    remedy: "Give createRelay the same engine, with the same url.",
  });

/** Only the form is read, so the visitor's own cookies and credentials have no way to the service. */
export function readTarget(form: URLSearchParams, engines: readonly Engine[]): Target {
  const address = form.get("url") ?? "";
  const method = (form.get("method") ?? "GET").toUpperCase();
  const url = parseUrl(address);
  const known = url && !url.username && !url.password ? engines.filter((engine) => callsEndpoint(engine, url)) : [];
  if (!url || !known[0]) throw notForwarded("to this address");
  const callers = known.filter(({ methods = ["GET"] }) => methods.includes(method));
  const [engine] = callers;
  if (!engine) throw notForwarded("this method to this address");
  url.hash = "";

  const listed = [...ALWAYS_FORWARDED, ...callers.flatMap(headersOf)].map((name) => name.toLowerCase());
  const headers = new Headers();
  for (const [name, value] of new URLSearchParams(form.get("headers") ?? "")) {
    if (!listed.includes(name.toLowerCase())) continue;
    if (!/^[\t -~\x80-\xff]*$/.test(value)) throw notForwarded("a header that is not Latin-1 text on one line");
    headers.set(name, value);
  }
  const body = method === "GET" || method === "HEAD" ? undefined : (form.get("body") ?? "");
  return { engine, url, method, headers, body };
}
