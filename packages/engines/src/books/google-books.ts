import {
  type Dialect,
  defineEngine,
  type Engine,
  type EngineRequest,
  type Hit,
  type Reply,
  SearchError,
} from "@fossick/core";
import {
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  googleStyle,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import type { Book } from "./book.ts";
import { bookDate, distinct, isbnFields, languageCode, pageCount, segment, titleFields, words } from "./fields.ts";
import { asking, type KeyName, type Term, withShelf } from "./provider.ts";
import { eachWord, phrase } from "./terms.ts";

export interface GoogleBooksOptions extends KeyedOptions {
  /** A country code, such as `US`. The service demands one of addresses that it can't place. */
  country?: string;
}

const KEY_VARIABLE = "GOOGLE_BOOKS_API_KEY";
/** What the service gives as the total of most searches. */
const PLACEHOLDER_TOTAL = 1_000_000;
const PREFIXES: Partial<Record<KeyName, string>> = {
  title: "intitle:",
  author: "inauthor:",
  publisher: "inpublisher:",
  subject: "subject:",
};

const dialect = (): Dialect =>
  googleStyle({
    fields: { title: "intitle:$", author: "inauthor:$" },
    quote: /^([-+~(].|(OR|AND|[|*])$)|^(in(title|author|publisher)|subject|isbn|lccn|oclc):./i,
  });

function write({ key, text: value, id }: Term): string[] {
  const prefix = PREFIXES[key] ?? "";
  return id ? [`${prefix}${phrase(id, dialect())}`] : eachWord(value, `${prefix}$`, dialect());
}

function toBook(volume: Record<string, unknown>): Hit<Book> {
  const id = words(volume.id);
  const info = asRecord(volume.volumeInfo);
  const isbns = asList(info.industryIdentifiers)
    .map(asRecord)
    .filter(({ type }) => type === "ISBN_13" || type === "ISBN_10");
  const image = (size: string): string | undefined =>
    asText(asRecord(info.imageLinks)[size])?.replace(/^http:/, "https:");
  return {
    url: id && `https://books.google.com/books?id=${segment(id)}`,
    ...titleFields(info.title, info.subtitle),
    id,
    kind: "edition",
    ...isbnFields(isbns.map(({ identifier }) => identifier)),
    authors: distinct(info.authors),
    publisher: words(info.publisher),
    subjects: distinct(info.categories),
    published: bookDate(info.publishedDate),
    pages: pageCount(info.pageCount),
    language: languageCode(info.language),
    imageUrl: image("thumbnail"),
    thumbnailUrl: image("smallThumbnail"),
    description: asText(info.description) ?? asPlainText(asRecord(volume.searchInfo).textSnippet),
    raw: volume,
  };
}

function readVolumes(reply: Reply, isFirstPage: boolean): { hits: Hit<Book>[]; total?: number } {
  const body = asRecord(reply.json());
  const total = asNumber(body.totalItems);
  const hits = resultList(body.items ?? []).map(toBook);
  if (hits[0]) return { hits, total: total === PLACEHOLDER_TOTAL ? undefined : total };
  // A list runs dry long before its total.
  if (isFirstPage ? total !== 0 : total === undefined) throw unrecognised();
  return { hits, total: isFirstPage ? 0 : undefined };
}

function diagnose(reply: Reply): void {
  if (reply.status < 400 || reply.status >= 500) return;
  const error = asRecord(asRecord(reply.json()).error);
  const reasons = [...asList(error.errors), ...asList(error.details)].map((each) => asRecord(each).reason).join(" ");
  if (/keyInvalid|keyExpired|API_KEY_/.test(reasons)) throw keyRefused(KEY_VARIABLE);
  if (reasons.includes("unknownLocation")) {
    throw new SearchError("invalid-option", "the service can't tell which country this address is in", {
      remedy: 'Pass country, as in googleBooks({ country: "US" }) (the command reads GOOGLE_BOOKS_COUNTRY).',
    });
  }
  if (/dailyLimit|per day/i.test(`${reasons} ${error.message}`))
    throw new SearchError("quota", "today's calls are used up");
  if (/rateLimit/i.test(reasons)) throw new SearchError("rate-limited", "the rate was exceeded", { passing: true });
  if (reply.status === 400) throw new SearchError("invalid-query", "the service refused the request");
}

/** Google Books, which needs a free key. */
export function googleBooks(options: GoogleBooksOptions = {}): Engine<Book> {
  const { url = "https://www.googleapis.com/books/v1/volumes", apiKey, country } = options;
  const request = (query: EngineRequest["query"]): EngineRequest => ({
    url,
    query: { ...query, country, key: apiKey },
  });
  const engine = defineEngine<Book>({
    name: "googleBooks",
    url,
    cors: true,
    identity: country,
    ...keyTraits(KEY_VARIABLE, apiKey),
    dialect: dialect(),
    filters: ["language"],
    pageSize: { default: 20, max: 40, resizable: true },
    roughTotal: true,
    interval: 600,
    diagnose,
    request: ({ text: q, position, pageSize, filters }) =>
      request({ q, startIndex: position, maxResults: pageSize, langRestrict: filters.language?.split("-")[0] }),
    parse(reply, { position, pageSize }) {
      const { hits, total } = readVolumes(reply, !position);
      const end = position + hits.length;
      // Neither a short page nor the total can be trusted alone.
      const isLast = !hits[0] || (hits.length < pageSize && end >= (total ?? Infinity));
      return { hits, total, next: isLast ? undefined : end };
    },
  });
  return withShelf(engine, {
    keys: ["title", "author", "publisher", "subject", "combined", "full"],
    route: (terms) => ({
      engine: asking(engine, terms.flatMap(write).join(" ")),
      check: terms.filter(({ key }) => key === "combined"),
    }),
    async lookUp({ isbn13, isbn10 }, io) {
      const found: Hit<Book>[] = [];
      // The service can miss a book under one length of its ISBN, and have it under the other.
      for (const isbn of distinct([isbn13, isbn10])) {
        found.push(...(await io.send(request({ q: `isbn:${isbn}` }), (reply) => readVolumes(reply, true).hits)));
        if (found.some(({ isbns }) => isbns?.includes(isbn13))) break;
      }
      return found;
    },
    link: (kind, name) => ({
      url: `https://www.google.com/search?tbm=bks&q=${segment(write({ key: kind, text: name, id: name }).join())}`,
      id: name,
    }),
  });
}
