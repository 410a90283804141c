// A user's engines, in each form that the release allowed.
import {
  type Ask,
  type Batch,
  type Dialect,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type Hit,
  type Io,
  type Json,
  type Reply,
  type Result,
  SearchError,
} from "fossick";
import { readHtml, readXml } from "fossick/engines";

export interface Note extends Result {
  stars?: number;
}

const dialect: Dialect = {
  phrase: true,
  not: "NOT $",
  or: " OR ",
  brackets: true,
  fields: { title: "name:$" },
  parameters: ["site"],
  quote: /^(NOT|OR)$|:/,
  dates: (from, to) => `day:[${from ?? "*"} TO ${to ?? "*"}]`,
};

const NOTES = "https://notes.example/find";

export function notesRequest({ text, position, pageSize, fields, filters }: Ask<number>): EngineRequest {
  return { url: NOTES, query: { q: text, skip: position, take: pageSize, site: fields.site, lang: filters.language } };
}

export function readNotes(reply: Reply, { position }: Ask<number>): EnginePage<Note, number> {
  const { items, total } = Object(reply.json()) as { items?: Hit<Note>[]; total: number };
  if (!Array.isArray(items)) throw new SearchError("parse", "the reply has no list of items");
  const end = position + items.length;
  return { hits: items, total, next: end < total ? end : undefined };
}

export const notes = (): Engine<Note> =>
  defineEngine<Note>({
    name: "notes",
    url: NOTES,
    dialect,
    filters: ["language"],
    pageSize: { default: 2, max: 100, resizable: true },
    interval: 20,
    coolDown: 60_000,
    ceiling: 1000,
    identity: { edition: 1 },
    keys: (result) => [result.url],
    diagnose(reply) {
      if (reply.text === "captcha") throw new SearchError("blocked", "it asks for a captcha", { remedy: "Wait." });
    },
    request: notesRequest,
    parse: readNotes,
  });

/** Several requests a page, a token for a position, a key, and signing in. */
export function archive(apiKey?: string): Engine {
  const [url, sessionUrl] = ["https://archive.example/search", "https://archive.example/session"];
  return defineEngine<Result, string>({
    name: "archive",
    url,
    endpoints: [url, sessionUrl],
    methods: ["GET", "POST"],
    headers: ["x-session"],
    key: { variable: "ARCHIVE_KEY", option: "apiKey", missing: !apiKey },
    secrets: () => [apiKey],
    interval: (contact) => (contact ? 0 : 1),
    start: "",
    isPosition: (position) => typeof position === "string",
    login: (credentials, io) => io.send({ url: sessionUrl, form: { ...credentials }, auxiliary: true }, () => {}),
    logout: (io) => io.send({ url: sessionUrl, method: "POST", auxiliary: true }, () => {}),
    async page({ position }, io) {
      io.state.session ??= await io.send({ url: sessionUrl, json: { apiKey }, auxiliary: true }, ({ text }) => text);
      const request = { url, query: { after: position || undefined }, headers: { "x-session": `${io.state.session}` } };
      return io.send(request, async (reply) => {
        const page = await (position ? readXml(reply) : readHtml(reply, { from: /<a/ }));
        const hits = page
          .select(position ? "p/a" : "a")
          .map((link) => ({ url: link.attribute("href"), title: link.text() }));
        return { hits, next: position ? undefined : "second", warnings: position ? ["one shard did not answer"] : [] };
      });
    },
  });
}

/** A plain object that speaks some other protocol. */
export const socket: Engine = {
  name: "socket",
  page: (_ask: Ask, io: Io) =>
    io.exchange("socket.example", async (signal) => ({
      hits: signal.aborted ? [] : [{ url: "https://socket.example/1", title: `Within ${io.options.timeout} ms` }],
    })),
};

/** An engine made of another, which keeps the other's places as its positions. */
export function numbered<R extends Result>(inner: Engine<R>): Engine<R> {
  return {
    name: "numbered",
    engines: [inner],
    start: null,
    isPosition: () => true,
    async page(ask, io) {
      const batch: Batch<R> = await io.read(inner, ask.position, { wholePage: true, deadline: 60_000 });
      const next: Json | undefined = batch.next;
      const pageNumber: number = batch.place[2];
      const hits = batch.results.map((result) => ({ ...result, title: `${pageNumber}: ${result.title}` }));
      return { hits, here: batch.place, next, total: batch.total, warnings: batch.warnings };
    },
  };
}
