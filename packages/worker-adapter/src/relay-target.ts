import type { Engine, RelayedRequest } from "@fossick/core";
import { SUGGESTIONS_QUEUE, whileSuggesting } from "@fossick/core/internal";
import { callsEndpoint, callsSuggestions } from "@fossick/core/remote";
import { parseUrl } from "@fossick/core/text";
import { Refusal } from "@fossick/serving";
import type { Vet } from "./relay-vetting.ts";

/** A request that the relay has agreed to make. */
export interface Target extends RelayedRequest {
  engine: Engine;
  /** The queue that it takes its turn in, if it is not a search. */
  queue?: string;
}

const ALWAYS_FORWARDED = ["accept", "accept-language", "content-type"];
/** What a header's value may hold. */
const LATIN_1_LINE = /^[\t -~\x80-\xff]*$/;
const METHODS_WITHOUT_BODY = new Set(["GET", "HEAD"]);

const hasLogin = (url: URL | undefined): boolean => Boolean(url?.username || url?.password);

/** The core sends a login in an engine's `url` as a header, which the engine does not list. */
function headersOf({ url = "", headers = [] }: Engine): readonly string[] {
  return hasLogin(parseUrl(url)) ? [...headers, "authorization"] : headers;
}

const notForwarded = (what: string): Refusal =>
  new Refusal(403, "unsupported", `the relay does not forward ${what}`, {
    remedy: "Give createRelay the same engine, with the same url.",
  });

/** Those of the visitor's headers that one of these engines would send. */
function readHeaders(form: URLSearchParams, engines: readonly Engine[]): Headers {
  const listed = new Set([...ALWAYS_FORWARDED, ...engines.flatMap(headersOf)].map((name) => name.toLowerCase()));
  const headers = new Headers();
  for (const [name, value] of new URLSearchParams(form.get("headers") ?? "")) {
    if (!listed.has(name.toLowerCase())) continue;
    if (!LATIN_1_LINE.test(value)) throw notForwarded("a header that is not Latin-1 text on one line");
    headers.set(name, value);
  }
  return headers;
}

function asSuggestion(engine: Engine, request: RelayedRequest): Target {
  return { ...request, engine: whileSuggesting(engine), queue: SUGGESTIONS_QUEUE };
}

/** Only the form is read, so the visitor's own cookies and credentials have no way to the service. */
export async function readTarget(
  form: URLSearchParams,
  engines: readonly Engine[],
  vet: Vet,
  signal: AbortSignal,
): Promise<Target> {
  const url = parseUrl(form.get("url") ?? "");
  if (!url || hasLogin(url)) throw notForwarded("to this address");
  url.hash = "";
  const method = (form.get("method") ?? "GET").toUpperCase();

  const suggester = engines.find((engine) => method === "GET" && callsSuggestions(engine, url));
  if (suggester)
    return asSuggestion(suggester, { url, method, headers: readHeaders(form, [suggester]), body: undefined });

  const atAddress = engines.filter((engine) => callsEndpoint(engine, url));
  if (atAddress.length === 0) throw notForwarded("to this address");

  const callers = atAddress.filter(({ methods = ["GET"] }) => methods.includes(method));
  if (callers.length === 0) throw notForwarded("this method to this address");

  const body = METHODS_WITHOUT_BODY.has(method) ? undefined : (form.get("body") ?? "");
  const request = { url, method, headers: readHeaders(form, callers), body };
  for (const engine of callers) {
    const purpose = await vet(engine, request, signal);
    if (purpose === "suggestions") return asSuggestion(engine, request);
    if (purpose === "search") return { ...request, engine };
  }
  throw notForwarded("to this address");
}
