// Compiled and never run: options and values written out in full, and the types that a user's code relied on.
import * as fossick from "fossick";
import * as books from "fossick/books";
import * as engines from "fossick/engines";
import * as node from "fossick/node";
import * as transport from "fossick/transport";
import * as worker from "fossick/worker";
import { type Note, notes, notesRequest, readNotes } from "./own-engines.ts";
import { LoggingPacer, parsers, SlowStore, services } from "./own-parts.ts";

const transportOptions = {
  fetch,
  headers: { "x-tenant": "a" },
  userAgent: "app/1",
  contact: "me@example.org",
  timeout: 1000,
  retries: 1,
  pace: new LoggingPacer(),
  maxWait: 1000,
  maxBytes: 1000,
  parsers,
  onEvent(event: fossick.SearchEvent) {
    if (event.type === "response") console.log(event.engine, event.url, event.status + event.bytes + event.time);
    if (event.type === "retry") console.log(event.error.code);
  },
} satisfies fossick.TransportOptions;

export async function searching(signal: AbortSignal) {
  const found: fossick.Search<Note, { id: number }> = fossick.search(notes(), "otter", {
    ...transportOptions,
    signal,
    limit: 1,
    pageSize: 1,
    cursor: undefined,
    keep: true,
    prefetch: true,
    language: "de",
    region: "CH",
    safeSearch: true,
    from: new Date(),
    to: "2024",
    params: { a: 1, b: "b", c: true },
    strict: true,
    raw: true,
    context: { id: 1 },
    onPage: ({ number, context }) => number + (context?.id ?? 0),
  });
  found.seek(found.index + found.page + (found.total ?? 0) + (found.response?.status ?? 0));
  for await (const page of found.pages()) page satisfies fossick.Page<Note>;
  const { query } = found;
  const typed: string = typeof query === "string" ? query : "text" in query ? query.text : query.native;
  return fossick.printQuery(fossick.parseQuery(fossick.unescapeQuery(fossick.escapeQuery(typed))));
}

export async function resultTypes() {
  const first = <R extends fossick.Result>(engine: fossick.Engine<R>) => fossick.search(engine, "otter").first();
  const paper = await first(fossick.cached(fossick.merge([engines.arxiv(), engines.crossref(), engines.pubmed()])));
  paper?.authors satisfies string[] | undefined;
  (await first(fossick.fallback([engines.openAlex()])))?.citations satisfies number | undefined;
  (await first(engines.github()))?.stars satisfies number | undefined;
  (await first(engines.github({ type: "issues" })))?.state satisfies string | undefined;
  (await first(engines.ebay()))?.price satisfies engines.Money | undefined;
  (await first(engines.braveApi({ apiKey: "k" })))?.excerpts satisfies string[] | undefined;
  (await first(engines.searxng()))?.category satisfies string | undefined;
  (await first(engines.serpApi()))?.siteName satisfies string | undefined;
  (await first(fossick.remote<engines.Paper>({ url: "/search", engine: ["a"] })))?.doi satisfies string | undefined;
  (await first(engines.local({ documents: [{ url: "u", title: "t", shelf: 1 }] })))?.shelf satisfies number | undefined;
  const solr = engines.solr({ url: "u", toResult: (document: { n: number }) => ({ shelf: document.n }) });
  (await first(solr))?.shelf satisfies number | undefined;
}

export function optionsKeptInVariables(keyed: engines.KeyedOptions, searxng: engines.SearxngOptions): fossick.Engine[] {
  const factories: ((options: engines.KeyedOptions) => fossick.Engine)[] = [engines.serper, engines.tavily];
  const typed: [fossick.Engine<engines.BraveApiResult>, fossick.Engine<engines.SerpApiResult>] = [
    engines.braveApi(keyed),
    engines.serpApi(keyed),
  ];
  const instance: fossick.Engine<engines.SearxngResult> = engines.searxng(searxng);
  return [...factories.map((create) => create(keyed)), ...typed, instance];
}

