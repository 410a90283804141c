import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type EngineTraits,
  type Hit,
  type Io,
  type NamedEngine,
  type Result,
} from "@fossick/core";
import {
  asNumber,
  asRecord,
  type CatalogueEntry,
  cannotHonour,
  checkOption,
  type KeyedOptions,
  keyTraits,
  nextPageNumber,
  pageAtNumber,
  reportUnknownOptions,
  unrecognised,
} from "../../kit/index.ts";
import type { Book, Link, LinkKind } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import { type BookTerm, withShelf } from "../shelf.ts";
import { cleanText } from "./fields.ts";
import { exactTerm, type Listing, listingFor, MIXED_SEARCH, pathTo, termsOf } from "./isbndb-lists.ts";
import { diagnose, isNoMatch, readList, SITE, toBook } from "./isbndb-replies.ts";
import { segment, withoutFinalSlash } from "./terms.ts";

/** Settings for `isbndb`. */
export interface IsbndbOptions extends KeyedOptions {
  /** The rate of your plan. Default: 1. */
  requestsPerSecond?: number;
}

/** One account at the service. */
interface Account {
  base: string;
  apiKey: string | undefined;
  traits: EngineTraits<number>;
}

/** Every plan takes this many ISBNs in a request. */
const LEAST_BULK = 10;
/** Some plans take 1,000, but a reply of over 6 MB fails. */
const MOST_BULK = 100;

/** The service answers 404 for "no match". */
function requestTo({ base, apiKey }: Account, path: string): EngineRequest {
  return { url: base + path, headers: { authorization: apiKey }, answers: [404] };
}

/** One page of a list, whose items the reply holds under `name`. */
function readPage<R extends Result>(
  account: Account,
  { path, query, name, toHit }: Listing & { name: string; toHit(item: unknown): Hit<R> },
  ask: Ask<number>,
  io: Io,
): Promise<EnginePage<R, number>> {
  const request = { ...requestTo(account, path), query: { ...query, page: ask.position + 1, pageSize: ask.pageSize } };
  return io.send(request, (reply) => {
    const { items, total } = readList(reply, name);
    // A 404 on a later page says nothing of the list's length.
    if (ask.position > 0 && total === 0) return { hits: [], total: asNumber(io.state.total) };
    io.state.total = total;
    return { hits: items.map(toHit), total, next: nextPageNumber(ask, items.length, total, 0) };
  });
}

/** Searches by the given terms, or else by its query. */
function bookSearch(account: Account, terms?: BookTerm[]): Engine<Book> {
  return defineEngine<Book>({
    ...account.traits,
    dialect: { parameters: ["author"], skipPunctuation: true, prefix: false },
    filters: ["language", "from", "to"],
    async page(ask, io) {
      const { path, query } = listingFor(terms ?? termsOf(ask));
      const { language, from, to } = ask.filters;
      const losesLanguage = language !== undefined && path === MIXED_SEARCH;
      const warnings = losesLanguage ? cannotHonour("isbndb", `language ${language} beside these fields`, io) : [];
      const filters = {
        language: losesLanguage ? undefined : language?.toLowerCase(),
        publishedFrom: from,
        publishedTo: to,
      };
      const list = { path, query: { ...query, ...filters }, name: "books", toHit: toBook };
      return { ...(await readPage(account, list, ask, io)), warnings };
    },
  });
}

function linkTo(kind: LinkKind, name: string): Pick<Link, "url" | "id"> {
  return { url: `${SITE}/${kind}/${segment(name)}`, id: name };
}

function nameSearch(account: Account, kind: LinkKind): Engine<Link> {
  function toHit(item: unknown): Hit<Link> {
    const name = cleanText(item);
    return name ? { ...linkTo(kind, name), title: name, kind, name } : {};
  }
  const name = `${kind}s`;
  return defineEngine<Link>({
    ...account.traits,
    undated: true,
    page: (ask, io) => readPage(account, { path: pathTo(name, ask.text), name, toHit }, ask, io),
  });
}

function lookUpOne(account: Account, { isbn13 }: Isbn, io: Io): Promise<Hit<Book>[]> {
  return io.send(requestTo(account, `/book/${isbn13}`), (reply) => {
    if (isNoMatch(reply)) return [];
    const { book } = asRecord(reply.json());
    if (!book) throw unrecognised();
    return [toBook(book)];
  });
}

function lookUpMany(account: Account, isbns: Isbn[], io: Io): Promise<Hit<Book>[]> {
  const request = { ...requestTo(account, "/books"), json: { isbns: isbns.map(({ isbn13 }) => isbn13) } };
  return io.send(request, (reply) => readList(reply, "books").items.map(toBook));
}

function askBulkSize(account: Account, io: Io): Promise<number> {
  return io.send(requestTo(account, "/key"), (reply) => {
    if (reply.status === 404) return LEAST_BULK;
    const stated = asNumber(asRecord(reply.json()).bulk_limit) ?? LEAST_BULK;
    return Math.max(LEAST_BULK, Math.min(stated, MOST_BULK));
  });
}

/** ISBNdb, which needs a paid key. */
export function isbndb(options: IsbndbOptions = {}): NamedEngine<"isbndb", Book> {
  reportUnknownOptions("isbndb", options, ["url", "apiKey", "requestsPerSecond"]);
  const { url = "https://api2.isbndb.com", apiKey, requestsPerSecond = 1 } = options;
  checkOption(requestsPerSecond > 0, "requestsPerSecond", "a number above 0");
  const base = withoutFinalSlash(url);
  const traits: EngineTraits<number> = {
    name: "isbndb",
    url,
    endpoints: [`${base}/*`],
    methods: ["GET", "POST"],
    headers: ["authorization"],
    ...keyTraits("ISBNDB_API_KEY", apiKey),
    pageSize: { default: 20, max: 100 },
    ceiling: 10_000,
    interval: Math.ceil(1000 / requestsPerSecond),
    pageAt: pageAtNumber({ first: 0 }),
    diagnose,
  };
  const account: Account = { base, apiKey, traits };
  return withShelf(bookSearch(account), {
    route: (terms) => ({
      engine: bookSearch(account, terms),
      check: exactTerm(terms) ? [] : terms.filter(({ key }) => key !== "full"),
    }),
    lookUp: (isbn, io) => lookUpOne(account, isbn, io),
    bulk: {
      size: LEAST_BULK,
      askSize: (io) => askBulkSize(account, io),
      lookUp: (isbns, io) => lookUpMany(account, isbns, io),
    },
    link: linkTo,
    names: (kind) => nameSearch(account, kind),
  });
}

export const isbndbEntry: CatalogueEntry = {
  name: "isbndb",
  group: "books",
  summary: "Books in ISBNdb",
  terms:
    "It is a paid service, with a daily quota in which each ISBN of a bulk request counts. Its search by subject is deprecated.",
  evidence: { recordings: "2020-03" },
  knownQuery: "lighthouse",
  create: ({ url, env }) => isbndb({ url, apiKey: env?.ISBNDB_API_KEY }),
};
