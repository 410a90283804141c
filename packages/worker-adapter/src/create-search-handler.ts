import { type Engine, explain, type TransportOptions } from "@fossick/core";
import { checkEngines, checkOption, isCount, settleOptions, writeError } from "@fossick/core/internal";
import { answerJson } from "./answer.ts";
import { cursorSeal } from "./cursor-seal.ts";
import { type GuardOptions, guard, type Handler } from "./guard.ts";
import { runSearch } from "./run-search.ts";
import { scrubber } from "./scrub.ts";
import { isOn, readSearchCall } from "./search-call.ts";

/** The transport options apply to every search that the endpoint runs. */
export interface SearchHandlerOptions extends GuardOptions, Omit<TransportOptions, "signal"> {
  /** With their keys. A call names one, or several to merge; by default all. A record gives them other names. */
  engines: readonly Engine[] | Record<string, Engine>;
  /** Signs cursors, so that only those that this endpoint gave out are accepted. At least 16 random characters. */
  secret?: string;
  /** The most results in one answer. Default: 100. */
  maxLimit?: number;
  /** The most requests that one call causes, retries and redirects included. Default: 5 an engine, and at least 10. */
  maxRequests?: number;
  /** Milliseconds for one call. Default: 55,000, just inside a client's default `timeout`. */
  deadline?: number;
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: 30,000. */
  maxWait?: number;
}

const NAME = "the search endpoint";

function nameEngines(given: SearchHandlerOptions["engines"]): Map<string, Engine> {
  const entries = Object.entries(given ?? {});
  checkEngines(entries.map(([, engine]) => engine));
  const named = new Map(entries.map(([key, engine]) => [Array.isArray(given) ? engine.name : key, engine]));
  checkOption(named.size === entries.length, "engines", "a record, such as { docs, blog }, if two share a name");
  return named;
}

/**
 * Runs searches on the server, where the keys are, for `remote` or any client of JSON.
 * `GET ?q=otter` searches, `&explain` shows the translation instead, and a bare GET lists the engines.
 *
 * @example
 * export default { fetch: createSearchHandler({ engines: [braveApi({ apiKey })], origins: ["https://app.example"] }) };
 */
export function createSearchHandler(options: SearchHandlerOptions): Handler {
  const engines = nameEngines(options?.engines);
  const { maxLimit = 100, maxRequests, deadline = 55_000 } = options;
  for (const [name, value = 1] of Object.entries({ maxLimit, maxRequests, deadline })) {
    checkOption(isCount(value) && value > 0, name, "a whole number from 1");
  }
  const { fetch, headers, userAgent, contact, timeout, retries, maxBytes, parsers } = options;
  const { pace, maxWait = 30_000, onEvent } = options;
  const transport = settleOptions({
    fetch,
    headers,
    userAgent,
    contact,
    timeout,
    retries,
    maxBytes,
    parsers,
    pace,
    maxWait,
    onEvent,
  });
  const { seal, open } = cursorSeal(options.secret);
  const scrub = scrubber([...engines.values()], headers);

  async function reply(form: URLSearchParams, { method, signal }: Request): Promise<object> {
    if (method === "GET" && !`${form}`) return { engines: [...engines].map(([name, { index }]) => ({ name, index })) };
    const call = readSearchCall(form, engines, maxLimit);
    if (isOn(form, "explain")) return { explanation: explain(call.engine, call.query, call.options) };
    const { results, total, warnings, cursor } = await runSearch(
      { ...call, cursor: call.cursor && (await open(call.cursor, call.identity)) },
      { ...transport, signal },
      { maxRequests, deadline },
    );
    return {
      results,
      total,
      warnings: warnings.map((warning) => ({ ...warning, error: warning.error && writeError(warning.error) })),
      cursor: cursor && (await seal(cursor, call.identity)),
    };
  }

  const answer = async (form: URLSearchParams, request: Request): Promise<Response> =>
    answerJson(await reply(form, request), scrub);
  return guard(options, { name: NAME, methods: ["GET", "POST"], scrub, answer });
}
