import type { Dialect, Result } from "@fossick/core";
import { checkOption, lucene, parseUrl } from "../kit/index.ts";

/** Where a document keeps each part of a result: a field's name, with dots for a nested one, or a template. */
export interface ResultFields {
  /** Such as `link` or `https://doi.org/{id}`. Default: `url`, `link`, `uri`, `permalink` or an `id` that is a URL. */
  url?: string;
  /** Default: `title`, `name` or `headline`. */
  title?: string;
  /** Cut to 300 characters. Default: `description`, `summary`, `abstract`, `content`, `body` or `text`. */
  description?: string;
  /** Default: `published`, `published_at`, `publication_date` or `date`. */
  published?: string;
  /** Default: `updated`, `updated_at`, `modified` or `last_modified`. */
  changed?: string;
}

/** The indexed fields that queries search. Without them, `title:` and dates are checked locally. */
export interface SearchFields {
  /** For plain words, with any boosts: `title^2 body`. Default: the server's own. */
  text?: string;
  title?: string;
  author?: string;
  /** A date field, for `from`, `to`, `after:` and `before:`. */
  date?: string;
}

/** What `solr` and `elasticsearch` are told about an index, whose schema is its owner's. */
export interface IndexOptions<Document = Record<string, unknown>, Extra = unknown> {
  /** A user name and password in it are sent as Basic authentication. */
  url: string;
  /** Only for a server that asks for one. */
  apiKey?: string;
  fields?: ResultFields;
  searchFields?: SearchFields;
  /** Makes a result of a document, in place of `fields`. If it throws or gives no `url`, the document is skipped with a warning. */
  toResult?(document: Document): (Partial<Result> & Extra) | undefined;
}

function checkNames(option: string, given: object, known: string[]): void {
  const fits = ([name, value]: [string, unknown]): boolean =>
    known.includes(name) && (value === undefined || (typeof value === "string" && !!value));
  checkOption(typeof given === "object" && Object.entries(given).every(fits), option, `names for ${known.join(", ")}`);
}

/** Checks the options, and gives the traits that follow from them. */
export function indexTraits(options: IndexOptions<never>): {
  identity: unknown;
  dialect: Dialect;
  headers: string[];
  secrets(): (string | undefined)[];
} {
  const { url, apiKey, fields = {}, searchFields = {}, toResult } = options ?? {};
  checkOption(/^https?:/i.test(url) && parseUrl(url), "url", "the http or https address of the index");
  checkOption(!toResult || typeof toResult === "function", "toResult", "a function");
  checkNames("fields", fields, ["url", "title", "description", "published", "changed"]);
  checkNames("searchFields", searchFields, ["text", "title", "author", "date"]);
  const { title, author, date } = searchFields;
  checkOption(
    [title, author, date].every((name) => !name || /^[\p{L}_@][\p{L}\p{N}_@.-]*$/u.test(name)),
    "searchFields",
    "one field's name for each of title, author and date",
  );
  return {
    identity: [fields, searchFields, toResult && `${toResult}`],
    dialect: lucene({ allowsEmpty: true, fields: { title: title && `${title}:$`, author: author && `${author}:$` } }),
    headers: ["authorization"],
    secrets: () => [apiKey],
  };
}