/** The values that a user's unit tests build by hand. */
export function handMade() {
  const ask = { text: "", fields: {}, filters: {}, query: "", position: 0, pageSize: 1, limit: 1 };
  const reply: fossick.Reply = { url: "", status: 200, headers: new Headers(), text: "", json: () => ({}) };
  const result: fossick.Result = { url: "", title: "", engine: "", rank: 1, normalizedScore: 1000 };
  const book: books.Book = { ...result, kind: "edition" };
  const warning: fossick.Warning = { code: "partial", engine: "", message: "" };
  const batch: fossick.Batch = { results: [result], place: [0, 10, 1, 0, ""], warnings: [warning] };
  const tree: fossick.QueryNode = { type: "not", node: { type: "field", field: "site", text: "example.org" } };
  const error = new fossick.SearchError("http", "", { engine: "", status: 500, retryAt: new Date(), passing: true });
  const entry: engines.CatalogueEntry = {
    name: "notes",
    group: "any-site",
    summary: "",
    terms: "",
    evidence: {},
    knownQuery: "",
    create: notes,
  };
  return [notesRequest(ask), readNotes(reply, ask), book, batch, tree, error, entry, fossick.toHtml(result)];
}

export async function library(providers: fossick.Engine[]) {
  const shelf: books.Library = books.books([...providers, books.sru({ preset: "dnb" })], { fill: true, timeout: 1 });
  for await (const outcome of shelf.findMany(["9782070427796"])) {
    if (outcome.status === "found") (await shelf.authorsOf(outcome.book)) satisfies books.Author[];
    else if (outcome.status === "invalid") outcome.reason satisfies string;
    else if (outcome.status === "failed") outcome.error satisfies fossick.SearchError;
    else outcome.status satisfies "not-found";
  }
  return shelf.search({ title: "otter", author: await shelf.findAuthor("Müller") }, { limit: 1 });
}

export function servers() {
  const guards = {
    origins: ["https://app.example"],
    authorize: async (request: Request) => request.headers.has("x-pass"),
    rateLimit: { requests: 1, per: 1000, client: (request: Request) => request.headers.get("x-client") },
  };
  const stub = { fetch: async () => ({ ok: true, text: async () => "0" }) };
  const redis: node.RedisClient = { eval: async () => 0 };
  const jar: transport.CookieJar = { getCookieString: () => "", setCookie() {} };
  const stores: fossick.CacheStore[] = [
    new SlowStore(),
    node.redisStore(redis, { prefix: "app:" }),
    worker.kvStore({ get: async () => null, put: async () => {} }),
    worker.cacheApiStore("app"),
  ];
  const pacers: fossick.Pacer[] = [
    node.redisPacer(redis),
    worker.durablePacer({ idFromName: (name) => name, get: () => stub }),
  ];
  const limits = { secret: "", maxLimit: 1, maxRequests: 1, deadline: 1 };
  const handlers: worker.Handler[] = [
    worker.createSearchHandler({ ...guards, ...transportOptions, ...limits, engines: { notes: notes() } }),
    worker.createRelay({ ...guards, engines: [notes()], pace: pacers[0], fetch: services, timeout: 1, maxBytes: 1 }),
  ];
  const fetches: fossick.Fetch[] = [
    node.nodeFetch({ proxy: { url: "http://proxy.example", username: "", password: "" }, cookies: jar }),
    transport.withRobots(transport.withCookies(services, jar), { userAgent: "app", maxWait: 1 }),
    node.replay(node.record(services, { secrets: [""] }).har()),
    fossick.viaRelay("/relay", { engines: [notes()], headers: {}, fetch }),
  ];
  const object = new worker.PacerObject({ storage: { get: async () => undefined, put: async () => {} } });
  return [stores, fetches, object, node.serve(handlers[0], { port: 0, host: "127.0.0.1" })];
}
