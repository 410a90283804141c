// What ISBNdb answers: books, lists and refusals.
import { type Hit, type Reply, SearchError } from "@fossick/core";
import { asCleanText, asNumber, asRecord, asText, unrecognised } from "../../kit/index.ts";
import type { Book } from "../book.ts";
import {
  bookDate,
  cleanText,
  decodedText,
  deweyNumber,
  distinctTexts,
  isbnFields,
  languageCode,
  pageCount,
} from "./fields.ts";

export const SITE = "https://isbndb.com";
const DAY = 86_400_000;
const BAR_CODE = /^\d{13}$/;
/** In the `RateLimit` header: no calls remain, for so many seconds. */
const RATE_SPENT = /"rate";r=0;t=(\d{1,4})/;

/** A list may come as an object keyed by index. */
function asList(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const keys = Object.keys(asRecord(value));
  const isKeyedByIndex = keys.length > 0 && keys.every((key) => /^\d+$/.test(key));
  return isKeyedByIndex ? Object.values(asRecord(value)) : undefined;
}

export function toBook(value: unknown): Hit<Book> {
  const book = asRecord(value);
  const isbns = isbnFields([book.isbn13, book.isbn10, book.isbn]);
  // The service also lists products whose bar code is no ISBN.
  const id = isbns.isbn13 ?? BAR_CODE.exec(asText(book.isbn13) ?? "")?.[0];
  const title = decodedText(book.title) ?? decodedText(book.title_long);
  const subjects = distinctTexts(asList(book.subjects));
  const themes = distinctTexts(asList(book.thema)?.map((thema) => asRecord(thema).name));
  return {
    url: id && `${SITE}/book/${id}`,
    title,
    id,
    kind: "edition",
    ...isbns,
    longTitle: decodedText(book.title_long) ?? title,
    authors: distinctTexts(asList(book.authors)),
    publisher: cleanText(book.publisher),
    subjects: subjects.length > 0 ? subjects : themes,
    published: bookDate(book.date_published),
    pages: pageCount(book.pages),
    language: languageCode(book.language),
    imageUrl: asText(book.image),
    description: asCleanText(book.synopsis) || asCleanText(book.synopsys) || asCleanText(book.overview),
    dewey: deweyNumber(book.dewey_decimal),
    raw: value,
  };
}

function messageOf(reply: Reply): string {
  const body = reply.text.trimStart().startsWith("{") ? asRecord(reply.json()) : {};
  return distinctTexts([body.code, body.errorMessage, body.error_message, body.message]).join(" ");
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
  const seconds = RATE_SPENT.exec(reply.headers.get("ratelimit") ?? "")?.[1];
  const retryAt = seconds ? new Date(Date.now() + Number(seconds) * 1000) : undefined;
  throw new SearchError("rate-limited", "the plan's rate was exceeded", { passing: true, retryAt });
}
