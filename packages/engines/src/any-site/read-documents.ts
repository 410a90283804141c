import { type Hit, SearchError } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { asId, asRecord, collapseSpaces, isoDate, maybeHtml } from "../kit/index.ts";
import type { IndexOptions, ResultFields } from "./index-options.ts";
import { matchedWordsIn } from "./matched-words.ts";

/** A stored document, and what the server said about it. */
export interface Found extends Pick<Hit, "id" | "score" | "description" | "raw" | "orderValue"> {
  document: Record<string, unknown>;
  /** The same fields, cut around the words that matched. */
  excerpts?: Record<string, unknown>;
  /** The pieces of any field that the server marked as matches. */
  marked?: string[];
}

type StoredDocument = Found["document"];

/** Where a document usually keeps each part of a result. */
const USUAL_NAMES: Record<keyof ResultFields, string[]> = {
  url: ["url", "link", "uri", "permalink", "id"],
  title: ["title", "name", "headline"],
  description: ["description", "summary", "abstract", "content", "body", "text"],
  published: ["published", "published_at", "publication_date", "date"],
  changed: ["updated", "updated_at", "modified", "last_modified"],
};

const DESCRIPTION_LENGTH = 300;
/** A field's name in a template: `{id}`. */
const PLACEHOLDER = /\{([^{}]+)\}/g;
/** What would change an address's meaning. Slashes stay, since paths and DOIs have them. */
const SPECIAL_IN_A_URL = /[%?#&+\s]/g;
const ABSOLUTE_URL = /^[a-z][a-z\d+.-]*:\/\//i;
/** What a cut leaves unfinished: a word, or else half of a character. */
const BROKEN_ENDING = /* @__PURE__ */ lazyPattern(" \\S*$|\\p{Cs}$", "u");

/** Any field may hold a list, of which the first value is taken. */
function firstValue(parent: unknown, name: string): unknown {
  const value = asRecord(parent)[name];
  return Array.isArray(value) ? value[0] : value;
}

/** A name with dots is a field's own name, or else a path to a nested one. */
function valueAt(document: StoredDocument, name: string): string | undefined {
  return asId(firstValue(document, name) ?? name.split(".").reduce(firstValue, document));
}

/** A template with a value missing gives nothing, rather than half an address. */
function fillTemplate(template: string, document: StoredDocument, isUrl: boolean): string | undefined {
  let isWhole = true;
  const filled = template.replace(PLACEHOLDER, (_placeholder, name: string, offset: number) => {
    const value = valueAt(document, name) ?? "";
    if (value === "") isWhole = false;
    // A value at the very start is itself the beginning of the address.
    return isUrl && offset > 0 ? value.replace(SPECIAL_IN_A_URL, encodeURIComponent) : value;
  });
  return isWhole ? filled : undefined;
}

function readPart(part: keyof ResultFields, document: StoredDocument, fields: ResultFields): string | undefined {
  const given = fields[part];
  if (given?.includes("{")) return fillTemplate(given, document, part === "url");
  const names = given ? [given] : USUAL_NAMES[part];
  return names.map((name) => valueAt(document, name)).find((value) => value !== undefined);
}

function shorten(text: string): string {
  if (text.length <= DESCRIPTION_LENGTH) return text;
  return `${text.slice(0, DESCRIPTION_LENGTH).replace(BROKEN_ENDING(), "")}…`;
}

function byFields({ document, excerpts = {}, id, description: snippet }: Found, fields: ResultFields): Hit {
  const read = (part: keyof ResultFields): string | undefined => readPart(part, { id, ...document }, fields);
  const url = read("url");
  const title = read("title");
  const description = snippet ?? readPart("description", excerpts, fields) ?? read("description");
  return {
    // The server's own address is no base for a relative one.
    url: url && ABSOLUTE_URL.test(url) ? url : undefined,
    title: title ? maybeHtml(title) : undefined,
    description: description ? shorten(collapseSpaces(maybeHtml(description))) : undefined,
    published: isoDate(read("published")),
    changed: isoDate(read("changed")),
  };
}

function mappingFault({ toResult }: IndexOptions<never>, cause: unknown): SearchError {
  const remedy = toResult
    ? "Check toResult against the index's fields."
    : "Say where they are with fields or toResult (the command reads SOLR_FIELDS, ELASTICSEARCH_FIELDS or MEILISEARCH_FIELDS).";
  return new SearchError("parse", "no document on the page gave an absolute url and a title", { cause, remedy });
}

/**
 * Makes hits of a page of documents. If none on the first page gives a result the mapping is at fault, and the error
 * says so. On a later page the mapping has already worked, so the documents are.
 */
export function readDocuments(page: Found[], options: IndexOptions<never>, isFirstPage: boolean): Hit[] {
  const { fields = {}, toResult } = options;
  let lastError: unknown;
  const hits = page.map((found): Hit => {
    const { document, id, score, raw, orderValue, marked = [] } = found;
    try {
      const result = toResult ? toResult(document as never) : byFields(found, fields);
      const matchedWords = result && marked.length > 0 ? matchedWordsIn(result, marked) : undefined;
      return { id, score, raw, orderValue, matchedWords, ...result };
    } catch (error) {
      lastError = error;
      // The core counts it as unreadable, and warns.
      return {};
    }
  });
  const hasResult = hits.some(({ url, title }) => url && title !== undefined);
  if (isFirstPage && hits.length > 0 && !hasResult) throw mappingFault(options, lastError);
  return hits;
}
