import { type Engine, explain, type TransportOptions, type Warning } from "@fossick/core";
import { canSuggest, checkOption, searchTypeOf, warning, writeError } from "@fossick/core/internal";
import {
  answerJson,
  checkCounts,
  cursorSeal,
  type GuardOptions,
  guard,
  type Handler,
  holdsSecret,
  nameEngines,
  runSearch,
  type SearchCall,
  scrubber,
  transportOf,
  usualMergeDeadline,
} from "@fossick/serving";
import { runSuggest } from "./run-suggest.ts";
import { isOn, type Offer, readSearchCall, readSuggestCall } from "./search-call.ts";

/** The transport options apply to every search that the endpoint runs. */
export interface SearchHandlerOptions extends GuardOptions, Omit<TransportOptions, "signal"> {
  /** With their keys. A call names one, or several to merge; by default all but those of images and videos. A record gives them other names. */
  engines: readonly Engine[] | Record<string, Engine>;
  /** Signs cursors, so that only those that this endpoint gave out are accepted. At least 16 random characters. */
  secret?: string;
  /** The most results in one answer. Default: 100. */
  maxLimit?: number;
  /** The most requests that one call causes, retries and redirects included. Default: 5 an engine, and at least 10. */
  maxRequests?: number;
  /** Milliseconds for one call. Default: 55,000, just inside a client's default `timeout`. */
  deadline?: number;
  /**
   * When a call merges engines, the milliseconds that each may take before it becomes a warning. Default: 10,000, or
   * four fifths of `deadline` if that is less.
   */
  mergeDeadline?: number;
  /**
   * `false` refuses `{ native }` queries. Set it for a private index, where they reach every field, whatever its
   * `searchFields`. Default: true.
   */
  native?: boolean;
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: 30,000. */
  maxWait?: number;
}

const NAME = "the search endpoint";

function listEngines(engines: Map<string, Engine>): object[] {
  return [...engines].map(([name, engine]) => ({
    name,
    type: searchTypeOf(engine),
    index: engine.index,
    suggests: canSuggest(engine) || undefined,
  }));
}

function writeWarning(warning: Warning): object {
  return warning.error ? { ...warning, error: writeError(warning.error) } : warning;
}

/**
 * Runs searches on the server, where the keys are, for `remote` or any client of JSON.
 * `GET ?q=otter` searches, `&explain` shows the translation instead, `?suggest=ott` gives suggestions, and a bare
 * GET lists the engines.
 *
 * @example
 * export default { fetch: createSearchHandler({ engines: [braveApi({ apiKey })], origins: ["https://app.example"] }) };
 */
export function createSearchHandler(options: SearchHandlerOptions): Handler {
  const engines = nameEngines(options?.engines);
  const { maxLimit = 100, maxRequests, deadline = 55_000, mergeDeadline, native = true } = options;
  checkCounts({ maxLimit, maxRequests, deadline, mergeDeadline });
  checkOption(typeof native === "boolean", "native", "true or false");
  const offer: Offer = { engines, maxLimit, mergeDeadline: mergeDeadline ?? usualMergeDeadline(deadline), native };
  const budget = { name: NAME, maxRequests, deadline };
  const transport = transportOf(options);
  const { seal, open } = cursorSeal(options.secret);
  const scrub = scrubber([...engines.values()], options.headers);

  async function searchReply(call: SearchCall, signal: AbortSignal): Promise<object> {
    const start = call.cursor === undefined ? undefined : await open(call.cursor, call.identity);
    const found = await runSearch({ ...call, cursor: start }, { ...transport, signal }, budget);
    if (holdsSecret(found.results, scrub)) {
      found.warnings.push(warning(call.engine.name, "degraded", "a result held a secret of the server's, now ***"));
    }
    return {
      results: found.results,
      total: found.total,
      // An older endpoint ignores the parameter, so this tells a client that it was read.
      sort: call.options.sort,
      correction: found.correction,
      warnings: found.warnings.map(writeWarning),
      cursor: found.cursor === undefined ? undefined : await seal(found.cursor, call.identity),
    };
  }

  async function reply(form: URLSearchParams, { method, signal }: Request): Promise<object> {
    if (method === "GET" && form.toString() === "") return { engines: listEngines(engines) };
    if (form.has("suggest")) {
      const asked = readSuggestCall(form, offer);
      return { suggestions: await runSuggest(asked, { ...transport, signal }, budget) };
    }
    const call = readSearchCall(form, offer);
    if (isOn(form, "explain")) return { explanation: explain(call.engine, call.query, call.options) };
    return searchReply(call, signal);
  }

  return guard(options, {
    name: NAME,
    methods: ["GET", "POST"],
    scrub,
    answer: async (sent, request) => answerJson(await reply(new URLSearchParams(sent), request), scrub),
  });
}
