import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type Hit,
  type Io,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asNumber,
  asRecord,
  cannotHonour,
  checkOption,
  type KeyedOptions,
  keyTraits,
  nextPageNumber,
  unrecognised,
} from "../kit/index.ts";
import type { Book, Link, LinkKind } from "./book.ts";
import { segment, withoutFinalSlash, words } from "./fields.ts";
import { diagnose, isNoMatch, readList, SITE, toBook } from "./isbndb-replies.ts";
import { type Term, type Traits, withShelf } from "./provider.ts";

export interface IsbndbOptions extends KeyedOptions {
  /** The rate of your plan. Default: 1. */
  requestsPerSecond?: number;
}

/** One of the service's lists, and its parameters other than those for paging. */
type Listing = [path: string, query?: EngineRequest["query"]];

const LONGEST_TEXT = 150;
/** Every plan takes this many ISBNs in a request. */
const LEAST_BULK = 10;
/** Some plans take 1,000, but a reply of over 6 MB fails. */
const MOST_BULK = 100;
const COLUMNS: Partial<Record<Term["key"], string>> = { title: "title", author: "author", subject: "subjects" };

function pathTo(list: string, text: string): string {
  // A URL reads these two as steps to another path.
  if (text === "." || text === "..") throw new SearchError("invalid-query", "the query has no words to search for");
  if (text.length <= LONGEST_TEXT) return `/${list}/${segment(text)}`;
  throw new SearchError("invalid-query", `the query is over the service's ${LONGEST_TEXT} characters`);
}

/** Whether one of the service's lists is just what the terms ask for. */
const isExact = ([first, second]: Term[]): boolean =>
  !second && (!!first?.id || (first?.key !== "publisher" && first?.key !== "combined"));

function listingFor(terms: Term[]): Listing {
  const [{ key, text, id }] = terms as [Term];
  if (!terms[1] && id) return [pathTo(key, id)];
  if (isExact(terms)) return [pathTo("books", text), { column: COLUMNS[key], shouldMatchAll: true }];
  const textOf = (...keys: Term["key"][]): string | undefined =>
    terms.flatMap((term) => (keys.includes(term.key) ? term.text : [])).join(" ") || undefined;
  const [author, publisher, subject] = [textOf("author"), textOf("publisher"), textOf("subject")];
  return ["/search/books", { text: textOf("title", "combined", "full"), author, publisher, subject }];
}

function askedFor({ text, fields }: Ask<number>): Listing {
  const terms = fields.author?.map((name): Term => ({ key: "author", text: name })) ?? [];
  return listingFor(text ? [{ key: "full", text }, ...terms] : terms);
}

const linkTo = (kind: LinkKind, name: string): Pick<Link, "url" | "id"> => ({
  url: `${SITE}/${kind}/${segment(name)}`,
  id: name,
});

/** ISBNdb, which needs a paid key. */
export function isbndb(options: IsbndbOptions = {}): Engine<Book> {
  const { url = "https://api2.isbndb.com", apiKey, requestsPerSecond = 1 } = options;
  checkOption(requestsPerSecond > 0, "requestsPerSecond", "a number above 0");
  const base = withoutFinalSlash(url);
  const common = { headers: { authorization: apiKey }, answers: [404] };
  const traits: Traits = {
    name: "isbndb",
    url,
    endpoints: [`${base}/*`],
    methods: ["GET", "POST"],
    headers: ["authorization"],
    ...keyTraits("ISBNDB_API_KEY", apiKey),
    pageSize: { default: 20, max: 100 },
    ceiling: 10_000,
    interval: Math.ceil(1000 / requestsPerSecond),
    diagnose,
  };

  function readPage<R extends Result>(
    [path, query]: Listing,
    name: string,
    toHit: (item: unknown) => Hit<R>,
    ask: Ask<number>,
    io: Io,
  ): Promise<EnginePage<R, number>> {
    const paging = { page: ask.position + 1, pageSize: ask.pageSize };
    return io.send({ ...common, url: base + path, query: { ...query, ...paging } }, (reply) => {
      const { items, total } = readList(reply, name);
      // A 404 on a later page says nothing of the list's length.
      if (ask.position && total === 0) return { hits: [], total: asNumber(io.state.total) };
      io.state.total = total;
      return { hits: items.map(toHit), total, next: nextPageNumber(ask, items.length, total, 0) };
    });
  }

  const bookSearch = (listing: (ask: Ask<number>) => Listing): Engine<Book> =>
    defineEngine<Book>({
      ...traits,
      dialect: { parameters: ["author"], skipPunctuation: true },
      filters: ["language", "from", "to"],
      async page(ask, io) {
        const [path, query] = listing(ask);
        const { language, from, to } = ask.filters;
        const lost = language && path === "/search/books";
        const warnings = cannotHonour(traits.name, lost && `language ${language} beside these fields`, io);
        const filters = { language: lost ? undefined : language?.toLowerCase(), publishedFrom: from, publishedTo: to };
        return { ...(await readPage([path, { ...query, ...filters }], "books", toBook, ask, io)), warnings };
      },
    });

  async function bulkLimit(io: Io): Promise<number> {
    const stated = await io.send({ ...common, url: `${base}/key` }, (reply) =>
      reply.status === 404 ? undefined : asNumber(asRecord(reply.json()).bulk_limit),
    );
    return Math.max(LEAST_BULK, Math.min(stated ?? 0, MOST_BULK));
  }

  return withShelf(bookSearch(askedFor), {
    keys: ["title", "author", "publisher", "subject", "combined", "full"],
    route: (terms) => ({
      engine: bookSearch(() => listingFor(terms)),
      // The service may match any one word of a field, and has no field for a title.
      check: isExact(terms) ? [] : terms.filter(({ key }) => key !== "full"),
    }),
    lookUp: ({ isbn13 }, io) =>
      io.send({ ...common, url: `${base}/book/${isbn13}` }, (reply) => {
        if (isNoMatch(reply)) return [];
        const { book } = asRecord(reply.json());
        if (!book) throw unrecognised();
        return [toBook(book)];
      }),
    bulk: {
      least: LEAST_BULK,
      limit: bulkLimit,
      lookUp: (isbns, io) =>
        io.send({ ...common, url: `${base}/books`, json: { isbns: isbns.map(({ isbn13 }) => isbn13) } }, (reply) =>
          readList(reply, "books").items.map(toBook),
        ),
    },
    link: linkTo,
    names(kind) {
      function toLink(item: unknown): Hit<Link> {
        const name = words(item);
        return name ? { ...linkTo(kind, name), title: name, kind, name } : {};
      }
      return defineEngine<Link>({
        ...traits,
        undated: true,
        page: (ask, io) => readPage([pathTo(`${kind}s`, ask.text)], `${kind}s`, toLink, ask, io),
      });
    },
  });
}
