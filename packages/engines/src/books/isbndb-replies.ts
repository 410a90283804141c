// What ISBNdb answers: books, lists and refusals.
import { type Hit, type Reply, SearchError } from "@fossick/core";
import { asNumber, asPlainText, asRecord, asText, unrecognised } from "../kit/index.ts";
import type { Book } from "./book.ts";
import { bookDate, deweyNumber, distinct, isbnFields, languageCode, pageCount, words } from "./fields.ts";

export const SITE = "https://isbndb.com";
const DAY = 86_400_000;

/** A list may come as an object keyed by index. */
function asList(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const keys = Object.keys(asRecord(value));
  return keys[0] && keys.every((key) => /^\d+$/.test(key)) ? Object.values(asRecord(value)) : undefined;
}

export function toBook(value: unknown): Hit<Book> {
  const book = asRecord(value);
  const isbns = isbnFields([book.isbn13, book.isbn10, book.isbn]);
  // The service also lists products whose bar code is no ISBN.
  const id = isbns.isbn13 ?? /^\d{13}$/.exec(asText(book.isbn13) ?? "")?.[0];
  const title = words(book.title) ?? words(book.title_long);
  const subjects = distinct(asList(book.subjects));
  return {
    url: id && `${SITE}/book/${id}`,
    title,
    id,
    kind: "edition",
    ...isbns,
    longTitle: words(book.title_long) ?? title,
    authors: distinct(asList(book.authors)),
    publisher: words(book.publisher),
    subjects: subjects[0] ? subjects : distinct(asList(book.thema)?.map((thema) => asRecord(thema).name)),
    published: bookDate(book.date_published),
    pages: pageCount(book.pages),
    language: languageCode(book.language),
    imageUrl: asText(book.image),
    description: asPlainText(book.synopsis) || asPlainText(book.synopsys) || asPlainText(book.overview),
    dewey: deweyNumber(book.dewey_decimal),
    raw: value,
  };
}

function messageOf(reply: Reply): string {
  const body = /^\s*\{/.test(reply.text) ? asRecord(reply.json()) : {};
  return distinct([body.code, body.errorMessage, body.error_message, body.message]).join(" ");
}

/** The service's own 404 means "no match". Any other comes from a wrong url. */
export function isNoMatch(reply: Reply): boolean {
  if (reply.status !== 404) return false;
  if (messageOf(reply)) return true;
  throw new SearchError("http", "the service answered HTTP 404");
}

/** A list is under `name` or under `data`, depending on the endpoint. */
export function readList(reply: Reply, name: string): { items: unknown[]; total?: number } {
  if (isNoMatch(reply)) return { items: [], total: 0 };
  const body = asRecord(reply.json());
  const items = asList(body[name] ?? body.data);
  const total = asNumber(body.total);
  if (!items && total !== 0) throw unrecognised();
  return { items: items ?? [], total };
}

export function diagnose(reply: Reply): void {
  if (reply.status === 400) throw new SearchError("invalid-query", "the service refused the request");
  if (reply.status !== 429) return;
  if (/quota_exceeded|daily quota/i.test(messageOf(reply))) {
    throw new SearchError("quota", "today's calls are used up", {
      retryAt: new Date(Math.ceil(Date.now() / DAY) * DAY),
    });
  }
  const seconds = /"rate";r=0;t=(\d{1,4})/.exec(reply.headers.get("ratelimit") ?? "")?.[1];
  const retryAt = seconds ? new Date(Date.now() + Number(seconds) * 1000) : undefined;
  throw new SearchError("rate-limited", "the plan's rate was exceeded", { passing: true, retryAt });
}
