import { explain, type TransportOptions } from "@fossick/core";
import { checkOption, isCount, reportUnknownOptions } from "@fossick/core/internal";
import { writeError } from "@fossick/core/remote";
import {
  answerError,
  answerJson,
  checkCounts,
  checkSecret,
  cursorSeal,
  engineFinder,
  GUARD_OPTIONS,
  type GuardOptions,
  guard,
  type OfferedEngines,
  type Outcome,
  recentPages,
  runSearch,
  type Scrub,
  type SearchHandler,
  scrubber,
  secretFor,
  shownError,
  TRANSPORT_OPTIONS,
  transportOf,
  usualMergeDeadline,
  type Visitor,
  type VisitorOptions,
  writeJson,
} from "@fossick/serving";
import { runSuggest } from "./run-suggest.ts";
import { isOn, type Offer, readSearchCall, readSuggestCall, reportNotTaken } from "./search-call.ts";
import { streamLines } from "./stream-answers.ts";
import { appliedIn, listEngines, writeAnswer } from "./write-answer.ts";

/** The transport options apply to every search that the endpoint runs. For signed-in visitors, add `VisitorOptions`. */
export interface SearchHandlerOptions extends GuardOptions, Omit<TransportOptions, "signal"> {
  /** With their keys. A call names one, or several to merge; by default all but those of images and videos. A record gives them other names. */
  engines: OfferedEngines;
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
   * `searchFields`. Default: true, or under `identify` false.
   */
  native?: boolean;
  /**
   * Milliseconds for which a search's pages are kept in this instance's memory, apart for each visitor, so that
   * following its cursor asks no service for a page again. A new search always asks. 0 keeps none. Default: 120,000.
   */
  keepPagesFor?: number;
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: 30,000. */
  maxWait?: number;
}

/** One request, with what its visitor is offered. */
interface Visit {
  request: Request;
  form: URLSearchParams;
  visitor: Visitor | undefined;
  offer: Offer;
  scrub: Scrub;
}

const NAME = "the search endpoint";
const OWN_OPTIONS = [
  "engines",
  "secret",
  "maxLimit",
  "maxRequests",
  "deadline",
  "mergeDeadline",
  "native",
  "keepPagesFor",
] as const;

/** Without `identify`, an engine or a `fetch` of the owner's may still answer each session in its own way. */
function visitorKey(visitor: Visitor | undefined, { url, headers }: Request): string {
  return visitor?.id ?? JSON.stringify([new URL(url).host, headers.get("authorization"), headers.get("cookie")]);
}

/**
 * Runs searches on the server, where the keys are, for `createClient`, `remote` or any client of JSON.
 * `GET ?q=otter` searches, `&explain` shows the translation instead, `?suggest=ott` gives suggestions, and a bare
 * GET lists the engines.
 *
 * @example
 * export default { fetch: createSearchHandler({ engines: [braveApi({ apiKey })], origins: ["https://app.example"] }) };
 */
export function createSearchHandler<Who extends Visitor = Visitor, Engines extends OfferedEngines = OfferedEngines>(
  options: Omit<SearchHandlerOptions, "engines"> & VisitorOptions<Who, Engines>,
): SearchHandler<Engines> {
  const enginesFor = engineFinder(options);
  const { maxLimit = 100, maxRequests, deadline = 55_000, keepPagesFor, secret } = options;
  const { mergeDeadline = usualMergeDeadline(deadline), native = !options.identify } = options;
  checkCounts({ maxLimit, maxRequests, deadline, mergeDeadline });
  checkOption(typeof native === "boolean", "native", "true or false");
  checkOption(keepPagesFor === undefined || isCount(keepPagesFor), "keepPagesFor", "a whole number from 0");
  checkSecret(secret);
  reportUnknownOptions("createSearchHandler", options, [...OWN_OPTIONS, ...GUARD_OPTIONS, ...TRANSPORT_OPTIONS]);
  const budget = { name: NAME, maxRequests, deadline };
  const transport = transportOf(options);
  /** Engines that are the same for every visitor are searched for secrets once. */
  const scrubs = new WeakMap<object, Scrub>();
  const pageKeeper = recentPages(keepPagesFor);

  async function answerSearch({ request, form, visitor, offer, scrub }: Visit): Promise<Response> {
    const call = readSearchCall(form, offer);
    if (isOn(form, "explain"))
      return answerJson({ explanation: explain(call.engine, call.query, call.options) }, scrub);
    const cursors = cursorSeal(secretFor(secret, visitor));
    const cursor = call.cursor && (await cursors.open(call.cursor, call.identity));
    const lost = reportNotTaken(form, call);
    const [withKeys, withOrigins] = [isOn(form, "keys"), isOn(form, "origins")];
    const writing = { call, cursors, scrub, lost, withKeys, withOrigins };
    const isStreamed = isOn(form, "stream");
    const aroundPage = pageKeeper(call, { visitor: visitorKey(visitor, request), rereads: isOn(form, "resume") });
    const serverOptions = {
      context: visitor,
      aroundPage,
      // The order of arrival differs from call to call, so numbered pages would miss some results and repeat others.
      byArrival: isStreamed && call.options.offset === undefined,
      keepsOrigins: withKeys || withOrigins,
    };
    const opened = { ...call, cursor, options: { ...call.options, ...serverOptions } };

    async function run(signal: AbortSignal, sendPart?: (part: Outcome) => Promise<void>): Promise<object> {
      return writeAnswer(await runSearch(opened, { ...transport, signal }, budget, sendPart), writing);
    }

    if (!isStreamed) return answerJson(await run(request.signal), scrub);
    return streamLines(
      request,
      async (send, signal) => {
        const last = await run(signal, async (part) => {
          send(writeJson({ ...(await writeAnswer(part, writing)), isPartial: true }, scrub));
        });
        return writeJson(last, scrub);
      },
      (thrown) => writeJson({ error: writeError(shownError(thrown, NAME, request)) }, scrub),
    );
  }

  async function answerVisit(visit: Visit): Promise<Response> {
    const { request, form, visitor, offer, scrub } = visit;
    const isBare = request.method === "GET" && form.toString() === "";
    if (isBare) return answerJson({ engines: listEngines(offer.engines) }, scrub);
    if (!form.has("suggest")) return answerSearch(visit);
    const settings = { ...transport, signal: request.signal, context: visitor };
    const call = readSuggestCall(form, offer);
    const suggestions = await runSuggest(call, settings, budget);
    return answerJson({ suggestions, applied: appliedIn(call.options) }, scrub);
  }

  async function answer(sent: string, request: Request, visitor: Visitor | undefined): Promise<Response> {
    const engines = await enginesFor(visitor);
    const scrub = scrubs.get(engines) ?? scrubber([...engines.values()], options.headers);
    scrubs.set(engines, scrub);
    const offer = { engines, maxLimit, mergeDeadline, native };
    return answerVisit({ request, form: new URLSearchParams(sent), visitor, offer, scrub }).catch((thrown) =>
      answerError(shownError(thrown, NAME, request), scrub),
    );
  }

  return guard(options, { name: NAME, methods: ["GET", "POST"], scrub: scrubber([], options.headers), answer });
}
