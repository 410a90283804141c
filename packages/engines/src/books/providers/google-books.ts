import {
  type Dialect,
  defineEngine,
  type EngineRequest,
  type Hit,
  type Io,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import {
  asCleanText,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  type CatalogueEntry,
  googleStyle,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  pageAtOffset,
  reportUnknownOptions,
  resultList,
  unrecognised,
} from "../../kit/index.ts";
import type { Book } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import { type BookTerm, withShelf } from "../shelf.ts";
import {
  bookDate,
  cleanText,
  decodedText,
  distinctTexts,
  isbnFields,
  languageCode,
  pageCount,
  titleFields,
} from "./fields.ts";
import { asking, eachWord, phrase, segment } from "./terms.ts";

/** Settings for `googleBooks`. */
export interface GoogleBooksOptions extends KeyedOptions {
  /** A country code, such as `US`. The service demands one of addresses that it can't place. */
  country?: string;
}

const KEY_VARIABLE = "GOOGLE_BOOKS_API_KEY";
/** What the service gives as the total of most searches. */
const PLACEHOLDER_TOTAL = 1_000_000;
const PREFIXES: Partial<Record<BookTerm["key"], string>> = {
  title: "intitle:",
  author: "inauthor:",
  publisher: "inpublisher:",
  subject: "subject:",
};

/** A word that starts with an operator or one of the service's prefixes, or is an operator. */
const READ_AS_SYNTAX = /^(?:[-+~(].|(?:OR|AND|[|*])$|(?:intitle|inauthor|inpublisher|subject|isbn|lccn|oclc):.)/i;

function dialect(): Dialect {
  return googleStyle({ fields: { title: "intitle:$", author: "inauthor:$" }, quote: READ_AS_SYNTAX });
}

function writeTerms(terms: BookTerm[]): string {
  const parts = terms.flatMap(({ key, text, id }) => {
    const prefix = PREFIXES[key] ?? "";
    return id ? `${prefix}${phrase(id, dialect())}` : eachWord(text, `${prefix}$`, dialect());
  });
  return parts.join(" ");
}

function toBook(volume: Record<string, unknown>): Hit<Book> {
  const id = cleanText(volume.id);
  const info = asRecord(volume.volumeInfo);
  const isbns = asList(info.industryIdentifiers)
    .map(asRecord)
    .filter(({ type }) => type === "ISBN_13" || type === "ISBN_10");
  const image = (size: string): string | undefined =>
    asText(asRecord(info.imageLinks)[size])?.replace(/^http:/, "https:");
  return {
    url: id && `https://books.google.com/books?id=${segment(id)}`,
    ...titleFields(decodedText(info.title), decodedText(info.subtitle)),
    id,
    kind: "edition",
    ...isbnFields(isbns.map(({ identifier }) => identifier)),
    authors: distinctTexts(info.authors),
    publisher: cleanText(info.publisher),
    subjects: distinctTexts(info.categories),
    published: bookDate(info.publishedDate),
    pages: pageCount(info.pageCount),
    language: languageCode(info.language),
    imageUrl: image("thumbnail"),
    thumbnailUrl: image("smallThumbnail"),
    description: asCleanText(info.description) ?? asPlainText(asRecord(volume.searchInfo).textSnippet),
    raw: volume,
  };
}

function readVolumes(reply: Reply, isFirstPage: boolean): { hits: Hit<Book>[]; total?: number } {
  const body = asRecord(reply.json());
  const total = asNumber(body.totalItems);
  const hits = resultList(body.items ?? []).map(toBook);
  if (hits.length > 0) return { hits, total: total === PLACEHOLDER_TOTAL ? undefined : total };
  if (isFirstPage && total === 0) return { hits, total };
  // A list runs dry long before its total.
  if (!isFirstPage && total !== undefined) return { hits };
  throw unrecognised();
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
  if (/dailyLimit|per day/i.test(`${reasons} ${error.message}`)) {
    throw new SearchError("quota", "today's calls are used up");
  }
  if (/rateLimit/i.test(reasons)) throw new SearchError("rate-limited", "the rate was exceeded", { passing: true });
  if (reply.status === 400) throw new SearchError("invalid-query", "the service refused the request");
}

/** Google Books, which needs a free key. */
export function googleBooks(options: GoogleBooksOptions = {}): NamedEngine<"googleBooks", Book> {
  reportUnknownOptions("googleBooks", options, ["url", "apiKey", "country"]);
  const { url = "https://www.googleapis.com/books/v1/volumes", apiKey, country } = options;
  const request = (query: EngineRequest["query"]): EngineRequest => ({
    url,
    query: { ...query, country, key: apiKey },
  });

  async function lookUp({ isbn13, isbn10 }: Isbn, io: Io): Promise<Hit<Book>[]> {
    const found: Hit<Book>[] = [];
    // The service can miss a book under one length of its ISBN, and have it under the other.
    for (const isbn of distinctTexts([isbn13, isbn10])) {
      const { hits } = await io.send(request({ q: `isbn:${isbn}` }), (reply) => readVolumes(reply, true));
      found.push(...hits);
      if (hits.some(({ isbns }) => isbns?.includes(isbn13))) break;
    }
    return found;
  }

  const engine = defineEngine<Book>({
    name: "googleBooks",
    url,
    cors: true,
    identity: country,
    ...keyTraits(KEY_VARIABLE, apiKey),
    dialect: dialect(),
    filters: ["language"],
    // No `sorts`: the service takes `orderBy=newest`, and ignores it.
    pageSize: { default: 20, max: 40, resizable: true },
    roughTotal: true,
    interval: 600,
    pageAt: pageAtOffset,
    diagnose,
    request: ({ text: q, position, pageSize, filters }) =>
      request({
        q,
        startIndex: position,
        maxResults: pageSize,
        langRestrict: filters.language?.split("-")[0],
      }),
    parse(reply, { position, pageSize }) {
      const { hits, total } = readVolumes(reply, position === 0);
      const end = position + hits.length;
      // Neither a short page nor the total can be trusted alone.
      const isLast = hits.length === 0 || (hits.length < pageSize && end >= (total ?? Infinity));
      return { hits, total, next: isLast ? undefined : end };
    },
  });
  return withShelf(engine, {
    route: (terms) => ({
      engine: asking(engine, writeTerms(terms)),
      check: terms.filter(({ key }) => key === "combined"),
    }),
    lookUp,
    link(kind, name) {
      const query = writeTerms([{ key: kind, text: name, id: name }]);
      return { url: `https://www.google.com/search?tbm=bks&q=${segment(query)}`, id: name };
    },
  });
}

export const googleBooksEntry: CatalogueEntry = {
  name: "googleBooks",
  group: "books",
  summary: "Books in Google Books",
  variables: ["GOOGLE_BOOKS_COUNTRY"],
  terms: "A free key gives 1,000 requests a day. Results differ by country. It ignores a request to sort by date.",
  evidence: { recordings: "2015-09 to 2026-08" },
  knownQuery: "lighthouse",
  create: ({ url, env }) =>
    googleBooks({ url, apiKey: env?.GOOGLE_BOOKS_API_KEY, country: env?.GOOGLE_BOOKS_COUNTRY || undefined }),
};
